//! The numbering of the lines through the origin of GF(q)ᵏ, in a Gray code.
//!
//! A line is named by its vector whose last nonzero coefficient is 1. The lines with that 1 in the
//! same place make a run. Over GF(p), the coefficients before the 1 are digits, and from each line
//! of a run to the next just one of those digits goes up by one.

use essrank_field::numbering::{gray_digits, gray_step, locate_point};

/// The sizes of GF(q), for q = pᵈᵉᵍʳᵉᵉ.
#[derive(Clone, Copy, Debug)]
pub(super) struct Numbering {
    pub p: u64,
    pub q: u64,
    pub degree: usize,
}

/// A line, as its number within its run.
pub(super) struct Line {
    p: u64,
    number: u64,
    /// How many digits come before the 1.
    len: usize,
}

impl Numbering {
    /// The line with an index, from 1.
    pub fn line(self, index: u64) -> Line {
        let (place, number) = locate_point(self.q, 0, index - 1);
        Line { p: self.p, number, len: place * self.degree }
    }
}

impl Line {
    /// The digits of its vector, up to the final 1.
    pub fn digits(&self) -> impl Iterator<Item = u64> {
        gray_digits(self.number, self.p).take(self.len).chain([1])
    }

    /// Moves to the next line of the run, if there is one, and says which digit went up.
    #[inline]
    pub fn advance(&mut self) -> Option<usize> {
        self.number += 1;
        Some(gray_step(self.number, self.p)).filter(|&raised| raised < self.len)
    }
}
