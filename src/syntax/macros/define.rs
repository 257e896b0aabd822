//! Reading one definition of a macro.

use std::sync::Arc;

use super::tokens::Input;
use super::tokens::Symbol::{self, Char, Command, Original};
use super::{Macro, Macros, Meaning, Parameter, xparse};

/// A command that defines another.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Definer {
    /// `\newcommand{\name}[2][default]{body}`
    New,
    /// `\NewDocumentCommand{\name}{o m}{body}`
    Document,
    /// `\def\name#1.#2{body}`
    Def,
    /// `\let\name\other`
    Let,
    /// `\DeclareMathOperator{\name}{word}`
    Operator,
    /// One whose macros are not expanded here. It must still hide an earlier meaning.
    Other,
}

impl Definer {
    pub fn named(command: &str) -> Option<Definer> {
        Some(match command {
            "newcommand" | "renewcommand" | "DeclareRobustCommand" => Definer::New,
            "newrobustcmd" | "renewrobustcmd" | "providecommand" => Definer::New,
            "def" | "gdef" => Definer::Def,
            "let" => Definer::Let,
            "DeclareMathOperator" => Definer::Operator,
            "edef" | "xdef" | "newcommandx" | "renewcommandx" => Definer::Other,
            _ if let Some(verb) = command.strip_suffix("DocumentCommand") => {
                match verb.strip_suffix("Expandable").unwrap_or(verb) {
                    "New" | "Renew" | "Declare" | "Provide" => Definer::Document,
                    _ => return None,
                }
            }
            "DeclarePairedDelimiter" => Definer::Other,
            _ => return None,
        })
    }
}

pub(super) struct Definition {
    pub name: Arc<str>,
    /// An error if its text is broken, so that it has no end.
    pub meaning: Result<Meaning, &'static str>,
}

const UNCLOSED: &str = "its definition is never closed";
const NO_BODY: &str = "its definition has no body";

impl Macros {
    /// Reads what follows the `command` that is this `definer`. `None` if that is no macro's name.
    pub(super) fn definition(
        &self,
        definer: Definer,
        command: &str,
        input: &mut Input,
    ) -> Option<Definition> {
        input.eat('*');
        let is_braced = input.eat('{');
        let Command(name) = input.next_after_spaces()?.symbol else { return None };
        if is_braced && !input.eat('}') {
            return None;
        }
        let meaning = match definer {
            Definer::New => in_latex(input),
            Definer::Document => in_xparse(input),
            Definer::Def => in_tex(input),
            Definer::Let => self.alias(input),
            Definer::Operator => body(input).map(|word| {
                let body = [vec![Command("operatorname".into()), Char('{')], word, vec![Char('}')]];
                without_parameters(body.concat())
            }),
            Definer::Other => {
                while input.eat('{') && input.group('}').is_some() {}
                Ok(Meaning::Unusable(format!("it is defined with `\\{command}`")))
            }
        };
        Some(Definition { name, meaning })
    }

    fn alias(&self, input: &mut Input) -> Result<Meaning, &'static str> {
        input.eat('=');
        Ok(match input.next_after_spaces().ok_or(NO_BODY)?.symbol {
            Command(other) if let Some(meaning) = self.get(&other) => meaning.clone(),
            Command(other) => without_parameters(vec![Original(other)]),
            other => without_parameters(vec![other]),
        })
    }
}

fn without_parameters(body: Vec<Symbol>) -> Meaning {
    Meaning::Macro(Arc::new(Macro { body, ..Macro::default() }))
}

/// `[2][default]{body}`
fn in_latex(input: &mut Input) -> Result<Meaning, &'static str> {
    let mut optional = || input.eat('[').then(|| input.group(']').ok_or(UNCLOSED)).transpose();
    let (count, default) = (optional()?, optional()?);
    let body = body(input)?;
    let count = match count.map(without_spaces).as_deref() {
        None => 0,
        Some([Char(digit)]) if let Some(count) = digit.to_digit(10) => count,
        Some(_) => return Ok(Meaning::Unusable("its number of arguments is not a digit".into())),
    };
    let mut parameters: Vec<Parameter> = (0..count).map(|_| Parameter::Plain).collect();
    if let (Some(first), Some(default)) = (parameters.first_mut(), default) {
        *first = Parameter::Optional(default);
    }
    Ok(with_body(Macro { parameters, ..Macro::default() }, body))
}

/// `{o m}{body}`
fn in_xparse(input: &mut Input) -> Result<Meaning, &'static str> {
    let (specification, body) = (body(input)?, body(input)?);
    Ok(match xparse::parameters(&specification) {
        Ok(parameters) => with_body(Macro { parameters, ..Macro::default() }, body),
        Err(reason) => Meaning::Unusable(reason),
    })
}

fn without_spaces(mut symbols: Vec<Symbol>) -> Vec<Symbol> {
    symbols.retain(|symbol| *symbol != Char(' '));
    symbols
}

/// A group, or one token.
fn body(input: &mut Input) -> Result<Vec<Symbol>, &'static str> {
    match input.next_after_spaces().ok_or(NO_BODY)?.symbol {
        Char('{') => input.group('}').ok_or(UNCLOSED),
        Char('}') => Err(NO_BODY),
        only => Ok(vec![only]),
    }
}

/// `[#1][#2]{body}`
fn in_tex(input: &mut Input) -> Result<Meaning, &'static str> {
    let (pattern, body) = (input.group('{').ok_or(NO_BODY)?, input.group('}').ok_or(UNCLOSED)?);
    // The end of the line after a name is no part of the pattern.
    let pattern = pattern.strip_prefix(&[Char(' ')]).unwrap_or(&pattern);
    let mut stretches = pattern.split(|symbol| *symbol == Char('#'));
    let opening = stretches.next().unwrap_or_default().to_vec();
    let mut parameters = Vec::new();
    for (stretch, number) in stretches.zip('1'..) {
        parameters.push(match stretch.strip_prefix(&[Char(number)]) {
            Some([]) => Parameter::Plain,
            Some(delimiter) => Parameter::Delimited(delimiter.to_vec()),
            None => return Ok(Meaning::Unusable("its parameters are not `#1`, `#2`, …".into())),
        });
    }
    Ok(with_body(Macro { opening, parameters, body: Vec::new() }, body))
}

/// Finds the parameters in a body. `##` is the `#` of a definition inside it.
fn with_body(mut defined: Macro, written: Vec<Symbol>) -> Meaning {
    let mut written = written.into_iter();
    while let Some(symbol) = written.next() {
        if symbol != Char('#') {
            defined.body.push(symbol);
            continue;
        }
        defined.body.push(match written.next() {
            Some(Char('#')) => Char('#'),
            Some(Char(digit))
                if let Some(index) =
                    ('1'..='9').take(defined.parameters.len()).position(|it| it == digit) =>
            {
                Symbol::Parameter(index)
            }
            _ => {
                return Meaning::Unusable(
                    "its body has a `#` that is none of its parameters".into(),
                );
            }
        });
    }
    Meaning::Macro(Arc::new(defined))
}
