//! Notes and errors as the page says them. It has controls, and no flags.

use serde::Serialize;

use crate::advice::Advice;
use crate::answers::Note;

/// The page's words for advice, where it has a control for that.
pub fn control(advice: Advice) -> Option<&'static str> {
    Some(match advice {
        Advice::Strong => "Strong",
        Advice::NormalOrder => "another strategy",
        Advice::ByName => "choose By name",
        Advice::Full => "the export in LaTeX has",
        Advice::Macros => "under LaTeX macros",
        Advice::LongNames => "“xy: one name”",
        Advice::Letters => "“xy: letters”",
        Advice::Compare => "the Comparison view",
        Advice::Equiv => "the Equivalence view",
        Advice::Prove => "the Proof view",
        Advice::Normalize | Advice::NormalizeByName => "To the end, with Strong,",
        Advice::AnyNet => "the Graph and Proof views",
        _ => return None,
    })
}

#[derive(PartialEq, Serialize)]
pub struct Problem {
    message: String,
    hint: Option<String>,
    place: Option<Place>,
}

#[derive(PartialEq, Serialize)]
struct Place {
    origin: String,
    line: usize,
    column: usize,
    /// What comes before the place, the place, and what comes after.
    text: [String; 3],
}

impl Problem {
    pub fn of(note: &Note) -> Problem {
        let place = note.place.as_ref().map(|(origin, place)| {
            let (excerpt, span) = (&place.excerpt, place.span.clone());
            let text = [&excerpt[..span.start], &excerpt[span.clone()], &excerpt[span.end..]];
            let (origin, text) = (origin.clone(), text.map(str::to_owned));
            Place { origin, line: place.line, column: place.column, text }
        });
        let (message, hint) = &*note.unworded;
        let hint = hint.as_ref().map(|hint| hint.worded(control)).filter(|hint| !hint.is_empty());
        Problem { message: message.worded(control), hint, place }
    }
}
