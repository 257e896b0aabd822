//! One measurement of each contender. Only evaluation is timed; for the shared engine that
//! includes compiling the net, and building the normal net or on a strong row the unfolded term.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use cbvnet::{
    AnyNet, Budget, Engine, Net, NetRun, Options, Outcome, Rule, Steps, Term, TermNode, Translation,
};
use lambda_calculus as peer;

use crate::cek::{self, Expression};
use crate::workloads::{Expected, Workload};
use crate::{krivine, nbe};

pub const CONTENDERS: [&str; 7] =
    ["shared", "graph", "CEK", "lambda_calculus", "Chez Scheme", "NbE", "Krivine"];
const CHEZ: &str = "chezscheme";

#[derive(Default)]
pub struct Measure {
    pub seconds: f64,
    pub peak_bytes: f64,
    /// For the graph engine: the growth of the peak memory, the largest size of the net, and the
    /// sum of the changes in that size.
    pub net_bytes: f64,
    pub peak_links: f64,
    pub links_changed: f64,
}

impl Measure {
    pub fn parse(report: &str) -> Measure {
        let mut numbers = report.split_whitespace().map(|word| word.parse().expect("a number"));
        let [seconds, peak_bytes, net_bytes, peak_links, links_changed] =
            [(); 5].map(|()| numbers.next().unwrap_or(0.0));
        Measure { seconds, peak_bytes, net_bytes, peak_links, links_changed }
    }
}

/// Why a contender does not run a row; empty if the row is not meant for it.
pub fn excuse(contender: &str, workload: &Workload) -> Option<&'static str> {
    let by_name = workload.translation == Translation::ByName;
    match contender {
        "shared" => None,
        "graph" => (!workload.on_graph).then_some(""),
        "NbE" => (!workload.is_strong() || by_name).then_some(""),
        "Krivine" => (!by_name).then_some(""),
        _ if workload.graph_only || !matches!(workload.result, Expected::Term(_)) => Some(""),
        "Chez Scheme" if Command::new(CHEZ).arg("--version").output().is_err() => {
            Some("not installed")
        }
        _ => None,
    }
}

/// Runs in the child process, and prints a [`Measure`].
pub fn measure(contender: &str, workload: Workload) {
    let run: fn(&Workload) -> Measure = match contender {
        "shared" if workload.is_strong() => shared_strong,
        "shared" => shared,
        "NbE" => |workload| normalizer(workload, nbe::normalize),
        "Krivine" => |workload| normalizer(workload, krivine::normalize),
        "graph" => graph,
        "CEK" => cek,
        _ => lambda_calculus,
    };
    // The peers recurse, and drop long chains.
    let stack = if CONTENDERS[..2].contains(&contender) { 8 << 20 } else { 2 << 30 };
    let thread = std::thread::Builder::new().stack_size(stack).spawn(move || run(&workload));
    let measure = thread.unwrap().join().unwrap();
    println!(
        "{} {} {} {} {}",
        measure.seconds,
        measure.peak_bytes,
        measure.net_bytes,
        measure.peak_links,
        measure.links_changed
    );
}

/// Linux only; elsewhere 0.
fn memory(key: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next());
    1024.0 * kilobytes.map_or(0.0, |figure| figure.parse().unwrap())
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Measure) {
    let began = Instant::now();
    let result = work();
    (
        result,
        Measure {
            seconds: began.elapsed().as_secs_f64(),
            peak_bytes: memory("VmHWM:"),
            ..Measure::default()
        },
    )
}

fn options() -> Options {
    Options::new(Budget::unlimited().with_size(Budget::default().max_size()))
}

fn check(workload: &Workload, outcome: Outcome, steps: Steps) {
    assert_eq!(
        (outcome, steps[Rule::M], Some(steps[Rule::E])),
        (Outcome::Normal, workload.m, workload.e)
    );
}

fn shared(workload: &Workload) -> Measure {
    let net = Net::translate(&workload.term, &Budget::unlimited()).unwrap();
    let (done, measure) = timed(|| net.reduce(Engine::Shared, &options()));
    check(workload, done.outcome, done.steps);
    workload.result.check(&done.net.unwrap(), done.shared_boxes);
    measure
}

fn shared_strong(workload: &Workload) -> Measure {
    let budget = Budget::unlimited();
    let net = AnyNet::translate(&workload.term, workload.translation, &budget).unwrap();
    let options = Options::new(budget.clone()).with_strong(true);
    let ((steps, term), measure) = timed(|| {
        let done = net.reduce_lazily(Engine::Shared, &options);
        assert_eq!(done.outcome, Outcome::Normal);
        (done.steps, done.net.unwrap().unfold(&budget).unwrap())
    });
    assert_eq!(steps[Rule::M], workload.m);
    assert!(matches!(workload.result, Expected::Nodes(nodes) if nodes == term.size()));
    measure
}

/// Its normal form must be that of the shared engine, node for node.
fn normalizer(workload: &Workload, normalize: fn(&Expression) -> (Expression, u64)) -> Measure {
    let term = expression(&workload.term);
    let ((normal, steps), measure) = timed(|| normalize(&term));
    assert_eq!(steps, workload.m);
    let budget = Budget::unlimited();
    let net = AnyNet::translate(&workload.term, workload.translation, &budget).unwrap();
    let done = net.reduce_lazily(Engine::Shared, &Options::new(budget.clone()).with_strong(true));
    assert!(normal == expression(&done.net.unwrap().unfold(&budget).unwrap()));
    measure
}

fn graph(workload: &Workload) -> Measure {
    let before = memory("VmRSS:");
    let net = Net::translate(&workload.term, &Budget::unlimited()).unwrap();
    // Forget the peak so far, which is the stack of the translation.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let (mut size, mut peak, mut changed) = (net.size(), net.size(), 0);
    let (mut run, measure) = timed(|| {
        let mut run = NetRun::new(net, &options());
        while run.step().is_some() {
            changed += size.abs_diff(run.net().size());
            size = run.net().size();
            peak = peak.max(size);
        }
        run
    });
    check(workload, run.finish(), run.steps());
    workload.result.check(run.net(), 0);
    Measure {
        net_bytes: measure.peak_bytes - before,
        peak_links: peak as f64,
        links_changed: changed as f64,
        ..measure
    }
}

/// Builds another tree from a closed term.
fn convert<T>(term: &Term, var: fn(u32) -> T, lam: fn(T) -> T, app: fn(T, T) -> T) -> T {
    let mut built: Vec<T> = Vec::new();
    for node in term.nodes().collect::<Vec<_>>().into_iter().rev() {
        let mut part = || built.pop().unwrap();
        let tree = match node {
            TermNode::Bound(index) => var(index),
            TermNode::Lam(_) => lam(part()),
            TermNode::App => app(part(), part()),
            _ => panic!("the peers take closed terms without substitutions"),
        };
        built.push(tree);
    }
    built.pop().unwrap()
}

/// The rows for the peers end in `λt.λf.t` or `λt.λf.f`; this is the index of that variable.
fn expected_index(workload: &Workload) -> u32 {
    let Expected::Term(term) = &workload.result else { panic!("the row is not for the peers") };
    let Some(TermNode::Bound(index)) = term.nodes().nth(2) else {
        panic!("the result is no boolean")
    };
    index
}

fn expression(term: &Term) -> Expression {
    convert(
        term,
        Expression::Var,
        |t| Expression::Lam(t.into()),
        |t, u| Expression::App(t.into(), u.into()),
    )
}

fn cek(workload: &Workload) -> Measure {
    let term = expression(&workload.term);
    let ((value, steps), measure) = timed(|| cek::evaluate(&term));
    let expected = expected_index(workload);
    assert!(
        matches!(value.body, Expression::Lam(body) if matches!(**body, Expression::Var(index) if index == expected))
    );
    assert_eq!(Some(steps), workload.e);
    measure
}

fn lambda_calculus(workload: &Workload) -> Measure {
    let variable = |index| peer::Var(index as usize + 1);
    let mut term = convert(&workload.term, variable, peer::abs, peer::app);
    let (steps, measure) = timed(|| term.reduce(peer::CBV, 0));
    assert_eq!(
        (term, Some(steps as u64)),
        (peer::abs(peer::abs(variable(expected_index(workload)))), workload.e)
    );
    measure
}

/// The command for Chez Scheme, if that is the contender. Its source optimizer is off, as it
/// would evaluate parts of the term before the clock starts. Its steps cannot be counted.
pub fn chez(contender: &str, workload: &Workload, script: &Path) -> Option<Command> {
    if contender != "Chez Scheme" {
        return None;
    }
    type Printer = Box<dyn Fn(u32) -> String>;
    let term: Printer = convert(
        &workload.term,
        |index| Box::new(move |depth| format!("v{}", depth - 1 - index)),
        |t| Box::new(move |depth| format!("(lambda (v{depth}) {})", t(depth + 1))),
        |t, u| Box::new(move |depth| format!("({} {})", t(depth), u(depth))),
    );
    let program = format!(
        "(run-cp0 (lambda (cp0 x) x))
         (define run (compile '(lambda () {})))
         (define (now) (let ([t (current-time 'time-monotonic)]) (+ (time-second t) (* 1e-9 (time-nanosecond t)))))
         (let* ([began (now)] [value (run)] [ended (now)])
           (assert (= ((value 1) 0) {}))
           (printf \"~s ~s\" (- ended began) (maximum-memory-bytes)))",
        term(0),
        expected_index(workload)
    );
    std::fs::write(script, program).expect("the script can be written");
    let mut command = Command::new(CHEZ);
    command.arg("--script").arg(script);
    Some(command)
}
