//! The blocks of a linearized Reed–Solomon code, and their multipliers.

use std::collections::{HashMap, HashSet};
use std::iter::repeat_n;
use std::ops::Range;

use essrank_field::{Alphabet, BaseLimb, BigUint, CyclicExtension, EndToEnd, Field};
use essrank_linalg::{Twist, check_vector};
use essrank_model::blocks::ranges;

use crate::{GabidulinError, rank_weight};

/// The sizes of the blocks of a [`LinearizedRsCode`](crate::LinearizedRsCode), each with a *multiplier* aᵢ in L.
///
/// In block i, the map D(x) = aᵢ·σ(x) takes the place of σ. The multipliers' norms are different, and not zero.
#[derive(Clone, Debug)]
pub struct Blocks<L: CyclicExtension> {
    field: L,
    sizes: Vec<usize>,
    multipliers: Vec<L::Limb>,
    twist: Twist<L::Limb>,
}

impl<L: CyclicExtension> Blocks<L> {
    /// Each multiplier is the first element with a new norm, among 1, 2, …, t, t + 1, …. It fails unless each
    /// size is from 1 to m, and over GF(q) on more than q − 1 blocks.
    pub fn new(field: &L, sizes: &[usize]) -> Result<Self, GabidulinError> {
        check_sizes(field, sizes)?;
        let (alphabet, mut norms) = (Alphabet::of(field), HashSet::new());
        let elements = (1..).map(|number| alphabet.element(number));
        let new = elements.filter(|element| norms.insert(norm(field, element)));
        Ok(Self::unchecked(field, sizes, new.take(sizes.len()).end_to_end()))
    }

    /// With one multiplier for each block. It fails on a zero or on equal norms, and where [`new`](Self::new) does.
    pub fn with_multipliers(
        field: &L,
        sizes: &[usize],
        multipliers: &[L::Limb],
    ) -> Result<Self, GabidulinError> {
        check_sizes(field, sizes)?;
        check_vector(field, multipliers, sizes.len())?;
        let mut blocks_by_norm = HashMap::new();
        for (block, multiplier) in field.elements(multipliers).enumerate() {
            let norm = norm(field, multiplier);
            if field.base().is_zero(&norm) {
                return Err(GabidulinError::ZeroMultiplier { block });
            }
            if let Some(first) = blocks_by_norm.insert(norm, block) {
                return Err(GabidulinError::EqualNorms { first, second: block });
            }
        }
        Ok(Self::unchecked(field, sizes, multipliers.to_vec()))
    }

    /// The one block of a Gabidulin code.
    pub(crate) fn one(field: &L, n: usize) -> Result<Self, GabidulinError> {
        if n == 0 || n > field.degree() {
            return Err(GabidulinError::LengthOutOfRange { n, m: field.degree() });
        }
        Ok(Self::unchecked(field, &[n], field.one().to_vec()))
    }

    fn unchecked(field: &L, sizes: &[usize], multipliers: Vec<L::Limb>) -> Self {
        let each = field.elements(&multipliers).zip(sizes).flat_map(|(a, &size)| repeat_n(a, size));
        let is_sigma = multipliers[..] == field.one()[..];
        let twist = if is_sigma { Twist::SIGMA } else { Twist::new(each.end_to_end()) };
        Self { field: field.clone(), sizes: sizes.to_vec(), multipliers, twist }
    }

    /// The field L.
    pub fn field(&self) -> &L {
        &self.field
    }

    /// The number of entries in each block.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// The multipliers.
    pub fn multipliers(&self) -> &[L::Limb] {
        &self.multipliers
    }

    /// The number n of entries in all.
    pub fn length(&self) -> usize {
        self.sizes.iter().sum()
    }

    /// The blocks of the dual code, whose multipliers are the inverses.
    #[must_use]
    pub fn dual(&self) -> Self {
        if self.twist.is_sigma() {
            return self.clone();
        }
        let inverse = |multiplier| self.field.inverse(multiplier).expect("its norm is not zero");
        let inverses = self.field.elements(&self.multipliers).map(inverse).end_to_end();
        Self::unchecked(&self.field, &self.sizes, inverses)
    }

    /// The default points: 1, t, t², … in each block.
    pub fn powers(&self) -> Vec<L::Limb> {
        let basis = self.field.power_basis();
        self.sizes.iter().map(|size| &basis[..size * self.field.width()]).end_to_end()
    }

    /// Checks that some points are n elements, which are independent over the base field within each block.
    pub fn check_points(&self, points: &[L::Limb]) -> Result<(), GabidulinError> {
        check_vector(&self.field, points, self.length())?;
        for (block, (part, &size)) in self.parts(points).zip(&self.sizes).enumerate() {
            if rank_weight(&self.field, part)? < size {
                return Err(match self.sizes.len() {
                    1 => GabidulinError::DependentPoints,
                    _ => GabidulinError::DependentBlock { block },
                });
            }
        }
        Ok(())
    }

    /// The map D on whole words.
    pub(crate) fn twist(&self) -> &Twist<L::Limb> {
        &self.twist
    }

    /// The entries that each block has of a word.
    pub(crate) fn parts<'a>(&'a self, word: &'a [L::Limb]) -> impl Iterator<Item = &'a [L::Limb]> {
        let width = self.field.width();
        ranges(&self.sizes).map(move |Range { start, end }| &word[start * width..end * width])
    }

    /// Some elements for each block, end to end, with the map D on them.
    pub(crate) fn twisted(&self, parts: &[Vec<L::Limb>]) -> (Vec<L::Limb>, Twist<L::Limb>) {
        let sizes: Vec<_> = parts.iter().map(|part| self.field.count(part)).collect();
        (parts.concat(), Self::unchecked(&self.field, &sizes, self.multipliers.clone()).twist)
    }
}

/// That of a constant needs no power of σ, which a long Gabidulin code would wait for.
fn norm<L: CyclicExtension>(field: &L, a: &[L::Limb]) -> Vec<BaseLimb<L>> {
    let of_constant = field.restrict(a).map(|c| field.base().pow(&c, &field.degree().into()));
    of_constant.unwrap_or_else(|| field.norm(a)).to_vec()
}

fn check_sizes<L: CyclicExtension>(field: &L, sizes: &[usize]) -> Result<(), GabidulinError> {
    let (m, count) = (field.degree(), sizes.len());
    if count == 0 {
        return Err(GabidulinError::LengthOutOfRange { n: 0, m });
    }
    if let Some(block) = sizes.iter().position(|size| !(1..=m).contains(size)) {
        return Err(GabidulinError::BlockOutOfRange { block, size: sizes[block], m });
    }
    match field.base().order().filter(|q| BigUint::from(count) >= *q) {
        Some(q) => Err(GabidulinError::TooManyBlocks { count, limit: q - 1u8 }),
        None => Ok(()),
    }
}
