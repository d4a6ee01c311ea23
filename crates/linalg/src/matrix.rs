use essrank_field::{BitMatrix, EndToEnd, Field, Rng, Scalar, Shape};
use ndarray::{Array3, ArrayView3, Axis, Slice, concatenate};

use crate::entries::Entries;
use crate::error::{same_field, same_length};
use crate::{LinalgError, check_vector};

/// A matrix over a field, as an ndarray array with the axes (row, column, limb of the element).
///
/// ```
/// use essrank_field::Rationals;
/// use essrank_linalg::Matrix;
///
/// let a = Matrix::from_integers(&Rationals, &[[2, 0], [1, 1]]);
/// assert_eq!((&a * &a.inverse()?), Matrix::identity(&Rationals, 2));
/// assert_eq!((&a - a.inverse()?).to_string(), "[3/2 0]\n[3/2 0]");
/// # Ok::<(), essrank_linalg::LinalgError>(())
/// ```
///
/// A large matrix over GF(2) is packed by its first product or rank, and a product is unpacked when
/// its entries are first read.
///
/// An operator panics where the method of its name fails.
#[derive(Clone, Debug)]
pub struct Matrix<F: Field> {
    field: F,
    entries: Entries<F::Limb>,
}

impl<F: Field> PartialEq for Matrix<F> {
    fn eq(&self, other: &Self) -> bool {
        let is_same_shape = self.rows() == other.rows() && self.cols() == other.cols();
        self.field == other.field && is_same_shape && self.limbs() == other.limbs()
    }
}

impl<F: Field> Matrix<F> {
    /// The matrix with these entries, row by row. It fails unless the limbs are that many elements.
    pub fn new(
        field: &F,
        rows: usize,
        cols: usize,
        limbs: Vec<F::Limb>,
    ) -> Result<Self, LinalgError> {
        check_vector(field, &limbs, rows.saturating_mul(cols))?;
        Ok(Self::from_limbs(field, rows, cols, limbs))
    }

    /// The matrix with the images of these integer rows.
    pub fn from_integers<const COLS: usize>(field: &F, rows: &[[i64; COLS]]) -> Self {
        let limbs = rows.iter().flatten().flat_map(|&value| field.integer(value).to_vec());
        Self::from_limbs(field, rows.len(), COLS, limbs.collect())
    }

    /// The matrix of an array with the axes (row, column, limb of the element). It fails unless
    /// each entry is an element.
    pub fn from_array(field: &F, array: ArrayView3<'_, F::Limb>) -> Result<Self, LinalgError> {
        let (rows, cols, _) = array.dim();
        Self::new(field, rows, cols, array.iter().cloned().collect())
    }

    /// [`new`](Self::new) for entries that are known to be valid, such as the results of the
    /// field's own operations. It takes them without a check or a copy. A wrong length panics.
    pub fn from_limbs(field: &F, rows: usize, cols: usize, limbs: Vec<F::Limb>) -> Self {
        let array = Array3::from_shape_vec((rows, cols, field.width()), limbs);
        let entries = Entries::of_array(array.expect("the limbs fill the shape"));
        Self { field: field.clone(), entries }
    }

    pub(crate) fn with_entries(&self, view: ArrayView3<'_, F::Limb>) -> Self {
        let entries = Entries::of_array(view.as_standard_layout().into_owned());
        Self { field: self.field.clone(), entries }
    }

    pub(crate) fn bits(&self) -> Option<&BitMatrix> {
        self.entries.bits(&self.field)
    }

    /// The zero matrix.
    pub fn zeros(field: &F, rows: usize, cols: usize) -> Self {
        Self::from_limbs(field, rows, cols, field.zeros(rows * cols))
    }

    /// The identity matrix.
    pub fn identity(field: &F, size: usize) -> Self {
        let (mut limbs, one) = (field.zeros(size * size), field.one());
        (0..size).for_each(|i| field.at_mut(&mut limbs, i * (size + 1)).clone_from_slice(&one));
        Self::from_limbs(field, size, size, limbs)
    }

    /// The matrix with these blocks down its diagonal. It fails on a block over another field.
    ///
    /// ```
    /// use essrank_field::Rationals;
    /// use essrank_linalg::Matrix;
    ///
    /// let wide = Matrix::from_integers(&Rationals, &[[1, 2]]);
    /// let tall = Matrix::from_integers(&Rationals, &[[3], [4]]);
    /// let both = Matrix::block_diagonal(&Rationals, &[&wide, &tall])?;
    /// assert_eq!(both.to_string(), "[1 2 0]\n[0 0 3]\n[0 0 4]");
    /// # Ok::<(), essrank_linalg::LinalgError>(())
    /// ```
    pub fn block_diagonal(field: &F, blocks: &[&Self]) -> Result<Self, LinalgError> {
        let rows = blocks.iter().map(|block| block.rows()).sum::<usize>();
        let cols = blocks.iter().map(|block| block.cols()).sum::<usize>();
        let (mut limbs, mut start) = (field.zeros(rows * cols), 0);
        for block in blocks {
            same_field(field, &block.field)?;
            for row in block.iter_rows() {
                limbs[start * field.width()..][..row.len()].clone_from_slice(row);
                start += cols;
            }
            start += block.cols();
        }
        Ok(Self::from_limbs(field, rows, cols, limbs))
    }

    /// A random matrix.
    pub fn random(field: &F, rows: usize, cols: usize, rng: &mut dyn Rng) -> Self {
        Self::from_limbs(field, rows, cols, field.random(rng, rows * cols))
    }

    /// A random matrix of the largest rank that its shape allows.
    pub fn random_full_rank(field: &F, rows: usize, cols: usize, rng: &mut dyn Rng) -> Self {
        loop {
            let matrix = Self::random(field, rows, cols, rng);
            if matrix.rank() == rows.min(cols) {
                return matrix;
            }
        }
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.entries.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.entries.cols
    }

    /// The entries as an array with the axes (row, column, limb of the element).
    pub fn array(&self) -> ArrayView3<'_, F::Limb> {
        self.entries.array(&self.field).view()
    }

    /// The entries, row by row.
    pub fn limbs(&self) -> &[F::Limb] {
        self.entries.array(&self.field).as_slice().expect("the layout is standard")
    }

    /// The rows, in order.
    pub fn iter_rows(&self) -> impl ExactSizeIterator<Item = &[F::Limb]> + DoubleEndedIterator {
        (0..self.rows()).map(|i| self.row(i))
    }

    /// Row `i`. Like slice indexing, it panics out of range.
    pub fn row(&self, i: usize) -> &[F::Limb] {
        let len = self.cols() * self.field.width();
        &self.limbs()[i * len..][..len]
    }

    /// The entry in row `i` and column `j`. Like slice indexing, it panics out of range.
    pub fn at(&self, i: usize, j: usize) -> &[F::Limb] {
        self.field.at(self.row(i), j)
    }

    /// The same entry, with its field.
    pub fn entry(&self, i: usize, j: usize) -> Scalar<F> {
        Scalar::new(&self.field, self.at(i, j)).expect("the entries are elements")
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        self.with_entries(self.array().permuted_axes([1, 0, 2]))
    }

    /// The first `rows` rows and `cols` columns, or as many as there are.
    #[must_use]
    pub fn corner(&self, rows: usize, cols: usize) -> Self {
        let top = self.array().slice_axis_move(Axis(0), Slice::from(..rows.min(self.rows())));
        self.with_entries(top.slice_axis(Axis(1), Slice::from(..cols.min(self.cols()))))
    }

    /// The entries in some rows and columns. Like slice indexing, it panics out of range.
    #[must_use]
    pub fn submatrix(&self, rows: &[usize], cols: &[usize]) -> Self {
        let entries = rows.iter().flat_map(|&i| cols.iter().map(move |&j| self.at(i, j)));
        Self::from_limbs(&self.field, rows.len(), cols.len(), entries.end_to_end())
    }

    /// This matrix with `other` below it. It fails if the fields differ or the sizes do not fit.
    pub fn stack(&self, other: &Self) -> Result<Self, LinalgError> {
        same_length(self.cols(), other.cols())?;
        self.join(Axis(0), other)
    }

    /// This matrix with `other` to its right. It fails if the fields differ or the sizes do not
    /// fit.
    pub fn augment(&self, other: &Self) -> Result<Self, LinalgError> {
        same_length(self.rows(), other.rows())?;
        self.join(Axis(1), other)
    }

    fn join(&self, axis: Axis, other: &Self) -> Result<Self, LinalgError> {
        same_field(&self.field, &other.field)?;
        let joined =
            concatenate(axis, &[self.array(), other.array()]).expect("the other sides agree");
        Ok(self.with_entries(joined.view()))
    }

    /// The sum. It fails if the fields differ or the sizes do not fit.
    pub fn add(&self, other: &Self) -> Result<Self, LinalgError> {
        self.combined(other, F::add_assign)
    }

    /// The difference. It fails if the fields differ or the sizes do not fit.
    pub fn sub(&self, other: &Self) -> Result<Self, LinalgError> {
        self.combined(other, F::sub_assign)
    }

    fn combined(
        &self,
        other: &Self,
        operation: impl Fn(&F, &mut [F::Limb], &[F::Limb]),
    ) -> Result<Self, LinalgError> {
        same_field(&self.field, &other.field)?;
        same_length(self.rows(), other.rows())?;
        same_length(self.cols(), other.cols())?;
        let mut limbs = self.limbs().to_vec();
        operation(&self.field, &mut limbs, other.limbs());
        Ok(Self::from_limbs(&self.field, self.rows(), self.cols(), limbs))
    }

    /// The matrix times a scalar. It fails unless c is one element.
    pub fn scale(&self, c: &[F::Limb]) -> Result<Self, LinalgError> {
        check_vector(&self.field, c, 1)?;
        let scaled = self.field.scaled(c, self.limbs());
        Ok(Self::from_limbs(&self.field, self.rows(), self.cols(), scaled))
    }

    /// The product `self·other`. It fails if the fields differ or the sizes do not fit.
    pub fn mul(&self, other: &Self) -> Result<Self, LinalgError> {
        same_field(&self.field, &other.field)?;
        same_length(self.cols(), other.rows())?;
        let packed = || self.bits()?.checked_mul(other.bits()?);
        if let Some(product) = packed() {
            return Ok(Self { field: self.field.clone(), entries: Entries::of_bits(product) });
        }
        let shape = Shape::new(self.rows(), self.cols(), other.cols());
        let limbs = self.field.mat_mul(shape, self.limbs(), other.limbs());
        Ok(Self::from_limbs(&self.field, shape.rows, shape.cols, limbs))
    }

    /// The combination `coefficients·self` of the rows. It fails unless there is one element for
    /// each row.
    pub fn combine_rows(&self, coefficients: &[F::Limb]) -> Result<Vec<F::Limb>, LinalgError> {
        check_vector(&self.field, coefficients, self.rows())?;
        Ok(self.field.mat_mul(Shape::new(1, self.rows(), self.cols()), coefficients, self.limbs()))
    }

    /// The vector `self·x`. It fails unless there is one element for each column.
    pub fn apply(&self, x: &[F::Limb]) -> Result<Vec<F::Limb>, LinalgError> {
        check_vector(&self.field, x, self.cols())?;
        Ok(self.iter_rows().map(|row| self.field.dot(row, x)).end_to_end())
    }
}

essrank_field::ring_operators!(Matrix<F: Field>);

/// One row on each line, with the columns aligned.
impl<F: Field> std::fmt::Display for Matrix<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let texts = self.to_scalars().map(Scalar::to_string);
        let widths = texts.fold_axis(Axis(0), 0, |&widest, text| text.len().max(widest));
        // An entry such as `t + 1` has spaces of its own.
        let gap = if texts.iter().any(|text| text.contains(' ')) { ",  " } else { " " };
        for (i, row) in texts.outer_iter().enumerate() {
            let entries: Vec<_> =
                row.iter().zip(&widths).map(|(text, &width)| format!("{text:>width$}")).collect();
            write!(f, "{}[{}]", if i > 0 { "\n" } else { "" }, entries.join(gap))?;
        }
        Ok(())
    }
}
