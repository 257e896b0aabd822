//! `cargo bench`: both engines and their peers on the workloads, side by side.
//!
//! Each measurement runs in a process of its own, which gives it a peak memory and a time limit.
//! A result and a count are checked before their time is reported. Words after `--` choose rows.

mod cek;
mod contenders;
mod equality;
mod krivine;
mod nbe;
mod proofs;
mod workloads;

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use cbvnet::Translation;
use contenders::{CONTENDERS, Measure};
use workloads::Workload;

const TIME_LIMIT: Duration = Duration::from_secs(20);
/// For a row with hundreds of millions of steps.
const LONG_TIME_LIMIT: Duration = Duration::from_secs(90);
/// A row with this many m steps is long enough to compare on, and so is each row by name.
const LONG: u64 = 5_000_000;

enum Cell {
    Done(Measure),
    TimedOut(Duration),
    Skipped(&'static str),
}

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [flag, contender, name] = &words[..]
        && flag == "--measure"
    {
        let workload = workloads::all(|row| row == name).pop().expect("a known row");
        return contenders::measure(contender, workload);
    }
    let chosen = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(word));
    proofs::run(chosen);
    equality::run(chosen);
    println!(
        "\n| Row | m steps | Contender | Time | Million m steps a second | Peak memory | Time against shared |"
    );
    println!("|---|--:|---|--:|--:|--:|--:|");
    let mut ratios: Vec<Vec<f64>> = vec![Vec::new(); CONTENDERS.len()];
    let mut on_graph = Vec::new();
    for workload in workloads::all(chosen) {
        let cells = CONTENDERS.map(|contender| run(contender, &workload));
        let shared = if let Cell::Done(measure) = &cells[0] { measure.seconds } else { f64::NAN };
        for (index, cell) in cells.into_iter().enumerate() {
            let start = format!("| {} | {} | {} |", workload.name, workload.m, CONTENDERS[index]);
            match cell {
                Cell::Done(measure) => {
                    let (rate, ratio) =
                        (workload.m as f64 / measure.seconds / 1e6, measure.seconds / shared);
                    println!(
                        "{start} {} | {rate:.2} | {:.1} MB | {ratio:.2} |",
                        time(measure.seconds),
                        measure.peak_bytes / 1e6
                    );
                    let is_long = workload.m >= LONG || workload.translation == Translation::ByName;
                    ratios[index].extend((is_long && !workload.graph_only).then_some(ratio));
                    on_graph.extend(
                        (CONTENDERS[index] == "graph").then(|| (workload.name.clone(), measure)),
                    );
                }
                Cell::TimedOut(limit) => println!(
                    "{start} timed out at {} s | | | over {:.0} |",
                    limit.as_secs(),
                    limit.as_secs_f64() / shared
                ),
                Cell::Skipped("") => {}
                Cell::Skipped(why) => println!("{start} {why} | | | |"),
            }
        }
    }
    println!(
        "\n| Time against shared, on the long rows that it finished | Rows | Least | Geometric mean |\n|---|--:|--:|--:|"
    );
    for (contender, ratios) in
        CONTENDERS.iter().zip(ratios).skip(2).filter(|(_, ratios)| !ratios.is_empty())
    {
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        println!(
            "| {contender} | {} | {:.2} | {mean:.2} |",
            ratios.len(),
            ratios.iter().copied().fold(f64::MAX, f64::min)
        );
    }
    println!(
        "\n| Graph engine | Links copied or erased | Million a second | Most links | Bytes a link |\n|---|--:|--:|--:|--:|"
    );
    for (name, measure) in on_graph {
        // In a small net, the memory is that of the process.
        let bytes = if measure.peak_links > 1e5 {
            format!("{:.0}", measure.net_bytes / measure.peak_links)
        } else {
            String::new()
        };
        println!(
            "| {name} | {} | {:.1} | {} | {bytes} |",
            measure.links_changed,
            measure.links_changed / measure.seconds / 1e6,
            measure.peak_links
        );
    }
}

fn time(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.2} ms", seconds * 1e3) } else { format!("{seconds:.2} s") }
}

/// The best of three runs, or of one if it is slow.
fn run(contender: &str, workload: &Workload) -> Cell {
    if let Some(why) = contenders::excuse(contender, workload) {
        return Cell::Skipped(why);
    }
    let patient = workload.m > 100 * LONG && !["lambda_calculus", "Krivine"].contains(&contender);
    let limit = if patient { LONG_TIME_LIMIT } else { TIME_LIMIT };
    let mut runs: Vec<Measure> = Vec::new();
    while runs.len() < 3 && runs.iter().all(|run| run.seconds < 4.0) {
        match once(contender, workload, limit) {
            Some(measure) => runs.push(measure),
            None => return Cell::TimedOut(limit),
        }
    }
    Cell::Done(
        runs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there was a run"),
    )
}

fn once(contender: &str, workload: &Workload, limit: Duration) -> Option<Measure> {
    let script = tempfile::NamedTempFile::new().expect("a temporary file");
    let mut command = contenders::chez(contender, workload, script.path()).unwrap_or_else(|| {
        let mut command = Command::new(std::env::current_exe().expect("this program's path"));
        command.args(["--measure", contender, &workload.name]);
        command
    });
    let (mut child, began) =
        (command.stdout(Stdio::piped()).spawn().expect("the contender starts"), Instant::now());
    while child.try_wait().expect("the contender can be waited for").is_none()
        && began.elapsed() < limit
    {
        std::thread::sleep(Duration::from_millis(10));
    }
    let _ = child.kill();
    let status = child.wait().expect("the contender ends");
    if began.elapsed() >= limit {
        return None;
    }
    assert!(status.success(), "{contender} failed on {}", workload.name);
    let mut report = String::new();
    child.stdout.take()?.read_to_string(&mut report).expect("the report is text");
    Some(Measure::parse(&report))
}
