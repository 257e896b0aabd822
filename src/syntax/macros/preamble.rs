//! The macros of a preamble, a package or a whole paper. All else in it is passed over.
//!
//! Nothing is run, so no condition is decided. A definition under a condition or in a group is
//! *doubtful*: it counts only if no other is sure, and if the doubtful ones agree.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::define::{Definer, Definition};
use super::tokens::Input;
use super::tokens::Symbol::{Char, Command};
use super::{Macros, Meaning};
use crate::diagnostic::Diagnostic;

/// The environments whose text is not LaTeX.
const VERBATIM: [&str; 6] =
    ["verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment"];
/// Each costs a search to the end of the file.
const MAX_BROKEN: usize = 100;

struct Preamble<'s> {
    input: Input<'s>,
    /// The braces and environments, and the conditions, that are open.
    groups: usize,
    conditions: usize,
    /// The names that this text defines, and whether each is sure.
    is_sure: FxHashMap<Arc<str>, bool>,
    broken: usize,
    taken: Vec<Taken>,
}

/// A definition that has given a macro its meaning, for a while at least.
pub(super) struct Taken {
    pub name: Arc<str>,
    pub span: Range<usize>,
    pub is_sure: bool,
}

impl Macros {
    /// Takes in the macros of `text`, and counts them.
    pub fn read_preamble(&mut self, text: &str) -> Result<usize, Diagnostic> {
        Ok(self.take_in(text)?.iter().map(|taken| &taken.name).collect::<FxHashSet<_>>().len())
    }

    pub(super) fn take_in(&mut self, text: &str) -> Result<Vec<Taken>, Diagnostic> {
        let (input, (groups, conditions, is_sure, broken, taken)) =
            (Input::new(text), Default::default());
        let mut preamble = Preamble { input, groups, conditions, is_sure, broken, taken };
        while let Some(token) = preamble.input.next() {
            match &token.symbol {
                Char('{') => preamble.groups += 1,
                Char('}') => preamble.groups = preamble.groups.saturating_sub(1),
                Command(name) if let Some(definer) = Definer::named(name) => {
                    preamble.define(definer, name, token.origin.span.start, self);
                }
                Command(name) => preamble.pass_over(name),
                _ => {}
            }
            if preamble.broken > MAX_BROKEN {
                let message = format!("over {MAX_BROKEN} definitions up to here are never closed");
                return Err(Diagnostic::at(text, token.origin.span, message));
            }
        }
        Ok(preamble.taken)
    }
}

impl<'s> Preamble<'s> {
    fn is_at_top(&self) -> bool {
        self.groups == 0 && self.conditions == 0
    }

    fn define(&mut self, definer: Definer, command: &str, begins: usize, macros: &mut Macros) {
        let start = self.input.at;
        let Some(Definition { name, meaning }) =
            macros.definition(definer, command, &mut self.input)
        else {
            self.input.at = start;
            return;
        };
        let meaning = meaning.unwrap_or_else(|fault| {
            self.broken += usize::from(self.input.rest().is_empty());
            self.input.at = start;
            Meaning::Unusable(fault.into())
        });
        let is_sure = self.is_at_top();
        let meaning = match (macros.get(&name), self.is_sure.get(&name)) {
            _ if macros.is_left_alone(&name, command) => return,
            _ if is_sure => meaning,
            (None, _) => meaning,
            (Some(old), Some(false)) if *old != meaning => Meaning::Unusable(
                "it has several definitions, each under a condition or in a group".into(),
            ),
            (Some(_), _) => return,
        };
        self.is_sure.insert(name.clone(), is_sure);
        self.taken.push(Taken { name: name.clone(), span: begins..self.input.at, is_sure });
        macros.set(name, meaning);
    }

    fn pass_over(&mut self, command: &str) {
        match command {
            "begin" => match self.environment() {
                "document" => {}
                name if VERBATIM.contains(&name) => self.skip_past(&format!("\\end{{{name}}}")),
                _ => self.groups += 1,
            },
            "end" if self.environment() == "document" => self.skip_the_rest(),
            "endinput" if self.is_at_top() => self.skip_the_rest(),
            "begingroup" => self.groups += 1,
            "end" | "endgroup" => self.groups = self.groups.saturating_sub(1),
            "verb" | "lstinline" => {
                self.input.eat('*');
                let fence = self.input.rest().chars().next().filter(|c| !"[{".contains(*c));
                if let Some(fence) = fence.map(String::from) {
                    self.skip_past(&fence);
                    self.skip_past(&fence);
                }
            }
            // A `%` in an address starts no comment.
            "url" | "href" => self.skip_past("}"),
            "newif" => _ = self.input.next_after_spaces(),
            "iffalse" => self.skip_branch(),
            "fi" => self.conditions = self.conditions.saturating_sub(1),
            _ if self.starts_condition(command) => self.conditions += 1,
            _ => {}
        }
    }

    /// `\iff` is an arrow, and `\ifthenelse{…}` and its like have their branches in braces.
    fn starts_condition(&self, command: &str) -> bool {
        let takes_braces = self.input.rest().trim_start().starts_with('{');
        command.starts_with("if") && command != "iff" && !takes_braces
    }

    /// Goes to the `\else` or the `\fi` of a condition that fails.
    fn skip_branch(&mut self) {
        let mut inner = 0;
        while let Some(token) = self.input.next() {
            let Command(command) = token.symbol else { continue };
            match &*command {
                "fi" if inner == 0 => return,
                "else" if inner == 0 => return self.conditions += 1,
                "fi" => inner -= 1,
                _ if self.starts_condition(&command) => inner += 1,
                _ => {}
            }
        }
    }

    /// Takes the name after `\begin` or `\end`.
    fn environment(&mut self) -> &'s str {
        let Some(rest) = self.input.rest().strip_prefix('{') else { return "" };
        let name = &rest[..rest.find(['}', '{', '\n']).unwrap_or(0)];
        if rest[name.len()..].starts_with('}') {
            self.input.at += name.len() + "{}".len();
        }
        name
    }

    fn skip_past(&mut self, end: &str) {
        let rest = self.input.rest();
        self.input.at += rest.find(end).map_or(rest.len(), |at| at + end.len());
    }

    fn skip_the_rest(&mut self) {
        self.input.at += self.input.rest().len();
    }
}
