//! Steps 3 and 4: the tensor G of g, and its check.
//!
//! Put V[i₂…i_d] = Σᵢ G[i, i₂…i_d]·Aᵢ. The stored spectrum s(0, r₂, …, r_d) is V with the Moore
//! matrix of the Aᵢ applied along each of its d − 1 axes.

use essrank_field::{CyclicExtension, Field};
use essrank_linalg::{MooreSystem, Subspace, moore_matrix};
use essrank_poly::{Monomials, gather, transform_tensor};

use super::Known;
use crate::CodeError;

/// The only G that fits the corner of the spectrum, with the echelon basis of `span` as the Aᵢ.
pub(super) fn tensor<F: Field>(
    known: Known<'_, F>,
    corner: &[F::Word],
    span: &Subspace<F>,
) -> Result<Vec<F::Word>, CodeError> {
    let Known { field, layout, .. } = known;
    let (rank, depth) = (span.dimension(), layout.depth());
    let square = Monomials::new(rank, depth)?;
    let whole = Monomials::new(rank, depth + 1)?;
    let values = if depth == 1 {
        MooreSystem::new(field, span.basis().words())?.solve(corner)?
    } else {
        let inverse = moore_matrix(field, span.basis().words(), rank)?.transpose().inverse()?;
        transform_tensor(field, corner, depth, &square, &square, inverse.words())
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
    tensor: &[F::Word],
    span: &Subspace<F>,
    known: Known<'_, F>,
) -> Result<bool, CodeError> {
    let Known { field, layout, .. } = known;
    let depth = layout.depth();
    let points = span.basis();
    let whole = Monomials::new(span.dimension(), depth + 1)?;
    let values = field.combine(
        &gather(span.field(), tensor, whole.raised(depth)),
        whole.count(depth),
        points.words(),
    );
    let moore = moore_matrix(field, points.words(), layout.window.variables())?.transpose();
    let window = transform_tensor(field, &values, depth, &whole, &layout.window, moore.words());
    Ok(gather(field, &window, &layout.in_window) == known.values)
}
