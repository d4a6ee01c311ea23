//! Codes of matrices that are given by a list of generators or of checks.

use essrank_field::{EndToEnd, Field, Fp32};
use essrank_linalg::{LinalgError, Matrix};
use essrank_model::{
    AdditiveMatrices, AmbientSpace, Code, Design, Fault, Matrices, Span, check_memory,
};

use crate::error::{MetricError, Result};
use crate::matrices::flattened;

/// Up to this dimension, a search finds the word on the first columns in no time.
const SEARCHED_AT_ONCE: usize = 500;

/// Any linear code in an ambient space `A`.
///
/// A message has one coefficient for each generator that is independent of those before it. Two
/// codes are equal when they have the same words.
///
/// ```
/// use essrank_metric::field::Fp32;
/// use essrank_metric::linalg::Matrix;
/// use essrank_metric::model::{Matrices, SumRank};
/// use essrank_metric::{ListedCode, weight_distribution};
///
/// // The tetracode, in Hamming's metric.
/// let f = Fp32::new(3)?;
/// let space = SumRank::new(Matrices::new(&f, (1, 4))?, &[1; 4])?;
/// let code = ListedCode::of_rows(space, &Matrix::from_integers(&f, &[[1, 0, 1, 1], [0, 1, 1, 2]]))?;
/// assert_eq!(weight_distribution(&code)?, [1u8, 0, 0, 8, 0].map(Into::into));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ListedCode<F: Field, A> {
    space: A,
    span: Span<F>,
    least_distance: usize,
    design: Option<Design>,
}

/// Any linear space of matrices, as a code. A word is a matrix's entries, row by row.
///
/// ```
/// use essrank_metric::field::Fp32;
/// use essrank_metric::linalg::Matrix;
/// use essrank_metric::{MatrixCode, distance};
///
/// // The matrices of GF(9), which are all invertible.
/// let f = Fp32::new(3)?;
/// let generators = [[[1, 0], [0, 1]], [[0, -1], [1, 0]]].map(|m| Matrix::from_integers(&f, &m));
/// let code = MatrixCode::new(&f, (2, 2), &generators)?;
/// assert_eq!(distance(&code.dual()?)?.map(|lightest| lightest.rank), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type MatrixCode<F> = ListedCode<F, Matrices<F>>;

/// The span over GF(p) of some matrices over E = GF(pᵉ), such as a code of Hermitian matrices.
///
/// ```
/// use essrank_metric::field::{Extension, Fp32};
/// use essrank_metric::{AdditiveCode, distance};
///
/// let gf4 = Extension::of_degree(Fp32::new(2)?, 2)?;
/// let code = AdditiveCode::hermitian(&Extension::of_degree(gf4, 3)?, 3, 2)?;
/// assert_eq!(distance(&code)?.map(|lightest| lightest.rank), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type AdditiveCode<E> = ListedCode<Fp32, AdditiveMatrices<E>>;

impl<F: Field, A: PartialEq> PartialEq for ListedCode<F, A> {
    fn eq(&self, other: &Self) -> bool {
        self.space == other.space && self.span == other.span
    }
}

/// The matrices, each on one row, if they all have this field and shape.
fn entries<F: Field>(space: &Matrices<F>, matrices: &[Matrix<F>]) -> Result<Matrix<F>> {
    check_memory("a basis of the code", space.field(), &[space.length(), matrices.len()])?;
    for (index, matrix) in matrices.iter().enumerate() {
        let (found, expected) = ((matrix.rows(), matrix.cols()), space.shape());
        if matrix.field() != space.field() {
            return Err(LinalgError::DifferentFields.into());
        }
        if found != expected {
            return Err(MetricError::Shape { index, found, expected });
        }
    }
    Ok(flattened(space.field(), space.length(), matrices))
}

impl<F: Field> MatrixCode<F> {
    /// The span of some matrices, which may be dependent. It fails on one of another field or shape.
    pub fn new(field: &F, shape: (usize, usize), generators: &[Matrix<F>]) -> Result<Self> {
        let space = Matrices::new(field, shape)?;
        let span = Span::of_rows(&entries(&space, generators)?);
        Ok(Self::of_span(space, span))
    }

    /// The matrices M with Tr(M·Nᵀ) = 0 for each check N, on their reduced echelon basis. It fails
    /// where [`new`](Self::new) does, and past the memory limit.
    pub fn with_checks(field: &F, shape: (usize, usize), checks: &[Matrix<F>]) -> Result<Self> {
        let space = Matrices::new(field, shape)?;
        let span = Span::of_checks(&entries(&space, checks)?)?;
        Ok(Self::of_span(space, span))
    }

    /// The dual under Tr(M·Nᵀ). It fails past the memory limit.
    pub fn dual(&self) -> Result<Self> {
        let span = Span::of_checks(self.span.generator())?;
        Ok(Self::of_span(self.space.clone(), span))
    }
}

impl<E: Field<Limb = u32>> AdditiveCode<E> {
    /// The span of some matrices, which may be dependent. It fails on one of another field or shape,
    /// and where [`AdditiveMatrices::new`] does.
    pub fn new(field: &E, shape: (usize, usize), generators: &[Matrix<E>]) -> Result<Self> {
        let space = AdditiveMatrices::new(field, shape)?;
        let coordinates = entries(space.over_entries(), generators)?.limbs().to_vec();
        let rows = Matrix::from_limbs(space.field(), generators.len(), space.length(), coordinates);
        Ok(Self::of_span(space, Span::of_rows(&rows)))
    }

    /// The words of a square code whose last row is zero, without that row and the last column.
    pub(crate) fn without_last_row_and_column(&self) -> Result<Self> {
        let (generator, matrices) = (self.span.generator(), self.space.over_entries());
        let size = matrices.shape().0;
        let len = generator.cols() / size;
        let last_rows = generator.iter_rows().map(|word| &word[word.len() - len..]).end_to_end();
        let last_rows = Matrix::from_limbs(generator.field(), generator.rows(), len, last_rows);
        let words = last_rows.transpose().kernel().basis().mul(generator)?;
        let corner = |word| Ok(matrices.matrix(word)?.corner(size - 1, size - 1));
        let corners = words.iter_rows().map(corner).collect::<Result<Vec<_>>>()?;
        Self::new(matrices.field(), (size - 1, size - 1), &corners)
    }
}

impl<F: Field, A> ListedCode<F, A> {
    /// A code of which nothing more is known.
    fn of_span(space: A, span: Span<F>) -> Self {
        Self { space, span, least_distance: 1, design: None }
    }

    /// The span of the rows of a matrix, which may be dependent. It fails unless they are words.
    pub fn of_rows<B: Field>(space: A, generators: &Matrix<F>) -> Result<Self>
    where
        A: AmbientSpace<F, B>,
    {
        Matrix::zeros(space.field(), 0, space.length()).stack(generators)?;
        Ok(Self::of_span(space, Span::of_rows(generators)))
    }

    /// The kernel of a matrix. It fails unless the rows are words, and past the memory limit.
    pub fn of_checks<B: Field>(space: A, checks: &Matrix<F>) -> Result<Self>
    where
        A: AmbientSpace<F, B>,
    {
        Matrix::zeros(space.field(), 0, space.length()).stack(checks)?;
        Ok(Self::of_span(space, Span::of_checks(checks)?))
    }

    /// The same code, which was constructed among the n × n matrices of a kind, for a distance.
    pub(crate) fn of_kind(self, kind: Design, n: usize, least_distance: usize) -> Self {
        Self { least_distance, design: kind.for_code(n, least_distance), ..self }
    }
}

impl<F: Field, B: Field, A: AmbientSpace<F, B>> Code<F, B> for ListedCode<F, A> {
    fn ambient(&self) -> &dyn AmbientSpace<F, B> {
        &self.space
    }

    fn dimension(&self) -> usize {
        self.span.words().dimension()
    }

    fn encode(&self, message: &[F::Limb]) -> Result<Vec<F::Limb>, Fault> {
        Ok(self.span.encode(message)?)
    }

    fn unencode(&self, word: &[F::Limb]) -> Result<Option<Vec<F::Limb>>, Fault> {
        Ok(self.span.message(word)?)
    }

    fn generator_matrix(&self) -> Result<Matrix<F>, Fault> {
        Ok(self.span.generator().clone())
    }

    fn parity_check_matrix(&self) -> Result<Matrix<F>, Fault> {
        Ok(self.span.checks()?.into_owned())
    }

    fn syndrome(&self, word: &[F::Limb]) -> Result<Vec<F::Limb>, Fault> {
        Ok(self.span.syndrome(word)?)
    }

    fn least_distance(&self) -> usize {
        self.least_distance
    }

    fn design(&self) -> Option<Design> {
        self.design
    }

    /// The last word of the echelon basis starts with k − 1 zeros, and so is often light enough.
    fn singleton_message(&self) -> Option<Vec<F::Limb>> {
        let (field, k) = (self.space.field(), self.dimension());
        if k <= SEARCHED_AT_ONCE {
            return None;
        }
        let last = [&field.zeros(k - 1)[..], &field.one()].concat();
        let word = self.span.words().with_coordinates(&last);
        let degree = self.space.matrix_shape()?.extension.map_or(1, |large| large.degree);
        let is_light = k * degree <= self.space.singleton_bound(self.space.weight(&word).ok()?)?;
        self.span.message(&word).ok()?.filter(|_| is_light)
    }
}
