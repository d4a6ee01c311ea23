//! Factors over a finite field of q elements: first by their degrees, and then by Cantor and Zassenhaus's splitting.
//! Both take q-th powers modulo the polynomial, which is one matrix.

use num_bigint::BigUint;

use super::roots::halve;
use super::{Pay, difference, gcd, power_modulo, quotient, remainder};
use crate::{Field, PreparedMatrix, seeded_rng};

/// The matrix may take this many bytes.
const MAX_BYTES: usize = 1 << 29;

/// A monic squarefree polynomial, as the products of its factors of each degree.
pub(super) struct ByDegree<F: Field> {
    field: F,
    order: BigUint,
    degree: usize,
    frobenius: PreparedMatrix<F::Limb>,
    products: Vec<(Vec<F::Limb>, usize)>,
}

/// The work of a product or a division of polynomials of this degree.
fn price<F: Field>(field: &F, degree: usize) -> f64 {
    let (degree, bytes) = (degree as f64, field.element_bytes() as f64);
    // The kernels of an extension pack its small coordinates.
    let words = (bytes / 4.0).min(2.0 + bytes * field.characteristic().bits() as f64 / 64.0);
    words * degree * (60.0 + words * degree / 2.0)
}

impl<F: Field> ByDegree<F> {
    pub fn of(field: &F, f: &[F::Limb], pay: Pay<'_>) -> Option<Self> {
        let (order, degree) = (field.order()?, field.count(f) - 1);
        let fits = degree.saturating_pow(2).saturating_mul(field.element_bytes()) <= MAX_BYTES;
        let products = 3 * order.bits() as usize + degree / 2;
        pay(if fits { products as f64 * price(field, degree) } else { f64::INFINITY })?;
        let x = [&field.zero()[..], &field.one()].concat();
        let frobenius = powers_modulo(field, power_modulo(field, &x, &order, f), f);
        let mut all = Self { field: field.clone(), order, degree, frobenius, products: Vec::new() };

        let (mut rest, mut power) = (f.to_vec(), x.clone());
        for own in 1.. {
            let left = field.count(&rest) - 1;
            if left < 2 * own {
                all.products.extend((left > 0).then_some((rest, left)));
                break;
            }
            pay(3.0 * price(field, left) + price(field, degree) / 2.0)?;
            power = all.qth_power(power);
            let common = gcd(field, &difference(field, power.clone(), &x), &rest);
            if field.count(&common) > 1 {
                rest = quotient(field, rest, &common);
                all.products.push((common, own));
            }
        }
        Some(all)
    }

    fn qth_power(&self, mut a: Vec<F::Limb>) -> Vec<F::Limb> {
        let mut power = self.field.zeros(self.degree);
        a.resize(power.len(), F::Limb::default());
        self.field.apply(&mut power, &a, &self.frobenius);
        power
    }

    /// The number of irreducible factors.
    pub fn count(&self) -> usize {
        self.products.iter().map(|(product, own)| (self.field.count(product) - 1) / own).sum()
    }

    pub fn factors(&self, pay: Pay<'_>) -> Option<Vec<Vec<F::Limb>>> {
        let (field, rng, mut found) = (&self.field, &mut seeded_rng(0), Vec::new());
        for (product, own) in &self.products {
            let is_whole = |g: &Vec<F::Limb>| field.count(g) == own + 1;
            let mut pending = vec![product.clone()];
            loop {
                found.extend(pending.extract_if(.., |g| is_whole(g)));
                if pending.is_empty() {
                    break;
                }
                // A trace is a random constant modulo each factor.
                pay(*own as f64 * price(field, self.degree))?;
                let start = field.random(rng, self.degree);
                let next = |sum, _| field.add(&self.qth_power(sum), &start).to_vec();
                let trace = (1..*own).fold(start.clone(), next);
                for g in std::mem::take(&mut pending) {
                    pay(3.0 * self.order.bits() as f64 * price(field, field.count(&g)))?;
                    let value = remainder(field, trace.clone(), &g);
                    let half = gcd(field, &g, &halve(field, &self.order, &value, &g));
                    let halves = [quotient(field, g, &half), half];
                    pending.extend(halves.into_iter().filter(|g| field.count(g) > 1));
                }
            }
        }
        Some(found)
    }
}

/// From one row of a matrix to the next.
type Step<'a, W> = &'a dyn Fn(&[W]) -> Vec<W>;

/// The matrix whose row i is aⁱ modulo f.
fn powers_modulo<F: Field>(field: &F, a: Vec<F::Limb>, f: &[F::Limb]) -> PreparedMatrix<F::Limb> {
    let degree = field.count(f) - 1;
    let rows = |mut row: Vec<F::Limb>, next: Step<'_, F::Limb>| {
        let mut all = Vec::with_capacity(degree * degree * field.width());
        for _ in 0..degree {
            row.resize(degree * field.width(), F::Limb::default());
            all.extend_from_slice(&row);
            row = next(&row);
        }
        field.prepare(degree, degree, &all)
    };
    let times_a = rows(a, &|row| remainder(field, [&field.zero(), row].concat(), f));
    rows(field.one().to_vec(), &|row| {
        let mut product = field.zeros(degree);
        field.apply(&mut product, row, &times_a);
        product
    })
}
