//! A search of all small terms for the paper's premature normal forms: terms that are normal in
//! Plotkin's calculus, and yet diverge in the shuffling calculus.

use std::error::Error;

use cbvnet::{Budget, Calculus, Name, Options, Outcome, Sample, Term, TermRun, TermView};

fn is_premature(term: &Term) -> bool {
    let options = || Options::new(Budget::default().with_steps(100));
    TermRun::new(term, Calculus::Plotkin, &options()).step().is_none()
        && TermRun::new(term, Calculus::Shuffling, &options()).finish() == Outcome::Diverges
}

/// The part that is applied to all the arguments.
fn head(term: &Term) -> Term {
    match term.view() {
        TermView::App(function, _) => head(&function),
        _ => term.clone(),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let z = Name::new("z").ok_or("z is a name")?;
    let sample = Sample::over(&[z]).with_all_up_to(8).ok_or("too many terms")?;
    let applications = sample.terms().filter(|term| !term.is_value());
    let found: Vec<Term> = applications.filter(is_premature).collect();
    assert!(!found.is_empty());
    for term in found {
        println!("{term:32} with the head {}", head(&term));
    }
    Ok(())
}
