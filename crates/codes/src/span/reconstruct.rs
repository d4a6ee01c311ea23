//! Steps 3 and 4: the tensor G of g, and its check.
//!
//! Put V[i₂…i_d] = Σᵢ G[i, i₂…i_d]·Aᵢ. The stored spectrum s(0, r₂, …, r_d) is V with the Moore
//! matrix of the Aᵢ applied along each of its d − 1 axes.

use essrank_field::{CyclicExtension, Extension, Field};
use essrank_gabidulin::Roots;
use essrank_linalg::{Matrix, MooreSystem, MooreTransform, Subspace, moore_matrix};
use essrank_poly::{Monomials, gather, transform_tensor};

use super::Syndrome;
use crate::CodeError;

/// The only G that fits the corner of the spectrum, with the echelon basis of `span` as the Aᵢ. The
/// Moore matrix is undone through `roots`, if they are given.
pub(super) fn tensor<F: Field>(
    known: Syndrome<'_, F>,
    corner: &[F::Limb],
    span: &Subspace<F>,
    roots: Option<&Roots<'_, Extension<F>>>,
) -> Result<Vec<F::Limb>, CodeError> {
    let Syndrome { field, layout, .. } = known;
    let (rank, depth) = (span.dimension(), layout.depth());
    let square = Monomials::new(rank, depth)?;
    let whole = Monomials::new(rank, depth + 1)?;
    let points = span.basis();
    let undo = |inverse: &Matrix<Extension<F>>| {
        transform_tensor(field, corner, depth, &square, &square, inverse.limbs())
    };
    let values = match (depth, roots) {
        (1, Some(roots)) => roots.weights(corner),
        (1, None) => MooreSystem::new(field, points.limbs())?.solve(corner)?,
        (_, Some(roots)) => undo(&roots.inverse_moore_matrix().transpose()),
        (_, None) => undo(&moore_matrix(field, points.limbs(), rank)?.transpose().inverse()?),
    };
    // In an echelon basis, coordinates are read off at the pivots.
    let places = (0..square.count(depth))
        .flat_map(|m| span.pivots().iter().map(move |pivot| m * field.degree() + pivot));
    let mut sources = vec![0; whole.count(depth + 1)];
    whole
        .raised(depth)
        .iter()
        .zip(places)
        .for_each(|(&entry, place)| sources[entry as usize] = place as u32);
    Ok(gather(span.field(), &values, &sources))
}

/// Whether the error with this tensor and span has the whole of the known syndrome.
pub(super) fn explains<F: Field>(
    tensor: &[F::Limb],
    span: &Subspace<F>,
    known: Syndrome<'_, F>,
    transform: &MooreTransform<Extension<F>>,
) -> Result<bool, CodeError> {
    let Syndrome { field, layout, .. } = known;
    let depth = layout.depth();
    let points = span.basis();
    let whole = Monomials::new(span.dimension(), depth + 1)?;
    let derivatives = gather(span.field(), tensor, whole.raised(depth));
    let values = field.combine(&derivatives, whole.count(depth), points.limbs());
    let side = layout.window.variables();
    let transformed = (depth == 1).then(|| transform.sums(&values, points.limbs(), side));
    let window = match transformed.flatten() {
        Some(window) => window,
        None => {
            let moore = moore_matrix(field, points.limbs(), side)?.transpose();
            transform_tensor(field, &values, depth, &whole, &layout.window, moore.limbs())
        }
    };
    Ok(gather(field, &window, &layout.in_window) == known.values)
}
