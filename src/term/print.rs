//! Terms as source text.

use std::fmt;
use std::ops::Range;

use super::naming::Naming;
use super::{Notation, Term, TermNode};

/// A printed term, and where each subterm stands in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Printed {
    /// Source text that parses back to the term.
    pub text: String,
    /// By position, the bytes of each subterm, without the parentheses around it.
    pub spans: Vec<Range<usize>>,
}

impl Term {
    /// Prints the term. A binder keeps its name unless that would capture a variable.
    pub fn print(&self, notation: Notation) -> Printed {
        let spans = Spans { all: Vec::with_capacity(self.size()), open: Vec::new() };
        let printer = Printer::print(|| self.nodes(), notation, Some(spans));
        Printed { text: printer.text, spans: printer.spans.map_or(Vec::new(), |spans| spans.all) }
    }

    /// The text alone.
    pub(crate) fn text(&self, notation: Notation) -> String {
        text(|| self.nodes(), notation)
    }
}

/// The text of the term with these nodes, which are read twice.
pub(super) fn text<'t, N>(nodes: impl Fn() -> N, notation: Notation) -> String
where
    N: Iterator<Item = TermNode<'t>>,
{
    Printer::print(nodes, notation, None).text
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text(Notation::Unicode))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The child of a node that is being printed.
#[derive(Clone, Copy)]
enum Child {
    Body,
    Function,
    Argument,
    /// The `t` of `t[x←u]`, and its `u`.
    Scope,
    Substituted,
}

struct Spans {
    all: Vec<Range<usize>>,
    /// The positions of the subterms that have not ended.
    open: Vec<usize>,
}

struct Printer {
    notation: Notation,
    text: String,
    spans: Option<Spans>,
    names: Naming,
    /// The nodes around the next one, each with whether it is in parentheses.
    around: Vec<(Child, bool)>,
}

impl Printer {
    fn print<'t, N>(nodes: impl Fn() -> N, notation: Notation, spans: Option<Spans>) -> Printer
    where
        N: Iterator<Item = TermNode<'t>>,
    {
        let (text, around) = Default::default();
        let mut printer = Printer { notation, text, spans, names: Naming::of(nodes()), around };
        nodes().for_each(|node| printer.begin(node));
        printer
    }

    #[inline]
    fn begin(&mut self, node: TermNode) {
        let is_parenthesized = matches!(
            (self.around.last(), node),
            (Some((Child::Function, _)), TermNode::Lam(_))
                | (Some((Child::Argument | Child::Scope, _)), TermNode::Lam(_) | TermNode::App)
        );
        if is_parenthesized {
            self.text.push('(');
        }
        if let Some(Spans { all, open }) = &mut self.spans {
            open.push(all.len());
            all.push(self.text.len()..self.text.len());
        }
        let first_child = match node {
            TermNode::Bound(index) => {
                self.text += self.names.bound(index).as_str();
                return self.end_variable();
            }
            TermNode::Free(name) => {
                self.names.free(name);
                self.text += name.as_str();
                return self.end_variable();
            }
            TermNode::Lam(_) => {
                self.text += self.notation.pick("λ", "\\");
                self.text += self.names.bind().as_str();
                self.text.push('.');
                Child::Body
            }
            TermNode::App => Child::Function,
            TermNode::Sub(_) => {
                self.names.bind();
                Child::Scope
            }
        };
        self.around.push((first_child, is_parenthesized));
    }

    /// Ends all the subterms that end with a variable, and goes on to the next child.
    fn end_variable(&mut self) {
        self.end_span();
        while let Some((child, is_parenthesized)) = self.around.pop() {
            match child {
                Child::Function => {
                    self.text.push(' ');
                    return self.around.push((Child::Argument, is_parenthesized));
                }
                Child::Scope => {
                    self.text.push('[');
                    self.text += self.names.unbind().as_str();
                    self.text += self.notation.pick("←", "<-");
                    return self.around.push((Child::Substituted, is_parenthesized));
                }
                Child::Body => _ = self.names.unbind(),
                Child::Substituted => self.text.push(']'),
                Child::Argument => {}
            }
            self.end_span();
            if is_parenthesized {
                self.text.push(')');
            }
        }
    }

    fn end_span(&mut self) {
        if let Some(Spans { all, open }) = &mut self.spans {
            all[open.pop().expect("the subterm has begun")].end = self.text.len();
        }
    }
}
