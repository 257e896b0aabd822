//! Recursion that survives terms a million deep.

/// Runs `body`, on a new stack segment if this one is nearly full.
///
/// Every function that recurses on a term, a type or a derivation goes through here.
#[inline]
pub(crate) fn deep<T>(body: impl FnOnce() -> T) -> T {
    const RED_ZONE: usize = 128 << 10;
    match stacker::remaining_stack() {
        Some(left) if left >= RED_ZONE => body(),
        _ => on_a_new_segment(body),
    }
}

/// Apart, so that its locals are in no frame of the recursion.
#[cold]
#[inline(never)]
fn on_a_new_segment<T>(body: impl FnOnce() -> T) -> T {
    const SEGMENT: usize = 8 << 20;
    stacker::grow(SEGMENT, body)
}
