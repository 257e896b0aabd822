//! The threads that work on requests, for as long as someone waits for the result.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use tokio::sync::{Semaphore, oneshot};

/// The requests that are worked on at once.
const AT_ONCE: usize = 4;

pub struct Workers {
    turns: Arc<Semaphore>,
}

impl Default for Workers {
    fn default() -> Workers {
        Workers { turns: Arc::new(Semaphore::new(AT_ONCE)) }
    }
}

impl Workers {
    /// The result of `work`, unless it panics or no thread can be started. If this future is dropped,
    /// work that waits for its turn never starts, and work under way finds its flag set.
    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Arc<AtomicBool>) -> T + Send + 'static,
    ) -> Option<T> {
        let turn = self.turns.clone().acquire_owned().await.ok()?;
        let (waiting, (sender, result)) = (SetOnDrop::default(), oneshot::channel());
        let is_abandoned = waiting.0.clone();
        let worker = std::thread::Builder::new().spawn(move || {
            let _ = sender.send(work(&is_abandoned));
            drop(turn);
        });
        worker.ok()?;
        result.await.ok()
    }
}

#[derive(Default)]
struct SetOnDrop(Arc<AtomicBool>);

impl Drop for SetOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

#[test]
fn work_that_nobody_waits_for_is_stopped_or_never_started() {
    use std::time::Duration;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
    let (workers, (sender, started)) = (Arc::new(Workers::default()), std::sync::mpsc::channel());
    runtime.block_on(async {
        let endless = |_| {
            let (workers, sender) = (workers.clone(), sender.clone());
            let work = move |is_abandoned: &Arc<AtomicBool>| {
                sender.send(()).unwrap();
                while !is_abandoned.load(Relaxed) {
                    std::thread::sleep(Duration::from_millis(1));
                }
            };
            tokio::spawn(async move { workers.run(work).await })
        };
        let requests: Vec<_> = (0..3 * AT_ONCE).map(endless).collect();
        while workers.turns.available_permits() > 0 {
            tokio::task::yield_now().await;
        }
        requests.iter().for_each(|request| request.abort());
        let all_turns = workers.turns.acquire_many(AT_ONCE as u32);
        assert!(tokio::time::timeout(Duration::from_secs(60), all_turns).await.is_ok());
    });
    assert_eq!(started.try_iter().count(), AT_ONCE);
}
