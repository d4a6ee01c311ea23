//! Short numbers, which keep an answer over ℚ readable.

use essrank_field::{Element, EndToEnd, Field, Rng, common_denominator};

/// The same point with its first nonzero entry 1, or over ℚ with coprime integers.
pub(crate) fn tidy<F: Field>(field: &F, point: &[F::Limb]) -> Vec<F::Limb> {
    let Some(scale) = field.elements(point).find_map(|c| field.inverse(c)) else {
        return point.to_vec();
    };
    let monic = field.scaled(&scale, point);
    let fractions: Vec<_> = field.elements(&monic).filter_map(|c| field.lift(c)).collect();
    field.scaled(&field.big_integer(&common_denominator(&fractions)), &monic)
}

/// A uniform element of a finite field, or else an integer no larger than a height.
pub(crate) fn random_element<F: Field>(
    field: &F,
    height: u32,
    rng: &mut dyn Rng,
) -> Element<F::Limb> {
    match field.order() {
        Some(_) => field.random(rng, 1)[..].into(),
        None => field.integer(i64::from(rng.next_u32() % (2 * height + 1)) - i64::from(height)),
    }
}

pub(crate) fn random_vector<F: Field>(
    field: &F,
    len: usize,
    height: u32,
    rng: &mut dyn Rng,
) -> Vec<F::Limb> {
    (0..len).map(|_| random_element(field, height, rng)).end_to_end()
}
