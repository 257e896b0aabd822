//! The text of a stored net, from bytes that arrive a piece at a time.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Blanks the padding that editors add, and JSON does not allow. No name can hold it.
pub(super) fn unpadded(text: &str) -> Cow<'_, str> {
    const PADDING: [char; 4] = ['\u{A0}', '\u{200B}', '\u{FEFF}', '\x1A'];
    let is_plain = text.is_ascii() && !text.as_bytes().contains(&0x1A);
    if is_plain { text.into() } else { text.replace(PADDING, " ").into() }
}

/// Reads any encoding that [`decode`](crate::decode) does, and gives UTF-8 without padding.
pub(super) struct Text<R> {
    source: R,
    /// `None` for as long as all is ASCII.
    decoder: Option<Decoder>,
    piece: io::Cursor<String>,
    bytes_read: usize,
    has_ended: bool,
}

impl<R: Read> Text<R> {
    pub fn new(source: R) -> Text<R> {
        Text { source, decoder: None, piece: Default::default(), bytes_read: 0, has_ended: false }
    }

    pub fn is_windows_1252(&self) -> bool {
        self.decoder.as_ref().is_some_and(|decoder| decoder.encoding() == WINDOWS_1252)
    }

    fn next_piece(&mut self) -> io::Result<String> {
        const PIECE: usize = 1 << 16;
        let mut bytes = Vec::with_capacity(PIECE);
        self.source.by_ref().take(PIECE as u64).read_to_end(&mut bytes)?;
        self.has_ended = bytes.len() < PIECE;
        if self.decoder.is_none() {
            let encoding = encoding_of(&bytes, self.bytes_read == 0);
            self.decoder = encoding.map(Encoding::new_decoder_without_bom_handling);
        }
        let start = self.bytes_read;
        self.bytes_read += bytes.len();
        let Some(decoder) = &mut self.decoder else {
            return String::from_utf8(bytes).map_err(io::Error::other);
        };
        // No byte gives more than three, and a few may be left over from the last piece.
        let mut text = String::with_capacity(3 * PIECE + 16);
        match decoder.decode_to_string_without_replacement(&bytes, &mut text, self.has_ended) {
            (DecoderResult::InputEmpty, _) => Ok(text),
            (_, read) => Err(io::Error::other(format!(
                "it stops being {} at byte {}",
                decoder.encoding().name(),
                start + read
            ))),
        }
    }
}

/// `None` for ASCII. JSON starts with ASCII, so in UTF-16 one of its first two bytes is zero.
fn encoding_of(bytes: &[u8], at_start: bool) -> Option<&'static Encoding> {
    match bytes {
        [0xFF, 0xFE, ..] | [_, 0, ..] if at_start => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, ..] if at_start => Some(UTF_16BE),
        _ if bytes.is_ascii() => None,
        _ => match std::str::from_utf8(bytes) {
            Err(error)
                if error.error_len().is_some() && bytes[..error.valid_up_to()].is_ascii() =>
            {
                Some(WINDOWS_1252)
            }
            _ => Some(UTF_8),
        },
    }
}

impl<R: Read> Read for Text<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.piece.read(buffer)?;
            if read > 0 || self.has_ended || buffer.is_empty() {
                return Ok(read);
            }
            self.piece = io::Cursor::new(unpadded(&self.next_piece()?).into_owned());
        }
    }
}
