//! The maps between two binary forms of degree d, in characteristic 0 or above d (Berchenko and Olver).
//!
//! A point P gives a form a *frame*: a second point Q with f(u·P + v·Q) = a₀·(uᵈ + a₂·uᵈ⁻²v² + a₃·uᵈ⁻³v³ + …). Only the
//! length of Q is free, so a₃²/a₂³ is a function of P that every map keeps. Its value at one point of the second form leaves
//! a few points of the first, and each of those leaves one map.

use essrank_field::{Element, EndToEnd, Field, univariate};
use essrank_linalg::Matrix;

use super::Pair;
use crate::error::{Attempt, Obstacle};
use crate::map::inverse;
use crate::meter::Meter;

/// Some matrices among which are all the similarities, unless the function is constant or has no good point.
pub(super) fn candidates<F: Field>(
    [first, second]: Pair<'_, F>,
    meter: Meter<'_>,
) -> Attempt<Option<Vec<Matrix<F>>>> {
    let (field, degree) = (first.field(), first.degree());
    if first.has_small_characteristic() || degree < 3 {
        return Ok(None);
    }
    let costs = first.costs().of_products(6.0).longer_by(6.0 * degree as f64);
    meter.pay(
        costs.multiplications((60 * degree * degree) as f64)
            + costs.root_finding(field, 6 * degree),
    )?;
    let [ours, theirs] =
        [first, second].map(|form| Covariants::of(field, form.generators().limbs()));
    let mut points = (0..6 * degree as i64).map(|i| field.integer((i + 1) / 2 * (1 - 2 * (i % 2))));
    let Some(target) = points.find_map(|x| theirs.frame(&x)) else { return Ok(None) };
    let times = |f: &[F::Limb], g: &[F::Limb]| univariate::product(field, f, g);
    let (square, cube) = (
        times(&ours.cubic, &ours.cubic),
        times(&ours.quadratic, &times(&ours.quadratic, &ours.quadratic)),
    );
    let equation =
        combination(field, [(field.one(), square), (field.neg(&target.invariant), cube)]);
    if field.is_zero(&equation) {
        return Ok(None);
    }
    let roots = univariate::roots(field, &equation).ok_or(Obstacle::LongNumbers)?;

    // The point (0, 1) is (1, 0) with the variables swapped.
    let swapped =
        Covariants::of(field, &field.elements(first.generators().limbs()).rev().end_to_end());
    let swap = Matrix::from_integers(field, &[[0, 1], [1, 0]]);
    let last = swapped.frame(&field.zero()).map(|own| Frame { basis: &own.basis * &swap, ..own });
    let frames = roots.iter().filter_map(|root| ours.frame(root)).chain(last);
    let candidate = |source: Frame<F>| {
        let map = &inverse(&target.basis) * &source.basis;
        let scale =
            field.elements(map.limbs()).find_map(|c| field.inverse(c)).expect("it is invertible");
        map.scale(&scale).expect("it is one element")
    };
    Ok(Some(frames.filter(|own| own.invariant == target.invariant).map(candidate).collect()))
}

/// The polynomial p(x) = f(1, x), and the numerators of a₂ and a₃ at (1, x), up to constants.
struct Covariants<'a, F: Field> {
    field: &'a F,
    values: Vec<F::Limb>,
    quadratic: Vec<F::Limb>,
    cubic: Vec<F::Limb>,
}

struct Frame<F: Field> {
    /// Its rows are P and Q. The length of Q makes a₃/a₂ one constant.
    basis: Matrix<F>,
    /// a₃²/a₂³, up to a constant.
    invariant: Element<F::Limb>,
}

impl<'a, F: Field> Covariants<'a, F> {
    fn of(field: &'a F, p: &[F::Limb]) -> Self {
        let d = field.count(p) as i64 - 1;
        let p1 = univariate::derivative(field, p);
        let p2 = univariate::derivative(field, &p1);
        let p3 = univariate::derivative(field, &p2);
        let term = |c: i64, factors: &[&[F::Limb]]| {
            (
                field.integer(c),
                factors
                    .iter()
                    .fold(field.one().to_vec(), |all, f| univariate::product(field, &all, f)),
            )
        };
        let quadratic = combination(field, [term(d, &[p, &p2]), term(1 - d, &[&p1, &p1])]);
        let cubic = [
            term(d * d, &[p, p, &p3]),
            term(-3 * d * (d - 2), &[p, &p1, &p2]),
            term(2 * (d - 1) * (d - 2), &[&p1, &p1, &p1]),
        ];
        Self { field, values: p.to_vec(), quadratic, cubic: combination(field, cubic) }
    }

    /// The frame at (1, x), unless a₀, a₂ or a₃ is zero there.
    fn frame(&self, x: &[F::Limb]) -> Option<Frame<F>> {
        let (field, degree) = (self.field, self.field.count(&self.values) as i64 - 1);
        let slopes = univariate::derivative(field, &self.values);
        let [p, slope, a2, a3] = [&self.values, &slopes, &self.quadratic, &self.cubic]
            .map(|own| univariate::evaluate(field, own, x));
        let invariant = field.div(&field.mul(&a3, &a3), &field.pow(&a2, &3u8.into()))?;
        let shift = field.div(&field.neg(&slope), &field.mul(&p, &field.integer(degree)))?;
        let second = [&shift[..], &field.add(&field.one(), &field.mul(&shift, x))].concat();
        let length = field.div(&field.mul(&a2, &p), &a3)?;
        let rows = [&field.one()[..], x, &field.scaled(&length, &second)].concat();
        Some(Frame { basis: Matrix::from_limbs(field, 2, 2, rows), invariant })
    }
}

type Multiple<W> = (Element<W>, Vec<W>);

fn combination<F: Field, const N: usize>(field: &F, terms: [Multiple<F::Limb>; N]) -> Vec<F::Limb> {
    let mut sum = vec![F::Limb::default(); terms.iter().map(|(_, f)| f.len()).max().unwrap_or(0)];
    terms.iter().for_each(|(c, f)| field.add_scaled(&mut sum[..f.len()], c, f));
    sum
}
