//! Recursion that survives terms a million deep.

/// Runs `body`, on a new stack segment if this one is nearly full.
///
/// Every function that recurses on a term, a type or a derivation goes through here.
#[inline]
pub(crate) fn deep<T>(body: impl FnOnce() -> T) -> T {
    const RED_ZONE: usize = 128 << 10;
    const SEGMENT: usize = 8 << 20;
    stacker::maybe_grow(RED_ZONE, SEGMENT, body)
}
