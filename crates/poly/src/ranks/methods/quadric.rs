//! Quadrics, through a diagonal form Σ cᵢ·yᵢ².

use essrank_field::{BigRational, Field, Scalar, seeded_rng, univariate};
use essrank_linalg::budget::Costs;

use crate::meter::Meter;
use crate::ranks::bounds::{Bounds, Proof};
use crate::ranks::search::{Method, Search};
use crate::ranks::summand::Summand;
use crate::split::{Square, diagonalise, scalar};
use crate::{Form, PolyError};

const METHOD: &str = "the diagonal form";
/// Over a finite field each try succeeds about half the time.
const TRIES: usize = 200;

pub(super) struct Diagonalisation;

impl<F: Field> Method<F> for Diagonalisation {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        search.form.degree() == 2
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let n = search.form.variables();
        search.ranks.waring_rank.cap(n.into(), Proof::Diagonalisation);
        let is_wanted =
            !search.ranks.waring_rank.is_settled() || !search.ranks.slice_rank.is_settled();
        let Some(dense) = is_wanted.then(|| search.dense()).flatten() else { return Ok(()) };
        let meter = search.meter(METHOD);
        match refine(&dense, &mut search.ranks.slice_rank, &mut search.ranks.waring_rank, meter) {
            Err(PolyError::OverBudget(_)) => Ok(()),
            done => done,
        }
    }
}

fn refine<F: Field>(
    form: &Form<F>,
    slice_rank: &mut Bounds<F>,
    waring_rank: &mut Bounds<F>,
    meter: Meter<'_>,
) -> Result<(), PolyError> {
    let squares = diagonalise(form, meter)?;
    let as_power = |Square { c, y }: &Square<F>| Summand::Power(c.limbs().into(), y.into());
    waring_rank.offer(squares.iter().map(as_power).collect());
    if let Some(bound) = bound_by_signature(form.field(), &squares) {
        slice_rank.raise(bound, Proof::WittIndex);
    }

    let (mut slices, rest) = cancel_in_pairs(squares, meter)?;
    // By Witt's theorem, the pairs are as many as can be if the rest has no zero.
    if is_known_to_have_no_zero(&rest) {
        slice_rank.raise(slices.len() + rest.len(), Proof::WittIndex);
    }
    slices.extend(rest.iter().map(|Square { c, y }| Summand::product(y, &(c * y))));
    slice_rank.offer(slices);
    Ok(())
}

/// A real quadric vanishes on no subspace larger than its rarer sign.
fn bound_by_signature<F: Field>(field: &F, squares: &[Square<F>]) -> Option<usize> {
    let is_rational = field.order().is_none() && field.prime_basis().len() == 1;
    let is_positive =
        |square: &&Square<F>| field.lift(square.c.limbs()) > Some(BigRational::default());
    let positive = squares.iter().filter(is_positive).count();
    is_rational.then(|| positive.max(squares.len() - positive))
}

type Cancelled<F> = (Vec<Summand<F>>, Vec<Square<F>>);

/// Writes as many pairs of squares as it can as products, and gives the squares that are left.
fn cancel_in_pairs<F: Field>(
    mut squares: Vec<Square<F>>,
    meter: Meter<'_>,
) -> Result<Cancelled<F>, PolyError> {
    let (mut products, mut rest) = (Vec::new(), Vec::new());
    while let Some(square) = squares.pop() {
        let (Square { c, y }, field) = (&square, square.c.field());
        // Over an infinite field nearly every try fails.
        let tries = if field.order().is_some() {
            4
        } else {
            rest.len() + TRIES * usize::from(rest.len() > 1)
        };
        let costs = Costs::of_elements(field, &mut [c.limbs()].into_iter());
        meter.pay_or_fail(tries as f64 * costs.root_finding(field, 2) / 4.0)?;
        match take_from_one(c, &mut rest).or_else(|| take_from_two(c, &mut rest)) {
            Some(u) => products.push(Summand::product(&(y - &u), &(c * &(y + &u)))),
            None => rest.push(square),
        }
    }
    Ok((products, rest))
}

fn is_known_to_have_no_zero<F: Field>(squares: &[Square<F>]) -> bool {
    match squares {
        [] | [_] => true,
        [first, second] => {
            square_roots(&-(&first.c * &second.c)).is_some_and(|roots| roots.is_empty())
        }
        _ => false,
    }
}

/// It is `None` if the field cannot find roots.
fn square_roots<F: Field>(a: &Scalar<F>) -> Option<Vec<Scalar<F>>> {
    let field = a.field();
    let polynomial = [(-a).limbs(), &field.zero(), &field.one()].concat();
    let roots = univariate::roots(field, &polynomial)?;
    Some(roots.iter().map(|root| scalar(field, root)).collect())
}

fn square_root<F: Field>(a: &Scalar<F>) -> Option<Scalar<F>> {
    square_roots(a)?.pop()
}

/// Takes out a square that equals −c·u² for some u, and gives that u.
fn take_from_one<F: Field>(c: &Scalar<F>, squares: &mut Vec<Square<F>>) -> Option<Form<F>> {
    let with_scale = |(i, square): (usize, &Square<F>)| Some((i, square_root(&-(&square.c / c))?));
    let (i, scale) = squares.iter().enumerate().find_map(with_scale)?;
    Some(&scale * &squares.remove(i).y)
}

/// Rewrites the last two squares as −c·u² and one other, takes out the first, and gives u.
///
/// If a·s² + b·t² = −c, then a·x² + b·z² = −c·((a·s·x + b·t·z)/c)² − (a·b/c)·(t·x − s·z)².
fn take_from_two<F: Field>(c: &Scalar<F>, squares: &mut Vec<Square<F>>) -> Option<Form<F>> {
    let [.., Square { c: a, y: x }, Square { c: b, y: z }] = &squares[..] else { return None };
    let field = c.field();
    let mut rng = seeded_rng(0);
    let (s, t) = (0..TRIES).find_map(|_| {
        let s = scalar(field, &field.random(&mut rng, 1));
        let t = square_root(&-((c + a * &s * &s) / b))?;
        Some((s, t))
    })?;
    let u = &(&(a * &s / c) * x) + &(b * &t / c) * z;
    let other = Square { c: -(a * b / c), y: &(&t * x) - &s * z };
    squares.truncate(squares.len() - 2);
    squares.push(other);
    Some(u)
}
