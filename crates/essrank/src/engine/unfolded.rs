//! Any code as a space of matrices over its base field, with that field's type erased.
//!
//! To *unfold* a word is to write it as the matrix whose rank is its weight. Distances, weights and
//! invariants are computed on those matrices, whatever the family. Each engine says how its words
//! unfold, as an [`Unfolding`]. [`unfolded`] makes that an [`Unfolded`], which untyped code can call.

use std::sync::Arc;

use essrank_field::{EndToEnd, Shape};
use essrank_isometry::{Ambient, Subject};
use essrank_linalg::Matrix;
use essrank_metric::{
    self as metric, Census, Counts, Method, MetricError, Nearest, RankCode, SearchSettings,
};
use essrank_notation::{Notation, Syntax};

use crate::data::{Data, entries};
use crate::error::{Error, Result};
use crate::maps::{AnySubject, erased};
use crate::vector::rows_of;
use crate::{Side, Space, Vector};

/// From a word to the message of its nearest codeword, and the rank of the error.
type NearestFn = Box<dyn Fn(&Data) -> Result<(Data, usize)> + Send + Sync>;

/// What is proved of the distance, with the witness as a message.
pub(crate) struct Bounds {
    pub least: usize,
    pub most: usize,
    pub message: Option<Data>,
    /// Whether the code meets the Singleton bound, if `most` is its distance.
    pub is_mrd: bool,
    pub method: Method,
    pub obstacle: Option<Error>,
}

/// The jobs on a code's matrices. A `basis` is one of the extension: each entry of a vector becomes
/// the column of its coordinates in that basis.
pub(crate) trait Unfolded: Send + Sync {
    /// The name of the field of the matrices.
    fn field(&self) -> &str;
    fn matrices(&self) -> &Space;
    fn least_distance(&self) -> usize;
    fn matrix_of(&self, word: &Data, basis: Option<&[String]>) -> Result<Data>;
    fn word_of(&self, matrix: &Data, basis: Option<&[String]>) -> Result<Data>;
    fn generators(&self, basis: Option<&[String]>) -> Result<Vec<Vector>>;
    /// The column space or the row space of a matrix.
    fn support(&self, matrix: &Data, side: Side) -> Vec<Vector>;
    fn code_support(&self) -> Result<Vec<Vector>>;
    fn generalised_weights(&self) -> Result<Vec<usize>>;
    fn idealiser(&self, side: Side) -> Result<Vec<Vector>>;
    /// A census counts one word on each line. With `has_base_lines` those are lines over the base
    /// field, even where the code is linear over a larger one.
    fn census(&self, methods: &[Method], has_base_lines: bool) -> Result<Census>;
    /// The code as isometries see it. A code of forms needs its generators.
    fn subject(&self, forms: Option<(Ambient, &[Data])>) -> Result<Box<dyn AnySubject>>;
    fn witness(&self, census: &Census, counts: &Counts) -> Result<Option<Data>>;
    fn distance(&self, settings: &SearchSettings) -> Result<Option<Bounds>>;
    fn nearest(self: Arc<Self>, settings: &SearchSettings) -> Result<NearestFn>;
    fn useful_parts(
        &self,
        settings: &SearchSettings,
        rank: usize,
        is_decoding: bool,
    ) -> Result<u64>;
}

/// The passage between an engine's words and their matrices.
pub(super) trait Unfolding<F: Notation>: RankCode<F> + Send {
    fn matrix_of(&self, word: &Data) -> Result<Matrix<F>>;
    fn word_of(&self, matrix: &Matrix<F>) -> Result<Data>;

    /// The rank of a word's matrix is this times the word's own.
    fn rank_unit(&self) -> usize {
        1
    }

    /// The column space or the row space of a matrix, if ranks are over a larger field than F.
    fn support(&self, _matrix: &Matrix<F>, _side: Side) -> Option<Vec<Vector>> {
        None
    }

    /// The message with these coefficients in the basis over F.
    fn message_with(&self, coefficients: Vec<F::Word>) -> Data {
        Arc::new(coefficients)
    }

    /// The message of a word that meets the Singleton bound, if one is known without a search.
    fn singleton(&self) -> Option<Data> {
        None
    }

    /// The matrix whose columns are the coordinates of some elements of the extension.
    fn coordinates(&self, _elements: &[String]) -> Result<Matrix<F>> {
        Err(Error::bad_input("only the words of a code of vectors have matrices in other bases"))
    }
}

pub(super) fn unfolded<F: Notation>(
    field: &str,
    syntax: Syntax<F>,
    code: Arc<dyn Unfolding<F>>,
    least_distance: usize,
) -> Arc<dyn Unfolded> {
    let matrices = Space::of_matrices(field, &syntax, code.shape());
    let code = Known {
        linearity: code.linearity(),
        least_distance: least_distance * code.rank_unit(),
        code,
    };
    Arc::new(TypedMatrices { field: field.to_owned(), syntax, matrices, known: code })
}

/// A code, with the facts that shorten a search: the degree of the field that it is linear over, and
/// the distance that its family proves.
#[derive(Clone)]
struct Known<F: Notation> {
    code: Arc<dyn Unfolding<F>>,
    linearity: usize,
    least_distance: usize,
}

type Basis<F> = std::result::Result<Vec<Matrix<F>>, MetricError>;

impl<F: Notation> RankCode<F> for Known<F> {
    fn base_field(&self) -> &F {
        self.code.base_field()
    }

    fn shape(&self) -> (usize, usize) {
        self.code.shape()
    }

    fn base_dimension(&self) -> usize {
        self.code.base_dimension()
    }

    fn basis(&self) -> Basis<F> {
        self.code.basis()
    }

    fn linearity(&self) -> usize {
        self.linearity
    }

    fn modulus(&self) -> Option<Vec<F::Word>> {
        self.code.modulus()
    }

    fn sigma(&self) -> Option<Vec<F::Word>> {
        self.code.sigma()
    }

    fn form_degree(&self) -> Option<usize> {
        self.code.form_degree()
    }

    fn least_distance(&self) -> usize {
        self.least_distance
    }

    fn singleton_message(&self) -> Option<Vec<F::Word>> {
        self.code.singleton_message()
    }

    fn dual_basis(&self) -> Basis<F> {
        self.code.dual_basis()
    }
}

struct TypedMatrices<F: Notation> {
    field: String,
    syntax: Syntax<F>,
    matrices: Space,
    known: Known<F>,
}

impl<F: Notation> TypedMatrices<F> {
    fn matrix(&self, entries: Vec<F::Word>) -> Matrix<F> {
        let (rows, cols) = self.known.shape();
        Matrix::from_words(self.syntax.field(), rows, cols, entries)
    }

    fn unit(&self) -> usize {
        self.known.code.rank_unit()
    }

    fn support_of(&self, matrix: Matrix<F>, side: Side) -> Vec<Vector> {
        self.known.code.support(&matrix, side).unwrap_or_else(|| {
            let rows = if side == Side::Left { matrix.transpose() } else { matrix };
            rows_of(&self.field, &self.syntax, rows, true)
        })
    }

    /// Settings whose ranks are those of matrices, and not of words.
    fn on_matrices(&self, settings: &SearchSettings) -> SearchSettings {
        let mut settings = settings.clone();
        settings.max_rank = settings.max_rank.map(|rank| rank.saturating_mul(self.unit()));
        settings
    }

    /// An error whose ranks are those of words, and not of their matrices.
    fn in_units(&self, mut error: MetricError) -> MetricError {
        let unit = self.unit();
        match &mut error {
            MetricError::NotFound(rank) | MetricError::Tie(rank) => *rank /= unit,
            MetricError::OverBudget { rank, .. } | MetricError::Undecided { rank, .. } => {
                *rank = rank.div_ceil(unit);
            }
            MetricError::NotFoundInReach { searched, cause } => {
                *searched /= unit;
                **cause = self.in_units((**cause).clone());
            }
            _ => {}
        }
        error
    }

    /// The matrices that take coordinates out of a basis, and into it.
    fn changes(&self, basis: Option<&[String]>) -> Result<[Option<Matrix<F>>; 2]> {
        let Some(basis) = basis else { return Ok([None, None]) };
        let out_of = self.known.code.coordinates(basis).map_err(|error| error.about("basis"))?;
        let into = out_of.inverse().map_err(|error| Error::from(error).about("basis"))?;
        Ok([Some(out_of), Some(into)])
    }

    /// An interleaved word has several blocks of rows, and each changes alike.
    fn changed(&self, entries: &[F::Word], change: &Option<Matrix<F>>) -> Vec<F::Word> {
        let Some(change) = change else { return entries.to_vec() };
        let field = self.syntax.field();
        let shape = Shape::new(change.rows(), change.cols(), self.known.shape().1);
        let blocks = entries.chunks_exact(shape.rows * shape.cols * field.width());
        blocks.map(|block| field.mat_mul(shape, change.words(), block)).end_to_end()
    }
}

impl<F: Notation> Unfolded for TypedMatrices<F> {
    fn field(&self) -> &str {
        &self.field
    }

    fn matrices(&self) -> &Space {
        &self.matrices
    }

    fn least_distance(&self) -> usize {
        self.known.least_distance / self.unit()
    }

    fn matrix_of(&self, word: &Data, basis: Option<&[String]>) -> Result<Data> {
        let [_, into] = self.changes(basis)?;
        Ok(Arc::new(self.changed(self.known.code.matrix_of(word)?.words(), &into)))
    }

    fn word_of(&self, matrix: &Data, basis: Option<&[String]>) -> Result<Data> {
        let [out_of, _] = self.changes(basis)?;
        self.known.code.word_of(&self.matrix(self.changed(entries(matrix), &out_of)))
    }

    fn generators(&self, basis: Option<&[String]>) -> Result<Vec<Vector>> {
        let [_, into] = self.changes(basis)?;
        let vector = |matrix: &Matrix<F>| {
            self.matrices.vector(Arc::new(self.changed(matrix.words(), &into)))
        };
        Ok(self.known.basis()?.iter().map(vector).collect())
    }

    fn support(&self, matrix: &Data, side: Side) -> Vec<Vector> {
        self.support_of(self.matrix(entries(matrix).to_vec()), side)
    }

    fn code_support(&self) -> Result<Vec<Vector>> {
        Ok(self.support_of(metric::code_support(&self.known)?.basis(), Side::Right))
    }

    fn generalised_weights(&self) -> Result<Vec<usize>> {
        Ok(metric::generalised_weights(&self.known)?
            .iter()
            .map(|weight| weight / self.unit())
            .collect())
    }

    fn idealiser(&self, side: Side) -> Result<Vec<Vector>> {
        let (rows, cols) = self.known.shape();
        let (basis, size) = match side {
            Side::Left => (metric::left_idealiser(&self.known)?, rows),
            Side::Right => (metric::right_idealiser(&self.known)?, cols),
        };
        let space = Space::of_matrices(&self.field, &self.syntax, (size, size));
        Ok(basis.iter().map(|matrix| space.vector(Arc::new(matrix.words().to_vec()))).collect())
    }

    fn census(&self, methods: &[Method], has_base_lines: bool) -> Result<Census> {
        let linearity = if has_base_lines { 1 } else { self.known.linearity };
        Ok(Census::new(&Known { linearity, ..self.known.clone() }, methods)?)
    }

    fn subject(&self, forms: Option<(Ambient, &[Data])>) -> Result<Box<dyn AnySubject>> {
        let subject = match forms {
            None => Subject::matrices(&self.known)?,
            Some((ambient, generators)) => {
                let words = generators.iter().map(entries).end_to_end();
                Subject::spanned(self.syntax.field(), ambient, words)?
            }
        };
        Ok(erased(&self.field, &self.syntax, subject))
    }

    fn witness(&self, census: &Census, counts: &Counts) -> Result<Option<Data>> {
        Ok(census.witness(&self.known, counts)?.map(|found| self.known.code.message_with(found)))
    }

    fn distance(&self, settings: &SearchSettings) -> Result<Option<Bounds>> {
        // The coordinates of a long message over the base field are many times its size.
        let ((rows, cols), rank) = (self.known.shape(), self.known.least_distance);
        let is_mrd =
            (1..=cols).contains(&rank) && self.known.base_dimension() == rows * (cols + 1 - rank);
        if let message @ Some(_) = is_mrd.then(|| self.known.code.singleton()).flatten() {
            let method = Method::Formula;
            return Ok(Some(Bounds {
                least: rank,
                most: rank,
                message,
                is_mrd,
                method,
                obstacle: None,
            }));
        }
        let Some(found) = metric::distance_bounds(&self.known, &self.on_matrices(settings))? else {
            return Ok(None);
        };
        let (least, most) = (found.least.div_ceil(self.unit()), found.most / self.unit());
        let singleton_bound = rows.max(cols) * (rows.min(cols) / self.unit() + 1 - most);
        let obstacle =
            found.obstacle.filter(|_| least < most || found.message.is_none()).map(|cause| {
                MetricError::DistanceOutOfReach {
                    cause: Box::new(self.in_units(cause)),
                    least,
                    most,
                }
                .into()
            });
        Ok(Some(Bounds {
            least,
            most,
            message: found.message.map(|message| self.known.code.message_with(message)),
            is_mrd: self.known.base_dimension() == singleton_bound,
            method: found.method,
            obstacle,
        }))
    }

    fn useful_parts(
        &self,
        settings: &SearchSettings,
        rank: usize,
        is_decoding: bool,
    ) -> Result<u64> {
        let parts = metric::useful_parts(&self.known, settings, rank * self.unit(), is_decoding);
        Ok(parts.map_err(|error| self.in_units(error))?)
    }

    fn nearest(self: Arc<Self>, settings: &SearchSettings) -> Result<NearestFn> {
        let nearest = Nearest::with_settings(&self.known, &self.on_matrices(settings));
        let nearest = nearest.map_err(|error| match self.in_units(error) {
            error
            @ (MetricError::OverBudget { rank, .. } | MetricError::Undecided { rank, .. }) => {
                let reach =
                    format!("the nearest codeword is in reach with a maximum rank of {}", rank - 1);
                Error::from(error).about(&reach)
            }
            error => error.into(),
        })?;
        Ok(Box::new(move |word| {
            let found = nearest.decode(&self.known.code.matrix_of(word)?);
            let (message, rank) = found.map_err(|error| self.in_units(error))?;
            Ok((self.known.code.message_with(message), rank / self.unit()))
        }))
    }
}
