//! Reading a point against the sequent of a net.

use super::NetPoint;
use super::instances::Values;
use crate::diagnostic::Diagnostic;
use crate::logic::Sequent;
use crate::logic::formula::{Formula, Formulas};
use crate::net::Discipline::Plain;
use crate::semantics::parse::Parser;
use crate::semantics::{Point, Type};
use crate::stack::deep;
use crate::term::Notation;

impl NetPoint {
    /// Reads a point such as `|- (a, b), [a, *]`, which has a value for each formula of the sequent,
    /// and its variables at atoms.
    pub fn read(text: &str, sequent: &Sequent) -> Result<NetPoint, Diagnostic> {
        let mut reader = Reader { parser: Parser::of_values(text), formulas: &sequent.formulas };
        let hint = || {
            let sequent = Notation::Unicode.elide(&sequent.to_string(), 120);
            format!("a point has a value for each formula of the net's sequent, `{sequent}`")
        };
        reader.point(&sequent.list).map_err(|error| error.with_hint(hint()))
    }
}

struct Reader<'a> {
    parser: Parser<'a>,
    formulas: &'a Formulas,
}

impl Reader<'_> {
    fn point(&mut self, list: &[Formula]) -> Result<NetPoint, Diagnostic> {
        self.parser.eat('⊢');
        let mut values = Vec::new();
        for (index, &formula) in list.iter().enumerate() {
            if index > 0 {
                self.parser
                    .expect(',', &format!("`,` and the value of conclusion {}", index + 1))?;
            }
            values.push(self.value(formula)?);
        }
        self.parser.end("point")?;
        Ok(NetPoint(Point::of_values(values)))
    }

    fn value(&mut self, formula: Formula) -> Result<Type, Diagnostic> {
        deep(|| match Values::of(self.formulas, formula) {
            Values::Variables => match self.parser.variable()? {
                Some(variable) => Ok(Type::variable(Plain, variable)),
                None => Err(self.expected("a variable", formula)),
            },
            // `*` is how a `⊗` is typed.
            Values::Unit if self.parser.eat('⊗') || self.parser.eat('∗') => Ok(Type::unit()),
            Values::Unit => Err(self.expected("`*`", formula)),
            Values::Pairs(a, b) if self.parser.eat('(') => {
                let left = self.value(a)?;
                self.parser.expect(',', "`,` and the second value of the pair")?;
                let right = self.value(b)?;
                self.parser.expect(')', "`)`")?;
                Ok(Type::pair(Plain, left, right))
            }
            Values::Pairs(..) => Err(self.expected("a pair `(x, y)`", formula)),
            Values::Multisets(a) => {
                let mut elements = Vec::new();
                self.multiset(formula, a, &mut elements)?;
                while self.parser.eat('⊕') {
                    self.multiset(formula, a, &mut elements)?;
                }
                Ok(Type::multiset(Plain, elements))
            }
        })
    }

    fn multiset(
        &mut self,
        formula: Formula,
        of: Formula,
        elements: &mut Vec<Type>,
    ) -> Result<(), Diagnostic> {
        if !self.parser.eat('[') {
            return Err(self.expected("a multiset `[x, y]`", formula));
        }
        let before = elements.len();
        while !self.parser.eat(']') {
            if elements.len() > before {
                self.parser.expect(',', "`,` or `]`")?;
            }
            elements.push(self.value(of)?);
        }
        Ok(())
    }

    fn expected(&mut self, what: &str, formula: Formula) -> Diagnostic {
        let formula = Notation::Unicode.elide(&self.formulas.print(formula, Notation::Unicode), 60);
        let is_variable = self.parser.clone().variable().is_ok_and(|it| it.is_some());
        let reason = if is_variable { "; a variable stands only at an atom" } else { "" };
        self.parser.error(&format!("expected {what}, as the formula here is `{formula}`{reason}"))
    }
}
