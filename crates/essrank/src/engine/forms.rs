use std::sync::Arc;

use essrank_codes::{
    Catalecticants, Coefficients, DecodeOptions, ErrorShape, FormCode, LinearCode,
};
use essrank_coding::Code;
use essrank_field::Rng;
use essrank_linalg::{Matrix, Subspace};
use essrank_metric::{MetricError, RankCode};
use essrank_notation::{Notation, Source, Syntax, WordSyntax};
use essrank_poly::{Form, Monomials};

use super::any_code::TypedCode;
use super::interface::{Engine, Mapped, setting};
use super::transform::factor;
use super::unfolded::{Unfolded, Unfolding, unfolded};
use crate::data::{Data, entries};
use crate::decoding::DecodeFn;
use crate::error::{Error, Result};
use crate::{DecodeSettings, Decoded, Side, Space, Transform, Vector};

/// Any code of forms.
pub(crate) struct FormEngine<F: Notation> {
    field: String,
    syntax: Syntax<F>,
    code: Coefficients<F>,
    words: Space,
    messages: Space,
    linear_forms: Space,
    linear_monomials: Monomials,
    has_decoder: bool,
}

impl<F: Notation> FormEngine<F> {
    pub fn shared(
        field: &str,
        syntax: Syntax<F>,
        code: Coefficients<F>,
        has_decoder: bool,
    ) -> Arc<dyn Engine> {
        let linear_monomials = Monomials::new(code.forms().space().variables(), 1)
            .expect("it is smaller than the code's space");
        Arc::new(Self {
            words: Space::of_forms(field, &syntax, code.forms().space().monomials()),
            messages: Space::of_tuples(field, &syntax, code.dimension()),
            linear_forms: Space::of_forms(field, &syntax, &linear_monomials),
            field: field.to_owned(),
            code,
            syntax,
            linear_monomials,
            has_decoder,
        })
    }

    fn form(&self, word: &Data) -> Result<Form<F>> {
        Ok(self.code.forms().space().form(entries(word).to_vec())?)
    }

    fn linear_forms(&self, variables: &Subspace<F>) -> Vec<Vector> {
        let form = |row: &[F::Word]| self.linear_forms.vector(Arc::new(row.to_vec()));
        variables.basis().iter_rows().map(form).collect()
    }

    fn span(&self, forms: &[String], settings: &DecodeSettings) -> Result<Subspace<F>> {
        let n = self.linear_monomials.variables();
        let syntax = self.syntax.clone().with_elements(settings.elements)?;
        let linear = WordSyntax::new(syntax, self.linear_monomials.clone());
        let rows = setting("erasures", forms, |reader, text| {
            let mut forms =
                |source| reader.forms(&linear, text, source, settings.variables.as_ref());
            Ok(forms(Source::Item).or_else(|_| forms(Source::Whole))?.concat())
        })?;
        let field = self.syntax.field();
        Ok(Matrix::new(field, field.count(&rows) / n, n, rows)?.row_space())
    }
}

impl<F: Notation> TypedCode for FormEngine<F> {
    type Field = F;

    fn code(&self) -> &dyn Code<F> {
        &self.code
    }

    fn entries(&self) -> (&str, &Syntax<F>) {
        (&self.field, &self.syntax)
    }

    fn error_of_shape(
        &self,
        rank: usize,
        shape: ErrorShape,
        rng: &mut dyn Rng,
    ) -> Result<Vec<F::Word>> {
        Ok(self.code.forms().space().random_error(rank, shape, rng)?.into_coefficients())
    }
}

impl<F: Notation> Engine for FormEngine<F> {
    fn words(&self) -> &Space {
        &self.words
    }

    fn messages(&self) -> &Space {
        &self.messages
    }

    fn decoder(self: Arc<Self>, settings: &DecodeSettings) -> Result<DecodeFn> {
        if !settings.row_erasures.is_empty() || !settings.column_erasures.is_empty() {
            return Err(Error::bad_input(
                "row and column erasures are for Gabidulin codes; this code takes linear forms as erasures",
            ));
        }
        let mut options = DecodeOptions::default();
        (options.decoder, options.max_rank) = (settings.decoder, settings.max_rank);
        options.memory_limit = settings.memory_limit.unwrap_or(options.memory_limit);
        options.erasures =
            settings.erasures.as_ref().map(|forms| self.span(forms, settings)).transpose()?;
        // Settings that the code cannot follow show on the zero word.
        let space = self.code.forms().space();
        self.code
            .forms()
            .decode_with(&space.form(space.field().zeros(space.length()))?, &options)?;
        Ok(Box::new(move |word| {
            let essrank_codes::Decoded { codeword, correction, .. } =
                self.code.forms().decode_with(&self.form(word)?, &options)?;
            Ok(Decoded {
                codeword: self.words.vector(Arc::new(codeword.into_coefficients())),
                error_rank: correction.rank(),
                guaranteed: correction.guaranteed,
                error_variables: self.linear_forms(&correction.variables),
                error: self.words.vector(Arc::new(correction.error.into_coefficients())),
            })
        }))
    }

    fn dual_generators(&self) -> Result<Vec<Vector>> {
        let dual = LinearCode::dual_of(self.code.forms())?.generator_matrix()?;
        Ok(dual.iter_rows().map(|row| self.words.vector(Arc::new(row.to_vec()))).collect())
    }

    fn has_decoder(&self) -> bool {
        self.has_decoder
    }

    fn variables(&self, word: &Data) -> Result<Vec<Vector>> {
        Ok(self.linear_forms(&self.form(word)?.essential_variables()))
    }

    fn transformed(&self, words: &[Data], transform: &Transform) -> Mapped {
        if transform.left.is_some() {
            return Err(Error::bad_input(
                "forms take only a matrix B on the right, which gives f(x·B)",
            ));
        }
        let n = self.linear_monomials.variables();
        let Some(right) = factor(&self.syntax, transform, Side::Right, n)? else {
            return Ok(words.to_vec());
        };
        let variables = right.transpose();
        let changed = |word| {
            Ok(Arc::new(self.form(word)?.substitute(&variables)?.into_coefficients()) as Data)
        };
        words.iter().map(changed).collect()
    }

    fn unfolded(self: Arc<Self>, least_distance: usize) -> Arc<dyn Unfolded> {
        unfolded(&self.field.clone(), self.syntax.clone(), self, least_distance)
    }
}

impl<F: Notation> RankCode<F> for FormEngine<F> {
    fn base_field(&self) -> &F {
        self.syntax.field()
    }

    fn shape(&self) -> (usize, usize) {
        Catalecticants(self.code.forms()).shape()
    }

    fn base_dimension(&self) -> usize {
        self.code.dimension()
    }

    fn form_degree(&self) -> Option<usize> {
        Catalecticants(self.code.forms()).form_degree()
    }

    fn basis(&self) -> std::result::Result<Vec<Matrix<F>>, MetricError> {
        Catalecticants(self.code.forms()).basis()
    }
}

impl<F: Notation> Unfolding<F> for FormEngine<F> {
    fn matrix_of(&self, word: &Data) -> Result<Matrix<F>> {
        Ok(Catalecticants(self.code.forms()).of(&self.form(word)?)?)
    }

    fn word_of(&self, _: &Matrix<F>) -> Result<Data> {
        Err(Error::bad_input("a form is given by its coefficients, and not by its catalecticant"))
    }
}
