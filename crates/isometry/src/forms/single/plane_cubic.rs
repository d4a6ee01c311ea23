//! A "no" from the invariants c₄ and c₆ of a plane cubic, where 6 is not 0.
//!
//! Write H for −½ times the Hessian determinant. The cubic U and H(U) span a pencil that H keeps, and
//! H(U + μ·H(U)) = H(U) + 3c₄·μ·U + … + μ³·(3c₄²·U − 2c₆·H(U)). A map multiplies c₄ by u⁴ and c₆ by u⁶, for one u.

use essrank_field::{Element, Field};
use essrank_poly::{Budget, PolyError, SparsePolynomial};

use super::{Finding, Pair, of_both, ratio};
use crate::answers::Proof;
use crate::error::Attempt;
use crate::forms::roots_of;
use crate::meter::Meter;

type Invariants<W> = [Element<W>; 2];

pub(super) fn compare<F: Field>(forms: Pair<'_, F>, meter: Meter<'_>) -> Attempt<Finding<F>> {
    let field = forms[0].field();
    if (forms[0].variables(), forms[0].degree()) != (3, 3) || forms[0].has_small_characteristic() {
        return Ok(None);
    }
    let [Some(ours), Some(theirs)] =
        of_both(forms, meter, |cubic| invariants(&cubic, meter.budget))?
    else {
        return Ok(None);
    };
    let j = |[c4, c6]: &Invariants<F::Limb>| {
        let cube = field.pow(c4, &3u8.into());
        let j = field
            .div(&field.mul(&field.integer(1728), &cube), &field.sub(&cube, &field.mul(c6, c6)));
        j.map_or_else(|| "none, as it is singular".to_owned(), |j| field.element_text(&j, 'a'))
    };
    if let Some(proof) = Proof::by("the j-invariant", [j(&ours), j(&theirs)]) {
        return Ok(Some(Err(proof)));
    }
    let scales = |u: &Element<F::Limb>| {
        (0..2).all(|i| field.mul(&ours[i], &field.pow(u, &(4 + 2 * i).into())) == theirs[i])
    };
    let Some((ratio, exponent)) =
        (0..2).find_map(|i| Some((field.div(&theirs[i], &ours[i])?, 4 + 2 * i)))
    else {
        return Ok(None);
    };
    let is_twisted =
        field.is_zero(&ratio) || !roots_of(field, &ratio, exponent)?.iter().any(scales);
    let reason = "their invariants c4 and c6 are not in the ratios u^4 and u^6";
    Ok(is_twisted.then(|| Err(Proof::Theorem(reason.to_owned()))))
}

/// It is `None` for a cone, whose Hessian is zero.
fn invariants<F: Field>(
    cubic: &SparsePolynomial<F>,
    budget: &Budget,
) -> Result<Option<Invariants<F::Limb>>, PolyError> {
    let (field, monomials) = (cubic.field(), essrank_poly::Monomials::new(3, 3)?);
    let over = |k: i64, x: &[F::Limb]| {
        field.scaled(&field.inverse(&field.integer(k)).expect("6 is not 0"), x)
    };
    let hessian = |coefficients: &[F::Limb]| {
        let determinant = SparsePolynomial::with_coefficients(field, &monomials, coefficients)?
            .hessian_determinant(budget)?;
        Ok::<_, PolyError>(over(-2, &determinant.or_of_degree(3).coefficients()?))
    };
    let u = cubic.coefficients()?;
    let h = hessian(&u)?;
    let (odd, last) =
        (field.sub(&hessian(&field.add(&u, &h))?, &hessian(&field.sub(&u, &h))?), hessian(&h)?);
    let c4 = ratio(field, &over(3, &field.sub(&over(2, &odd), &last)), &u)
        .ok_or(PolyError::Unverified)?;
    let rest =
        field.sub(&field.scaled(&field.mul(&field.integer(3), &field.mul(&c4, &c4)), &u), &last);
    Ok(ratio(field, &over(2, &rest), &h).map(|c6| [c4, c6]))
}
