//! The options of the commands that draw.

use cbvnet::{Format, Look};

use super::*;

/// How a picture looks, whatever its format.
#[derive(Args)]
#[command(next_help_heading = "Pictures")]
pub struct Drawing {
    /// The look of a net [default: screen]
    #[arg(long, value_parser = one_of(LOOKS))]
    pub style: Option<Look>,
    /// In DOT, give every position, for `neato -n2`
    #[arg(long)]
    positions: bool,
    /// Write this text below the picture
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

const LOOKS: Values<Look> = &[
    ("screen", Look::Screen, "Roomy, and in colour"),
    ("paper", Look::Paper, "Half the size, in black and white"),
];

impl Drawing {
    /// The form that these options make of `form`. Refuses those that would do nothing.
    pub fn apply(&self, form: Form, settings: &mut Settings) -> Result<Form> {
        settings.look = self.style.unwrap_or_default();
        settings.title = self.title.clone().unwrap_or_default();
        let given = [("--style", self.style.is_some()), ("--positions", self.positions)];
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
