use essrank_field::{CyclicExtension, EndToEnd};
use essrank_linalg::{Matrix, Subspace, check_vector};
use essrank_model::{
    AmbientSpace, Code, DecodeError, DecodeResult, Decoded, Decoder, Fault, SumRank, Vectors,
    check_memory,
};

use crate::{GabidulinCode, GabidulinError, recurrence};

/// Several codewords of one Gabidulin code, end to end, decoded jointly.
///
/// The rank of an error is that of its rows' matrices stacked. With s rows, the decoder corrects
/// every error up to the code's own radius and most errors up to s(n − k)/(s + 1). A message is the
/// rows' messages, end to end.
#[derive(Clone, Debug)]
pub struct InterleavedCode<L: CyclicExtension> {
    code: GabidulinCode<L>,
    rows: usize,
    space: SumRank<Vectors<L>>,
}

impl<L: CyclicExtension> InterleavedCode<L> {
    /// The code with `rows` rows. It fails with no rows, if a word passes 1 GiB, or
    /// where [`GabidulinCode::check_table_size`] does.
    pub fn new(code: GabidulinCode<L>, rows: usize) -> Result<Self, GabidulinError> {
        if rows == 0 {
            return Err(GabidulinError::Empty);
        }
        code.check_table_size()?;
        let bytes = rows.saturating_mul(code.length() * code.field().element_bytes());
        if bytes > 1 << 30 {
            Err(GabidulinError::TooLarge(bytes >> 20))
        } else {
            let whole = Vectors::interleaved(code.field(), rows, code.length());
            let space = SumRank::new(whole, code.blocks().sizes()).expect("they add up");
            Ok(Self { space, code, rows })
        }
    }

    /// The code of each row.
    pub fn code(&self) -> &GabidulinCode<L> {
        &self.code
    }

    /// The number of rows, s.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// ⌊s(n − k)/(s + 1)⌋.
    pub fn radius(&self) -> usize {
        self.rows * self.code.redundancy() / (self.rows + 1)
    }

    /// The monic Γ of least degree with Σⱼ σⁱ(γⱼ)·sᵢ₊ⱼ = 0 in every row, if there is only one.
    fn shortest_locator(&self, syndromes: &[&[L::Limb]]) -> Option<Vec<L::Limb>> {
        let field = self.code.field();
        let equations = |degree: usize| {
            let windows = syndromes.iter().flat_map(|row| {
                row.windows((degree + 1) * field.width()).step_by(field.width()).zip(0..)
            });
            let rows: Vec<L::Limb> =
                windows.map(|(terms, i)| field.conjugate(-i, terms)).end_to_end();
            Subspace::of_rows(field, &rows, degree + 1)
        };
        // A solution of one degree gives one of the next, so bisection finds the least.
        let degrees: Vec<usize> = (0..=self.radius()).collect();
        let degree = *degrees
            .get(degrees.partition_point(|&degree| equations(degree).dimension() > degree))?;
        let equations = equations(degree);
        equations
            .pivots()
            .iter()
            .copied()
            .eq(0..degree)
            .then(|| equations.orthogonal_basis().limbs().to_vec())
    }

    /// The part of a word or a message that belongs to each row.
    fn split<'a>(&self, x: &'a [L::Limb], len: usize) -> Result<Vec<&'a [L::Limb]>, Fault> {
        check_vector(self.code.field(), x, self.rows * len)?;
        let len = len * self.code.field().width();
        Ok((0..self.rows).map(|i| &x[i * len..][..len]).collect())
    }

    /// The matrix for whole words, with one row's matrix all down its diagonal.
    fn block_diagonal(&self, block: &Matrix<L>) -> Result<Matrix<L>, Fault> {
        let (field, height, len) = (block.field(), self.rows * block.rows(), self.space.length());
        check_memory("the matrix", field, &[height, len])?;
        Ok(Matrix::block_diagonal(field, &vec![block; self.rows])?)
    }
}

impl<L: CyclicExtension> Code<L, L::Base> for InterleavedCode<L> {
    fn ambient(&self) -> &dyn AmbientSpace<L, L::Base> {
        &self.space
    }

    fn dimension(&self) -> usize {
        self.rows * self.code.dimension()
    }

    fn encode(&self, message: &[L::Limb]) -> Result<Vec<L::Limb>, Fault> {
        let mut codeword = Vec::new();
        for row in self.split(message, self.code.dimension())? {
            codeword.extend(self.code.encode(row)?);
        }
        Ok(codeword)
    }

    fn unencode(&self, word: &[L::Limb]) -> Result<Option<Vec<L::Limb>>, Fault> {
        let mut message = Vec::new();
        for row in self.split(word, self.code.length())? {
            let Some(part) = self.code.message(row)? else { return Ok(None) };
            message.extend(part);
        }
        Ok(Some(message))
    }

    fn generator_matrix(&self) -> Result<Matrix<L>, Fault> {
        self.block_diagonal(&self.code.generator_matrix())
    }

    fn parity_check_matrix(&self) -> Result<Matrix<L>, Fault> {
        self.block_diagonal(&self.code.parity_check_matrix())
    }

    fn syndrome(&self, word: &[L::Limb]) -> Result<Vec<L::Limb>, Fault> {
        let mut syndrome = Vec::new();
        for row in self.split(word, self.code.length())? {
            syndrome.extend(self.code.syndrome(row)?);
        }
        Ok(syndrome)
    }

    fn least_distance(&self) -> usize {
        self.code.distance()
    }

    fn singleton_message(&self) -> Option<Vec<L::Limb>> {
        let others = self.code.field().zeros(self.dimension() - self.code.dimension());
        Some([self.code.singleton_message()?, others].concat())
    }
}

/// It finds the nearest codeword, if the rows' syndromes single it out.
impl<L: CyclicExtension> Decoder<L> for InterleavedCode<L> {
    fn correct(&self, received: &[L::Limb]) -> DecodeResult<L> {
        let (code, field, n) = (&self.code, self.code.field(), self.code.length());
        let too_far = || DecodeError::beyond(self.radius());
        let mut checks = Vec::new();
        for row in self.split(received, n)? {
            checks.push(code.apply_checks(row, n)?);
        }
        let syndromes: Vec<_> =
            checks.iter().map(|row| &row[..code.redundancy() * field.width()]).collect();
        let locator = self.shortest_locator(&syndromes).ok_or_else(too_far)?;
        let degree = field.count(&locator) - 1;
        let mut codeword = Vec::with_capacity(received.len());
        for (checks, syndrome) in checks.iter().zip(syndromes) {
            let (mut of_error, filtered) = (syndrome.to_vec(), field.zeros(n - degree));
            recurrence::unfilter_locators(field, &locator, &mut of_error, &filtered);
            codeword.extend(code.encode(&code.message_from_checks(checks, &of_error))?);
        }
        let decoded = Decoded::new(&self.space, received, codeword, code.radius())?;
        if decoded.error_rank <= degree { Ok(decoded) } else { Err(too_far()) }
    }
}
