//! The grammar of terms.

use super::{Parsed, Parser};
use crate::stack::deep;
use crate::syntax::errors;
use crate::syntax::letters::letters;
use crate::syntax::lex::{Kind, Layout, Token};
use crate::syntax::limits::MAX_NESTING;
use crate::syntax::tree::{Expression, Id, Word};

/// What a pair of square brackets holds.
enum Bracket {
    Substitution(Token, Id),
    Group(Id),
}

impl Parser<'_> {
    /// One operand or more, each with its substitutions. An abstraction or a `let` takes all that
    /// follows it.
    pub(super) fn term(&mut self) -> Parsed<Id> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(errors::past_limit(self.next, format!("{MAX_NESTING} levels of nesting")));
        }
        let (mut function, mut operand) = (None, deep(|| self.operand())?);
        while self.at_operand() {
            let argument = if self.next.kind == Kind::OpenBracket {
                match deep(|| self.bracket())? {
                    Bracket::Group(group) => group,
                    Bracket::Substitution(x, u) => {
                        operand = self.add(Expression::Sub(x, operand, u))?;
                        continue;
                    }
                }
            } else {
                deep(|| self.operand())?
            };
            (function, operand) = (Some(self.applied(function, operand)?), argument);
        }
        self.nesting -= 1;
        self.applied(function, operand)
    }

    fn applied(&mut self, function: Option<Id>, operand: Id) -> Parsed<Id> {
        function.map_or(Ok(operand), |function| self.add(Expression::App(function, operand)))
    }

    fn at_operand(&self) -> bool {
        let Token { kind, layout, .. } = self.next;
        matches!(kind, Kind::Name | Kind::Open | Kind::OpenBracket | Kind::Lambda | Kind::Let)
            && (layout != Layout::Margin || !self.open.is_empty())
            && (layout == Layout::Inside || !self.at_binding())
    }

    fn operand(&mut self) -> Parsed<Id> {
        let first = self.next;
        match first.kind {
            Kind::Lambda => self.abstraction(),
            Kind::Let => {
                self.open.push(first);
                self.advance();
                let bindings = self.bindings()?;
                if self.next.kind != Kind::In {
                    return Err(self.stuck());
                }
                self.open.pop();
                self.let_body(&bindings)
            }
            Kind::Name if first.layout == Layout::Inside || !self.at_binding() => {
                let word = self.word();
                self.add(Expression::Word(word))
            }
            Kind::Open => {
                let inner = self.enclosed(Kind::Close, Self::term)?;
                self.grouped(inner)
            }
            Kind::OpenBracket => match self.bracket()? {
                Bracket::Group(group) => Ok(group),
                Bracket::Substitution(..) => Err(errors::substitution_comes_first(first)),
            },
            _ => Err(errors::missing_term(self.last, first).unwrap_or_else(|| self.stuck())),
        }
    }

    fn grouped(&mut self, inner: Id) -> Parsed<Id> {
        match self.tree.expressions[inner as usize] {
            Expression::Word(_) | Expression::Sub(..) => self.add(Expression::Group(inner)),
            _ => Ok(inner),
        }
    }

    /// `λx y.t`, `λx,y.t`, `λxλy.t`, or with no dot `(λx t)`.
    fn abstraction(&mut self) -> Parsed<Id> {
        const NAMELESS: &str = "an abstraction needs a name for its variable";
        let is_enclosed = self.last.is_some_and(|last| last.kind == Kind::Open);
        let lambda = self.advance();
        let mut names = vec![self.name(NAMELESS)?];
        if is_enclosed && self.is_at_dotless_body(lambda, names[0].token) {
            return self.dotless(lambda, names[0]);
        }
        loop {
            self.make_room(names.len())?;
            match self.next.kind {
                Kind::Name => {}
                Kind::Comma => _ = self.advance(),
                // In `λx^A.t` and `\lambda x \quad y.t` the second mark is no λ.
                Kind::Lambda if self.next.text(self.text) == lambda.text(self.text) => {
                    errors::refuse_command(self.text, lambda)?;
                    errors::refuse_command(self.text, self.next)?;
                    self.advance();
                }
                _ => break,
            }
            // Names over several lines are more likely a forgotten dot, and the next statement.
            let starts_line = |token: Token| token.layout == Layout::Margin;
            let after_lambda = self.last.filter(|last| last.kind == Kind::Lambda);
            if self.open.is_empty()
                && (starts_line(self.next) || after_lambda.is_some_and(starts_line))
            {
                return Err(errors::missing_dot(self.text, lambda, None));
            }
            names.push(self.name(NAMELESS)?);
        }
        if !self.eat(Kind::Dot) {
            return Err(errors::missing_dot(self.text, lambda, Some(self.next)));
        }
        let body = self.term()?;
        self.abstracted(&names, body)
    }

    /// Whether one name and a `)`, or a `(`, come next. No abstraction with a dot goes on so.
    fn is_at_dotless_body(&self, lambda: Token, variable: Token) -> bool {
        let (mut ahead, variable) = (self.lexer, variable.text(self.text));
        let can_be_dotless = match lambda.text(self.text) {
            // `(\succ n)` is more likely a macro.
            "\\" => letters(variable).count() == 1,
            // These are Scheme's, or a superscript.
            "lambda" | "fun" | "^" => false,
            _ => true,
        };
        // `(λ 2 1)` has de Bruijn indices.
        let is_index = variable.starts_with(|c: char| c.is_ascii_digit());
        match self.next.kind {
            _ if !can_be_dotless || is_index => false,
            Kind::Name => ahead.next().kind == Kind::Close,
            kind => kind == Kind::Open,
        }
    }

    fn dotless(&mut self, lambda: Token, variable: Word) -> Parsed<Id> {
        let after_variable = self.next;
        self.tree.dotless.push(lambda.span().start..variable.token.span().end);
        let body = deep(|| self.operand())?;
        if self.next.kind != Kind::Close {
            return Err(errors::missing_dot(self.text, lambda, Some(after_variable)));
        }
        self.abstracted(&[variable], body)
    }

    pub(super) fn abstracted(&mut self, names: &[Word], body: Id) -> Parsed<Id> {
        names.iter().rev().try_fold(body, |body, &x| self.add(Expression::Lam(x, body)))
    }

    /// `[x←u]`, `[x:=u]`, `[x\u]`, `[u/x]`, or `[t]`.
    fn bracket(&mut self) -> Parsed<Bracket> {
        self.enclosed(Kind::CloseBracket, |this| {
            if this.at_substituted_name()? {
                let x = this.advance();
                this.advance();
                return Ok(Bracket::Substitution(x, this.term()?));
            }
            let term = this.term()?;
            if !this.eat(Kind::Slash) {
                return Ok(Bracket::Group(this.grouped(term)?));
            }
            let x = this.advance();
            if x.kind != Kind::Name || this.at_operand() {
                return Err(errors::one_variable_follows_the_stroke(x));
            }
            Ok(Bracket::Substitution(x, term))
        })
    }

    fn at_substituted_name(&self) -> Parsed<bool> {
        let mut ahead = self.lexer;
        let mark = ahead.next();
        Ok(self.next.kind == Kind::Name
            && match (mark.kind, mark.text(self.text)) {
                (Kind::Gets, _) | (Kind::Equals, ":=" | "≔" | "\\coloneqq") => true,
                // In `[x \y.y]` the backslash is a λ.
                (Kind::Lambda, "\\") if !ahead.is_at_names_and_dot() => {
                    errors::refuse_command(self.text, mark)?;
                    true
                }
                (Kind::Name, "\\Delta" | "\\Omega")
                    if self.next.span().end == mark.span().start =>
                {
                    return Err(errors::substitution_or_command(mark));
                }
                _ => false,
            })
    }
}
