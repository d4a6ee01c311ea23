//! The invertible members of an algebra over a finite field.
//!
//! Group its pieces into classes of isomorphic ones. Modulo its radical the algebra is then a product of
//! matrix rings, one for each class, and a member is a unit if it is one there. Elimination by blocks
//! writes any unit as a product of units of single pieces, and of shears from one piece to another.

use essrank_field::{BigUint, Field};
use essrank_linalg::{Matrix, Subspace};
use essrank_metric::flattened;
use itertools::Itertools;

use super::general_linear::general_linear_order;
use super::pieces::{Piece, pieces};
use super::primitive::primitive;
use super::span::basis_of;
use crate::answers::Generated;
use crate::error::{Attempt, Obstacle};
use crate::map::is_invertible;
use crate::meter::Meter;

pub(crate) fn units<F: Field>(
    algebra: &[Matrix<F>],
    meter: Meter<'_>,
) -> Attempt<Generated<Matrix<F>>> {
    let (field, size) = (algebra[0].field(), algebra[0].rows());
    let q = field.order().ok_or(Obstacle::InfiniteField)?;
    let pieces = pieces(algebra, meter)?;
    let (classes, isomorphisms) = classes(algebra, &pieces, meter)?;

    // Each generator is the identity plus one of these.
    let mut steps = Generated::new(1u8, isomorphisms);
    for &(piece, _) in &classes {
        steps = steps.extended(local_steps(piece, meter)?.map(|step| piece.placed(&step, piece)));
    }
    for pair in classes.iter().permutations(2) {
        let (from, to) = (pair[0].0, pair[1].0);
        meter.products(2 * algebra.len(), size)?;
        let shears = basis_of(&from.blocks(algebra, to));
        steps.generators.extend(shears.iter().map(|shear| from.placed(shear, to)));
    }

    let semisimple: usize =
        classes.iter().map(|(piece, count)| count * count * piece.degree()).sum();
    let matrix_rings = classes
        .iter()
        .map(|(piece, count)| general_linear_order(&q.pow(piece.degree() as u32), *count));
    steps.order = q.pow((algebra.len() - semisimple) as u32) * matrix_rings.product::<BigUint>();
    Ok(steps.map(|step| &Matrix::identity(field, size) + &step))
}

/// The first piece of a class, and the number of pieces in it.
type PieceClass<'a, F> = (&'a Piece<F>, usize);

/// The classes, and isomorphisms to and from the first piece of each.
type Classes<'a, F> = (Vec<PieceClass<'a, F>>, Vec<Matrix<F>>);

fn classes<'a, F: Field>(
    algebra: &[Matrix<F>],
    pieces: &'a [Piece<F>],
    meter: Meter<'_>,
) -> Attempt<Classes<'a, F>> {
    // Between isomorphic pieces the other maps are a proper subspace, so a spanning set is not within it.
    let bijection = |from: &Piece<F>, to: &Piece<F>| {
        from.blocks(algebra, to)
            .into_iter()
            .find(is_invertible)
            .map(|block| from.placed(&block, to))
    };
    let (mut classes, mut isomorphisms) = (Vec::<PieceClass<'a, F>>::new(), Vec::new());
    for piece in pieces {
        meter.products(algebra.len() * classes.len(), algebra[0].rows())?;
        let found = classes.iter_mut().find_map(|(first, count)| {
            Some(([bijection(first, piece)?, bijection(piece, first)?], count))
        });
        match found {
            Some((both_ways, count)) => {
                *count += 1;
                isomorphisms.extend(both_ways);
            }
            None => classes.push((piece, 1)),
        }
    }
    Ok((classes, isomorphisms))
}

/// Generators of the units of one piece, each less the identity.
fn local_steps<F: Field>(piece: &Piece<F>, meter: Meter<'_>) -> Attempt<Generated<Matrix<F>>> {
    let (field, size) = (piece.into.field(), piece.into.rows());
    let one = Matrix::identity(field, size);
    let mut steps = primitive(&piece.algebra, piece.degree(), meter)?.map(|unit| &unit - &one);
    // The units 1 + Jᵏ, modulo the next power of the radical J, add up like Jᵏ modulo that power.
    let mut deeper = Subspace::zero(field, size * size);
    for member in piece.radical.iter().rev().flatten() {
        if !deeper.contains(member.limbs()) {
            let row = flattened(field, size * size, std::slice::from_ref(member));
            deeper = deeper.extended(&row).expect("the sizes agree");
            let multiple = |scalar: &[F::Limb]| member.scale(scalar).expect("it is one element");
            let multiples = field.prime_basis().into_iter().map(|scalar| multiple(&scalar));
            steps.generators.extend(multiples);
        }
    }
    Ok(steps)
}
