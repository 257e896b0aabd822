//! From a term to its net.

use super::graph::{Graph, Kind, LinkId};
use super::translator::Translator;
use super::{Net, Structure, Translation, by_name, by_value};
use crate::budget::{Budget, Limit};
use crate::term::{Name, Term};
use crate::work;

/// The net of a term, and the link behind each subterm.
#[derive(Clone)]
pub(crate) struct Translated {
    pub net: Net,
    /// By position: a variable's `ax` or `der`, which is a premise of its `?`; the link that gives
    /// an abstraction, a `bang` or a `par`; an application's `tensor`; a substitution's `?`.
    pub links: Vec<LinkId>,
}

impl Translated {
    /// By value.
    pub fn of(term: &Term, budget: &Budget) -> Result<Translated, Limit> {
        Translated::by(Translation::ByValue, term, budget)
    }

    pub fn by(translation: Translation, term: &Term, budget: &Budget) -> Result<Translated, Limit> {
        // A net has a link or more for every second node, so this term's could not fit.
        budget.fits(term.size() / 2)?;
        Translated::with_free(translation, term, term.free_variables(), budget)
    }

    /// With a conclusion for each of `free`, which holds the term's free variables.
    pub fn with_free(
        translation: Translation,
        term: &Term,
        free: Vec<Name>,
        budget: &Budget,
    ) -> Result<Translated, Limit> {
        budget.fits(term.size() / 2)?;
        let mut graph = Graph::default();
        let free =
            free.into_iter().map(|x| (x.clone(), graph.add_variable(Some(&x), None))).collect();
        let links = vec![LinkId::default(); term.size()];
        let mut translator =
            Translator { graph, level: None, free, scope: Vec::new(), links, budget };
        let output = match translation {
            Translation::ByValue => by_value::produce(&mut translator, term, 0)?,
            Translation::ByName => by_name::produce(&mut translator, term, 0)?,
        };
        let Translator { graph, free, links, .. } = translator;
        budget.fits(graph.size())?;
        budget.spend(work::TRANSLATE_LINK * graph.size())?;
        let net = Net(Structure::of(graph, translation, free.into_values(), output));
        Ok(Translated { net, links })
    }

    /// The cut of the redex at a position: an application or a substitution.
    pub fn cut_at(&self, position: usize) -> Option<LinkId> {
        let net = &self.net;
        let next = net.consumer(self.links[position].conclusion())?;
        let cut = if net[next].kind == Kind::Der { net.consumer(next.conclusion())? } else { next };
        (net[cut].kind == Kind::Cut).then_some(cut)
    }
}

impl Net {
    /// The net `N(t)` of a term: one `?` for each free variable, and one output.
    pub fn translate(term: &Term, budget: &Budget) -> Result<Net, Limit> {
        Ok(Translated::of(term, budget)?.net)
    }
}
