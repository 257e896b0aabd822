//! One state of a session, as the page shows it.

use cbvnet::{
    AnyNet, Design, DrawError, Format, Labels, Notation, Picture, Rule, Session, Steps, Walk,
};
use serde_json::{Value, json};

/// A larger net is neither quick to lay out nor readable.
const MAX_DRAWN_LINKS: usize = 400;
/// A larger term is shown in part, and not tied to its links.
const MAX_LIVE_TERM: usize = 3000;

/// A net, or a state on the way to one, ready to be rendered.
pub struct Drawing {
    size: usize,
    picture: Result<Picture, DrawError>,
}

impl Drawing {
    pub fn of(links: &impl Walk, labels: Labels) -> Drawing {
        Drawing {
            size: links.links().count(),
            picture: Design::new(Notation::Unicode).with_labels(labels).draw(links),
        }
    }

    pub fn render(&self, format: Format) -> Result<Vec<u8>, String> {
        if self.size > MAX_DRAWN_LINKS && format != Format::Dot {
            return Err(format!(
                "This net has {} links, and the page draws at most {MAX_DRAWN_LINKS}.",
                self.size
            ));
        }
        let undrawn = |error: &DrawError| format!("This net is not drawn: {error}.");
        self.picture.as_ref().map_err(undrawn)?.render(format).map_err(|error| undrawn(&error))
    }
}

pub fn view(session: &Session<AnyNet>, drawing: &Drawing) -> Value {
    let svg = drawing.render(Format::Svg).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    json!({"svg": svg.as_ref().ok(), "undrawn": svg.err(), "size": drawing.size, "term": term(session)})
}

/// The term in pieces, each with the position of the innermost subterm that it belongs to; and by
/// position, where each subterm ends and which links are its own.
fn term(session: &Session<AnyNet>) -> Value {
    let printed = session.term().print(Notation::Unicode);
    let (text, spans) = (&printed.text, &printed.spans);
    if spans.len() > MAX_LIVE_TERM {
        return json!({"pieces": [[Notation::Unicode.elide(text, 2000), -1]], "ends": [], "links": []});
    }
    let (mut pieces, mut ends) = (Vec::new(), vec![0; spans.len()]);
    let (mut open, mut written) = (Vec::<usize>::new(), 0);
    let mut write = |end: usize, position: usize| {
        if written < end {
            pieces.push(json!([&text[written..end], position]));
        }
        written = end;
    };
    for position in 0..=spans.len() {
        let start = spans.get(position).map_or(text.len(), |span| span.start);
        while let Some(closed) = open.pop_if(|last| spans[*last].end <= start) {
            write(spans[closed].end, closed);
            ends[closed] = position;
        }
        if let Some(&around) = open.last() {
            write(start, around);
        }
        open.push(position);
    }
    let links: Vec<Vec<u32>> =
        session.links().iter().map(|own| own.iter().map(|link| link.number()).collect()).collect();
    json!({"pieces": pieces, "ends": ends, "links": links})
}

/// A line of the history. `text` is what comes before a redex, the redex, and what comes after.
pub fn line(rule: &str, mirror: &str, text: [String; 3], steps: Steps) -> Value {
    json!({"rule": rule, "mirror": mirror, "text": text, "m": steps[Rule::M], "e": steps[Rule::E]})
}
