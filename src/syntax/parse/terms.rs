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

    /// `λx y.t`, `λx,y.t`, `λxλy.t`, or with no dot `(λx t)`. A variable may have a type.
    fn abstraction(&mut self) -> Parsed<Id> {
        let is_enclosed = self.last.is_some_and(|last| last.kind == Kind::Open);
        let (lambda, types) = (self.advance(), self.tree.types.len());
        let mut names = self.variables(lambda)?;
        if self.tree.types.len() == types
            && is_enclosed
            && self.is_at_dotless_body(lambda, names[0].token)
        {
            return self.dotless(lambda, names[0]);
        }
        loop {
            self.make_room(names.len())?;
            match self.next.kind {
                Kind::Name => {}
                Kind::Open if self.is_at_typed_group() => {}
                Kind::Comma => _ = self.advance(),
                // In `\lambda x \quad y.t` the second mark is no λ.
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
            names.extend(self.variables(lambda)?);
        }
        if self.tree.types.len() > types {
            // `\Pi x:A.B` is no abstraction.
            errors::refuse_command(self.text, lambda)?;
        }
        if !self.eat(Kind::Dot) {
            return Err(errors::missing_dot(self.text, lambda, Some(self.next)));
        }
        let body = self.term()?;
        self.abstracted(&names, body)
    }

    /// `x`, `x:A`, `x^A` or `(x y : A)`
    fn variables(&mut self, lambda: Token) -> Parsed<Vec<Word>> {
        if self.is_at_typed_group() {
            return self.typed_group();
        }
        let name = self.name("an abstraction needs a name for its variable")?;
        self.drop_type(lambda);
        Ok(vec![name])
    }

    /// Whether one name and a `)`, or a `(`, come next, perhaps after more heads such as `λy`. No
    /// abstraction with a dot goes on so.
    fn is_at_dotless_body(&self, lambda: Token, variable: Token) -> bool {
        let can_be_dotless = |variable: Token| {
            let name = variable.text(self.text);
            // `(λ 2 1)` has de Bruijn indices.
            let is_index = name.starts_with(|c: char| c.is_ascii_digit());
            let can_be = match lambda.text(self.text) {
                // `(\succ n)` is more likely a macro.
                "\\" => letters(name).count() == 1,
                // These are Scheme's, or a superscript.
                "lambda" | "fun" | "^" => false,
                _ => true,
            };
            variable.kind == Kind::Name && can_be && !is_index
        };
        let (mut ahead, mut variable, mut next) = (self.lexer, variable, self.next);
        while can_be_dotless(variable) {
            match next.kind {
                Kind::Lambda if next.text(self.text) == lambda.text(self.text) => {
                    (variable, next) = (ahead.next(), ahead.next());
                }
                Kind::Name => return ahead.next().kind == Kind::Close,
                kind => return kind == Kind::Open && !self.starts_typed_group(next, ahead),
            }
        }
        false
    }

    fn dotless(&mut self, lambda: Token, variable: Word) -> Parsed<Id> {
        self.tree.dotless.push(lambda.span().start..variable.token.span().end);
        let mut names = vec![variable];
        while self.eat(Kind::Lambda) {
            self.make_room(names.len())?;
            names.push(self.word());
        }
        let after_variables = self.next;
        let body = deep(|| self.operand())?;
        if self.next.kind != Kind::Close {
            return Err(errors::missing_dot(self.text, lambda, Some(after_variables)));
        }
        self.abstracted(&names, body)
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
