//! What is left of a code in one branch of a search.

use essrank_field::layout::transpose;
use essrank_field::{EndToEnd, Field, Shape, seeded_rng};
use essrank_linalg::{Matrix, Subspace};

/// A space of matrices, whose words remember their messages in the code that the search began with.
#[derive(Clone)]
pub(super) struct Space<F: Field> {
    pub field: F,
    pub rows: usize,
    pub cols: usize,
    pub dimension: usize,
    /// Whether its columns are elements of an extension L, and it is linear over L.
    pub is_linear: bool,
    /// Only words in which this many first columns are independent need to be found.
    pub independent: usize,
    /// If this is not 0, a word is wanted only if so many last entries of its message are not all 0.
    pub received: usize,
    /// Indexed by the column, the row and then the generator. So a condition combines whole blocks.
    entries: Vec<F::Limb>,
    /// Indexed by the entry of the message, and then the generator.
    messages: Vec<F::Limb>,
}

impl<F: Field> Space<F> {
    /// The span of independent matrices. They are the columns of `entries`, each column by column.
    pub fn new(entries: &Matrix<F>, rows: usize) -> Self {
        let (field, dimension) = (entries.field(), entries.cols());
        Self {
            field: field.clone(),
            rows,
            cols: entries.rows() / rows,
            dimension,
            is_linear: false,
            independent: 0,
            received: 0,
            entries: entries.limbs().to_vec(),
            messages: Matrix::identity(field, dimension).limbs().to_vec(),
        }
    }

    /// The span of at least one matrix. They are independent.
    pub fn of_basis(basis: &[Matrix<F>]) -> Self {
        let (field, rows, cols) = (basis[0].field(), basis[0].rows(), basis[0].cols());
        let by_columns = |word: &Matrix<F>| transpose(word.limbs(), rows, cols, field.width());
        let words = basis.iter().map(by_columns).end_to_end();
        Self::new(&Matrix::from_limbs(field, basis.len(), rows * cols, words).transpose(), rows)
    }

    fn with(&self, dimension: usize, entries: Vec<F::Limb>, messages: Vec<F::Limb>) -> Self {
        Self { field: self.field.clone(), dimension, entries, messages, ..*self }
    }

    /// The dimension of a line over the field that it is linear over.
    pub fn line(&self) -> usize {
        if self.is_linear { self.rows } else { 1 }
    }

    /// The last entries of the messages, with a row for each entry.
    pub fn received_part(&self) -> &[F::Limb] {
        &self.messages[self.messages.len() - self.received * self.dimension * self.field.width()..]
    }

    pub fn is_wanted(&self) -> bool {
        self.dimension > 0 && (self.received == 0 || !self.field.is_zero(self.received_part()))
    }

    /// The matrix whose columns are the generators' messages.
    pub fn messages(&self) -> Matrix<F> {
        let len = self.field.count(&self.messages) / self.dimension;
        Matrix::from_limbs(&self.field, len, self.dimension, self.messages.clone())
    }

    /// One column of all the generators, as a matrix with a column for each.
    pub fn column(&self, col: usize) -> &[F::Limb] {
        let len = self.rows * self.dimension * self.field.width();
        &self.entries[col * len..][..len]
    }

    /// The generators as rows, each column by column.
    pub fn generators(&self) -> Matrix<F> {
        let len = self.rows * self.cols;
        let words = transpose(&self.entries, len, self.dimension, self.field.width());
        Matrix::from_limbs(&self.field, self.dimension, len, words)
    }

    /// The transpose of a generator.
    pub fn generator(&self, i: usize) -> Matrix<F> {
        let entries = self.field.elements(&self.entries).skip(i).step_by(self.dimension);
        Matrix::from_limbs(&self.field, self.cols, self.rows, entries.end_to_end())
    }

    /// The combinations of the columns that the rows of a matrix give, end to end.
    pub fn combined_columns(&self, combinations: &Matrix<F>) -> Vec<F::Limb> {
        let shape = Shape::new(combinations.rows(), self.cols, self.rows * self.dimension);
        self.field.mat_mul(shape, combinations.limbs(), &self.entries)
    }

    /// The span of the rows of all its words.
    pub fn support(&self) -> Subspace<F> {
        let rows = self.rows * self.dimension;
        let words = transpose(&self.entries, self.cols, rows, self.field.width());
        Subspace::of_rows(&self.field, &words, self.cols)
    }

    /// Whether all its words have their rows, or their columns, in one space of this dimension.
    pub fn is_light(&self, rank: usize) -> bool {
        self.support().dimension() <= rank || self.transposed().support().dimension() <= rank
    }

    pub fn transposed(&self) -> Self {
        let len = self.dimension * self.field.width();
        let entries = transpose(&self.entries, self.cols, self.rows, len);
        let same = self.with(self.dimension, entries, self.messages.clone());
        Self { rows: self.cols, cols: self.rows, is_linear: false, independent: 0, ..same }
    }

    /// The same generators, with other columns. They may become dependent.
    fn with_columns(&self, cols: usize, entries: Vec<F::Limb>) -> Self {
        Self { cols, independent: 0, ..self.with(self.dimension, entries, self.messages.clone()) }
    }

    pub fn reordered(&self, order: &[usize]) -> Self {
        self.with_columns(order.len(), order.iter().map(|&col| self.column(col)).end_to_end())
    }

    /// Only its first columns, each plus a random combination of the others. No rank rises, and a low
    /// one seldom falls.
    pub fn projected(&self, cols: usize) -> Self {
        let field = &self.field;
        let (kept, dropped) = self.entries.split_at(self.column(0).len() * cols);
        let shape = Shape::new(cols, self.cols - cols, self.rows * self.dimension);
        let weights = field.random(&mut seeded_rng(cols as u64), shape.rows * shape.inner);
        let mut entries = kept.to_vec();
        field.add_mat_mul(&mut entries, shape, &weights, dropped);
        self.with_columns(cols, entries)
    }

    /// The words whose coefficients obey some equations, which keep it linear.
    pub fn obeying(&self, equations: &[F::Limb]) -> Self {
        self.cut(&self.entries, &Subspace::of_rows(&self.field, equations, self.dimension))
    }

    fn cut(&self, entries: &[F::Limb], equations: &Subspace<F>) -> Self {
        let dimension = self.dimension - equations.dimension();
        self.with(dimension, equations.residues(entries), equations.residues(&self.messages))
    }

    /// The words in which a combination of the first columns is zero, unless there are none. Its
    /// last coefficient is 1, so that column adds nothing to the rank, and is dropped.
    pub fn shortened(&self, combination: &[F::Limb]) -> Option<Self> {
        let (field, last) = (&self.field, self.field.count(combination) - 1);
        let mut sum = self.column(last).to_vec();
        for (col, weight) in field.elements(combination).take(last).enumerate() {
            if !field.is_zero(weight) {
                field.add_scaled(&mut sum, weight, self.column(col));
            }
        }
        let equations = Subspace::of_rows(field, &sum, self.dimension);
        if equations.dimension() == self.dimension {
            return None;
        }
        let (before, rest) = self.entries.split_at(last * sum.len());
        let kept = [before, &rest[sum.len()..]].concat();
        Some(Self { cols: self.cols - 1, independent: last, ..self.cut(&kept, &equations) })
    }

    /// The span of the words whose coefficients are the independent rows of a matrix. A short row
    /// ends in zeros.
    pub fn spanned_by(&self, coefficients: &[&[F::Limb]]) -> Self {
        let (field, dimension) = (&self.field, coefficients.len());
        let mut rows = field.zeros(dimension * self.dimension);
        for (row, given) in rows.chunks_exact_mut(self.dimension * field.width()).zip(coefficients)
        {
            row[..given.len()].clone_from_slice(given);
        }
        let columns = transpose(&rows, dimension, self.dimension, field.width());
        let changed = |x: &[F::Limb]| {
            let shape = Shape::new(field.count(x) / self.dimension, self.dimension, dimension);
            field.mat_mul(shape, x, &columns)
        };
        let span = self.with(dimension, changed(&self.entries), changed(&self.messages));
        Self { is_linear: false, ..span }
    }
}
