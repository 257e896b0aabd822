//! Bytes to text, however an editor saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Diagnostic;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
///
/// The last is a guess, so it comes with a note. Binary data is an error.
pub fn decode(bytes: Vec<u8>) -> Result<(String, Option<Diagnostic>), Diagnostic> {
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        return Err(resave("this file is in UTF-32"));
    }
    match Encoding::for_bom(&bytes) {
        Some((encoding, mark)) if encoding != UTF_8 => {
            let text = strictly(encoding, &bytes[mark..]);
            Ok((text.ok_or_else(|| resave("this file is damaged UTF-16"))?, None))
        }
        Some((_, mark)) => {
            // Tools that each add a mark leave several.
            let marks = bytes.chunks(mark).take_while(|chunk| *chunk == &bytes[..mark]).count();
            decode(bytes[marks * mark..].to_vec())
        }
        None if bytes.iter().any(|&byte| is_binary(byte.into())) => Ok((
            unmarked_utf16(&bytes).ok_or_else(|| resave("this is a binary file, not text"))?,
            None,
        )),
        None => String::from_utf8(bytes).map(|text| (text, None)).or_else(|error| {
            let bad = error.utf8_error().valid_up_to();
            legacy(error.as_bytes(), bad)
        }),
    }
}

impl Diagnostic {
    pub(crate) fn read_as_windows_1252() -> Diagnostic {
        resave("this file is not UTF-8, so it is read as Windows-1252")
    }
}

fn resave(message: &str) -> Diagnostic {
    Diagnostic::new(message).with_hint("save the source as plain text in UTF-8")
}

/// Control characters that no text file holds. DOS editors end files with 0x1A.
fn is_binary(c: char) -> bool {
    c < ' ' && !matches!(c, '\t'..='\r' | '\x1A' | '\x1B')
}

fn strictly(encoding: &'static Encoding, bytes: &[u8]) -> Option<String> {
    Some(encoding.decode_without_bom_handling_and_without_replacement(bytes)?.into_owned())
}

/// In the wrong byte order, or in binary data, few characters are Latin, Greek or Cyrillic.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let common = |text: &String| text.chars().filter(|&c| c < '\u{500}').count();
    [UTF_16LE, UTF_16BE]
        .into_iter()
        .filter_map(|encoding| strictly(encoding, bytes))
        .filter(|text| !text.contains(is_binary) && 4 * common(text) >= text.chars().count())
        .max_by_key(common)
}

/// Reads `bytes`, which stop being UTF-8 at `bad`.
fn legacy(bytes: &[u8], bad: usize) -> Result<(String, Option<Diagnostic>), Diagnostic> {
    // Real Windows-1252 almost never holds a well-formed UTF-8 sequence.
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let message =
            format!("the byte 0x{:02X} is not UTF-8, though other text here is", bytes[bad]);
        let text = String::from_utf8_lossy(bytes);
        return Err(Diagnostic::at(&text, bad..bad + '\u{FFFD}'.len_utf8(), message)
            .with_hint("retype this character, and save the file in UTF-8"));
    }
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
    Ok((text, Some(Diagnostic::read_as_windows_1252())))
}
