//! Divided derivatives, which lose nothing in any characteristic.
//!
//! The divided derivative of f by a monomial M is the coefficient of vᴹ in f(x + v). It is ∂ᴹ∘f/M!
//! wherever that makes sense, and its coefficient at N is f's at M·N, times a product of binomials.

use essrank_field::{Element, EndToEnd, Field};
use rustc_hash::FxHashMap;

use crate::polynomial::powers_of;
use crate::tensor::products;
use crate::{Monomials, gather};

/// The divided derivatives of one order, as a map from forms of one degree to matrices.
///
/// A matrix has a row for each monomial of that order, which holds the derivative's coefficients. Its
/// transpose is the matrix of the order that is left.
///
/// ```
/// use essrank_field::Fp32;
/// use essrank_poly::{DividedDerivatives, Monomials};
///
/// // Modulo 2, the first derivatives of x² + y² vanish, and the second ones show it.
/// let (field, monomials) = (Fp32::new(2)?, Monomials::new(2, 2)?);
/// assert_eq!(DividedDerivatives::new(&field, &monomials, 2, 1).of(&[1, 0, 1]), [0; 4]);
/// assert_eq!(DividedDerivatives::new(&field, &monomials, 2, 2).of(&[1, 0, 1]), [1, 0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct DividedDerivatives<F: Field> {
    field: F,
    length: usize,
    /// For each entry of the matrix, the coefficient that it is a multiple of.
    places: Vec<u32>,
    factors: Vec<F::Limb>,
}

impl<F: Field> DividedDerivatives<F> {
    /// For forms of a degree that `monomials` reaches. It panics if the order is above that degree.
    pub fn new(field: &F, monomials: &Monomials, degree: usize, order: usize) -> Self {
        let (n, rest) = (monomials.variables(), degree - order);
        let (rows, cols) = (monomials.count(order), monomials.count(rest));
        let mut places: Vec<u32> = Vec::with_capacity(rows * cols);
        let mut factors = std::iter::repeat_n(&field.one()[..], rows * cols).end_to_end();
        let (binomials, mut columns) = (binomials(field, order, rest), Vec::with_capacity(cols));
        monomials
            .for_each(rest, |monomial| columns.push((signature(monomial), powers_of(monomial))));
        let mut exponents = vec![0; n];
        monomials.for_each(order, |partials| {
            essrank_field::interrupt::checkpoint();
            let start = places.len();
            places.extend(monomials.multiples(partials, rest));
            partials.iter().for_each(|&variable| exponents[variable] += 1);
            let signature = signature(partials);
            for (col, (_, powers)) in
                columns.iter().enumerate().filter(|(_, (other, _))| signature & other != 0)
            {
                let factor = field.at_mut(&mut factors, start + col);
                for &(variable, left) in
                    powers.iter().filter(|power| exponents[power.0 as usize] > 0)
                {
                    let ways = field
                        .at(&binomials, exponents[variable as usize] * (rest + 1) + left as usize);
                    factor.clone_from_slice(&field.mul(factor, ways));
                }
            }
            partials.iter().for_each(|&variable| exponents[variable] = 0);
        });
        Self { field: field.clone(), length: monomials.count(degree), places, factors }
    }

    /// The matrix of the form with these coefficients.
    pub fn of(&self, form: &[F::Limb]) -> Vec<F::Limb> {
        products(&self.field, &self.factors, &gather(&self.field, form, &self.places))
    }

    /// For each entry of the matrix, which of a form's coefficients it is a multiple of, and by what.
    pub fn entries(&self) -> impl Iterator<Item = (usize, &[F::Limb])> {
        self.places.iter().map(|&place| place as usize).zip(self.field.elements(&self.factors))
    }

    /// The form with this matrix, if there is one. A coefficient that no entry shows is taken as zero.
    pub fn integrate(&self, matrix: &[F::Limb]) -> Vec<F::Limb> {
        let (field, one) = (&self.field, self.field.one());
        let mut best: Vec<Option<u32>> = vec![None; self.length];
        for (entry, (place, factor)) in (0..).zip(self.entries()) {
            // Most coefficients have an entry that needs no division.
            if *factor == *one || (best[place].is_none() && !field.is_zero(factor)) {
                best[place] = Some(entry);
            }
        }
        let mut form = field.zeros(self.length);
        let mut inverses: FxHashMap<&[F::Limb], Element<F::Limb>> = FxHashMap::default();
        for (out, entry) in form.chunks_exact_mut(field.width()).zip(best) {
            let Some(entry) = entry else { continue };
            let [value, factor] = [matrix, &self.factors].map(|x| field.at(x, entry as usize));
            if *factor == *one {
                out.clone_from_slice(value);
            } else {
                let inverse = || field.inverse(factor).expect("it is not zero");
                field.add_product(out, value, inverses.entry(factor).or_insert_with(inverse));
            }
        }
        form
    }
}

/// Monomials that share a variable share a bit of this.
fn signature(monomial: &[usize]) -> u128 {
    monomial.iter().fold(0, |bits, variable| bits | 1 << (variable % 128))
}

/// The number of ways to choose a of a + b things, with a row for each a up to `taken`, and b up to `left`.
fn binomials<F: Field>(field: &F, taken: usize, left: usize) -> Vec<F::Limb> {
    let (width, row) = (field.width(), (left + 1) * field.width());
    let mut table = std::iter::repeat_n(&field.one()[..], (taken + 1) * (left + 1)).end_to_end();
    for place in (row..table.len()).step_by(width).filter(|place| place % row > 0) {
        let sum = field.add(&table[place - row..][..width], &table[place - width..place]);
        table[place..][..width].clone_from_slice(&sum);
    }
    table
}

/// The value at a point of each monomial of a degree. Those values times the matrix of divided derivatives
/// give the coefficient of t to that power in f(x + t·point).
pub fn monomial_values<F: Field>(
    field: &F,
    monomials: &Monomials,
    degree: usize,
    point: &[F::Limb],
) -> Vec<F::Limb> {
    let times_each = |below: Vec<F::Limb>, done: usize| {
        let tail = |j: usize| &below[monomials.start(done, j) * field.width()..];
        field.elements(point).enumerate().map(|(j, x)| field.scaled(x, tail(j))).end_to_end()
    };
    match degree {
        0 => field.one().to_vec(),
        _ => (1..degree).fold(point.to_vec(), times_each),
    }
}
