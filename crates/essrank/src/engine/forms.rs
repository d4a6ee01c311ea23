use std::sync::Arc;

use essrank_codes::{DecodeOptions, Enumeration, ErrorShape, FormCode, LinearCode};
use essrank_field::Rng;
use essrank_linalg::{Matrix, Subspace};
use essrank_notation::{Limits, Notation, Syntax, WordSyntax};
use essrank_poly::{Form, Monomials};

use super::{Counter, DecodeFn, Engine, TypedCounter, rows_of, setting};
use crate::error::{Error, Result};
use crate::layout::{Data, words};
use crate::{DecodeSettings, Decoded, MatrixKind, Space, Vector};

/// Any code of forms.
pub(crate) struct FormEngine<F: Notation> {
    field: String,
    syntax: Syntax<F>,
    code: Box<dyn FormCode<F>>,
    words: Space,
    messages: Space,
    linear_forms: Space,
    linear_monomials: Monomials,
}

impl<F: Notation> FormEngine<F> {
    pub fn shared(field: &str, syntax: Syntax<F>, code: Box<dyn FormCode<F>>) -> Arc<dyn Engine> {
        let linear_monomials = Monomials::new(code.space().variables(), 1)
            .expect("it is smaller than the code's space");
        Arc::new(Self {
            words: Space::of_forms(field, &syntax, code.space().monomials()),
            messages: Space::of_tuples(field, &syntax, code.dimension()),
            linear_forms: Space::of_forms(field, &syntax, &linear_monomials),
            field: field.to_owned(),
            code,
            syntax,
            linear_monomials,
        })
    }

    fn form(&self, word: &Data) -> Result<Form<F>> {
        Ok(self.code.space().form(words(word).to_vec())?)
    }

    fn span(
        &self,
        forms: &[String],
        settings: &DecodeSettings,
        notes: &mut Vec<String>,
    ) -> Result<Subspace<F>> {
        let n = self.linear_monomials.variables();
        let syntax = self.syntax.clone().with_elements(settings.elements)?;
        let linear = WordSyntax::new(syntax, self.linear_monomials.clone());
        let mut rows = Vec::new();
        for text in forms {
            let read = linear.read_noted(text, settings.variables.as_ref(), Limits::default());
            rows.extend(setting("erasures", read, notes)?);
        }
        Ok(Matrix::new(self.syntax.field(), forms.len(), n, rows)?.row_space())
    }
}

impl<F: Notation> Engine for FormEngine<F> {
    fn words(&self) -> &Space {
        &self.words
    }

    fn messages(&self) -> &Space {
        &self.messages
    }

    fn random_message(&self, rng: &mut dyn Rng) -> Data {
        Arc::new(self.syntax.field().random(rng, self.code.dimension()))
    }

    fn encode(&self, message: &Data) -> Result<Data> {
        Ok(Arc::new(self.code.encode(words(message))?.into_coefficients()))
    }

    fn message(&self, codeword: &Data) -> Result<Data> {
        Ok(Arc::new(self.code.message(&self.form(codeword)?)?))
    }

    fn contains(&self, word: &Data) -> Result<bool> {
        Ok(self.code.contains(&self.form(word)?)?)
    }

    fn weight(&self, word: &Data) -> Result<usize> {
        Ok(self.form(word)?.essential_rank())
    }

    fn corrupt(
        &self,
        word: &Data,
        rank: usize,
        shape: ErrorShape,
        rng: &mut dyn Rng,
    ) -> Result<Data> {
        let mut sum = self.code.space().random_error(rank, shape, rng)?.into_coefficients();
        self.syntax.field().add_assign(&mut sum, words(word));
        Ok(Arc::new(sum))
    }

    fn decoder(
        self: Arc<Self>,
        settings: &DecodeSettings,
        notes: &mut Vec<String>,
    ) -> Result<DecodeFn> {
        if !settings.row_erasures.is_empty() || !settings.column_erasures.is_empty() {
            return Err(Error::bad_input(
                "row and column erasures are for Gabidulin codes; this code takes linear forms as erasures",
            ));
        }
        let mut options = DecodeOptions::default();
        (options.decoder, options.max_rank) = (settings.decoder, settings.max_rank);
        options.memory_limit = settings.memory_limit.unwrap_or(options.memory_limit);
        options.erasures = settings
            .erasures
            .as_ref()
            .map(|forms| self.span(forms, settings, notes))
            .transpose()?;
        // Settings that the code cannot follow show on the zero word.
        let space = self.code.space();
        self.code.decode_with(&space.form(space.field().zeros(space.length()))?, &options)?;
        Ok(Box::new(move |word| {
            let essrank_codes::Decoded { codeword, correction, .. } =
                self.code.decode_with(&self.form(word)?, &options)?;
            Ok(Decoded {
                codeword: self.words.vector(Arc::new(codeword.into_coefficients())),
                error_rank: correction.rank(),
                guaranteed: correction.guaranteed,
                error_variables: correction
                    .variables
                    .basis()
                    .iter_rows()
                    .map(|row| self.linear_forms.vector(Arc::new(row.to_vec())))
                    .collect(),
                error: self.words.vector(Arc::new(correction.error.into_coefficients())),
            })
        }))
    }

    fn matrix(&self, kind: MatrixKind, reduced: bool) -> Result<Vec<Vector>> {
        let matrix = match kind {
            MatrixKind::Generator => self.code.generator_matrix()?,
            MatrixKind::ParityCheck => self.code.parity_check_matrix()?,
        };
        Ok(rows_of(&self.field, &self.syntax, matrix, reduced))
    }

    fn dual_generators(&self) -> Result<Vec<Vector>> {
        let dual = LinearCode::dual_of(&*self.code)?.generator_matrix()?;
        Ok(dual.iter_rows().map(|row| self.words.vector(Arc::new(row.to_vec()))).collect())
    }

    fn counter(self: Arc<Self>) -> Result<Box<dyn Counter>> {
        Ok(Box::new(TypedCounter(
            Enumeration::of_code(&*self.code)?,
            |message: Vec<F::Word>| -> Data { Arc::new(message) },
        )))
    }
}
