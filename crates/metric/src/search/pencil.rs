//! Where the rank drops in a *pencil*: the span of two matrices A and B.

use essrank_field::modular::{Fractions, SplitPrime, bits_of, lift, number_field, primes};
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
    let Some(field) = number_field(m.field()).filter(|_| n > 0) else {
        return m.solve(a).and_then(|n| n.characteristic_polynomial()).expect("it is invertible");
    };
    let both = m.augment(a).expect("they are alike");
    let both = Fractions::of_scaled_rows(both.limbs(), 2 * n * field.width());
    // No coefficient of the determinant has a larger size, so a lift with this margin is proved.
    let size = n as u64 * (both.height() + field.power_size() + bits_of(2 * n));
    let margin = size + field.power_size() + 1;
    let images = SplitPrime::among(field, primes()).filter_map(|split| {
        let at_place = |residues| {
            let both = Matrix::from_limbs(split.prime(), n, 2 * n, residues);
            let columns: Vec<usize> = (0..2 * n).collect();
            let [m, a] = [0, n].map(|first| both.submatrix(&columns[..n], &columns[first..][..n]));
            m.solve(&a)?.characteristic_polynomial().map(|residues| (residues, ()))
        };
        let image = split.image(split.at_places(&both)?.into_iter().map(at_place))?.ok()?;
        Some(Ok::<_, std::convert::Infallible>(image))
    });
    let Ok(polynomial) = lift(margin, images, |lifted, ()| Ok(Some(lifted.into_limbs())));
    polynomial
}
