//! One polynomial acting on another, with each of its variables standing for a derivative.

use essrank_field::Field;

use crate::arithmetic::{MAX_PAIRS, monomial_quotient};
use crate::expansion::Sum;
use crate::meter::Meter;
use crate::polynomial::degree_of;
use crate::tensor::FactorialRatios;
use crate::{Action, Budget, PolyError, Powers, SparsePolynomial};

const JOB: &str = "the operator's action";
/// The work of looking for one variable among an operator's monomials.
const LOOKUP: f64 = 40.0;

impl<F: Field> SparsePolynomial<F> {
    /// The polynomial D∘f, where this is f and the operator is D. Both may have mixed degrees, in any
    /// characteristic. It fails unless they are in one ring, past the budget, and if some thirty million terms of
    /// D and f meet.
    ///
    /// ```
    /// use essrank_field::{Field, Rationals};
    /// use essrank_poly::{Action, Budget, DEFAULT_BUDGET, Powers, SparsePolynomial};
    ///
    /// let power = |c, e| SparsePolynomial::new(&Rationals, 1, vec![(Powers::from_slice(&[(0, e)]), Rationals.integer(c))]);
    /// let (f, operator, budget) = (power(1, 5)?, power(1, 2)?, Budget::new(DEFAULT_BUDGET));
    /// assert_eq!(f.apply(&operator, Action::Differentiation, &budget)?, power(20, 3)?);
    /// assert_eq!(f.apply(&operator, Action::Contraction, &budget)?, power(1, 3)?);
    /// # Ok::<(), essrank_poly::PolyError>(())
    /// ```
    pub fn apply(
        &self,
        operator: &Self,
        action: Action,
        budget: &Budget,
    ) -> Result<Self, PolyError> {
        self.check_ring(operator)?;
        let meter = Meter::new(budget, JOB, self);
        let pairs = self.dividing_pairs(operator, meter)?;
        meter.pay_or_fail(self.price_of_pairs(operator, &pairs, action))?;
        let degree = self.degree().saturating_sub(operator.degree());
        Ok(self.sum_over_pairs(operator, &pairs, action).or_of_degree(degree))
    }

    /// Each of this polynomial's terms with each of the operator's that divides it, by their places.
    fn dividing_pairs(
        &self,
        operator: &Self,
        meter: Meter<'_>,
    ) -> Result<Vec<[u32; 2]>, PolyError> {
        meter.monomials(operator.terms().len()).ok_or(meter.refusal())?;
        let divisors = Divisors::new(operator.terms().iter().map(|(powers, _)| powers).collect());
        let mut pairs = Vec::new();
        for (own, (powers, _)) in (0..).zip(self.terms()) {
            let lookups = divisors.for_each(powers, &mut |divisor| pairs.push([own, divisor]));
            meter.pay_or_fail(LOOKUP * lookups as f64)?;
            if pairs.len() > MAX_PAIRS {
                return Err(PolyError::TooManyPairs(MAX_PAIRS));
            }
        }
        Ok(pairs)
    }

    fn price_of_pairs(&self, operator: &Self, pairs: &[[u32; 2]], action: Action) -> f64 {
        let order = |&[_, divisor]: &[u32; 2]| match action {
            Action::Differentiation => degree_of(&operator.terms()[divisor as usize].0) as f64,
            Action::Contraction => 0.0,
        };
        let factor_bits = f64::from(self.degree().max(1).ilog2() + 1);
        let bits =
            operator.costs().bits() + pairs.iter().map(order).fold(0.0, f64::max) * factor_bits;
        let (costs, count) = (self.costs().longer_by(bits), pairs.len() as f64);
        costs.terms(count)
            + costs.multiplications(pairs.iter().map(order).sum())
            + costs.storage(count)
    }

    fn sum_over_pairs(&self, operator: &Self, pairs: &[[u32; 2]], action: Action) -> Self {
        let (field, mut sum) = (self.field(), Sum::in_ring_of(self));
        for &[own, divisor] in pairs {
            let ((powers, c), (partials, scale)) =
                (&self.terms()[own as usize], &operator.terms()[divisor as usize]);
            let mut c = field.mul(c, scale);
            if action == Action::Differentiation {
                let ratios = FactorialRatios::new(field, spans(powers, partials));
                c = spans(powers, partials).fold(c, |c, span| field.mul(&c, ratios.get(span)));
            }
            sum.add_term(monomial_quotient(powers, partials).expect("it divides"), &c);
        }
        sum.polynomial()
    }
}

/// For each variable of a divisor, a monomial's exponent after and before the division.
fn spans<'a>(monomial: &'a Powers, divisor: &'a Powers) -> impl Iterator<Item = (u32, u32)> + 'a {
    divisor.iter().map(|&(variable, taken)| {
        let (_, exponent) = monomial[monomial.partition_point(|power| power.0 < variable)];
        (exponent - taken, exponent)
    })
}

/// Some distinct monomials, sorted so that those which begin alike are together. The search for the divisors of
/// another monomial follows only the beginnings that divide it.
struct Divisors<'a> {
    sorted: Vec<(&'a Powers, u32)>,
}

impl<'a> Divisors<'a> {
    fn new(monomials: Vec<&'a Powers>) -> Self {
        let mut sorted: Vec<_> = monomials.into_iter().zip(0..).collect();
        sorted.sort_unstable();
        Self { sorted }
    }

    /// Visits the place of each divisor, and gives the number of lookups.
    fn for_each(&self, monomial: &Powers, visit: &mut dyn FnMut(u32)) -> usize {
        // Each has some monomials that share so many powers, and the powers that are left to divide.
        let mut pending = vec![(&self.sorted[..], 0, &monomial[..])];
        let mut lookups = 1;
        while let Some((mut alike, shared, left)) = pending.pop() {
            if let [(powers, place), longer @ ..] = alike
                && powers.len() == shared
            {
                visit(*place);
                alike = longer;
            }
            for (i, &(variable, exponent)) in left.iter().enumerate() {
                alike = &alike[alike.partition_point(|(powers, _)| powers[shared].0 < variable)..];
                let Some((first, _)) = alike.first() else { break };
                lookups += 1;
                let mut next = Some(first[shared]);
                while let Some(power) = next.filter(|&power| power <= (variable, exponent)) {
                    let same;
                    (same, alike) = alike
                        .split_at(alike.partition_point(|(powers, _)| powers[shared] == power));
                    pending.push((same, shared + 1, &left[i + 1..]));
                    next = alike.first().map(|(powers, _)| powers[shared]);
                    lookups += 1;
                }
            }
        }
        lookups
    }
}
