//! The numbering of the lines through the origin of GF(q)ᵏ, in a Gray code.
//!
//! A line is named by its vector whose last nonzero coefficient is 1. The lines with that 1 in the
//! same place make a run. Over GF(p), the coefficients before the 1 are digits, and from each line
//! of a run to the next just one of those digits goes up by one.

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
    /// That number in base p, lowest digit first.
    counter: Vec<u64>,
}

impl Numbering {
    /// The line with an index, from 1.
    pub fn line(self, index: u64) -> Line {
        let mut offset = index - 1;
        let mut place = 0;
        let mut run_len = 1u64;
        while offset >= run_len {
            offset -= run_len;
            place += 1;
            run_len = run_len.saturating_mul(self.q);
        }
        let mut counter = Vec::new();
        for _ in 0..place * self.degree {
            counter.push(offset % self.p);
            offset /= self.p;
        }
        Line { p: self.p, counter }
    }
}

impl Line {
    /// The digits of its vector, up to the final 1. Each is the counter's digit minus the next.
    pub fn digits(&self) -> impl Iterator<Item = u64> {
        let next_digits = self.counter.iter().skip(1).chain([&0]);
        let difference = |(&digit, &next): (&u64, &u64)| {
            digit.checked_sub(next).unwrap_or_else(|| self.p - next + digit)
        };
        self.counter.iter().zip(next_digits).map(difference).chain([1])
    }

    /// Moves to the next line of the run, if there is one, and says which digit went up.
    #[inline]
    pub fn advance(&mut self) -> Option<usize> {
        let raised = self.counter.iter().position(|&digit| digit + 1 < self.p)?;
        self.counter[..raised].fill(0);
        self.counter[raised] += 1;
        Some(raised)
    }
}
