//! Exact division of polynomials.

use essrank_field::Field;

use crate::meter::Meter;
use crate::packed::{Merge, Order, Packed, Packing, quotient};
use crate::{PolyError, SparsePolynomial};

impl<F: Field> SparsePolynomial<F> {
    /// The quotient by a product of powers of polynomials that are not zero, if that divides this one.
    pub(crate) fn divided(
        &self,
        divisors: &[(Self, usize)],
        meter: Meter<'_>,
    ) -> Result<Option<Self>, PolyError> {
        if divisors.iter().any(|(divisor, _)| divisor.degree() > self.degree()) {
            return Ok(None);
        }
        let packing = Packing::new(self.variables(), self.degree(), Order::Lexicographic);
        let mut divisors: Vec<_> = divisors.iter().map(|(g, e)| (packing.pack(g), *e)).collect();
        // What is left stays short if it loses one variable after another.
        divisors.sort_by(|a, b| b.0.keys[0].cmp(&a.0.keys[0]));
        packing.pay(self.terms().len(), meter).ok_or(meter.refusal())?;
        let mut rest = packing.pack(self);
        for divisor in divisors.iter().flat_map(|(g, exponent)| std::iter::repeat_n(g, *exponent)) {
            match exact_quotient(self.field(), &rest, divisor, &packing, meter)? {
                Some(quotient) => rest = quotient,
                None => return Ok(None),
            }
        }
        let terms = rest.keys.iter().zip(self.field().elements(&rest.coefficients));
        Ok(Some(self.with_terms(terms.map(|(key, c)| (packing.powers(key), c.into())).collect())))
    }
}

fn exact_quotient<F: Field>(
    field: &F,
    f: &Packed<F::Limb>,
    divisor: &Packed<F::Limb>,
    packing: &Packing,
    meter: Meter<'_>,
) -> Result<Option<Packed<F::Limb>>, PolyError> {
    // The sum is −f plus the quotient times the divisor, so its multipliers are that quotient.
    let (lead, mut sum, mut c) = (&divisor.keys[0], Merge::new(field), field.zero());
    let scale =
        field.neg(&field.inverse(field.at(&divisor.coefficients, 0)).expect("it is not zero"));
    sum.add((packing.key(&[]), &field.integer(-1)), f, 0);
    let mut next = field.zero();
    while let Some(key) = sum.pop(&mut c) {
        if !packing.fits(&key) || !packing.divides(lead, &key) {
            return Ok(None);
        }
        packing.pay(divisor.keys.len(), meter).ok_or(meter.refusal())?;
        next.fill(F::Limb::default());
        field.add_product(&mut next, &c, &scale);
        sum.add((quotient(&key, lead), &next), divisor, 1);
    }
    let mut quotient = sum.multipliers;
    quotient.keys.remove(0);
    quotient.coefficients.drain(..field.width());
    Ok(Some(quotient))
}
