//! Sums of multiples of a fixed list of monomials, each of which is spelled once.

use super::decimal;

pub(super) const PLUS: &[u8] = b" + ";
/// A spelling up to this long is copied as one block.
const BLOCK: usize = 32;
/// The room for a coefficient, its `*` and a block.
const TERM: usize = decimal::ROOM + 1 + BLOCK;

#[derive(Clone, Debug)]
pub(crate) struct Spellings {
    /// Each monomial with a plus after it, and then a block of padding.
    bytes: Vec<u8>,
    bounds: Vec<usize>,
}

impl Spellings {
    pub fn new() -> Self {
        Self { bytes: vec![0; BLOCK], bounds: vec![0] }
    }

    /// Adds the monomial that `spell` writes. The constant one is empty.
    pub fn push(&mut self, spell: impl FnOnce(&mut Vec<u8>)) {
        self.bytes.truncate(self.bytes.len() - BLOCK);
        spell(&mut self.bytes);
        self.bytes.extend_from_slice(PLUS);
        self.bounds.push(self.bytes.len());
        self.bytes.extend_from_slice(&[0; BLOCK]);
    }

    pub fn monomials(&self) -> impl Iterator<Item = &[u8]> {
        self.bounds.windows(2).map(|bounds| &self.bytes[bounds[0]..bounds[1] - PLUS.len()])
    }

    /// Writes the sum with one coefficient for each monomial.
    pub fn write<'a>(
        &self,
        out: &mut Vec<u8>,
        p: u32,
        coefficients: impl Iterator<Item = &'a u32>,
    ) {
        let start = out.len();
        out.resize(
            start + (p.ilog10() as usize + 2) * self.bounds.len() + self.bytes.len() + TERM,
            0,
        );
        let (buffer, bytes, mut at) = (&mut out[..], &self.bytes[..], start);
        for (&c, bounds) in coefficients.zip(self.bounds.windows(2)) {
            // Every term is written and the zeros overwritten, since a branch would often be mispredicted.
            let len = bounds[1] - bounds[0];
            let term: &mut [u8; TERM] = buffer[at..].first_chunk_mut().expect("there is room");
            let digits = decimal::write(term.first_chunk_mut().expect("a term is longer"), c, p);
            term[digits] = b'*';
            let monomial =
                if len == PLUS.len() { digits } else { (digits + 1) * usize::from(c != 1) };
            match bytes[bounds[0]..].first_chunk::<BLOCK>() {
                Some(block) if len <= BLOCK => term[monomial..][..BLOCK].copy_from_slice(block),
                _ => buffer[at + monomial..][..len].copy_from_slice(&bytes[bounds[0]..bounds[1]]),
            }
            at += std::hint::select_unpredictable(c == 0, 0, monomial + len);
        }
        out.truncate(if at == start { start } else { at - PLUS.len() });
        out.extend((at == start).then_some(b'0'));
    }

    /// The coefficients of a text that has its terms as [`write`](Self::write) has them, none constant.
    pub fn read(&self, mut text: &[u8], p: u32) -> Option<Vec<u32>> {
        let mut coefficients = vec![0; self.bounds.len() - 1];
        let mut monomials = self
            .bounds
            .windows(2)
            .map(|bounds| &self.bytes[bounds[0]..bounds[1]])
            .zip(&mut coefficients);
        loop {
            let (value, digits) = decimal::read(text);
            let has_number = usize::from(digits > 0);
            if (value >= p.into()) | ((digits > 0) & (*text.get(digits)? != b'*')) {
                return None;
            }
            text = &text[digits + has_number..];
            let is_last = |spelling: &[u8]| {
                text.len() + PLUS.len() == spelling.len() && spelling.starts_with(text)
            };
            let (spelling, c) = monomials
                .find(|(spelling, _)| text.starts_with(spelling) || is_last(spelling))
                .filter(|(spelling, _)| *spelling != PLUS)?;
            *c = value as u32 + 1 - has_number as u32;
            match text.get(spelling.len()..) {
                Some(rest) => text = rest,
                None => return Some(coefficients),
            }
        }
    }
}
