//! From the bytes of a file to text.

use std::io::Read;

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::ErrorKind;
use crate::error::Result;

/// Drops a byte-order mark, and turns UTF-16 that has one into UTF-8. Other bytes pass unchanged.
pub fn utf8_reader(reader: impl Read) -> impl Read {
    DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(reader)
}

/// Checks that bytes from [`utf8_reader`] are text.
pub fn decode_text(bytes: &[u8]) -> Result<&str> {
    if let Some(at) = memchr::memchr(0, bytes) {
        let message = "this holds a zero byte, so it is a binary file, or UTF-16 with no byte-order mark; save text as UTF-8";
        return Err(ErrorKind::Encoding.at(at..at + 1, message));
    }
    std::str::from_utf8(bytes).map_err(|error| {
        let at = error.valid_up_to();
        ErrorKind::Encoding.at(
            at..at + 1,
            "this is a binary file, or text in an old code page; save it as UTF-8 or UTF-16",
        )
    })
}
