//! A term, a net or a sequent, as a question is given it.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use super::note::Note;
use super::some_net::{SomeCycle, SomeNet};
use super::wording::{MAX_UNFINISHED_TERM, plural};
use crate::advice::{Advice, sentence};
use crate::logic::{self, More, Proof, ProofError, Refutation, Sequent, Structure};
use crate::semantics::NetSemantics;
use crate::term::symbol::in_ascii;
use crate::{AnyNet, Budget, Entry, Limit, Notation, Term, Translation};

/// One thing to ask about: a term, a structure or a net of a sequent, from a [`Source`](super::Source).
#[derive(Debug)]
pub struct Subject {
    pub(crate) given: Given,
    /// Its text, or where it came from. A term has that in its entry.
    pub(super) title: String,
    pub(super) translation: Option<Translation>,
    pub(super) is_stored: bool,
    /// The cuts against an axiom that were removed from a stored net.
    pub(super) axiom_cuts: usize,
    /// If it is a net of a sequent, which one.
    pub(crate) listed: Option<Listed>,
    /// The bytes of its statement, if it comes from a source text that may have others.
    pub(crate) span: Range<usize>,
    /// If it is the net of the proof that a search has found, that proof. Another one could be hard
    /// to find without mix.
    pub(super) found: Option<Box<Proof>>,
}

#[derive(Debug)]
pub(crate) enum Given {
    Term(Entry),
    Net(SomeNet),
    /// Only `check` takes this.
    Cyclic(SomeCycle),
    Pending(Pending),
    /// It has no net: there are additives, or the proof is too large.
    Proved(Sequent, Result<Proof, ProofError>),
    Unproved(Refutation),
    /// The criterion, or the search for more nets of a sequent, has reached a limit.
    Stopped(Limit),
}

/// A sequent that is searched when the first question comes, with the budget of that question.
#[derive(Debug)]
pub(crate) struct Pending {
    pub sequent: Sequent,
    /// Whether a list of its nets was wanted, and has reached a limit before the first.
    pub was_stopped: bool,
    pub settled: OnceLock<Box<Subject>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Listed {
    /// From 1.
    pub number: usize,
    /// For the last net of the list, whether the sequent has more.
    pub more: More,
}

impl Given {
    pub(super) fn checked(structure: Structure, budget: &Budget) -> Given {
        match structure.check(budget) {
            Ok(Ok(net)) => Given::Net(SomeNet::Plain(net)),
            Ok(Err(cycle)) => Given::Cyclic(SomeCycle::Plain(cycle)),
            Err(limit) => Given::Stopped(limit),
        }
    }
}

impl Subject {
    pub(crate) fn new(given: Given, title: &str) -> Subject {
        let translation = match &given {
            Given::Net(net) => net.of_term().map(AnyNet::translation),
            _ => None,
        };
        let title = title.into();
        Subject {
            given,
            title,
            translation,
            is_stored: false,
            axiom_cuts: 0,
            listed: None,
            span: 0..0,
            found: None,
        }
    }

    pub(super) fn of(entry: Entry, translation: Translation) -> Subject {
        Subject { translation: Some(translation), ..Subject::new(Given::Term(entry), "") }
    }

    /// Another term, which is shown with the names that this one is.
    pub(crate) fn with_term(&self, term: Term, translation: Translation) -> Subject {
        let prelude = self.entry().map(|entry| entry.prelude.clone()).unwrap_or_default();
        let text = term.to_string();
        let (reading_was_chosen, kept_whole, span) = Default::default();
        Subject::of(
            Entry { term, text, prelude, reading_was_chosen, kept_whole, span },
            translation,
        )
    }

    /// Refuses a structure that is not a net, and says if a net is not quite as it was stored.
    pub fn admit(&self) -> Result<Option<Note>, Note> {
        if let Given::Cyclic(cycle) = &self.given {
            let title = match self.translation {
                Some(_) => self.title.clone(),
                None => format!("`{}`", self.title(Notation::Unicode, 60)),
            };
            let message = format!("{title} is not a net: {cycle}");
            return Err(Note::advising(message, sentence![Advice::Check, " shows the cycle"]));
        }
        Ok(self.axiom_cuts_removed().map(|text| Note::new(format!("{}: {text}", self.title))))
    }

    pub(super) fn axiom_cuts_removed(&self) -> Option<String> {
        let cuts = (self.axiom_cuts > 0).then(|| plural(self.axiom_cuts, "cut"))?;
        Some(format!("the axiom rule has removed {cuts} against an axiom, which counts as no step"))
    }

    /// Refuses what is no term, nor the net of one, since `what` needs that.
    pub fn admit_term(&self, what: &str) -> Result<(), Note> {
        if self.translation().is_some() {
            return Ok(());
        }
        let title = self.title(Notation::Unicode, 60);
        Err(Note::advising(
            format!("{what} needs a term, and `{title}` is none"),
            sentence![Advice::AnyNet, " take any proof net"],
        ))
    }

    /// Refuses a sequent with additives, for a question that needs links.
    pub(crate) fn admit_links(&self) -> Result<(), Note> {
        if !self.has_additives() {
            return Ok(());
        }
        let title = self.title(Notation::Unicode, 60);
        Err(Note::advising(
            format!("`{title}` has no net, since additives have no links"),
            sentence![Advice::Prove, " gives its sequent proof"],
        ))
    }

    /// How it was written, on one line of at most `width` characters, or where it came from.
    pub fn title(&self, notation: Notation, width: usize) -> String {
        let text = self.entry().map_or(&self.title, |entry| &entry.text);
        let mut title = match self.is_stored {
            true => text.clone(),
            false => text.split_whitespace().take(width).collect::<Vec<_>>().join(" "),
        };
        if notation == Notation::Ascii {
            // Any other symbol may be a part of a name, or have two meanings.
            title = title.replace('𝜆', "λ");
            for symbol in "λ←→⟨⟩⊗⅋⊕⊤⊸⊢".chars() {
                title = title.replace(symbol, in_ascii(symbol).unwrap_or_default());
            }
        }
        notation.elide(&title, width).replace(char::is_control, " ")
    }

    /// The `input` of a JSON answer: what was read, as text that reads back, unless it is too
    /// large. Wires that run in a circle have no text, unless they were typed.
    pub(super) fn input(&self, notation: Notation) -> Option<String> {
        match &self.given {
            Given::Net(SomeNet::Plain(net)) => Some(net.print(Notation::Ascii)),
            Given::Cyclic(SomeCycle::Plain(cycle)) => cycle.structure.as_written().map(Into::into),
            Given::Pending(_) | Given::Proved(..) | Given::Unproved(_) => {
                Some(self.sequent()?.print(Notation::Ascii))
            }
            Given::Cyclic(_) | Given::Stopped(_) => None,
            // A term has a node or more for every four links.
            Given::Net(SomeNet::OfTerm(net)) if net.size() > 4 * MAX_UNFINISHED_TERM => None,
            Given::Net(_) | Given::Term(_) => {
                let term = self.term();
                (term.size() <= MAX_UNFINISHED_TERM).then(|| term.text(notation))
            }
        }
    }

    /// The translation that its net is in; `None` if that is not the net of a term.
    pub fn translation(&self) -> Option<Translation> {
        self.translation
    }

    /// Whether it comes from a stored file, which holds nothing else.
    pub fn is_stored(&self) -> bool {
        self.is_stored
    }

    /// The sequent, if it is not a term's.
    pub(crate) fn sequent(&self) -> Option<&Sequent> {
        match &self.given {
            Given::Net(SomeNet::Plain(net)) => Some(net.sequent()),
            Given::Cyclic(SomeCycle::Plain(cycle)) => Some(cycle.structure.sequent()),
            Given::Pending(Pending { sequent, .. })
            | Given::Proved(sequent, _)
            | Given::Unproved(Refutation { sequent, .. }) => Some(sequent),
            _ => None,
        }
    }

    /// Whether it was given as a sequent: it is one of its nets, or stands for the sequent itself.
    pub fn is_of_a_sequent(&self) -> bool {
        self.provable().is_some()
    }

    /// Whether it is a sequent or a proof with an additive, and so has no net.
    pub fn has_additives(&self) -> bool {
        !matches!(self.given, Given::Net(_)) && self.sequent().is_some_and(Sequent::has_additives)
    }

    /// For a sequent, whether it is provable, if that is known.
    pub(super) fn provable(&self) -> Option<Option<bool>> {
        match &self.given {
            Given::Pending(_) => Some(None),
            Given::Proved(_, Ok(proof)) if proof.open_leaves() > 0 || proof.uses_mix() => {
                Some(None)
            }
            Given::Proved(..) => Some(Some(true)),
            Given::Unproved(_) => Some(Some(false)),
            _ => self.listed.map(|_| Some(true)),
        }
    }

    /// The term as it was read; `None` for a structure.
    pub fn entry(&self) -> Option<&Entry> {
        if let Given::Term(entry) = &self.given { Some(entry) } else { None }
    }

    /// For a subject that has been admitted.
    pub(crate) fn net(&self, budget: &Budget) -> Result<Cow<'_, SomeNet>, Limit> {
        match &self.given {
            Given::Net(net) => Ok(Cow::Borrowed(net)),
            _ => Ok(Cow::Owned(SomeNet::OfTerm(self.net_of_term(budget)?))),
        }
    }

    /// Its net, unless that is a term's.
    pub(super) fn without_a_term(&self) -> Option<&logic::Net> {
        if let Given::Net(net) = &self.given { net.without_a_term() } else { None }
    }

    /// For one that has been admitted as a term.
    pub(crate) fn term(&self) -> Term {
        match &self.given {
            Given::Term(entry) => entry.term.clone(),
            Given::Net(SomeNet::OfTerm(net)) => net.read_back(),
            _ => unreachable!("the question has admitted its subject"),
        }
    }

    pub(super) fn net_of_term(&self, budget: &Budget) -> Result<AnyNet, Limit> {
        match &self.given {
            Given::Net(SomeNet::OfTerm(net)) => Ok(net.clone()),
            _ => AnyNet::translate(&self.term(), self.translation.unwrap_or_default(), budget),
        }
    }
}

/// Refuses a net with a subnet.
pub fn semantics_of(net: &logic::Net) -> Result<NetSemantics<'_>, Note> {
    NetSemantics::of(net).map_err(|undefined| {
        let hint = "a line such as `π = <a^, a>`, above the net, defines the subnet `π`";
        Note::hinted(undefined.to_string(), hint)
    })
}

/// The title of one of `count` nets.
pub fn numbered(title: &str, index: usize, count: usize) -> String {
    if count == 1 { title.into() } else { format!("net {} of {title}", index + 1) }
}
