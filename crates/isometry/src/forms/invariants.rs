//! What linear algebra alone says about some forms.

use essrank_field::{EndToEnd, Field};
use essrank_linalg::{Matrix, Subspace};
use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::code::Forms;
use crate::answers::Proof;
use crate::error::Attempt;
use crate::meter::Meter;

/// An invariant that differs. What is too dear is passed over.
pub(super) fn compare<F: Field>([a, b]: [&Forms<F>; 2], meter: Meter<'_>) -> Option<Proof> {
    let by_derivatives = meter.aside(|meter| {
        let differ = |order| {
            let name = format!("the dimension of the derivatives of order {order}");
            Ok(Proof::by(&name, [derivatives(a, order, meter)?, derivatives(b, order, meter)?]))
        };
        (1..a.degree()).map(differ).find_map(Result::transpose).transpose()
    });
    by_derivatives.flatten().or_else(|| {
        let dimensions = meter
            .aside(|meter| Ok([lie_algebra(a, meter)?.rows(), lie_algebra(b, meter)?.rows()]))?;
        Proof::by("the dimension of the Lie algebra", dimensions)
    })
}

fn derivatives<F: Field>(code: &Forms<F>, order: usize, meter: Meter<'_>) -> Attempt<usize> {
    let slices = code.slices([order, 0, code.degree() - order], meter)?;
    meter.elimination(slices.table.rows() * slices.shape.0, slices.shape.1)?;
    Ok(Subspace::of_rows(code.field(), slices.table.limbs(), slices.shape.1).dimension())
}

/// A basis, as rows, of the matrices A for which Σ aᵢⱼ·xᵢ·∂ⱼ takes an exact form to zero, or a space into itself.
pub(crate) fn lie_algebra<F: Field>(code: &Forms<F>, meter: Meter<'_>) -> Attempt<Matrix<F>> {
    let (field, n, generators) = (code.field(), code.variables(), code.generators());
    meter.pay(100.0 * code.len() as f64)?;
    let monomials = code.monomials.list(code.degree());
    let terms = iproduct!(0..generators.rows(), 0..code.len());
    let terms =
        terms.filter(|&(form, place)| !field.is_zero(generators.at(form, place))).collect_vec();
    // In a space, further unknowns say which combination of the generators each one is taken to.
    let mixed = if code.exact.is_some() { 0 } else { generators.rows() };
    let unknowns = n * n + mixed * mixed;
    let count = (terms.len() * (n * code.degree() + mixed)).min(generators.rows() * code.len());
    meter.elimination(count, unknowns)?;
    meter.pay(50.0 * terms.len() as f64 * (n * code.degree() + mixed) as f64)?;

    // There is an equation for each generator and each monomial that occurs.
    let mut equations = FxHashMap::<[usize; 2], Vec<F::Limb>>::default();
    let mut add = |equation: [usize; 2], unknown: usize, value: &[F::Limb]| {
        let row = equations.entry(equation).or_insert_with(|| field.zeros(unknowns));
        field.add_assign(field.at_mut(row, unknown), value);
    };
    for (form, place) in terms {
        let (coefficient, monomial) = (generators.at(form, place), &monomials[place]);
        for (factor, i) in iproduct!(0..monomial.len(), 0..n) {
            let mut product = monomial.clone();
            let j = std::mem::replace(&mut product[factor], i);
            product.sort_unstable();
            add([form, code.monomials.index(&product)], i * n + j, coefficient);
        }
        (0..mixed).for_each(|other| add([other, place], n * n + other * mixed + form, coefficient));
    }
    let equations = equations.into_values().end_to_end();
    Ok(Subspace::of_rows(field, &equations, unknowns).orthogonal_basis().corner(unknowns, n * n))
}
