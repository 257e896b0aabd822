//! Work on several threads, or on fewer where the system gives no more.
//!
//! Each thread has ended by the time that its function here returns.

use std::thread;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Runs `aside` on another thread while `main` runs, or else after it.
pub(crate) fn beside<T>(mut aside: impl FnMut() + Send, main: impl FnOnce() -> T) -> T {
    let (was_started, result) = thread::scope(|scope| {
        let other = thread::Builder::new().spawn_scoped(scope, &mut aside);
        (other.is_ok(), main())
    });
    if !was_started {
        aside();
    }
    result
}

/// Merges the results of `each` on `0..count`. A caller's own `rayon` pool is used as it is.
pub(crate) fn map_reduce<T: Default + Send>(
    count: u64,
    each: impl Fn(u64) -> T + Sync,
    merge: impl Fn(T, T) -> T + Sync,
) -> T {
    let in_parallel = || (0..count).into_par_iter().map(&each).reduce(T::default, &merge);
    if rayon::current_thread_index().is_some() {
        return in_parallel();
    }
    // With 0, rayon chooses.
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let fewer = std::iter::successors(Some(cores / 2), |threads| Some(threads / 2));
    for threads in std::iter::once(0).chain(fewer.take_while(|&threads| threads > 1)) {
        let pool = ThreadPoolBuilder::new().num_threads(threads);
        let work = |pool: &ThreadPool| pool.install(in_parallel);
        if let Ok(result) = pool.build_scoped(rayon::ThreadBuilder::run, work) {
            return result;
        }
    }
    (0..count).map(&each).fold(T::default(), &merge)
}
