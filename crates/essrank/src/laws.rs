//! The laws of [`model::laws`](crate::model::laws), for a code of any family.

use std::any::Any;

use essrank_codes::ZeroSet;
use essrank_field::{BigUint, BinaryField, Extension, Field, Fp32, seeded_rng};
use essrank_linalg::Matrix;
use essrank_model::laws;
use essrank_notation::{Limits, Notation, Syntax};
use essrank_poly::{Form, Monomials};

use crate::erased::{Typed, WordShape};
use crate::error::Result;
use crate::fields::{WithField, with_field};
use crate::{Code, DecodeSettings, MatrixKind, PolynomialReader};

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
            let decoder = Typed::<F, B>::typed_decoder(&decoding.decoder);
            laws::check_decoder(&**typed, decoder, radius);
            if let Some(zeros) = &code.profile().zeros {
                for error in with_hidden_variables(typed.ambient().field(), zeros) {
                    let found = decoder.correct(error.coefficients()).map(|found| found.error);
                    assert!(
                        found.is_ok_and(|found| found == error.coefficients()),
                        "it corrects {error}"
                    );
                }
            }
        }
        Err(error) => assert_eq!(radius, 0, "no decoder reaches the radius: {error}"),
    }
    true
}

/// In a characteristic p of at most d, errors within the guarantee that have some variables only in p-th powers.
fn with_hidden_variables<F: Field>(field: &F, zeros: &ZeroSet) -> Vec<Form<F>> {
    let Some(p) = zeros.small_characteristic() else { return Vec::new() };
    let (rank, d, rng) = (zeros.guaranteed_radius(), zeros.d(), &mut seeded_rng(1));
    let mut error = |hidden: usize| {
        let monomials = Monomials::new(rank, d)?;
        let mut g = field.zeros(monomials.count(d));
        for (c, monomial) in g.chunks_exact_mut(field.width()).zip(monomials.list(d)) {
            if monomial.chunk_by(|a, b| a == b).all(|run| run[0] >= hidden || run.len() % p == 0) {
                field.fill_random(rng, c);
            }
        }
        let variables = Matrix::random_full_rank(field, rank, zeros.n(), rng);
        Form::in_space(field, &monomials, g)?.substitute(&variables)
    };
    (1..=rank)
        .cycle()
        .take(4 * rank)
        .map(|hidden| error(hidden).expect("it fits the code"))
        .collect()
}

fn check_dual(code: &Code) {
    let shape = code.space().expect("the code fits in memory").shape;
    if let WordShape::Forms { degree, .. } = shape
        && let Ok(reader) = PolynomialReader::new(code.field(), None, Limits::default())
        && (BigUint::from(2u8)..=degree.into()).contains(reader.characteristic())
    {
        let refusal = code.dual().expect_err("the pairing is degenerate");
        return assert!(refusal.message.contains("characteristic"), "the refusal has its cause");
    }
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
    if let WordShape::Vectors { .. } | WordShape::Matrices { .. } = shape {
        assert_eq!(echelon(&dual, MatrixKind::Generator), checks, "the checks span the dual");
    }
}
