//! The decoder of a code of matrices that has one: it reaches half the distance, and no further.

use std::sync::Arc;

use essrank_coding::Decoder;
use essrank_field::Field;
use essrank_gabidulin::GabidulinError;

use super::any_code::TypedCode;
use super::interface::{Engine, only_nearest};
use crate::data::entries;
use crate::decoding::DecodeFn;
use crate::error::{Error, Result};
use crate::{DecodeSettings, Decoded};

/// A decoder over the field of the entries, and its radius.
pub(crate) type OwnDecoder<F> = Option<(Arc<dyn Decoder<F> + Send>, usize)>;

pub(super) fn decoder<F: Field, E: Engine + TypedCode<Field: Field<Word = F::Word>> + 'static>(
    engine: Arc<E>,
    own: OwnDecoder<F>,
    settings: &DecodeSettings,
) -> Result<DecodeFn> {
    let (decoder, radius) = own.ok_or_else(only_nearest)?;
    let DecodeSettings { erasures, row_erasures, column_erasures, .. } = settings;
    if settings.decoder.is_some()
        || erasures.is_some()
        || row_erasures.len() + column_erasures.len() > 0
    {
        return Err(Error::bad_input(
            "this code has one decoder besides `nearest`, and it takes no erasures",
        ));
    }
    let radius = radius.min(settings.max_rank.unwrap_or(usize::MAX));
    Ok(Box::new(move |word| {
        let (code, received) = (engine.code(), entries(word));
        let too_far = || Error::from(GabidulinError::Undecodable { radius });
        let codeword = decoder.correct(received)?.ok_or_else(too_far)?;
        let error = code.field().sub(received, &codeword).to_vec();
        let error_rank = code.weight(&error)?;
        if error_rank > radius || !code.contains(&codeword)? {
            return Err(too_far());
        }
        let [codeword, error] = [codeword, error].map(|word| engine.words().vector(Arc::new(word)));
        Ok(Decoded { codeword, error, error_rank, guaranteed: true, error_variables: Vec::new() })
    }))
}
