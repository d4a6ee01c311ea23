//! Decodes a matrix of traces in the Gabidulin code that holds it.

use essrank_field::{BaseLimb, BigUint, CyclicExtension, EndToEnd, Field};
use essrank_gabidulin::{Erasures, GabidulinCode, GabidulinError};
use essrank_linalg::Matrix;
use essrank_model::{AmbientSpace, DecodeError, DecodeResult, Decoded, Decoder, Matrices};

use super::{TraceForms, adjoint, check_distance, placed, root_of_order};
use crate::MetricError;
use crate::error::Result;

type Square<L> = Matrix<<L as CyclicExtension>::Base>;

/// Where a word lies in a matrix of traces, whose size is the degree of L.
#[derive(Clone, Debug)]
enum Place {
    /// At the top left. Any other entries are zero.
    Padded,
    /// At the top left. One more row and column are unknown.
    Corner,
    /// The matrix is the word's top right quarter, and its adjoint for this q is the bottom left.
    Quarter(BigUint),
}

/// What sets a code's words apart from the other words of its Gabidulin code.
#[derive(Clone, Debug)]
enum Symmetry {
    Alternating,
    Symmetric,
    /// For the conjugation x ↦ x^q.
    Hermitian(BigUint),
}

impl Symmetry {
    fn holds<F: Field>(&self, matrix: &Matrix<F>) -> bool {
        match self {
            Self::Alternating => {
                let field = matrix.field();
                field.is_zero((matrix + &matrix.transpose()).limbs())
                    && (0..matrix.rows()).all(|i| field.is_zero(matrix.at(i, i)))
            }
            Self::Symmetric => *matrix == matrix.transpose(),
            Self::Hermitian(q) => *matrix == adjoint(matrix, q),
        }
    }
}

/// The decoder of an [alternating](crate::MatrixCode::alternating),
/// [symmetric](crate::MatrixCode::symmetric) or [Hermitian](crate::AdditiveCode::hermitian) code.
///
/// It corrects every error of rank below half the distance, of any shape.
///
/// ```
/// use essrank_metric::model::{Code, Decoder};
/// use essrank_metric::field::{Extension, Fp32, seeded_rng};
/// use essrank_metric::{MatrixCode, TraceDecoder};
///
/// let (base, rng) = (Fp32::new(3)?, &mut seeded_rng(1));
/// let field = Extension::of_degree(base, 7)?;
/// let error = MatrixCode::alternating(&field, 6)?.ambient().random_error(2, rng)?;
/// let decoder = TraceDecoder::alternating(&field, 6)?;
/// assert_eq!(decoder.correct(&error)?.codeword, [0; 49]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TraceDecoder<L: CyclicExtension> {
    holder: GabidulinCode<L>,
    to_traces: Square<L>,
    from_traces: Square<L>,
    place: Place,
    symmetry: Symmetry,
    space: Matrices<L::Base>,
    radius: usize,
}

impl<L: CyclicExtension> TraceDecoder<L> {
    /// For the forms Tr(f(xᵢ)·yⱼ), where f has k terms from σ to the power `lowest`.
    fn new(
        field: &L,
        [x, y]: [&[L::Limb]; 2],
        (lowest, k): (isize, usize),
        place: Place,
        symmetry: Symmetry,
        [size, distance]: [usize; 2],
    ) -> Result<Self> {
        let TraceForms { to_traces, .. } = TraceForms::new(field, y, 1)?;
        let holder = GabidulinCode::with_points(field, &field.conjugate(lowest, x), k)?;
        let (from_traces, radius) = (to_traces.inverse()?, (distance - 1) / 2);
        let space = Matrices::new(field.base(), (size, size))?;
        Ok(Self { holder, to_traces, from_traces, place, symmetry, space, radius })
    }

    /// The decoder of [`MatrixCode::alternating`](crate::MatrixCode::alternating). It fails unless the
    /// distance is from 1 to the degree.
    pub fn alternating(field: &L, distance: usize) -> Result<Self, MetricError> {
        let (n, basis) = (field.degree(), field.power_basis());
        check_distance(n, distance)?;
        let terms = (distance as isize / 2, n - distance + 1);
        let symmetry = Symmetry::Alternating;
        Self::new(field, [&basis, &basis], terms, Place::Padded, symmetry, [n, distance])
    }

    /// The decoder of [`MatrixCode::symmetric`](crate::MatrixCode::symmetric), with the same arguments.
    /// It fails unless the distance is from 1 to n, and on a dependent basis.
    pub fn symmetric(
        field: &L,
        basis: &[L::Limb],
        n: usize,
        distance: usize,
    ) -> Result<Self, MetricError> {
        check_distance(n, distance)?;
        let reach = (n - distance) / 2;
        let place = if field.degree() > n { Place::Corner } else { Place::Padded };
        let terms = (-(reach as isize), 2 * reach + 1);
        Self::new(field, [basis, basis], terms, place, Symmetry::Symmetric, [n, distance])
    }

    /// The decoder of [`AdditiveCode::hermitian`](crate::AdditiveCode::hermitian), with the same
    /// arguments and a distance above 2. It fails unless the distance is at most n, and the base field
    /// has a square order.
    pub fn hermitian(field: &L, n: usize, distance: usize) -> Result<Self, MetricError> {
        check_distance(n, distance)?;
        let (q, degree, basis) =
            (root_of_order(field.base())?, field.degree(), field.power_basis());
        let symmetry = Symmetry::Hermitian(q.clone());
        if degree < n {
            let place = Place::Quarter(q);
            return Self::new(field, [&basis, &basis], (0, 1), place, symmetry, [n, distance]);
        }
        let (x, k) =
            (field.elements(&basis).map(|x| field.pow(x, &q)).end_to_end(), degree - distance + 1);
        let lowest =
            if k.is_multiple_of(2) { -(k as isize) / 2 } else { (degree - k) as isize / 2 };
        Self::new(field, [&x, &basis], (lowest, k), Place::Padded, symmetry, [n, distance])
    }

    /// The matrix of traces near one of that size. Some `erasures` may be given for its vector.
    fn traces(&self, matrix: &Square<L>, erasures: &Erasures<L>) -> Result<Option<Square<L>>> {
        let (field, m) = (self.holder.field(), self.holder.length());
        let word = field.with_coordinates(matrix.mul(&self.from_traces)?.limbs());
        let codeword = match self.holder.decode_with_erasures(&word, erasures) {
            Err(GabidulinError::Undecodable { .. }) => return Ok(None),
            decoded => field.coordinates(&decoded?.codeword).into_owned(),
        };
        Ok(Some(Matrix::from_limbs(field.base(), m, m, codeword).mul(&self.to_traces)?))
    }

    /// The word from its top right quarter. The top left one is all error, so its columns are erased.
    ///
    /// The error's rank is at least that quarter's, plus what is left of it in the two beside it. So
    /// this succeeds on the word or on its adjoint.
    fn by_quarter(&self, word: &Square<L>, q: &BigUint) -> Result<Option<Square<L>>> {
        let (base, half) = (word.field(), self.holder.length());
        let right = word.iter_rows().take(half).map(|row| &row[half * base.width()..]).end_to_end();
        let erased = word.corner(half, half).transpose().row_space();
        if erased.dimension() > self.radius {
            return Ok(None);
        }
        let erasures = Erasures::new(Vec::new(), erased.basis().limbs().to_vec());
        let quarter = self.traces(&Matrix::from_limbs(base, half, half, right), &erasures)?;
        let upper = quarter.map(|quarter| placed(&quarter, (0, half), word.rows()));
        let whole = upper.map(|upper| &upper + &adjoint(&upper, q));
        Ok(whole.filter(|whole| (word - whole).rank() <= self.radius))
    }

    fn decode(&self, word: &Square<L>) -> Result<Option<Square<L>>> {
        let m = self.holder.length();
        let erasures = match &self.place {
            Place::Quarter(q) => {
                let of_adjoint = || self.by_quarter(&adjoint(word, q), q).transpose();
                return self.by_quarter(word, q).transpose().or_else(of_adjoint).transpose();
            }
            Place::Padded => Erasures::new(Vec::new(), Vec::new()),
            Place::Corner => Erasures::new(
                self.holder.field().with_coordinates(self.from_traces.row(m - 1)),
                Matrix::identity(word.field(), m).row(m - 1).to_vec(),
            ),
        };
        let Some(traces) = self.traces(&placed(word, (0, 0), m), &erasures)? else {
            return Ok(None);
        };
        let found = traces.corner(word.rows(), word.cols());
        // A shortened code has only the words whose padding is zero.
        let fits = matches!(self.place, Place::Corner) || placed(&found, (0, 0), m) == traces;
        Ok((fits && self.symmetry.holds(&found)).then_some(found))
    }
}

impl<L: CyclicExtension> Decoder<L::Base> for TraceDecoder<L> {
    fn correct(&self, received: &[BaseLimb<L>]) -> DecodeResult<L::Base> {
        let too_far = || DecodeError::beyond(self.radius);
        let codeword = self.decode(&self.space.matrix(received)?)?.ok_or_else(too_far)?;
        let decoded = Decoded::new(&self.space, received, codeword.limbs().to_vec(), self.radius)?;
        if decoded.guaranteed { Ok(decoded) } else { Err(too_far()) }
    }
}
