//! What each command computes, and how it is worded. It needs the feature `answers`.
//!
//! A [`Question`] gives an [`Answer`], and that gives a [`Report`] in text, JSON or LaTeX, or as a
//! picture. The command and the explorer are both fronts on this module. It opens no file and
//! prints nothing, and so also builds for WebAssembly.
//!
//! ```
//! use cbvnet::answers::{Form, Question, Settings, Source, Status};
//! use cbvnet::prelude::*;
//!
//! let (mut settings, budget) = (Settings::default(), Budget::default());
//! let source = Source::of_text("example", "K a");
//! let subjects = source.subjects(&mut settings.reader, Translation::ByValue, &budget, drop)?;
//! let question = Question::Reduce { subject: &subjects[0], calculus: None, engine: Engine::Auto };
//! let answer = question.ask(&settings, &budget);
//!
//! let report = answer.report(Form::Text);
//! assert_eq!(report.status, Status::Answer);
//! assert!(report.text.starts_with("normal form   λy.a\n"));
//! assert!(answer.report(Form::Json).text.contains(r#""steps":{"m":1,"e":1}"#));
//! # Ok::<(), cbvnet::answers::Note>(())
//! ```

mod bytes;
mod check;
pub(crate) mod compare;
mod derivation;
pub(crate) mod drawing;
pub(crate) mod ending;
mod equiv;
mod fixed_point;
mod graph;
mod growth;
pub(crate) mod job;
mod lack;
mod laws;
mod least;
pub(crate) mod marked;
mod measure;
mod net;
mod note;
mod proof;
pub(crate) mod provability;
mod question;
mod reading;
mod reduce;
mod report;
mod sem;
pub(crate) mod sequent;
pub(crate) mod sheet;
pub(crate) mod some_net;
mod source;
mod statements;
mod stored;
mod structures;
pub(crate) mod subject;
mod typing;
pub(crate) mod wording;

pub use compare::Recording;
pub use job::Settings;
pub use net::{OnWires, Stage};
pub use note::Note;
pub use question::{Answer, Question};
pub use report::{Drawing, Form, Report, Status};
pub use source::Source;
pub use subject::Subject;

#[doc(no_inline)]
pub use crate::explorer::{Explorer, Reply};
