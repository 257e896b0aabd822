//! The views beside the net. Most are a [`Question`], typeset.

mod beside;
mod graph;
mod pairing;
mod parts;

use serde::Serialize;

use super::overview::Reading;
use super::problem::{Problem, control};
use super::reached::Reached;
use super::replay::Replay;
use super::request::Request;
use super::state::Refusal;
use crate::advice::Advice;
use crate::answers::sheet::{Block, Topic};
use crate::answers::some_net::SomeNet;
use crate::answers::subject::Given;
use crate::answers::{Form, Note, Question, Report, Source, Subject};
use crate::{Notation, Translation};

const MAX_GRAPH: usize = 60;
/// The size of the points that an equivalence is tried on, and the greatest that are listed.
const WITNESS_SIZE: usize = 8;
const MAX_SIZE: usize = 12;

#[derive(Default, Serialize)]
pub struct Sheet {
    /// The terms or the net that it is about.
    about: Vec<String>,
    /// How the second of them was read.
    reading: Option<Reading>,
    doubts: Vec<Problem>,
    blocks: Vec<Block>,
    notes: Vec<Problem>,
    graph: Option<graph::Graph>,
    sides: Vec<beside::Side>,
    pairing: Option<pairing::Pairing>,
}

impl Sheet {
    fn add(&mut self, report: Report) -> Result<(), Refusal> {
        if let Some(error) = report.error {
            return Err(error.into());
        }
        // Two answers about one term have one reason to diverge.
        let has_diverged = self.blocks.iter().any(|block| block.is_on(&[Topic::Diverges]));
        let is_said = |block: &Block| has_diverged && block.is_on(&[Topic::Diverges]);
        self.blocks.extend(report.sheet.into_iter().flatten().filter(|block| !is_said(block)));
        // With no flag to raise it by, a limit is only worth telling once.
        let has_stopped = self.blocks.iter().any(|block| block.is_on(&[Topic::Limit]));
        let raises =
            |advice| matches!(advice, Advice::MoreSteps | Advice::MoreSize | Advice::MoreWork);
        let is_news = |note: &&Note| !(has_stopped && note.advice().any(raises));
        for note in report.notes.iter().chain(&report.advice).filter(is_news).map(Problem::of) {
            if !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
        Ok(())
    }
}

impl Request<'_> {
    pub fn sheet(&self) -> Result<Sheet, Refusal> {
        let mut sheet = Sheet::default();
        match self.state.view.as_str() {
            "pairing" => sheet.pairing = Some(pairing::of(self)?),
            _ if let Err(refusal) = self.keep_the_secret() => return Err(refusal),
            "graph" => sheet.graph = Some(graph::of(self)?),
            "beside" => {
                let sides = [Translation::ByValue, Translation::ByName];
                let sides = sides.into_iter().map(|translation| beside::side(self, translation));
                sheet.sides = sides.collect::<Result<_, _>>()?;
            }
            view => {
                let subjects =
                    self.subjects_of_view(|note| sheet.doubts.push(Problem::of(&note)))?;
                sheet.reading = subjects.get(1).map(Reading::of);
                if view == "points" && self.state.size > MAX_SIZE {
                    let cut = format!(
                        "The page lists points up to {MAX_SIZE}. The command line goes further."
                    );
                    sheet.doubts.push(Problem::of(&Note::new(cut)));
                }
                sheet.about = subjects.iter().map(|subject| self.text_of(subject)).collect();
                for question in self.questions(&subjects, Form::Text)? {
                    sheet.add(question.ask(&self.settings, &self.limits.usual()).sheet(control))?;
                }
            }
        }
        Ok(sheet)
    }

    /// A view of a whole run is about the source, and any other about the net that is shown.
    pub fn subjects_of_view(&self, notes: impl FnMut(Note)) -> Result<Vec<Subject>, Refusal> {
        let shown = |reached: &Reached| reached.subject(self.subject());
        Ok(match self.state.view.as_str() {
            "derivation" | "points" => vec![shown(&self.replay()?.reached)],
            "proof" if let Given::Proved(sequent, proof) = &self.subject().given => {
                vec![Subject::new(
                    Given::Proved(sequent.clone(), proof.clone()),
                    &sequent.to_string(),
                )]
            }
            "proof" => vec![self.replay()?.reached.as_a_net(&self.folding)],
            "equivalence" => vec![shown(&self.start()?), self.second_term(notes)?],
            _ => vec![shown(&self.start()?)],
        })
    }

    /// The last is the one that is exported.
    pub fn questions<'a>(
        &self,
        subjects: &'a [Subject],
        form: Form,
    ) -> Result<Vec<Question<'a>>, Refusal> {
        let (state, subject) = (self.state, &subjects[0]);
        Ok(vec![match state.view.as_str() {
            "comparison" if matches!(form, Form::Picture(_)) => {
                Question::Diagram { subject, page: None }
            }
            "comparison" => Question::Compare { subject, abridged: false, page: None },
            "graph" => {
                let translation = subject.translation().filter(|_| !state.of_net);
                let calculus = translation.map(Translation::calculus);
                Question::Graph { subject, calculus, max_nodes: MAX_GRAPH }
            }
            "derivation" => Question::Type(subject),
            "points" => {
                let (up_to, generic) = (state.size.min(MAX_SIZE), state.generic);
                return Ok(vec![
                    Question::Principal(subject),
                    Question::Points { subject, up_to, generic },
                ]);
            }
            "measure" => Question::Measure { subject, search: false },
            "equivalence" => {
                Question::Equiv { subjects: [subject, &subjects[1]], up_to: WITNESS_SIZE }
            }
            "proof" => Question::Prove(subject),
            _ => return Err(Refusal::saying("There is no such view.")),
        }])
    }

    pub fn replay(&self) -> Result<Replay<'_>, Refusal> {
        Replay::new(self)?.ok_or_else(no_net)
    }

    fn start(&self) -> Result<Reached, Refusal> {
        Reached::start(self.subject(), &self.limits.usual())?.ok_or_else(no_net)
    }

    /// It can use the definitions of the source.
    fn second_term(&self, notes: impl FnMut(Note)) -> Result<Subject, Refusal> {
        let source = Source::of_text("the second term", &self.state.other);
        let translation = self.subject().translation().unwrap_or_default();
        let (mut reader, budget) = (self.settings.reader.clone(), self.limits.usual());
        let read = source.subjects(&mut reader, translation, &budget, notes)?;
        let [subject] = read.try_into().map_err(|read: Vec<Subject>| {
            Refusal::saying(match read.len() {
                0 => "Write a term or a net to compare with.".into(),
                count => {
                    format!("This gives {count} terms or nets to compare with. Write just one.")
                }
            })
        })?;
        Ok(subject)
    }

    /// As it was read.
    fn text_of(&self, subject: &Subject) -> String {
        let notation = Notation::Unicode;
        match subject.entry() {
            Some(entry) => notation.elide(&self.folding.print(&entry.term, notation, None).0, 200),
            None if let Given::Net(SomeNet::Plain(net)) = &subject.given => {
                notation.elide(&net.to_string(), 200)
            }
            None => subject.title(notation, 200),
        }
    }
}

fn no_net() -> Refusal {
    Refusal::saying("This needs a net, and the source has none.")
}
