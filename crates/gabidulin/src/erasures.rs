//! Decoding when some rows and columns of the error are known.
//!
//! Two filters take their part out of the syndrome. What is left is continued to all n checks, like
//! any syndrome, and then the filters are undone.

use std::sync::Arc;

use essrank_field::{BaseLimb, CyclicExtension, EndToEnd, Field};
use essrank_linalg::{Matrix, Subspace, check_vector, span_over_base};
use essrank_model::{DecodeResult, Decoder, blocks};

use crate::decode::WithMessage;
use crate::{Blocks, GabidulinCode, GabidulinError, SkewPolynomial, recurrence, span_filter};

/// What is known about an error, seen as an m × n matrix over the base field.
///
/// Each independent erasure costs half of what an error does, whether or not anything was
/// damaged there. One that touches several [`Blocks`] is an erasure in each of them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Erasures<L: CyclicExtension> {
    /// Elements of L whose multiples may have been added to any entry. tⁱ erases row i.
    /// With several blocks they are tuples, end to end, that have one element for each block.
    pub rows: Vec<L::Limb>,
    /// Vectors of n base elements, end to end, whose multiples over L may have been added.
    /// The j-th unit vector erases column j.
    pub columns: Vec<BaseLimb<L>>,
}

/// The erasures in one block.
#[derive(Clone, Debug)]
pub(crate) struct Erased<F: Field> {
    /// The coordinates of the elements.
    pub rows: Subspace<F>,
    pub columns: Subspace<F>,
}

impl<L: CyclicExtension> Erasures<L> {
    /// The given row and column erasures.
    pub fn new(rows: Vec<L::Limb>, columns: Vec<BaseLimb<L>>) -> Self {
        Self { rows, columns }
    }

    fn by_block(&self, blocks: &Blocks<L>) -> Result<Vec<Erased<L::Base>>, GabidulinError> {
        let (field, n, count) = (blocks.field(), blocks.length(), blocks.sizes().len());
        check_vector(field, &self.rows, field.count(&self.rows).next_multiple_of(count))?;
        let vectors = field.base().count(&self.columns).div_ceil(n);
        let columns = Matrix::new(field.base(), vectors, n, self.columns.clone())?;
        let in_block = |(block, columns): (usize, Matrix<L::Base>)| {
            let rows = field.elements(&self.rows).skip(block).step_by(count).end_to_end();
            Ok(Erased { rows: span_over_base(field, &rows)?, columns: columns.row_space() })
        };
        blocks::cut(&columns, blocks.sizes()).enumerate().map(in_block).collect()
    }
}

impl<L: CyclicExtension> GabidulinCode<L> {
    /// Decodes whenever 2·errors + row erasures + column erasures is below the distance. It fails
    /// on vectors of the wrong length or too many erasures, and with `Undecodable` if it finds no
    /// codeword.
    pub fn decode_with_erasures(
        &self,
        word: &[L::Limb],
        erasures: &Erasures<L>,
    ) -> Result<WithMessage<L>, GabidulinError> {
        self.decode_erased(word, &erasures.by_block(self.blocks())?)
    }

    pub(crate) fn decode_erased(
        &self,
        word: &[L::Limb],
        erased: &[Erased<L::Base>],
    ) -> Result<WithMessage<L>, GabidulinError> {
        let (field, n, limit) = (self.field(), self.length(), self.redundancy());
        check_vector(field, word, n)?;
        let count =
            erased.iter().map(|each| each.rows.dimension() + each.columns.dimension()).sum();
        let radius =
            limit.checked_sub(count).ok_or(GabidulinError::TooManyErasures { count, limit })? / 2;
        let is_near =
            |decoded: &WithMessage<L>| self.weight_beyond(&decoded.error, erased) <= radius;
        if let Some(modular) = self.modular() {
            return modular.decode_erased(word, erased, &is_near);
        }
        let checks = self.apply_checks(word, n)?;
        let [locator, known_span] = self.filters(erased);
        let undecodable = GabidulinError::Undecodable { radius };

        let mut error_checks = checks[..limit * field.width()].to_vec();
        let mut filtered =
            recurrence::filter_locators(field, locator.coefficients(), &error_checks);
        let mut unknown_part = span_filter::filter(field, known_span.coefficients(), &filtered);
        recurrence::extend(&self.transform, &mut unknown_part, n - count)
            .ok_or(undecodable.clone())?;
        span_filter::unfilter(field, known_span.coefficients(), &mut filtered, &unknown_part);
        recurrence::unfilter_locators(field, locator.coefficients(), &mut error_checks, &filtered);

        Some(self.subtract(word, &checks, &error_checks)?).filter(is_near).ok_or(undecodable)
    }

    /// The polynomials that vanish on the locators of the erased columns, and on the erased rows.
    fn filters(&self, erased: &[Erased<L::Base>]) -> [SkewPolynomial<L>; 2] {
        let field = self.field();
        let in_block = |(Erased { rows, columns }, points): (&Erased<L::Base>, _)| {
            let locators = field.combine(columns.basis().limbs(), columns.dimension(), points);
            (locators, field.with_coordinates(rows.basis().limbs()))
        };
        let points = self.blocks().parts(self.parity_points());
        let (locators, rows): (Vec<_>, Vec<_>) = erased.iter().zip(points).map(in_block).unzip();
        [self.dual_blocks.twisted(&locators), self.blocks().twisted(&rows)]
            .map(|(roots, twist)| SkewPolynomial::vanishing(field, &twist, &roots))
    }

    /// The weight of an error once the erased rows and columns are projected away.
    fn weight_beyond(&self, error: &[L::Limb], erased: &[Erased<L::Base>]) -> usize {
        let field = self.field();
        let in_block = |(Erased { rows, columns }, entries): (&Erased<L::Base>, _)| {
            let intact = columns.orthogonal_basis();
            let mut spanning = field.combine(intact.limbs(), intact.rows(), entries);
            spanning.extend(field.with_coordinates(rows.basis().limbs()));
            crate::rank_weight(field, &spanning).expect("they are elements") - rows.dimension()
        };
        erased.iter().zip(self.blocks().parts(error)).map(in_block).sum()
    }
}

/// A code's decoder, for words that all have the same erasures.
#[derive(Clone, Debug)]
pub struct ErasureDecoder<L: CyclicExtension> {
    code: Arc<GabidulinCode<L>>,
    erased: Vec<Erased<L::Base>>,
}

impl<L: CyclicExtension> ErasureDecoder<L> {
    /// It fails on erasures of the wrong length, or on too many.
    pub fn new(code: Arc<GabidulinCode<L>>, erasures: Erasures<L>) -> Result<Self, GabidulinError> {
        let erased = erasures.by_block(code.blocks())?;
        code.decode_erased(&code.field().zeros(code.length()), &erased)?;
        Ok(Self { code, erased })
    }
}

impl<L: CyclicExtension> Decoder<L> for ErasureDecoder<L> {
    fn correct(&self, received: &[L::Limb]) -> DecodeResult<L> {
        Ok(self.code.decode_erased(received, &self.erased)?.without_message())
    }
}
