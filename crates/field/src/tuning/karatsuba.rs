//! Karatsuba's product of matrices of polynomials: three products of half the length, in place of four.
//!
//! Each step works on all the entries at once, so the halves go to the same kernels as short
//! polynomials do. A product of length n costs about n^1.58.

use super::overrides::Halves;
use crate::{Field, Shape};

/// A product of polynomials of some length, with the arguments of [`convolve`](super::convolve).
type Product<'a, W> = &'a dyn Fn(Halves<'_, W>, usize, &[W], &[W]);

/// [`convolve`](super::convolve), with `shorter` for the products of halves.
pub(super) fn convolve<F: Field>(
    field: &F,
    (low, high): Halves<'_, F::Limb>,
    shape: Shape,
    n: usize,
    [a, b]: [&[F::Limb]; 2],
    shorter: Product<'_, F::Limb>,
) {
    let half = n.div_ceil(2);
    let (size, half_size) = (n * field.width(), half * field.width());
    let [mut a_low, a_high] = halves(a, size, half_size);
    let [mut b_low, b_high] = halves(b, size, half_size);

    // With x = t^half, the product is q₀ + q₁·x + q₂·x² + q₃·x³.
    let [mut q0, mut q1, mut q2, mut q3, mut shared] =
        [(); 5].map(|()| field.zeros(shape.rows * shape.cols * half));
    shorter((&mut q2, &mut q3), half, &a_high, &b_high);
    shorter((&mut q0, &mut shared), half, &a_low, &b_low);
    field.sub_assign(&mut shared, &q2);
    field.add_assign(&mut a_low, &a_high);
    field.add_assign(&mut b_low, &b_high);
    shorter((&mut q1, &mut q2), half, &a_low, &b_low);
    field.add_assign(&mut q1, &shared);
    field.sub_assign(&mut q1, &q0);
    field.sub_assign(&mut q2, &shared);
    field.sub_assign(&mut q2, &q3);

    let mut whole = field.zeros(4 * half);
    for (i, (low, high)) in low.chunks_exact_mut(size).zip(high.chunks_exact_mut(size)).enumerate()
    {
        for (place, quarter) in whole.chunks_exact_mut(half_size).zip([&q0, &q1, &q2, &q3]) {
            place.clone_from_slice(&quarter[i * half_size..][..half_size]);
        }
        field.add_assign(low, &whole[..size]);
        high.clone_from_slice(&whole[size..2 * size]);
    }
}

/// The low and the high halves of polynomials of `size` limbs, each padded to `half_size`.
fn halves<W: Clone + Default>(polynomials: &[W], size: usize, half_size: usize) -> [Vec<W>; 2] {
    let [mut lows, mut highs] =
        [(); 2].map(|()| Vec::with_capacity(polynomials.len() / size * half_size));
    for polynomial in polynomials.chunks_exact(size) {
        let (low, high) = polynomial.split_at(half_size);
        lows.extend_from_slice(low);
        highs.extend_from_slice(high);
        highs.resize(lows.len(), W::default());
    }
    [lows, highs]
}
