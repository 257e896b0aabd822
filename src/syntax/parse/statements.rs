//! The grammar of statements: definitions, `let`, and math delimiters.

use super::{Parsed, Parser};
use crate::syntax::lex::{Dialect, Kind, Layout, Lexer, Token, is_latex_meant};
use crate::syntax::limits::MAX_TERM_SIZE;
use crate::syntax::tree::{Expression, Id, Statement, Tree};
use crate::syntax::{errors, latex};

/// The lengths of a tree's lists, to go back to.
struct Marks {
    statements: usize,
    expressions: usize,
    comments: usize,
    dotless: usize,
    types: usize,
}

impl Marks {
    fn of(tree: &Tree) -> Marks {
        Marks {
            statements: tree.statements.len(),
            expressions: tree.expressions.len(),
            comments: tree.comments.len(),
            dotless: tree.dotless.len(),
            types: tree.types.len(),
        }
    }

    fn restore(&self, tree: &mut Tree) {
        tree.statements.truncate(self.statements);
        tree.expressions.truncate(self.expressions);
        tree.comments.truncate(self.comments);
        tree.dotless.truncate(self.dotless);
        tree.types.truncate(self.types);
    }
}

impl<'s> Parser<'s> {
    /// A backslash is a λ wherever that makes sense of the statement. But LaTeX comes first in one
    /// with a macro, and before an abstraction with no dot or with a type.
    pub(super) fn statement_in_its_dialect(&mut self) -> Parsed<()> {
        let (start, before, marks) = (self.lexer, self.last, Marks::of(&self.tree));
        let (from, expansion) = (before.map_or(0, |token| token.span().end), self.tree.expansion);
        let follows_macro = |token: Token| {
            expansion.is_some_and(|expansion| !expansion.uses_in(from..token.span().end).is_empty())
        };
        let plain = self.statement_from(start.again(Dialect::Plain));
        let is_plain = plain.is_ok() && self.tree.dotless.len() == marks.dotless;
        if is_plain && self.tree.types.len() == marks.types && !self.last.is_some_and(follows_macro)
            || plain.as_ref().is_err_and(errors::is_past_limit)
            || !is_latex_meant(&start, self.text, follows_macro)
        {
            return plain;
        }
        marks.restore(&mut self.tree);
        let in_latex = self.statement_from(start.again(Dialect::Latex));
        if in_latex.is_ok() || !is_plain {
            return in_latex;
        }
        marks.restore(&mut self.tree);
        self.statement_from(start.again(Dialect::Plain))
    }

    fn statement_from(&mut self, lexer: Lexer<'s>) -> Parsed<()> {
        (self.lexer, self.last, self.nesting) = (lexer, None, 0);
        self.open.clear();
        self.next = self.lexer.next();
        self.perhaps_in_math(Self::statement)?;
        let on_new_line =
            self.next.layout == Layout::Margin && !matches!(self.next.kind, Kind::In | Kind::Close);
        if on_new_line || self.next.kind == Kind::Semicolon { Ok(()) } else { Err(self.stuck()) }
    }

    fn statement(&mut self) -> Parsed<()> {
        let (first, start) = (self.next, self.tree.expressions.len());
        if self.at_binding() {
            let definition = self.binding()?;
            self.tree.statements.push(definition);
            return Ok(());
        }
        if self.eat(Kind::Let) {
            let bindings = self.bindings()?;
            if self.next.kind != Kind::In {
                self.tree.statements.extend(bindings);
                return Ok(());
            }
            self.let_body(&bindings)?;
        } else {
            self.term()?;
        }
        self.tree.statements.push(self.since(start, first, None));
        Ok(())
    }

    fn since(&self, start: usize, first: Token, defines: Option<Token>) -> Statement {
        let (last, end) = (self.last.unwrap_or(first), self.tree.expressions.len());
        let is_in_math = self.open.first().is_some_and(|open| open.kind == Kind::Math);
        Statement { defines, first, last, is_in_math, expressions: start..end }
    }

    /// Math delimiters stand only around a statement or the body of a definition, since in
    /// `f $ g $ x` they would be Haskell's.
    fn perhaps_in_math<T>(&mut self, inside: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let Some(closing) = latex::closing(self.next.text(self.text)) else { return inside(self) };
        let result = self.enclosed(Kind::Math, |this| {
            let result = inside(this)?;
            this.skip_punctuation();
            if this.next.text(this.text) == closing { Ok(result) } else { Err(this.stuck()) }
        })?;
        self.skip_punctuation();
        Ok(result)
    }

    /// The full stop or the comma of the sentence that a formula was copied from.
    fn skip_punctuation(&mut self) {
        let mut ahead = self.lexer;
        let after = ahead.next();
        if matches!(self.next.text(self.text), "." | ",")
            && (after.kind == Kind::Math || after.layout == Layout::Margin)
        {
            self.advance();
        }
    }

    /// `name = term`, or `name x y = term`.
    fn binding(&mut self) -> Parsed<Statement> {
        let start = self.tree.expressions.len();
        let name = self.name("`let` needs a name")?.token;
        let mut parameters = Vec::new();
        while self.next.kind == Kind::Name && self.next.layout == Layout::Inside {
            parameters.push(self.word());
        }
        self.drop_type_before(Kind::Equals);
        let equals = self.next;
        if !self.eat(Kind::Equals) {
            return Err(errors::missing_equals(self.text, name, equals));
        }
        let body = self.perhaps_in_math(Self::term)?;
        let used = &self.tree.expressions[start..];
        errors::check_parameters(self.text, name, &parameters, equals, used)?;
        self.abstracted(&parameters, body)?;
        Ok(self.since(start, name, Some(name)))
    }

    /// What follows `let`: bindings parted by `;`, or each on an indented line.
    pub(super) fn bindings(&mut self) -> Parsed<Vec<Statement>> {
        let mut bindings = vec![self.binding()?];
        loop {
            let mut ahead = self.lexer;
            let after = ahead.next();
            if self.next.kind == Kind::Semicolon
                && (after.kind == Kind::In || starts_binding(after, ahead))
            {
                self.advance();
            } else if self.next.layout != Layout::Indented {
                return Ok(bindings);
            }
            if !self.at_binding() {
                return Ok(bindings);
            }
            bindings.push(self.binding()?);
        }
    }

    /// `in term`
    pub(super) fn let_body(&mut self, bindings: &[Statement]) -> Parsed<Id> {
        self.advance();
        let body = self.term()?;
        bindings.iter().rev().try_fold(body, |body, binding| {
            self.add(Expression::Let(binding.first, body, binding.body()))
        })
    }

    pub(super) fn at_binding(&self) -> bool {
        starts_binding(self.next, self.lexer)
    }
}

/// Whether `first`, and what `lexer` reads after it, are the head of a definition.
fn starts_binding(first: Token, mut lexer: Lexer) -> bool {
    if first.kind != Kind::Name {
        return false;
    }
    let mut next = lexer.next();
    if next.kind == Kind::Equals {
        return true;
    }
    // The parameters are on the name's line. With more than this, it is too large either way.
    for _ in 0..MAX_TERM_SIZE {
        if next.kind != Kind::Name || next.layout != Layout::Inside {
            break;
        }
        next = lexer.next();
    }
    next.kind == Kind::Equals && next.layout != Layout::Margin
}
