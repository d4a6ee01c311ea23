//! Quadrics, through a diagonal form Σ cᵢ·yᵢ².

use essrank_field::{BigRational, Element, Field, Shape, seeded_rng, univariate};
use essrank_linalg::Matrix;

use super::{Bounds, Proof, Summand};
use crate::{Form, PolyError};

/// Over a finite field each try succeeds about half the time.
const TRIES: usize = 200;

/// c·y², with y as its coefficients.
type Square<W> = (Element<W>, Vec<W>);

pub(super) fn refine<F: Field>(
    form: &Form<F>,
    slice_rank: &mut Bounds<F>,
    waring_rank: &mut Bounds<F>,
) -> Result<(), PolyError> {
    let (field, linear) = (form.field(), |y: &[F::Word]| Form::linear(form.field(), y));
    let mut squares = diagonalise(form)?;
    waring_rank.offer(
        squares
            .iter()
            .map(|(c, y)| Ok(Summand::Power(c.clone(), linear(y)?)))
            .collect::<Result<_, PolyError>>()?,
    );
    if field.order().is_none() && field.prime_basis().len() == 1 {
        // A real quadric vanishes on no subspace larger than its rarer sign.
        let positive =
            squares.iter().filter(|(c, _)| field.lift(c) > Some(BigRational::default())).count();
        slice_rank.raise(positive.max(squares.len() - positive), Proof::WittIndex);
    }

    let (mut slices, mut anisotropic) = (Vec::new(), Vec::new());
    while let Some(square) = squares.pop() {
        match cancel(field, &square, &mut anisotropic) {
            Some([a, b]) => slices.push(Summand::Product(linear(&a)?, linear(&b)?)),
            None => anisotropic.push(square),
        }
    }
    // By Witt's theorem the rest decides, and one or two squares that do not cancel have no zero.
    let decided = match &anisotropic[..] {
        [(a, _), (b, _)] => {
            square_roots(field, &field.neg(&field.mul(a, b))).is_some_and(|roots| roots.is_empty())
        }
        rest => rest.len() < 2,
    };
    if decided {
        slice_rank.raise(slices.len() + anisotropic.len(), Proof::WittIndex);
    }
    for (c, y) in &anisotropic {
        slices.push(Summand::Product(linear(y)?, linear(&field.scaled(c, y))?));
    }
    slice_rank.offer(slices);
    Ok(())
}

/// With B the matrix of second derivatives and vᵀBv ≠ 0, removing (Bv)²/(2·vᵀBv) lowers the rank.
fn diagonalise<F: Field>(form: &Form<F>) -> Result<Vec<Square<F::Word>>, PolyError> {
    let (field, n) = (form.field(), form.variables());
    let (mut matrix, mut squares, units) =
        (form.catalecticant(1)?.words().to_vec(), Vec::new(), Matrix::identity(field, n));
    let nonzero = |matrix: &[F::Word], k: usize| !field.is_zero(field.at(matrix, k));
    while let Some(k) = (0..n).map(|i| i * (n + 1)).chain(0..n * n).find(|&k| nonzero(&matrix, k)) {
        let v = field.add(units.row(k / n), units.row(k % n));
        let image = field.mat_mul(Shape::new(1, n, n), &v, &matrix);
        let inverse = field.inverse(&field.dot(&v, &image)).expect("v was chosen so");
        field.add_mat_mul(
            &mut matrix,
            Shape::new(n, 1, n),
            &field.scaled(&field.neg(&inverse), &image),
            &image,
        );
        let lead = field.elements(&image).find(|c| !field.is_zero(c)).expect("it pairs with v");
        let c = field
            .div(&field.mul(&field.mul(lead, lead), &inverse), &field.integer(2))
            .expect("the characteristic is odd");
        squares.push((c, field.scaled(&field.inverse(lead).expect("it is not zero"), &image)));
    }
    Ok(squares)
}

fn square_roots<F: Field>(field: &F, a: &[F::Word]) -> Option<Vec<Element<F::Word>>> {
    univariate::roots(field, &[&field.neg(a)[..], &field.zero(), &field.one()].concat())
}

/// Finds u² among `others` that cancels c·y², takes it out, and gives the factors of c·(y² − u²).
fn cancel<F: Field>(
    field: &F,
    (c, y): &Square<F::Word>,
    others: &mut Vec<Square<F::Word>>,
) -> Option<[Vec<F::Word>; 2]> {
    let factors = |u: &[F::Word]| [field.sub(y, u).to_vec(), field.scaled(c, &field.add(y, u))];
    let root_of_ratio =
        |a: &[F::Word], b: &[F::Word]| square_roots(field, &field.neg(&field.div(a, b)?))?.pop();
    if let Some((i, scale)) =
        others.iter().enumerate().find_map(|(i, (a, _))| Some((i, root_of_ratio(a, c)?)))
    {
        return Some(factors(&field.scaled(&scale, &others.remove(i).1)));
    }
    // If a·s² + b·t² = −c, then a·x² + b·z² = −c·((a·s·x + b·t·z)/c)² − (a·b/c)·(t·x − s·z)².
    let [.., (a, x), (b, z)] = &others[..] else { return None };
    let mut rng = seeded_rng(0);
    let (s, t) = (0..TRIES).find_map(|_| {
        let s = field.random(&mut rng, 1);
        root_of_ratio(&field.add(c, &field.mul(a, &field.mul(&s, &s))), b).map(|t| (s, t))
    })?;
    let u = field.add(
        &field.scaled(&field.div(&field.mul(a, &s), c)?, x),
        &field.scaled(&field.div(&field.mul(b, &t), c)?, z),
    );
    let left = (
        field.neg(&field.div(&field.mul(a, b), c)?),
        field.sub(&field.scaled(&t, x), &field.scaled(&s, z)).to_vec(),
    );
    others.truncate(others.len() - 2);
    others.push(left);
    Some(factors(&u))
}
