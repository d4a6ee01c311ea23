//! A change of monomials that gives a polynomial one main variable t, and a single term without it.
//!
//! Each variable gets a weight, so that one term has the least. The *level* of a term is its weight above that, and
//! is its exponent of t. Then each factor has a single term of level 0 too, so no leading coefficients must be shared
//! out. The variable t takes the place of one of weight ±1, and a form loses one more. The others are *free*.

use essrank_field::{EndToEnd, Field, Rng};
use itertools::Itertools;

use crate::meter::Meter;
use crate::polynomial::Term;
use crate::{PolyError, Powers, SparsePolynomial, small_characteristic};

/// So many variables are tried as the only one with a weight,
const SINGLE: usize = 4;
/// and then random weights until so many will do.
const RANDOM: usize = 2;
/// Many variables get one more weight for each so many of them,
const VARIABLES_PER_WEIGHT: usize = 8;
/// as long as the image's degree stays about this low.
const SPREAD_HEIGHT: usize = 100;

pub(super) struct Grading<'a> {
    pub monomials: Vec<&'a Powers>,
    pub levels: Vec<usize>,
    /// The highest level.
    pub height: usize,
    /// Each free variable, and its degree.
    pub free: Vec<(u32, usize)>,
    weights: Vec<i64>,
    replaced: u32,
    dropped: Option<u32>,
}

impl<'a> Grading<'a> {
    /// For a polynomial of several terms that no variable divides, and that is no p-th power. Then the
    /// characteristic p does not divide every level.
    pub fn of<F: Field>(
        f: &'a SparsePolynomial<F>,
        rng: &mut dyn Rng,
        meter: Meter<'_>,
    ) -> Result<Self, PolyError> {
        let (monomials, degrees) =
            (f.terms().iter().map(|term| &term.0).collect_vec(), f.degrees());
        let mut used = (0..).zip(degrees).filter(|&(_, degree)| degree > 0).collect_vec();
        used.sort_by_key(|&(_, degree)| degree);
        let dropped = used.pop_if(|_| f.is_homogeneous()).map(|(variable, _)| variable);
        let pass = 2.0 * monomials.iter().map(|powers| powers.len() + 4).sum::<usize>() as f64;

        let weighed = |replaced: usize, weight: &mut dyn FnMut(usize) -> i64| {
            meter.pay_or_fail(pass + 10.0 * f.variables() as f64)?;
            let mut weights = vec![0; f.variables()];
            used.iter()
                .enumerate()
                .for_each(|(i, &(variable, _))| weights[variable as usize] = weight(i));
            weights[used[replaced].0 as usize] = 1;
            let found = levels(&monomials, &mut weights).filter(|(levels, height)| {
                let p = small_characteristic(f.field(), *height);
                p.is_none_or(|p| levels.iter().any(|level| !level.is_multiple_of(p)))
            });
            Ok::<_, PolyError>(found.map(|(levels, height)| (height, levels, weights, replaced)))
        };
        // Lifting takes as many samples as a level has terms, so many variables are spread over more levels.
        let spread = (used.len() / VARIABLES_PER_WEIGHT).min(SPREAD_HEIGHT / f.degree());
        let mut all = Vec::new();
        if spread > 1 {
            all.extend(weighed(0, &mut |i| 2 + (i % spread) as i64)?);
        }
        let is_spread = !all.is_empty();
        if !is_spread {
            for i in 0..used.len().min(SINGLE) {
                all.extend(weighed(i, &mut |_| 0)?);
            }
            all.extend(weighed(0, &mut |_| 1)?);
            // These are 1, −1, 2, −2, ….
            all.extend(weighed(0, &mut |i| (i as i64 / 2 + 1) * (1 - 2 * (i as i64 % 2)))?);
        }
        let is_low = is_spread || all.iter().any(|found| found.0 <= f.degree());
        let enough = all.len() + if is_low { 0 } else { RANDOM };
        for range in (0u32..).map(|tries| 1 + tries * tries / 8) {
            if all.len() == enough {
                break;
            }
            let replaced = rng.next_u32() as usize % used.len();
            let weight = &mut |_| i64::from(rng.next_u32() % (2 * range + 1)) - i64::from(range);
            all.extend(weighed(replaced, weight)?);
        }
        let (height, levels, weights, replaced) =
            all.into_iter().min_by_key(|found| found.0).expect("some will do");
        let longest =
            used.last().map_or(0, |&(_, degree)| degree) as f64 * (used.len() - 1).min(1) as f64;
        meter.pay_or_fail(meter.costs.storage(8.0 * (height as f64 + 1.0) * (longest + 1.0)))?;
        let replaced = used.remove(replaced).0;
        Ok(Self { monomials, levels, height, free: used, weights, replaced, dropped })
    }

    /// The exponent of a variable in each term.
    pub fn exponents(&self, variable: u32) -> Vec<usize> {
        let exponent = |powers: &&Powers| {
            powers.iter().find(|power| power.0 == variable).map_or(0, |power| power.1 as usize)
        };
        self.monomials.iter().map(exponent).collect()
    }

    /// The place of the term of level 0.
    pub fn lowest(&self) -> usize {
        self.levels.iter().position(|&level| level == 0).expect("there is one")
    }

    /// Whether the exponents lie on a line. Then it is a polynomial in one quotient of monomials.
    pub fn is_a_line(&self) -> bool {
        let highest = self.levels.iter().position_max().expect("there are terms");
        self.free.iter().all(|&(variable, _)| {
            let exponents = self.exponents(variable);
            let lowest = exponents[self.lowest()] as i128;
            let rise = |term: usize| exponents[term] as i128 - lowest;
            (0..exponents.len()).all(|term| {
                rise(term) * self.height as i128 == rise(highest) * self.levels[term] as i128
            })
        })
    }

    /// The terms' values at a point, which has an entry for each free variable.
    pub fn at<F: Field>(
        &self,
        field: &F,
        coefficients: &[F::Limb],
        point: &[F::Limb],
    ) -> Vec<F::Limb> {
        let mut tables = vec![Vec::new(); self.weights.len()];
        for (&(variable, degree), value) in self.free.iter().zip(field.elements(point)) {
            tables[variable as usize] = powers_of(field, value, degree + 1);
        }
        let (mut values, mut earlier) = (coefficients.to_vec(), field.zero());
        for (powers, value) in self.monomials.iter().zip(values.chunks_exact_mut(field.width())) {
            for &(i, exponent) in powers.iter().filter(|power| !tables[power.0 as usize].is_empty())
            {
                earlier.fill(F::Limb::default());
                earlier.swap_with_slice(value);
                field.add_product(
                    value,
                    &earlier,
                    field.at(&tables[i as usize], exponent as usize),
                );
            }
        }
        values
    }

    /// The work of that.
    pub fn price_of_values(&self, meter: Meter<'_>) -> f64 {
        meter.costs.multiplications(
            self.monomials.iter().map(|powers| powers.len() + 1).sum::<usize>() as f64,
        )
    }

    /// The polynomial in t, from the terms' values. It is `None` if its degree has fallen.
    pub fn image<F: Field>(&self, field: &F, values: &[F::Limb]) -> Option<Vec<F::Limb>> {
        let image = sums(field, values, self.levels.iter().copied(), self.height + 1);
        let ends = [0, self.height].map(|level| field.at(&image, level));
        (!ends.iter().any(|c| field.is_zero(c))).then_some(image)
    }

    /// The polynomial in t and one free variable, with a row for each power of that.
    pub fn slice<F: Field>(
        &self,
        field: &F,
        values: &[F::Limb],
        exponents: &[usize],
        degree: usize,
    ) -> Vec<F::Limb> {
        let len = self.height + 1;
        let places =
            exponents.iter().zip(&self.levels).map(|(exponent, level)| exponent * len + level);
        sums(field, values, places, (degree + 1) * len)
    }

    /// A factor in the first variables, from its terms in the free ones and their levels. No variable divides it.
    pub fn ungraded<F: Field>(
        &self,
        field: &F,
        terms: Vec<(Term<F::Limb>, usize)>,
    ) -> SparsePolynomial<F> {
        let missing = |((powers, _), level): &(Term<F::Limb>, usize)| {
            let replaced = self.weights[self.replaced as usize]
                * (*level as i64 - weight(powers, &self.weights));
            [replaced, -replaced - crate::polynomial::degree_of(powers) as i64]
        };
        let least = [0, 1].map(|i| terms.iter().map(|term| missing(term)[i]).min().unwrap_or(0));
        let whole = |term: &(Term<F::Limb>, usize)| {
            let exponent = |i: usize| (missing(term)[i] - least[i]) as u32;
            let (mut powers, c) = term.0.clone();
            powers.push((self.replaced, exponent(0)));
            powers.extend(self.dropped.map(|variable| (variable, exponent(1))));
            crate::tidy_powers(&mut powers);
            (powers, c)
        };
        let polynomial = SparsePolynomial::of_terms(
            field,
            self.weights.len(),
            terms.iter().map(whole).collect(),
        );
        polynomial.without_variables().1.into_owned()
    }
}

fn weight(powers: &Powers, weights: &[i64]) -> i64 {
    powers
        .iter()
        .map(|&(variable, exponent)| weights[variable as usize] * i64::from(exponent))
        .sum()
}

/// The levels and the highest, if one term has the least weight. If only the heaviest is alone, the signs change.
fn levels(monomials: &[&Powers], weights: &mut [i64]) -> Option<(Vec<usize>, usize)> {
    let all = monomials.iter().map(|powers| weight(powers, weights)).collect_vec();
    let (least, most) = all.iter().copied().minmax().into_option()?;
    let end =
        [least, most].into_iter().find(|end| all.iter().filter(|&own| own == end).count() == 1)?;
    if end == most {
        weights.iter_mut().for_each(|weight| *weight = -*weight);
    }
    Some((
        all.iter().map(|own| own.abs_diff(end) as usize).collect(),
        most.abs_diff(least) as usize,
    ))
}

/// The vector (1, a, a², …).
pub(super) fn powers_of<F: Field>(field: &F, a: &[F::Limb], count: usize) -> Vec<F::Limb> {
    std::iter::successors(Some(field.one()), |power| Some(field.mul(power, a)))
        .take(count)
        .end_to_end()
}

/// A vector of a length, with each value added at its place.
pub(super) fn sums<F: Field>(
    field: &F,
    values: &[F::Limb],
    places: impl Iterator<Item = usize>,
    len: usize,
) -> Vec<F::Limb> {
    let mut all = field.zeros(len);
    places
        .zip(field.elements(values))
        .for_each(|(place, c)| field.add_assign(field.at_mut(&mut all, place), c));
    all
}
