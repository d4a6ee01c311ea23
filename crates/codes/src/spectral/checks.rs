//! What a spectral code knows before it has a field. Its images modulo primes share it.

use std::sync::{Arc, OnceLock};

use essrank_poly::Monomials;

use crate::message::FreeOrbits;
use crate::span::Layout;
use crate::spectrum::Wanted;
use crate::{CodeError, ZeroRule, ZeroSet};

#[derive(Debug)]
pub(super) struct Checks {
    pub zeros: ZeroSet,
    /// The (r₂, …, r_d) of each entry of a syndrome.
    pub tuples: Arc<[Vec<usize>]>,
    pub wanted: Wanted,
    layout: OnceLock<Result<Layout, CodeError>>,
    free_orbits: OnceLock<FreeOrbits>,
    proved_distance: OnceLock<usize>,
}

impl Checks {
    pub fn new(zeros: ZeroSet) -> Result<Self, CodeError> {
        let depth = zeros.d() - 1;
        let tuples: Arc<[Vec<usize>]> = match zeros.rule() {
            // The paper's syndrome may meet an orbit more than once.
            ZeroRule::Essential(p) => Monomials::new(p.rho() - 1, depth)?.list(depth).into(),
            _ => zeros.orbits()?.iter().map(|position| position[1..].to_vec()).collect(),
        };
        Ok(Self {
            wanted: Wanted::new(zeros.n(), depth, &tuples),
            zeros,
            tuples,
            layout: OnceLock::new(),
            free_orbits: OnceLock::new(),
            proved_distance: OnceLock::new(),
        })
    }

    pub fn layout(&self) -> Result<&Layout, CodeError> {
        let layout = self.layout.get_or_init(|| Layout::new(&self.zeros, &self.tuples));
        layout.as_ref().map_err(Clone::clone)
    }

    pub fn free_orbits(&self) -> &FreeOrbits {
        self.free_orbits.get_or_init(|| FreeOrbits::of(&self.zeros))
    }

    pub fn proved_distance(&self) -> usize {
        let designed = || self.zeros.designed_distance();
        *self
            .proved_distance
            .get_or_init(|| self.zeros.certified_distance().unwrap_or_else(designed))
    }

    pub fn most_erasures(&self) -> usize {
        match self.zeros.rule() {
            ZeroRule::Listed => self.proved_distance() - 1,
            _ => self.zeros.designed_distance() - 1,
        }
    }
}
