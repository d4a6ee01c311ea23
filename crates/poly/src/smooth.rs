//! The smoothness test. A form is smooth just if it and its derivatives have no common zero.

use essrank_field::Field;
use itertools::{chain, iproduct, repeat_n};
use smallvec::smallvec;

use crate::common_zeros::{complete_intersection, have_no_common_zero};
use crate::counting::monomials;
use crate::groebner;
use crate::meter::{Capped, Meter};
use crate::{
    Budget, DEFAULT_BUDGET, Form, Monomials, PolyError, SparseForm, SparsePolynomial,
    small_characteristic,
};

pub(crate) const SMOOTHNESS: &str = "the smoothness test";
/// A form is sparse if it has at most one in so many monomials.
const SPARSE: f64 = 4.0;
/// The dense test takes about this many times its least work,
const SHARE: f64 = 4.0;
/// and this little is not worth saving.
const LEAST_SHARE: f64 = 2e6;

impl<F: Field> Form<F> {
    /// Whether the hypersurface is smooth over the algebraic closure, for a degree of at least 2, in any
    /// characteristic. It fails below that degree, or if the test is too large.
    ///
    /// Unless the characteristic divides d, it is exactly when the partial derivatives generate all forms of
    /// degree n(d − 2) + 1. A smooth form has strength at least n/2 (Lemma 6.5).
    pub fn is_smooth(&self) -> Result<bool, PolyError> {
        let variables = self.variables();
        let degree = variables * self.degree().checked_sub(2).ok_or(PolyError::DegreeBelowTwo)? + 1;
        if self.is_zero() {
            return Ok(variables == 0);
        }
        let (form, budget) = (SparseForm::from(self), Budget::new(16 * DEFAULT_BUDGET));
        form.is_smooth(Meter::new(&budget, SMOOTHNESS, form.as_polynomial()))
            .ok_or(PolyError::TooLarge { variables, degree })
    }
}

impl<F: Field> SparseForm<F> {
    /// Whether Euler's relation d·f = Σ xᵢ·∂ᵢf puts the form in the ideal of its derivatives.
    pub(crate) fn follows_from_its_derivatives(&self) -> bool {
        small_characteristic(self.field(), self.degree())
            .is_none_or(|p| !self.degree().is_multiple_of(p))
    }

    /// For a form that is not zero, of degree at least 2.
    pub(crate) fn is_smooth(&self, meter: Meter<'_>) -> Option<bool> {
        // Over ℚ one prime proves that a form is smooth, at a small part of the cost.
        if let Some(image) = self.modulo_a_prime()
            && image.erased().is_smooth(meter.modulo_a_prime())?
        {
            return Some(true);
        }
        let (n, lower) = (self.variables(), self.degree() - 1);
        // A sparse basis may fill in, so it gets about as much as the dense test would take.
        if SPARSE * self.terms().len() as f64 <= monomials(n, lower + 1) {
            let capped =
                Capped::new(meter.payer, (SHARE * least_work(n, lower, meter)).max(LEAST_SHARE));
            let found = self.is_smooth_by_a_basis(Meter { payer: &capped, ..meter });
            if !capped.is_reached() {
                return found;
            }
        }
        let (degree, count) =
            if self.follows_from_its_derivatives() { (lower, n) } else { (lower + 1, n * n + 1) };
        meter.pay(least_work(n, lower, meter))?;
        let len = monomials(n, degree);
        meter.pay(meter.costs.terms(count as f64 * len) + meter.costs.storage(len * len))?;

        let coefficients =
            |form: SparsePolynomial<F>| form.or_of_degree(degree).coefficients().ok();
        let forms = self.singular_equations().into_iter().map(coefficients);
        let forms = forms.collect::<Option<Vec<_>>>()?.concat();
        let most = complete_intersection(chain(repeat_n(lower, n - 1), [degree]));
        have_no_common_zero(self.field(), &forms, &Monomials::new(n, degree).ok()?, &most, meter)
    }

    fn is_smooth_by_a_basis(&self, meter: Meter<'_>) -> Option<bool> {
        let (form, n) = (self.as_polynomial(), self.variables());
        let last = n.checked_mul(self.degree() - 2).filter(|&last| last < 1 << 30)? + 2;
        meter.pay(
            meter.costs.terms((self.terms().len() * n.min(self.degree())) as f64)
                + (n * self.terms().len()) as f64,
        )?;
        let own = (!self.follows_from_its_derivatives()).then(|| form.clone());
        groebner::have_no_common_zero(
            &chain((0..n).map(|i| form.partial(i)), own).collect::<Vec<_>>(),
            last,
            meter,
        )
    }

    /// Forms of one degree that cut out the singular locus.
    fn singular_equations(&self) -> Vec<SparsePolynomial<F>> {
        let (form, n) = (self.as_polynomial(), self.variables());
        let partials: Vec<_> = (0..n).map(|i| form.partial(i)).collect();
        if self.follows_from_its_derivatives() {
            return partials;
        }
        let variable = |i| form.with_terms(vec![(smallvec![(i, 1)], self.field().one())]);
        let multiples =
            iproduct!(&partials, 0..n as u32).map(|(partial, i)| partial.product(&variable(i)));
        multiples.chain([form.clone()]).collect()
    }
}

/// What the quotient by n general forms of a degree must cost, so that a hopeless test is not started.
fn least_work(n: usize, degree: usize, meter: Meter<'_>) -> f64 {
    let (len, total) = ((n * (degree - 1) + 1) as f64, (degree as f64).powi(n.min(2000) as i32));
    // Some degree has at least the mean dimension, and its border is larger still.
    len * meter.costs.system(total / len, total / len) + len * (n * degree) as f64
}
