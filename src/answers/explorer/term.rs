//! The term of a session, in pieces that the page ties to the links.

use std::collections::{BTreeMap, HashSet};

use crate::{AnyNet, Folding, LinkId, Notation, Session};
use serde_json::{Value, json};

/// A larger term is shown in part, and not tied to its links.
const MAX_LIVE_TERM: usize = 3000;

/// The term in pieces, each with the position of the innermost subterm that it belongs to; by
/// position, where each subterm ends and which links are its own; and the subterms that are folded,
/// each with the link that opens it. One with a link in `opened` is not folded.
pub fn pieces(session: &Session<AnyNet>, folding: &Folding, opened: &HashSet<LinkId>) -> Value {
    let term = session.term();
    if term.size() > MAX_LIVE_TERM {
        let (text, _) = folding.print(term, Notation::Unicode, None);
        return json!({"pieces": [[Notation::Unicode.elide(&text, 2000), -1]], "ends": [], "links": [], "folded": {}});
    }
    let (printed, links) = (term.print(Notation::Unicode), session.links());
    let (text, spans) = (&printed.text, &printed.spans);
    let end_of = |at: usize| at + spans[at..].partition_point(|span| span.start < spans[at].end);
    let ends: Vec<usize> = (0..spans.len()).map(end_of).collect();
    let mut names: BTreeMap<_, _> = folding.names_in(term).into_iter().collect();
    names.retain(|&at, _| !links[at..ends[at]].iter().flatten().any(|link| opened.contains(link)));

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
                pieces.push(json!([&text[written..end], around]));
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
            pieces.push(json!([name.as_str(), position]));
            folded
                .insert(position, links[position].first().map(|link| link.identity().to_string()));
            (written, position) = (span.end, ends[position]);
        } else {
            open.push(position);
            position += 1;
        }
    }
    let numbers: Vec<Vec<u32>> =
        links.iter().map(|own| own.iter().map(|link| link.number()).collect()).collect();
    json!({"pieces": pieces, "ends": ends, "links": numbers, "folded": folded})
}
