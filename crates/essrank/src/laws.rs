//! The laws of [`model::laws`](crate::model::laws), for a code of any family.

use std::any::Any;

use essrank_field::{BinaryField, Extension, Fp32};
use essrank_model::laws;
use essrank_notation::{Notation, Syntax};

use crate::erased::{Typed, WordShape};
use crate::error::Result;
use crate::fields::{WithField, with_field};
use crate::{Code, DecodeSettings, MatrixKind};

/// Checks a small code, its dual, its proved distance, and that the default decoder corrects every rank
/// that [`Code::radii`] guarantees. It panics at the first law that fails.
///
/// ```
/// use essrank::{Code, Recipe, laws};
///
/// laws::check_code(&Code::new(Recipe::essential("GF(7)", 6, 3, 4))?);
/// # Ok::<(), essrank::Error>(())
/// ```
// This is inline so that only its callers compile the laws.
#[inline]
pub fn check_code(code: &Code) {
    let field = code.field().parse().expect("the code was built over it");
    let is_checked = check_as::<Fp32, Fp32>(code)
        || check_as::<BinaryField, Fp32>(code)
        || with_field(&field, OverItsField(code)) == Ok(true);
    assert!(is_checked, "the code is over its field, or over an extension of that");
    check_dual(code);
}

struct OverItsField<'a>(&'a Code);

impl WithField for OverItsField<'_> {
    type Output = bool;

    fn call<F: Notation>(self, _: Syntax<F>) -> Result<bool> {
        Ok(check_as::<F, F>(self.0) || check_as::<Extension<F>, F>(self.0))
    }
}

/// Checks the typed code, if these are its fields.
fn check_as<F: Notation, B: Notation>(code: &Code) -> bool {
    let erased: &dyn Any = &**code.erased().expect("the code fits in memory");
    let Some(Typed::<F, B> { code: typed, .. }) = erased.downcast_ref() else { return false };
    laws::check_code(&**typed);
    let proved = (code.profile().findings)().distance;
    assert!(typed.least_distance() >= proved, "the searches know the distance that `info` gives");
    let radius = code.radii().guaranteed;
    match code.decoding(&DecodeSettings::default()) {
        Ok(decoding) => {
            laws::check_decoder(&**typed, Typed::<F, B>::typed_decoder(&decoding.decoder), radius);
        }
        Err(error) => assert_eq!(radius, 0, "no decoder reaches the radius: {error}"),
    }
    true
}

fn check_dual(code: &Code) {
    let dual = code.dual().expect("a small code has a dual");
    let echelon = |code: &Code, kind| code.matrix(kind, true).expect("the matrix is small");
    let checks = echelon(code, MatrixKind::ParityCheck);
    assert_eq!(*dual.dimension(), checks.len().into(), "the dimensions add up to the length");
    let again = dual.dual().expect("a small code has a dual");
    assert_eq!(
        echelon(&again, MatrixKind::ParityCheck),
        checks,
        "the dual of the dual is the code"
    );
    // Forms pair by apolarity, which weighs each coefficient, and additive codes by a trace.
    let shape = code.space().expect("the code fits in memory").shape;
    if let WordShape::Vectors { .. } | WordShape::Matrices { .. } = shape {
        assert_eq!(echelon(&dual, MatrixKind::Generator), checks, "the checks span the dual");
    }
}
