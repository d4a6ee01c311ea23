//! Any code as a space of matrices, which is how the searches see it.

use std::sync::Arc;

use essrank_field::Field;
use essrank_linalg::Matrix;
use essrank_model::{Code, Design, Fault, Layer, MatrixShape, OverBase, check_memory};

use crate::blocks::{Blocks, arranged};
use crate::error::{MetricError, Result};
use crate::matrices::{flattened, folded};
use crate::size::Size;

const BASIS: &str = "a basis of the code";

type Lazy<'a, T> = Box<dyn Fn() -> T + Sync + 'a>;
type Basis<F> = std::result::Result<Vec<Matrix<F>>, Fault>;

/// The matrices of a code's words, as a linear space over their field F.
///
/// Its sizes are known at once, and its basis is made on demand, so a refusal costs nothing. A
/// *message* here is the coefficients of a word in that basis. If the words have [layers](Layer) in
/// place of matrices, or have [blocks](MatrixShape::column_blocks), only its distance can be asked for.
pub struct RankCode<'a, F: Field> {
    pub(crate) field: F,
    pub(crate) shape: (usize, usize),
    pub(crate) dimension: usize,
    /// The rank of a matrix is this times the weight of its word.
    pub(crate) rank_unit: usize,
    /// A proved bound on the ranks of the matrices.
    pub(crate) least_rank: usize,
    pub(crate) design: Option<Design>,
    blocks: Vec<Matrix<F>>,
    pub(crate) column_blocks: Option<Arc<Blocks>>,
    pub(crate) form_degree: Option<usize>,
    pub(crate) higher_layers: Vec<Layer>,
    /// The degree m of an extension that it is linear over. The basis comes in runs g, t·g, …, tᵐ⁻¹·g.
    pub(crate) linearity: usize,
    extension: Option<OverBase<F::Limb>>,
    basis: Lazy<'a, Basis<F>>,
    /// Over an extension or with blocks, the matrices of the parity checks, in runs too.
    checks: Option<Lazy<'a, Basis<F>>>,
    /// The message of a word within the Singleton bound, if one is known without a search.
    pub(crate) singleton_message: Lazy<'a, Option<Vec<F::Limb>>>,
}

impl<'a, F: Field> RankCode<'a, F> {
    /// The span of `dimension` independent matrices of a shape, which `basis` gives.
    pub fn of_basis(
        field: &F,
        shape: (usize, usize),
        dimension: usize,
        basis: impl Fn() -> Vec<Matrix<F>> + Sync + 'a,
    ) -> Self {
        Self {
            field: field.clone(),
            shape,
            dimension,
            rank_unit: 1,
            least_rank: 1,
            design: None,
            blocks: Vec::new(),
            column_blocks: None,
            form_degree: None,
            higher_layers: Vec::new(),
            linearity: 1,
            extension: None,
            basis: Box::new(move || Ok(basis())),
            checks: None,
            singleton_message: Box::new(|| None),
        }
    }

    /// The matrices of a code. It fails if its space has none.
    pub fn of<L: Field>(code: &'a dyn Code<L, F>) -> Result<Self> {
        let MatrixShape {
            field,
            rows,
            cols,
            rank_unit,
            blocks,
            column_blocks,
            form_degree,
            higher_layers,
            extension,
            coordinates,
            ..
        } = matrix_shape(code)?;
        let linearity = extension.as_ref().map_or(1, |extension| extension.degree);
        let checks: Lazy<'a, _> = Box::new(|| multiples(code, &code.parity_check_matrix()?));
        let column_blocks =
            (!column_blocks.is_empty()).then(|| Arc::new(Blocks::new(rows, &column_blocks)));
        Ok(Self {
            field,
            shape: column_blocks.as_deref().map_or((rows, cols), Blocks::shape),
            dimension: code.dimension() * linearity,
            rank_unit,
            least_rank: code.least_distance().max(1) * rank_unit,
            design: code.design(),
            blocks,
            form_degree,
            higher_layers,
            linearity,
            basis: Box::new(|| multiples(code, &code.generator_matrix()?)),
            checks: (extension.is_some() || column_blocks.is_some()).then_some(checks),
            extension,
            column_blocks,
            singleton_message: Box::new(move || {
                Some(coordinates(code.ambient().field(), &code.singleton_message()?))
            }),
        })
    }

    /// The field of the matrices.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// Their numbers of rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The dimension over their field.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Whether its matrices meet the Singleton bound, if their least rank is this.
    pub fn is_mrd_at(&self, rank: usize) -> bool {
        Size::upright(self).is_mrd_at(rank)
    }

    /// The extension, if the words are single vectors over one. A search is much quicker for it.
    pub fn extension(&self) -> Option<&OverBase<F::Limb>> {
        self.extension.as_ref().filter(|extension| extension.degree == self.shape.0)
    }

    /// For an additive code, the blocks that stand for a basis of the field of its entries. Other codes have none.
    pub fn blocks(&self) -> &[Matrix<F>] {
        &self.blocks
    }

    /// A basis. It fails if the words have layers or blocks, and past the memory limit.
    pub fn basis(&self) -> Result<Vec<Matrix<F>>> {
        Size::as_given(self).check_matrices("a code of matrices")?;
        self.generators()
    }

    /// The same, or else each word's layers as one column, or its blocks [`arranged`]. [`Size::weight`] weighs any.
    pub(crate) fn generators(&self) -> Result<Vec<Matrix<F>>> {
        let entries = Size::as_given(self).entries() as usize;
        check_memory(BASIS, &self.field, &[self.dimension, entries])?;
        Ok((self.basis)()?)
    }

    /// A basis, with the same linearity, of a code that has the weights of the dual.
    pub(crate) fn dual_basis(&self) -> Result<Vec<Matrix<F>>> {
        let len = self.shape.0 * self.shape.1;
        let Some(checks) = &self.checks else {
            check_memory(BASIS, &self.field, &[len, len])?;
            let words = flattened(&self.field, len, &self.basis()?).row_space();
            return Ok(folded(&words.orthogonal_basis(), self.shape));
        };
        check_memory(BASIS, &self.field, &[len - self.dimension, len])?;
        Ok(checks()?)
    }
}

impl<F: Field> std::fmt::Debug for RankCode<'_, F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("RankCode")
            .field("shape", &self.shape)
            .field("dimension", &self.dimension)
            .finish_non_exhaustive()
    }
}

pub(crate) fn matrix_shape<L: Field, F: Field>(code: &dyn Code<L, F>) -> Result<MatrixShape<L, F>> {
    code.ambient().matrix_shape().ok_or_else(|| {
        MetricError::Condition("this needs a metric whose weights are ranks of matrices".to_owned())
    })
}

/// The matrices of g, t·g, …, tᵐ⁻¹·g for each row g.
pub(crate) fn multiples<L: Field, F: Field>(code: &dyn Code<L, F>, rows: &Matrix<L>) -> Basis<F> {
    let (space, shape) = (code.ambient(), matrix_shape(code)?);
    if !shape.higher_layers.is_empty() {
        let layers = space.layers(rows)?;
        return Ok(folded(&layers, (layers.cols(), 1)));
    }
    let units =
        Matrix::identity(&shape.field, shape.extension.as_ref().map_or(1, |large| large.degree));
    let powers = (shape.with_coordinates)(space.field(), units.limbs());
    let mut matrices = Vec::new();
    for row in rows.iter_rows() {
        matrices.push(arranged(space.matrix(row)?, &shape.column_blocks));
        for power in space.field().elements(&powers).skip(1) {
            let matrix = space.matrix(&space.field().scaled(power, row))?;
            matrices.push(arranged(matrix, &shape.column_blocks));
        }
    }
    Ok(matrices)
}

/// Any word of a code's space, in the form of its [generators](RankCode::generators).
pub(crate) fn as_generator<L: Field, F: Field>(
    code: &dyn Code<L, F>,
    word: &[L::Limb],
) -> Result<Matrix<F>> {
    let (space, shape) = (code.ambient(), matrix_shape(code)?);
    if shape.higher_layers.is_empty() {
        return Ok(arranged(space.matrix(word)?, &shape.column_blocks));
    }
    Ok(space.layers(&Matrix::new(space.field(), 1, space.length(), word.to_vec())?)?.transpose())
}

/// The codeword that has these coefficients in the basis of its code's [`RankCode`].
pub(crate) fn codeword<L: Field, F: Field>(
    code: &dyn Code<L, F>,
    coefficients: &[F::Limb],
) -> Result<Vec<L::Limb>> {
    let message = (matrix_shape(code)?.with_coordinates)(code.ambient().field(), coefficients);
    Ok(code.encode(&message)?)
}
