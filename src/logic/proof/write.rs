//! From a proof to a document of Click & coLLecT.

use std::slice::Iter;

use serde::Serialize;

use super::document::{Applied, Deep, Document, Node, Request, Sides, Value, Written};
use super::{Inference, Proof, Rule};
use crate::logic::atoms::for_collect;
use crate::logic::formula::{Formula, Formulas, Shape};
use crate::stack::deep;
use crate::term::Notation;

impl Proof {
    /// A document of Click & coLLecT, on one line, with `sequent` and `mix` beside its own keys.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.document())
            .expect("a document has only lists, objects and text")
    }

    pub(crate) fn document(&self) -> impl Serialize + use<> {
        let main = self.main_formulas();
        let formulas = &for_collect(&self.formulas);
        let notations = formulas.used_notations(&main).into_iter();
        Document {
            sequent: self.sequent().print(Notation::Ascii),
            mix: self.uses_mix(),
            notations: notations
                .map(|(name, it)| (name.to_string(), written(formulas, it)))
                .collect(),
            proof: node(formulas, &mut self.inferences.iter()),
        }
    }
}

fn node(formulas: &Formulas, inferences: &mut Iter<Inference>) -> Node {
    let Inference { sequent, rule, premises } = inferences.next().expect("each premise is there");
    let mut request = Request { rule: rule.key().into(), ..Request::default() };
    match *rule {
        Rule::Axiom | Rule::One | Rule::Open(_) => {}
        Rule::Bottom(at)
        | Rule::Weakening(at)
        | Rule::Tensor(at)
        | Rule::Par(at)
        | Rule::With(at)
        | Rule::PlusLeft(at)
        | Rule::PlusRight(at)
        | Rule::Top(at)
        | Rule::Contraction(at)
        | Rule::Dereliction(at)
        | Rule::Promotion(at)
        | Rule::Mix(at) => request.formula_position = Some(at),
        Rule::Unfold(at) => {
            request.rule += if sequent[at].is_negative() { "_dual" } else { "_litt" };
            request.formula_position = Some(at);
        }
        Rule::Cut(at, formula) => {
            (request.formula_position, request.formula) =
                (Some(at), Some(written(formulas, formula)))
        }
        Rule::Exchange(ref permutation) => {
            (request.permutation, request.display_permutation) =
                (Some(permutation.clone()), Some(permutation.clone()));
        }
    }
    let premises = (0..*premises).map(|_| deep(|| node(formulas, inferences))).collect();
    Node {
        sequent: Sides {
            hyp: Vec::new(),
            cons: sequent.iter().map(|&it| written(formulas, it)).collect(),
        },
        applied: (!matches!(rule, Rule::Open(_))).then(|| Deep::new(Applied { request, premises })),
    }
}

fn written(formulas: &Formulas, formula: Formula) -> Written {
    let part = |formula| Deep::new(deep(|| written(formulas, formula)));
    let of = |connective: &str, value| Written {
        connective: connective.into(),
        value,
        ..Written::default()
    };
    let pair = |connective, a, b| Written {
        value1: Some(part(a)),
        value2: Some(part(b)),
        ..of(connective, None)
    };
    match formulas.shape(formula) {
        Shape::Atom(name) => of("litt", Some(Value::Name(name.to_string()))),
        Shape::Dual(_) => of("dual", Some(Value::Formula(part(formula.dual())))),
        Shape::OfCourse(a) => of("ofcourse", Some(Value::Formula(part(a)))),
        Shape::WhyNot(a) => of("whynot", Some(Value::Formula(part(a)))),
        Shape::Tensor(a, b) => pair("tensor", a, b),
        Shape::Par(a, b) => pair("par", a, b),
        Shape::With(a, b) => pair("with", a, b),
        Shape::Plus(a, b) => pair("plus", a, b),
        Shape::Top => of("top", None),
        Shape::Zero => of("zero", None),
        Shape::One => of("one", None),
        Shape::Bottom => of("bottom", None),
    }
}
