//! A term that can be measured, in the place of one whose parts have cuts.

use crate::explorer::request::Request;
use crate::explorer::state::Refusal;
use crate::stack::deep;
use crate::term::Shape;
use crate::{AnyNet, Budget, Engine, Notation, Options, Outcome, Term, Translation};

impl Request<'_> {
    /// The text of the source's term, with each part in its strong normal form.
    pub(in crate::explorer) fn with_normal_parts(&self) -> Result<String, Refusal> {
        let translation = self.subject().translation().unwrap_or_default();
        let term = self.subject_by(translation)?.term().with_redexes();
        let normalized = normalized(&term, translation, &self.limits.usual())?;
        Ok(self.folding.print(&normalized, Notation::Unicode, None).0)
    }
}

fn normalized(term: &Term, translation: Translation, budget: &Budget) -> Result<Term, Refusal> {
    let Shape::App(function, argument) = term.shape() else {
        return normal_form(term, translation, budget);
    };
    // By name an argument is one part, whatever it is.
    let of_argument = if translation == Translation::ByName { normal_form } else { normalized };
    let [function, argument] = deep(|| {
        [normalized(function, translation, budget), of_argument(argument, translation, budget)]
    });
    Ok(Term::app(function?, argument?))
}

fn normal_form(term: &Term, translation: Translation, budget: &Budget) -> Result<Term, Refusal> {
    let options = Options::new(budget.clone()).with_strong(true);
    let done = AnyNet::translate(term, translation, budget)?.reduce(Engine::Graph, &options);
    match done.outcome {
        Outcome::Normal => Ok(done.net.expect("the graph engine has its net").read_back()),
        Outcome::Limit(limit) => Err(limit.into()),
        Outcome::Diverges => {
            let part = Notation::Unicode.elide(&term.to_string(), 60);
            Err(Refusal::saying(format!("The part `{part}` has no normal form.")))
        }
    }
}
