//! Notes and errors as the page says them. It has controls, and no flags.

use serde::Serialize;

use crate::advice::Advice;
use crate::answers::Note;

const CONTROLS: &[(Advice, &str)] = &[
    (Advice::Strong, "Strong"),
    (Advice::NormalOrder, "the normal order"),
    (Advice::ByName, "choose By name"),
    (Advice::Full, "the export in LaTeX has"),
    (Advice::Macros, "under LaTeX macros"),
    (Advice::LongNames, "“xy: one name”"),
    (Advice::Letters, "“xy: letters”"),
    (Advice::Compare, "the Comparison view"),
    (Advice::Equiv, "the Equivalence view"),
    (Advice::Prove, "the Proof view"),
    (Advice::Normalize, "strong reduction"),
    (Advice::NormalizeByName, "strong reduction"),
    (Advice::AnyNet, "the Graph, Points and Proof views"),
];

/// The page's words for advice, where it has a control for that.
pub fn control(advice: Advice) -> Option<&'static str> {
    CONTROLS.iter().find(|&&(known, _)| known == advice).map(|&(_, words)| words)
}

#[derive(PartialEq, Serialize)]
pub struct Problem {
    message: String,
    hint: Option<String>,
    place: Option<Place>,
    /// `page/advice.js` has a button for each.
    advice: Vec<Advice>,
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
        let advice = note.advice().filter(|&advice| control(advice).is_some()).collect();
        Problem { message: message.worded(control), hint, place, advice }
    }
}

#[test]
fn each_advice_that_has_words_has_a_button() {
    for &(advice, _) in CONTROLS {
        let key = serde_json::to_value(advice).unwrap();
        let entry = format!("\n      {}: [", key.as_str().unwrap());
        assert!(include_str!("page/advice.js").contains(&entry), "{key}");
    }
}
