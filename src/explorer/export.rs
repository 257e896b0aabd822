//! What the page can download: the net, the run so far, and each view as its command writes it.

use super::replay::Replay;
use super::request::Request;
use super::state::{Extent, Refusal};
use super::term;
use super::view::{Scene, fitting};
use crate::answers::drawing::write_figure;
use crate::answers::job::Job;
use crate::answers::{Form, Note, Question, Report, Settings};
use crate::net::json::LINES;
use crate::{Figure, Format, LinkId, Look, Notation, Picture};

impl Request<'_> {
    pub fn export(&self, format: &str) -> Result<String, Refusal> {
        self.keep_the_secret()?;
        let form = match format {
            "normal-parts" => return self.with_normal_parts(),
            "dot" => Form::Picture(Format::Dot),
            "svg" => Form::Picture(Format::Svg),
            "tikz" | "tex" => Form::Picture(Format::Tikz),
            "json" => Form::Json,
            "latex" => Form::Latex,
            "link" => Form::Link,
            "text" => Form::Net,
            _ => return Err(Refusal::saying("There is no such format.")),
        };
        let mut settings = self.settings.clone();
        settings.slides = self.state.extent == Extent::Slides;
        // A frame is small, and the paper style keeps its text large in it.
        if settings.slides && form == Form::Picture(Format::Tikz) {
            settings.look = Look::Paper;
        }
        // The page has no way to ask for a width, or for the rest.
        settings.width = (form == Form::Picture(Format::Tikz) && !settings.slides)
            .then(|| settings.line_width());
        settings.full = form == Form::Latex;
        let ask = |question: Question| {
            content(question.ask(&settings, &self.limits.usual()).report(form))
        };
        if !self.state.view.is_empty() {
            let subjects = self.subjects_of_view(drop)?;
            return ask(self.questions(&subjects, form)?.pop().expect("a view asks something"));
        }
        match Replay::new(self)? {
            Some(replay) => replay.export(form, &settings),
            None => ask(Question::Check(self.subject())),
        }
    }
}

impl Replay<'_> {
    fn export(&self, form: Form, settings: &Settings) -> Result<String, Refusal> {
        match form {
            Form::Picture(format) if self.request.state.extent == Extent::Net => {
                let picture = self.picture(settings.look, &[])?;
                // DOT needs no layout.
                let mut picture = if format == Format::Dot { picture } else { fitting(picture)? };
                if self.request.state.paper {
                    picture.leave_captions_out();
                }
                if let Some(width) = settings.width {
                    picture = picture.with_width(width);
                }
                Ok(String::from_utf8_lossy(&picture.render(format)?).into_owned())
            }
            Form::Picture(format) => {
                let (figure, budget) =
                    (self.run_so_far(settings.look)?, self.request.limits.usual());
                let job = Job::new(vec![self.request.subject()], settings, &budget);
                let mut report = Report::new(Notation::Unicode, false, Vec::new());
                let written = write_figure(figure, format, &job, &mut report);
                written.map_err(|error| Note::of_error(error.as_ref()))?;
                content(report)
            }
            _ if self.last.is_partway() => {
                Err(Refusal::saying("Finish the step first: a state inside one cannot be stored."))
            }
            Form::Json => Ok(self.reached.net.stored(LINES, None)),
            Form::Net => {
                let net = self.reached.net.typed(&self.request.limits.usual())?;
                Ok(net.print_as_source(Notation::Unicode) + "\n")
            }
            _ => Err(Refusal::saying("A net has no such format.")),
        }
    }

    /// What the page shows, with some cuts marked as about to fire.
    fn picture(&self, look: Look, next: &[LinkId]) -> Result<Picture, Refusal> {
        let draw = |scene: Scene| {
            let scene = Scene { design: scene.design.with_look(look), ..scene };
            scene.picture_of(&self.last.change.after, next)
        };
        self.with_scene(draw).0
    }

    /// Each state that the page has shown on its way here, with its frame.
    fn shown_so_far(&self) -> Result<Vec<(Replay<'_>, usize)>, Refusal> {
        let (state, mut shown) = (self.request.state, Vec::new());
        for moves in 0..=self.played.len() {
            let whole = self.earlier(moves, 0)?;
            let stops_inside = moves == self.played.len() && self.last.is_partway();
            let last = if stops_inside { state.frame + 1 } else { whole.last.parts.len() };
            for frame in (1..last).filter(|_| state.small || stops_inside) {
                shown.push((self.earlier(moves, frame)?, frame));
            }
            shown.extend((!stops_inside).then_some((whole, 0)));
        }
        Ok(shown)
    }

    /// If all its steps are whole, each net has its term.
    fn run_so_far(&self, look: Look) -> Result<Figure, Refusal> {
        let (shown, mut figure) = (self.shown_so_far()?, None::<Figure>);
        let is_whole = !self.request.state.small && !self.last.is_partway();
        for (index, (state, frame)) in shown.iter().enumerate() {
            let next = match shown.get(index + 1) {
                None => Vec::new(),
                Some(_) if *frame > 0 => Vec::from_iter(state.last.next_cut),
                Some(&(_, next_frame)) => {
                    let cuts = self.played[state.played.len()].cuts();
                    cuts.into_iter().take(if next_frame > 0 { 1 } else { usize::MAX }).collect()
                }
            };
            let (picture, played) = (fitting(state.picture(look, &next)?)?, state.played.last());
            let is_a_part = *frame > 0 || index > 0 && shown[index - 1].1 > 0;
            let arrow = match &state.last.parts[..] {
                parts if is_a_part => parts[frame.checked_sub(1).unwrap_or(parts.len() - 1)].into(),
                [only] if self.request.state.small => only.to_string(),
                _ => played.map(|played| played.net_steps()).unwrap_or_default(),
            };
            let longer = match figure {
                Some(figure) => figure.then(&arrow, picture),
                None => Figure::new(picture),
            };
            let term = |scene: Scene| term::phrase(scene.reached, scene.folding, scene.opened);
            figure = Some(match is_whole.then(|| state.with_scene(term).0).flatten() {
                Some(term) => {
                    let rule = played.and_then(|played| played.chosen.rule());
                    longer.under_phrase(rule.map_or("∗", |it| it.symbol(Notation::Unicode)), term)
                }
                None => longer,
            });
        }
        Ok(figure.expect("the first net has been shown"))
    }
}

/// The file that a report is, or why there is none.
fn content(report: Report) -> Result<String, Refusal> {
    match (report.error, report.drawing) {
        (Some(error), _) => Err(error.into()),
        (_, Some(drawing)) => Ok(String::from_utf8_lossy(&drawing.render()?).into_owned()),
        _ if !report.text.is_empty() => Ok(report.text),
        _ => {
            let why = report.notes.into_iter().chain(report.advice).next_back();
            Err(why.map_or(Refusal::saying("There is nothing to export."), Refusal::from))
        }
    }
}
