//! What the answers that draw share.

use anyhow::Result;

use super::job::Job;
use super::note::Note;
use super::report::{Drawing, Drawn, Report};
use crate::advice::{Advice, Sentence, sentence};
use crate::draw::{Background, PAGE_HEIGHT};
use crate::{Design, Figure, Format, Look, Picture};

const NEXT: &str = "next";

impl Job<'_> {
    pub fn design(&self) -> Design<'_> {
        Design::new(self.settings.notation)
            .with_look(self.settings.look)
            .with_folding(&self.folding)
    }

    /// Whether the next cut is to be marked, even where no step follows in the picture.
    pub fn highlights_next(&self) -> bool {
        self.settings.highlight.iter().any(|name| name == NEXT)
    }

    /// Marks each part that was named, or says which there are.
    fn highlight(&self, names: &[String], mut mark: impl FnMut(&str) -> bool) -> Result<(), Note> {
        let mut wanted = self.settings.highlight.iter().filter(|name| *name != NEXT);
        let Some(unknown) = wanted.find(|name| !mark(name)) else { return Ok(()) };
        let names = self.settings.notation.elide(&names.join(", "), 600);
        Err(Note::advising(
            format!("the picture has nothing called {unknown:?} to highlight"),
            format!("`{NEXT}` is the next cut, and its parts are {names}"),
        ))
    }

    /// A paper has its own captions, unless a title is asked for. A slide has none.
    fn leaves_captions_out(&self) -> bool {
        self.settings.look == Look::Paper && self.settings.title.is_empty() && !self.settings.slides
    }

    fn description(&self) -> String {
        self.subject().title(self.settings.notation, 200)
    }
}

pub fn write_picture(picture: Picture, format: Format, job: &Job, out: &mut Report) -> Result<()> {
    let mut picture = picture
        .with_description(&job.description())
        .with_caption(&job.settings.title)
        .with_background(job.settings.background.unwrap_or_default());
    if job.leaves_captions_out() {
        note_captions(&picture.leave_captions_out(), out);
    }
    if !job.settings.highlight.is_empty() {
        let names = picture.names();
        job.highlight(&names, |name| picture.highlight(name))?;
    }
    if let Some(width) = job.settings.width {
        picture = picture.with_width(width);
        if format != Format::Dot {
            note_scale("picture", picture.scale()?, out);
        }
    } else if format == Format::Tikz
        && let Ok((width, height)) = picture.size()
        && (width > job.settings.line_width() || height > PAGE_HEIGHT)
    {
        out.notes.push(Note::advising(
            format!("the picture is {width:.0} by {height:.0} pt, which is more than a page of `article` holds"),
            or_smaller(sentence![Advice::Width, " shrinks it"], job),
        ));
    }
    out.drawing = Some(Drawing { drawn: Drawn::Picture(picture), format });
    Ok(())
}

pub fn write_figure(figure: Figure, format: Format, job: &Job, out: &mut Report) -> Result<()> {
    /// About the width of a window.
    const SCREEN_WIDTH: f64 = 1000.0;
    let (wanted, slides) = (job.settings.width, job.settings.slides);
    let usual = if slides { Background::Auto } else { Background::Clear };
    let mut figure = figure
        .with_caption(&job.settings.title)
        .with_description(&job.description())
        .with_background(job.settings.background.unwrap_or(usual));
    if job.leaves_captions_out() {
        note_captions(&figure.leave_captions_out(), out);
    }
    let names = figure.names();
    job.highlight(&names, |name| figure.highlight(name))?;
    let drawn = if slides {
        let figure = figure.with_width(wanted.unwrap_or(f64::INFINITY));
        if let size @ ..5.0 = figure.text_on_slides(format)? {
            out.notes.push(Note::advising(
                format!("to fit a slide, the text of the links is {size:.1} pt"),
                sentence![Advice::Fold, " or a smaller term makes it larger"],
            ));
        }
        Drawn::Slides(figure)
    } else {
        let (width, must_fit) = match job.settings.look {
            Look::Screen if format != Format::Tikz => {
                (wanted.unwrap_or(SCREEN_WIDTH), wanted.is_some())
            }
            _ => (job.settings.line_width(), true),
        };
        let figure = figure.with_width(width);
        match if format == Format::Tikz { figure.parts(format)? } else { 1 } {
            1 if must_fit => {
                note_scale("figure", figure.scale(format)?, out);
                note_size(figure.size(format)?, wanted, out);
            }
            1 => {}
            parts => out.notes.push(Note::advising(
                format!("the figure is too much for one page, so it is written in {parts} parts"),
                or_smaller(
                    "input it outside a float, where pages can break between them".into(),
                    job,
                ),
            )),
        }
        Drawn::Figure(figure)
    };
    out.drawing = Some(Drawing { drawn, format });
    Ok(())
}

fn or_smaller(mut hint: Sentence, job: &Job) -> Sentence {
    if job.settings.look == Look::Screen {
        hint.0.extend(sentence![Advice::PaperStyle, " is less than half the size"].0);
    }
    hint
}

fn note_scale(what: &str, scale: f64, out: &mut Report) {
    if scale < 1.0 {
        let shrunk = format!("the {what} is shrunk to {:.0}% to fit ", 100.0 * scale);
        out.note(sentence![shrunk, Advice::Width]);
    }
}

fn note_captions(captions: &[String], out: &mut Report) {
    out.notes.extend(captions.iter().map(|it| Note::new(format!("for your caption: {it}"))));
}

/// Says if a figure will not fit its line, or a page.
fn note_size((width, height): (f64, f64), wanted: Option<f64>, out: &mut Report) {
    if wanted.is_some_and(|wanted| width > wanted) {
        let why = "since one net with its arrow, or the title, passes ";
        out.note(sentence![format!("the figure is {width} pt wide, {why}"), Advice::Width]);
    }
    if height > PAGE_HEIGHT {
        out.notes.push(Note::advising(
            format!("the figure is {height} pt tall, which is more than a page"),
            sentence![
                "give it a greater ",
                Advice::Width,
                ", or write it as TikZ, which comes in parts"
            ],
        ));
    }
}
