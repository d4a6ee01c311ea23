//! Finds a Gabidulin code behind any basis.

use essrank_field::CyclicExtension;
use essrank_gabidulin::GabidulinCode;
use essrank_linalg::{Matrix, Subspace, moore_matrix};
use num_integer::Integer;

pub(crate) fn conjugated<L: CyclicExtension>(matrix: &Matrix<L>, power: isize) -> Matrix<L> {
    let field = matrix.field();
    Matrix::from_limbs(field, matrix.rows(), matrix.cols(), field.conjugate(power, matrix.limbs()))
}

/// The Gabidulin code with these words, if there is one. The answer is checked.
pub(crate) fn recognise<L: CyclicExtension>(code: &Subspace<L>) -> Option<GabidulinCode<L>> {
    let field = code.field();
    let (m, n, k) = (field.degree(), code.ambient_dimension(), code.dimension());
    if k == 0 || n > m {
        return None;
    }
    if k == n {
        return GabidulinCode::new(field, n, k).ok();
    }
    let basis = code.basis();
    // σˢ and σ⁻ˢ give the same codes.
    let mut twists = (1..=m as isize / 2).filter(|twist| twist.gcd(&(m as isize)) == 1);
    twists.find_map(|twist| {
        let sum_with =
            |rows: usize| code.clone().extended(&conjugated(&basis.corner(rows, n), twist)).ok();
        // Two rows already tell nearly every other code apart.
        sum_with(2).filter(|sum| sum.dimension() == k + 1)?;
        let points = points(&basis, twist)?;
        let candidate = GabidulinCode::with_points(&field.twisted(twist).ok()?, &points, k).ok()?;
        candidate.check_table_size().ok()?;
        code.coordinates_of_rows(candidate.generator_matrix().limbs()).map(|_| candidate)
    })
}

/// The only candidate for the points g. For τ = σᵗʷⁱˢᵗ, the sum C + τC + … has the rows τⁱ(g), one more
/// with each term. At dimension n − 1 it has one check h, and the first n − 1 of τ⁻ⁱ(h) check g alone.
fn points<L: CyclicExtension>(basis: &Matrix<L>, twist: isize) -> Option<Vec<L::Limb>> {
    let (field, n, k) = (basis.field(), basis.cols(), basis.rows());
    let mut sum = basis.row_space();
    // In a Gabidulin code a row of least weight involves τᵏ⁻¹(g), so its conjugates are enough.
    let mut row = basis.corner(1, n);
    for _ in k..n - 1 {
        row = conjugated(&row, twist);
        sum = sum.extended(&row).ok()?;
    }
    let check = Some(sum.orthogonal_basis()).filter(|checks| checks.rows() == 1)?;
    let checks = moore_matrix(&field.twisted(-twist).ok()?, check.limbs(), n - 1).ok()?;
    let line = Subspace::of_rows(field, checks.limbs(), n).orthogonal();
    (line.dimension() == 1).then(|| line.basis().limbs().to_vec())
}
