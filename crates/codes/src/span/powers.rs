//! The terms of an error that are p-th powers, which no first derivative shows.
//!
//! They make up h(ℓ₁ᵖ, …, ℓₑᵖ), for a form h of degree d/p. Its syndrome is zero but at the positions
//! p·r, which have each entry of r p times. There it is the syndrome at r of h, with the Aᵢᵖ for the Aᵢ.

use essrank_field::{CyclicExtension, EndToEnd, Field};
use essrank_linalg::{Matrix, Subspace};
use essrank_poly::Form;

use crate::CodeError;
use crate::conditions::Conditions;

/// The form g with the p-th powers that have the syndrome `left`, if there are such.
pub(super) fn with_powers<F: Field>(
    g: Form<F>,
    left: &[F::Limb],
    p: usize,
    span: &Subspace<F>,
    conditions: &Conditions<F>,
    memory_limit: u64,
) -> Result<Option<Form<F>>, CodeError> {
    let (field, base, n) = (&conditions.field, span.field(), span.ambient_dimension());
    let (mut roots, mut values) = (Vec::new(), Vec::new());
    for (tuple, value) in conditions.tuples.iter().zip(field.elements(left)) {
        let position = [&[0], &tuple[..]].concat();
        if position.chunk_by(|a, b| a == b).all(|run| run.len() % p == 0) {
            roots.push(position.into_iter().step_by(p).skip(1).collect());
            values.extend_from_slice(value);
        } else if !field.is_zero(value) {
            return Ok(None);
        }
    }
    let points = span.basis();
    let powers = points.iter_rows().map(|point| field.pow(point, &p.into())).end_to_end();
    let powers = Matrix::from_limbs(base, points.rows(), field.degree(), powers);
    let of_h =
        Conditions::on_coefficients(field, g.degree() / p, Matrix::identity(base, n), roots.into());
    let Some(h) = of_h.solve(&powers, &values, memory_limit)? else { return Ok(None) };

    let monomials = g.monomials().clone();
    let mut coefficients = g.into_coefficients();
    for (root, c) in h.terms() {
        let power: Vec<usize> = root.iter().flat_map(|&i| std::iter::repeat_n(i, p)).collect();
        base.at_mut(&mut coefficients, monomials.index(&power)).clone_from_slice(c);
    }
    Ok(Some(Form::in_space(base, &monomials, coefficients)?))
}
