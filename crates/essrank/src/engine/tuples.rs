use std::sync::Arc;

use essrank_coding::Code;
use essrank_field::{BaseWord, CyclicExtension};
use essrank_gabidulin::{Erasures, GabidulinError};
use essrank_linalg::Matrix;
use essrank_metric::{MetricError, RankCode, VectorCode, basis_change, expansion};
use essrank_notation::{Format, Notation, Source, Syntax};

use super::any_code::TypedCode;
use super::interface::{Engine, Mapped, Subfield, only_nearest, setting};
use super::subfield::subcode;
use super::transform::factor;
use super::tuple_codes::TupleCode;
use super::unfolded::{Unfolded, Unfolding, unfolded};
use super::whole_words::WholeWords;
use crate::data::{Data, entries};
use crate::decoding::DecodeFn;
use crate::error::{Error, Result};
use crate::{DecodeSettings, Decoded, MatrixKind, Side, Space, Transform, Vector};

/// Any code whose words are tuples over an extension K.
pub(crate) struct TupleEngine<K: CyclicExtension<Base: Notation> + Notation> {
    /// The names of the base field and of K.
    names: [String; 2],
    base: Syntax<K::Base>,
    syntax: Syntax<K>,
    code: WholeWords<K>,
    words: Space,
    messages: Space,
}

type Basis<K> = std::result::Result<Vec<Matrix<<K as CyclicExtension>::Base>>, MetricError>;

impl<K: CyclicExtension<Base: Notation> + Notation> TupleEngine<K> {
    pub fn shared(
        field: &str,
        base: Syntax<K::Base>,
        syntax: Syntax<K>,
        code: Arc<dyn TupleCode<K>>,
    ) -> Arc<dyn Engine> {
        let name = format!("{field}[t]/({})", base.print_univariate(syntax.field().modulus(), "t"));
        let [words, messages] = [code.length(), code.dimension()]
            .map(|len| Space::of_tuples(&name, &syntax, code.rows() * len));
        let code = WholeWords { field: syntax.field().clone(), row: code };
        Arc::new(Self { names: [field.to_owned(), name], base, syntax, code, words, messages })
    }

    fn field(&self) -> &K {
        self.syntax.field()
    }

    fn vector_code(&self) -> Result<VectorCode<K>> {
        self.check_single_vectors()?;
        Ok(VectorCode::new(&self.code.matrix(MatrixKind::Generator)?)?)
    }

    fn expanded(&self, kind: MatrixKind) -> Basis<K> {
        let matrix =
            self.code.matrix(kind).map_err(|_| MetricError::TooLarge("a basis of the code"))?;
        expansion(&matrix, self.code.row.length())
    }

    fn erasures(&self, settings: &DecodeSettings) -> Result<Option<Erasures<K>>> {
        let DecodeSettings { row_erasures, column_erasures, elements, .. } = settings;
        if row_erasures.is_empty() && column_erasures.is_empty() {
            return Ok(None);
        }
        let large = self.syntax.clone().with_elements(*elements)?;
        let base = self.base.clone().with_elements(*elements)?;
        let rows = setting("row erasures", row_erasures, |reader, text| {
            reader.elements(&large, text, None)
        })?;
        let columns = setting("column erasures", column_erasures, |reader, text| {
            let mut rows = |source| reader.rows(&base, text, source, Some(self.code.row.length()));
            Ok(rows(Source::Item).or_else(|_| rows(Source::Whole))?.concat())
        })?;
        let erasures = Erasures::new(rows, columns);
        if erasures.rows.is_empty() && erasures.columns.is_empty() {
            return Ok(None);
        }
        // Too many erasures show on the zero word.
        self.code.row.decode(&self.field().zeros(self.words.shape()[0]), Some(&erasures))?;
        Ok(Some(erasures))
    }
}

impl<K: CyclicExtension<Base: Notation> + Notation> TypedCode for TupleEngine<K> {
    type Field = K;

    fn code(&self) -> &dyn Code<K> {
        &self.code
    }

    fn entries(&self) -> (&str, &Syntax<K>) {
        (&self.names[1], &self.syntax)
    }
}

impl<K: CyclicExtension<Base: Notation> + Notation> Engine for TupleEngine<K> {
    fn words(&self) -> &Space {
        &self.words
    }

    fn messages(&self) -> &Space {
        &self.messages
    }

    fn decoder(self: Arc<Self>, settings: &DecodeSettings) -> Result<DecodeFn> {
        let guarantee = self.code.row.radius().ok_or_else(only_nearest)?;
        if settings.decoder.is_some() || settings.erasures.is_some() {
            return Err(Error::bad_input(
                "this code has one decoder besides `nearest`, and a Gabidulin code's erasures are rows and columns",
            ));
        }
        let erasures = self.erasures(settings)?;
        let radius = settings.max_rank.unwrap_or(usize::MAX);
        Ok(Box::new(move |word| {
            let (codeword, error, error_rank) =
                self.code.row.decode(entries(word), erasures.as_ref())?;
            if error_rank > radius {
                return Err(GabidulinError::Undecodable { radius }.into());
            }
            let [codeword, error] = [codeword, error].map(|word| self.words.vector(Arc::new(word)));
            let guaranteed = erasures.is_some() || error_rank <= guarantee;
            Ok(Decoded { codeword, error, error_rank, guaranteed, error_variables: Vec::new() })
        }))
    }

    fn has_decoder(&self) -> bool {
        self.code.row.radius().is_some()
    }

    fn transformed(&self, words: &[Data], transform: &Transform) -> Mapped {
        let n = self.code.row.length();
        let Some(right) = factor(&self.base, transform, Side::Right, n)? else {
            return Ok(words.to_vec());
        };
        let columns = right.transpose();
        let product =
            |word| Arc::new(self.field().combine(columns.words(), n, entries(word))) as Data;
        Ok(words.iter().map(product).collect())
    }

    fn check_single_vectors(&self) -> Result<()> {
        if self.code.row.rows() > 1 {
            return Err(Error::bad_input("an interleaved code's words are not single vectors"));
        }
        Ok(())
    }

    fn conjugate_dimensions(&self, power: isize, are_sums: bool) -> Result<Vec<usize>> {
        let code = self.vector_code()?;
        Ok(if are_sums {
            code.conjugate_sums_by(power)
        } else {
            code.conjugate_intersections(power)?
        })
    }

    fn gabidulin_points(&self) -> Result<Option<(Vector, Option<String>)>> {
        let text = |element: &[K::Word]| self.syntax.print_element(element, Format::Text);
        let sigma = |field: &K| field.conjugate(1, &field.generator());
        Ok(self.vector_code()?.as_gabidulin().map(|found| {
            let other_sigma =
                Some(sigma(found.field())).filter(|image| *image != sigma(self.field()));
            (self.words.vector(Arc::new(found.points().to_vec())), other_sigma.as_deref().map(text))
        }))
    }

    fn conjugated(&self, words: &[Data], power: isize) -> Mapped {
        self.check_single_vectors()?;
        Ok(words
            .iter()
            .map(|word| Arc::new(self.field().conjugate(power, entries(word))) as Data)
            .collect())
    }

    fn subfield(&self, degree: usize) -> Result<Subfield> {
        self.check_single_vectors()?;
        subcode((&self.base, &self.syntax), &self.code.matrix(MatrixKind::ParityCheck)?, degree)
    }

    fn unfolded(self: Arc<Self>, least_distance: usize) -> Arc<dyn Unfolded> {
        unfolded(&self.names[0].clone(), self.base.clone(), self, least_distance)
    }
}

impl<K: CyclicExtension<Base: Notation> + Notation> RankCode<K::Base> for TupleEngine<K> {
    fn base_field(&self) -> &K::Base {
        self.base.field()
    }

    fn shape(&self) -> (usize, usize) {
        (self.code.row.rows() * self.field().degree(), self.code.row.length())
    }

    fn base_dimension(&self) -> usize {
        self.messages.shape()[0] * self.field().degree()
    }

    fn basis(&self) -> Basis<K> {
        self.expanded(MatrixKind::Generator)
    }

    fn linearity(&self) -> usize {
        self.field().degree()
    }

    fn modulus(&self) -> Option<Vec<BaseWord<K>>> {
        (self.code.row.rows() == 1).then(|| self.field().modulus().to_vec())
    }

    fn sigma(&self) -> Option<Vec<BaseWord<K>>> {
        let field = self.field();
        Some(field.coordinates(&field.conjugate(1, &field.generator())).into_owned())
    }

    fn singleton_message(&self) -> Option<Vec<BaseWord<K>>> {
        Some(self.field().coordinates(entries(&self.singleton()?)).into_owned())
    }

    fn dual_basis(&self) -> Basis<K> {
        self.expanded(MatrixKind::ParityCheck)
    }
}

impl<K: CyclicExtension<Base: Notation> + Notation> Unfolding<K::Base> for TupleEngine<K> {
    fn matrix_of(&self, word: &Data) -> Result<Matrix<K::Base>> {
        Ok(self.code.matrix_of(entries(word)))
    }

    fn word_of(&self, matrix: &Matrix<K::Base>) -> Result<Data> {
        Ok(Arc::new(self.code.word_of(matrix)))
    }

    /// In the first row, a word that starts with k − 1 zeros.
    fn singleton(&self) -> Option<Data> {
        let field = self.field();
        if self.code.row.length() > field.degree() {
            return None;
        }
        let mut message = self.code.row.singleton_message(field).ok()?;
        message.extend(field.zeros((self.code.row.rows() - 1) * self.code.row.dimension()));
        Some(Arc::new(message))
    }

    fn message_with(&self, coefficients: Vec<BaseWord<K>>) -> Data {
        Arc::new(self.field().with_coordinates(&coefficients))
    }

    fn coordinates(&self, elements: &[String]) -> Result<Matrix<K::Base>> {
        let mut basis = Vec::new();
        for text in elements {
            basis.extend_from_slice(&self.syntax.read_element(text)?);
        }
        Ok(basis_change(self.field(), &basis)?)
    }
}
