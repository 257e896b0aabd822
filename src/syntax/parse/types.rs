//! The types of binders, as in `λx:A.t`, `λ(x : A).t` and `λx^A.t`. They are passed over.

use super::{Parsed, Parser};
use crate::syntax::letters::letters;
use crate::syntax::lex::{Dialect, Kind, Layout, Lexer, Token};
use crate::syntax::markup;
use crate::syntax::tree::Word;
use crate::term::name::leading_name;

impl Parser<'_> {
    /// Takes the type after a variable of the abstraction at `lambda`, if one comes.
    pub(super) fn drop_type(&mut self, lambda: Token) {
        let is_joined = self.last.is_some_and(|last| last.span().end == self.next.span().start);
        if self.next.text(self.text) == "^" && is_joined && lambda.text(self.text) != "^" {
            let start = self.next.span().end;
            if let Some(length) = superscript_length(&self.text[start..], self.next.dialect) {
                self.drop_up_to(start, start + length);
            }
        } else if !self.looks_like_python(lambda) {
            self.drop_type_before(Kind::Dot);
        }
    }

    /// Takes a colon and its type, if a token of the kind `end` or another variable follows them.
    pub(super) fn drop_type_before(&mut self, end: Kind) {
        if let Some((first, last)) = self.type_ahead(end) {
            self.drop_up_to(first.span().start, last.span().end);
        }
    }

    /// Whether `(x y : A)` comes next.
    pub(super) fn is_at_typed_group(&self) -> bool {
        self.starts_typed_group(self.next, self.lexer)
    }

    pub(super) fn starts_typed_group(&self, first: Token, mut ahead: Lexer) -> bool {
        first.kind == Kind::Open
            && ahead.next().kind == Kind::Name
            && std::iter::repeat_with(|| ahead.next())
                .find(|token| token.kind != Kind::Name)
                .is_some_and(|token| self.is_colon(token))
    }

    /// The variables of such a group.
    pub(super) fn typed_group(&mut self) -> Parsed<Vec<Word>> {
        self.enclosed(Kind::Close, |this| {
            let mut names = Vec::new();
            while this.next.kind == Kind::Name {
                this.make_room(names.len())?;
                names.push(this.word());
            }
            this.drop_type_before(Kind::Close);
            Ok(names)
        })
    }

    fn drop_up_to(&mut self, start: usize, end: usize) {
        self.tree.types.push(start..end);
        self.lexer.skip_to(end);
        self.next = self.lexer.next();
    }

    fn is_colon(&self, token: Token) -> bool {
        matches!(token.text(self.text), ":" | "\\colon" | "∶")
    }

    /// In `lambda x: math.sqrt(x)`, what stands before the dot is no type.
    fn looks_like_python(&self, lambda: Token) -> bool {
        let rest = &self.text[self.next.span().start..];
        let after_name = rest.strip_prefix(": ").map(|rest| &rest[leading_name(rest).len()..]);
        lambda.text(self.text) == "lambda"
            && after_name
                .is_some_and(|rest| rest.starts_with(['.', '(']) && !rest.starts_with(". "))
    }

    /// The first and the last token of the type after the colon that comes next.
    fn type_ahead(&self, end: Kind) -> Option<(Token, Token)> {
        let mut ahead = self.is_colon(self.next).then_some(self.lexer)?;
        // Haskell has two colons.
        let first =
            Some(ahead.next()).filter(|it| !self.is_colon(*it)).unwrap_or_else(|| ahead.next());
        let (mut token, mut last, mut depth) = (first, None, 0usize);
        // In `fun x : A => t` an arrow ends the type, but only if no dot does.
        let mut before_arrow = None;
        // In `λf:A x y:B.t`, it is not clear whether `x` is part of the type.
        let mut ends_in_two_names = false;
        loop {
            let (text, next) = (token.text(self.text), ahead.next());
            let is_arrow = token.kind == Kind::Dot && !matches!(text, "." | "\\ldotp");
            let starts_binder =
                token.kind == Kind::Comma || token.kind == Kind::Name && self.is_colon(next);
            if depth == 0 && (token.kind == end && !is_arrow || end == Kind::Dot && starts_binder) {
                return Some((first, last?))
                    .filter(|_| !(ends_in_two_names && token.kind == Kind::Name));
            }
            ends_in_two_names =
                token.kind == Kind::Name && last.is_some_and(|it: Token| it.kind == Kind::Name);
            match token.kind {
                _ if token.layout == Layout::Margin && depth == 0 => break,
                Kind::Open | Kind::OpenBracket => depth += 1,
                Kind::Close | Kind::CloseBracket if depth > 0 => depth -= 1,
                Kind::Dot if depth == 0 && end == Kind::Dot && ENDS_A_HEAD.contains(&text) => {
                    before_arrow = before_arrow.or(last);
                }
                Kind::Name | Kind::Dot | Kind::Comma => {}
                // A dual, and the connectives.
                Kind::Lambda if text == "^" => {}
                Kind::Stray if !self.is_colon(token) => {}
                _ => break,
            }
            (last, token) = (Some(token), next);
        }
        Some((first, before_arrow?))
    }
}

const ENDS_A_HEAD: [&str; 5] = ["=>", "⇒", "↦", "\\Rightarrow", "\\mapsto"];

/// That of `{A \to B}`, `(A → B)`, `\sigma` or `A`.
fn superscript_length(text: &str, dialect: Dialect) -> Option<usize> {
    let mut rest = text;
    if let Some((_, after)) = markup::command(text).filter(|(name, _)| markup::takes_a_name(name)) {
        rest = after;
    }
    let rest = match rest.chars().next()? {
        '{' => markup::braced(rest)?.1,
        '(' => markup::enclosed(rest, *b"()", usize::MAX)?.1,
        '\\' => markup::command(rest)?.1,
        // TeX raises one letter, so in `f^Ax` the other is a variable. A word is meant whole.
        first if dialect == Dialect::Latex && letters(leading_name(rest)).count() == 2 => {
            &rest[first.len_utf8()..]
        }
        _ => Some(&rest[leading_name(rest).len()..]).filter(|after| after.len() < rest.len())?,
    };
    let length = text.len() - rest.len();
    // A prime belongs to the name.
    Some(length).filter(|_| !text[..length].contains("\\prime") && !text.starts_with("{'"))
}
