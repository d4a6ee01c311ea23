//! How a general linear form ℓ multiplies in an apolar algebra A.
//!
//! A has a basis of *strings* v, ℓ·v, ℓ²·v, …, and their first and last degrees say everything. One ℓ can only have
//! lower ranks than a general one. So it proves a "yes", and enough random ones make a "no" all but certain.

use std::ops::Range;

use essrank_field::modular::{Fractions, SplitPrime, number_field, primes};
use essrank_field::{
    BigRational, BigUint, CyclicExtension, EndToEnd, Extension, Field, Rng, seeded_rng,
};
use essrank_linalg::budget::Costs;
use essrank_linalg::{LinalgError, Matrix};
use itertools::Itertools;

use crate::algebra::Algebra;
use crate::ideal::divisors_by_degree;
use crate::meter::Meter;
use crate::piece::others;
use crate::small::random_vector;
use crate::{Action, Budget, PolyError, SparsePolynomial, small_characteristic};

const JOB: &str = "the Lefschetz properties";
/// The chance of a wrong "no" is below 2 to the minus this.
const CERTAINTY: u64 = 128;
/// A random linear form has at least this many bits of chance to be general.
const BITS_PER_TRY: u64 = 12;

/// What multiplication by a general linear form ℓ does in an apolar algebra. It is general over the algebraic closure.
///
/// ```
/// use essrank_field::Rationals;
/// use essrank_poly::{Action, Budget, DEFAULT_BUDGET, Form, Lefschetz, SparseForm};
///
/// let terms = [(1, [1, 0, 0, 2, 0]), (1, [0, 1, 0, 1, 1]), (1, [0, 0, 1, 0, 2])];
/// let perazzo = SparseForm::from(&Form::from_integer_terms(&Rationals, &terms)?);
/// let found = Lefschetz::of(&[perazzo.as_polynomial()], Action::Differentiation, &Budget::new(DEFAULT_BUDGET))?;
/// assert_eq!((found.weak, found.jordan_type), (false, vec![4, 2, 2, 2, 1, 1]));
/// # Ok::<(), essrank_poly::PolyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lefschetz {
    /// Whether ℓ has full rank from each degree to the next.
    pub weak: bool,
    /// Whether every power of ℓ has, between any two degrees.
    pub strong: bool,
    /// The sizes of the Jordan blocks of ℓ, from the largest.
    pub jordan_type: Vec<usize>,
    /// Whether all of this is proved. Otherwise a "yes" still is, and the chance of any error is below 2⁻¹²⁸.
    pub is_proved: bool,
}

/// The degrees that each string runs through.
type Strings = Vec<Range<usize>>;

/// From each degree to the next, the matrix of each variable.
type Maps<F> = Vec<Vec<Matrix<F>>>;

impl Lefschetz {
    /// For the algebra of [`ApolarIdeal::of_all`](crate::ApolarIdeal::of_all). It fails where that does.
    pub fn of<F: Field>(
        forms: &[&SparsePolynomial<F>],
        action: Action,
        budget: &Budget,
    ) -> Result<Self, PolyError> {
        let first = *forms.first().ok_or(LinalgError::Length { expected: 1, found: 0 })?;
        let (field, meter) = (first.field(), Meter::new(budget, JOB, first));
        let mut algebra = Algebra::of_forms(forms, action, meter)?;
        let degree =
            forms.iter().filter(|form| !form.terms().is_empty()).map(|form| form.degree()).max();
        let Some(degree) = degree else { return Ok(Self::with_strings(&[], true)) };
        // Stanley's theorem.
        if let ([_], [(monomial, _)], None) =
            (forms, first.terms(), small_characteristic(field, degree))
        {
            let hilbert = divisors_by_degree(monomial, meter).ok_or(meter.refusal())?;
            meter.pay_or_fail(Costs::of_prime(2).storage(16.0 * hilbert[degree / 2] as f64))?;
            return Ok(Self::with_strings(&longest_strings(&hilbert), true));
        }
        algebra.grow_to(degree, meter).ok_or(meter.refusal())?;
        let (n, hilbert) =
            (algebra.variables, algebra.pieces.iter().map(|piece| piece.dimension()).collect_vec());
        let entries: usize = hilbert.iter().tuple_windows().map(|(a, b)| n * a * b).sum();
        meter.pay_or_fail(
            meter.costs.multiplications(entries as f64 / 4.0) + meter.costs.storage(entries as f64),
        )?;
        let maps: Maps<F> = algebra.pieces[1..]
            .iter()
            .map(|piece| (0..n).map(|i| piece.multiplication(i, n)).collect())
            .collect();
        let (strings, is_proved) =
            general_strings(field, &maps, &hilbert, meter).ok_or(meter.refusal())?;
        Ok(Self::with_strings(&strings, is_proved))
    }

    fn with_strings(strings: &[Range<usize>], is_proved: bool) -> Self {
        let distinct = strings.iter().dedup().collect_vec();
        // A map lacks full rank if one string leaves from its source, and a later one arrives at its target.
        let pairs = || distinct.iter().cartesian_product(&distinct);
        Self {
            weak: !pairs().any(|(a, b)| a.end == b.start),
            strong: !pairs().any(|(a, b)| a.start < b.start && a.end < b.end),
            jordan_type: strings.iter().map(Range::len).sorted().rev().collect(),
            is_proved,
        }
    }
}

/// The strings that a Hilbert function allows at best.
fn longest_strings(hilbert: &[usize]) -> Strings {
    let (mut starts, mut strings) = (Vec::new(), Strings::new());
    for (k, &dimension) in hilbert.iter().chain(&[0]).enumerate() {
        strings.extend(starts.drain(dimension.min(starts.len())..).map(|start| start..k));
        starts.resize(dimension, k);
    }
    strings
}

/// The sum of the ranks of all powers of ℓ.
fn total_rank(strings: &Strings) -> usize {
    strings.iter().map(|string| string.len() * (string.len() - 1) / 2).sum()
}

/// The strings of a general linear form, and whether they are proved.
fn general_strings<F: Field>(
    field: &F,
    maps: &Maps<F>,
    hilbert: &[usize],
    meter: Meter<'_>,
) -> Option<(Strings, bool)> {
    let longest = longest_strings(hilbert);
    // The forms that are not general lie on a hypersurface of at most this degree (Schwartz and Zippel).
    let bad: f64 = longest.iter().map(|string| (string.len() as f64).powi(3)).sum();
    let (bad_bits, rng) = (u64::from((bad as u128).ilog2()) + 1, &mut seeded_rng(0));
    let enough = |bits: u64| CERTAINTY / (bits - bad_bits) + 1;
    let most = total_rank(&longest);
    let best = match field.order() {
        Some(q) if q.bits() > bad_bits + BITS_PER_TRY => {
            best_strings(maps, 0, enough(q.bits() - 1), most, rng, meter)?
        }
        // The constant is false for fractions, which spares their fields code that would never run.
        Some(q) if const { size_of::<F::Limb>() < size_of::<BigRational>() } => {
            let order = |degree: usize| -> BigUint { q.pow(degree as u32) };
            let degree = (2..).find(|&degree| order(degree).bits() > bad_bits + BITS_PER_TRY)?;
            let large = Extension::of_degree(field.clone(), degree).ok()?;
            let maps = converted(maps, &large, |entries| {
                Some(field.elements(entries).map(|c| large.embed(c)).end_to_end())
            })?;
            best_strings(
                &maps,
                0,
                enough(order(degree).bits() - 1),
                most,
                rng,
                Meter { costs: Costs::of(&large), ..meter },
            )?
        }
        _ => {
            // A prime can only lower a rank, so it may prove the best case at a small cost.
            let split = SplitPrime::among(number_field(field)?, primes()).next()?;
            let image = converted(maps, split.prime(), |entries| {
                split.at_first_place(&Fractions::of(entries))
            });
            let quick =
                image.and_then(|maps| best_strings(&maps, 0, 2, most, rng, meter.modulo_a_prime()));
            match quick.filter(|strings| total_rank(strings) == most) {
                Some(strings) => strings,
                None => {
                    let bits =
                        Some((bad_bits + BITS_PER_TRY).min(30)).filter(|&bits| bits > bad_bits)?;
                    // A height of 2^bits leaves each value at most twice as likely as it would be uniformly.
                    best_strings(maps, 1 << bits, enough(bits), most, rng, meter)?
                }
            }
        }
    };
    let is_proved = total_rank(&best) == most;
    Some((best, is_proved))
}

fn converted<F: Field, G: Field>(
    maps: &Maps<F>,
    field: &G,
    entries: impl Fn(&[F::Limb]) -> Option<Vec<G::Limb>>,
) -> Option<Maps<G>> {
    let matrix = |own: &Matrix<F>| {
        Some(Matrix::from_limbs(field, own.rows(), own.cols(), entries(own.limbs())?))
    };
    maps.iter().map(|step| step.iter().map(matrix).collect()).collect()
}

/// The best of some random linear forms, or the first whose total rank is the most that can be.
fn best_strings<F: Field>(
    maps: &Maps<F>,
    height: u32,
    tries: u64,
    most: usize,
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Option<Strings> {
    let mut best = Strings::new();
    for _ in 0..tries {
        let Some(first) = maps.first() else { return Some(longest_strings(&[1])) };
        let own = strings(maps, &random_vector(first[0].field(), first.len(), height, rng), meter)?;
        if total_rank(&own) >= total_rank(&best) {
            best = own;
        }
        if total_rank(&best) == most {
            break;
        }
    }
    Some(best)
}

/// A basis of each degree is kept with the oldest strings first. One ends where its image depends on those of older ones.
fn strings<F: Field>(maps: &Maps<F>, linear: &[F::Limb], meter: Meter<'_>) -> Option<Strings> {
    let field = maps[0][0].field();
    let (mut basis, mut starts, mut ended) = (Matrix::identity(field, 1), vec![0], Strings::new());
    for (k, step) in (1..).zip(maps) {
        let (rows, cols) = (step[0].rows(), step[0].cols());
        let mut map = field.zeros(rows * cols);
        step.iter()
            .zip(field.elements(linear))
            .for_each(|(own, c)| field.add_scaled(&mut map, c, own.limbs()));
        let costs = Costs::of_elements(field, &mut [&map[..], basis.limbs()].into_iter());
        let sums = costs.multiplications((rows * cols) as f64 * (rows + step.len()) as f64 / 16.0);
        meter.pay(sums + 2.0 * costs.system(rows as f64, cols as f64))?;
        let images = &basis * &Matrix::from_limbs(field, rows, cols, map);
        let going_on = images.transpose().row_space().pivots().to_vec();
        ended.extend(others(&going_on, rows).into_iter().map(|i| starts[i]..k));
        let (units, new) = (
            Matrix::identity(field, cols),
            match going_on.len() == cols {
                true => Vec::new(),
                false => others(images.row_space().pivots(), cols),
            },
        );
        let kept = going_on.iter().map(|&i| images.row(i)).chain(new.iter().map(|&j| units.row(j)));
        basis = Matrix::from_limbs(field, cols, cols, kept.end_to_end());
        starts = going_on.iter().map(|&i| starts[i]).chain(new.iter().map(|_| k)).collect();
    }
    ended.extend(starts.into_iter().map(|start| start..maps.len() + 1));
    Some(ended)
}
