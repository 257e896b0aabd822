//! What the answers that draw share.

use anyhow::Result;

use super::job::Job;
use super::note::Note;
use super::report::{Drawing, Drawn, Report};
use crate::{Design, Figure, Format, Look, Picture};

impl Job<'_> {
    pub fn design(&self) -> Design<'_> {
        Design::new(self.settings.notation)
            .with_look(self.settings.look)
            .with_folding(&self.folding)
    }

    fn description(&self) -> String {
        self.subject().title(self.settings.notation, 200)
    }
}

pub fn write_picture(picture: Picture, format: Format, job: &Job, out: &mut Report) -> Result<()> {
    let picture = picture.with_description(&job.description()).with_caption(&job.settings.title);
    out.drawing = Some(Drawing { drawn: Drawn::Picture(picture), format });
    Ok(())
}

pub fn write_figure(figure: Figure, format: Format, job: &Job, out: &mut Report) -> Result<()> {
    /// About the width of a window.
    const SCREEN_WIDTH: f64 = 1000.0;
    let wanted = job.settings.width;
    let (width, must_fit) = match job.settings.look {
        Look::Paper => (job.line_width(), true),
        Look::Screen => (wanted.unwrap_or(SCREEN_WIDTH), wanted.is_some()),
    };
    let figure = figure.with_width(width).with_caption(&job.settings.title);
    let figure = figure.with_description(&job.description());
    if must_fit {
        note_size(figure.size(format)?, wanted, out);
    }
    if format == Format::Dot {
        out.note("a figure in DOT carries its positions: draw it with `neato -n2`");
    }
    out.drawing = Some(Drawing { drawn: Drawn::Figure(figure), format });
    Ok(())
}

/// Says if a figure will not fit its line, or a page.
fn note_size((width, height): (f64, f64), wanted: Option<f64>, out: &mut Report) {
    /// The text of `article` at 10 pt.
    const PAGE_HEIGHT: f64 = 550.0;
    if wanted.is_some_and(|wanted| width > wanted) {
        out.note(format!(
            "the figure is {width} pt wide, since one net with its arrow, or the title, passes --width"
        ));
    }
    if height > PAGE_HEIGHT {
        out.notes.push(Note::hinted(
            format!("the figure is {height} pt tall, which is more than a page"),
            "give it a greater --width, or draw it in parts with `net --after K --steps N`",
        ));
    }
}
