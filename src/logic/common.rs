//! The sequent that two nets have in common, if they have one.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Formula, Sequent, Shape};
use super::structure::Net;
use super::typing::{ClashPlace, Typing};
use super::well_formed::Typed;
use crate::term::Notation;

/// Where the sequents of two nets differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mismatch {
    /// They have so many conclusions.
    Conclusions([usize; 2]),
    /// No formula fits both at one conclusion, once those before it fit.
    Formulas {
        /// The place of the conclusion, from 0.
        conclusion: usize,
        /// Its formula in each net.
        formulas: [String; 2],
    },
}

impl Mismatch {
    pub(crate) fn print(&self, notation: Notation) -> String {
        match self {
            Mismatch::Conclusions([first, second]) => {
                let plural = if *first == 1 { "" } else { "s" };
                format!("the first has {first} conclusion{plural}, and the second has {second}")
            }
            Mismatch::Formulas { conclusion, formulas } => {
                let [first, second] =
                    formulas.each_ref().map(|it| notation.text(|out| _ = out.symbols(it)));
                let place = conclusion + 1;
                format!("conclusion {place} is {first} in the first, and {second} in the second")
            }
        }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.print(Notation::Unicode))
    }
}

/// Both nets with one sequent: the one that is given, or else the most general that fits both.
pub(crate) fn with_common_sequent(nets: [&Net; 2]) -> Result<[Net; 2], Mismatch> {
    let counts = nets.map(|net| net.graph.ends.len());
    if counts[0] != counts[1] {
        return Err(Mismatch::Conclusions(counts));
    }
    let is_given = nets.map(|net| matches!(net.typed, Typed::AsGiven));
    let typing = |side: usize| Typing::of(&nets[side].graph).expect("a net has formulas");
    let own = |side: usize| match is_given[side] {
        true => nets[side].sequent.clone(),
        false => typing(side).sequent(),
    };
    // The sequent of the `other` side is fitted to this one.
    let fit = |side: usize, other: usize| {
        let (mut typing, sequent) = (typing(side), own(other));
        let fitted = if is_given[other] { typing.fix(&sequent) } else { typing.narrow(&sequent) };
        match fitted.map_err(|clash| clash.place) {
            Ok(()) => Ok(if is_given[other] { sequent } else { typing.sequent() }),
            Err(ClashPlace::Conclusion(index)) => Err(index),
            Err(ClashPlace::Premise(_)) => unreachable!("only the conclusions are fixed"),
        }
    };
    let sequent = match is_given {
        [true, true] => {
            first_difference([0, 1].map(|side| &nets[side].sequent)).map_or_else(|| Ok(own(0)), Err)
        }
        [true, false] => fit(1, 0),
        [false, _] => fit(0, 1),
    };
    let sequent = sequent.map_err(|conclusion| {
        let formulas = [0, 1].map(own).map(|Sequent { formulas, list }| {
            Notation::Unicode.elide(&formulas.print(list[conclusion], Notation::Unicode), 80)
        });
        Mismatch::Formulas { conclusion, formulas }
    })?;
    Ok(nets.map(|net| Net::new(net.graph.clone(), sequent.clone(), Typed::AsGiven)))
}

/// The first conclusion where no renaming of atoms makes the two the same. An atom may be renamed
/// to the dual of one, as the two have the same values.
fn first_difference([ours, theirs]: [&Sequent; 2]) -> Option<usize> {
    let (mut seen, mut there, mut back) =
        (FxHashSet::default(), FxHashMap::default(), FxHashMap::default());
    let mut agree = |first: (Formula, Formula)| {
        let mut waiting = vec![first];
        while let Some((a, b)) = waiting.pop() {
            let (a, b) = (ours.formulas.meaning(a), theirs.formulas.meaning(b));
            if !seen.insert((a, b)) {
                continue;
            }
            match (ours.formulas.shape(a), theirs.formulas.shape(b)) {
                (Shape::Atom(_) | Shape::Dual(_), Shape::Atom(_) | Shape::Dual(_)) => {
                    let image = b.dual_if(a.is_negative());
                    if *there.entry(a.index()).or_insert(image) != image
                        || *back.entry(b.index()).or_insert(a.index()) != a.index()
                    {
                        return false;
                    }
                }
                (a, b) if std::mem::discriminant(&a) == std::mem::discriminant(&b) => {
                    waiting.extend(a.parts().zip(b.parts()));
                }
                _ => return false,
            }
        }
        true
    };
    ours.list.iter().zip(&theirs.list).position(|(&a, &b)| !agree((a, b)))
}
