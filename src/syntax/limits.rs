//! The fixed limits on a source.

pub const MAX_SOURCE_BYTES: usize = 64 << 20;
pub const MAX_NESTING: usize = 3_000_000;
pub const MAX_NUMERAL: usize = 3_000_000;
/// For the source as written, and for each term once its definitions are expanded.
pub const MAX_TERM_SIZE: usize = 10_000_000;
