//! The statements of DOT, and their text.

use graphviz_rust::dot_structures::{
    Attribute, Edge, EdgeTy, Graph, GraphAttributes, Id, Node, NodeId, Port, Stmt, Subgraph, Vertex,
};
use graphviz_rust::printer::{DotPrinter, PrinterContext};

use crate::draw::escape;
use crate::draw::picture::Picture;

pub(super) fn print(picture: &Picture, stmts: Vec<Stmt>) -> String {
    let id = Id::Plain(if picture.is_graph { "reductions" } else { "net" }.into());
    let heading = match picture.description.as_str() {
        "" => String::new(),
        description => format!("// {}\n", escape::comment(description)),
    };
    heading
        + &Graph::DiGraph { id, strict: false, stmts }.print(&mut PrinterContext::default())
        + "\n"
}

pub(super) fn graph(attributes: Vec<Attribute>) -> Stmt {
    Stmt::GAttribute(GraphAttributes::Graph(attributes))
}

pub(super) fn subgraph(name: String, stmts: Vec<Stmt>) -> Stmt {
    Stmt::Subgraph(Subgraph { id: Id::Plain(name), stmts })
}

pub(super) fn node(id: &str, attributes: Vec<Attribute>) -> Stmt {
    Stmt::Node(Node::new(NodeId(Id::Plain(id.into()), None), attributes))
}

/// A node by its index, perhaps with a compass point.
type End<'a> = (usize, Option<&'a str>);

pub(super) fn connect(picture: &Picture, from: End, to: End, attributes: Vec<Attribute>) -> Stmt {
    let end = |(node, port): End| {
        let id = Id::Plain(picture.nodes[node].id.clone());
        Vertex::N(NodeId(id, port.map(|side| Port(None, Some(side.into())))))
    };
    Stmt::Edge(Edge { ty: EdgeTy::Pair(end(from), end(to)), attributes })
}

/// An attribute whose value is a number or a word of ours.
pub(super) fn plain(key: &str, value: impl ToString) -> Attribute {
    Attribute(Id::Plain(key.into()), Id::Plain(value.to_string()))
}

/// An attribute whose value is any text. The library escapes nothing itself.
pub(super) fn text(key: &str, value: &str) -> Attribute {
    Attribute(Id::Plain(key.into()), Id::Escaped(escape::dot(value)))
}
