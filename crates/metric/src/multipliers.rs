//! The matrices B that take some words X into a code, as X·B.
//!
//! Each word and each check give one linear equation, and there are far more of those than unknowns. So a
//! few random ones are solved, and the solutions are then tried on all the words.

use essrank_field::layout::transpose;
use essrank_field::{EndToEnd, Field, Rng, Shape, seeded_rng};
use essrank_linalg::{Matrix, Subspace};

use crate::matrices::{combination, flattened, folded};

/// A random system has this many more equations than unknowns.
const SURPLUS: usize = 16;

/// A basis of those matrices, for words and a code of one shape.
pub fn right_multipliers<F: Field>(
    words: &[Matrix<F>],
    code: &Subspace<F>,
    shape: (usize, usize),
) -> Vec<Matrix<F>> {
    solve(words, code, shape, &|multiplier| vec![multiplier])
}

/// The same for a basis of the code itself. The powers of a multiplier then need no trial of their own.
pub(crate) fn own_multipliers<F: Field>(
    basis: &[Matrix<F>],
    field: &F,
    shape: (usize, usize),
) -> Vec<Matrix<F>> {
    let code = flattened(field, shape.0 * shape.1, basis).row_space();
    // Over ℚ the powers would grow long.
    let count = if field.order().is_some() { shape.1 } else { 1 };
    let powers = |first: Matrix<F>| {
        std::iter::successors(Some(first.clone()), |last| Some(last * &first)).take(count).collect()
    };
    solve(basis, &code, shape, &powers)
}

/// The equations that say Tr(Yᵀ·X·B) = 0, for each word X and then each check Y. The unknowns are the columns
/// of B. Neither list is empty.
pub fn multiplier_equations<F: Field>(words: &[Matrix<F>], checks: &[Matrix<F>]) -> Matrix<F> {
    let (field, first) = (words[0].field(), &checks[0]);
    let transposed =
        |check: &Matrix<F>| transpose(check.limbs(), first.rows(), first.cols(), field.width());
    let stacked = checks.iter().map(transposed).end_to_end();
    let shape = Shape::new(checks.len() * first.cols(), first.rows(), words[0].cols());
    let equations = words.iter().map(|word| field.mat_mul(shape, &stacked, word.limbs()));
    let (count, unknowns) = (words.len() * checks.len(), first.cols() * words[0].cols());
    Matrix::from_limbs(field, count, unknowns, equations.end_to_end())
}

/// `implied` gives the multipliers that follow from one.
fn solve<F: Field>(
    words: &[Matrix<F>],
    code: &Subspace<F>,
    shape @ (_, n): (usize, usize),
    implied: &dyn Fn(Matrix<F>) -> Vec<Matrix<F>>,
) -> Vec<Matrix<F>> {
    let (field, unknowns, rng) = (code.field(), n * n, &mut seeded_rng(0));
    let redundancy = code.ambient_dimension() - code.dimension();
    if words.is_empty() || redundancy == 0 {
        return folded(&Matrix::identity(field, unknowns), (n, n));
    }
    let all_words = words.iter().map(Matrix::limbs).end_to_end();
    let all_words = Matrix::from_limbs(field, words.len() * shape.0, n, all_words);
    let check_count = redundancy.min(unknowns + SURPLUS);
    let word_count = (unknowns + SURPLUS).div_ceil(check_count);
    let mut batch = match word_count < words.len() {
        true => {
            (0..word_count).map(|_| combination(words, &field.random(rng, words.len()))).collect()
        }
        false => words.to_vec(),
    };
    let (mut known, mut proved) =
        (Subspace::zero(field, unknowns), Subspace::zero(field, unknowns));
    loop {
        let equations =
            multiplier_equations(&batch, &folded(&checks(code, check_count, rng), shape));
        known = known.extended(&equations).expect("the sizes agree");
        let solutions = folded(&known.orthogonal_basis(), (n, n));
        let missed = loop {
            if proved.dimension() == solutions.len() {
                return folded(&proved.basis(), (n, n));
            }
            let trial = combination(&solutions, &field.random(rng, solutions.len())).transpose();
            let residues = code.residues((&all_words * &trial).limbs());
            let mut each = residues.chunks_exact(redundancy * field.width());
            if let Some(missed) = each.position(|residue| !field.is_zero(residue)) {
                break missed;
            }
            let more = flattened(field, unknowns, &implied(trial));
            proved = proved.extended(&more).expect("the sizes agree");
        };
        batch = vec![words[missed].clone()];
    }
}

/// A basis of the checks, or if that is longer than a count, so many random checks.
fn checks<F: Field>(code: &Subspace<F>, count: usize, rng: &mut dyn Rng) -> Matrix<F> {
    let (field, len) = (code.field(), code.ambient_dimension());
    if count == len - code.dimension() {
        return code.orthogonal_basis();
    }
    // Each vector of the echelon basis is the only one with an entry at its pivot.
    let random = Matrix::random(field, count, len, rng);
    let products = &random * &code.basis().transpose();
    let mut entries = random.limbs().to_vec();
    for (i, (j, pivot)) in itertools::iproduct!(0..count, code.pivots().iter().enumerate()) {
        field.sub_assign(field.at_mut(&mut entries, i * len + pivot), products.at(i, j));
    }
    Matrix::from_limbs(field, count, len, entries)
}
