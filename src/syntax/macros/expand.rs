//! Expanding the macros of a source, and taking in those that it defines.

use std::ops::Range;

use super::define::{Definer, Definition};
use super::expansion::Expansion;
use super::tokens::Symbol::{self, Char, Command};
use super::tokens::{self, Input, Origin, Token};
use super::{Drawn, Macro, Macros, Meaning, Parameter, xparse};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::syntax::limits::MAX_SOURCE_BYTES;
use crate::syntax::{lex, markup};

/// The tokens that expansion may make: for any source, for each of its bytes, and at most.
const TOKENS: u64 = 4_000_000;
const TOKENS_PER_BYTE: u64 = 64;
const MAX_TOKENS: u64 = 100_000_000;
/// The tokens that may wait to be read.
const MAX_PENDING: usize = 4_000_000;

struct Expander<'s, 'm> {
    text: &'s str,
    input: Input<'s>,
    macros: &'m mut Macros,
    drawn: Drawn,
    out: Expansion<'s>,
    budget: Budget,
}

type Expanded<T> = Result<T, Diagnostic>;

impl Macros {
    /// `text` without its definitions, and with each macro expanded. `None` if it has neither.
    /// A macro that is `drawn` stays as it is.
    pub fn expand<'s>(&mut self, text: &'s str, drawn: Drawn) -> Expanded<Option<Expansion<'s>>> {
        let work = (TOKENS + TOKENS_PER_BYTE * text.len() as u64).min(MAX_TOKENS);
        let budget = Budget::unlimited().with_work(work).with_size(MAX_PENDING);
        let (input, out) = (Input::new(text), Expansion::of(text));
        let mut expander = Expander { text, input, macros: self, drawn, out, budget };
        let mut copied = 0;
        while let Some(start) = expander.find_macro() {
            expander.out.copy(copied..start);
            expander.expand_from(start)?;
            copied = expander.input.at;
        }
        if copied == 0 {
            return Ok(None);
        }
        expander.out.copy(copied..text.len());
        Ok(Some(expander.out))
    }
}

impl Expander<'_, '_> {
    /// What a command expands to, if it does.
    fn meaning(&self, name: &str) -> Option<&Meaning> {
        let meaning = self.macros.get(name)?;
        let is_drawn = match meaning {
            Meaning::Macro(defined) if !defined.parameters.is_empty() => false,
            Meaning::Macro(defined) => (self.drawn)(name, &|| Some(in_latex(&defined.body))),
            Meaning::Unusable(_) => (self.drawn)(name, &|| None),
        };
        (!is_drawn).then_some(meaning)
    }

    /// Goes to the next use or definition of a macro that is in no comment.
    fn find_macro(&mut self) -> Option<usize> {
        loop {
            self.input.at +=
                self.input.rest().find(|c| c == '\\' || lex::COMMENT_STARTS.contains(&c))?;
            let rest = self.input.rest();
            let Some(name) = tokens::command(rest) else {
                self.input.at += lex::comment_in_latex(rest).unwrap_or(1);
                continue;
            };
            // `\def x. x` is an abstraction.
            let has_a_name = rest[1 + name.len()..].trim_start().starts_with(['\\', '{', '*']);
            if self.meaning(name).is_some() || Definer::named(name).is_some() && has_a_name {
                return Some(self.input.at);
            }
            self.input.at += 1 + name.len();
        }
    }

    /// Expands the command at `start`, until nothing is pending.
    fn expand_from(&mut self, start: usize) -> Expanded<()> {
        let written_before = self.out.text.len();
        self.input.pending = Vec::from_iter(self.input.next());
        let mut has_expanded = false;
        while let Some(token) = self.input.pending.pop() {
            match &token.symbol {
                Command(name) if let Some(meaning) = self.meaning(name).cloned() => {
                    self.replace(name, &token.origin, &meaning)?;
                    has_expanded = true;
                }
                Command(name) if let Some(definer) = Definer::named(name) => {
                    self.define(definer, name, &token.origin)?;
                }
                Command(name) if let Some(branches) = xparse::branches(name) => {
                    self.branch(branches, name, &token.origin)?;
                }
                _ => self.out.push(&token)?,
            }
        }
        if has_expanded {
            self.out.note_use(start..self.end_of_read(), written_before);
        }
        Ok(())
    }

    /// Where the text that has been read ends, but for the spaces after it.
    fn end_of_read(&self) -> usize {
        self.text[..self.input.at].trim_end().len()
    }

    fn define(&mut self, definer: Definer, command: &str, origin: &Origin) -> Expanded<()> {
        let error = |message: String| {
            Diagnostic::at(self.text, origin.span.clone(), message)
                .with_hint("write `\\newcommand{\\name}[2]{… #1 … #2}` or `\\def\\name#1#2{…}`")
        };
        let Definition { name, meaning } = self
            .macros
            .definition(definer, command, &mut self.input)
            .ok_or_else(|| error(format!("`\\{command}` needs the name of a macro")))?;
        let meaning = meaning.map_err(|fault| error(format!("`\\{name}` is broken: {fault}")))?;
        if !self.macros.is_left_alone(&name, command) {
            self.macros.set(name, meaning);
        }
        Ok(())
    }

    /// Takes the arguments of a macro, and puts its body back in their place.
    fn replace(&mut self, name: &str, origin: &Origin, meaning: &Meaning) -> Expanded<()> {
        let defined = match meaning {
            Meaning::Macro(defined) => defined,
            Meaning::Unusable(reason) => {
                let error = self.error(name, origin, &format!("cannot be expanded: {reason}"));
                return Err(error.with_hint("define it again, with `\\newcommand` or `\\def`"));
            }
        };
        let mut span = origin.span.clone();
        let arguments = self.arguments(defined, &mut span);
        let arguments = arguments.map_err(|problem| self.error(name, origin, &problem))?;
        let used = Origin { span, is_use: true };
        let size = |symbol: &Symbol| match symbol {
            Symbol::Parameter(index) => arguments[*index].len(),
            _ => 1,
        };
        let made = defined.body.iter().map(size).fold(0, usize::saturating_add);
        let taken: usize = arguments.iter().map(Vec::len).sum();
        self.make_room(made, taken + defined.body.len(), name, origin)?;

        let mut tokens = instance(&defined.body, &arguments, &used);
        // In `\mathsf\name`, the whole body is the argument.
        if self.out.last_command().is_some_and(markup::takes_a_name) {
            tokens.insert(0, token(Char('{'), &used));
            tokens.push(token(Char('}'), &used));
        }
        self.put_back(tokens);
        Ok(())
    }

    /// Takes the arguments of a test, and puts back the branch that it chooses.
    fn branch(&mut self, branches: &[bool], name: &str, origin: &Origin) -> Expanded<()> {
        let parameters = (0..=branches.len()).map(|_| Parameter::Plain).collect();
        let arguments = self
            .arguments(&Macro { parameters, ..Macro::default() }, &mut origin.span.clone())
            .map_err(|problem| self.error(name, origin, &problem))?;
        self.make_room(0, arguments.iter().map(Vec::len).sum(), name, origin)?;
        let is_left_out = matches!(&arguments[0][..], [Token { symbol: Symbol::NoValue, .. }]);
        let chosen = branches.iter().position(|&is_for_none| is_for_none == is_left_out);
        let body = Vec::from_iter(chosen.map(|index| Symbol::Parameter(index + 1)));
        self.put_back(instance(&body, &arguments, origin));
        Ok(())
    }

    /// For the tokens that a use makes, and those that it has read.
    fn make_room(&self, made: usize, read: usize, name: &str, origin: &Origin) -> Expanded<()> {
        let has_room = self.budget.spend(made.saturating_add(read + 1)).is_ok()
            && self.budget.fits(made.saturating_add(self.input.pending.len())).is_ok()
            && self.out.text.len() <= MAX_SOURCE_BYTES;
        if has_room {
            return Ok(());
        }
        let problem = "does not finish expanding: it loops, or grows past the limit on a source";
        Err(self.error(name, origin, problem).with_hint("a macro cannot be recursive"))
    }

    fn put_back(&mut self, tokens: Vec<Token>) {
        if let Some(following) = self.input.pending.last_mut() {
            following.is_apart = true;
        }
        self.input.pending.extend(tokens.into_iter().rev());
    }

    /// An error at the use of the macro `name`, or of the one that has led to it.
    fn error(&self, name: &str, origin: &Origin, problem: &str) -> Diagnostic {
        let subject = match tokens::command(&self.text[origin.span.start..]) {
            Some(outer) if outer != name => {
                format!("the macro `\\{name}`, which `\\{outer}` uses,")
            }
            _ => format!("the macro `\\{name}`"),
        };
        Diagnostic::at(self.text, origin.span.clone(), format!("{subject} {problem}"))
    }

    /// The arguments of a use, whose `span` grows to hold them; or what is wrong with it.
    fn arguments(
        &mut self,
        defined: &Macro,
        span: &mut Range<usize>,
    ) -> Result<Vec<Vec<Token>>, String> {
        let used = Origin { span: span.clone(), is_use: true };
        let mut cover = |tokens: &[Token]| {
            span.end = tokens.iter().map(|token| token.origin.span.end).fold(span.end, usize::max);
        };
        for expected in &defined.opening {
            let found = self.input.next().filter(|token| token.symbol == *expected);
            cover(&[found
                .ok_or_else(|| format!("must be followed by `{}`", spelt(&defined.opening)))?]);
        }
        let mut arguments = Vec::new();
        for (parameter, number) in defined.parameters.iter().zip(1..) {
            let unended = |end: &str| format!("has no {end} at the end of its argument {number}");
            let (argument, end) = match parameter {
                Parameter::Plain if self.input.eat('{') => {
                    self.input.until(&[Char('}')]).ok_or_else(|| unended("`}`"))?
                }
                Parameter::Plain => {
                    let count = defined.parameters.len();
                    let missing =
                        || format!("lacks argument {number} of the {count} that it takes");
                    (vec![self.single_argument().ok_or_else(missing)?], Vec::new())
                }
                Parameter::Optional(_) if self.input.eat('[') => {
                    self.input.until(&[Char(']')]).ok_or_else(|| unended("`]`"))?
                }
                Parameter::Optional(default) => (instance(default, &[], &used), Vec::new()),
                Parameter::Delimited(delimiter) => {
                    let end = format!("`{}`", spelt(delimiter));
                    self.input.until(delimiter).ok_or_else(|| unended(&end))?
                }
            };
            cover(&argument);
            cover(&end);
            arguments.push(argument);
        }
        Ok(arguments)
    }

    /// An argument without braces. It cannot end the formula, or start the next statement.
    fn single_argument(&mut self) -> Option<Token> {
        let token = self.input.next_after_spaces()?;
        let ends_formula = match &token.symbol {
            Char(c) => matches!(c, '}' | '$'),
            Command(name) => matches!(&**name, ")" | "]"),
            _ => false,
        };
        let Origin { span, is_use } = &token.origin;
        let is_at_margin = !is_use && self.text[..span.start].ends_with('\n');
        (!ends_formula && !is_at_margin).then_some(token)
    }
}

fn token(symbol: Symbol, origin: &Origin) -> Token {
    Token { symbol, origin: origin.clone(), is_apart: false }
}

/// A body, with the arguments in the places of its parameters.
fn instance(body: &[Symbol], arguments: &[Vec<Token>], used: &Origin) -> Vec<Token> {
    let (mut tokens, mut is_apart) = (Vec::new(), true);
    for symbol in body {
        let start = tokens.len();
        let is_parameter = matches!(symbol, Symbol::Parameter(_));
        match symbol {
            Symbol::Parameter(index) => tokens.extend_from_slice(&arguments[*index]),
            _ => tokens.push(token(symbol.clone(), used)),
        }
        if let Some(first) = tokens.get_mut(start) {
            first.is_apart = is_apart || is_parameter;
        }
        is_apart = is_parameter;
    }
    tokens
}

fn spelt(symbols: &[Symbol]) -> String {
    symbols.iter().map(Symbol::to_string).collect()
}

/// The same with a space after each command, so that it takes in no letter.
fn in_latex(symbols: &[Symbol]) -> String {
    let spaced = |symbol: &Symbol| match symbol {
        Char(c) => c.to_string(),
        command => format!("{command} "),
    };
    symbols.iter().map(spaced).collect()
}
