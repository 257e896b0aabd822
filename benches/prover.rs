//! `cargo bench --bench prover -- FOLDER`: how many problems of LLTP get an answer in a second each.
//!
//! Each file `*.p` under the folder is read, and decided with the default budget, on one core. A proof
//! is written out and checked within that second.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use cbvnet::Budget;
use cbvnet::logic::{ProofError, Provability, Sequent};

const TIME_LIMIT: Duration = Duration::from_secs(1);

#[derive(Default)]
struct Tally {
    provable: usize,
    not_provable: usize,
    unknown: Vec<String>,
    /// That of the answers.
    time: Duration,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Some(folder) = std::env::args().skip(1).map(PathBuf::from).find(|it| it.is_dir()) else {
        println!("prover: give a folder of problems, as in `cargo bench --bench prover -- FOLDER`");
        return Ok(());
    };
    let mut tallies = BTreeMap::<String, Tally>::new();
    for path in problems(&folder)? {
        let (text, start) = (fs::read_to_string(&path)?, Instant::now());
        let sequent =
            Sequent::from_lltp(&text).map_err(|error| format!("{}: {error}", path.display()))?;
        let (answer, time) = (decide(&sequent), start.elapsed());
        let within = path.strip_prefix(&folder)?;
        let tally =
            tallies.entry(within.parent().unwrap_or(within).display().to_string()).or_default();
        match answer.filter(|_| time <= TIME_LIMIT) {
            Some(is_provable) => {
                *if is_provable { &mut tally.provable } else { &mut tally.not_provable } += 1;
                tally.time += time;
            }
            None => tally.unknown.extend(path.file_stem().map(|it| it.display().to_string())),
        }
    }
    println!("| Folder | Provable | Not provable | Time of the answers | Unknown |");
    println!("|---|--:|--:|--:|---|");
    let (mut answers, mut all) = (0, 0);
    for (name, Tally { provable, not_provable, unknown, time }) in &tallies {
        println!("| {name} | {provable} | {not_provable} | {time:.2?} | {} |", unknown.join(", "));
        answers += provable + not_provable;
        all += provable + not_provable + unknown.len();
    }
    let share = 100.0 * answers as f64 / all.max(1) as f64;
    println!("\n{answers} of {all} problems, or {share:.1}%, have an answer in a second each.");
    Ok(())
}

fn problems(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(problems(&path)?);
        } else if path.extension().is_some_and(|it| it == "p") {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// Whether it is provable, unless the time runs out.
fn decide(sequent: &Sequent) -> Option<bool> {
    let (is_late, (done, is_done)) = (Arc::new(AtomicBool::new(false)), mpsc::channel::<()>());
    let budget = Budget::default().with_interrupt(is_late.clone());
    thread::spawn(move || {
        let _ = is_done.recv_timeout(TIME_LIMIT);
        is_late.store(true, Relaxed);
    });
    let decided = sequent.decide(&budget).expect("no problem is recursive");
    drop(done);
    match decided {
        Provability::Provable(Err(wrong @ ProofError::Wrong(_))) => panic!("{wrong}"),
        Provability::Provable(_) => Some(true),
        Provability::NotProvable(_) => Some(false),
        Provability::Unknown(_) => None,
    }
}
