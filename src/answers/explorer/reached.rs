//! A net between two moves: that of a term, with the term, or any other.

use super::state::Refusal;
use super::view::MAX_DRAWN_LINKS;
use crate::answers::logic::Logic;
use crate::answers::subject::{Given, Subject};
use crate::net::graph::Graph;
use crate::rewrite::paths::State;
use crate::{
    AnyNet, Budget, Folding, Limit, LinkId, Notation, Options, Outcome, Rule, Session, logic,
};

#[derive(Clone, Debug)]
pub enum Reached {
    OfTerm(Box<Session<AnyNet>>),
    Any(Box<logic::Net>),
}

impl From<Session<AnyNet>> for Reached {
    fn from(session: Session<AnyNet>) -> Reached {
        Reached::OfTerm(session.into())
    }
}

impl From<logic::Net> for Reached {
    fn from(mut net: logic::Net) -> Reached {
        keep_formulas(&mut net);
        Reached::Any(net.into())
    }
}

/// So that a wire has one formula in all the pictures that it is in.
fn keep_formulas(net: &mut logic::Net) {
    if net.size() <= MAX_DRAWN_LINKS {
        net.keep(net.lettering(&net.graph, true));
    }
}

impl Reached {
    /// `None` for a structure that is no net, or a sequent that has none.
    pub fn start(subject: &Subject, budget: &Budget) -> Result<Option<Reached>, Limit> {
        Ok(match subject.translation().filter(|_| subject.admit().is_ok()) {
            Some(translation) => Some(Session::by(translation, &subject.term(), budget)?.into()),
            None => subject.any_net().cloned().map(Reached::from),
        })
    }

    pub fn session(&self) -> Option<&Session<AnyNet>> {
        match self {
            Reached::OfTerm(session) => Some(session),
            Reached::Any(_) => None,
        }
    }

    pub fn graph(&self) -> &Graph {
        match self {
            Reached::OfTerm(session) => &session.net().0,
            Reached::Any(net) => &net.graph,
        }
    }

    /// To ask about. `first` is the subject that it has come from.
    pub fn subject(&self, first: &Subject) -> Subject {
        match self {
            Reached::OfTerm(session) => {
                first.with_term(session.term().clone(), session.net().translation())
            }
            Reached::Any(_) => self.as_a_net(&Folding::default()),
        }
    }

    /// To ask about its links. It keeps a free variable that has been erased, which its term lacks.
    pub fn as_a_net(&self, folding: &Folding) -> Subject {
        let title = self.text(folding);
        match self {
            Reached::OfTerm(session) => {
                let (net, translation) = (session.net().clone(), session.net().translation());
                Subject { given: Given::Stored { origin: title, net, axiom_cuts: 0 }, translation }
            }
            Reached::Any(net) => Subject::of_logic(Logic::Net((**net).clone()), &title),
        }
    }

    /// The term, or else the net in its notation.
    pub fn text(&self, folding: &Folding) -> String {
        match self {
            Reached::OfTerm(session) => folding.print(session.term(), Notation::Unicode, None).0,
            Reached::Any(net) => net.to_string(),
        }
    }

    /// The term with a redex for each substitution, if it has one.
    pub fn own_reduct(&self, folding: &Folding) -> Option<String> {
        let opened = self.session()?.term();
        let term = Some(opened.with_redexes()).filter(|term| term != opened)?;
        Some(folding.print(&term, Notation::Unicode, None).0)
    }

    pub fn cuts(&self, strong: bool) -> Vec<(LinkId, Rule)> {
        match self {
            Reached::OfTerm(session) => session.net().cuts(strong).collect(),
            Reached::Any(net) => net.cuts(strong).collect(),
        }
    }

    /// The cut that a run from here fires first.
    pub fn next_cut(&self, options: &Options) -> Option<LinkId> {
        match self {
            Reached::OfTerm(session) => session.net().clone().run(options).next_cut(),
            Reached::Any(net) => logic::Run::new((**net).clone(), options).next_cut(),
        }
    }

    /// How a run from here ends.
    pub fn outcome(&self, options: &Options) -> Outcome {
        match self {
            Reached::OfTerm(session) => session.net().clone().run(options).finish(),
            Reached::Any(net) => logic::Run::new((**net).clone(), options).finish(),
        }
    }

    /// Fires one of its [`cuts`](Self::cuts).
    pub fn fire(&mut self, cut: LinkId, budget: &Budget) -> Result<(), Refusal> {
        match self {
            Reached::OfTerm(session) => _ = session.try_fire(cut, budget, |_, _| {})?,
            // At the pace of its film, so that both number the links alike.
            Reached::Any(net) => {
                net.fire(cut, Some(&mut |_, _, _| {}), budget)?;
                keep_formulas(net);
            }
        }
        Ok(())
    }
}

/// Up to isomorphism.
impl State for Reached {
    fn fingerprint(&self, budget: &Budget) -> u64 {
        match self {
            Reached::OfTerm(session) => session.net().0.fingerprint(budget),
            Reached::Any(net) => net.fingerprint(budget),
        }
    }

    fn size(&self) -> usize {
        self.graph().size()
    }

    fn is_same(&self, other: &Reached, budget: &Budget) -> Result<bool, Limit> {
        match (self, other) {
            _ if self.size() != other.size() => Ok(false),
            (Reached::OfTerm(a), Reached::OfTerm(b)) => a.net().try_is_isomorphic(b.net(), budget),
            (Reached::Any(a), Reached::Any(b)) => a.is_isomorphic(b, budget),
            _ => Ok(false),
        }
    }
}
