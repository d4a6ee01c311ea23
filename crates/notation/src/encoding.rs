//! From the bytes of a file to text.

use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::ErrorKind;
use crate::error::Result;

/// Turns UTF-16 into UTF-8 and drops a byte-order mark. Other bytes pass through unchanged.
///
/// UTF-16 without a mark is known by the zero byte of its first character.
pub fn utf8_reader<'a>(mut reader: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut start = Vec::new();
    reader.by_ref().take(2).read_to_end(&mut start)?;
    let encoding = match start[..] {
        [0, b'\t'..=b'~'] => Some(UTF_16BE),
        [b'\t'..=b'~', 0] => Some(UTF_16LE),
        [0xef, 0xbb] | [0xfe, 0xff] | [0xff, 0xfe] => None,
        _ => return Ok(Box::new(Cursor::new(start).chain(reader))),
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(
        builder
            .encoding(encoding)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(Cursor::new(start).chain(reader)),
    ))
}

/// Checks that bytes from [`utf8_reader`] are text.
pub fn decode_text(bytes: &[u8]) -> Result<&str> {
    if let Some(at) = memchr::memchr(0, bytes) {
        return Err(ErrorKind::Encoding
            .at(at..at + 1, "this is a binary file, not text: it holds a zero byte"));
    }
    std::str::from_utf8(bytes).map_err(|error| {
        let at = error.valid_up_to();
        ErrorKind::Encoding.at(
            at..at + 1,
            "this is a binary file, or text in an old code page; save it as UTF-8 or UTF-16",
        )
    })
}
