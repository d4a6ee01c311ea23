//! The decoders of a code of any family.

use crate::erased::{ALGORITHM1, AnyDecoder, NEAREST};
use crate::error::{Error, Result};
use crate::{Code, DecodeSettings, Vector};

/// A decoded word. Its support is given for forms, as linear forms.
pub type Decoded = essrank_model::Decoded<Vector>;

/// A decoder with checked settings, ready for any number of words on any thread.
pub struct Decoding {
    code: Code,
    name: &'static str,
    pub(crate) decoder: AnyDecoder,
}

impl Code {
    /// The names of its decoders. The first is the default, and the last is `nearest`, a search.
    ///
    /// ```
    /// let code = essrank::Code::new(essrank::Recipe::essential("GF(7)", 6, 3, 4))?;
    /// assert_eq!(code.decoders(), ["span", "algorithm1", "nearest"]);
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn decoders(&self) -> Vec<&'static str> {
        [self.profile().decoders, &[NEAREST]].concat()
    }

    /// The decoder with these settings. It fails on settings that the code cannot follow, or
    /// erasures that cannot be read.
    pub fn decoding(&self, settings: &DecodeSettings) -> Result<Decoding> {
        let names = self.decoders();
        let default = if settings.is_for_a_search() { NEAREST } else { names[0] };
        let wanted = settings.decoder.as_deref().unwrap_or(default);
        let name = names.iter().copied().find(|&name| name == wanted).ok_or_else(|| {
            let names = names.join("`, `");
            let zeros = self.profile().zeros.as_ref().filter(|_| wanted == ALGORITHM1);
            let cause = zeros.and_then(|zeros| zeros.check_algorithm1().err());
            let cause = cause.map_or(String::new(), |cause| format!(", since {cause}"));
            Error::bad_input(format!(
                "this code has no decoder `{wanted}`{cause}; it has `{names}`"
            ))
        })?;
        if name != NEAREST && settings.is_for_a_search() {
            return Err(Error::bad_input(
                "only the decoder `nearest` takes a method, a budget or a part",
            ));
        }
        Ok(Decoding { code: self.clone(), name, decoder: self.erased()?.decoder(name, settings)? })
    }
}

impl Decoding {
    /// The decoder's name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Decodes a word. A failure has the kind [`Undecodable`](crate::ErrorKind::Undecodable).
    pub fn decode(&self, word: &Vector) -> Result<Decoded> {
        let (code, space) = (self.code.erased()?, self.code.space()?);
        let mut decoded = code.decode(&self.decoder, space.words.data_of(word)?)?;
        let support = decoded.support.take();
        let mut decoded = decoded.map(|word| space.words.vector(word));
        decoded.support = match (&space.linear_forms, support) {
            (Some(linear_forms), Some(basis)) => Some(linear_forms.vectors(basis)),
            (Some(_), None) => Some(self.code.essential_variables(&decoded.error)?),
            (None, _) => None,
        };
        Ok(decoded)
    }
}

impl std::fmt::Debug for Decoding {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Decoding").field("name", &self.name).finish_non_exhaustive()
    }
}
