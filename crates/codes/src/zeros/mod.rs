//! Where the spectrum of a code vanishes. The field matters only if its characteristic is at most d.

mod balanced;
mod certificate;
pub(crate) mod orbits;
mod radii;

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::Arc;

use essrank_field::{BigInt, BigUint, Field};
use essrank_poly::{monomial_count, small_characteristic};

use self::balanced::Balance;
use self::orbits::{factorials, for_each_orbit, narrowest, orbit_size, width};
use crate::error::{PAIRING, check_characteristic, check_range};
use crate::{CodeError, Parameters};

/// A zero set is written out only if one position from every orbit makes at most this many numbers.
const MAX_LISTED: usize = 1 << 24;

/// What defines a [`ZeroSet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ZeroRule {
    /// The paper's: every position of width at most ρ − 2.
    Essential(Parameters),
    /// The balanced positions for this distance.
    Balanced(usize),
    /// Every position of width above this.
    Trace(usize),
    /// A list of orbits.
    Listed,
}

/// A set of d-multisets modulo n that is closed under shifting.
///
/// It gives the numbers of its [`SpectralCode`](crate::SpectralCode) even if that is too large to build.
/// They are for a characteristic of 0 or above d, until [`over`](Self::over) names the field.
///
/// ```
/// use essrank_codes::ZeroSet;
///
/// let zeros = ZeroSet::balanced(32, 3, 23)?;
/// assert_eq!(zeros.dimension(), 3040u32.into());
/// assert_eq!(zeros.certified_distance(), Some(23));
/// assert!(zeros.contains(&[5, 5, 16]) && !zeros.contains(&[5, 5, 17]));
/// # Ok::<(), essrank_codes::CodeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ZeroSet {
    n: usize,
    d: usize,
    rule: ZeroRule,
    size: BigUint,
    /// For a list, the narrowest position of each orbit.
    listed: Arc<BTreeSet<Vec<usize>>>,
    small_characteristic: Option<usize>,
}

impl From<Parameters> for ZeroSet {
    fn from(parameters: Parameters) -> Self {
        let size = parameters.length() - parameters.dimension();
        Self::by_rule(parameters.n(), parameters.d(), ZeroRule::Essential(parameters), size)
    }
}

impl ZeroSet {
    fn by_rule(n: usize, d: usize, rule: ZeroRule, size: BigUint) -> Self {
        Self { n, d, rule, size, listed: Arc::default(), small_characteristic: None }
    }

    /// The zeros of the balanced code. It fails unless 1 ≤ distance ≤ n ≤ 4096 and 2 ≤ d ≤ 256, or
    /// if there are too many to count.
    pub fn balanced(n: usize, d: usize, distance: usize) -> Result<Self, CodeError> {
        Parameters::new(n, d, 1)?;
        check_range("distance", distance, 1, n)?;
        let size = Balance { n, d, rank: distance - 1 }.count();
        let size = size.ok_or(CodeError::Unsupported("the zero set is too large to count"))?;
        Ok(Self::by_rule(n, d, ZeroRule::Balanced(distance), size))
    }

    /// The zeros of the trace code. It fails unless 2·width < n ≤ 4096 and 2 ≤ d ≤ 256.
    pub fn trace(n: usize, d: usize, width: usize) -> Result<Self, CodeError> {
        Parameters::new(n, d, 1)?;
        check_range("width", width, 0, (n - 1) / 2)?;
        let size = monomial_count(n, d) - monomial_count(width + 1, d - 1) * n;
        Ok(Self::by_rule(n, d, ZeroRule::Trace(width), size))
    }

    /// The orbits of some positions. It fails unless each is d numbers below n, in any order, and
    /// 1 ≤ n ≤ 4096 and 2 ≤ d ≤ 256.
    pub fn of_orbits(n: usize, d: usize, positions: &[Vec<usize>]) -> Result<Self, CodeError> {
        Parameters::new(n, d, 1)?;
        let mut listed = BTreeSet::new();
        for (index, position) in positions.iter().enumerate() {
            if position.len() != d {
                return Err(CodeError::PositionLength { index, found: position.len(), d });
            }
            if let Some(&entry) = position.iter().find(|&&entry| entry >= n) {
                return Err(CodeError::PositionOutOfRange { index, entry, n });
            }
            let mut sorted = position.clone();
            sorted.sort_unstable();
            listed.insert(narrowest(n, &sorted));
        }
        let size = listed.iter().map(|position| orbit_size(n, position)).sum();
        Ok(Self { listed: Arc::new(listed), ..Self::by_rule(n, d, ZeroRule::Listed, size) })
    }

    /// The same positions, with the radii and the distance that they give over a field. It fails for
    /// a trace code in a characteristic of at most d.
    pub fn over<F: Field>(self, field: &F) -> Result<Self, CodeError> {
        let small_characteristic = small_characteristic(field, self.d);
        if matches!(self.rule, ZeroRule::Trace(_)) {
            check_characteristic("a trace code", small_characteristic, self.d)?;
        }
        Ok(Self { small_characteristic, ..self })
    }

    /// The characteristic of that field, if it is a prime of at most d.
    pub fn small_characteristic(&self) -> Option<usize> {
        self.small_characteristic
    }

    /// The number of variables.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The degree.
    pub fn d(&self) -> usize {
        self.d
    }

    /// What defines it.
    pub fn rule(&self) -> ZeroRule {
        self.rule
    }

    /// The number of coefficients in a word.
    pub fn length(&self) -> BigUint {
        monomial_count(self.n, self.d)
    }

    /// The dimension of the code: the number of positions outside the set.
    pub fn dimension(&self) -> BigUint {
        self.length() - &self.size
    }

    /// For a trace code over a finite field, lower bounds on the strength and on the slice rank of
    /// its nonzero words. They hold over that field, and not over its closure.
    pub fn least_strength_and_slice_rank(&self) -> Option<(usize, usize)> {
        let ZeroRule::Trace(width) = self.rule else { return None };
        let strength = (self.n - 2 * width).div_ceil(self.d);
        let slice_rank = strength.max(self.n / 2 - width);
        // Up to degree 3, each product has a linear factor.
        Some((if self.d <= 3 { slice_rank } else { strength }, slice_rank))
    }

    /// Whether d numbers, taken modulo n and in any order, are a position in the set.
    pub fn contains(&self, position: &[usize]) -> bool {
        let mut sorted: Vec<usize> = position.iter().map(|entry| entry % self.n).collect();
        sorted.sort_unstable();
        sorted.len() == self.d && self.holds(&sorted)
    }

    /// The same for a position that is sorted and reduced.
    pub(crate) fn holds(&self, position: &[usize]) -> bool {
        let Self { n, d, .. } = *self;
        match self.rule {
            ZeroRule::Essential(parameters) => width(n, position) + 2 <= parameters.rho(),
            ZeroRule::Balanced(distance) => Balance { n, d, rank: distance - 1 }.contains(position),
            ZeroRule::Trace(most) => width(n, position) > most,
            ZeroRule::Listed => self.listed.contains(&narrowest(n, position)),
        }
    }

    /// The factor from c(r) to the spectrum: the factorials of r's multiplicities, or 1 where some may vanish.
    pub(crate) fn spectrum_factor(&self, position: &[usize]) -> BigInt {
        if self.small_characteristic.is_some() { 1.into() } else { factorials(position) }
    }

    /// The narrowest position of each orbit, in lexicographic order. It fails if the space has too
    /// many orbits to go through.
    pub fn orbits(&self) -> Result<Vec<Vec<usize>>, CodeError> {
        match self.rule {
            ZeroRule::Listed => Ok(self.listed.iter().cloned().collect()),
            _ => self.orbits_where(true),
        }
    }

    /// The other positions. On the trace-dual basis, they are the zeros of the dual code. It fails
    /// if they follow no rule and are too many to list, and in a characteristic of at most d.
    pub fn complement(&self) -> Result<Self, CodeError> {
        let Self { n, d, .. } = *self;
        check_characteristic(PAIRING, self.small_characteristic, d)?;
        let by_rule = match self.rule {
            ZeroRule::Essential(parameters) => {
                parameters.rho().checked_sub(2).and_then(|width| Self::trace(n, d, width).ok())
            }
            ZeroRule::Trace(width) => Parameters::new(n, d, width + 2).ok().map(Self::from),
            _ => None,
        };
        by_rule.map_or_else(|| Self::of_orbits(n, d, &self.orbits_where(false)?), Ok)
    }

    fn orbits_where(&self, is_zero: bool) -> Result<Vec<Vec<usize>>, CodeError> {
        let Self { n, d, .. } = *self;
        if monomial_count(n, d - 1) > MAX_LISTED.into() {
            return Err(CodeError::ZerosTooMany(self.length() / n));
        }
        let mut orbits = Vec::new();
        for_each_orbit(n, d, &mut |position| {
            if self.holds(position) == is_zero {
                orbits.push(narrowest(n, position));
            }
            ControlFlow::Continue(())
        });
        orbits.sort_unstable();
        Ok(orbits)
    }
}
