//! What each operation charges to a [`Budget`](crate::Budget).
//!
//! The weights follow measured time, or memory where that runs out first, so that the default
//! limit on work ends any run within seconds and a few gigabytes.

/// Looking at one link, node or arrow: the unit.
pub const VISIT: usize = 1;

// Terms, for each node.

/// Passed by a search for redexes.
pub const SEARCH_NODE: usize = 2;
/// Built by a substitution, an unfolding, or a cursor on its way up.
pub const BUILD_NODE: usize = 4;
/// On the way down to a redex and back up.
pub const REACH_NODE: usize = 8;
/// Held against the reduct, in a lock-step run.
pub const COMPARE_NODE: usize = 6;
/// A step on a term, besides what it substitutes.
pub const TERM_STEP: usize = 8;

// Nets, for each link.

/// Made by the translation.
pub const TRANSLATE_LINK: usize = 8;
/// Added or removed by a rule. The rule itself costs as much.
pub const REWRITE_LINK: usize = 2;
/// Cloned for a reduction graph.
pub const CLONE_LINK: usize = 4;
/// Taken out of a box into a net of its own, or put back.
pub const MOVE_LINK: usize = 8;
/// Put into the skeleton that isomorphism works on.
pub const SKELETON_LINK: usize = 5;
/// Paired with a link of the other net.
pub const PAIR_LINK: usize = 2;
/// In one round of colour refinement, on both sides.
pub const REFINE_LINK: usize = 8;
/// Hashed into a fingerprint.
pub const FINGERPRINT_LINK: usize = 12;

// Any net, for each link.

/// Put into the graph that the criterion works on.
pub const FLOOR_LINK: usize = 10;
/// Given its formulas.
pub const TYPE_LINK: usize = 10;
/// Passed by the search for the next rule of a proof.
pub const SEARCH_LINK: usize = 3;
/// Kept as a part of what has no proof without mix, for its memory.
pub const REMEMBER_LINK: usize = 4;
/// Of a pairing of atoms that is kept, for its memory and for the answer that it will get.
pub const LIST_LINK: usize = 40;
/// Of a named structure that takes the place of a subnet: it is read, copied, typed and checked.
pub const COMPOSE_LINK: usize = 150;
/// A byte that a share link unpacks to.
pub const UNPACK_BYTE: usize = 1;

// The search for a proof.

/// What each tactic gets at first. That doubles from turn to turn.
pub const FIRST_TURN: u64 = 20_000;
/// What the search gets for a goal that a listing or an explanation asks about.
pub const GLANCE_AT_A_GOAL: u64 = 50_000;
/// The most for a short look: for a valuation before the search, or for one more net of a list.
pub const SHORT_LOOK: u64 = 2_000_000;
/// The most, once the search has ended, for a plainer reason or for a shorter proof.
pub const LONG_LOOK: u64 = 20_000_000;
/// What each step of a proof adds to the look for a shorter one.
pub const SHORTEN_STEP: u64 = 2000;
/// A formula that is looked at before the search, mostly for its memory.
pub const SUBFORMULA: usize = 100;
/// The surplus of one literal that is kept for one formula.
pub const SURPLUS: usize = 6;
/// Those that are added up for one unit.
pub const SURPLUSES_PER_UNIT: usize = 4;
/// A connective that is taken apart.
pub const FOCUS: usize = 2;
/// A choice of the side that some formulas go to, at a `⊗`; or a `&`.
pub const SPLIT: usize = 4;
/// A goal that is looked for in the table.
pub const LOOK_UP: usize = 4;
/// A new row of the table, for its memory.
pub const TABLE_ROW: usize = 60;
/// A goal that is tried, for its entry in the table and its depth of recursion.
pub const TRIAL: usize = 40;
/// A link of a net that a listing tries, with its depth of recursion.
pub const TRY_LINK: usize = 40;
/// A step of a proof, for its memory.
pub const PROOF_STEP: usize = 20;
/// The places in a set of reusable formulas that are kept, or compared, for one unit.
pub const SLOTS_KEPT_PER_UNIT: usize = 32;
pub const SLOTS_COMPARED_PER_UNIT: usize = 1024;

// The shared engine. One call is one unit.

/// For each link that is compiled.
pub const COMPILE_LINK: usize = 4;
/// Leaving the inner loop, and coming back.
pub const PAUSE: usize = 2;
/// Starting a level inside a box, mostly for its memory.
pub const ENTER_BOX: usize = 16;
/// The most that the graph engine gets, to find a repeat that the machine has missed.
pub const SECOND_LOOK: u64 = 8_000_000;
/// The least that it gets for another order, or to follow cuts one by one, however soon the limit came.
pub const LOOK_AT_PARTS: u64 = 1_000_000;
/// The words of closures that are made for one unit.
pub const WORDS_MADE_PER_UNIT: usize = 8;
/// The words that the collector visits for one unit.
pub const WORDS_COLLECTED_PER_UNIT: usize = 2;

// The shared engine by name. One operation is one unit, and so is a cell or a box that is collected.

/// The cells that the search for a variable passes for one unit.
pub const CELLS_PASSED_PER_UNIT: u32 = 4;
/// The work of the machine before the graph engine starts beside it, and then for each unit of that.
pub const HEAD_START: u64 = 4_000_000;
pub const SHARED_PER_COPIED: u64 = 256;

// Semantics.

/// What a level may spend on the graph before it goes to the shared engine.
pub const BEFORE_SHARING: u64 = 200_000;
/// What two nets by name each get to list their small points, before they are normalized.
pub const GLANCE: u64 = 2_000_000;
/// The least that they get, once they are known to differ, to show that it is by η alone.
pub const LOOK_FOR_ETA: u64 = 40_000_000;
/// The label of one link in one copy of its box.
pub const LABEL: usize = 30;
/// An entry of the journal, for its memory more than its time.
pub const JOURNAL_ENTRY: usize = 32;
/// A copied link, noted in the journal.
pub const JOURNAL_COPY: usize = 2;
/// Undoing an entry, besides the labels that it moves.
pub const UNDO: usize = 4;
/// One label of a sum, besides its arrows.
pub const SUMMAND: usize = 2;
/// One arrow of a type that is built anew.
pub const BUILD_ARROW: usize = 4;
/// One arrow that is put into a supply, or taken from it.
pub const SUPPLY_ARROW: usize = 8;
/// One attempt at a goal of the membership test, and its depth of recursion.
pub const GOAL: usize = 50;
/// A link of a level that the membership test enters.
pub const ENTER_LINK: usize = 8;
/// An experiment of a part of a net that is kept while points are listed, mostly for its memory.
pub const CONTRIBUTION: usize = 150;
/// A link that is labelled for such an experiment.
pub const EVALUATE_LINK: usize = 10;
/// A label that an axiom could have.
pub const AXIOM_LABEL: usize = 20;
/// A byte of a derivation that is written out.
pub const WRITE_BYTE: usize = 4;
/// An equation between types that unification takes up, besides the arrows that it deals out.
pub const EQUATION: usize = 40;

/// The work of the first and of the last look for a proof of growth, and of one that is not earned.
pub const FIRST_LOOK_FOR_GROWTH: u64 = 4096;
pub const LAST_LOOK_FOR_GROWTH: u64 = 1 << 20;
pub const GLANCE_AT_GROWTH: u64 = 1 << 16;
