//! From tokens to statements. This is the parser's state; the grammar is in the files below.

mod statements;
mod terms;
mod types;

use super::errors;
use super::errors::Failure;
use super::lex::{Kind, Layout, Lexer, Token};
use super::limits::MAX_TERM_SIZE;
use super::macros::Expansion;
use super::tree::{Expression, Id, Tree, Word};

pub(super) fn parse(text: &str) -> Parsed<Tree<'_>> {
    statements(text, None)
}

pub(super) fn parse_expanded<'s>(expansion: &'s Expansion) -> Parsed<Tree<'s>> {
    statements(&expansion.text, Some(expansion))
}

fn statements<'s>(text: &'s str, expansion: Option<&'s Expansion>) -> Parsed<Tree<'s>> {
    let mut lexer = Lexer::new(text);
    let next = lexer.next();
    let (statements, expressions, comments, dotless, types) = Default::default();
    let tree = Tree { text, expansion, statements, expressions, comments, dotless, types };
    let mut parser = Parser { text, lexer, next, last: None, tree, open: Vec::new(), nesting: 0 };
    parser.note_comments_from(0);
    loop {
        while parser.eat(Kind::Semicolon) {}
        if parser.next.kind == Kind::End {
            return Ok(parser.tree);
        }
        parser.statement_in_its_dialect()?;
    }
}

struct Parser<'s> {
    text: &'s str,
    /// It has read `next`.
    lexer: Lexer<'s>,
    next: Token,
    /// The token before `next`; `None` at the start of a statement.
    last: Option<Token>,
    tree: Tree<'s>,
    /// The `(`, `[`, `$` and `let` that wait for their `)`, `]`, `$` and `in`. While there is one,
    /// the statement is not complete and a new line does not end it.
    open: Vec<Token>,
    nesting: usize,
}

type Parsed<T> = Result<T, Failure>;

impl Parser<'_> {
    /// Takes the opening token, what is `inside`, and the `closing` token.
    fn enclosed<T>(
        &mut self,
        closing: Kind,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.open.push(self.next);
        self.advance();
        let result = inside(self)?;
        if !self.eat(closing) {
            return Err(self.stuck());
        }
        self.open.pop();
        Ok(result)
    }

    fn name(&mut self, missing: &str) -> Parsed<Word> {
        match self.next.kind {
            Kind::Name => Ok(self.word()),
            _ => Err(errors::missing_name(self.text, self.next, missing)),
        }
    }

    /// Takes a name. The space after a λ or an `=`, and that at the end of a statement, part it
    /// from nothing.
    fn word(&mut self) -> Word {
        let before = self.last.filter(|last| !matches!(last.kind, Kind::Lambda | Kind::Equals));
        let token = self.advance();
        let ends = self.next.kind == Kind::Semicolon || self.next.layout == Layout::Margin;
        let spaced = before.is_some_and(|before| before.span().end < token.span().start)
            || !ends && token.span().end < self.next.span().start;
        Word { token, spaced }
    }

    fn make_room(&self, nodes: usize) -> Parsed<()> {
        if self.tree.expressions.len() + nodes > MAX_TERM_SIZE {
            return Err(errors::past_limit(self.next, format!("{MAX_TERM_SIZE} term nodes")));
        }
        Ok(())
    }

    fn add(&mut self, expression: Expression) -> Parsed<Id> {
        self.make_room(1)?;
        self.tree.expressions.push(expression);
        Ok(self.tree.expressions.len() as Id - 1)
    }

    /// Takes the next token.
    fn advance(&mut self) -> Token {
        let taken = std::mem::replace(&mut self.next, self.lexer.next());
        self.last = Some(taken);
        self.note_comments_from(taken.span().end);
        taken
    }

    fn note_comments_from(&mut self, start: usize) {
        let end =
            if self.next.kind == Kind::End { self.text.len() } else { self.next.span().start };
        if self.text[start..end].contains(['#', '-']) {
            self.tree.comments.push(start..end);
        }
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.next.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    fn stuck(&self) -> Failure {
        errors::unexpected(self.text, self.next, self.open.last().copied())
    }
}
