//! The plain λ-calculus. Its weak contexts are all but arguments.
//!
//! ```text
//! β   (λx.t) u → t{u/x}
//! ```

use super::plotkin::beta;
use super::{Contexts, Rules};
use crate::rewrite::Rule;

pub(super) const RULES: Rules = Rules {
    names: &[Rule::Beta],
    contexts: Contexts::Spine,
    substitutions: false,
    is_redex: |_, term, _| term.as_redex().is_some(),
    contract: |_, term, budget| beta(term, budget),
};
