//! The points of a small projective space.

use essrank_field::numbering::{digits, locate_point};
use essrank_field::{Alphabet, Field};

/// The vectors whose first nonzero entry is 1, unless there are more than about `limit`.
pub(super) fn projective_points<F: Field>(
    field: &F,
    len: usize,
    limit: usize,
) -> Option<Vec<Vec<F::Limb>>> {
    field.order().filter(|q| len <= 32 && q.pow(len as u32 - 1) <= limit.into())?;
    let alphabet = Alphabet::of(field);
    let q = alphabet.size();
    let elements: Vec<_> = (0..if len > 1 { q } else { 2 }).map(|i| alphabet.element(i)).collect();
    // These are the alphabet's points, backwards.
    let point = |number| {
        let (place, number) = locate_point(q, 0, number);
        let mut point = field.zeros(len);
        for (i, digit) in digits(number, q).take(place).chain([1]).enumerate() {
            field.at_mut(&mut point, len - 1 - i).clone_from_slice(&elements[digit as usize]);
        }
        point
    };
    Some((0..alphabet.count_points(0..=len - 1)).map(point).collect())
}
