//! The size of a job, and what each method would cost. Nothing here depends on the field's type.

use std::sync::Arc;

use essrank_field::{BigUint, Field};
use essrank_linalg::Matrix;
use essrank_model::{Design, Layer};
use num_traits::ToPrimitive;

use crate::MAX_STEPS;
use crate::blocks::Blocks;
use crate::error::{Result, require};
use crate::matrices::upright;
use crate::{MetricError, RankCode};

/// From this exponent on, 1 − q⁻ⁱ is 1 as a float.
const PRECISION: usize = 64;

/// The indices of steps must fit in 64 bits, so there are at most 10 to this power.
pub(crate) const MAX_DIGITS: f64 = 19.3;

/// An estimate. Its logarithm is kept too, since a refusal must name any size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cost {
    pub steps: f64,
    pub digits: f64,
    pub nanoseconds: f64,
}

impl Cost {
    fn of(digits: f64, each: f64) -> Self {
        let steps = 10f64.powf(digits);
        Self { steps, digits, nanoseconds: steps * each }
    }

    pub fn fits(self) -> bool {
        self.steps <= MAX_STEPS as f64
    }

    /// Whether the steps surely have indices.
    pub fn is_numbered(self) -> bool {
        self.steps.log10() <= MAX_DIGITS - 0.1
    }

    /// Whatever one run can finish comes before whatever it cannot.
    pub fn is_below(self, other: Self) -> bool {
        match (self.fits(), other.fits()) {
            (true, true) => self.nanoseconds < other.nanoseconds,
            _ => self.digits < other.digits,
        }
    }
}

impl std::iter::Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::of(0.0, 0.0), |a, b| Self {
            steps: a.steps + b.steps,
            digits: a.digits.max(b.digits),
            nanoseconds: a.nanoseconds + b.nanoseconds,
        })
    }
}

/// A space of `rows` × `cols` matrices, which may have blocks; or of words whose first layers are such.
#[derive(Clone, Debug)]
pub(crate) struct Size {
    pub order: Option<BigUint>,
    pub rows: usize,
    pub cols: usize,
    pub dimension: usize,
    pub linearity: usize,
    pub least_distance: usize,
    pub design: Option<Design>,
    pub higher_layers: Vec<Layer>,
    pub blocks: Option<Arc<Blocks>>,
}

impl Size {
    pub fn as_given<F: Field>(code: &RankCode<'_, F>) -> Self {
        let (rows, cols) = code.shape();
        Self {
            order: code.field().order(),
            rows,
            cols,
            dimension: code.dimension,
            linearity: code.linearity,
            least_distance: code.least_rank,
            design: code.design.filter(|_| code.field().order().is_some()),
            higher_layers: code.higher_layers.clone(),
            blocks: code.column_blocks.clone(),
        }
    }

    /// With the smaller side as the columns.
    pub fn upright<F: Field>(code: &RankCode<'_, F>) -> Self {
        let mut size = Self::as_given(code);
        if size.is_one_matrix() {
            (size.rows, size.cols) = (size.rows.max(size.cols), size.rows.min(size.cols));
        }
        size
    }

    /// Some words of the code, to suit its [`upright`](Self::upright) size.
    pub fn turned<F: Field>(&self, words: Vec<Matrix<F>>) -> Vec<Matrix<F>> {
        if self.blocks.is_some() { words } else { upright(words) }
    }

    /// Refuses something that would take no notice of blocks.
    pub fn check_rank_metric(&self, what: &str) -> Result<()> {
        require(self.blocks.is_none(), || {
            format!("{what} is for the rank metric, and this code has blocks")
        })
    }

    pub fn dual(&self) -> Self {
        let whole_space = self.singleton_bound(1);
        Self { dimension: whole_space - self.dimension, ..self.clone() }
    }

    pub fn order(&self) -> Result<&BigUint> {
        self.order.as_ref().ok_or(MetricError::InfiniteField)
    }

    /// The order, or the largest number where that is larger.
    pub fn small_order(&self) -> u64 {
        self.order.as_ref().and_then(BigUint::to_u64).unwrap_or(u64::MAX)
    }

    /// Some nonzero word has at most this rank, and so many first columns hold one.
    pub fn singleton(&self) -> usize {
        match &self.blocks {
            Some(blocks) => blocks.singleton(self.dimension),
            None => self.cols + 1 - self.dimension.div_ceil(self.rows),
        }
    }

    fn singleton_bound(&self, distance: usize) -> usize {
        match &self.blocks {
            Some(blocks) => blocks.singleton_bound(distance),
            None => self.rows * (self.cols + 1).saturating_sub(distance),
        }
    }

    pub fn is_mrd_at(&self, distance: usize) -> bool {
        self.dimension == self.singleton_bound(distance)
    }

    pub fn is_known_mrd(&self) -> bool {
        self.dimension == 0 || self.is_mrd_at(self.least_distance)
    }

    /// Whether the weights of an MRD or MSRD code of this size follow from it.
    pub fn has_even_blocks(&self) -> bool {
        self.blocks.iter().flat_map(|blocks| &blocks.heights).all(|&height| height == self.rows)
    }

    /// Whether a weight is the rank of the whole matrix.
    pub fn is_one_matrix(&self) -> bool {
        !self.is_layered() && self.blocks.is_none()
    }

    /// Whether the tables of a walk over the supports are small enough.
    pub fn is_walkable(&self) -> bool {
        self.blocks.as_deref().is_none_or(Blocks::is_walkable)
    }

    /// Whether there are only finitely many supports.
    pub fn has_finite_walks(&self) -> bool {
        self.order.is_some() || self.blocks.as_deref().is_some_and(Blocks::is_hamming)
    }

    /// The entries of a word, in all its layers.
    pub fn entries(&self) -> f64 {
        self.layers().map(|layer| layer.rows as f64 * layer.cols as f64).sum()
    }

    /// The equations that one condition on the support gives.
    pub fn equations(&self) -> usize {
        self.layers().map(|layer| layer.rows).sum()
    }

    pub fn is_on_bits(&self) -> bool {
        self.small_order() == 2 && self.equations() <= 64
    }

    /// Whether words with layers are enumerated on bits, which takes any number of rows.
    pub fn has_layers_on_bits(&self) -> bool {
        self.small_order() == 2 && self.is_layered() && self.cols <= 32
    }

    pub fn order_digits(&self) -> f64 {
        let Some(order) = &self.order else { return f64::MAX.sqrt() };
        let shift = order.bits().saturating_sub(64);
        (order >> shift).to_f64().unwrap_or(1.0).log10() + shift as f64 * 2f64.log10()
    }

    /// One word on each line.
    pub fn by_words(&self) -> Cost {
        let widths =
            self.blocks.as_ref().map_or(std::slice::from_ref(&self.cols), |all| &all.widths);
        let squares: f64 = widths.iter().map(|&width| (width as f64).powi(2)).sum();
        let (entries, count) = (self.entries(), widths.len() as f64);
        let each = match self.is_on_bits() {
            _ if self.has_layers_on_bits() => 20.0 + (squares + self.equations() as f64) / 4.0,
            true if !self.is_layered() => 6.0 + 2.0 * count + squares / 4.0,
            _ => 30.0 + 10.0 * squares + entries / 4.0,
        };
        let digits = self.dimension.saturating_sub(self.linearity) as f64 * self.order_digits();
        let setting_up = self.dimension as f64 * entries;
        let cost = Cost::of(digits, each);
        Cost { nanoseconds: cost.nanoseconds + setting_up, ..cost }
    }

    /// The nanoseconds to put one condition on a subcode of this dimension.
    pub fn cutting(&self, dimension: usize) -> f64 {
        let (words, rows) = (dimension as f64, self.equations() as f64);
        let cols: f64 = self.layers().map(|layer| layer.cols as f64).sum();
        match self.is_on_bits() {
            true => 60.0 + words * (cols + words.min(rows)),
            false => 800.0 + words * (self.entries() + rows * words.min(rows)) / 4.0,
        }
    }

    /// Every support of one dimension.
    pub fn by_supports(&self, dimension: usize) -> Cost {
        if let Some(blocks) = &self.blocks {
            return blocks.by_supports(self, dimension);
        }
        let conditions = self.cols - dimension;
        // Each factor of the Gaussian binomial, beside its leading power.
        let q = self.small_order() as f64;
        let shortfall = |i: usize| (1.0 - q.powi(-(i.min(PRECISION) as i32))).log10();
        let ratio = |i: usize| shortfall(conditions + i) - shortfall(i);
        let leading = (dimension * conditions) as f64 * self.order_digits();
        let digits = leading + (1..=dimension.min(PRECISION)).map(ratio).sum::<f64>();

        // Each condition is expected to remove `rows` dimensions, and an empty subcode is passed over.
        let left = self.dimension.saturating_sub(conditions.saturating_sub(1) * self.rows);
        let cost = Cost::of(digits, if left > 0 { self.cutting(left) } else { 5.0 });
        let first_path = self.cutting(self.dimension) * (conditions * self.cols) as f64;
        Cost { nanoseconds: cost.nanoseconds + first_path, ..cost }
    }

    pub fn too_long(&self, cost: Cost) -> MetricError {
        let Some(order) = self.order.clone() else { return MetricError::InfiniteField };
        MetricError::TooLong { order, dimension: self.dimension, digits: cost.digits.ceil() as u64 }
    }
}
