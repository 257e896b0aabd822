//! What a result says about its input: how it was read, and what in it may surprise.

use super::job::Job;
use super::note::Note;
use super::report::Report;
use super::subject::Subject;
use super::wording::{MAX_UNFINISHED_TERM, listed};
use crate::advice::{Advice, sentence};
use crate::{Entry, Notation, TermNode};

/// The lines `read as`, `free` and `prelude`, where they have something to say.
pub fn write(subjects: &[&Subject], out: &mut Report) {
    let mut prelude = Vec::new();
    for entry in subjects.iter().filter_map(|subject| subject.entry()) {
        for (label, text) in remarks(entry, out.notation) {
            out.field(label, text);
        }
        for &(name, meaning) in &entry.prelude {
            let name = match name {
                "Δ" => out.notation.pick("Δ", "Delta"),
                "Ω" => out.notation.pick("Ω", "Omega"),
                _ => name,
            };
            let meaning = out.notation.symbols(meaning);
            let definition = format!("{name} = {meaning}");
            if !prelude.contains(&definition) {
                prelude.push(definition);
            }
        }
    }
    if !prelude.is_empty() {
        out.field("prelude", listed(&prelude));
    }
}

/// The same as notes, for a result that has no place for them, such as a picture.
pub fn note(subjects: &[&Subject], out: &mut Report) {
    for entry in subjects.iter().filter_map(|subject| subject.entry()) {
        for (label, text) in remarks(entry, out.notation) {
            out.note(format!("{label}: {text}"));
        }
    }
}

/// Says so if a calculus without explicit substitutions starts from another term than was given.
pub fn with_redexes(job: &Job) -> Option<Note> {
    let (term, notation) = (job.subject().term(), job.settings.notation);
    term.nodes().any(|node| matches!(node, TermNode::Sub(_))).then_some(())?;
    let [substitution, redex] = ["t[x←u]", "(λx.t) u"].map(|it| notation.symbols(it));
    let mut message =
        format!("each explicit substitution `{substitution}` is changed to the redex `{redex}`");
    if term.size() <= MAX_UNFINISHED_TERM {
        message +=
            &format!(", which gives `{}`", notation.elide(&job.show(&term.with_redexes()), 100));
    }
    Some(Note::advising(message, sentence!["this calculus has none"; Advice::Vsub, " keeps them"]))
}

fn remarks(entry: &Entry, notation: Notation) -> Vec<(&'static str, String)> {
    const WIDTH: usize = 300;
    const SHOWN_WORDS: usize = 8;
    let mut remarks = Vec::new();
    if entry.reading_was_chosen {
        let mut term = match entry.term.size() {
            ..=MAX_UNFINISHED_TERM => notation.elide(&entry.term.print(notation).text, WIDTH),
            _ => "a term that is too large to show".into(),
        };
        if let Some(name) = &entry.kept_whole {
            term += &format!("   ({} is one name)", notation.elide(name.as_str(), 40));
        }
        remarks.push(("read as", term));
    }
    let words = entry.free_words();
    if !words.is_empty() {
        let shown = words.iter().take(SHOWN_WORDS).map(|word| notation.elide(word.as_str(), 40));
        let mut shown: Vec<String> = shown.collect();
        if words.len() > SHOWN_WORDS {
            shown.push(format!("{} more", words.len() - SHOWN_WORDS));
        }
        let have = if words.len() == 1 {
            "has no definition, and is a variable"
        } else {
            "have no definition, and are variables"
        };
        remarks.push(("free", format!("{} {have}", listed(&shown))));
    }
    remarks
}
