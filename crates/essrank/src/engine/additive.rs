use std::sync::Arc;

use essrank_coding::Code;
use essrank_field::{DynField, EndToEnd, Fp32};
use essrank_linalg::Matrix;
use essrank_metric::{AdditiveCode, MetricError, RankCode};
use essrank_notation::Syntax;

use super::any_code::TypedCode;
use super::half_distance::{self, OwnDecoder};
use super::interface::{Engine, Mapped};
use super::transform;
use super::unfolded::{Unfolded, Unfolding, unfolded};
use crate::data::{Data, entries};
use crate::decoding::DecodeFn;
use crate::error::{Error, Result};
use crate::vector::rows_of;
use crate::{DecodeSettings, Side, Space, Transform, Vector};

/// Matrices over GF(pᵉ) that are a space over GF(p). Both fields store a word as its coordinates.
pub(crate) struct AdditiveEngine {
    name: String,
    prime_name: String,
    prime: Syntax<Fp32>,
    syntax: Syntax<DynField>,
    code: AdditiveCode<DynField>,
    decoder: OwnDecoder<DynField>,
    words: Space,
    messages: Space,
}

impl AdditiveEngine {
    pub fn shared(
        field: &str,
        syntax: Syntax<DynField>,
        code: AdditiveCode<DynField>,
        decoder: OwnDecoder<DynField>,
    ) -> Result<Arc<dyn Engine>> {
        let (prime, (rows, cols)) = (Syntax::new(*code.field(), "")?, code.shape());
        let prime_name = format!("GF({})", code.field().p());
        let words =
            Space::of_matrices(field, &syntax, (rows / code.degree(), cols / code.degree()));
        let messages = Space::of_tuples(&prime_name, &prime, code.dimension());
        Ok(Arc::new(Self {
            name: field.to_owned(),
            prime_name,
            prime,
            syntax,
            code,
            decoder,
            words,
            messages,
        }))
    }
}

impl TypedCode for AdditiveEngine {
    type Field = Fp32;

    fn code(&self) -> &dyn Code<Fp32> {
        &self.code
    }

    fn entries(&self) -> (&str, &Syntax<Fp32>) {
        (&self.prime_name, &self.prime)
    }
}

impl Engine for AdditiveEngine {
    fn words(&self) -> &Space {
        &self.words
    }

    fn messages(&self) -> &Space {
        &self.messages
    }

    fn scalars_per_entry(&self) -> usize {
        self.code.degree()
    }

    fn decoder(self: Arc<Self>, settings: &DecodeSettings) -> Result<DecodeFn> {
        half_distance::decoder(self.clone(), self.decoder.clone(), settings)
    }

    fn has_decoder(&self) -> bool {
        self.decoder.is_some()
    }

    fn dual_generators(&self) -> Result<Vec<Vector>> {
        let word = |matrix: Matrix<DynField>| self.words.vector(Arc::new(matrix.words().to_vec()));
        Ok(self.code.dual_generators()?.into_iter().map(word).collect())
    }

    fn transformed(&self, words: &[Data], transform: &Transform) -> Mapped {
        let shape = (self.words.shape()[0], self.words.shape()[1]);
        transform::of_matrices(&self.syntax, shape, words, transform)
    }

    fn unfolded(self: Arc<Self>, least_distance: usize) -> Arc<dyn Unfolded> {
        unfolded(&self.prime_name.clone(), self.prime.clone(), self, least_distance)
    }
}

impl RankCode<Fp32> for AdditiveEngine {
    fn base_field(&self) -> &Fp32 {
        self.prime.field()
    }

    fn shape(&self) -> (usize, usize) {
        self.code.shape()
    }

    fn base_dimension(&self) -> usize {
        self.code.dimension()
    }

    fn basis(&self) -> std::result::Result<Vec<Matrix<Fp32>>, MetricError> {
        self.code.basis()
    }
}

impl Unfolding<Fp32> for AdditiveEngine {
    fn matrix_of(&self, word: &Data) -> Result<Matrix<Fp32>> {
        Ok(self.code.expanded(entries(word))?)
    }

    fn word_of(&self, matrix: &Matrix<Fp32>) -> Result<Data> {
        let word: Vec<u32> = matrix.iter_rows().step_by(self.code.degree()).end_to_end();
        if self.code.expanded(&word)? != *matrix {
            return Err(Error::bad_input(
                "the blocks of this matrix do not multiply by elements of the field",
            ));
        }
        Ok(Arc::new(word))
    }

    /// A row over GF(p) is the coordinates of one over the field of the entries.
    fn support(&self, matrix: &Matrix<Fp32>, side: Side) -> Option<Vec<Vector>> {
        let step = if side == Side::Left { self.code.degree() } else { 1 };
        let (rows, cols) = (matrix.rows() / step, matrix.cols() / self.code.degree());
        let words = matrix.iter_rows().step_by(step).end_to_end();
        let matrix = Matrix::from_words(self.syntax.field(), rows, cols, words);
        let rows = if side == Side::Left { matrix.transpose() } else { matrix };
        Some(rows_of(&self.name, &self.syntax, rows, true))
    }

    fn rank_unit(&self) -> usize {
        self.code.degree()
    }
}
