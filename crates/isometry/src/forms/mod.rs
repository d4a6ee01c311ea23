//! Substitutions f(x) ↦ f(x·B) between forms, or between spaces of them.

mod code;
mod invariants;
mod points;
mod quadric;
mod single;

use essrank_field::{Element, Field, univariate};
use essrank_linalg::Matrix;

pub(crate) use self::code::Forms;
pub(crate) use self::invariants::lie_algebra;
pub(crate) use self::points::side;
use self::quadric::Quadric;
use crate::Isometry;
use crate::algebra::general_linear;
use crate::answers::{Decision, Generated, Proof};
use crate::error::{Attempt, Obstacle};
use crate::map::{block_diagonal, inverse};
use crate::meter::Meter;

/// The spaces have the same dimension, which is not 0.
pub(crate) fn compare<F: Field>(codes: [&Forms<F>; 2], meter: Meter<'_>) -> Attempt<Decision<F>> {
    let [first, second] = codes;
    let (field, n) = (first.field(), first.variables());
    if let [Some((r, from)), Some((s, to))] = [first.essential(meter)?, second.essential(meter)?] {
        if let Some(proof) = Proof::by("the number of essential variables", [r, s]) {
            return Ok(Err(proof));
        }
        if r < n {
            let reduced =
                [first.substituted(&from.corner(r, n)), second.substituted(&to.corner(r, n))];
            return Ok(compare(reduced.each_ref(), meter)?.map(|map| {
                let padded = block_diagonal(&map.right, &Matrix::identity(field, n - r));
                Isometry::substitution(&(&inverse(&to) * &padded) * &from)
            }));
        }
    }
    if first == second {
        return Ok(Ok(Isometry::substitution(Matrix::identity(field, n))));
    }
    if n == 1 {
        let proof = || {
            Proof::Theorem(format!(
                "the ratio of their coefficients is no power with the exponent {}",
                first.degree()
            ))
        };
        return Ok(scalings(first, second)?.pop().map(Isometry::substitution).ok_or_else(proof));
    }
    if let Some(duals) = first.smaller_dual(meter)?.zip(second.smaller_dual(meter)?) {
        let decision = compare([&duals.0, &duals.1], meter)?;
        return Ok(decision.map(Isometry::on_duals).map_err(|proof| proof.about("in the dual, ")));
    }
    if let Some((first, second)) = Quadric::of(first).zip(Quadric::of(second)) {
        return first.compare(&second, meter);
    }
    if first.dimension() == 1 { single::compare(codes, meter) } else { by_a_search(codes, meter) }
}

fn by_a_search<F: Field>(codes: [&Forms<F>; 2], meter: Meter<'_>) -> Attempt<Decision<F>> {
    invariants::compare(codes, meter)
        .map_or_else(|| points::compare(codes, meter), |proof| Ok(Err(proof)))
}

pub(crate) fn automorphisms<F: Field>(
    code: &Forms<F>,
    meter: Meter<'_>,
) -> Attempt<Generated<Matrix<F>>> {
    let (field, n) = (code.field(), code.variables());
    if code.dimension() == 0 || (code.exact.is_none() && code.dimension() == code.len()) {
        return general_linear(field, n, meter);
    }
    if let Some((r, change)) = code.essential(meter)?.filter(|&(r, _)| r < n) {
        let group = with_idle_variables(&code.substituted(&change.corner(r, n)), n - r, meter)?;
        let back = inverse(&change);
        return Ok(group.map(|map| &(&back * &map) * &change));
    }
    if n == 1 {
        let roots = scalings(code, code)?;
        return Ok(Generated::new(roots.len(), roots));
    }
    if let Some(dual) = code.smaller_dual(meter)? {
        return Ok(automorphisms(&dual, meter)?.map(|map| inverse(&map).transpose()));
    }
    Quadric::of(code)
        .map_or_else(|| points::automorphisms(code, meter), |quadric| quadric.automorphisms(meter))
}

/// The group after some more variables, which the forms lack. Anything may be added to those.
fn with_idle_variables<F: Field>(
    code: &Forms<F>,
    idle: usize,
    meter: Meter<'_>,
) -> Attempt<Generated<Matrix<F>>> {
    let (field, r) = (code.field(), code.variables());
    let one = |size| Matrix::identity(field, size);
    let on_idle = general_linear(field, idle, meter)?.map(|map| block_diagonal(&one(r), &map));
    let shear = |i: usize| {
        let mut entries = one(r + idle).limbs().to_vec();
        field.at_mut(&mut entries, i * (r + idle) + r).clone_from_slice(&field.one());
        Matrix::from_limbs(field, r + idle, r + idle, entries)
    };
    let count = field.order().expect("it has a finite group").pow((r * idle) as u32);
    let on_essential = automorphisms(code, meter)?.map(|map| block_diagonal(&map, &one(idle)));
    Ok(Generated::new(count, (0..r).map(shear).collect()).extended(on_idle).extended(on_essential))
}

/// All the maps between two single forms in one variable.
fn scalings<F: Field>(first: &Forms<F>, second: &Forms<F>) -> Attempt<Vec<Matrix<F>>> {
    let field = first.field();
    let [a, b] = [first, second].map(Forms::generators);
    let roots =
        roots_of(field, &field.div(b.limbs(), a.limbs()).expect("it is not 0"), first.degree())?;
    Ok(roots.iter().map(|root| Matrix::from_limbs(field, 1, 1, root.to_vec())).collect())
}

/// The elements whose power with some exponent is `a`.
fn roots_of<F: Field>(field: &F, a: &[F::Limb], exponent: usize) -> Attempt<Vec<Element<F::Limb>>> {
    let polynomial = [&field.neg(a)[..], &field.zeros(exponent - 1), &field.one()].concat();
    univariate::roots(field, &polynomial).ok_or(Obstacle::LongNumbers)
}
