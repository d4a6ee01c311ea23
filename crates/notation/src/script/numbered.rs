//! The letters that a list is seen to number.

/// The letters that have had the index 0 or 1. No power is written so, and `x2` beside `x1` is
/// therefore no square.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NumberedLetters(u128);

/// How much of a statement is looked at.
const REACH: usize = 400;

impl NumberedLetters {
    pub(super) fn look_in(&mut self, text: &str) {
        let bytes = &text.as_bytes()[..text.len().min(REACH)];
        for (at, pair) in bytes.windows(2).enumerate() {
            let is_short = || !text.as_bytes().get(at + 2).is_some_and(u8::is_ascii_digit);
            if pair[0].is_ascii_alphabetic() && matches!(pair[1], b'0' | b'1') && is_short() {
                self.0 |= 1 << pair[0];
            }
        }
    }

    /// Whether a name is one of those letters with an index.
    pub fn has_stem_of(self, name: &str) -> bool {
        matches!(name.as_bytes(), [letter @ ..128, b'0'..=b'9', ..] if self.0 >> letter & 1 == 1)
    }
}
