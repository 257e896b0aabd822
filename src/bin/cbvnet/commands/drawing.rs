//! What the commands that draw share.

use anyhow::Result;
use cbvnet::{Design, Figure, Format, Look, Picture};
use clap::{Args, ValueEnum};

use super::{Job, format_beside_json};
use crate::flags::FileFormat;
use crate::output::{Destination, Output};
use crate::{misuse, report};

/// How a picture looks, whatever its format.
#[derive(Args)]
#[command(next_help_heading = "Pictures")]
pub struct Drawing {
    /// The look of a net [default: screen]
    #[arg(long, value_enum)]
    style: Option<Style>,
    /// In DOT, give every position, for `neato -n2`
    #[arg(long)]
    positions: bool,
    /// Write this text below the picture
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Style {
    /// Roomy, and in colour
    Screen,
    /// Half the size, in black and white
    Paper,
}

/// What `--format` asks for, or else the name after `-o`, or else DOT.
pub fn file_format(flag: Option<FileFormat>, destination: &Destination) -> Result<FileFormat> {
    let path = destination.path.as_deref();
    match (flag, destination.json) {
        (None | Some(FileFormat::Json), true) => Ok(FileFormat::Json),
        (Some(_), true) => Err(format_beside_json()),
        (Some(format), false) => Ok(format),
        (None, false) => Ok(path.and_then(FileFormat::of_path).unwrap_or_else(|| {
            if let Some(extension) = path.and_then(|path| path.extension()) {
                let extension = extension.display();
                report::note(format!(
                    "`.{extension}` names no format, so this is DOT; --format chooses another"
                ));
            }
            FileFormat::Dot
        })),
    }
}

impl Drawing {
    /// The format to render, if there is a picture. Refuses the options that would do nothing.
    pub fn format(&self, picture: Option<Format>) -> Result<Option<Format>> {
        let given = [("--style", self.style.is_some()), ("--positions", self.positions)];
        match picture {
            Some(Format::Dot) if self.positions => Ok(Some(Format::PositionedDot)),
            Some(_) if self.positions => {
                Err(misuse::needs("--positions", "--format dot", "every other picture has them"))
            }
            None if let Some(option) = misuse::first_given(&given) => {
                Err(misuse::needs(option, "a picture", "none is written here"))
            }
            None if self.title.is_some() => {
                misuse::note_unused("--title", "no picture is written");
                Ok(None)
            }
            _ => Ok(picture),
        }
    }

    pub fn has_style(&self) -> bool {
        self.style.is_some()
    }

    pub fn design<'j>(&self, job: &'j Job, out: &Output) -> Design<'j> {
        Design::new(out.notation).with_look(self.look()).with_folding(&job.folding)
    }

    fn look(&self) -> Look {
        match self.style {
            Some(Style::Paper) => Look::Paper,
            Some(Style::Screen) | None => Look::Screen,
        }
    }

    fn caption(&self) -> &str {
        self.title.as_deref().unwrap_or("")
    }

    pub fn write_picture(
        &self,
        picture: Picture,
        format: Format,
        job: &Job,
        out: &mut Output,
    ) -> Result<()> {
        let picture = picture
            .with_description(&job.subject.title(out.notation, 200))
            .with_caption(self.caption());
        out.picture(|| picture.render(format), format, job.rank)
    }

    pub fn write_figure(
        &self,
        figure: Figure,
        format: Format,
        job: &Job,
        out: &mut Output,
    ) -> Result<()> {
        /// About the width of a window.
        const SCREEN_WIDTH: f64 = 1000.0;
        let usual = if self.look() == Look::Paper { job.line_width() } else { SCREEN_WIDTH };
        let figure = figure.with_width(job.width.unwrap_or(usual)).with_caption(self.caption());
        let figure = figure.with_description(&job.subject.title(out.notation, 200));
        if job.width.is_some() || self.look() == Look::Paper {
            note_size(figure.size(format)?, job.width);
        }
        if format == Format::Dot {
            report::note("a figure in DOT carries its positions: draw it with `neato -n2`");
        }
        out.picture(|| figure.render(format), format, job.rank)
    }
}

/// Says if a figure will not fit its line, or a page.
fn note_size((width, height): (f64, f64), wanted: Option<f64>) {
    /// The text of `article` at 10 pt.
    const PAGE_HEIGHT: f64 = 550.0;
    if wanted.is_some_and(|wanted| width > wanted) {
        report::note(format!(
            "the figure is {width} pt wide, since one net with its arrow, or the title, passes --width"
        ));
    }
    if height > PAGE_HEIGHT {
        report::hinted_note(
            &format!("the figure is {height} pt tall, which is more than a page"),
            "give it a greater --width, or draw it in parts with `net --after K --steps N`",
        );
    }
}
