//! Decoding in O(n²) operations over L.
//!
//! The syndromes are the first n − k of n checks that together determine a word. The error's
//! checks follow a short recurrence, so the decoder finds it and continues them to all n.

use std::sync::Arc;

use essrank_field::{BaseLimb, CyclicExtension, Field};
use essrank_linalg::{Matrix, Subspace, check_vector};
use essrank_model::{DecodeResult, Decoded, Decoder};

use crate::{GabidulinCode, GabidulinError, SkewPolynomial, rank_weight, recurrence, span_filter};

/// A decoded word, with its message.
pub(crate) type WithMessage<L> = Decoded<Vec<<L as Field>::Limb>, Vec<<L as Field>::Limb>>;

/// What is known about an error, seen as an m × n matrix over the base field.
///
/// Each independent erasure costs half of what an error does, whether or not anything was
/// damaged there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Erasures<L: CyclicExtension> {
    /// Elements of L whose multiples may have been added to any entry. tⁱ erases row i.
    pub rows: Vec<L::Limb>,
    /// Vectors of n base elements, end to end, whose multiples over L may have been added.
    /// The j-th unit vector erases column j.
    pub columns: Vec<BaseLimb<L>>,
}

impl<L: CyclicExtension> Erasures<L> {
    /// The given row and column erasures.
    pub fn new(rows: Vec<L::Limb>, columns: Vec<BaseLimb<L>>) -> Self {
        Self { rows, columns }
    }
}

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
        let sound = rank_weight(self.field(), &error)? <= self.radius()
            && self.syndrome(&error)? == syndrome;
        if sound { Ok(error) } else { Err(self.undecodable()) }
    }

    /// Decodes whenever 2·errors + row erasures + column erasures is below the distance. It fails
    /// on vectors of the wrong length or too many erasures, and with `Undecodable` if it finds no
    /// codeword.
    pub fn decode_with_erasures(
        &self,
        word: &[L::Limb],
        erasures: &Erasures<L>,
    ) -> Result<WithMessage<L>, GabidulinError> {
        let (field, n) = (self.field(), self.length());
        check_vector(field, word, n)?;
        let count = field.base().count(&erasures.columns).div_ceil(n);
        let columns = Matrix::new(field.base(), count, n, erasures.columns.clone())?;
        if let Some(modular) = self.modular() {
            return modular.decode_with_erasures(word, &erasures.rows, &columns.row_space());
        }
        let checks = self.apply_checks(word, n)?;
        let locators = field.combine(columns.limbs(), columns.rows(), self.parity_points());
        let locator = SkewPolynomial::subspace_polynomial(field, &locators)?;
        let known_span = SkewPolynomial::subspace_polynomial(field, &erasures.rows)?;

        let [erased_columns, erased_rows] =
            [&locator, &known_span].map(|p| p.degree().unwrap_or(0));
        let (count, limit) = (erased_columns + erased_rows, self.redundancy());
        let radius =
            limit.checked_sub(count).ok_or(GabidulinError::TooManyErasures { count, limit })? / 2;
        let undecodable = GabidulinError::Undecodable { radius };

        let mut error_checks = checks[..limit * field.width()].to_vec();
        let mut filtered =
            recurrence::filter_locators(field, locator.coefficients(), &error_checks);
        let mut unknown_part = span_filter::filter(field, known_span.coefficients(), &filtered);
        recurrence::extend(&self.transform, &mut unknown_part, n - count)
            .ok_or(undecodable.clone())?;
        span_filter::unfilter(field, known_span.coefficients(), &mut filtered, &unknown_part);
        recurrence::unfilter_locators(field, locator.coefficients(), &mut error_checks, &filtered);

        let decoded = self.subtract(word, &checks, &error_checks)?;
        let unexplained = self.rank_beyond(&decoded.error, &known_span, &columns.row_space())?;
        if unexplained <= radius { Ok(decoded) } else { Err(undecodable) }
    }

    /// The rank of an error once the erased rows and columns are projected away.
    fn rank_beyond(
        &self,
        error: &[L::Limb],
        rows: &SkewPolynomial<L>,
        columns: &Subspace<L::Base>,
    ) -> Result<usize, GabidulinError> {
        let intact = columns.orthogonal_basis();
        let projected = self.field().combine(intact.limbs(), intact.rows(), &rows.values(error));
        Ok(rank_weight(self.field(), &projected)?)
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
        let error_rank = rank_weight(self.field(), &error)?;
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

/// A Gabidulin code's decoder, for words that all have the same erasures.
#[derive(Clone, Debug)]
pub struct ErasureDecoder<L: CyclicExtension> {
    code: Arc<GabidulinCode<L>>,
    erasures: Erasures<L>,
}

impl<L: CyclicExtension> ErasureDecoder<L> {
    /// It fails on erasures of the wrong length, or on too many.
    pub fn new(code: Arc<GabidulinCode<L>>, erasures: Erasures<L>) -> Result<Self, GabidulinError> {
        code.decode_with_erasures(&code.field().zeros(code.length()), &erasures)?;
        Ok(Self { code, erasures })
    }
}

impl<L: CyclicExtension> Decoder<L> for ErasureDecoder<L> {
    fn correct(&self, received: &[L::Limb]) -> DecodeResult<L> {
        Ok(self.code.decode_with_erasures(received, &self.erasures)?.without_message())
    }
}
