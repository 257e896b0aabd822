//! A progress line on a terminal, for work that takes more than a second.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use cbvnet::Budget;
use indicatif::{ProgressBar, ProgressStyle};

static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Runs `work`, showing how much of its budget is spent.
pub fn spending<T>(budget: &Budget, work: impl FnOnce() -> T) -> T {
    let template = "working: {elapsed}, {percent}% of --max-work";
    watch(template, budget.max_work(), || budget.spent(), work)
}

/// Runs `work`, which has no measure of its progress.
pub fn reading<T>(work: impl FnOnce() -> T) -> T {
    // Someone who is typing the input is not waiting for it.
    if io::stdin().is_terminal() && std::env::args_os().any(|word| word == "-") {
        return work();
    }
    watch("reading: {elapsed}", 0, || 0, work)
}

/// Runs `work`, showing in `template` where `position` stands out of `length`.
pub fn watch<T>(
    template: &str,
    length: u64,
    position: impl Fn() -> u64 + Send,
    work: impl FnOnce() -> T,
) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (done, is_done) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let busy_for = |time| is_done.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if !busy_for(Duration::from_secs(1)) {
                return;
            }
            let style = ProgressStyle::with_template(template).expect("the template is valid");
            let bar = ProgressBar::new(length)
                .with_style(style.progress_chars("=> "))
                .with_elapsed(Duration::from_secs(1));
            *shown() = Some(bar.clone());
            while busy_for(Duration::from_millis(100)) {
                bar.set_position(position());
            }
            if let Some(bar) = shown().take() {
                bar.finish_and_clear();
            }
        });
        let _done = done;
        work()
    })
}

/// Prints something without the progress line in its way.
pub fn aside<T>(print: impl FnOnce() -> T) -> T {
    match &*shown() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

fn shown() -> std::sync::MutexGuard<'static, Option<ProgressBar>> {
    SHOWN.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
