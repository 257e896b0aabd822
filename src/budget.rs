//! The limits that make every computation end.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// The limit that a computation reached, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// Reduction steps of every kind.
    #[error("the limit of {} step{}", .0, if *.0 == 1 { "" } else { "s" })]
    Steps(u64),
    /// Links of a net, or nodes of a term.
    #[error("the size limit of {0} links or term nodes")]
    Size(usize),
    /// Work, which bounds time where steps and size do not.
    #[error("the limit of {0} units of work")]
    Work(u64),
}

/// Limits on steps, size and work, and a meter of the work done.
///
/// Steps and size are limited for each reduction. Work adds up over all that is done with one
/// budget or its clones, which share the meter; a unit is about one link or node visited. One
/// thread at a time should spend from a meter, and any may watch it.
#[derive(Clone, Debug)]
pub struct Budget {
    steps: u64,
    size: usize,
    work: u64,
    /// Where this clone stops: at `work`, or earlier if it is a share.
    ceiling: u64,
    spent: Arc<AtomicU64>,
    interrupt: Option<Arc<AtomicBool>>,
}

impl Default for Budget {
    /// Ten million steps, a size of ten million, and some seconds of work.
    fn default() -> Self {
        Budget::unlimited().with_steps(10_000_000).with_size(10_000_000).with_work(400_000_000)
    }
}

impl Budget {
    /// A budget that never runs out.
    pub fn unlimited() -> Self {
        Budget {
            steps: u64::MAX,
            size: usize::MAX,
            work: u64::MAX,
            ceiling: u64::MAX,
            spent: Arc::default(),
            interrupt: None,
        }
    }

    /// Sets the limit on steps.
    #[must_use]
    pub fn with_steps(self, steps: u64) -> Self {
        Budget { steps, ..self }
    }

    /// Sets the limit on links or term nodes.
    #[must_use]
    pub fn with_size(self, size: usize) -> Self {
        Budget { size, ..self }
    }

    /// Sets the limit on work.
    #[must_use]
    pub fn with_work(self, work: u64) -> Self {
        Budget { work, ceiling: work, ..self }
    }

    /// Lets another thread end the work: once `flag` is set, this budget has none left.
    #[must_use]
    pub fn with_interrupt(self, flag: Arc<AtomicBool>) -> Self {
        Budget { interrupt: Some(flag), ..self }
    }

    /// The limit on steps.
    pub fn max_steps(&self) -> u64 {
        self.steps
    }

    /// The limit on links or term nodes.
    pub fn max_size(&self) -> usize {
        self.size
    }

    /// The limit on work.
    pub fn max_work(&self) -> u64 {
        self.work
    }

    /// The work done so far.
    pub fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    /// Records work, and fails once there has been too much of it.
    #[inline]
    pub fn spend(&self, work: usize) -> Result<(), Limit> {
        self.record(work);
        self.check()
    }

    /// Fails if there has been too much work.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Limit> {
        let is_interrupted = self.interrupt.as_ref().is_some_and(|flag| flag.load(Relaxed));
        if self.spent() > self.ceiling || is_interrupted {
            Err(Limit::Work(self.work))
        } else {
            Ok(())
        }
    }

    /// Records work that cannot be left half done. The next `spend` notices an overdraft.
    #[inline]
    pub(crate) fn record(&self, work: usize) {
        self.spent.store(self.spent().saturating_add(work as u64), Relaxed);
    }

    #[inline]
    pub(crate) fn fits(&self, size: usize) -> Result<(), Limit> {
        if size > self.size { Err(Limit::Size(self.size)) } else { Ok(()) }
    }

    /// The same limits, with nothing spent.
    pub(crate) fn with_own_meter(&self) -> Budget {
        Budget { ceiling: self.work, spent: Arc::default(), ..self.clone() }
    }

    /// This budget, as if `work` had not been spent from it.
    pub(crate) fn refunded(&self, work: u64) -> Budget {
        Budget { ceiling: self.ceiling.saturating_add(work), ..self.clone() }
    }

    /// This budget, held to one part in `parts` of the work that is left.
    pub(crate) fn share(&self, parts: u64) -> Budget {
        self.at_most(self.left() / parts)
    }

    pub(crate) fn left(&self) -> u64 {
        self.ceiling.saturating_sub(self.spent())
    }

    /// This budget, held to `work` more.
    pub(crate) fn at_most(&self, work: u64) -> Budget {
        Budget { ceiling: self.ceiling.min(self.spent().saturating_add(work)), ..self.clone() }
    }
}

/// Runs a computation that can only fail by reaching a limit, with no limit.
pub(crate) fn unlimited<T>(body: impl FnOnce(&Budget) -> Result<T, Limit>) -> T {
    body(&Budget::unlimited()).expect("an unlimited budget never runs out")
}
