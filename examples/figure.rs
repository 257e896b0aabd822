//! A figure for a paper: a net with its least experiment, as a LaTeX document on standard output.
//!
//!     cargo run --example figure > figure.tex && pdflatex figure.tex

use std::error::Error;

use cbvnet::{Budget, Design, Experiment, Format, Labels, Look, Net, Notation, Term, latex_math};

fn main() -> Result<(), Box<dyn Error>> {
    let (term, budget): (Term, _) = ("(λx.x) (y y)".parse()?, Budget::default());
    let net = Net::translate(&term, &budget)?;
    let experiment = Experiment::least(&net, &budget)?.ok_or("the net diverges")?;
    let point = experiment.check(&net)?;
    let design = Design::new(Notation::Unicode).with_look(Look::Paper);
    let picture = design.with_labels(Labels::Experiment(&experiment)).draw(&net)?;

    println!(r"\documentclass{{article}}");
    println!(r"\usepackage{{tikz}}\ifdefined\multimap\else\usepackage{{amssymb}}\fi");
    println!(r"\begin{{document}}");
    println!(r"\begin{{figure}}\centering");
    print!("{}", String::from_utf8(picture.render(Format::Tikz)?)?);
    let (term, point) = (latex_math(&term.to_string()), latex_math(&point.to_string()));
    println!(r"\caption{{The least experiment of ${term}$, whose result is ${point}$.}}");
    println!(r"\end{{figure}}");
    println!(r"\end{{document}}");
    Ok(())
}
