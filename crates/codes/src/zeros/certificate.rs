//! A certified lower bound on the distance.
//!
//! In a form of essential rank at most e, any e consecutive entries of a line of the spectrum
//! determine the line. If that spreads a codeword's zeros to every position, the codeword is zero.

use std::ops::ControlFlow;

use essrank_poly::{Monomials, monomial_count};

use super::orbits::for_each_orbit;
use super::{ZeroRule, ZeroSet};
use crate::Parameters;

/// The certificate is out of reach when its table of lines would have more entries than this.
const MAX_ENTRIES: usize = 1 << 23;

impl Parameters {
    /// A proved lower bound on the distance, at least ρ; or `None` if it would take too long.
    pub fn certified_distance(&self) -> Option<usize> {
        ZeroSet::from(*self).certified_distance()
    }
}

impl ZeroSet {
    /// The lower bound on the distance that the construction gives, at no cost.
    pub fn designed_distance(&self) -> usize {
        match self.rule {
            ZeroRule::Balanced(distance) => distance,
            ZeroRule::Trace(width) => self.n - 2 * width,
            ZeroRule::Essential(_) | ZeroRule::Listed => self.cube_side() + 1,
        }
    }

    /// A proved lower bound on the distance, at least the designed one; or `None` if it would take
    /// too long, and in a characteristic of at most d, where a line does not show the rank.
    pub fn certified_distance(&self) -> Option<usize> {
        let Self { n, d, .. } = *self;
        let is_too_long = monomial_count(n, d - 1) * n * d.div_ceil(4) > MAX_ENTRIES.into();
        if is_too_long || self.small_characteristic.is_some() {
            return None;
        }
        let monomials = Monomials::new(n, d).ok()?;
        let mut zeros = Zeros::of_codewords(&monomials, self);
        // What fills for one rank fills for every lower one, so the work carries over.
        let fills = |&rank: &usize| zeros.spread(&monomials, rank);
        Some(1 + (1..n).rev().find(fills).unwrap_or(0))
    }
}

/// The positions at which the spectrum is known to vanish. The set is closed under rotation.
struct Zeros {
    known: Vec<bool>,
    rotated: Vec<u32>,
}

impl Zeros {
    fn of_codewords(monomials: &Monomials, zeros: &ZeroSet) -> Self {
        let (n, d) = (monomials.variables(), monomials.degree());
        let mut rotated = Vec::new();
        let mut next = Vec::new();
        monomials.for_each(d, |r| {
            next.clear();
            next.extend(r.iter().map(|x| (x + 1) % n));
            next.sort_unstable();
            rotated.push(monomials.index(&next) as u32);
        });
        let mut found = Self { known: vec![false; rotated.len()], rotated };
        for_each_orbit(n, d, &mut |position| {
            if zeros.holds(position) {
                found.learn(monomials.index(position) as u32);
            }
            ControlFlow::Continue(())
        });
        found
    }

    /// Fills every line with `rank` consecutive zeros until none is left. Says if all are filled.
    fn spread(&mut self, monomials: &Monomials, rank: usize) -> bool {
        let (n, d) = (monomials.variables(), monomials.degree());
        // Up to rotation every line contains 0, and those lines come first.
        let lines = monomials.raised(d - 1)[..monomials.count(d - 2) * n].chunks_exact(n);
        loop {
            essrank_field::interrupt::checkpoint();
            let (mut complete, mut progress) = (true, false);
            for line in lines.clone() {
                let run = self.longest_run(line);
                if (rank..n).contains(&run) {
                    line.iter().for_each(|&position| self.learn(position));
                    progress = true;
                }
                complete &= run >= rank;
            }
            if complete || !progress {
                return complete;
            }
        }
    }

    fn longest_run(&self, line: &[u32]) -> usize {
        let extend = |(run, longest): (usize, usize), &position: &u32| {
            let run = if self.known[position as usize] { run + 1 } else { 0 };
            (run, longest.max(run))
        };
        line.iter().chain(line).fold((0, 0), extend).1
    }

    fn learn(&mut self, mut position: u32) {
        while !std::mem::replace(&mut self.known[position as usize], true) {
            position = self.rotated[position as usize];
        }
    }
}
