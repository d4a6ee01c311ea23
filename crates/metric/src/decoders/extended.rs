//! Extended Gabidulin codes, whose points are dependent.

use essrank_field::CyclicExtension;
use essrank_gabidulin::{Erasures, GabidulinCode, GabidulinError, to_matrix};
use essrank_linalg::{Matrix, check_vector};
use essrank_model::{DecodeError, DecodeResult, Decoded, Decoder, Vectors};

use super::chance;
use crate::MetricError;

/// The decoder of the code of dimension k whose n points span only t dimensions.
///
/// Each relation among the points holds in every codeword. So in a received word, those n − t
/// relations show elements of the error's support, which are then erasures. If they span ε dimensions,
/// an error of rank r is corrected when 2r − ε ≤ t − k.
///
/// ```
/// use essrank_metric::model::{Code, Decoder};
/// use essrank_metric::field::BinaryField;
/// use essrank_metric::{ExtendedDecoder, VectorCode};
///
/// let (field, points) = (BinaryField::of_degree(5)?, [1, 2, 4, 8, 16, 0, 0]);
/// let sent = VectorCode::extended(&field, &points, 2)?.encode(&[1, 0])?;
/// let decoder = ExtendedDecoder::new(&field, &points, 2)?;
/// // This error has rank 2, and the radius is 1.
/// assert_eq!(decoder.correct(&[6, 11, 4, 8, 16, 7, 0])?.codeword, sent);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExtendedDecoder<L: CyclicExtension> {
    /// The code on the points that are independent of those before them.
    inner: GabidulinCode<L>,
    places: Vec<usize>,
    /// Each point as a combination of those.
    combinations: Matrix<L::Base>,
    relations: Matrix<L::Base>,
}

impl<L: CyclicExtension> ExtendedDecoder<L> {
    /// It fails unless the points span at least k dimensions, and at least one.
    pub fn new(field: &L, points: &[L::Limb], k: usize) -> Result<Self, MetricError> {
        let echelon = to_matrix(field, points)?.row_space();
        let places = echelon.pivots().to_vec();
        let independent: Vec<_> = places.iter().map(|&j| field.at(points, j)).collect();
        Ok(Self {
            inner: GabidulinCode::with_points(field, &independent.concat(), k)?,
            combinations: echelon.basis().transpose(),
            relations: echelon.orthogonal_basis(),
            places,
        })
    }

    /// The rank up to which every error is corrected, ⌊(t − k)/2⌋.
    pub fn radius(&self) -> usize {
        self.inner.radius()
    }

    /// The share of the errors of a rank that are not corrected, over a finite base field.
    pub fn failure_rate(base: &L::Base, [n, t, k]: [usize; 3], rank: usize) -> Option<f64> {
        let q = chance::order(base)?;
        if rank + k > t || t > n {
            return Some(1.0);
        }
        // The error's coefficients are a matrix of full rank, and n − t of its columns have rank ε.
        let with_shown = |shown: usize| {
            let completed =
                chance::ln_independent(q, rank - shown, t) - chance::ln_independent(q, rank, n);
            chance::of_rank(q, (rank, n - t), shown) * completed.exp()
        };
        let too_few = 0..(2 * rank).saturating_sub(t - k);
        Some(too_few.map(with_shown).fold(0.0, |sum, term| sum + term).min(1.0))
    }
}

impl<L: CyclicExtension> Decoder<L> for ExtendedDecoder<L> {
    fn correct(&self, received: &[L::Limb]) -> DecodeResult<L> {
        let (field, n) = (self.inner.field(), self.combinations.rows());
        check_vector(field, received, n)?;
        let shown = field.combine(self.relations.limbs(), self.relations.rows(), received);
        let part: Vec<_> = self.places.iter().map(|&j| field.at(received, j)).collect();
        let erasures = Erasures::new(shown, Vec::new());
        let inner = match self.inner.decode_with_erasures(&part.concat(), &erasures) {
            Err(GabidulinError::Undecodable { .. } | GabidulinError::TooManyErasures { .. }) => {
                return Err(DecodeError::not_found());
            }
            decoded => decoded?,
        };
        let codeword = field.combine(self.combinations.limbs(), n, &inner.codeword);
        Ok(Decoded::new(&Vectors::new(field, n), received, codeword, self.radius())?)
    }
}
