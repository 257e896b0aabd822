//! Random terms, written in each notation and read back.

use fastrand::Rng;

use crate::term::Shape::{App, Bound, Free, Lam, Sub};
use crate::testing::{AnyTerm, Seed, holds};
use crate::{Name, Names, Notation, Reader, Term, latex_math};

/// How a source spells each part of a term. Where it has several ways, one is drawn each time.
struct Style {
    around: &'static [(&'static str, &'static str)],
    lambda: &'static str,
    /// What can stand between the variables of two abstractions in a row.
    between: &'static [&'static str],
    dots: &'static [&'static str],
    spaces: &'static [&'static str],
    groups: &'static [(&'static str, &'static str)],
    /// With `x` for the variable and `u` for the term.
    substitutions: &'static [&'static str],
    /// By the number of binders outside, and then the two free variables.
    name: fn(usize) -> String,
}

const FREE: usize = 1000;

fn letter_from(alphabet: &str, rank: usize) -> String {
    let letters: Vec<char> = alphabet.chars().collect();
    match rank.checked_sub(FREE) {
        Some(free) => letters[free].into(),
        None => format!("{}{}", letters[2 + rank % 4], "′".repeat(rank / 4)),
    }
}

const PROGRAM: Style = Style {
    around: &[("", ""), ("main = ", ";"), ("main ≡ ", "")],
    lambda: "\\",
    between: &[" ", ",", ", ", "\\", " \\", ". \\"],
    dots: &[".", ". ", " -> "],
    spaces: &[" "],
    groups: &[("(", ")"), ("[", "]")],
    substitutions: &["[x<-u]", "[x := u]", "[u/x]", "[x\\(u)]"],
    name: |rank| if rank < FREE { format!("is{rank}?") } else { letter_from("ax", rank) },
};

const PAPER: Style = Style {
    around: &[("", "")],
    lambda: "λ",
    between: &["", ".λ", "λ", ","],
    dots: &["."],
    spaces: &[""],
    groups: &[("(", ")"), ("[", "]")],
    substitutions: &["[x←u]", "[u/x]"],
    name: |rank| letter_from("axyzwv", rank),
};

const PDF: Style =
    Style {
        lambda: "𝜆", between: &["", ".𝜆"], name: |rank| letter_from("𝑎𝑥𝑦𝑧ℎ𝛼", rank), ..PAPER
    };

const LATEX: Style = Style {
    around: &[
        ("$", "$"),
        ("$$", "$$ % a term"),
        ("\\(", "\\)"),
        ("\\[\n", "\n\\]"),
        ("main = $", "$"),
    ],
    lambda: "\\lambda ",
    between: &["\\,", ".\\lambda ", "\\;\\lambda "],
    dots: &[".", ".\\,", "{.}~", " \\mapsto "],
    spaces: &[" ", "\\,", "\\;", "\\ ", "~", " \\quad "],
    groups: &[
        ("(", ")"),
        ("\\left(", "\\right)"),
        ("\\bigl[", "\\bigr]"),
        ("{\\Big(}", "{\\Big)}"),
    ],
    substitutions: &["[x \\leftarrow u]", "[x{\\gets}u]", "[u/x]", "[x\\backslash u]"],
    name: |rank| match (rank.checked_sub(FREE), rank % 4) {
        (Some(_), _) => letter_from("ax", rank),
        (_, 0) => format!("x_{{{rank}}}"),
        (_, 1) => format!("\\alpha_{{i{rank}}}"),
        (_, 2) => format!("\\mathsf{{acc{rank}}}"),
        _ => format!("y_{{{rank}}}^{{\\prime\\prime}}"),
    },
};

struct Writer<'s> {
    style: &'s Style,
    rng: Rng,
}

impl Writer<'_> {
    fn any<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn source(&mut self, term: &Term) -> String {
        let (before, after) = self.any(self.style.around);
        format!("{before}{}{after}", self.term(term, 0))
    }

    fn term(&mut self, term: &Term, depth: usize) -> String {
        let (style, name) = (self.style, self.style.name);
        match term.shape() {
            Bound(index) => name(depth - 1 - *index as usize),
            Free(x) => name(FREE + usize::from(x.as_str() == "x")),
            Lam(_, body) => {
                let (mut head, mut body, mut depth) = (name(depth), body, depth + 1);
                while let Lam(_, inner) = body.shape() {
                    head = head + self.any(style.between) + &name(depth);
                    (body, depth) = (inner, depth + 1);
                }
                format!("{}{head}{}{}", style.lambda, self.any(style.dots), self.term(body, depth))
            }
            App(t, u) => {
                let function = self.operand(t, depth, matches!(t.shape(), Lam(..)));
                let argument = self.operand(u, depth, matches!(u.shape(), Lam(..) | App(..)));
                format!("{function}{}{argument}", self.any(style.spaces))
            }
            Sub(_, t, u) => {
                let body = self.operand(t, depth + 1, matches!(t.shape(), Lam(..) | App(..)));
                let (x, u) = (name(depth), self.term(u, depth));
                let parts = self.any(style.substitutions).split('u');
                body + &parts.map(|part| part.replace('x', &x)).collect::<Vec<_>>().join(&u)
            }
        }
    }

    fn operand(&mut self, term: &Term, depth: usize, grouped: bool) -> String {
        let (open, close) = if grouped { self.any(self.style.groups) } else { ("", "") };
        format!("{open}{}{close}", self.term(term, depth))
    }
}

fn read(names: Names, source: &str) -> Result<Vec<Term>, String> {
    let entries = Reader::new(names).read(source).map_err(|error| format!("{source}: {error}"))?;
    Ok(entries.into_iter().map(|entry| entry.term).collect())
}

#[test]
fn terms_read_back_from_every_notation() {
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> Result<(), String> {
        let styles = [
            (PROGRAM, Names::Auto),
            (LATEX, Names::Auto),
            (PAPER, Names::Letters),
            (PDF, Names::Letters),
        ];
        for (style, names) in styles {
            let source = Writer { style: &style, rng: Rng::with_seed(seed) }.source(&t);
            if read(names, &source)? != [t.clone()] {
                return Err(source);
            }
        }
        Ok(())
    }
    holds(2000, 20, property as fn(_, _) -> _);
}

/// With no flag, joined letters are read rightly, or else the result says what it has read.
#[test]
fn joined_letters_are_never_misread_in_silence() {
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> Result<(), String> {
        let source = Writer { style: &PAPER, rng: Rng::with_seed(seed) }.source(&t);
        let mut reader = Reader::new(Names::Auto);
        let entry = reader.read(&source).map_err(|error| error.to_string())?.remove(0);
        let is_told = entry.reading_was_chosen
            || !entry.free_words().is_empty()
            || !reader.take_notes().is_empty();
        let has_long_binder = source.split(['λ', ',']).skip(1).any(|head| {
            head.chars().take_while(|&c| c != '.').filter(|c| c.is_alphabetic()).count() > 3
        });
        // A long binder that is never used looks like any other word.
        if entry.term == t || is_told || has_long_binder { Ok(()) } else { Err(source) }
    }
    holds(2000, 12, property as fn(_, _) -> _);
}

#[test]
fn our_own_latex_reads_back() {
    const NAMES: [&str; 22] = [
        "t_ij'", "σ_α", "foo_12", "is_zero", "ёж", "ο", "xy", "x_1", "x₁₂", "y''", "état", "α",
        "αβ'", "жук", "名", "_", "_α", "zero?", "p?", "ßø", "x̄", "KI",
    ];
    fn property(AnyTerm(t): AnyTerm, Seed(seed): Seed) -> Result<(), String> {
        let mut rng = Rng::with_seed(seed);
        let mut name = || Name::new(NAMES[rng.usize(..NAMES.len())]).unwrap();
        let renamed = t.substitute(&Name::known("a"), &Term::var(name()));
        let term = Term::lam(name(), &renamed.substitute(&Name::known("x"), &Term::var(name())));
        for notation in [Notation::Unicode, Notation::Ascii] {
            let source = format!("${}$", latex_math(&term.print(notation).text));
            for names in [Names::Auto, Names::Long] {
                if read(names, &source)? != [term.clone()] {
                    return Err(source);
                }
            }
        }
        Ok(())
    }
    holds(1500, 12, property as fn(_, _) -> _);
}
