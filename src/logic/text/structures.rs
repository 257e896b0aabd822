//! Reading a structure: its conclusions, each a tree of links, and its cuts.

use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::parser::{Operands, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::logic::formula::Formulas;
use crate::logic::lex::Symbol;
use crate::logic::structure::{Structure, Written};
use crate::logic::well_formed::{Definitions, WellFormed};
use crate::net::build::{Draft, Fault, Number};
use crate::net::graph::Kind;
use crate::term::Name;
use crate::term::name::is_prime;

const INTO_A_BOX: &str =
    "only a premise of a `?` leaves a box: write `x <- d(a)` in the box, and `?x` outside it";

#[derive(Default)]
struct Links {
    draft: Draft,
    /// The kind and the place of each link.
    kinds: Vec<Kind>,
    spans: Vec<Range<usize>>,
    /// The `bang` of the box that is being read.
    bang: Option<Number>,
    axioms: IndexMap<Name, Named>,
    subnets: IndexMap<Name, Named>,
    /// The conclusions of those that have been written, each as its link and its port.
    ports: FxHashSet<(Number, u32)>,
    whynots: IndexMap<Name, Number>,
    doors: Vec<Door>,
}

/// A link whose conclusions are written one by one, and how many there are so far.
struct Named {
    link: Number,
    ports: u32,
}

struct Door {
    name: Name,
    wire: Number,
    span: Range<usize>,
}

impl Parser<'_> {
    /// `name =`, if that comes next.
    pub fn defined_name(&mut self) -> Parsed<Option<Name>> {
        let (Symbol::Name(name), Symbol::Equals) = (self.next.symbol.clone(), self.after_next())
        else {
            return Ok(None);
        };
        if name.as_str().contains(is_prime) {
            let hint = "define `π`; then `π'` and `π''` are its copies";
            return Err(self.error(
                self.next.span.clone(),
                "the name of a structure has no prime",
                hint,
            ));
        }
        let _ = (self.advance(), self.advance());
        Ok(Some(name))
    }

    pub fn structure(&mut self) -> Parsed<Structure> {
        self.composed(&mut |_| None)
    }

    /// A structure where each subnet that has a definition gives way to a copy of it.
    pub(in crate::logic) fn composed(&mut self, definitions: Definitions) -> Parsed<Structure> {
        let (opening, mut links, mut conclusions) =
            (self.next.span.clone(), Links::default(), Vec::new());
        self.reads_links = true;
        self.expect(&Symbol::OpenAngle, "`<`", "a structure is as in `<a^ | b^, b * a>`")?;
        let mut goes_on = self.next.symbol != Symbol::CloseAngle;
        while goes_on {
            conclusions.extend(links.entry(self)?);
            goes_on = self.eat(&Symbol::Comma);
        }
        self.close(opening.clone(), &Symbol::CloseAngle)?;
        let sequent =
            self.eat(&Symbol::Colon).then(|| self.sequent(Formulas::default())).transpose()?;
        let (draft, kinds, spans) = links.connect(self)?;
        let explained = |Fault { link, problem, hint }| {
            let error = match link.map(|id| (spans[id as usize].clone(), kinds[id as usize])) {
                Some((span, kind)) => {
                    Diagnostic::at(self.text, span, format!("this {} {problem}", called(kind)))
                }
                None => Diagnostic::at(self.text, opening.start..self.end, problem),
            };
            error.with_hint(hint.unwrap_or("a dereliction makes a formula `?A`, as in `?(d(a))`"))
        };
        let mut structure = Structure::from(
            WellFormed::composed(draft, &conclusions, sequent, definitions).map_err(explained)?,
        );
        let (text, whole) = (self.text[..self.end].to_owned(), opening.start..self.end);
        structure.written = Some(Arc::new(Written { text, whole, links: spans }));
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
    type Operand = Number;

    fn operand(&mut self, parser: &mut Parser) -> Parsed<Number> {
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
                let port = u32::from(parser.negations() == is_turned);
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

    fn combine(
        &mut self,
        connective: &Symbol,
        premises: [Number; 2],
        span: Range<usize>,
    ) -> Number {
        self.join(
            if *connective == Symbol::Par { Kind::Par } else { Kind::Tensor },
            &premises,
            span,
        )
    }
}

impl Links {
    fn add(
        &mut self,
        kind: Kind,
        premises: &[Number],
        name: Option<&Name>,
        span: Range<usize>,
    ) -> Number {
        self.kinds.push(kind);
        self.spans.push(span);
        self.draft.add(kind, self.bang, premises, name)
    }

    fn join(&mut self, kind: Kind, premises: &[Number], span: Range<usize>) -> Number {
        let link = self.add(kind, premises, None, span);
        self.draft.conclude(link, 0)
    }

    /// A cut, a door, or else a tree, whose wire it returns.
    fn entry(&mut self, parser: &mut Parser) -> Parsed<Option<Number>> {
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

    fn parenthesized(&mut self, parser: &mut Parser) -> Parsed<Number> {
        let opening = parser.advance().span;
        let inner = parser.chain(self)?;
        parser.close(opening, &Symbol::Close).map(|()| inner)
    }

    /// Trees in parentheses.
    fn list(&mut self, parser: &mut Parser) -> Parsed<Vec<Number>> {
        let (opening, mut wires) = (parser.advance().span, Vec::new());
        let mut goes_on = parser.next.symbol != Symbol::Close;
        while goes_on {
            wires.push(parser.chain(self)?);
            goes_on = parser.eat(&Symbol::Comma);
        }
        parser.close(opening, &Symbol::Close).map(|()| wires)
    }

    /// `?(t, …)`, `?x` or `?x(t, …)`
    fn whynot(&mut self, parser: &mut Parser) -> Parsed<Number> {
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
        Ok(self.draft.conclude(link, 0))
    }

    /// `!(t, …)`, where cuts and doors follow `t`.
    fn boxed(&mut self, parser: &mut Parser) -> Parsed<Number> {
        let start = parser.advance().span.start;
        let (link, opening) =
            (self.add(Kind::Bang, &[], None, start..start), parser.next.span.clone());
        parser.expect(&Symbol::Open, "`(`", "a box is as in `!(a, x <- d(a^))`")?;
        let outer = self.bang.replace(link);
        let premise = parser.chain(self)?;
        self.draft.plug(link, premise);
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
        (self.bang, self.spans[link as usize]) = (outer, start..parser.end);
        Ok(self.draft.conclude(link, 0))
    }

    /// `π.1`
    fn subnet(&mut self, name: Name, parser: &mut Parser) -> Parsed<Number> {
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
        let port = u32::try_from(number.saturating_sub(1)).unwrap_or(u32::MAX);
        self.end_of(Kind::Subnet, name, port, first.span.start..end, parser)
    }

    /// One conclusion of the axiom or the subnet with this name.
    fn end_of(
        &mut self,
        kind: Kind,
        name: Name,
        port: u32,
        span: Range<usize>,
        parser: &Parser,
    ) -> Parsed<Number> {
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
        if self.draft.link(link).bang != self.bang {
            return Err(parser.error(
                span,
                format!(
                    "`{name}` stands on both sides of the border of a box, and no wire enters a box"
                ),
                INTO_A_BOX,
            ));
        }
        let known = if kind == Kind::Ax { &mut self.axioms } else { &mut self.subnets };
        known.entry(name).or_insert(Named { link, ports: 0 }).ports += 1;
        if !self.ports.insert((link, port)) {
            let hint = "each wire stands once: an axiom is `a` and `a^`, and another axiom needs another name";
            return Err(parser.error(
                span.clone(),
                format!("`{}` stands twice", parser.quote(span)),
                hint,
            ));
        }
        Ok(self.draft.conclude(link, port))
    }

    /// Checks that each named link is whole, and gives each `?` its doors. Returns the links, with
    /// the kind and the place of each.
    fn connect(mut self, parser: &Parser) -> Parsed<(Draft, Vec<Kind>, Vec<Range<usize>>)> {
        for (name, &Named { link, ports }) in self.axioms.iter().chain(&self.subnets) {
            let span = self.spans[link as usize].clone();
            let lacks = |&port: &u32| !self.ports.contains(&(link, port));
            if self.kinds[link as usize] == Kind::Ax && ports == 1 {
                let missing = if lacks(&1) { name.to_string() } else { format!("{name}^") };
                return Err(parser.error(
                    span,
                    format!("the axiom `{name}` has one end"),
                    format!("its other end, `{missing}`, must stand somewhere at the same depth"),
                ));
            }
            if let Some(port) = (0..ports).find(lacks) {
                return Err(parser.error(
                    span,
                    format!("the subnet `{name}` lacks its conclusion `{name}.{}`", port + 1),
                    "number its conclusions from 1, with no gap",
                ));
            }
        }
        for Door { name, wire, span } in &self.doors {
            let Some(&whynot) = self.whynots.get(name) else {
                return Err(parser.error(
                    span.clone(),
                    format!("this door has no `?{name}`"),
                    format!("write `?{name}` outside the box, as a conclusion or a premise"),
                ));
            };
            let bang = self.draft.link(whynot).bang;
            if bang.is_some_and(|bang| !self.spans[bang as usize].contains(&span.start)) {
                return Err(parser.error(span.clone(), format!("`?{name}` is in a box that this door is outside of, and no wire enters a box"), INTO_A_BOX));
            }
            self.draft.plug(whynot, *wire);
        }
        Ok((self.draft, self.kinds, self.spans))
    }
}
