//! How far the decoders reach, for any zero set.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use essrank_field::BigUint;
use essrank_poly::monomial_count;
use itertools::Itertools;

use super::orbits::{for_each_orbit, join, narrowest, orbit_size};
use super::{ZeroRule, ZeroSet};
use crate::CodeError;
use crate::error::check_characteristic;

/// The rows of the key equation are counted on lines of at most this many numbers in all. Past that
/// the count is too low, and the typical radius may be so by a little.
const MAX_VISITED: usize = 1 << 25;

impl ZeroSet {
    /// The largest c < n with all of [0, c − 1]ᵈ in the set. The code lies in the paper's code with
    /// ρ = c + 1.
    pub(crate) fn cube_side(&self) -> usize {
        let side = match self.rule {
            ZeroRule::Essential(parameters) => parameters.rho() - 1,
            ZeroRule::Balanced(distance) if self.d == 2 => distance.div_ceil(2),
            ZeroRule::Balanced(distance) => (distance / 2).max(1),
            ZeroRule::Trace(_) => 0,
            ZeroRule::Listed => (0..self.n).take_while(|&top| self.holds_all(top + 1, top)).count(),
        };
        side.min(self.n - 1)
    }

    /// Whether it has each position from 0 to `top` whose other entries are below `bound`.
    fn holds_all(&self, bound: usize, top: usize) -> bool {
        let mut middles = (0..bound).combinations_with_replacement(self.d - 2);
        middles.all(|middle| self.holds(&[&[0], &middle[..], &[top]].concat()))
    }

    /// Checks that Algorithm 1 decodes this code, which it does in one of the paper's codes.
    pub fn check_algorithm1(&self) -> Result<(), CodeError> {
        check_characteristic("Algorithm 1", self.small_characteristic, self.d)?;
        if self.size != BigUint::ZERO && !self.holds(&vec![0; self.d]) {
            return Err(CodeError::Unsupported(
                "Algorithm 1 needs (0, …, 0) and the positions near it among the zeros",
            ));
        }
        Ok(())
    }

    /// The rank up to which Algorithm 1 corrects every error, by way of the smallest of the paper's
    /// codes that holds this one.
    pub fn published_radius(&self) -> usize {
        self.cube_side() / 2
    }

    /// The rank up to which the span decoder corrects every error: the largest h < n with all of
    /// [0, h − 1]ᵈ⁻¹ × [0, h] in the set. In a characteristic of at most d, it needs all of [0, h]ᵈ.
    pub fn guaranteed_radius(&self) -> usize {
        match self.rule {
            _ if self.small_characteristic.is_some() => self.cube_side().saturating_sub(1),
            ZeroRule::Essential(parameters) => parameters.guaranteed_radius(),
            ZeroRule::Balanced(distance) => (distance - 1) / 2,
            _ => match self.cube_side() {
                side @ 1.. if !self.holds_all(side, side) => side - 1,
                side => side,
            },
        }
    }

    /// The rank up to which the span decoder corrects most random errors. It is an estimate.
    pub fn typical_radius(&self) -> usize {
        let guarantee = self.guaranteed_radius();
        let is_determined = |&rank: &usize| monomial_count(rank, self.d) <= self.size;
        let searched = guarantee + 1..=self.search_radius();
        searched.filter(|&rank| self.is_measured(rank)).rfind(is_determined).unwrap_or(guarantee)
    }

    /// In a characteristic of at most d, the count of rows and unknowns agrees with simulations only for these
    /// ranks: not so low that many errors have hidden variables, and below the distance of a balanced code.
    fn is_measured(&self, rank: usize) -> bool {
        let is_unique = match self.rule {
            ZeroRule::Essential(parameters) => (self.d - 1) * rank / self.d + 2 <= parameters.rho(),
            ZeroRule::Balanced(distance) => rank < distance,
            _ => false,
        };
        self.small_characteristic.is_none() || (is_unique && rank >= 4 && rank + 2 <= self.n)
    }

    /// The largest rank e < n with e rows of the key equation, and no less than the guarantee.
    pub(crate) fn search_radius(&self) -> usize {
        if let ZeroRule::Essential(parameters) = self.rule {
            return parameters.search_radius();
        }
        let rows_by_run = self.rows_by_run();
        let mut rows = 0;
        let has_enough = |&rank: &usize| {
            rows += rows_by_run[rank + 1];
            rows >= rank
        };
        (0..self.n).rev().find(has_enough).unwrap_or(0).max(self.guaranteed_radius())
    }

    /// For each length up to n, how many r′ have just that many zeros (r′, 0), (r′, 1), … in a row.
    fn rows_by_run(&self) -> Vec<usize> {
        let n = self.n;
        let mut rows_by_run = vec![0; n + 1];
        let mut position = Vec::new();
        let mut lines_left = MAX_VISITED / (n * self.d);
        self.for_each_line(&mut |rest| {
            essrank_field::interrupt::checkpoint();
            // Shifts of the line are the rows, and it repeats with the size of its orbit.
            let period = orbit_size(n, rest);
            let is_zero = |entry: usize| {
                join(&mut position, rest, entry);
                self.holds(&position)
            };
            let zeros: Vec<bool> = (0..period).map(is_zero).collect();
            let mut run = zeros.iter().position(|is_zero| !is_zero).unwrap_or(n);
            for &is_zero in zeros.iter().rev() {
                run = if is_zero { n.min(run + 1) } else { 0 };
                rows_by_run[run] += 1;
            }
            lines_left -= 1;
            if lines_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        rows_by_run
    }

    /// Visits one r′ of each orbit whose line may meet the set, until `visit` says to stop.
    fn for_each_line(&self, visit: &mut dyn FnMut(&[usize]) -> ControlFlow<()>) {
        if self.rule != ZeroRule::Listed {
            return for_each_orbit(self.n, self.d - 1, visit);
        }
        let mut seen = BTreeSet::new();
        _ = self.listed.iter().cartesian_product(0..self.d).try_for_each(|(position, left_out)| {
            let rest = [&position[..left_out], &position[left_out + 1..]].concat();
            let rest = narrowest(self.n, &rest);
            if seen.insert(rest.clone()) { visit(&rest) } else { ControlFlow::Continue(()) }
        });
    }
}
