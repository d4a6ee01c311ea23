//! Decoding in O(n²) operations over L.
//!
//! The syndromes are the first n − k of n checks that together determine a word. The error's
//! checks follow a short recurrence, so the decoder finds it and continues them to all n. That recurrence
//! does not depend on the multipliers, so blocks change only the checks and the encoder.

use essrank_field::{CyclicExtension, Field};
use essrank_linalg::check_vector;
use essrank_model::{DecodeResult, Decoded, Decoder};

use crate::{GabidulinCode, GabidulinError, recurrence};

/// A decoded word, with its message.
pub(crate) type WithMessage<L> = Decoded<Vec<<L as Field>::Limb>, Vec<<L as Field>::Limb>>;

impl<L: CyclicExtension> GabidulinCode<L> {
    /// The codeword within [`radius`](Self::radius) of a word. It fails on a vector of the wrong
    /// length, or with `Undecodable` if there is none.
    pub fn decode(&self, word: &[L::Limb]) -> Result<WithMessage<L>, GabidulinError> {
        if let Some(modular) = self.modular() {
            return modular.decode(word);
        }
        let checks = self.apply_checks(word, self.length())?;
        let error_checks =
            self.continue_syndrome(&checks[..self.redundancy() * self.field().width()])?;
        let decoded = self.subtract(word, &checks, &error_checks)?;
        if decoded.error_rank <= self.radius() { Ok(decoded) } else { Err(self.undecodable()) }
    }

    /// The error of rank at most [`radius`](Self::radius) that has this syndrome. It fails on a
    /// vector of the wrong length, or with `Undecodable` if there is none.
    pub fn decode_syndrome(&self, syndrome: &[L::Limb]) -> Result<Vec<L::Limb>, GabidulinError> {
        if let Some(modular) = self.modular() {
            return modular.decode_syndrome(syndrome);
        }
        check_vector(self.field(), syndrome, self.redundancy())?;
        let error = self.word_from_checks(&self.continue_syndrome(syndrome)?)?;
        let sound = self.weight(&error) <= self.radius() && self.syndrome(&error)? == syndrome;
        if sound { Ok(error) } else { Err(self.undecodable()) }
    }

    /// All n checks of the error that has this syndrome.
    fn continue_syndrome(&self, syndrome: &[L::Limb]) -> Result<Vec<L::Limb>, GabidulinError> {
        let mut checks = Vec::with_capacity(self.length() * self.field().width());
        checks.extend_from_slice(syndrome);
        recurrence::extend(&self.transform, &mut checks, self.length())
            .ok_or_else(|| self.undecodable())?;
        Ok(checks)
    }

    /// Encodes the message that the checks leave, so the result is a codeword whatever they were.
    pub(crate) fn subtract(
        &self,
        word: &[L::Limb],
        checks: &[L::Limb],
        error_checks: &[L::Limb],
    ) -> Result<WithMessage<L>, GabidulinError> {
        self.with_message(word, self.message_from_checks(checks, error_checks))
    }

    /// The word as the codeword of this message and an error.
    pub(crate) fn with_message(
        &self,
        word: &[L::Limb],
        message: Vec<L::Limb>,
    ) -> Result<WithMessage<L>, GabidulinError> {
        let (codeword, mut error) = (self.encode(&message)?, word.to_vec());
        self.field().sub_assign(&mut error, &codeword);
        let error_rank = self.weight(&error);
        Ok(Decoded { codeword, error, error_rank, support: None, guaranteed: true, message })
    }

    fn undecodable(&self) -> GabidulinError {
        GabidulinError::Undecodable { radius: self.radius() }
    }
}

impl<L: CyclicExtension> Decoder<L> for GabidulinCode<L> {
    fn correct(&self, received: &[L::Limb]) -> DecodeResult<L> {
        Ok(self.decode(received)?.without_message())
    }
}
