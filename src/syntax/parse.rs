//! Tokens to statements. Names are still words here: `resolve` gives them their meaning.

use super::lex::{Kind, Layout, Token, tokens};
use super::{Diagnostic, FIXED_POINT, MAX_NESTING, MAX_TERM_SIZE};
use crate::stack::deep;

/// An index into [`Tree::expressions`].
pub(super) type Id = u32;

#[derive(Clone, Copy)]
pub(super) enum Expression {
    Word(Token),
    /// Parentheses around a word or a substitution, which may turn out to be several letters.
    Group(Id),
    Lam(Token, Id),
    App(Id, Id),
    /// `Sub(x, t, u)` is `t[x←u]`.
    Sub(Token, Id, Id),
    /// `Let(x, t, u)` is `let x = u in t`.
    Let(Token, Id, Id),
}

/// A definition, or a term to run.
pub(super) struct Statement {
    pub defines: Option<Token>,
    pub first: Token,
    pub last: Token,
    pub body: Id,
}

#[derive(Default)]
pub(super) struct Tree {
    pub statements: Vec<Statement>,
    pub expressions: Vec<Expression>,
}

pub(super) fn parse(text: &str) -> Result<Tree, Diagnostic> {
    let tokens = tokens(text)?;
    let mut parser =
        Parser { text, tokens, at: 0, tree: Tree::default(), open: Vec::new(), nesting: 0 };
    loop {
        while parser.eat(Kind::Semicolon) {}
        if parser.peek().kind == Kind::End {
            return Ok(parser.tree);
        }
        parser.statement()?;
    }
}

struct Parser<'s> {
    text: &'s str,
    tokens: Vec<Token>,
    at: usize,
    tree: Tree,
    /// The `(`, `[` and `let` that wait for their `)`, `]` and `in`. While there is one, the
    /// statement is not complete and a new line does not end it.
    open: Vec<Token>,
    nesting: usize,
}

type Parsed<T> = Result<T, Diagnostic>;

impl Parser<'_> {
    fn statement(&mut self) -> Parsed<()> {
        let first = self.peek();
        if self.at_binding(0) {
            let definition = self.binding()?;
            self.tree.statements.push(definition);
        } else {
            let body = if self.eat(Kind::Let) {
                let bindings = self.bindings()?;
                if self.peek().kind != Kind::In {
                    self.tree.statements.extend(bindings);
                    return self.end_of_statement();
                }
                self.let_body(&bindings)?
            } else {
                self.term()?
            };
            let last = self.tokens[self.at - 1];
            self.tree.statements.push(Statement { defines: None, first, last, body });
        }
        self.end_of_statement()
    }

    fn end_of_statement(&self) -> Parsed<()> {
        let next = self.peek();
        let on_new_line =
            next.layout == Layout::Margin && !matches!(next.kind, Kind::In | Kind::Close);
        if on_new_line || next.kind == Kind::Semicolon { Ok(()) } else { Err(self.unexpected()) }
    }

    /// `name = term`
    fn binding(&mut self) -> Parsed<Statement> {
        let name = self.name("`let` needs a name")?;
        if !self.eat(Kind::Equals) {
            return Err(if &self.text[name.span()] == "rec" {
                self.error(name, "a definition cannot be recursive", FIXED_POINT)
            } else {
                self.error(
                    self.peek(),
                    "expected `=`",
                    "parameters go on the right: `let f = \\x. t`",
                )
            });
        }
        let body = self.term()?;
        Ok(Statement { defines: Some(name), first: name, last: self.tokens[self.at - 1], body })
    }

    /// What follows `let`: bindings parted by `;`, or each on an indented line.
    fn bindings(&mut self) -> Parsed<Vec<Statement>> {
        let mut bindings = vec![self.binding()?];
        loop {
            if self.peek().kind == Kind::Semicolon
                && (self.at_binding(1) || self.kind(1) == Kind::In)
            {
                self.at += 1;
            } else if self.peek().layout != Layout::Indented {
                return Ok(bindings);
            }
            if !self.at_binding(0) {
                return Ok(bindings);
            }
            bindings.push(self.binding()?);
        }
    }

    /// `in term`
    fn let_body(&mut self, bindings: &[Statement]) -> Parsed<Id> {
        self.at += 1;
        let body = self.term()?;
        bindings.iter().rev().try_fold(body, |body, binding| {
            self.add(Expression::Let(binding.first, body, binding.body))
        })
    }

    /// One operand or more. An abstraction or a `let` takes all that follows it.
    fn term(&mut self) -> Parsed<Id> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(self.past_limit(format!("{MAX_NESTING} levels of nesting")));
        }
        let mut term = deep(|| self.operand())?;
        while self.at_operand() {
            let argument = deep(|| self.operand())?;
            term = self.add(Expression::App(term, argument))?;
        }
        self.nesting -= 1;
        Ok(term)
    }

    fn at_operand(&self) -> bool {
        let next = self.peek();
        matches!(next.kind, Kind::Name | Kind::Open | Kind::Lambda | Kind::Let)
            && self.continues()
            && (next.layout == Layout::Inside || !self.at_binding(0))
    }

    /// Whether the next token belongs to the statement, if that could also end here.
    fn continues(&self) -> bool {
        self.peek().layout != Layout::Margin || !self.open.is_empty()
    }

    fn operand(&mut self) -> Parsed<Id> {
        let first = self.peek();
        let mut operand = match first.kind {
            Kind::Lambda => return self.abstraction(),
            Kind::Let => {
                let bindings = self.enclosed(Kind::In, Self::bindings)?;
                return self.let_body(&bindings);
            }
            Kind::Name if first.layout == Layout::Inside || !self.at_binding(0) => {
                self.at += 1;
                self.add(Expression::Word(first))?
            }
            Kind::Open => {
                let inner = self.enclosed(Kind::Close, Self::term)?;
                self.at += 1;
                match self.tree.expressions[inner as usize] {
                    Expression::Word(_) | Expression::Sub(..) => {
                        self.add(Expression::Group(inner))?
                    }
                    _ => inner,
                }
            }
            _ => return Err(self.missing_term()),
        };
        while self.peek().kind == Kind::OpenBracket && self.continues() {
            let (name, argument) = self.enclosed(Kind::CloseBracket, Self::substitution)?;
            self.at += 1;
            operand = self.add(Expression::Sub(name, operand, argument))?;
        }
        Ok(operand)
    }

    fn abstraction(&mut self) -> Parsed<Id> {
        let lambda = self.at;
        self.at += 1;
        self.name("an abstraction needs a name for its variable")?;
        while self.eat(Kind::Name) {}
        let names = lambda + 1..self.at;
        // Names over several lines are more likely a forgotten dot, and the next statement.
        let astray = names.clone().skip(1).find(|&at| self.tokens[at].layout == Layout::Margin);
        if astray.is_some() && self.open.is_empty() || !self.eat(Kind::Dot) {
            let hint = match &self.text[self.tokens[lambda + 1].span()] {
                "Delta" | "Omega" => {
                    "for the prelude's terms, write `Delta` and `Omega` with no backslash"
                }
                _ => "put a dot between the variables and the body, as in `\\x y. x`",
            };
            return Err(self.error(self.tokens[lambda], "this abstraction has no dot", hint));
        }
        let body = self.term()?;
        names.rev().try_fold(body, |body, at| self.add(Expression::Lam(self.tokens[at], body)))
    }

    /// `name <- term`
    fn substitution(&mut self) -> Parsed<(Token, Id)> {
        let name = self.peek();
        if !(self.eat(Kind::Name) && self.eat(Kind::Gets)) {
            let hint = "brackets hold a substitution, as in `t[x<-u]`; group with parentheses";
            return Err(self.error(self.peek(), "expected a name and `<-`", hint));
        }
        Ok((name, self.term()?))
    }

    /// Takes the opening token, parses `inside`, and stops at the `closing` one.
    fn enclosed<T>(&mut self, closing: Kind, inside: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.open.push(self.peek());
        self.at += 1;
        let result = inside(self)?;
        if self.peek().kind != closing {
            return Err(self.unexpected());
        }
        self.open.pop();
        Ok(result)
    }

    fn name(&mut self, missing: &str) -> Parsed<Token> {
        let token = self.peek();
        if self.eat(Kind::Name) {
            return Ok(token);
        }
        let hint = match &self.text[token.span()] {
            word @ ("let" | "in" | "fun" | "lambda") => &format!("`{word}` is a keyword"),
            _ => "as in `\\x. x` and `let x = u in t`",
        };
        Err(self.error(token, missing, hint))
    }

    fn add(&mut self, expression: Expression) -> Parsed<Id> {
        if self.tree.expressions.len() >= MAX_TERM_SIZE {
            return Err(self.past_limit(format!("{MAX_TERM_SIZE} term nodes")));
        }
        self.tree.expressions.push(expression);
        Ok(self.tree.expressions.len() as Id - 1)
    }

    fn peek(&self) -> Token {
        self.tokens[self.at]
    }

    fn kind(&self, ahead: usize) -> Kind {
        self.tokens.get(self.at + ahead).map_or(Kind::End, |token| token.kind)
    }

    fn at_binding(&self, ahead: usize) -> bool {
        self.kind(ahead) == Kind::Name && self.kind(ahead + 1) == Kind::Equals
    }

    fn eat(&mut self, kind: Kind) -> bool {
        // Keep the branch: rustc 1.95 miscompiles `self.at += usize::from(found)` in a loop's test.
        if self.peek().kind != kind {
            return false;
        }
        self.at += 1;
        true
    }
}

/// What to say when the grammar is stuck.
impl Parser<'_> {
    fn error(&self, token: Token, message: &str, hint: &str) -> Diagnostic {
        Diagnostic::at(self.text, token.span(), message).with_hint(hint)
    }

    #[cold]
    fn past_limit(&self, limit: String) -> Diagnostic {
        Diagnostic::at(
            self.text,
            self.peek().span(),
            format!("the source passes the limit of {limit}"),
        )
    }

    #[cold]
    fn missing_term(&self) -> Diagnostic {
        let Some(previous) = self.at.checked_sub(1).map(|at| self.tokens[at]) else {
            return self.unexpected();
        };
        let (message, hint) = match previous.kind {
            Kind::Dot => ("this abstraction has no body", "a term must follow, as in `\\x. x`"),
            Kind::Equals => {
                ("this definition has no body", "a term must follow, as in `id = \\x. x`")
            }
            Kind::In => ("this `let` has no body", "a term must follow, as in `let x = a in x`"),
            Kind::Gets => ("this substitution has no term", "one must follow, as in `t[x<-u]`"),
            Kind::Open if self.peek().kind == Kind::Close => (
                "these parentheses are empty",
                "there is no unit value: pass any term, such as `I`",
            ),
            _ => return self.unexpected(),
        };
        self.error(previous, message, hint)
    }

    #[cold]
    fn unexpected(&self) -> Diagnostic {
        let next = self.peek();
        let (token, message, hint) = match (next.kind, self.open.last()) {
            (Kind::Dot, _) => {
                (next, "this dot or arrow has no abstraction", "write one as `\\x. t`")
            }
            (Kind::Gets, _) => (next, "unexpected arrow", "a substitution is written `t[x<-u]`"),
            (Kind::Equals, _) => (
                next,
                "unexpected `=`",
                "a definition starts a line with one name; its parameters go on the right: `f = \\x. t`",
            ),
            (_, Some(&open)) => match open.kind {
                Kind::Open => (open, "this parenthesis is never closed", "add the matching `)`"),
                Kind::Let => {
                    (open, "this `let` has no `in`", "inside a term, write `let x = u in t`")
                }
                _ => (open, "this bracket is never closed", "add the matching `]`"),
            },
            (Kind::Close, _) => {
                (next, "this parenthesis closes nothing", "remove it, or add a `(`")
            }
            (Kind::CloseBracket, _) => {
                (next, "this bracket closes nothing", "remove it, or add a `[`")
            }
            (Kind::In, _) => (next, "this `in` has no `let`", "write `let x = u in t`"),
            (Kind::Name, _) => (
                next,
                "this definition is indented, so it continues the statement before it",
                "start it at the margin, or end that statement with `;`",
            ),
            _ => (next, "expected a term", "a substitution follows its term, as in `t[x<-u]`"),
        };
        self.error(token, message, hint)
    }
}
