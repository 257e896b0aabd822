//! The flags of each command, and the question that they make.

pub mod check;
mod common;
pub mod compare;
mod drawing;
pub mod equiv;
pub mod explore;
pub mod graph;
pub mod laws;
pub mod measure;
pub mod net;
pub mod reduce;
pub mod sem;
pub mod typing;
