//! Terms as source text.

use std::fmt;
use std::ops::Range;

use super::naming::Naming;
use super::{Notation, Phrase, Term, TermNode};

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
        let mut spans = Vec::with_capacity(self.size());
        let text = notation.text(|out| write(|| self.nodes(), out, Some(&mut spans)));
        Printed { text, spans }
    }

    /// The text alone.
    pub(crate) fn text(&self, notation: Notation) -> String {
        notation.text(|out| self.write(out))
    }

    pub(crate) fn write(&self, out: &mut Phrase) {
        write(|| self.nodes(), out, None);
    }
}

type Spans<'s> = Option<&'s mut Vec<Range<usize>>>;

/// Writes the term with these nodes, which are read twice.
pub(super) fn write<'t, N>(nodes: impl Fn() -> N, out: &mut Phrase, spans: Spans)
where
    N: Iterator<Item = TermNode<'t>>,
{
    let (open, around) = Default::default();
    let mut printer = Printer { out, spans, open, names: Naming::of(nodes()), around };
    nodes().for_each(|node| printer.begin(node));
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

struct Printer<'p> {
    out: &'p mut Phrase,
    spans: Spans<'p>,
    /// The positions of the subterms whose spans have not ended.
    open: Vec<usize>,
    names: Naming,
    /// The nodes around the next one, each with whether it is in parentheses.
    around: Vec<(Child, bool)>,
}

impl Printer<'_> {
    #[inline]
    fn begin(&mut self, node: TermNode) {
        let is_parenthesized = matches!(
            (self.around.last(), node),
            (Some((Child::Function, _)), TermNode::Lam(_))
                | (Some((Child::Argument | Child::Scope, _)), TermNode::Lam(_) | TermNode::App)
        );
        if is_parenthesized {
            self.out.symbol('(');
        }
        if let Some(all) = &mut self.spans {
            self.open.push(all.len());
            all.push(self.out.len()..self.out.len());
        }
        let first_child = match node {
            TermNode::Bound(index) => {
                self.out.name(self.names.bound(index).as_str());
                return self.end_variable();
            }
            TermNode::Free(name) => {
                self.names.free(name);
                self.out.name(name.as_str());
                return self.end_variable();
            }
            TermNode::Lam(_) => {
                self.out.symbol('λ');
                self.out.name(self.names.bind().as_str());
                self.out.symbol('.');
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
                    self.out.symbol(' ');
                    return self.around.push((Child::Argument, is_parenthesized));
                }
                Child::Scope => {
                    self.out.symbol('[');
                    self.out.name(self.names.unbind().as_str());
                    self.out.symbol('←');
                    return self.around.push((Child::Substituted, is_parenthesized));
                }
                Child::Body => _ = self.names.unbind(),
                Child::Substituted => _ = self.out.symbol(']'),
                Child::Argument => {}
            }
            self.end_span();
            if is_parenthesized {
                self.out.symbol(')');
            }
        }
    }

    fn end_span(&mut self) {
        if let Some(all) = &mut self.spans {
            all[self.open.pop().expect("the subterm has begun")].end = self.out.len();
        }
    }
}
