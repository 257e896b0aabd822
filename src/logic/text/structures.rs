//! Reading a structure: its conclusions, each a tree of links, and its cuts.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexMap;

use super::lex::Symbol;
use super::parser::{Operands, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::logic::draft::{Draft, Fault};
use crate::logic::structure::Structure;
use crate::net::build::Id;
use crate::net::graph::Kind;
use crate::term::Name;
use crate::term::name::is_prime;

const INTO_A_BOX: &str =
    "only a premise of a `?` leaves a box: write `x <- d(a)` in the box, and `?x` outside it";

#[derive(Default)]
struct Links {
    draft: Draft,
    /// By id.
    spans: Vec<Range<usize>>,
    /// The `bang` of the box that is being read.
    bang: Option<Id>,
    axioms: IndexMap<Name, Named>,
    subnets: IndexMap<Name, Named>,
    whynots: IndexMap<Name, usize>,
    doors: Vec<Door>,
}

/// A link whose conclusions are written one by one, with the wire at each port so far.
struct Named {
    link: usize,
    wires: BTreeMap<usize, Id>,
}

struct Door {
    name: Name,
    wire: Id,
    span: Range<usize>,
}

impl Parser<'_> {
    pub fn structure(&mut self) -> Parsed<Structure> {
        let (opening, mut links, mut conclusions) =
            (self.next.span.clone(), Links::default(), Vec::new());
        self.expect(&Symbol::OpenAngle, "`<`", "a structure is as in `<a^ | b^, b * a>`")?;
        let mut goes_on = self.next.symbol != Symbol::CloseAngle;
        while goes_on {
            conclusions.extend(links.entry(self)?);
            goes_on = self.eat(&Symbol::Comma);
        }
        self.close(opening.clone(), &Symbol::CloseAngle)?;
        let sequent = self.eat(&Symbol::Colon).then(|| self.sequent()).transpose()?;
        links.connect(self)?;
        let explained = |Fault { link, problem, hint }| {
            let error = match link
                .map(|id| (links.spans[id as usize].clone(), links.draft.records[id as usize].kind))
            {
                Some((span, kind)) => {
                    Diagnostic::at(self.text, span, format!("this {} {problem}", called(kind)))
                }
                None => Diagnostic::at(self.text, opening.start..self.end, problem),
            };
            error.with_hint(hint.unwrap_or("a dereliction makes a formula `?A`, as in `?(d(a))`"))
        };
        let mut structure =
            Structure::from(links.draft.finish(&conclusions, sequent).map_err(explained)?);
        structure.written = Some(Arc::new((self.text.to_owned(), links.spans)));
        Ok(structure)
    }
}

fn called(kind: Kind) -> &'static str {
    match kind {
        Kind::Ax => "axiom",
        Kind::Cut => "cut",
        Kind::Tensor => "`⊗`",
        Kind::Par => "`⅋`",
        Kind::Der => "dereliction",
        Kind::Bang => "box",
        Kind::WhyNot => "`?`",
        Kind::One => "`1`",
        Kind::Bottom => "`⊥`",
        Kind::Subnet => "subnet",
    }
}

impl Operands for Links {
    type Operand = Id;

    fn operand(&mut self, parser: &mut Parser) -> Parsed<Id> {
        let start = parser.next.span.start;
        let is_turned = parser.next.symbol == Symbol::Tilde
            && matches!(parser.after_next(), Symbol::Name(_))
            && parser.eat(&Symbol::Tilde);
        let (kind, premises) = match (parser.next.symbol.clone(), parser.after_next()) {
            (Symbol::Name(name), Symbol::Open) if name.as_str() == "d" && !is_turned => {
                parser.advance();
                (Kind::Der, vec![self.parenthesized(parser)?])
            }
            (Symbol::Name(name), Symbol::Open) if name.as_str() == "cut" => {
                let hint = "list it beside the conclusions, as in `<a, cut(a^, b), b^>`";
                return Err(parser.error(parser.next.span.clone(), "a cut has no conclusion, so it is no premise", hint));
            }
            (Symbol::Name(name), Symbol::Dot) if !is_turned => return self.subnet(name, parser),
            (Symbol::Name(name), _) => {
                parser.advance();
                let port = usize::from(parser.negations() == is_turned);
                return self.end_of(Kind::Ax, name, port, start..parser.end, parser);
            }
            (Symbol::Open, _) => return self.parenthesized(parser),
            (Symbol::Bang, _) => return self.boxed(parser),
            (Symbol::WhyNot, _) => return self.whynot(parser),
            (symbol @ (Symbol::Number(1) | Symbol::Perp | Symbol::Bottom), _) => {
                parser.advance();
                (if symbol == Symbol::Number(1) { Kind::One } else { Kind::Bottom }, Vec::new())
            }
            _ => return Err(parser.unexpected("a link", "a link is as in `a`, `a^`, `t * u`, `t | u`, `d(t)`, `?(t, u)`, `!(t)`, `1` or `bot`")),
        };
        Ok(self.join(kind, &premises, start..parser.end))
    }

    fn combine(&mut self, is_par: bool, premises: [Id; 2], span: Range<usize>) -> Id {
        self.join(if is_par { Kind::Par } else { Kind::Tensor }, &premises, span)
    }
}

impl Links {
    fn add(
        &mut self,
        kind: Kind,
        premises: &[Id],
        name: Option<&Name>,
        span: Range<usize>,
    ) -> usize {
        self.draft.add(kind, self.bang, premises, name);
        self.spans.push(span);
        self.spans.len() - 1
    }

    fn join(&mut self, kind: Kind, premises: &[Id], span: Range<usize>) -> Id {
        let link = self.add(kind, premises, None, span);
        self.draft.records[link].conclusions[0]
    }

    /// A cut, a door, or else a tree, whose wire it returns.
    fn entry(&mut self, parser: &mut Parser) -> Parsed<Option<Id>> {
        let span = parser.next.span.clone();
        match (parser.next.symbol.clone(), parser.after_next()) {
            (Symbol::Name(name), Symbol::Open) if name.as_str() == "cut" => {
                parser.advance();
                let premises = self.list(parser)?;
                if premises.len() != 2 {
                    return Err(parser.error(
                        span.start..parser.end,
                        "a cut has two premises",
                        "write `cut(t, u)`",
                    ));
                }
                self.add(Kind::Cut, &premises, None, span.start..parser.end);
            }
            (Symbol::Name(name), Symbol::Gets) => {
                let _ = (parser.advance(), parser.advance());
                let wire = parser.chain(self)?;
                self.doors.push(Door { name, wire, span });
            }
            _ => return parser.chain(self).map(Some),
        }
        Ok(None)
    }

    fn parenthesized(&mut self, parser: &mut Parser) -> Parsed<Id> {
        let opening = parser.advance().span;
        let inner = parser.chain(self)?;
        parser.close(opening, &Symbol::Close).map(|()| inner)
    }

    /// Trees in parentheses.
    fn list(&mut self, parser: &mut Parser) -> Parsed<Vec<Id>> {
        let (opening, mut wires) = (parser.advance().span, Vec::new());
        let mut goes_on = parser.next.symbol != Symbol::Close;
        while goes_on {
            wires.push(parser.chain(self)?);
            goes_on = parser.eat(&Symbol::Comma);
        }
        parser.close(opening, &Symbol::Close).map(|()| wires)
    }

    /// `?(t, …)`, `?x` or `?x(t, …)`
    fn whynot(&mut self, parser: &mut Parser) -> Parsed<Id> {
        let start = parser.advance().span.start;
        let name = match parser.next.symbol.clone() {
            Symbol::Name(name) => Some(name).inspect(|_| _ = parser.advance()),
            Symbol::Open => None,
            _ => {
                return Err(parser.unexpected(
                    "a name or `(`",
                    "write `?(t, u)`, `?()` for a weakening, or `?x` for doors `x <- t`",
                ));
            }
        };
        let head = start..parser.end;
        let premises =
            if parser.next.symbol == Symbol::Open { self.list(parser)? } else { Vec::new() };
        let link = self.add(Kind::WhyNot, &premises, name.as_ref(), start..parser.end);
        if let Some(name) = name.filter(|name| self.whynots.insert(name.clone(), link).is_some()) {
            return Err(parser.error(
                head,
                format!("there are two `?` links named `{name}`"),
                "give one of them another name",
            ));
        }
        Ok(self.draft.records[link].conclusions[0])
    }

    /// `!(t, …)`, where cuts and doors follow `t`.
    fn boxed(&mut self, parser: &mut Parser) -> Parsed<Id> {
        let start = parser.advance().span.start;
        let (link, opening) =
            (self.add(Kind::Bang, &[], None, start..start), parser.next.span.clone());
        parser.expect(&Symbol::Open, "`(`", "a box is as in `!(a, x <- d(a^))`")?;
        let outer = self.bang.replace(link as Id);
        self.draft.records[link].premises = vec![parser.chain(self)?];
        while parser.eat(&Symbol::Comma) {
            let start = parser.next.span.start;
            if self.entry(parser)?.is_some() {
                return Err(parser.error(
                    start..parser.end,
                    "a box has one conclusion besides its doors",
                    INTO_A_BOX,
                ));
            }
        }
        parser.close(opening, &Symbol::Close)?;
        (self.bang, self.spans[link]) = (outer, start..parser.end);
        Ok(self.draft.records[link].conclusions[0])
    }

    /// `π.1`
    fn subnet(&mut self, name: Name, parser: &mut Parser) -> Parsed<Id> {
        let (first, _) = (parser.advance(), parser.advance());
        let hint = "the conclusions of a subnet are `π.1`, `π.2`, …";
        let Symbol::Number(number) = parser.next.symbol else {
            return Err(parser.error(
                parser.next.span.clone(),
                "expected the number of a conclusion, from 1",
                hint,
            ));
        };
        let end = parser.advance().span.end;
        self.end_of(Kind::Subnet, name, number.saturating_sub(1), first.span.start..end, parser)
    }

    /// One conclusion of the axiom or the subnet with this name.
    fn end_of(
        &mut self,
        kind: Kind,
        name: Name,
        port: usize,
        span: Range<usize>,
        parser: &Parser,
    ) -> Parsed<Id> {
        let known = if kind == Kind::Ax { &self.axioms } else { &self.subnets };
        let link = known.get(&name).map(|named| named.link).unwrap_or_else(|| {
            // A copy is `π'`, and is drawn as `π`.
            let original = name
                .as_str()
                .split(is_prime)
                .next()
                .and_then(Name::new)
                .filter(|_| kind == Kind::Subnet);
            self.add(kind, &[], Some(original.as_ref().unwrap_or(&name)), span.clone())
        });
        if self.draft.records[link].bang != self.bang {
            return Err(parser.error(
                span,
                format!(
                    "`{name}` stands on both sides of the border of a box, and no wire enters a box"
                ),
                INTO_A_BOX,
            ));
        }
        let (wire, known) = (
            self.draft.wire(),
            if kind == Kind::Ax { &mut self.axioms } else { &mut self.subnets },
        );
        if known
            .entry(name)
            .or_insert(Named { link, wires: BTreeMap::new() })
            .wires
            .insert(port, wire)
            .is_some()
        {
            let hint = "each wire stands once: an axiom is `a` and `a^`, and another axiom needs another name";
            return Err(parser.error(
                span.clone(),
                format!("`{}` stands twice", parser.quote(span)),
                hint,
            ));
        }
        Ok(wire)
    }

    /// Gives each named link its wires, and each `?` its doors.
    fn connect(&mut self, parser: &Parser) -> Parsed<()> {
        for (name, Named { link, wires }) in self.axioms.iter().chain(&self.subnets) {
            let (record, span) = (&mut self.draft.records[*link], self.spans[*link].clone());
            if record.kind == Kind::Ax && wires.len() == 1 {
                let missing =
                    if wires.contains_key(&0) { name.to_string() } else { format!("{name}^") };
                return Err(parser.error(
                    span,
                    format!("the axiom `{name}` has one end"),
                    &format!("its other end, `{missing}`, must stand somewhere at the same depth"),
                ));
            }
            if let Some(port) = (0..wires.len()).find(|port| !wires.contains_key(port)) {
                return Err(parser.error(
                    span,
                    format!("the subnet `{name}` lacks its conclusion `{name}.{}`", port + 1),
                    "number its conclusions from 1, with no gap",
                ));
            }
            record.conclusions = wires.values().copied().collect();
        }
        for Door { name, wire, span } in &self.doors {
            let Some(&link) = self.whynots.get(name) else {
                return Err(parser.error(
                    span.clone(),
                    format!("this door has no `?{name}`"),
                    &format!("write `?{name}` outside the box, as a conclusion or a premise"),
                ));
            };
            let whynot = &mut self.draft.records[link];
            if whynot.bang.is_some_and(|bang| !self.spans[bang as usize].contains(&span.start)) {
                return Err(parser.error(span.clone(), format!("`?{name}` is in a box that this door is outside of, and no wire enters a box"), INTO_A_BOX));
            }
            whynot.premises.push(*wire);
        }
        Ok(())
    }
}
