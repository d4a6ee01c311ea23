//! Sparse lifting over a finite field: from the factors of an image to those of the polynomial, one free variable at a
//! time (Zippel; Monagan and Tuncer).
//!
//! The variables are scaled so that the image is the one at (1, …, 1). Suppose that the factors are known in the first
//! few variables. Those are set to the powers of a random point, and each time the next is found by lifting a `series`.
//! No new monomial in the earlier variables is expected, so as many powers as a level has terms are enough.

use essrank_field::{Element, EndToEnd, Field, Rng, Shape, univariate};
use itertools::Itertools;

use super::grading::{Grading, powers_of, sums};
use super::series::{Series, with_cofactor};
use super::stop::{Attempt, Stop};
use super::univariate::Part;
use crate::meter::Meter;
use crate::tensor::products;
use crate::{Powers, SparsePolynomial};

/// A factor in the variables so far. Its terms are in the order of their levels.
struct Piece<W> {
    exponent: usize,
    monomials: Vec<Powers>,
    levels: Vec<usize>,
    coefficients: Vec<W>,
    /// The monomials' values at the random point.
    nodes: Vec<W>,
}

/// The factors whose images at a point are some parts, if there are such. The `values` are those of the terms there.
pub(super) fn lifted<F: Field>(
    field: &F,
    grading: &Grading<'_>,
    (point, values): (&[F::Limb], &[F::Limb]),
    parts: &[Part<F::Limb>],
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Attempt<Vec<(SparsePolynomial<F>, usize)>> {
    let Some(least) = parts.iter().map(|part| part.1).min() else { return Ok(Vec::new()) };
    let mut pieces = parts.iter().map(|part| Piece::of(field, part)).collect_vec();
    let mut nodes = grading.levels.iter().map(|_| field.one()).end_to_end();
    let pass = meter.costs.multiplications(1.5 * grading.levels.len() as f64);
    for &(variable, degree) in &grading.free {
        let exponents = grading.exponents(variable);
        // A factor over its term of level 0 may have negative powers of the variable.
        let (rows, offset) = (degree / least + 1, exponents[grading.lowest()] / least);
        let count = pieces.iter().map(Piece::longest_level).max().unwrap_or(0);
        let shifting = meter.price_of_rows(3 * (degree + 1) * rows, grading.height);
        meter.pay_or_fail(
            (count + 1) as f64 * (pass + shifting)
                + meter.costs.storage((count * rows * grading.height) as f64),
        )?;

        let (mut values, mut samples) = (values.to_vec(), vec![Vec::new(); pieces.len()]);
        let mut own = pieces.iter().map(|piece| piece.coefficients.clone()).collect_vec();
        for _ in 0..count {
            let slice = grading.slice(field, &values, &exponents, degree);
            let parts =
                pieces.iter().zip(&own).map(|(piece, own)| piece.image(field, own)).collect_vec();
            let factors =
                Series::of(field, slice, grading.height + 1, rows).factors(&parts, meter)?;
            for ((factor, (part, _)), samples) in factors.into_iter().zip(&parts).zip(&mut samples)
            {
                samples
                    .push(field.scaled(field.at(part, 0), &factor.into_polynomial(offset).limbs));
            }
            values = products(field, &values, &nodes);
            own.iter_mut()
                .zip(&pieces)
                .for_each(|(own, piece)| *own = products(field, own, &piece.nodes));
        }
        let powers = powers_of(field, &field.random(rng, 1), degree + 1);
        for (piece, samples) in pieces.iter_mut().zip(&samples) {
            meter.pay_or_fail(
                meter.costs.multiplications((piece.levels.len() * count * 4) as f64),
            )?;
            *piece = piece.with_variable(field, variable, samples, &powers).ok_or(Stop::Unlucky)?;
        }
        nodes =
            products(field, &nodes, &exponents.iter().map(|&e| field.at(&powers, e)).end_to_end());
    }
    // A wrong piece is seen here for much less than a division would cost.
    let at_nodes = |piece: &Piece<F::Limb>| {
        piece.image(field, &products(field, &piece.coefficients, &piece.nodes))
    };
    let image = grading.image(field, &products(field, values, &nodes)).ok_or(Stop::Unlucky)?;
    with_cofactor(field, &image, &pieces.iter().map(at_nodes).collect_vec())
        .ok_or(Stop::Unlucky)?;
    Ok(pieces.into_iter().map(|piece| piece.finished(field, grading, point)).collect())
}

/// The factor that a part is, where no variable is free.
pub(super) fn unlifted<F: Field>(
    field: &F,
    grading: &Grading<'_>,
    part: &Part<F::Limb>,
) -> (SparsePolynomial<F>, usize) {
    Piece::of(field, part).finished(field, grading, &[])
}

impl<W: Clone> Piece<W> {
    fn empty(exponent: usize) -> Self {
        Self {
            exponent,
            monomials: Vec::new(),
            levels: Vec::new(),
            coefficients: Vec::new(),
            nodes: Vec::new(),
        }
    }

    fn push(&mut self, monomial: Powers, level: usize, c: &[W], node: &[W]) {
        self.monomials.push(monomial);
        self.levels.push(level);
        self.coefficients.extend_from_slice(c);
        self.nodes.extend_from_slice(node);
    }

    fn of<F: Field<Limb = W>>(field: &F, (part, exponent): &Part<W>) -> Self {
        let (mut piece, one) = (Self::empty(*exponent), field.one());
        let terms = field.elements(part).enumerate().filter(|(_, c)| !field.is_zero(c));
        terms.for_each(|(level, c)| piece.push(Powers::new(), level, c, &one));
        piece
    }

    fn longest_level(&self) -> usize {
        self.levels.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0)
    }

    /// The polynomial in t, from the values of the terms.
    fn image<F: Field<Limb = W>>(&self, field: &F, values: &[W]) -> Part<W> {
        let len = self.levels[self.levels.len() - 1] + 1;
        (sums(field, values, self.levels.iter().copied(), len), self.exponent)
    }

    /// With one more variable, from the polynomials in it and t at each power of the random point.
    fn with_variable<F: Field<Limb = W>>(
        &self,
        field: &F,
        variable: u32,
        samples: &[Vec<W>],
        powers: &[W],
    ) -> Option<Self> {
        let len = self.levels[self.levels.len() - 1] + 1;
        let (rows, mut longer, mut first) =
            (field.count(&samples[0]) / len, Self::empty(self.exponent), 0);
        for alike in self.levels.chunk_by(|a, b| a == b) {
            let (level, count) = (alike[0], alike.len());
            let nodes = &self.nodes[first * field.width()..][..count * field.width()];
            let sums = samples[..count]
                .iter()
                .cartesian_product(0..rows)
                .map(|(sample, e)| field.at(sample, e * len + level));
            let solved = field.mat_mul(
                Shape::new(count, count, rows),
                &lagrange(field, nodes)?,
                &sums.end_to_end(),
            );
            for (place, c) in field.elements(&solved).enumerate().filter(|(_, c)| !field.is_zero(c))
            {
                let (term, e) = (place / rows, place % rows);
                let mut monomial = self.monomials[first + term].clone();
                monomial.extend((e > 0).then_some((variable, e as u32)));
                longer.push(
                    monomial,
                    level,
                    c,
                    &field.mul(field.at(nodes, term), field.at(powers, e)),
                );
            }
            first += count;
        }
        Some(longer)
    }

    /// The monic polynomial in the variables as they were before scaling, and its exponent.
    fn finished<F: Field<Limb = W>>(
        self,
        field: &F,
        grading: &Grading<'_>,
        point: &[W],
    ) -> (SparsePolynomial<F>, usize) {
        let inverse = |(free, value): (&(u32, usize), &[W])| {
            (free.0, field.inverse(value).expect("it is not zero"))
        };
        let inverses: rustc_hash::FxHashMap<_, _> =
            grading.free.iter().zip(field.elements(point)).map(inverse).collect();
        let unscaled = |(powers, c): (Powers, &[W])| {
            let c = powers.iter().fold(Element::from(c), |c, (i, e)| {
                field.mul(&c, &field.pow(&inverses[i], &(*e).into()))
            });
            (powers, c)
        };
        let terms =
            self.monomials.into_iter().zip(field.elements(&self.coefficients)).map(unscaled);
        (grading.ungraded(field, terms.zip(self.levels).collect()).tidied(), self.exponent)
    }
}

/// The coefficients of Lagrange's polynomials, as rows, if the nodes differ. That inverts the matrix of their powers.
pub(super) fn lagrange<F: Field>(field: &F, nodes: &[F::Limb]) -> Option<Vec<F::Limb>> {
    let all = vanishing(field, nodes);
    let mut rows = Vec::new();
    for node in field.elements(nodes) {
        let others = univariate::quotient(
            field,
            all.clone(),
            &[&field.neg(node)[..], &field.one()].concat(),
        );
        rows.extend(
            field.scaled(&field.inverse(&univariate::evaluate(field, &others, node))?, &others),
        );
    }
    Some(rows)
}

/// The monic polynomial with these zeros.
pub(super) fn vanishing<F: Field>(field: &F, nodes: &[F::Limb]) -> Vec<F::Limb> {
    let times = |all: Vec<F::Limb>, node| {
        univariate::product(field, &[&field.neg(node)[..], &field.one()].concat(), &all)
    };
    field.elements(nodes).fold(field.one().to_vec(), times)
}
