//! Where the rank drops in a *pencil*: the span of two matrices A and B.

use essrank_field::modular::{Fractions, Image, bits_of, is_rationals, lift, primes};
use essrank_field::{Alphabet, Field, univariate};
use essrank_linalg::Matrix;

pub(super) struct Drops<W> {
    /// The largest rank in the pencil.
    pub rank: usize,
    /// Some pairs (a, b). Each a·A + b·B of a lower rank is a multiple of one of theirs.
    pub points: Vec<Vec<W>>,
}

/// It is `None` over a field whose roots are out of reach.
pub(super) fn drops<F: Field>(a: &Matrix<F>, b: &Matrix<F>) -> Option<Drops<F::Limb>> {
    let (field, alphabet) = (a.field(), Alphabet::of(a.field()));
    let side = a.rows().min(a.cols());
    let pair = |x: &[F::Limb], y: &[F::Limb]| [x, y].concat();
    let member = |x: &[F::Limb]| b + &a.scale(x).expect("it is one element");

    // A minor that is not zero has at most `side` roots, so one of these members has the largest rank.
    let tried = (0..alphabet.size().min(side as u64 + 1)).map(|number| alphabet.element(number));
    let (mut rank, mut best) = (0, field.zero());
    for x in tried.clone() {
        (rank, best) =
            std::cmp::max_by_key((member(&x).rank(), x), (rank, best), |(rank, _)| *rank);
        if rank == side {
            break;
        }
    }
    if alphabet.size() <= side as u64 {
        let mut points: Vec<_> = tried.map(|x| pair(&x, &field.one())).collect();
        points.push(pair(&field.one(), &field.zero()));
        return Some(Drops { rank: rank.max(a.rank()), points });
    }

    // Any other member is a multiple of A − e·M, where M is the best. Its rank is lower only if the
    // minor that shows the rank of M is zero.
    let largest = member(&best);
    let (rows, cols) = (largest.transpose().row_space(), largest.row_space());
    let [square, other] =
        [&largest, a].map(|matrix| matrix.submatrix(rows.pivots(), cols.pivots()));
    let roots = univariate::roots(field, &determinant(&square, &other))?;
    let point = |e: &[F::Limb]| pair(&field.sub(&field.one(), &field.mul(e, &best)), &field.neg(e));
    Some(Drops { rank, points: roots.iter().map(|root| point(root)).collect() })
}

/// The monic multiple of det(A − e·M), as a polynomial in e. The matrix M is invertible.
fn determinant<F: Field>(m: &Matrix<F>, a: &Matrix<F>) -> Vec<F::Limb> {
    let n = m.rows();
    if !is_rationals(m.field()) || n == 0 {
        return m.solve(a).and_then(|n| n.characteristic_polynomial()).expect("it is invertible");
    }
    let both = Fractions::of_scaled_rows(m.augment(a).expect("they are alike").limbs(), 2 * n);
    // No coefficient of the determinant has more bits, so a lift with this margin is proved.
    let margin = n as u64 * (both.height() + bits_of(2 * n)) + 1;
    let images = primes().filter_map(|prime| {
        let both = Matrix::from_limbs(&prime, n, 2 * n, both.modulo(&prime)?);
        let columns: Vec<usize> = (0..2 * n).collect();
        let [m, a] = [0, n].map(|first| both.submatrix(&columns[..n], &columns[first..][..n]));
        let residues = m.solve(&a).ok()?.characteristic_polynomial().ok()?;
        Some(Ok::<_, std::convert::Infallible>(Image { prime, residues, quality: () }))
    });
    let Ok(polynomial) = lift(margin, images, |lifted, ()| Ok(Some(lifted.into_limbs())));
    polynomial
}
