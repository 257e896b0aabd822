//! A progress line on a terminal, for work that takes more than a second.

use std::io::{self, IsTerminal, Read};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use cbvnet::Budget;
use indicatif::{ProgressBar, ProgressStyle};

static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);
static BYTES_READ: AtomicU64 = AtomicU64::new(0);

/// Runs `work`, showing how much of its budget is spent.
pub fn spending<T>(budget: &Budget, work: impl FnOnce() -> T) -> T {
    let template = "working: {elapsed}, {percent}% of --max-work";
    watch(template, budget.max_work(), || budget.spent(), work)
}

/// Runs `work`, which has no measure of its progress unless it reads from a [`Counted`].
pub fn reading<T>(work: impl FnOnce() -> T) -> T {
    // Someone who is typing the input is not waiting for it.
    if io::stdin().is_terminal() && std::env::args_os().any(|word| word == "-") {
        return work();
    }
    watch("reading: {elapsed}", 0, || BYTES_READ.load(Relaxed), work)
}

/// A source whose bytes show on the line of [`reading`].
pub struct Counted<R> {
    source: R,
    length: Option<u64>,
    is_shown: bool,
}

impl<R> Counted<R> {
    pub fn new(source: R, length: Option<u64>) -> Counted<R> {
        BYTES_READ.store(0, Relaxed);
        Counted { source, length, is_shown: false }
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.source.read(buffer)?;
        BYTES_READ.fetch_add(read as u64, Relaxed);
        let template = match self.length {
            _ if read == 0 => "checking: {elapsed}",
            _ if self.is_shown => return Ok(read),
            Some(_) => "reading: {elapsed} [{bar:30}] {bytes} of {total_bytes}",
            None => "reading: {elapsed}, {bytes}",
        };
        if let Some(bar) = &*shown() {
            bar.set_length(self.length.unwrap_or(0));
            bar.set_style(style(template));
            self.is_shown = true;
        }
        Ok(read)
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is valid").progress_chars("=> ")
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
        // Where no thread can be started, the work goes on without its line.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            let busy_for = |time| is_done.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if !busy_for(Duration::from_secs(1)) {
                return;
            }
            let bar = ProgressBar::new(length)
                .with_style(style(template))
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
