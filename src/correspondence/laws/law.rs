//! The laws, what each says, and how one has fared.

use crate::net::Translation;
use crate::term::Term;

/// A law of the correspondence (L), of the semantics (S), of the model with variables (V), of the
/// translation by name (N) and its semantics (B), or of any proof net (P).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Law {
    /// A σ step is mirrored by m steps alone.
    L1,
    /// A βv step is mirrored by m steps and then one e step.
    L2,
    /// Balanced steps are mirrored at depth 0, and strong ones at any depth.
    L3,
    /// The steps of the value substitution calculus and the cuts match one to one.
    L4,
    /// A term and its net have normal forms together, and those match.
    L5,
    /// All paths have the same counts: e = βv, and m = βv + stuck redexes = fireball steps.
    L6,
    /// The least derivation has size βv + `|t0|♭` = m + the `⊗` at depth 0 of the normal net.
    L7,
    /// Every step keeps the semantics; at depth 0, m takes one `⊗` from an experiment, e none.
    S1,
    /// The semantics is empty exactly when there is no balanced normal form.
    S2,
    /// A term reduces to a value exactly when it has the point `⊢ []`, in βv rules `@`.
    S3,
    /// With no cut, the size of a result is `#⊗ + #⅋ + 2 ·` the size of the axioms' labels.
    S4,
    /// For closed β-normal `f a1 … an`, the size of the type of `f` bounds the βv count.
    S5,
    /// The two engines give the same counts and the same normal net.
    L8,
    /// The points of a term are exactly the instances of its generic points.
    V1,
    /// A generic point's cost is the number of `⊗` in its experiment, and its size `#⊗ + #⅋`.
    V2,
    /// Points of the parts compose exactly when there is a normal form, and then the least total
    /// is m + the `⊗` at depth 0 of the normal net.
    V3,
    /// For a closed term, all generic points that compose have the total βv.
    V4,
    /// Normal nets have the same points exactly when three rewrites make them isomorphic.
    V5,
    /// A β step is mirrored by one m step and then one e step; a head step at depth 0.
    N1,
    /// The cuts match the m and e steps of the term one to one.
    N2,
    /// On every path at depth 0, m = e = the head steps; level by level, those of the normal order.
    N3,
    /// The criterion agrees with all the switchings, and a net is that of its read-back.
    N4,
    /// A structure has no switching cycle exactly when it is the net of a proof, perhaps with mix.
    P1,
    /// A step takes a net to a net whose conclusions can have the same formulas.
    P2,
    /// All paths that end do so in the same net; at depth 0, after as many tensor-par steps.
    P3,
    /// The net of a term has a proof without mix of Girard's translation of its type.
    P4,
    /// The plain net of a term reduces as the term's net does, with a tensor-par step for each m.
    P5,
    /// By name, a term has a point exactly when it has a head normal form. The `@` rules of the
    /// least derivation are the head steps plus the arguments of that form.
    B1,
    /// Its `@`, `λ` and `ax` rules number the applications, abstractions and variables that
    /// Krivine's machine meets.
    B2,
    /// Points of the parts compose exactly when there is a head normal form. Then their least cost
    /// gives the steps of the net, and their least size those of Krivine's machine.
    B3,
    /// Finite Böhm trees have the same points exactly when they are equal, and otherwise a principal
    /// point tells them apart.
    B4,
    /// No term that ends is said to diverge by growth.
    G1,
}

/// Its name, such as `L1`.
impl std::fmt::Display for Law {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        // A variant is named as its law is.
        std::fmt::Debug::fmt(self, f)
    }
}

impl Law {
    /// The twelve laws of the first release.
    #[deprecated(note = "`Law::EVERY` has them all")]
    pub const ALL: [Law; 12] = {
        use Law::*;
        [L1, L2, L3, L4, L5, L6, L7, S1, S2, S3, S4, S5]
    };

    /// Every law, in the order of the manual.
    pub const EVERY: &[Law] = {
        use Law::*;
        &[
            L1, L2, L3, L4, L5, L6, L7, L8, S1, S2, S3, S4, S5, V1, V2, V3, V4, V5, N1, N2, N3, N4,
            B1, B2, B3, B4, P1, P2, P3, P4, P5, G1,
        ]
    };

    /// Whether it is checked on the nets of this translation. L8, G1 and the laws of any proof net
    /// are on both.
    pub fn applies_to(self, translation: Translation) -> bool {
        self.translation() == translation
            || matches!(self, Law::L8 | Law::G1)
            || (Law::P1..=Law::P5).contains(&self)
    }

    /// The translation that it is about; for a law that is on both, the default one.
    pub fn translation(self) -> Translation {
        match self {
            Law::N1 | Law::N2 | Law::N3 | Law::N4 => Translation::ByName,
            Law::B1 | Law::B2 | Law::B3 | Law::B4 => Translation::ByName,
            _ => Translation::ByValue,
        }
    }

    /// What it says, in a few ASCII words.
    pub fn summary(self) -> &'static str {
        match self {
            Law::L1 => "a sigma step is mirrored by m steps alone",
            Law::L2 => "a beta step is mirrored by m steps and one e step",
            Law::L3 => "balanced steps are mirrored at depth 0",
            Law::L4 => "vsub steps and cuts match one to one",
            Law::L5 => "term and net normalize together",
            Law::L6 => "every path has the same counts",
            Law::L7 => "the least derivation measures the run",
            Law::L8 => "the two engines agree",
            Law::S1 => "every step keeps the semantics",
            Law::S2 => "no points exactly when no normal form",
            Law::S3 => "valuable exactly when |- [] is a point",
            Law::S4 => "with no cut, a point's size counts the links",
            Law::S5 => "the head's type bounds the run",
            Law::V1 => "points are the instances of generic points",
            Law::V2 => "a generic point's cost counts the tensors",
            Law::V3 => "the cheapest points that compose measure the run",
            Law::V4 => "on a closed term, all that compose do",
            Law::V5 => "same points exactly when the same net, rewritten",
            Law::N1 => "a beta step is mirrored by one m and one e step",
            Law::N2 => "substitution steps and cuts match one to one",
            Law::N3 => "the net takes the steps of the head and the normal order",
            Law::N4 => "the criterion agrees with all switchings",
            Law::B1 => "the least derivation counts the head steps",
            Law::B2 => "its rules are the steps of Krivine's machine",
            Law::B3 => "the least points that compose measure the run",
            Law::B4 => "same points exactly when the same Bohm tree",
            Law::P1 => "no cycle exactly when it is the net of a proof",
            Law::P2 => "a step keeps a net, and its sequent",
            Law::P3 => "all paths that end do so in one net",
            Law::P4 => "a term's net proves its type, with no mix",
            Law::P5 => "a term's net reduces as any net does",
            Law::G1 => "no term that ends is said to grow",
        }
    }
}

/// How one law fared.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tally {
    /// The instances that were decided, violations included.
    pub checked: u64,
    /// Those of them that put the law to work: where a step was taken, a redex opened, or an arrow
    /// counted. On an abstraction, a law about weak runs holds for want of a run.
    pub nontrivial: u64,
    /// The instances that a limit left open.
    pub undecided: u64,
    /// The instances that are false.
    pub violated: u64,
    /// A term with a false instance, shrunk as far as it goes.
    pub counterexample: Option<Term>,
}
