use essrank_field::CyclicExtension;
use essrank_gabidulin::{GabidulinCode, to_matrix};
use essrank_linalg::{Matrix, Subspace, check_vector, moore_matrix, rank_over_base};
use essrank_model::{AmbientSpace, Code, Fault, Span, Vectors, check_memory};

use crate::decoders::is_mrd_twist;
use crate::error::require;
use crate::recognise::{conjugated, recognise};
use crate::{LrpcDecoder, MatrixCode, MetricError, RankCode};

/// Any L-linear subspace of Lⁿ, as a code in the rank metric. The length may pass the degree of L.
///
/// A message has one element of L for each generator that is independent of those before it. Two
/// codes are equal when they have the same words.
///
/// ```
/// use essrank_metric::VectorCode;
/// use essrank_metric::field::BinaryField;
/// use essrank_metric::gabidulin::GabidulinCode;
///
/// let hidden = GabidulinCode::new(&BinaryField::of_degree(8)?, 6, 2)?;
/// let code = VectorCode::new(&hidden.generator_matrix().row_space().basis())?;
/// assert_eq!(code.conjugate_sums(), [2, 3, 4, 5, 6]);
/// assert_eq!(code.as_gabidulin().expect("it is one").points(), hidden.points());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct VectorCode<L: CyclicExtension> {
    space: Vectors<L>,
    span: Span<L>,
    least_distance: usize,
    gabidulin: Option<GabidulinCode<L>>,
}

impl<L: CyclicExtension> PartialEq for VectorCode<L> {
    fn eq(&self, other: &Self) -> bool {
        self.span == other.span
    }
}

impl<L: CyclicExtension> VectorCode<L> {
    fn of_span(span: Span<L>) -> Result<Self, MetricError> {
        let (words, gabidulin) = (span.words(), recognise(span.words()));
        let n = words.ambient_dimension();
        require(n > 0, || "a word must have at least one entry".to_owned())?;
        let least_distance = gabidulin.as_ref().map_or(1, GabidulinCode::distance);
        Ok(Self { space: Vectors::new(words.field(), n), span, least_distance, gabidulin })
    }

    /// The same code, whose construction proves this bound on its distance.
    fn of_distance(self, distance: usize) -> Self {
        Self { least_distance: self.least_distance.max(distance), ..self }
    }

    /// The span of the rows of a matrix, which may be dependent. It fails if there is no column.
    pub fn new(generators: &Matrix<L>) -> Result<Self, MetricError> {
        Self::of_span(Span::of_rows(generators))
    }

    /// The kernel of a matrix, on its reduced echelon basis. It fails if there is no column, and
    /// past the memory limit.
    pub fn with_checks(checks: &Matrix<L>) -> Result<Self, MetricError> {
        Self::of_span(Span::of_checks(checks)?)
    }

    /// The twisted Gabidulin code, which encodes m as Σ mᵢ·σⁱ(x) + η·m₀·σᵏ(x) at the points. It
    /// fails on dependent points, unless 1 ≤ k < n, and unless η is one element.
    pub fn twisted(
        field: &L,
        points: &[L::Limb],
        k: usize,
        eta: &[L::Limb],
    ) -> Result<Self, MetricError> {
        let untwisted = GabidulinCode::with_points(field, points, 0)?;
        untwisted.check_table_size()?;
        let n = untwisted.length();
        check_vector(field, eta, 1)?;
        if k == 0 || k >= n {
            return Err(MetricError::TwistedDimension { k, n });
        }
        let mut rows = moore_matrix(field, points, k + 1)?.limbs().to_vec();
        let last = rows.split_off(k * points.len());
        field.add_scaled(&mut rows[..points.len()], eta, &last);
        // Whatever η is, the code lies in the Gabidulin code of dimension k + 1.
        let distance = n - k + usize::from(is_mrd_twist(field, k, eta));
        Ok(Self::new(&Matrix::from_limbs(field, k, n, rows))?.of_distance(distance))
    }

    /// The extended Gabidulin code, which encodes m as Σ mᵢ·σⁱ(x) at points that may be dependent. It
    /// fails unless they span at least k dimensions, and past the memory limit.
    pub fn extended(field: &L, points: &[L::Limb], k: usize) -> Result<Self, MetricError> {
        let support = rank_over_base(field, points)?;
        require(k <= support, || {
            format!("k = {k} must be at most the dimension {support} that the points span")
        })?;
        check_memory("a basis of the code", field, &[k, field.count(points)])?;
        Ok(Self::new(&moore_matrix(field, points, k)?)?.of_distance(support - k + 1))
    }

    /// The low-rank parity-check code that a decoder is for. It fails past the memory limit.
    pub fn lrpc(decoder: &LrpcDecoder<L>) -> Result<Self, MetricError> {
        Ok(Self::with_checks(decoder.checks())?.of_distance(2))
    }

    /// The dual under the dot product. It fails past the memory limit.
    pub fn dual(&self) -> Result<Self, MetricError> {
        let (dual, k) = (Self::with_checks(self.span.generator())?, self.dimension());
        let is_mrd = k > 0 && self.least_distance + k > self.space.length();
        Ok(dual.of_distance(if is_mrd { k + 1 } else { 1 }))
    }

    /// The code of the words' m × n matrices, whose columns are coordinates in a basis of L. It
    /// fails unless that is a basis, and past the memory limit.
    pub fn expanded(&self, basis: &[L::Limb]) -> Result<MatrixCode<L::Base>, MetricError> {
        let (field, matrices) = (self.space.field(), RankCode::of(self)?);
        check_vector(field, basis, field.degree())?;
        let change = to_matrix(field, basis)?.inverse()?;
        let changed = |matrix: &Matrix<L::Base>| change.mul(matrix);
        let generators = matrices.basis()?.iter().map(changed).collect::<Result<Vec<_>, _>>()?;
        MatrixCode::new(field.base(), matrices.shape(), &generators)
    }

    /// The dimensions of C + σC + … + σⁱC, for i from 0 until they stop growing. They grow by one
    /// for a Gabidulin code, and by k for most others.
    pub fn conjugate_sums(&self) -> Vec<usize> {
        self.conjugate_sums_by(1)
    }

    /// The same for τ = σᵖᵒʷᵉʳ in place of σ.
    pub fn conjugate_sums_by(&self, power: isize) -> Vec<usize> {
        sums_of_conjugates(self.span.words().clone(), power)
    }

    /// The dimensions of C ∩ τC ∩ … ∩ τⁱC for τ = σᵖᵒʷᵉʳ, until they stop falling. It fails past the
    /// memory limit.
    pub fn conjugate_intersections(&self, power: isize) -> Result<Vec<usize>, MetricError> {
        // The dual of an intersection is the sum of the duals.
        let sums = sums_of_conjugates(self.span.checks()?.row_space(), power);
        Ok(sums.into_iter().map(|dimension| self.space.length() - dimension).collect())
    }

    /// The Gabidulin code with the same words, if there is one for any generator of the Galois
    /// group. Its field has that generator as σ, and its first point is 1.
    pub fn as_gabidulin(&self) -> Option<&GabidulinCode<L>> {
        self.gabidulin.as_ref()
    }
}

fn sums_of_conjugates<L: CyclicExtension>(mut sum: Subspace<L>, power: isize) -> Vec<usize> {
    let mut dimensions = Vec::new();
    while dimensions.last() != Some(&sum.dimension()) {
        dimensions.push(sum.dimension());
        let conjugate = conjugated(&sum.basis(), power);
        sum = sum.extended(&conjugate).expect("the sizes agree");
    }
    dimensions
}

impl<L: CyclicExtension> Code<L, L::Base> for VectorCode<L> {
    fn ambient(&self) -> &dyn AmbientSpace<L, L::Base> {
        &self.space
    }

    fn dimension(&self) -> usize {
        self.span.words().dimension()
    }

    fn encode(&self, message: &[L::Limb]) -> Result<Vec<L::Limb>, Fault> {
        Ok(self.span.encode(message)?)
    }

    fn unencode(&self, word: &[L::Limb]) -> Result<Option<Vec<L::Limb>>, Fault> {
        Ok(self.span.message(word)?)
    }

    fn generator_matrix(&self) -> Result<Matrix<L>, Fault> {
        Ok(self.span.generator().clone())
    }

    fn parity_check_matrix(&self) -> Result<Matrix<L>, Fault> {
        Ok(self.span.checks()?.into_owned())
    }

    fn syndrome(&self, word: &[L::Limb]) -> Result<Vec<L::Limb>, Fault> {
        Ok(self.span.syndrome(word)?)
    }

    fn least_distance(&self) -> usize {
        self.least_distance
    }

    /// The last row of the echelon basis starts with k − 1 zeros.
    fn singleton_message(&self) -> Option<Vec<L::Limb>> {
        let field = self.space.field();
        let is_short = self.space.length() <= field.degree();
        let zeros = field.zeros(self.dimension().checked_sub(1).filter(|_| is_short)?);
        let last = self.span.words().with_coordinates(&[&zeros[..], &field.one()].concat());
        self.span.message(&last).ok()?
    }
}
