//! The options of the commands that draw.

use cbvnet::Look;
use cbvnet::draw::Background;

use super::*;

/// How a picture looks, whatever its format.
#[derive(Args)]
#[command(next_help_heading = "Pictures")]
pub struct Drawing {
    /// The look of the picture [default: screen; paper for slides in TikZ]
    #[arg(long, value_parser = one_of(LOOKS))]
    style: Option<Look>,
    /// In DOT, give every position, so that Graphviz draws the layout of the SVG
    #[arg(long)]
    positions: bool,
    /// Write this text below the picture; $...$ in it is a formula in LaTeX
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Mark the next cut (`next`), a link (`tensor7`), a wire (`tensor7-der8`) or a box (`box6`)
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    highlight: Vec<String>,
    /// What is behind an SVG [default: clear; auto for slides]
    #[arg(long, value_parser = one_of(BACKGROUNDS))]
    background: Option<Background>,
}

const BACKGROUNDS: Values<Background> = &[
    ("clear", Background::Clear, "Nothing, for a light page"),
    ("white", Background::White, ""),
    ("auto", Background::Auto, "Nothing, with light lines where the page is dark"),
];

const LOOKS: Values<Look> = &[
    ("screen", Look::Screen, "Roomy, and in colour"),
    ("paper", Look::Paper, "Half the size, in black and white"),
];

impl Drawing {
    /// The form that these options make of `form`. Refuses those that would do nothing.
    pub fn apply(&self, form: Form, settings: &mut Settings) -> Result<Form> {
        // A frame is small, and the paper style keeps its text large in it.
        let is_for_a_frame = settings.slides && form == Form::Picture(Format::Tikz);
        settings.look =
            self.style.unwrap_or(if is_for_a_frame { Look::Paper } else { Look::Screen });
        settings.title = self.title.clone().unwrap_or_default();
        (settings.highlight, settings.background) = (self.highlight.clone(), self.background);
        if self.background.is_some() && form != Form::Picture(Format::Svg) {
            return Err(misuse::needs("--background", "SVG", "no other format has a choice"));
        }
        let given = [
            ("--style", self.style.is_some()),
            ("--positions", self.positions),
            ("--highlight", !self.highlight.is_empty()),
        ];
        match form {
            Form::Picture(Format::Dot) if self.positions => {
                Ok(Form::Picture(Format::PositionedDot))
            }
            Form::Picture(_) if self.positions => {
                Err(misuse::needs("--positions", "--format dot", "every other picture has them"))
            }
            Form::Picture(_) => Ok(form),
            _ if let Some(option) = misuse::first_given(&given) => {
                Err(misuse::needs(option, "a picture", "none is written here"))
            }
            _ => {
                if self.title.is_some() {
                    misuse::note_unused("--title", "no picture is written");
                }
                Ok(form)
            }
        }
    }
}
