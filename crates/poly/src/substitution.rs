//! Linear changes of variables on a form's coefficients, in any characteristic.
//!
//! This is the transpose of [`transform_tensor`](crate::transform_tensor), and divides by nothing.

use essrank_field::{Field, Shape, layout};

use crate::{Monomials, gather};

/// From this many limbs, one product of two elements costs more than setting up a product of matrices.
const LONG_ELEMENT: usize = 24;

/// The coefficients of f(ℓ₁, …, ℓₐ), where row i of `matrix` holds the linear form ℓᵢ.
///
/// The variables of f are those of `from`, and the new ones those of `to`. It goes by Horner's rule: after
/// k steps, each monomial of f has had its last k factors replaced, and equal beginnings have been collected.
pub fn substitute<F: Field>(
    field: &F,
    form: &[F::Limb],
    degree: usize,
    from: &Monomials,
    to: &Monomials,
    matrix: &[F::Limb],
) -> Vec<F::Limb> {
    let (a, b, width) = (from.variables(), to.variables(), field.width());
    if degree == 0 {
        return form.to_vec();
    }
    if a == 0 || b == 0 {
        return field.zeros(to.count(degree));
    }
    // The first step is quicker as one product, though half of that is with zeros, unless elements are long.
    let (steps, mut state) = if width >= LONG_ELEMENT {
        (0..degree, form.to_vec())
    } else {
        let first = Shape::new(from.count(degree - 1), a, b);
        (1..degree, field.mat_mul(first, &by_last_factor(field, form, degree, from), matrix))
    };
    let transposed = layout::transpose(matrix, a, b, width);
    for done in steps {
        let (left, run) = (degree - done - 1, to.count(done));
        let (mut next, mut rest) = (Vec::new(), &state[..]);
        let (mut later_forms, mut products) = (Vec::new(), Vec::new());
        from.for_each(left, |beginning| {
            let last = beginning.last().copied().unwrap_or(0);
            let forms;
            (forms, rest) = rest.split_at((a - last) * run * width);
            later_forms.clear();
            for column in transposed.chunks_exact(a * width) {
                later_forms.extend_from_slice(&column[last * width..]);
            }
            products.clear();
            products.resize(b * run * width, F::Limb::default());
            field.add_mat_mul(&mut products, Shape::new(b, a - last, run), &later_forms, forms);
            next.append(&mut sum_of_multiples(field, to, done, &mut products));
        });
        state = next;
    }
    state
}

/// A row for each monomial one degree down, with the coefficients of the monomials that begin so.
fn by_last_factor<F: Field>(
    field: &F,
    mut form: &[F::Limb],
    degree: usize,
    monomials: &Monomials,
) -> Vec<F::Limb> {
    let (n, width) = (monomials.variables(), field.width());
    let mut rows = Vec::with_capacity(monomials.count(degree - 1) * n * width);
    monomials.for_each(degree - 1, |beginning| {
        let last = beginning.last().copied().unwrap_or(0);
        let endings;
        (endings, form) = form.split_at((n - last) * width);
        rows.resize(rows.len() + last * width, F::Limb::default());
        rows.extend_from_slice(endings);
    });
    rows
}

/// The form Σ xⱼ·fⱼ, from the forms fⱼ of a degree, end to end. It appends a zero to them.
fn sum_of_multiples<F: Field>(
    field: &F,
    monomials: &Monomials,
    degree: usize,
    forms: &mut Vec<F::Limb>,
) -> Vec<F::Limb> {
    forms.extend_from_slice(&field.zero());
    let mut layers = monomials.lowered(degree).chunks_exact(monomials.count(degree + 1));
    let mut sum = gather(field, forms, layers.next().expect("a monomial has a factor"));
    layers.for_each(|layer| field.add_assign(&mut sum, &gather(field, forms, layer)));
    sum
}
