//! From a document of Click & coLLecT to a proof that has been checked.

use std::sync::Arc;

use super::document::{Document, Node, Request, Value, Written};
use super::{Inference, MAX_SUBNET, Proof, Rule};
use crate::diagnostic::Diagnostic;
use crate::logic::atoms::{Renamed, atom, with_spellable_atoms};
use crate::logic::formula::{Formula, Formulas, Positive};
use crate::logic::limits::{Piece, Tally};
use crate::logic::notations::admit_notations;
use crate::net::json::cause;
use crate::stack::deep;
use crate::term::Notation;

impl Proof {
    /// Whether a JSON text, or its head, is meant as a proof and not as a stored net.
    pub(crate) fn is_meant(json: &str) -> bool {
        let has_key = |key: &str| {
            json.match_indices(key)
                .any(|(at, _)| json[at + key.len()..].trim_start().starts_with(':'))
        };
        (has_key("\"proof\"") || has_key("\"notations\"")) && !has_key("\"links\"")
    }

    /// The proofs of a text in the JSON of Click & coLLecT: usually one, but several may follow each
    /// other. Each rule is checked. An atom that is a keyword here, such as `par`, gets another name.
    pub fn from_json(text: &str) -> Result<Vec<Proof>, Diagnostic> {
        Ok(Proof::read(text)?.into_iter().map(|(proof, _)| proof).collect())
    }

    /// The same, each with the atoms that have got another name.
    pub(crate) fn read(text: &str) -> Result<Vec<(Proof, Renamed)>, Diagnostic> {
        Tally::default().add(text, pieces(text))?;
        let mut json = serde_json::Deserializer::from_str(text);
        json.disable_recursion_limit();
        let (mut documents, mut proofs) = (json.into_iter::<Document>(), Vec::new());
        loop {
            let start = text.len() - text[documents.byte_offset()..].trim_start().len();
            let Some(document) = documents.next() else { return Ok(proofs) };
            let proof =
                document.map_err(|error| unreadable(text, &error))?.proof().map_err(|problem| {
                    Diagnostic::at(text, start..documents.byte_offset(), problem)
                        .with_hint("mend the proof in Click & coLLecT, and export it again")
                });
            proofs.push(proof?);
        }
    }
}

fn unreadable(text: &str, error: &serde_json::Error) -> Diagnostic {
    let line: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let at = text.floor_char_boundary(line + error.column().saturating_sub(1));
    let message = format!("not a proof of Click & coLLecT: {}", cause(error));
    Diagnostic::at(text, at..text.ceil_char_boundary(at + 1), message)
        .with_hint("a document has a `proof`, which has a `sequent` and an `appliedRule`")
}

impl Document {
    fn proof(&self) -> Result<(Proof, Renamed), String> {
        let (mut formulas, mut inferences, mut waiting) =
            (Formulas::default(), Vec::new(), vec![&self.proof]);
        for (text, written) in &self.notations {
            let meaning = written.read(&mut formulas)?;
            if formulas.notations.insert(atom(text)?, meaning).is_some() {
                return Err(format!("the notation `{text}` is defined twice"));
            }
        }
        admit_notations(&formulas)?;
        while let Some(Node { sequent, applied }) = waiting.pop() {
            let sides = sequent
                .hyp
                .iter()
                .map(|it| (it, true))
                .chain(sequent.cons.iter().map(|it| (it, false)));
            let sequent = sides
                .map(|(it, is_left)| Ok(it.read(&mut formulas)?.dual_if(is_left)))
                .collect::<Result<Vec<_>, String>>()?;
            let (rule, premises) = match applied.as_ref().map(|applied| applied.get()) {
                None => (Rule::Open(None), &[][..]),
                Some(applied) => {
                    (applied.request.read(&sequent, &mut formulas)?, &applied.premises[..])
                }
            };
            if rule.is_a_subnet() && !(1..=MAX_SUBNET).contains(&sequent.len()) {
                let what = if applied.is_none() { "an open leaf" } else { "an additive rule" };
                let count = sequent.len();
                return Err(format!(
                    "{what} has {count} formulas, and a subnet has from 1 to {MAX_SUBNET}"
                ));
            }
            inferences.push(Inference { sequent, rule, premises: premises.len() });
            waiting.extend(premises.iter().rev());
        }
        let (formulas, renamed) = with_spellable_atoms(&formulas);
        let proof =
            Proof { formulas: Arc::new(formulas), inferences, links: Vec::new(), gave_up: false };
        proof.check().map(|()| (proof, renamed))
    }
}

impl Request {
    fn read(&self, sequent: &[Formula], formulas: &mut Formulas) -> Result<Rule, String> {
        let key = Notation::Unicode.elide(&self.rule, 40);
        let lacks = |what: &str| format!("a rule `{key}` has no `{what}`");
        let at = || self.formula_position.ok_or_else(|| lacks("formulaPosition"));
        Ok(match &*key {
            "axiom" => Rule::Axiom,
            "one" => Rule::One,
            "bottom" => Rule::Bottom(at()?),
            "weakening" => Rule::Weakening(at()?),
            "tensor" => Rule::Tensor(at()?),
            "par" => Rule::Par(at()?),
            "with" => Rule::With(at()?),
            "plus_left" => Rule::PlusLeft(at()?),
            "plus_right" => Rule::PlusRight(at()?),
            "top" => Rule::Top(at()?),
            "contraction" => Rule::Contraction(at()?),
            "dereliction" => Rule::Dereliction(at()?),
            "promotion" => Rule::Promotion(at()?),
            "unfold_litt" | "unfold_dual" => match sequent.get(at()?) {
                Some(formula) if formula.is_negative() != (key == "unfold_dual") => {
                    return Err(format!(
                        "the rule `{key}` does not apply to `{}`",
                        formulas.print(*formula, Notation::Unicode)
                    ));
                }
                _ => Rule::Unfold(at()?),
            },
            "cut" => Rule::Cut(
                at()?,
                self.formula.as_ref().ok_or_else(|| lacks("formula"))?.read(formulas)?,
            ),
            "mix" => Rule::Mix(if sequent.is_empty() { 0 } else { at()? }),
            "exchange" => {
                Rule::Exchange(self.permutation.clone().ok_or_else(|| lacks("permutation"))?)
            }
            _ => return Err(format!("there is no rule `{key}`")),
        })
    }
}

impl Written {
    fn read(&self, formulas: &mut Formulas) -> Result<Formula, String> {
        let key = Notation::Unicode.elide(&self.connective, 40);
        let mut part = |written: &Written| deep(|| written.read(formulas));
        Ok(match (&*key, &self.value, &self.value1, &self.value2) {
            ("litt", Some(Value::Name(text)), ..) => formulas.add(Positive::Atom(atom(text)?)),
            ("one" | "bottom", ..) => formulas.add(Positive::One).dual_if(key == "bottom"),
            ("zero" | "top", ..) => formulas.add(Positive::Zero).dual_if(key == "top"),
            ("dual", Some(Value::Formula(a)), ..) => part(a.get())?.dual(),
            ("ofcourse" | "whynot", Some(Value::Formula(a)), ..) => match part(a.get())? {
                a if key == "whynot" => formulas.why_not(a),
                a => formulas.add(Positive::OfCourse(a)),
            },
            ("tensor" | "par" | "lollipop" | "plus" | "with", _, Some(a), Some(b)) => {
                match (part(a.get())?, part(b.get())?) {
                    (a, b) if key == "tensor" => formulas.add(Positive::Tensor(a, b)),
                    (a, b) if key == "plus" => formulas.add(Positive::Plus(a, b)),
                    (a, b) if key == "with" => formulas.with(a, b),
                    (a, b) => formulas.par(a.dual_if(key == "lollipop"), b),
                }
            }
            _ => return Err(format!("a formula of type `{key}` is not known, or lacks a value")),
        })
    }
}

/// What counts towards the limits. Brackets in a string are counted too, and no name has one.
fn pieces(json: &str) -> impl Iterator<Item = (Piece, usize)> {
    let of_byte = |(at, byte)| {
        let pieces: &[Piece] = match byte {
            b'{' => &[Piece::Node, Piece::Opening],
            b'[' => &[Piece::Opening],
            b'}' | b']' => &[Piece::Closing],
            _ => &[],
        };
        pieces.iter().map(move |&piece| (piece, at))
    };
    json.bytes().enumerate().flat_map(of_byte)
}
