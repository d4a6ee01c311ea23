//! The laws of [`coding::laws`](crate::coding::laws), for a code of any family.

use crate::{Code, DecodeSettings, MatrixKind};

/// Checks a small code, its dual, and that the default decoder corrects every rank that
/// [`Code::radii`] guarantees. It panics at the first law that fails.
///
/// ```
/// use essrank::{Code, Recipe, laws};
///
/// laws::check_code(&Code::new(Recipe::essential("GF(7)", 6, 3, 4))?);
/// # Ok::<(), essrank::Error>(())
/// ```
pub fn check_code(code: &Code) {
    let engine = code.engine().expect("the code fits in memory");
    let radius = code.radii().guaranteed;
    let decoding = code.decoding(&DecodeSettings::default());
    assert!(decoding.is_ok() || radius == 0, "no decoder reaches the radius: {decoding:?}");
    engine.check_laws(decoding.as_ref().ok().map(|decoding| (&decoding.decode, radius)));
    check_dual(code);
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
    let engine = code.engine().expect("the code fits in memory");
    if !engine.words().holds_forms() && engine.scalars_per_entry() == 1 {
        assert_eq!(echelon(&dual, MatrixKind::Generator), checks, "the checks span the dual");
    }
}
