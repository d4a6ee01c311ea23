//! An extension L/F as a vector space over F.

use essrank_field::{CyclicExtension, EndToEnd, Field, Shape, seeded_rng};

use crate::{LinalgError, Matrix, Subspace, check_vector, moore_matrix};

/// The F-span of the elements of `x`, in coordinates. It fails if the limbs are not elements.
pub fn span_over_base<L: CyclicExtension>(
    field: &L,
    x: &[L::Limb],
) -> Result<Subspace<L::Base>, LinalgError> {
    check_vector(field, x, field.count(x))?;
    Ok(Subspace::of_rows(field.base(), &field.coordinates(x), field.degree()))
}

/// The dimension of the F-span of the elements of `x`. It fails if the limbs are not elements.
pub fn rank_over_base<L: CyclicExtension>(field: &L, x: &[L::Limb]) -> Result<usize, LinalgError> {
    match field.bit_matrix(x).filter(|_| field.contains(x)) {
        Some(bits) => Ok(bits.rank()),
        None => {
            check_vector(field, x, field.count(x))?;
            let coordinates = field.coordinates(x).into_owned();
            Ok(Matrix::from_limbs(field.base(), field.count(x), field.degree(), coordinates).rank())
        }
    }
}

/// The matrix of Tr(tⁱ·tʲ).
pub fn trace_form<L: CyclicExtension>(field: &L) -> Matrix<L::Base> {
    let (base, n, width) = (field.base(), field.degree(), field.base().width());
    // Newton's identities give the power sums of the modulus's roots.
    let mut sums = base.integer(n as i64).to_vec();
    for k in 1..2 * n - 1 {
        let terms = n.min(k);
        let mut window = sums[(k - terms) * width..].to_vec();
        if k <= n {
            window[..width].clone_from_slice(&base.integer(k as i64));
        }
        sums.extend_from_slice(
            &base.neg(&base.dot(&field.modulus()[(n - terms) * width..n * width], &window)),
        );
    }
    Matrix::from_limbs(base, n, n, sums.windows(n * width).step_by(width).end_to_end())
}

/// The basis α* with Tr(αᵢ·α*ⱼ) = 1 if i = j, and 0 otherwise. It fails unless α is a basis.
pub fn dual_basis<L: CyclicExtension>(
    field: &L,
    basis: &[L::Limb],
) -> Result<Vec<L::Limb>, LinalgError> {
    let (base, n) = (field.base(), field.degree());
    check_vector(field, basis, n)?;
    let pairings =
        base.mat_mul(Shape::new(n, n, n), &field.coordinates(basis), trace_form(field).limbs());
    Ok(field
        .with_coordinates(Matrix::from_limbs(base, n, n, pairings).transpose().inverse()?.limbs()))
}

/// A basis β, σ(β), …, σⁿ⁻¹(β), the same one every time.
pub fn normal_basis<L: CyclicExtension>(field: &L) -> Vec<L::Limb> {
    let mut rng = seeded_rng(0);
    loop {
        if let Ok(conjugates) = moore_matrix(field, &field.random(&mut rng, 1), field.degree())
            && rank_over_base(field, conjugates.limbs()) == Ok(field.degree())
        {
            return conjugates.limbs().to_vec();
        }
    }
}

/// The coordinates of the elements that σᵖᵒʷᵉʳ fixes: the subfield of degree gcd(power, n).
pub fn fixed_space<L: CyclicExtension>(field: &L, power: isize) -> Subspace<L::Base> {
    let (n, basis) = (field.degree(), field.power_basis());
    let mut moved = field.conjugate(power, &basis);
    field.sub_assign(&mut moved, &basis);
    Matrix::from_limbs(field.base(), n, n, field.coordinates(&moved).into_owned())
        .transpose()
        .kernel()
}
