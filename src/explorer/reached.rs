//! A net between two moves, and its term if it has one.

use std::sync::Arc;

use super::state::Refusal;
use crate::answers::some_net::SomeNet;
use crate::answers::subject::{Given, Subject};
use crate::net::{Core, Watcher};
use crate::term::Phrase;
use crate::{AnyNet, Budget, Folding, Limit, LinkId, Notation, Session};

/// A larger net is neither quick to lay out nor readable.
pub const MAX_DRAWN_LINKS: usize = 400;

#[derive(Clone, Debug)]
pub struct Reached {
    pub net: SomeNet,
    session: Option<Arc<Session<AnyNet>>>,
}

impl From<Session<AnyNet>> for Reached {
    fn from(session: Session<AnyNet>) -> Reached {
        Reached { net: SomeNet::OfTerm(session.net().clone()), session: Some(session.into()) }
    }
}

impl Reached {
    /// `None` for a structure that is no net, or a sequent that has none.
    pub fn start(subject: &Subject, budget: &Budget) -> Result<Option<Reached>, Limit> {
        Ok(match (&subject.given, subject.translation()) {
            (Given::Term(_) | Given::Net(_), Some(translation)) => {
                Some(Session::by(translation, &subject.term(), budget)?.into())
            }
            (Given::Net(net), None) => Some(Reached::without_a_term(net.clone())),
            _ => None,
        })
    }

    /// Each wire keeps its formula, in all the pictures that it is in.
    pub fn without_a_term(mut net: SomeNet) -> Reached {
        if let SomeNet::Plain(net) = &mut net
            && net.size() <= MAX_DRAWN_LINKS
        {
            net.keep(net.lettering(&net.graph, true));
        }
        Reached { net, session: None }
    }

    pub fn session(&self) -> Option<&Session<AnyNet>> {
        self.session.as_deref()
    }

    /// To ask about. `first` is the subject that it has come from.
    pub fn subject(&self, first: &Subject) -> Subject {
        match self.session() {
            Some(session) => first.with_term(session.term().clone(), session.net().translation()),
            None => self.as_a_net(&Folding::default()),
        }
    }

    /// To ask about its links. It keeps a free variable that has been erased, which its term lacks.
    pub fn as_a_net(&self, folding: &Folding) -> Subject {
        Subject::new(Given::Net(self.net.clone()), &self.text(folding))
    }

    /// The term, or else the net in its notation.
    pub fn text(&self, folding: &Folding) -> Phrase {
        match self.session() {
            Some(session) => folding.phrase(session.term(), Notation::Unicode, None).0,
            None => Notation::Unicode
                .phrase(|out| self.net.without_a_term().into_iter().for_each(|net| net.write(out))),
        }
    }

    /// The term with a redex for each substitution, if it has one.
    pub fn own_reduct(&self, folding: &Folding) -> Option<String> {
        let opened = self.session()?.term();
        let term = Some(opened.with_redexes()).filter(|term| term != opened)?;
        Some(folding.print(&term, Notation::Unicode, None).0)
    }

    /// The net after one of its cuts. It goes at the pace of its film, so that both number the
    /// links alike.
    pub fn after(&self, cut: LinkId, budget: &Budget) -> Result<Reached, Refusal> {
        if let Some(mut session) = self.session().cloned() {
            session.try_fire(cut, budget, |_, _| {})?;
            return Ok(session.into());
        }
        let mut net = self.net.clone();
        net.fire_observed(cut, &mut Watcher(|_: &SomeNet, _, _| {}), budget)?;
        Ok(Reached::without_a_term(net))
    }
}
