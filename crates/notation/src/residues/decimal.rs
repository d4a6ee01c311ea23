//! Decimal numbers, with no branch on their length: among random residues it cannot be predicted.

/// The room that [`write`] needs.
pub(super) const ROOM: usize = 10;

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The digits of each number below 1000, a byte each, and their count in the top byte.
static SHORT: [u32; 1000] = {
    let (mut table, mut value) = ([0; 1000], 0);
    while value < 1000 {
        let (digits, len) = (
            (value / 100) | (value / 10 % 10) << 8 | (value % 10) << 16,
            (value | 1u32).ilog10() + 1,
        );
        table[value as usize] = digits >> (24 - 8 * len) | len << 24;
        value += 1;
    }
    table
};

/// Writes a residue modulo p at the start of `out`, and gives its length. It may overwrite the rest.
#[inline(always)]
pub(super) fn write(out: &mut [u8; ROOM], value: u32, p: u32) -> usize {
    let (digits, len) = if p <= 10 {
        (value.into(), 1)
    } else if p <= 1000 {
        let entry = SHORT[value as usize];
        (entry.into(), (entry >> 24) as usize)
    } else if value < 100_000_000 {
        // The number is split in two, three times over, with the parts side by side in one word.
        let fours = u64::from(value / 10_000) | u64::from(value % 10_000) << 32;
        let hundreds = (fours * 10_486) >> 20 & 0x7f_0000_007f;
        let pairs = hundreds | (fours - 100 * hundreds) << 16;
        let tens = (pairs * 103) >> 10 & 0x000f_000f_000f_000f;
        let digits = tens | (pairs - 10 * tens) << 8;
        let zeros = (digits | 1 << 56).trailing_zeros() / 8;
        (digits >> (8 * zeros), 8 - zeros as usize)
    } else {
        let mut buffer = itoa::Buffer::new();
        let text = buffer.format(value).as_bytes();
        out[..text.len()].copy_from_slice(text);
        return text.len();
    };
    out[..8].copy_from_slice(&(digits | ZEROS).to_le_bytes());
    len
}

/// The value and the length of the digits that start the text. It takes from 0 to 10 of them.
#[inline(always)]
pub(super) fn read(text: &[u8]) -> (u64, usize) {
    if let Some(block) = text.first_chunk() {
        let block = u64::from_le_bytes(*block) ^ ZEROS;
        let others = (block.wrapping_add(0x7676_7676_7676_7676) | block) & 0x8080_8080_8080_8080;
        if others != 0 {
            let len = others.trailing_zeros() as usize / 8;
            let digits = block << 8 << (56 - 8 * len);
            let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
            let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
            return (fours.wrapping_mul(10_000 << 32 | 1) >> 32, len);
        }
    }
    let digits = text.iter().take(ROOM).take_while(|byte| byte.is_ascii_digit());
    digits.fold((0, 0), |(value, len), digit| (10 * value + u64::from(digit - b'0'), len + 1))
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_agree_with_the_standard_library() {
        let around_powers = (5..10).flat_map(|k| 10u32.pow(k) - 300..10u32.pow(k) + 300);
        for value in (0..30_000).chain(around_powers).chain((0..u32::MAX).step_by(999_983)) {
            let expected = value.to_string();
            for p in [value + 1, u32::MAX] {
                let mut out = [0; super::ROOM];
                let len = super::write(&mut out, value, p);
                assert_eq!(out[..len], *expected.as_bytes());
            }
            for rest in ["", ",1,2,3,4", "é2345678"] {
                let found = super::read((expected.clone() + rest).as_bytes());
                assert_eq!(found, (value.into(), expected.len()));
            }
        }
    }
}
