//! A net between two moves, and its term if it has one.

use std::sync::Arc;

use super::state::Refusal;
use crate::answers::some_net::SomeNet;
use crate::answers::subject::{Given, Subject};
use crate::net::{Core, Watcher};
use crate::rewrite::paths::State;
use crate::term::{Name, Phrase};
use crate::{AnyNet, Budget, Folding, Limit, LinkId, Notation, Session, Term};

/// A larger net is neither quick to lay out nor readable.
pub const MAX_DRAWN_LINKS: usize = 400;

#[derive(Clone, Debug)]
pub struct Reached {
    pub net: SomeNet,
    session: Option<Arc<Session<AnyNet>>>,
    /// The `?` of each erased variable that was put back when the net was made anew from its term.
    put_back: Arc<[LinkId]>,
}

impl From<Session<AnyNet>> for Reached {
    fn from(session: Session<AnyNet>) -> Reached {
        Reached::of(session, Arc::default())
    }
}

impl Reached {
    /// `None` for a structure that is no net, or a sequent that has none.
    pub fn start(subject: &Subject, budget: &Budget) -> Result<Option<Reached>, Limit> {
        Ok(match (&subject.given, subject.translation()) {
            (Given::Term(entry), Some(translation)) => {
                Some(Session::by(translation, &entry.term, budget)?.into())
            }
            (Given::Net(SomeNet::OfTerm(net)), _) => {
                Some(Reached::anew(&net.read_back(), net, budget)?)
            }
            (Given::Net(net), _) => Some(Reached::without_a_term(net.clone())),
            _ => None,
        })
    }

    pub fn of(session: Session<AnyNet>, put_back: Arc<[LinkId]>) -> Reached {
        let net = SomeNet::OfTerm(session.net().clone());
        Reached { net, session: Some(session.into()), put_back }
    }

    /// The net of `term`, with the translation and the conclusions of `like`. Moves name its links,
    /// whose numbers must not depend on an engine or on a file.
    pub fn anew(term: &Term, like: &AnyNet, budget: &Budget) -> Result<Reached, Limit> {
        let mut session = Session::by(like.translation(), term, budget)?;
        let put_back = session.weaken(&free(like));
        Ok(Reached::of(session, put_back.into()))
    }

    /// For a session that has come of this one by a step.
    pub fn followed_by(&self, session: Session<AnyNet>) -> Reached {
        Reached::of(session, self.put_back.clone())
    }

    /// False too if `budget` does not suffice to tell.
    pub fn has_the_net_of(&self, other: &Reached, budget: &Budget) -> bool {
        self.net.size() == other.net.size() && self.net.is_same(&other.net, budget) == Ok(true)
    }

    /// The number that a move has for a cut. Saved links do not count what was put back.
    pub fn number_of(&self, cut: LinkId) -> u32 {
        cut.number() - self.put_back.iter().filter(|it| it.number() < cut.number()).count() as u32
    }

    /// Each wire keeps its formula, in all the pictures that it is in.
    pub fn without_a_term(mut net: SomeNet) -> Reached {
        if let SomeNet::Plain(net) = &mut net
            && net.size() <= MAX_DRAWN_LINKS
        {
            net.keep(net.lettering(&net.graph, true));
        }
        Reached { net, session: None, put_back: Arc::default() }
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
            return Ok(self.followed_by(session));
        }
        let mut net = self.net.clone();
        net.fire_observed(cut, &mut Watcher(|_: &SomeNet, _, _| {}), budget)?;
        Ok(Reached::without_a_term(net))
    }
}

/// Its free variables, also those that it has erased.
pub fn free(net: &AnyNet) -> Vec<Name> {
    net.graph().free().map(|(name, _)| name.clone()).collect()
}
