//! The directions v with f(x + tv) = f(x), where the first derivative does not settle them.
//!
//! Let q be a power of the characteristic, and V the directions that leave f alone below the order
//! tᵠ. On V, the coefficient of tᵠ is additive, and scales as the q-th power. So the q-th roots of its
//! coefficients are linear conditions on v.

use std::collections::BTreeMap;

use essrank_field::{Element, Field};
use rustc_hash::FxHashMap;

use crate::sparse_elimination::{MAX_OPERATIONS, Row};
use crate::{PolyError, Powers, SparsePolynomial};

/// What a term costs, in the products that the limit counts.
const TERM_COST: usize = 16;

/// The conditions from the coefficient of t to the power `order`, given an echelon basis of those
/// from all lower powers.
pub(crate) fn higher_conditions<F: Field>(
    f: &SparsePolynomial<F>,
    known: &[Row<F::Limb>],
    order: u32,
) -> Result<Vec<Row<F::Limb>>, PolyError> {
    let field = f.field();
    let mut terms_with: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for (term, (powers, _)) in f.terms().iter().enumerate() {
        powers.iter().for_each(|&(variable, _)| terms_with.entry(variable).or_default().push(term));
    }
    let p = u32::try_from(field.characteristic()).expect("it is at most the degree");
    let mut taylor =
        Taylor { field, binomials: Binomials::new(p), sum: FxHashMap::default(), operations: 0 };
    let mut conditions: BTreeMap<Powers, Row<F::Limb>> = BTreeMap::new();
    // The inverse of Frobenius's map is the power |F|/p.
    let root = field.order().expect("the characteristic is positive") / p;
    for (free, direction) in directions(field, known, terms_with.keys().copied()) {
        let touched = direction.keys().flat_map(|variable| &terms_with[variable]);
        for &term in std::collections::BTreeSet::from_iter(touched) {
            let (powers, c) = &f.terms()[term];
            taylor.add(&direction, powers, c.clone(), order)?;
        }
        for (monomial, c) in taylor.sum.drain() {
            let c = (0..order.ilog(p)).fold(c, |c, _| field.pow(&c, &root));
            conditions.entry(monomial).or_default().push((free, c));
        }
    }
    Ok(conditions.into_values().collect())
}

pub(crate) type Direction<W> = BTreeMap<u32, Element<W>>;

/// A basis of the directions in some variables on which an echelon basis vanishes: one for each
/// variable that is not a pivot, with 1 there and 0 at the others.
pub(crate) fn directions<F: Field>(
    field: &F,
    basis: &[Row<F::Limb>],
    variables: impl Iterator<Item = u32>,
) -> BTreeMap<u32, Direction<F::Limb>> {
    let unit = |variable: u32| (variable, Direction::from([(variable, field.one())]));
    let mut directions: BTreeMap<_, _> = variables.map(unit).collect();
    for row in basis {
        let pivot = row[0].0;
        directions.remove(&pivot);
        for (variable, c) in &row[1..] {
            directions.get_mut(variable).expect("it is no pivot").insert(pivot, field.neg(c));
        }
    }
    directions
}

/// Sums one coefficient of the Taylor expansions of some terms.
struct Taylor<'a, F: Field> {
    field: &'a F,
    binomials: Binomials,
    sum: FxHashMap<Powers, Element<F::Limb>>,
    operations: usize,
}

impl<F: Field> Taylor<'_, F> {
    /// Adds the coefficient of t to the power `order` in a term at x + tv.
    fn add(
        &mut self,
        direction: &Direction<F::Limb>,
        powers: &[(u32, u32)],
        c: Element<F::Limb>,
        order: u32,
    ) -> Result<(), PolyError> {
        let field = self.field;
        // Each is c·done·rest, with x + tv still to be put into `rest`.
        let mut pending = vec![(powers, Powers::new(), c, order)];
        while let Some((rest, mut done, c, order)) = pending.pop() {
            essrank_field::interrupt::checkpoint();
            let moved = rest.iter().position(|(variable, _)| direction.contains_key(variable));
            let Some(moved) = moved.filter(|_| order > 0) else {
                if order == 0 {
                    done.extend_from_slice(rest);
                    field.add_assign(self.sum.entry(done).or_insert_with(|| field.zero()), &c);
                }
                continue;
            };
            let ((variable, exponent), later) = (rest[moved], &rest[moved + 1..]);
            done.extend_from_slice(&rest[..moved]);
            let room: u32 = later
                .iter()
                .filter(|(other, _)| direction.contains_key(other))
                .map(|power| power.1)
                .sum();
            for taken in order.saturating_sub(room)..=order.min(exponent) {
                let binomial = self.binomials.of(exponent, taken);
                self.operations += if binomial == 0 { 1 } else { TERM_COST + rest.len() };
                if self.operations > MAX_OPERATIONS {
                    return Err(PolyError::TooMuchFill(MAX_OPERATIONS));
                }
                if binomial != 0 {
                    let factor = field.mul(
                        &field.integer(binomial.into()),
                        &field.pow(&direction[&variable], &taken.into()),
                    );
                    let kept = done
                        .iter()
                        .copied()
                        .chain((taken < exponent).then_some((variable, exponent - taken)));
                    pending.push((later, kept.collect(), field.mul(&c, &factor), order - taken));
                }
            }
        }
        Ok(())
    }
}

/// Binomial coefficients modulo a prime, by Lucas's theorem.
struct Binomials {
    p: u32,
    /// The factorials that have been needed so far.
    factorials: Vec<u64>,
}

impl Binomials {
    fn new(p: u32) -> Self {
        Self { p, factorials: vec![1] }
    }

    fn factorial(&mut self, n: u32) -> u64 {
        for next in self.factorials.len()..=n as usize {
            self.factorials.push(self.factorials[next - 1] * next as u64 % u64::from(self.p));
        }
        self.factorials[n as usize]
    }

    fn of(&mut self, mut n: u32, mut k: u32) -> u32 {
        let p = u64::from(self.p);
        let (mut numerator, mut denominator) = (1, 1);
        while k > 0 {
            let (top, bottom) = (n % self.p, k % self.p);
            let Some(rest) = top.checked_sub(bottom) else { return 0 };
            numerator = numerator * self.factorial(top) % p;
            denominator = denominator * self.factorial(bottom) % p * self.factorial(rest) % p;
            (n, k) = (n / self.p, k / self.p);
        }
        let inverse = num_integer::Integer::extended_gcd(&(denominator as i64), &(p as i64))
            .x
            .rem_euclid(p as i64);
        (numerator * inverse as u64 % p) as u32
    }
}
