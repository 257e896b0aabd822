//! Statements as they were written. Names are still words here: `resolve` gives them their meaning.

use std::ops::Range;

use super::lex::Token;
use super::macros::Expansion;

/// An index into [`Tree::expressions`].
pub(super) type Id = u32;

/// One name, or perhaps several letters.
#[derive(Clone, Copy)]
pub(super) struct Word {
    pub token: Token,
    /// Whether a space parts it from a neighbour in its term.
    pub spaced: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Expression {
    Word(Word),
    /// Parentheses around a word or a substitution, which may turn out to be several letters.
    Group(Id),
    Lam(Word, Id),
    App(Id, Id),
    /// `Sub(x, t, u)` is `t[x←u]`.
    Sub(Token, Id, Id),
    /// `Let(x, t, u)` is `let x = u in t`.
    Let(Token, Id, Id),
}

impl Expression {
    /// The name that it uses or binds.
    pub fn name(self) -> Option<Token> {
        match self {
            Expression::Word(word) | Expression::Lam(word, _) => Some(word.token),
            Expression::Sub(x, ..) | Expression::Let(x, ..) => Some(x),
            Expression::Group(_) | Expression::App(..) => None,
        }
    }
}

/// A definition, or a term to run.
pub(super) struct Statement {
    pub defines: Option<Token>,
    pub first: Token,
    pub last: Token,
    /// Whether it stands between math delimiters.
    pub is_in_math: bool,
    /// Its expressions. The last is the whole term.
    pub expressions: Range<usize>,
}

impl Statement {
    pub fn body(&self) -> Id {
        self.expressions.end as Id - 1
    }

    pub fn span(&self) -> Range<usize> {
        self.first.span().start..self.last.span().end
    }
}

pub(super) struct Tree<'s> {
    pub text: &'s str,
    /// What the user wrote, if `text` is that with its macros expanded.
    pub expansion: Option<&'s Expansion<'s>>,
    pub statements: Vec<Statement>,
    pub expressions: Vec<Expression>,
    /// The stretches between tokens that hold a `#` or a `-`, and so a comment.
    pub comments: Vec<Range<usize>>,
    /// The λ and the variable of each abstraction that has no dot, in order.
    pub dotless: Vec<Range<usize>>,
    /// The types of binders, which are dropped, in order.
    pub types: Vec<Range<usize>>,
}

impl Tree<'_> {
    /// What the user wrote for a stretch of the text.
    pub fn as_written(&self, span: Range<usize>) -> &str {
        match self.expansion {
            Some(expansion) => expansion.as_written(span),
            None => &self.text[span],
        }
    }

    /// Where that is in the user's text.
    pub fn written_span(&self, span: Range<usize>) -> Range<usize> {
        self.expansion.map_or(span.clone(), |expansion| expansion.written_span(span))
    }

    /// The names that a statement uses or binds, in no order.
    pub fn names_in(&self, statement: &Statement) -> impl Iterator<Item = Token> {
        let expressions = self.expressions[statement.expressions.clone()].iter();
        expressions.filter_map(|expression| expression.name()).chain(statement.defines)
    }
}
