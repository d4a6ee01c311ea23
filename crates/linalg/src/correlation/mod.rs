//! Exact cyclic correlations over a finite field, by Fourier transforms in floating point.
//!
//! In a normal basis σ is a shift, so a sum over the powers of σ is such a correlation. The spectrum of a
//! form and the products with a Moore matrix both are. `docs/theory/decoder.md` has the proofs.

mod costs;
mod deferred;
mod digits;
mod fourier;
mod normal;
mod storage;

use essrank_field::{Element, Field};

pub use self::costs::{Estimate, TABLE_PRODUCTS, product_time};
pub use self::deferred::Deferred;
pub use self::digits::Digits;
use self::fourier::Pairs;
pub use self::fourier::{Correlator, largest_product};
pub use self::normal::NormalBasis;
pub use self::storage::{Square, Storage};

/// The map from a tensor T to the tensor S with S\[r\] = Σⱼ T\[j\]·K\[r + j\], for one kernel K.
#[derive(Debug)]
pub struct Correlation<F: Field> {
    digits: Digits<F>,
    weights: Vec<Element<F::Limb>>,
    pairs: Vec<Pairs>,
    correlator: Correlator,
}

impl<F: Field> Correlation<F> {
    /// The correlation with `kernel`, of tensors that are laid out as `storage` says.
    pub fn new(digits: Digits<F>, storage: Box<dyn Storage>, kernel: &[F::Limb]) -> Self {
        let (weights, pairs) = digits.products();
        let correlator = Correlator::new(storage, &digits.planes(kernel));
        Self { correlator, digits, weights, pairs }
    }

    /// It is `None` if a rounding was in doubt.
    pub fn apply(&self, tensor: &[F::Limb]) -> Option<Vec<F::Limb>> {
        let planes = self.correlator.correlate(&self.digits.planes(tensor), &self.pairs)?;
        Some(self.digits.join(planes, &self.weights))
    }
}
