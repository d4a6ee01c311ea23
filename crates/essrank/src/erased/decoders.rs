//! From a decoder's name and settings to the decoder.

use std::sync::Arc;

use essrank_codes::{CodeError, DecodeOptions};
use essrank_field::{CyclicExtension, Field};
use essrank_gabidulin::Erasures;
use essrank_linalg::{Matrix, Subspace};
use essrank_model::{Code, DecodeError, DecodeResult, Decoder, UpTo};
use essrank_notation::{Notation, NotationError, Reader, Source, Syntax, WordSyntax};
use essrank_poly::Monomials;

use crate::DecodeSettings;
use crate::error::{Error, Result};

/// The search for the nearest codeword, which every code has.
pub(crate) const NEAREST: &str = "nearest";
/// The name of the paper's decoder.
pub(crate) const ALGORITHM1: &str = "algorithm1";

type Shared<F> = Arc<dyn Decoder<F>>;

/// Makes the decoder that has one of a family's names, unless it cannot follow the settings.
pub(crate) type Decoders<F> = Box<dyn Fn(&str, &DecodeSettings) -> Result<Shared<F>> + Send + Sync>;

/// Makes the decoder of vectors that have some erasures, or none.
pub(crate) type DecoderFor<L> = Box<dyn Fn(Option<Erasures<L>>) -> Result<Shared<L>> + Send + Sync>;

fn up_to_max_rank<F: Field>(decoder: Shared<F>, settings: &DecodeSettings) -> Shared<F> {
    settings.max_rank.into_iter().fold(decoder, |decoder, rank| Arc::new(UpTo(rank, decoder)))
}

pub(super) fn refuse_erasures(name: &str, settings: &DecodeSettings) -> Result<()> {
    if settings.erasures.is_some() || settings.has_row_or_column_erasures() {
        return Err(Error::bad_input(format!("the decoder `{name}` takes no erasures")));
    }
    Ok(())
}

pub(crate) fn without_erasures<F: Field>(decoder: Shared<F>) -> Decoders<F> {
    Box::new(move |name, settings| {
        refuse_erasures(name, settings)?;
        Ok(up_to_max_rank(decoder.clone(), settings))
    })
}

/// One decoder of vectors in blocks of these sizes, which takes row and column erasures.
pub(crate) fn with_erasures<L: CyclicExtension<Base: Notation> + Notation>(
    (base, large): (&Syntax<L::Base>, &Syntax<L>),
    sizes: &[usize],
    decoder: DecoderFor<L>,
) -> Decoders<L> {
    let (base, large) = (base.clone(), large.clone());
    let (n, blocks) = (sizes.iter().sum(), sizes.len());
    Box::new(move |_, settings| {
        if settings.erasures.is_some() {
            return Err(Error::bad_input("this code's erasures are rows and columns"));
        }
        let mut erasures = Erasures::new(Vec::new(), Vec::new());
        if settings.has_row_or_column_erasures() {
            let large = large.clone().with_elements(settings.elements)?;
            let base = base.clone().with_elements(settings.elements)?;
            let name = if blocks == 1 {
                "row erasures"
            } else {
                "row erasures, each with an element for each block"
            };
            erasures.rows = setting(name, &settings.row_erasures, |reader, text| {
                if blocks == 1 {
                    reader.elements(&large, text, None)
                } else {
                    tuples(reader, &large, text, blocks)
                }
            })?;
            erasures.columns =
                setting("column erasures", &settings.column_erasures, |reader, text| {
                    tuples(reader, &base, text, n)
                })?;
        }
        let has_some = !erasures.rows.is_empty() || !erasures.columns.is_empty();
        Ok(up_to_max_rank(decoder(has_some.then_some(erasures))?, settings))
    })
}

/// One tuple of a length or a list of them, end to end.
fn tuples<F: Notation>(
    reader: &mut Reader,
    syntax: &Syntax<F>,
    text: &str,
    len: usize,
) -> std::result::Result<Vec<F::Limb>, NotationError> {
    let mut rows = |source| reader.rows(syntax, text, source, Some(len));
    Ok(rows(Source::Item).or_else(|_| rows(Source::Whole))?.concat())
}

/// Decoders of forms in n variables, which take linear forms as erasures.
pub(crate) fn for_forms<F: Notation>(
    base: &Syntax<F>,
    n: usize,
    decoder: impl Fn(&str, DecodeOptions<F>) -> std::result::Result<Shared<F>, CodeError>
    + Send
    + Sync
    + 'static,
) -> Decoders<F> {
    let base = base.clone();
    Box::new(move |name, settings| Ok(decoder(name, options(&base, n, settings)?)?))
}

fn options<F: Notation>(
    base: &Syntax<F>,
    n: usize,
    settings: &DecodeSettings,
) -> Result<DecodeOptions<F>> {
    if settings.has_row_or_column_erasures() {
        return Err(Error::bad_input(
            "row and column erasures are for Gabidulin codes; this code takes linear forms as erasures",
        ));
    }
    let span = |forms: &Vec<String>| -> Result<Subspace<F>> {
        let syntax = base.clone().with_elements(settings.elements)?;
        let linear = WordSyntax::new(syntax, Monomials::new(n, 1)?);
        let rows = setting("erasures", forms, |reader, text| {
            let mut forms =
                |source| reader.forms(&linear, text, source, settings.variables.as_ref());
            Ok(forms(Source::Item).or_else(|_| forms(Source::Whole))?.concat())
        })?;
        Ok(Matrix::new(base.field(), base.field().count(&rows) / n, n, rows)?.row_space())
    };
    let mut options = DecodeOptions::default();
    options.max_rank = settings.max_rank;
    options.memory_limit = settings.memory_limit.unwrap_or(options.memory_limit);
    options.erasures = settings.erasures.as_ref().map(span).transpose()?;
    Ok(options)
}

/// A decoder of a larger code, over a field that stores words alike. Only codewords pass.
pub(crate) struct Verified<F: Field, E: Field>(pub Arc<dyn Code<F>>, pub Box<dyn Decoder<E>>);

impl<F: Field, E: Field<Limb = F::Limb>> Decoder<F> for Verified<F, E> {
    fn correct(&self, received: &[F::Limb]) -> DecodeResult<F> {
        let decoded = self.1.correct(received)?;
        if self.0.contains(&decoded.codeword)? {
            Ok(decoded)
        } else {
            Err(DecodeError::not_found())
        }
    }
}

/// All that is in a setting's texts, end to end. Errors are put under its name.
pub(super) fn setting<W>(
    name: &str,
    texts: &[String],
    read: impl Fn(&mut Reader, &str) -> std::result::Result<Vec<W>, NotationError>,
) -> Result<Vec<W>> {
    let (mut reader, mut words) = (Reader::default(), Vec::new());
    for text in texts {
        words.extend(read(&mut reader, text).map_err(|error| Error::from(error).about(name))?);
    }
    Ok(words)
}
