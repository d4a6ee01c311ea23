use std::sync::Arc;

use essrank_coding::Code;
use essrank_linalg::Matrix;
use essrank_metric::{Linearisation, MatrixCode, MetricError, RankCode, linearise};
use essrank_notation::{Notation, Syntax};

use super::any_code::TypedCode;
use super::half_distance::{self, OwnDecoder};
use super::interface::{Engine, Linearised, Mapped};
use super::transform;
use super::unfolded::{Unfolded, Unfolding, unfolded};
use crate::data::{Data, entries};
use crate::decoding::DecodeFn;
use crate::error::Result;
use crate::{DecodeSettings, Space, Transform};

/// Any space of matrices.
pub(crate) struct MatrixEngine<F: Notation> {
    field: String,
    syntax: Syntax<F>,
    code: Arc<MatrixCode<F>>,
    decoder: OwnDecoder<F>,
    words: Space,
    messages: Space,
}

impl<F: Notation> MatrixEngine<F> {
    pub fn shared(
        field: &str,
        syntax: Syntax<F>,
        code: Arc<MatrixCode<F>>,
        decoder: OwnDecoder<F>,
    ) -> Arc<dyn Engine> {
        let words = Space::of_matrices(field, &syntax, code.shape());
        let messages = Space::of_tuples(field, &syntax, MatrixCode::dimension(&code));
        Arc::new(Self { field: field.to_owned(), syntax, code, decoder, words, messages })
    }
}

impl<F: Notation> TypedCode for MatrixEngine<F> {
    type Field = F;

    fn code(&self) -> &dyn Code<F> {
        &*self.code
    }

    fn entries(&self) -> (&str, &Syntax<F>) {
        (&self.field, &self.syntax)
    }
}

impl<F: Notation> Engine for MatrixEngine<F> {
    fn words(&self) -> &Space {
        &self.words
    }

    fn messages(&self) -> &Space {
        &self.messages
    }

    fn decoder(self: Arc<Self>, settings: &DecodeSettings) -> Result<DecodeFn> {
        half_distance::decoder(self.clone(), self.decoder.clone(), settings)
    }

    fn has_decoder(&self) -> bool {
        self.decoder.is_some()
    }

    fn transformed(&self, words: &[Data], transform: &Transform) -> Mapped {
        transform::of_matrices(&self.syntax, self.code.shape(), words, transform)
    }

    fn linearised(&self) -> Result<Option<Linearised>> {
        let text = |polynomial: &[F::Word]| self.syntax.print_univariate(polynomial, "t");
        Ok(linearise(&*self.code)?.map(|Linearisation { modulus, change, .. }| {
            let is_plain = change == Matrix::identity(change.field(), change.rows());
            let basis = (!is_plain).then(|| change.transpose().iter_rows().map(text).collect());
            Linearised { modulus: text(&modulus), basis }
        }))
    }

    fn unfolded(self: Arc<Self>, least_distance: usize) -> Arc<dyn Unfolded> {
        unfolded(&self.field.clone(), self.syntax.clone(), self, least_distance)
    }
}

impl<F: Notation> RankCode<F> for MatrixEngine<F> {
    fn base_field(&self) -> &F {
        self.syntax.field()
    }

    fn shape(&self) -> (usize, usize) {
        self.code.shape()
    }

    fn base_dimension(&self) -> usize {
        self.code.dimension()
    }

    fn basis(&self) -> std::result::Result<Vec<Matrix<F>>, MetricError> {
        self.code.basis()
    }

    fn singleton_message(&self) -> Option<Vec<F::Word>> {
        self.code.singleton_message()
    }
}

impl<F: Notation> Unfolding<F> for MatrixEngine<F> {
    fn matrix_of(&self, word: &Data) -> Result<Matrix<F>> {
        let (rows, cols) = self.code.shape();
        Ok(Matrix::from_words(self.syntax.field(), rows, cols, entries(word).to_vec()))
    }

    fn word_of(&self, matrix: &Matrix<F>) -> Result<Data> {
        Ok(Arc::new(matrix.words().to_vec()))
    }
}
