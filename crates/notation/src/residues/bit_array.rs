//! Arrays over GF(2ᵐ), straight to and from packed bits.

use super::array::ZERO_COMMA;

const FOUR_ZEROS: u64 = u64::from_le_bytes(*b"0,0,0,0,");
const FOUR_ONES: u64 = u64::from_le_bytes(*b"1,1,1,1,");

/// The bits of each byte as eight entries of an array.
static ENTRIES: [[[u8; 2]; 8]; 256] = {
    let (mut table, mut i) = ([[[0; 2]; 8]; 256], 0);
    while i < 8 * 256 {
        table[i / 8][i % 8] = (ZERO_COMMA + ((i / 8) >> (i % 8) & 1) as u16).to_le_bytes();
        i += 1;
    }
    table
};

pub(crate) fn write_bit_array(out: &mut Vec<u8>, words: &[u64], m: usize) {
    out.push(b'[');
    for (i, element) in words.chunks_exact(m.div_ceil(64)).enumerate() {
        out.extend_from_slice(if i > 0 { b",[" } else { b"[" });
        let end = out.len() + 2 * m - 1;
        for word in element {
            let entries = word.to_le_bytes().map(|byte| ENTRIES[usize::from(byte)]);
            out.extend_from_slice(entries.as_flattened().as_flattened());
        }
        out.truncate(end);
        out.push(b']');
    }
    out.push(b']');
}

/// A text that is one array of `len` elements, with no spaces.
pub(crate) fn read_bit_array(text: &[u8], len: usize, m: usize) -> Option<Vec<u64>> {
    let text = text.trim_ascii().strip_prefix(b"[")?;
    if len == 0 || Some(text.len()) != len.checked_mul(2 * m + 2) {
        return None;
    }
    let mut words = Vec::with_capacity(len * m.div_ceil(64));
    for (i, element) in text.chunks_exact(2 * m + 2).enumerate() {
        let ending = [b']', if i + 1 < len { b',' } else { b']' }];
        for entries in element.strip_prefix(b"[")?.strip_suffix(&ending)?.chunks(128) {
            words.push(read_word(entries)?);
        }
    }
    Some(words)
}

/// Up to 64 bits, each followed by a comma unless the text ends there.
#[inline(always)]
fn read_word(entries: &[u8]) -> Option<u64> {
    let (blocks, rest) = entries.as_chunks::<8>();
    let mut word = 0;
    let mut faults = 0;
    for (i, &byte) in rest.iter().enumerate().rev() {
        let is_digit = i % 2 == 0;
        word = if is_digit { word << 1 | u64::from(byte & 1) } else { word };
        faults |= u64::from(if is_digit { byte & !1 ^ b'0' } else { byte ^ b',' });
    }
    for block in blocks.iter().rev() {
        let bits = u64::from_le_bytes(*block) ^ FOUR_ZEROS;
        faults |= bits & !(FOUR_ZEROS ^ FOUR_ONES);
        // The product gathers the four bits at the top.
        word = word << 4 | bits.wrapping_mul(1 << 60 | 1 << 45 | 1 << 30 | 1 << 15) >> 60;
    }
    (faults == 0).then_some(word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_printed_text_is_read() {
        for (m, words) in [(3, &[5, 2][..]), (70, &[0xdead_beef_0123_4567, 0x2b, u64::MAX, 0])] {
            let mut text = Vec::new();
            write_bit_array(&mut text, words, m);
            assert_eq!(read_bit_array(&text, 2, m).as_deref(), Some(words));
            for (at, byte) in itertools::iproduct!(0..text.len(), 0..=u8::MAX) {
                let (mut changed, mut printed) = (text.clone(), Vec::new());
                changed[at] = byte;
                if let Some(found) = read_bit_array(&changed, 2, m) {
                    write_bit_array(&mut printed, &found, m);
                    assert_eq!(printed, changed);
                }
            }
        }
    }
}
