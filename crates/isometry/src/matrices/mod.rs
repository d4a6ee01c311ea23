//! Linear maps X ↦ A·X·B between codes of matrices.

mod code;
mod extension;
mod invariants;
mod tensor;

use essrank_field::Field;
use essrank_linalg::Matrix;

pub(crate) use self::code::{Matrices, times, transposes};
pub(crate) use self::tensor::Axis;
use crate::Isometry;
use crate::algebra::general_linear;
use crate::answers::{Decision, Generated};
use crate::error::Attempt;
use crate::meter::Meter;

/// The codes have the same dimension.
pub(crate) fn compare<F: Field>(
    codes: [&Matrices<F>; 2],
    meter: Meter<'_>,
) -> Attempt<Decision<F>> {
    if let Some(decision) = extension::compare(codes, meter)? {
        return Ok(decision);
    }
    let transposes = [codes[0].transposed(meter)?, codes[1].transposed(meter)?];
    if let Some(decision) = extension::compare(transposes.each_ref(), meter)? {
        return Ok(decision
            .map(Isometry::on_transposes)
            .map_err(|proof| proof.about("in the transpose, ")));
    }
    if let Some(decision) = invariants::compare(codes, transposes.each_ref(), meter) {
        return Ok(decision);
    }
    if !codes[0].has_smaller_dual() {
        return tensor::compare(codes, "code", meter);
    }
    meter.elimination(codes[0].len(), codes[0].dual_dimension())?;
    Ok(tensor::compare(codes.map(Matrices::dual).each_ref(), "dual", meter)?
        .map(Isometry::on_duals))
}

pub(crate) fn automorphisms<F: Field>(
    code: &Matrices<F>,
    meter: Meter<'_>,
) -> Attempt<Generated<Isometry<F>>> {
    let (field, (m, n)) = (code.field(), code.shape);
    if code.dimension() == 0 || code.dual_dimension() == 0 {
        let lefts =
            general_linear(field, m, meter)?.map(|a| Isometry::pair(a, Matrix::identity(field, n)));
        let rights =
            general_linear(field, n, meter)?.map(|b| Isometry::pair(Matrix::identity(field, m), b));
        return Ok(lefts.extended(rights));
    }
    if let Some(group) = extension::automorphisms(code, meter)? {
        return Ok(group);
    }
    if let Some(group) = extension::automorphisms(&code.transposed(meter)?, meter)? {
        return Ok(group.map(Isometry::on_transposes));
    }
    if !code.has_smaller_dual() {
        return tensor::automorphisms(code, meter);
    }
    meter.elimination(code.len(), code.dual_dimension())?;
    Ok(tensor::automorphisms(&code.dual(), meter)?.map(Isometry::on_duals))
}
