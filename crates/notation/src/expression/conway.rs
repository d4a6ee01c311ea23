//! GAP's `Z(q)`: the root of the Conway polynomial of GF(q), in a field that holds it.

use essrank_field::{BigUint, Element, EndToEnd, Fp32, conway_polynomial, univariate};
use num_traits::ToPrimitive;

use crate::{Notation, Syntax};

/// Whether the lowest generator is a root of the Conway polynomial of its degree.
pub(crate) fn is_conway<F: Notation>(syntax: &Syntax<F>) -> bool {
    let check = || {
        let degree = syntax.field().tower().last().copied();
        degree.is_some_and(|degree| is_root(syntax.field(), degree, &syntax.lowest_generator()))
    };
    *syntax.is_conway[0].get_or_init(check)
}

fn is_root<F: Notation>(field: &F, degree: usize, element: &[F::Limb]) -> bool {
    conway(field.characteristic(), degree).is_some_and(|polynomial| {
        let embedded: Vec<F::Limb> =
            polynomial.iter().map(|&c| field.integer(c.into())).end_to_end();
        field.is_zero(&univariate::evaluate(field, &embedded, element))
    })
}

fn conway(p: BigUint, degree: usize) -> Option<Vec<u32>> {
    conway_polynomial(&Fp32::new(p.to_u32()?).ok()?, degree).ok()
}

/// `Z(order)`, unless this field lacks it or has another modulus.
pub(super) fn root<F: Notation>(syntax: &Syntax<F>, order: &BigUint) -> Option<Element<F::Limb>> {
    let field = syntax.field();
    let p = field.characteristic();
    if *order == p {
        return Some(field.integer(-i64::from(conway(p, 1)?[0])));
    }
    let tower = field.tower();
    let has_subfield =
        |degree: u32| (2..=degree).any(|k| degree.is_multiple_of(k) && p.pow(k) == *order);
    // Conway's roots are chosen so that each one's norm is the root for the subfield.
    let norm = |root: &[F::Limb], degree| field.pow(root, &((p.pow(degree) - 1u8) / (order - 1u8)));
    let (lowest, whole) = (*tower.last()? as u32, tower.iter().product::<usize>());
    if has_subfield(lowest) {
        return is_conway(syntax).then(|| norm(&syntax.lowest_generator(), lowest));
    }
    let top = field.generator_power(0, 1);
    let is_top_conway = || *syntax.is_conway[1].get_or_init(|| is_root(field, whole, &top));
    (has_subfield(whole as u32) && is_top_conway()).then(|| norm(&top, whole as u32))
}
