//! The inputs that the criterion suite and the reports share.

use anyhow::Result;
use essrank::codes::{ErrorShape, EssentialCode};
use essrank::field::{CyclicExtension, Extension, Field, Fp32, seeded_rng};
use essrank::gabidulin::{Blocks, GabidulinCode};
use essrank::linalg::Matrix;
use essrank::model::Code;
use essrank::notation::{Format, Syntax, Variables};
use essrank::poly::{Form, SparseForm};

/// The essential-rank codes that are measured, as (q, n, d, ρ).
pub const ESSENTIAL: [(u32, usize, usize, usize); 4] =
    [(7, 32, 3, 12), (7, 64, 3, 16), (32003, 32, 3, 12), (7, 16, 4, 7)];
/// The Gabidulin codes, as (q, m, n, k). The last is that of RQC-128.
pub const GABIDULIN: [(u32, usize, usize, usize); 6] = [
    (2, 32, 32, 16),
    (2, 64, 64, 32),
    (7, 16, 16, 8),
    (7, 32, 32, 16),
    (251, 16, 16, 8),
    (2, 127, 113, 3),
];
/// The extension fields, as (p, n).
pub const EXTENSIONS: [(u32, usize); 4] = [(7, 32), (7, 64), (251, 32), ((1 << 31) - 1, 16)];

/// GF(pⁿ) with its sparse modulus.
pub fn extension(p: u32, n: usize) -> Result<Extension<Fp32>> {
    Ok(Extension::of_degree(Fp32::new(p)?, n)?)
}

/// An essential-rank code with one message and its codeword.
#[derive(Debug)]
pub struct Essential {
    /// The code.
    pub code: EssentialCode<Fp32>,
    /// A random message.
    pub message: Vec<u32>,
    /// Its codeword.
    pub codeword: Form<Fp32>,
}

impl Essential {
    /// The fixture for (q, n, d, ρ).
    pub fn new((q, n, d, rho): (u32, usize, usize, usize)) -> Result<Self> {
        let code = EssentialCode::new(&extension(q, n)?, d, rho)?;
        let message = code.space().field().random(&mut seeded_rng(1), code.dimension());
        Ok(Self { codeword: code.encode(&message)?, code, message })
    }

    /// The codeword plus an error of this rank.
    pub fn received(&self, rank: usize) -> Result<Form<Fp32>> {
        let error = self.code.space().random_error(rank, ErrorShape::Dense, &mut seeded_rng(2))?;
        Ok(self.codeword.add(&error)?)
    }
}

/// A Gabidulin code, and a word at half its distance from a codeword.
pub fn gabidulin<L: CyclicExtension>(
    field: &L,
    n: usize,
    k: usize,
) -> Result<(GabidulinCode<L>, Vec<L::Limb>)> {
    with_word(GabidulinCode::new(field, n, k)?)
}

/// The same for a linearized Reed–Solomon code, whose multipliers are the default ones.
pub fn linearized_rs<L: CyclicExtension>(
    field: &L,
    sizes: &[usize],
    k: usize,
) -> Result<(GabidulinCode<L>, Vec<L::Limb>)> {
    let blocks = Blocks::new(field, sizes)?;
    with_word(GabidulinCode::in_blocks(&blocks, &blocks.powers(), k)?)
}

fn with_word<L: CyclicExtension>(
    code: GabidulinCode<L>,
) -> Result<(GabidulinCode<L>, Vec<L::Limb>)> {
    let (field, rng) = (code.field(), &mut seeded_rng(3));
    let mut word = code.encode(&field.random(rng, code.dimension()))?;
    field.add_assign(&mut word, &code.ambient().random_error(code.radius(), rng)?);
    Ok((code, word))
}

/// A dense cubic of essential rank 5 in 60 variables over GF(32003).
#[derive(Debug)]
pub struct Cubic {
    /// The cubic in 5 variables.
    pub reduced: Form<Fp32>,
    /// The linear forms that they stand for.
    pub variables: Matrix<Fp32>,
    /// The cubic multiplied out.
    pub text: String,
}

impl Cubic {
    /// The fixture.
    pub fn new() -> Result<Self> {
        let (field, rng) = (Fp32::new(32003)?, &mut seeded_rng(4));
        let (reduced, variables) =
            (Form::random(&field, 5, 3, rng)?, Matrix::random(&field, 5, 60, rng));
        let form = SparseForm::from(&reduced.substitute(&variables)?);
        let variable_names = Variables::numbered('x', 60);
        let text = Syntax::new(field, "")?.print_form(&form, &variable_names, Format::Text)?;
        Ok(Self { text, reduced, variables })
    }
}
