//! Rough estimates of a correlation's cost. The times are nanoseconds, on one core with AVX-512.

use essrank_field::Field;

use super::digits::Digits;

/// A Fourier transform of N numbers takes this times N·log₂ N, if n has only small factors.
const FOURIER: f64 = 0.3;
/// For any other n it takes this many times as long.
const ROUGH_LENGTH: f64 = 3.0;
/// Moving one stored entry into a plane, or out of one.
const PER_ENTRY: f64 = 5.0;
/// A correlation may take half of the memory that a code may.
const MOST_BYTES: f64 = (2u64 << 30) as f64;

/// The normal basis, its inverse and the dual basis take about this many products of n × n matrices.
pub const TABLE_PRODUCTS: f64 = 30.0;

/// How long the steps of a correlation should take, in nanoseconds.
#[derive(Debug)]
pub struct Estimate {
    /// One correlation.
    pub correlation: f64,
    /// Transforming the kernel.
    pub kernel: f64,
}

impl Estimate {
    /// For a tensor with d axes of length n, which stores so many rows and entries. It is `None` if the
    /// kernel and one correlation would take too much memory.
    pub fn of<F: Field>(
        digits: &Digits<F>,
        (n, d): (usize, usize),
        (rows, entries): (usize, usize),
    ) -> Option<Self> {
        let (planes, products) = (digits.plane_count() as f64, digits.product_count() as f64);
        let size = (n as f64).powi(d as i32);
        let roughness = if is_smooth(n) { 1.0 } else { ROUGH_LENGTH };
        let transform = FOURIER * roughness * size * size.log2() + PER_ENTRY * entries as f64;
        // The complex numbers of one plane's transform.
        let stored = (rows * n / 2) as f64;
        let bytes = 16.0 * (2.0 * planes + 1.5 * products) * stored;
        (bytes <= MOST_BYTES).then_some(Self {
            correlation: (planes + products) * transform + planes * planes * stored,
            kernel: planes * transform,
        })
    }
}

/// One product inside a matrix product.
pub fn product_time<F: Field>(field: &F) -> f64 {
    let over_prime = match field.characteristic().bits() {
        ..=7 => 0.004,
        8..=15 => 0.008,
        16..=32 => 0.03,
        bits => 0.03 * bits.div_ceil(26).pow(2) as f64,
    };
    over_prime * field.prime_basis().len().pow(2) as f64
}

fn is_smooth(mut n: usize) -> bool {
    for factor in [2, 3, 5, 7, 11] {
        while n.is_multiple_of(factor) {
            n /= factor;
        }
    }
    n == 1
}
