//! What the page can download: the net, the run so far, and each view as its command writes it.

use super::film::Film;
use super::moves::Move;
use super::reached::Reached;
use super::replay::Replay;
use super::request::Request;
use super::state::{Extent, Refusal};
use super::view::{Scene, fitting};
use crate::answers::drawing::write_figure;
use crate::answers::job::Job;
use crate::answers::some_net::SomeNet;
use crate::answers::{Form, Note, Question, Report, Settings};
use crate::net::json::LINES;
use crate::{Figure, Format, Labels, LinkId, Look, Notation};

impl Request<'_> {
    pub fn export(&self, format: &str) -> Result<String, Refusal> {
        let form = match format {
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
        // The page has no way to ask for the rest.
        settings.full = form == Form::Latex;
        let ask = |question: Question| {
            content(question.ask(&settings, &self.limits.usual()).report(form))
        };
        if !self.state.view.is_empty() {
            let subjects = self.subjects_of_view()?;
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
            Form::Picture(format) => {
                let (exported, _) = self.with_scene(|scene| {
                    let scene = Scene { design: scene.design.with_look(settings.look), ..scene };
                    match self.request.state.extent {
                        Extent::Net => self.picture(&scene, format),
                        Extent::Figure | Extent::Slides => self.run_so_far(scene, format, settings),
                    }
                });
                exported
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

    fn picture(&self, scene: &Scene, format: Format) -> Result<String, Refusal> {
        let picture = scene.picture_of(&self.last.change.after, &[])?;
        // DOT needs no layout.
        let mut picture = if format == Format::Dot { picture } else { fitting(picture)? };
        if self.request.state.paper {
            picture.leave_captions_out();
        }
        Ok(String::from_utf8_lossy(&picture.render(format)?).into_owned())
    }

    /// Each net with its term, or in small steps each state between two rules too.
    fn run_so_far(
        &self,
        scene: Scene,
        format: Format,
        settings: &Settings,
    ) -> Result<String, Refusal> {
        let (request, budget) = (self.request, self.request.limits.usual());
        // An experiment belongs to one net.
        let labels = if request.state.labels == "types" { Labels::Formulas } else { Labels::None };
        let scene = Scene { design: scene.design.with_labels(labels), opened: &[], ..scene };
        let mut run = Run { scene, figure: None, arrow: String::new(), term_arrow: "" };
        for played in &self.played {
            let cuts = played.cuts();
            if request.state.small && matches!(played.chosen, Move::Cut(..)) {
                let film = Film::of(&played.before.net, &cuts, &budget)?;
                for (index, frame) in film.frames.iter().enumerate() {
                    run.add(&film.still(index), &[frame.cut], None)?;
                    run.arrow = frame.rule.into();
                }
            } else {
                let term = Some(&played.before).filter(|_| !request.state.small);
                run.add(&played.before.net, &cuts, term)?;
                run.arrow = played.net_steps();
                run.term_arrow =
                    played.chosen.rule().map_or("∗", |it| it.symbol(Notation::Unicode));
            }
        }
        run.add(&self.reached.net, &[], Some(&self.reached).filter(|_| !request.state.small))?;

        let job = Job::new(vec![request.subject()], settings, &budget);
        let mut report = Report::new(Notation::Unicode, false, Vec::new());
        let written = write_figure(run.figure.expect("it has a net"), format, &job, &mut report);
        written.map_err(|error| Note::of_error(error.as_ref()))?;
        content(report)
    }
}

/// A figure that grows, and the labels of the arrows to its next state.
struct Run<'a> {
    scene: Scene<'a>,
    figure: Option<Figure>,
    arrow: String,
    term_arrow: &'static str,
}

impl Run<'_> {
    fn add(
        &mut self,
        still: &SomeNet,
        next: &[LinkId],
        net: Option<&Reached>,
    ) -> Result<(), Refusal> {
        let picture = fitting(self.scene.picture_of(still, next)?)?;
        let figure = match self.figure.take() {
            Some(figure) => figure.then(&self.arrow, picture),
            None => Figure::new(picture),
        };
        self.figure = Some(match net.filter(|net| net.session().is_some()) {
            Some(net) => figure.under_phrase(self.term_arrow, net.text(self.scene.folding)),
            None => figure,
        });
        Ok(())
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
