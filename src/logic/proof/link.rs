//! Share links of Click & coLLecT. The proof is in the link, so nothing is ever fetched.
//!
//! Its parameter `p` is the percent-encoded base64 of a legacy `.lzma` stream of the document. `s` is
//! the sequent in that tool's grammar, and each `n` is a notation, as `name,formula`.

use std::io::{Read, Write};
use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};
use lzma_rust2::{LzmaOptions, LzmaReader, LzmaWriter};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::mailed;
use super::{Proof, ProofError, Rule};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::logic::atoms::{Renamed, atom, for_collect, with_spellable_atoms};
use crate::logic::formula::{Formula, Formulas, Sequent};
use crate::logic::notations::admit_notations;
use crate::logic::text::{collect_formula, collect_sequent};
use crate::syntax::MAX_SOURCE_BYTES;
use crate::term::Notation;
use crate::work;

const SITE: &str = "https://click-and-collect.linear-logic.org/";

/// What a share link holds. It parses from a link to any host, also as mail has left it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Shared {
    /// A proof, which has been checked.
    Proof(Proof),
    /// A sequent alone.
    Sequent(Sequent),
}

impl Sequent {
    /// A link that opens it in Click & coLLecT, to be proved.
    pub fn to_link(&self) -> String {
        self.link_with_notations_of(&self.list)
    }

    fn link_with_notations_of(&self, used: &[Formula]) -> String {
        let formulas = for_collect(&self.formulas);
        let encoded = |text: &str| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
        let mut link =
            format!("{SITE}?s={}", encoded(&formulas.print_sequent(&self.list, Notation::Ascii)));
        for (name, meaning) in formulas.print_notations(used, Notation::Ascii) {
            link += &format!("&n={}", encoded(&format!("{name},{meaning}")));
        }
        link
    }
}

impl Proof {
    /// A link that opens it in Click & coLLecT.
    pub fn to_link(&self) -> Result<String, ProofError> {
        if self.uses_mix() {
            return Err(ProofError::UsesMix);
        }
        let json = self.to_json();
        let packed = || {
            let mut writer =
                LzmaWriter::new_use_header(Vec::new(), &LzmaOptions::with_preset(3), None)?;
            writer.write_all(json.as_bytes())?;
            writer.finish()
        };
        let packed = STANDARD.encode(packed().expect("a list takes all bytes"));
        let has_cut =
            self.inferences.iter().any(|inference| matches!(inference.rule, Rule::Cut(..)));
        let cut_mode = if has_cut { "&cutMode=1" } else { "" };
        let link = format!(
            "{}{cut_mode}&p={}",
            self.sequent().link_with_notations_of(&self.main_formulas()),
            utf8_percent_encode(&packed, NON_ALPHANUMERIC)
        );
        let fits = link.len() <= Proof::MAX_LINK && json.len() <= MAX_SOURCE_BYTES;
        fits.then_some(link).ok_or(ProofError::TooLongALink)
    }
}

impl FromStr for Shared {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Shared, Diagnostic> {
        Ok(Shared::read(text, &Budget::unlimited())?.0)
    }
}

const WHOLE: &str =
    "in Click & coLLecT, press the button that shares the proof, and copy the whole link";

/// What is wrong with some bytes of a link.
fn flaw(span: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::over(span, message).with_hint(WHOLE)
}

fn flaw_inside(span: Range<usize>, what: &str, inner: &Diagnostic) -> Diagnostic {
    let message = format!("in the {what} of this link: {}", inner.message());
    Diagnostic::over(span, message).with_hint(inner.unworded_hint().unwrap_or(WHOLE.into()))
}

type Reading = Result<(Shared, Renamed), Diagnostic>;

impl Shared {
    /// With the atoms that have got another name. What the link unpacks to is recorded as work.
    pub(crate) fn read(text: &str, budget: &Budget) -> Reading {
        let link = mailed::unwrapped(text);
        let read = match parameters(&link, "p").next() {
            Some(span) => proof(&link, span, budget),
            None => sequent(&link),
        };
        read.map_err(|flaw| match text.find(&link) {
            Some(start) => flaw.within(text, start),
            None => {
                let whole = text.len() - text.trim_start().len()..text.trim_end().len();
                flaw.restated(text, whole, flaw.message())
            }
        })
    }
}

fn proof(link: &str, span: Range<usize>, budget: &Budget) -> Reading {
    let end = link.floor_char_boundary(span.end.saturating_sub(1))..span.end;
    let json = unpacked(&link[span.clone()], budget).map_err(|problem| flaw(end, problem))?;
    let mut proofs = Proof::read(&json).map_err(|it| flaw_inside(span.clone(), "proof", &it))?;
    let (proof, renamed) = proofs.pop().ok_or(flaw(span, "the proof of this link is empty"))?;
    Ok((Shared::Proof(proof), renamed))
}

fn sequent(link: &str) -> Reading {
    let decoded = |span: &Range<usize>| {
        percent_decode_str(&link[span.clone()].replace('+', " ")).decode_utf8_lossy().into_owned()
    };
    let span = parameters(link, "s").find(|span| !decoded(span).trim().is_empty());
    let nothing = "this link holds no proof and no sequent, and nothing is fetched";
    let span = span.ok_or(flaw(0..link.len(), nothing))?;
    let mut formulas = Formulas::default();
    for span in parameters(link, "n") {
        // `n=0` only hides the panel of notations.
        let text = decoded(&span);
        if matches!(&*text, "0" | "1" | "") {
            continue;
        }
        let refusal = |problem: String| flaw(span.clone(), problem);
        let (name, meaning) =
            text.split_once(',').ok_or_else(|| refusal("this notation has no formula".into()))?;
        let name = atom(name.trim()).map_err(refusal)?;
        let meaning = collect_formula(meaning, &mut formulas)
            .map_err(|inner| flaw_inside(span.clone(), "notation", &inner))?;
        if formulas.notations.insert(name.clone(), meaning).is_some() {
            return Err(refusal(format!("the notation `{name}` is defined twice")));
        }
    }
    admit_notations(&formulas).map_err(|problem| flaw(0..link.len(), problem))?;
    let Sequent { formulas, list } = collect_sequent(&decoded(&span), formulas)
        .map_err(|inner| flaw_inside(span, "sequent", &inner))?;
    let (formulas, renamed) = with_spellable_atoms(&formulas);
    Ok((Shared::Sequent(Sequent { formulas: Arc::new(formulas), list }), renamed))
}

/// Where each value of a parameter stands.
fn parameters(link: &str, name: &str) -> impl Iterator<Item = Range<usize>> {
    let link = link.split('#').next().unwrap_or_default();
    let mut end = link.find('?').unwrap_or(link.len());
    link.get(end + 1..).into_iter().flat_map(|query| query.split('&')).filter_map(move |pair| {
        end += 1 + pair.len();
        let value =
            pair.strip_prefix("amp;").unwrap_or(pair).strip_prefix(name)?.strip_prefix('=')?;
        Some(end - value.len()..end)
    })
}

fn unpacked(parameter: &str, budget: &Budget) -> Result<String, String> {
    /// Room for the largest dictionary that a preset has.
    const MAX_MEMORY_KIB: u32 = 80 << 10;
    let broken = || "the proof of this link was cut short, or is damaged".to_owned();
    let base64: Vec<u8> =
        percent_decode_str(parameter).filter(|byte| !b"= ".contains(byte)).collect();
    let packed = STANDARD_NO_PAD.decode(base64).map_err(|_| broken())?;
    let reader =
        LzmaReader::new_mem_limit(&packed[..], MAX_MEMORY_KIB, None).map_err(|_| broken())?;
    let mut json = Vec::new();
    let read = reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut json);
    budget.record(work::UNPACK_BYTE * json.len());
    read.map_err(|_| broken())?;
    if json.len() > MAX_SOURCE_BYTES {
        return Err(format!(
            "the proof of this link unpacks past the limit of {} MiB",
            MAX_SOURCE_BYTES >> 20
        ));
    }
    String::from_utf8(json).map_err(|_| broken())
}
