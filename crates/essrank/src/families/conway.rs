//! `modulus = "conway"`: the modulus under which t is the generator that Sage and Magma use.

use essrank_field::{BigRational, CyclicExtension, Extension, Field, Fp32, conway_polynomial};
use essrank_linalg::Matrix;

use crate::error::{Error, Result};

/// The minimal polynomial over GF(pᵏ) of a root of the Conway polynomial of degree k·m, as the
/// coordinates of its coefficients. `base` is the modulus of GF(pᵏ), or empty for a prime field.
pub(super) fn modulus(p: Option<u32>, base: &[u32], m: usize) -> Result<Vec<BigRational>> {
    let p = p.filter(|&p| p > 0);
    let p = p.ok_or_else(|| {
        Error::bad_input("Conway polynomials are for finite fields of characteristic below 2^32")
    })?;
    let (prime, k) = (Fp32::new(p)?, base.len().max(2) - 1);
    if k > 1 && conway_polynomial(&prime, k)? != base {
        return Err(Error::bad_input("a Conway polynomial needs the base field to have one too"));
    }
    let whole = conway_polynomial(&prime, k.saturating_mul(m))?;
    let coordinates =
        if k == 1 { whole } else { over_subfield(&Extension::new(prime, &whole)?, k)? };
    Ok(coordinates.into_iter().map(|c| BigRational::from_integer(c.into())).collect())
}

/// The subfield's generator a is the norm of t. Writing tᵐ in the basis aʲ·tⁱ gives the modulus.
fn over_subfield(field: &Extension<Fp32>, k: usize) -> Result<Vec<u32>> {
    let (prime, degree, t) = (field.base(), field.degree(), field.generator());
    let units = |degree: usize| prime.characteristic().pow(degree as u32) - 1u8;
    let a = field.pow(&t, &(units(degree) / units(k)));
    let power = |x: &[u32], exponent: usize| field.pow(x, &exponent.into());
    let basis = (0..degree).flat_map(|i| field.mul(&power(&a, i % k), &power(&t, i / k)).to_vec());
    let to_basis = Matrix::new(prime, degree, degree, basis.collect())?.inverse()?;
    let mut modulus = to_basis.combine_rows(&field.neg(&power(&t, degree / k)))?;
    modulus.extend((0..k).map(|j| u32::from(j == 0)));
    Ok(modulus)
}
