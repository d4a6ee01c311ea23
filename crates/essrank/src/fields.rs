//! The one place where a field named at run time becomes a type.
//!
//! Everything generic is compiled once for each type here, so the list stays short.

use essrank_field::{
    ArkField, BigFp, BigUint, Extension, FieldError, Fp32, Fp64, Rationals, conway_polynomial,
};
use essrank_notation::{FieldName, Modulus, Notation, Syntax};
use num_traits::ToPrimitive;

use crate::error::{Error, Result};

/// Work that is generic over the field.
pub(crate) trait WithField {
    type Output;
    fn call<F: Notation>(self, syntax: Syntax<F>) -> Result<Self::Output>;
}

pub(crate) fn with_field<W: WithField>(name: &FieldName, work: W) -> Result<W::Output> {
    match name {
        FieldName::Rationals => work.call(Syntax::new(Rationals, "")?),
        FieldName::Bls12_381 => work.call(Syntax::new(ArkField::<ark_bls12_381::Fr>::new(), "")?),
        FieldName::Bn254 => work.call(Syntax::new(ArkField::<ark_bn254::Fr>::new(), "")?),
        FieldName::Prime(p) => match (p.to_u32(), p.to_u64()) {
            (Some(p), _) => work.call(Syntax::new(Fp32::new(p)?, "")?),
            (_, Some(p)) => work.call(Syntax::new(Fp64::new(p)?, "")?),
            _ => work.call(Syntax::new(BigFp::new(p.clone())?, "")?),
        },
        FieldName::PrimePower { p, k, modulus } => match (p.to_u32(), modulus) {
            (Some(p), Some(modulus)) => work.call(extension(Fp32::new(p)?, modulus)?),
            (None, Some(modulus)) => work.call(extension(BigFp::new(p.clone())?, modulus)?),
            (Some(p), None) => {
                let base = Fp32::new(p)?;
                work.call(Syntax::new(Extension::new(base, &conway_polynomial(&base, *k)?)?, "a")?)
            }
            (None, None) => Err(FieldError::ConwayOutOfReach { p: p.clone(), degree: *k }.into()),
        },
        _ => Err(Error::bad_input(format!("the field {name} is not supported"))),
    }
}

fn extension<F: Notation>(base: F, modulus: &Modulus) -> Result<Syntax<Extension<F>>> {
    let residue = |c: &BigUint| base.big_integer(&c.clone().into()).to_vec();
    let coefficients: Vec<F::Word> = modulus.coefficients.iter().flat_map(residue).collect();
    Ok(Syntax::new(Extension::new(base.clone(), &coefficients)?, &modulus.generator)?)
}
