//! The net of a term as a net of linear logic, and the simple types that its sequent gives back.

use super::formula::{Formula, Formulas, Shape};
use super::girard::Girard;
use super::structure::Net;
use super::typing::Typing;
use super::well_formed::Typed;
use crate::net::plain::make_plain;
use crate::net::{AnyNet, Structure};
use crate::stack::deep;
use crate::term::{Notation, Phrase};

/// Each name, with what it stands for.
type Named = Vec<(String, String)>;

/// Its conclusions are the free variables, and then the output.
impl From<&AnyNet> for Net {
    fn from(net: &AnyNet) -> Net {
        Net::of_term(&net.0)
    }
}

impl Net {
    pub(crate) fn of_term(structure: &Structure) -> Net {
        let mut typing = Typing::of(structure).expect("the formula `o` fits the net of a term");
        let girard = Girard {
            translation: structure.translation,
            is_simple: !typing.unifier.is_recursive(),
        };
        assert!(girard.pin(&mut typing), "the translation fits the net of a term");
        let mut graph = structure.graph.clone();
        make_plain(&mut graph);
        Net::new(graph, typing.sequent(), Typed::AsTerm(girard))
    }

    /// For the net of a term that has one: the simple type of each conclusion, and the types that
    /// have names.
    pub(crate) fn simple_types(&self, notation: Notation) -> Option<(Vec<String>, Named)> {
        if !matches!(self.typed, Typed::AsTerm(girard) if girard.is_simple) {
            return None;
        }
        let (formulas, list) = (&self.sequent.formulas, &self.sequent.list);
        let print = |formula| notation.text(|out| write_type(formulas, formula, false, out));
        let types =
            list.iter().enumerate().map(|(index, it)| print(it.dual_if(index + 1 < list.len())));
        let named = formulas
            .used_notations(list)
            .into_iter()
            .map(|(name, it)| (name.to_string(), print(it)));
        Some((types.collect(), named.collect()))
    }
}

/// Both translations are undone by dropping each `!`.
fn write_type(formulas: &Formulas, formula: Formula, is_argument: bool, out: &mut Phrase) {
    deep(|| match formulas.shape(formula) {
        Shape::OfCourse(a) => write_type(formulas, a, is_argument, out),
        Shape::Par(a, b) => {
            write_type(formulas, a.dual(), true, out.symbols(if is_argument { "(" } else { "" }));
            write_type(formulas, b, false, out.symbols(" → "));
            out.symbols(if is_argument { ")" } else { "" });
        }
        _ => formulas.write(formula, false, false, out),
    });
}
