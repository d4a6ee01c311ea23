//! Hensel's lifting in two variables: the factors of F(t, y) at y = 1, as power series in z = y − 1.
//!
//! A series is a matrix, with a row for each power of z that holds a polynomial in t. The factors have the constant
//! term 1, so F is their product times its own first column.

use essrank_field::{Field, univariate};
use itertools::Itertools;

use super::stop::{Attempt, Stop};
use super::univariate::{Part, normalised, product};
use crate::meter::Meter;

#[derive(Clone)]
pub(super) struct Series<'a, F: Field> {
    field: &'a F,
    /// The limbs in a row.
    run: usize,
    pub limbs: Vec<F::Limb>,
}

impl<'a, F: Field> Series<'a, F> {
    /// With a first row, and zeros in the others.
    pub fn starting(field: &'a F, first: &[F::Limb], rows: usize) -> Self {
        let mut limbs = first.to_vec();
        limbs.resize(rows * first.len(), F::Limb::default());
        Self { field, run: first.len(), limbs }
    }

    /// The first rows of a polynomial in t and y, whose own rows have so many entries.
    pub fn of(field: &'a F, polynomial: Vec<F::Limb>, len: usize, rows: usize) -> Self {
        Self { field, run: len * field.width(), limbs: polynomial }.shifted(rows, F::add_assign)
    }

    /// The polynomial in y that has as many rows, and begins as this series times a power of y.
    pub fn into_polynomial(mut self, exponent: usize) -> Self {
        for _ in 0..exponent {
            let lower = self.limbs[..self.limbs.len() - self.run].to_vec();
            self.field.add_assign(&mut self.limbs[self.run..], &lower);
        }
        let rows = self.rows();
        self.shifted(rows, F::sub_assign)
    }

    /// With 1 added to the second variable, or taken from it, by Horner's rule.
    fn shifted(self, rows: usize, add: impl Fn(&F, &mut [F::Limb], &[F::Limb])) -> Self {
        let mut limbs = Vec::new();
        for row in self.limbs.chunks_exact(self.run).rev() {
            let mut next = [row, &limbs].concat();
            add(self.field, &mut next[..limbs.len()], &limbs);
            next.truncate(rows * self.run);
            limbs = next;
        }
        limbs.resize(rows * self.run, F::Limb::default());
        Self { limbs, ..self }
    }

    pub fn rows(&self) -> usize {
        self.limbs.len() / self.run
    }

    pub fn row(&self, k: usize) -> &[F::Limb] {
        &self.limbs[k * self.run..][..self.run]
    }

    pub fn row_mut(&mut self, k: usize) -> &mut [F::Limb] {
        &mut self.limbs[k * self.run..][..self.run]
    }

    /// Row k of the product with another.
    pub fn times(&self, other: &Self, k: usize) -> Vec<F::Limb> {
        let mut row = vec![F::Limb::default(); self.run + other.run - self.field.width()];
        (0..=k).for_each(|i| add_product(self.field, &mut row, self.row(i), other.row(k - i)));
        row
    }

    /// The series that begin with some parts of the first row, and then the one for the rest of that row, if there is
    /// any. It is unlucky unless the parts divide the row, and all are coprime.
    pub fn factors(&self, parts: &[Part<F::Limb>], meter: Meter<'_>) -> Attempt<Vec<Self>> {
        let (field, rows, len) = (self.field, self.rows(), self.field.count(self.row(0)));
        let lengths: usize =
            parts.iter().map(|(part, exponent)| field.count(part) * exponent).sum();
        meter.pay_or_fail(
            meter.price_of_rows(rows * (rows + 12) * (lengths + 4) / 2 + 4 * len, len),
        )?;
        let parts = with_cofactor(field, self.row(0), parts).ok_or(Stop::Unlucky)?;
        let sharing = Sharing::of(field, self.row(0), &parts).ok_or(Stop::Unlucky)?;

        let mut factors =
            parts.iter().map(|(part, _)| Self::starting(field, part, rows)).collect_vec();
        let chain = parts
            .iter()
            .enumerate()
            .flat_map(|(i, part)| std::iter::repeat_n(i, part.1))
            .collect_vec();
        // The products of the first column with more and more factors.
        let column = field.elements(&self.limbs).step_by(len).flatten().cloned().collect();
        let mut products = vec![Self { field, run: field.width(), limbs: column }];
        for &i in &chain {
            products.push(Self::starting(
                field,
                &products[products.len() - 1].times(&factors[i], 0),
                rows,
            ));
        }
        for k in 1..rows {
            for (j, &i) in chain.iter().enumerate() {
                let row = products[j].times(&factors[i], k);
                products[j + 1].row_mut(k).clone_from_slice(&row);
            }
            let error = field.sub(self.row(k), products[chain.len()].row(k));
            for (factor, step) in factors.iter_mut().zip(sharing.steps(field, &error, &parts)) {
                factor.row_mut(k)[field.width()..][..step.len()].clone_from_slice(&step);
            }
            let mut change = field.zeros(1);
            for (j, &i) in chain.iter().enumerate() {
                let mut next = vec![F::Limb::default(); products[j + 1].run];
                add_product(field, &mut next, &change, factors[i].row(0));
                add_product(field, &mut next, products[j].row(0), factors[i].row(k));
                field.add_assign(products[j + 1].row_mut(k), &next);
                change = next;
            }
        }
        Ok(factors)
    }
}

fn add_product<F: Field>(field: &F, out: &mut [F::Limb], a: &[F::Limb], b: &[F::Limb]) {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if !field.is_zero(long) {
        for (i, c) in field.elements(short).enumerate().filter(|(_, c)| !field.is_zero(c)) {
            field.add_scaled(&mut out[i * field.width()..][..long.len()], c, long);
        }
    }
}

/// The parts with the constant term 1, and then their cofactor unless that is constant. It is `None` if they do not
/// divide the whole, or a degree has fallen.
pub(super) fn with_cofactor<F: Field>(
    field: &F,
    whole: &[F::Limb],
    parts: &[Part<F::Limb>],
) -> Option<Vec<Part<F::Limb>>> {
    let normal = |(part, exponent): &Part<F::Limb>| {
        let has_its_degree = !field.is_zero(&part[part.len() - field.width()..]);
        Some((normalised(field, part).filter(|_| has_its_degree)?, *exponent))
    };
    let mut parts: Vec<_> = parts.iter().map(normal).collect::<Option<_>>()?;
    let known = product(field, &parts);
    let cofactor = univariate::quotient(field, whole.to_vec(), &known);
    (univariate::product(field, &cofactor, &known) == whole).then_some(())?;
    parts
        .extend(Some((normalised(field, &cofactor)?, 1)).filter(|(part, _)| field.count(part) > 1));
    Some(parts)
}

/// How an error in F = c·Π Pᵉ is shared among the parts. The error over F is the sum of each e·δP/P.
struct Sharing<W> {
    /// F over the product of the parts.
    repeated: Vec<W>,
    /// The inverse of e times the other parts, modulo each.
    inverses: Vec<Vec<W>>,
}

impl<W: Clone> Sharing<W> {
    fn of<F: Field<Limb = W>>(field: &F, whole: &[W], parts: &[Part<W>]) -> Option<Self> {
        let distinct =
            product(field, &parts.iter().map(|(part, _)| (part.clone(), 1)).collect_vec());
        let inverse = |(part, exponent): &Part<W>| {
            let others = univariate::remainder(
                field,
                univariate::quotient(field, distinct.clone(), part),
                part,
            );
            univariate::inverse_modulo(
                field,
                &field.scaled(&field.integer(*exponent as i64), &others),
                part,
            )
        };
        let inverses = parts.iter().map(inverse).collect::<Option<_>>()?;
        Some(Self { repeated: univariate::quotient(field, whole.to_vec(), &distinct), inverses })
    }

    /// Each δP, over t.
    fn steps<F: Field<Limb = W>>(&self, field: &F, error: &[W], parts: &[Part<W>]) -> Vec<Vec<W>> {
        let error = univariate::quotient(field, error[field.width()..].to_vec(), &self.repeated);
        let step = |((part, _), inverse): (&Part<W>, &Vec<W>)| {
            let own = univariate::remainder(field, error.clone(), part);
            univariate::remainder(field, univariate::product(field, &own, inverse), part)
        };
        parts.iter().zip(&self.inverses).map(step).collect()
    }
}
