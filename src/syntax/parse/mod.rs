//! The grammar: tokens to statements.

use super::errors::Failure;
use super::lex::{Dialect, Kind, Layout, Lexer, Token};
use super::tree::{Expression, Id, Statement, Tree, Word};
use super::{MAX_NESTING, MAX_TERM_SIZE, errors, latex};
use crate::stack::deep;

pub(super) fn parse(text: &str) -> Parsed<Tree<'_>> {
    let mut parser = Parser::new(text);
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

/// What a pair of square brackets holds.
enum Bracket {
    Substitution(Token, Id),
    Group(Id),
}

impl<'s> Parser<'s> {
    fn new(text: &'s str) -> Self {
        let mut lexer = Lexer::new(text);
        let next = lexer.next();
        let (statements, expressions, comments) = Default::default();
        let tree = Tree { text, statements, expressions, comments };
        let mut parser =
            Parser { text, lexer, next, last: None, tree, open: Vec::new(), nesting: 0 };
        parser.note_comments_from(0);
        parser
    }

    /// A backslash is a λ wherever that makes sense of the statement.
    fn statement_in_its_dialect(&mut self) -> Parsed<()> {
        let (start, tree) = (self.lexer, &self.tree);
        let marks = (tree.statements.len(), tree.expressions.len(), tree.comments.len());
        let result = self.statement_from(start.again(Dialect::Plain));
        if result.is_ok() || !latex::is_meant(&start, self.text) {
            return result;
        }
        self.tree.statements.truncate(marks.0);
        self.tree.expressions.truncate(marks.1);
        self.tree.comments.truncate(marks.2);
        self.statement_from(start.again(Dialect::Latex))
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
        Statement { defines, first, last, expressions: start..end }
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
    fn bindings(&mut self) -> Parsed<Vec<Statement>> {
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
    fn let_body(&mut self, bindings: &[Statement]) -> Parsed<Id> {
        self.advance();
        let body = self.term()?;
        bindings.iter().rev().try_fold(body, |body, binding| {
            self.add(Expression::Let(binding.first, body, binding.body()))
        })
    }

    /// One operand or more, each with its substitutions. An abstraction or a `let` takes all that
    /// follows it.
    fn term(&mut self) -> Parsed<Id> {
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

    /// `λx y.t`, `λx,y.t` or `λxλy.t`.
    fn abstraction(&mut self) -> Parsed<Id> {
        const NAMELESS: &str = "an abstraction needs a name for its variable";
        let lambda = self.advance();
        let mut names = vec![self.name(NAMELESS)?];
        loop {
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

    fn abstracted(&mut self, names: &[Word], body: Id) -> Parsed<Id> {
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

    fn add(&mut self, expression: Expression) -> Parsed<Id> {
        if self.tree.expressions.len() >= MAX_TERM_SIZE {
            return Err(errors::past_limit(self.next, format!("{MAX_TERM_SIZE} term nodes")));
        }
        self.tree.expressions.push(expression);
        Ok(self.tree.expressions.len() as Id - 1)
    }

    fn at_binding(&self) -> bool {
        starts_binding(self.next, self.lexer)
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

/// Whether `first`, and what `lexer` reads after it, are the head of a definition.
fn starts_binding(first: Token, mut lexer: Lexer) -> bool {
    if first.kind != Kind::Name {
        return false;
    }
    let mut next = lexer.next();
    if next.kind == Kind::Equals {
        return true;
    }
    // The parameters are on the name's line.
    while next.kind == Kind::Name && next.layout == Layout::Inside {
        next = lexer.next();
    }
    next.kind == Kind::Equals && next.layout != Layout::Margin
}
