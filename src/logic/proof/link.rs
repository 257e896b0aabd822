//! Share links of Click & coLLecT. The proof is in the link, so nothing is ever fetched.
//!
//! Its parameter `p` is the percent-encoded base64 of a legacy `.lzma` stream of the document, and
//! `s` is the sequent as text.

use std::io::{Read, Write};
use std::ops::Range;
use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};
use lzma_rust2::{LzmaOptions, LzmaReader, LzmaWriter};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::write::in_ascii;
use super::{Proof, ProofError, Rule};
use crate::diagnostic::Diagnostic;
use crate::logic::formula::Sequent;
use crate::syntax::MAX_SOURCE_BYTES;
use crate::term::Notation;

const SITE: &str = "https://click-and-collect.linear-logic.org/";

/// What a share link holds. It parses from a link to any host.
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
        let text = in_ascii(&self.formulas).print_sequent(&self.list, Notation::Ascii);
        format!("{SITE}?s={}", utf8_percent_encode(&text, NON_ALPHANUMERIC))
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
            self.sequent().to_link(),
            utf8_percent_encode(&packed, NON_ALPHANUMERIC)
        );
        let fits = link.len() <= Proof::MAX_LINK && json.len() <= MAX_SOURCE_BYTES;
        fits.then_some(link).ok_or(ProofError::TooLongALink)
    }
}

impl FromStr for Shared {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Shared, Diagnostic> {
        const WHOLE: &str =
            "in Click & coLLecT, press the button that shares the proof, and copy the whole link";
        let error = |span: Range<usize>, message: String, hint: &str| {
            Diagnostic::at(text, span, message).with_hint(hint)
        };
        let inside = |span: Range<usize>, what: &str, inner: Diagnostic| {
            error(
                span,
                format!("in the {what} of this link: {}", inner.message()),
                inner.hint().unwrap_or(WHOLE),
            )
        };
        if let Some(span) = parameter(text, "p") {
            let end = text.floor_char_boundary(span.end.saturating_sub(1))..span.end;
            let json =
                unpacked(&text[span.clone()]).map_err(|problem| error(end, problem, WHOLE))?;
            let mut proofs =
                Proof::from_json(&json).map_err(|inner| inside(span.clone(), "proof", inner))?;
            return proofs
                .pop()
                .map(Shared::Proof)
                .ok_or_else(|| error(span, "the proof of this link is empty".into(), WHOLE));
        }
        let Some(span) = parameter(text, "s") else {
            let start = text.len() - text.trim_start().len();
            return Err(error(
                start..text.trim_end().len(),
                "this link holds no proof and no sequent, and nothing is fetched".into(),
                WHOLE,
            ));
        };
        let sequent =
            percent_decode_str(&text[span.clone()].replace('+', " ")).decode_utf8_lossy().parse();
        sequent.map(Shared::Sequent).map_err(|inner| inside(span, "sequent", inner))
    }
}

/// Where the value of a parameter stands.
fn parameter(link: &str, name: &str) -> Option<Range<usize>> {
    let link = link.trim_end().split('#').next()?;
    let start = ["?", "&", "&amp;"].iter().find_map(|before| {
        let key = format!("{before}{name}=");
        Some(link.find(&key)? + key.len())
    })?;
    Some(start..link[start..].find('&').map_or(link.len(), |length| start + length))
}

fn unpacked(parameter: &str) -> Result<String, String> {
    /// Room for the largest dictionary that a preset has.
    const MAX_MEMORY_KIB: u32 = 80 << 10;
    let broken = || "the proof of this link was cut short, or is damaged".to_owned();
    let base64: Vec<u8> = percent_decode_str(parameter).filter(|&byte| byte != b'=').collect();
    let packed = STANDARD_NO_PAD.decode(base64).map_err(|_| broken())?;
    let reader =
        LzmaReader::new_mem_limit(&packed[..], MAX_MEMORY_KIB, None).map_err(|_| broken())?;
    let mut json = Vec::new();
    reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut json).map_err(|_| broken())?;
    if json.len() > MAX_SOURCE_BYTES {
        return Err(format!(
            "the proof of this link unpacks past the limit of {} MiB",
            MAX_SOURCE_BYTES >> 20
        ));
    }
    String::from_utf8(json).map_err(|_| broken())
}
