//! The term of a session, in pieces that the page ties to the links.

use std::collections::BTreeMap;

use serde::Serialize;

use super::reached::Reached;
use crate::term::Phrase;
use crate::term::fold::Folded;
use crate::{Folding, LinkId, Notation, Term};

/// A larger term is shown in part, and not tied to its links.
const MAX_LIVE_TERM: usize = 3000;

#[derive(Debug, Default, Serialize)]
pub struct Pieces {
    /// Each with the position of the innermost subterm that it belongs to, or else -1.
    pieces: Vec<(String, isize)>,
    /// By position: where each subterm ends, and which links are its own.
    ends: Vec<usize>,
    links: Vec<Vec<u32>>,
    /// The subterms that are folded, each with the link that opens it.
    folded: BTreeMap<usize, Option<String>>,
}

impl Pieces {
    /// Text that is tied to no link.
    pub fn untied(text: &str) -> Pieces {
        Pieces { pieces: vec![(Notation::Unicode.elide(text, 2000), -1)], ..Pieces::default() }
    }
}

/// A subterm with a link in `opened` is not folded.
fn folded(term: &Term, links: &[Vec<LinkId>], folding: &Folding, opened: &[LinkId]) -> Folded {
    let mut folded = Folded::new(folding, term, Notation::Unicode);
    folded.open(|subterm| links[subterm].iter().flatten().any(|link| opened.contains(link)));
    folded
}

/// The text of its [`pieces`], if it has a term.
pub fn phrase(reached: &Reached, folding: &Folding, opened: &[LinkId]) -> Option<Phrase> {
    let session = reached.session()?;
    Some(folded(session.term(), &session.links(), folding, opened).phrase(0, None).0)
}

pub fn pieces(reached: &Reached, folding: &Folding, opened: &[LinkId]) -> Pieces {
    let Some(session) = reached.session().filter(|it| it.term().size() <= MAX_LIVE_TERM) else {
        return Pieces::untied(&reached.text(folding));
    };
    let term = session.term();
    let (printed, links) = (term.print(Notation::Unicode), session.links());
    let (text, spans) = (&printed.text, &printed.spans);
    let end_of = |at: usize| at + spans[at..].partition_point(|span| span.start < spans[at].end);
    let ends: Vec<usize> = (0..spans.len()).map(end_of).collect();
    let names: BTreeMap<_, _> = folded(term, &links, folding, opened).names().collect();

    let (mut pieces, mut folded) = (Vec::new(), BTreeMap::new());
    // The subterms that have begun, and how much of the text is written.
    let (mut open, mut written, mut position) = (Vec::<usize>::new(), 0, 0);
    loop {
        let mut span = spans.get(position).cloned().unwrap_or(text.len()..text.len());
        let name = names.get(&position);
        if name.is_some() && text[..span.start].ends_with('(') && text[span.end..].starts_with(')')
        {
            span = span.start - 1..span.end + 1;
        }
        while let Some(&around) = open.last() {
            let end = spans[around].end.min(span.start);
            if written < end {
                pieces.push((text[written..end].into(), around as isize));
                written = end;
            }
            if open.pop_if(|around| ends[*around] <= position).is_none() {
                break;
            }
        }
        if position == spans.len() {
            break;
        }
        if let Some(name) = name {
            pieces.push((name.to_string(), position as isize));
            folded
                .insert(position, links[position].first().map(|link| link.identity().to_string()));
            (written, position) = (span.end, ends[position]);
        } else {
            open.push(position);
            position += 1;
        }
    }
    let links = links.iter().map(|own| own.iter().map(|link| link.number()).collect()).collect();
    Pieces { pieces, ends, links, folded }
}
