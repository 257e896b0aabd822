//! What would help after an error or a limit. Each front has its own words for it.

mod flags;
mod sentence;

pub(crate) use sentence::{Part, Sentence, Wording, sentence};

/// A choice that a user can make otherwise, or a question to ask instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Advice {
    /// A higher limit on steps.
    MoreSteps,
    /// A higher limit on size.
    MoreSize,
    /// A higher limit on work.
    MoreWork,
    /// A larger reduction graph.
    MoreNodes,
    /// More nets of a sequent.
    MoreNets,
    /// Reduction inside boxes.
    Strong,
    /// The normal order.
    NormalOrder,
    /// The translation by name.
    ByName,
    /// The shuffling calculus.
    Shuffling,
    /// The calculus with explicit substitutions.
    Vsub,
    /// The number of steps before a net is shown.
    After,
    /// Elementary rules in the place of steps.
    SmallSteps,
    /// Performing the substitutions of a result.
    Unfold,
    /// Showing definitions by their names.
    Fold,
    /// The whole answer, however large.
    Full,
    /// Every step of a comparison.
    AllSteps,
    /// The answer as JSON.
    Json,
    /// A derivation as a list.
    Flat,
    /// The width of a picture.
    Width,
    /// A picture as DOT.
    Dot,
    /// The stored net in the place of its picture.
    Store,
    /// The definitions of LaTeX macros.
    Macros,
    /// Several files of those.
    MacroFiles,
    /// Reading a word as one name.
    LongNames,
    /// Reading a word as letters.
    Letters,
    /// A term that is given apart from its definitions.
    Expression,
    /// Reading a file for its definitions alone.
    Definitions,
    /// The question whether a structure is a net.
    Check,
    /// The lock-step run.
    Compare,
    /// The question whether two terms have the same points.
    Equiv,
    /// The sequent proof.
    Prove,
    /// The check of a measure.
    Verify,
    /// The strong normal form by value.
    Normalize,
    /// The same by name.
    NormalizeByName,
    /// The questions that need no term.
    AnyNet,
    /// The smaller look of a picture.
    PaperStyle,
}
