//! Whether some forms have a common zero over the algebraic closure, besides the origin.
//!
//! If they have none in n variables, their ideal holds a complete intersection of their n largest degrees. The
//! quotient by that has a known dimension in each degree, and ends. So theirs is no larger, and ends too. A common
//! zero would keep it from ending.

use essrank_field::Field;
use essrank_linalg::Subspace;

use crate::Monomials;
use crate::meter::Meter;
use crate::piece::Piece;

/// The dimensions that are not 0 in the quotient by general forms of these degrees, one for each variable.
pub(crate) fn complete_intersection(degrees: impl Iterator<Item = usize>) -> Vec<f64> {
    let longer = |dimensions: Vec<f64>, degree: usize| {
        let window = |k: usize| {
            dimensions[(k + 1).saturating_sub(degree)..dimensions.len().min(k + 1)].iter().sum()
        };
        (0..dimensions.len() + degree - 1).map(window).collect()
    };
    degrees.fold(vec![1.0], longer)
}

/// The dimensions that Fröberg's series expects after some more general forms of a degree.
pub(crate) fn with_more_forms(mut dimensions: Vec<f64>, count: usize, degree: usize) -> Vec<f64> {
    for _ in 0..count {
        (degree..dimensions.len()).rev().for_each(|k| dimensions[k] -= dimensions[k - degree]);
        dimensions.truncate(dimensions.iter().take_while(|&&dimension| dimension > 0.0).count());
    }
    dimensions
}

/// Whether some forms of the monomials' degree, end to end, have no common zero. If they have none, then `most`
/// must bound the dimensions of their quotient from that degree on. It is `None` if a payment is refused.
pub(crate) fn have_no_common_zero<F: Field>(
    field: &F,
    forms: &[F::Limb],
    monomials: &Monomials,
    most: &[f64],
    meter: Meter<'_>,
) -> Option<bool> {
    let degree = monomials.degree();
    let equations = Subspace::of_rows(field, forms, monomials.count(degree));
    let mut piece = Piece::of_equations(&equations, monomials, degree);
    for &dimension in most.iter().skip(degree) {
        if piece.dimension() == 0 || piece.dimension() as f64 > dimension {
            break;
        }
        piece = piece.prolonged(monomials.variables(), meter)?;
    }
    Some(piece.dimension() == 0)
}
