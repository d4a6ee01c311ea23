//! An integral lattice with a quadratic form: making it maximal, and taking hyperbolic planes out of it (Simon).

use essrank_field::lattice::{Ending, Gaussian, Integral, reduce, subtract_multiple};
use essrank_field::{BigFp, BigUint, EndToEnd, Extension, Field, Rng, seeded_rng, univariate};
use essrank_linalg::Matrix;
use itertools::Itertools;
use num_traits::Zero;

use super::gaussian::{Integers, Prime, whole};
use crate::error::Attempt;
use crate::meter::Meter;

/// The work of one product of entries.
const PRODUCT: f64 = 300.0;

type Rows = Vec<Vec<Gaussian>>;

pub(super) struct Lattice {
    gram: Rows,
    /// The basis vectors in the first coordinates, all times one constant.
    basis: Rows,
}

fn identity(size: usize) -> Rows {
    (0..size).map(|i| (0..size).map(|j| whole(u8::from(i == j))).collect()).collect()
}

fn dot(x: &[Gaussian], y: &[Gaussian]) -> Gaussian {
    x.iter().zip(y).filter(|(x, y)| !x.is_zero() && !y.is_zero()).map(|(x, y)| x * y).sum()
}

fn combination(coefficients: &[Gaussian], rows: &Rows) -> Vec<Gaussian> {
    let mut sum = vec![Gaussian::zero(); rows[0].len()];
    for (c, row) in coefficients.iter().zip(rows).filter(|(c, _)| !c.is_zero()) {
        subtract_multiple::<Gaussian>(&mut sum, &-c, row);
    }
    sum
}

impl Lattice {
    /// With the first matrix on some coordinates, and minus a multiple of the second on as many more.
    pub fn of_difference([first, second]: [&[Gaussian]; 2], multiplier: &Gaussian) -> Self {
        let n = first.len().isqrt();
        let zeros = vec![Gaussian::zero(); n];
        let upper = first.chunks(n).map(|row| [row, &zeros].concat());
        let lower = second
            .chunks(n)
            .map(|row| zeros.iter().cloned().chain(row.iter().map(|c| -c * multiplier)).collect());
        Self { gram: upper.chain(lower).collect(), basis: identity(2 * n) }
    }

    /// Adds vectors for as long as all products stay whole. It says whether the prime then leaves the determinant.
    pub fn saturate(&mut self, prime: &Prime, meter: Meter<'_>) -> Attempt<bool> {
        let (field, size) = (&prime.residues, self.gram.len());
        loop {
            meter.pay(PRODUCT * (size * size * (size + 12)) as f64)?;
            let residues = self.gram.iter().flatten().map(|c| prime.residue(c)).end_to_end();
            let kernel = Matrix::from_limbs(field, size, size, residues).kernel().basis();
            let Some(vector) = self.divisible(prime, &kernel.corner(kernel.rows().min(3), size))
            else {
                return Ok(kernel.rows() == 0);
            };
            let place =
                field.elements(&vector).position(|c| !field.is_zero(c)).expect("it is not zero");
            let scale = field.inverse(field.at(&vector, place)).expect("it is not zero");
            let vector = field
                .elements(&field.scaled(&scale, &vector))
                .map(|c| prime.lifted(c))
                .collect_vec();

            let mut products =
                combination(&vector, &self.gram).iter().map(|c| c / &prime.value).collect_vec();
            products[place] = dot(&products, &vector) / &prime.value;
            self.gram.iter_mut().zip(&products).for_each(|(row, c)| row[place] = c.clone());
            self.gram[place] = products;
            let new = combination(&vector, &self.basis);
            self.basis.iter_mut().flatten().for_each(|c| *c = &*c * &prime.value);
            self.basis[place] = new;
        }
    }

    /// A combination of some rows of the kernel modulo a prime, whose square is a multiple of the prime's. Any three
    /// rows have one.
    fn divisible(&self, prime: &Prime, rows: &Matrix<Extension<BigFp>>) -> Option<Vec<BigUint>> {
        let (field, rng) = (&prime.residues, &mut seeded_rng(0));
        let lifted = |row: &[BigUint]| field.elements(row).map(|c| prime.lifted(c)).collect_vec();
        let product = |x: &[BigUint], y: &[BigUint]| {
            prime.residue(&(dot(&combination(&lifted(x), &self.gram), &lifted(y)) / &prime.value))
        };
        let first = rows.iter_rows().next()?;
        if field.is_zero(&product(first, first)) {
            return Some(first.to_vec());
        }
        let on_a_line = |other: &[BigUint]| {
            let mixed = field.mul(&field.integer(2), &product(first, other));
            let polynomial =
                [product(other, other), mixed, product(first, first)].into_iter().end_to_end();
            Some(
                field
                    .add(
                        &field.scaled(&univariate::roots(field, &polynomial)?.pop()?, first),
                        other,
                    )
                    .to_vec(),
            )
        };
        on_a_line(rows.iter_rows().nth(1)?).or_else(|| {
            let last = rows.iter_rows().nth(2)?;
            std::iter::repeat_with(|| {
                field.add(&field.scaled(&field.random(rng, 1), rows.row(1)), last)
            })
            .find_map(|other| on_a_line(&other))
        })
    }

    /// Half as many independent vectors as it has dimensions, with all their products zero. The determinant must be a
    /// unit, and the form a sum of hyperbolic planes.
    pub fn isotropic_half(mut self, integers: Integers, meter: Meter<'_>) -> Attempt<Rows> {
        let (mut found, rng) = (Vec::new(), &mut seeded_rng(0));
        while !self.gram.is_empty() {
            let vector = match self.reduce(meter)? {
                Ending::Isotropic(vector) => vector,
                Ending::Reduced => self.small_zero(integers, rng, meter)?,
            };
            // The vector becomes one of the basis, and then only one other has a product with it.
            let own = gather(vector, |i, c, pivot| self.subtract(pivot, &-c, i));
            let partner = gather(self.gram[own].clone(), |i, c, pivot| self.subtract(i, c, pivot));
            found.push(self.basis[own].clone());
            for i in [own.max(partner), own.min(partner)] {
                self.basis.remove(i);
                self.gram.remove(i);
                self.gram.iter_mut().for_each(|row| drop(row.remove(i)));
            }
        }
        Ok(found)
    }

    fn reduce(&mut self, meter: Meter<'_>) -> Attempt<Ending<Gaussian>> {
        let (size, mut change) = (self.gram.len(), identity(self.gram.len()));
        meter.pay(PRODUCT * (size * size * size) as f64)?;
        let ending = reduce::<Gaussian>(&self.gram, &mut change, &|steps| meter.pay(steps).ok())
            .ok_or(meter.refusal())?;
        let products = |row: &Vec<Gaussian>| {
            let image = combination(row, &self.gram);
            change.iter().map(|other| dot(other, &image)).collect()
        };
        self.gram = change.iter().map(products).collect();
        self.basis = change.iter().map(|row| combination(row, &self.basis)).collect();
        Ok(ending)
    }

    /// A reduced basis has small products, so a combination of a few vectors often has the square 0.
    fn small_zero(
        &self,
        integers: Integers,
        rng: &mut dyn Rng,
        meter: Meter<'_>,
    ) -> Attempt<Vec<Gaussian>> {
        let size = self.gram.len();
        let units = [whole(1), whole(-1), Gaussian::i(), -Gaussian::i()];
        for tries in 1usize.. {
            let terms = 1 + rng.next_u32() as usize % (2 + tries.ilog2() as usize);
            meter.pay(PRODUCT * (terms * terms + size / 8) as f64)?;
            let mut vector = vec![Gaussian::zero(); size];
            for _ in 0..terms {
                let place = rng.next_u32() as usize % size;
                vector[place] = &vector[place]
                    + &units[rng.next_u32() as usize % if integers.has_i { 4 } else { 2 }];
            }
            let used = || vector.iter().zip(&self.gram).filter(|(c, _)| !c.is_zero());
            if used().next().is_some()
                && used().map(|(c, row)| c * dot(&vector, row)).sum::<Gaussian>().is_zero()
            {
                return Ok(vector);
            }
        }
        unreachable!("the budget ends the loop")
    }

    /// Takes a multiple of vector j from vector i.
    fn subtract(&mut self, i: usize, c: &Gaussian, j: usize) {
        for rows in [&mut self.basis, &mut self.gram] {
            let [own, other] = rows.get_disjoint_mut([i, j]).expect("they differ");
            subtract_multiple::<Gaussian>(own, c, other);
        }
        self.gram.iter_mut().for_each(|row| row[i] = &row[i] - c * &row[j]);
    }
}

/// Euclid's algorithm on some numbers, which are not all zero, until one is left. It gives that one's place, and tells
/// of each multiple of a pivot that it takes from another.
fn gather(mut numbers: Vec<Gaussian>, mut step: impl FnMut(usize, &Gaussian, usize)) -> usize {
    loop {
        let mut places = (0..numbers.len())
            .filter(|&i| !numbers[i].is_zero())
            .sorted_by_key(|&i| numbers[i].norm());
        let pivot = places.next().expect("one is not zero");
        if places.len() == 0 {
            return pivot;
        }
        for i in places {
            let multiple = numbers[i].nearest(&numbers[pivot]);
            numbers[i] = &numbers[i] - &multiple * &numbers[pivot];
            step(i, &multiple, pivot);
        }
    }
}
