//! The field L of a code of vectors, with its type erased.

use std::sync::Arc;

use essrank_field::layout::transpose;
use essrank_field::{BaseLimb, BigRational, CyclicExtension, EndToEnd, Field, Shape};
use essrank_gabidulin::to_matrix;
use essrank_linalg::{Embedding, LinalgError, Matrix, check_vector};
use essrank_metric::VectorCode;
use essrank_notation::{Format, Notation, Syntax};

use crate::data::{Data, Rows, entries};
use crate::error::{Error, Result};

pub(crate) trait AnyExtension: Send + Sync {
    fn conjugated(&self, word: &Data, power: isize) -> Data;
    /// The dimensions of the sums of a span's conjugates by σᵖᵒʷᵉʳ.
    fn conjugate_sums(&self, rows: &Rows, power: isize) -> Result<Vec<usize>>;
    /// If the span is a Gabidulin code, its points; with the image of t if it needs another σ.
    fn gabidulin_points(&self, rows: &Rows) -> Result<Option<(Data, Option<String>)>>;
    /// The subcode over the subfield of a degree. The rows are checks, or else generators.
    fn subcode(&self, rows: &Rows, are_checks: bool, degree: usize) -> Result<Subfield>;
    /// Rewrites the columns of matrices from 1, t, t², … into another basis, or else out of it.
    fn rewrite(
        &self,
        matrices: &mut [Data],
        cols: usize,
        basis: &[String],
        is_into: bool,
    ) -> Result<()>;
}

/// A subfield, and the coordinates of some vectors over it.
pub(crate) struct Subfield {
    pub modulus: String,
    pub sigma: String,
    /// Its t, as an element of the large field.
    pub generator: String,
    pub rows: Vec<Vec<BigRational>>,
}

pub(super) struct Tower<L: CyclicExtension> {
    pub base: Syntax<L::Base>,
    pub large: Syntax<L>,
}

impl<L: CyclicExtension<Base: Notation> + Notation> AnyExtension for Tower<L> {
    fn conjugated(&self, word: &Data, power: isize) -> Data {
        Arc::new(self.large.field().conjugate(power, entries(word)))
    }

    fn conjugate_sums(&self, rows: &Rows, power: isize) -> Result<Vec<usize>> {
        Ok(VectorCode::new(&rows.matrix(self.large.field()))?.conjugate_sums_by(power))
    }

    fn gabidulin_points(&self, rows: &Rows) -> Result<Option<(Data, Option<String>)>> {
        let text = |element: &[L::Limb]| self.large.print_element(element, Format::Text);
        let sigma = |field: &L| field.conjugate(1, &field.generator());
        Ok(VectorCode::new(&rows.matrix(self.large.field()))?.as_gabidulin().map(|found| {
            let other = Some(sigma(found.field())).filter(|t| *t != sigma(self.large.field()));
            (Arc::new(found.points().to_vec()) as Data, other.as_deref().map(text))
        }))
    }

    fn subcode(&self, rows: &Rows, are_checks: bool, degree: usize) -> Result<Subfield> {
        let (field, embedding) = (self.large.field(), embedding(self.large.field(), degree)?);
        let small = embedding.source();
        // In echelon form, a word's entries at the pivots are its message, which so lies in the subfield.
        let rows = rows.matrix(field).row_space().basis();
        let parts = field.elements(rows.limbs()).map(|entry| embedding.coordinates(entry));
        let parts = parts.collect::<std::result::Result<Vec<_>, _>>()?.concat();
        let (count, n, per_entry) = (rows.rows(), rows.cols(), field.degree() / degree);
        let parts = transpose(&parts, n, per_entry, small.width());
        let rows = if are_checks {
            // Each check is one over the subfield for each coordinate of its entries.
            Matrix::from_limbs(small, count * per_entry, n, parts)
        } else {
            within_first_part(&Matrix::from_limbs(small, count, per_entry * n, parts), n)
        };
        let generator = small.generator();
        Ok(Subfield {
            modulus: self.base.print_univariate(small.modulus(), "t"),
            sigma: self.base.print_univariate(&small.conjugate(1, &generator), "t"),
            generator: self.large.print_element(&embedding.embed(&generator)?, Format::Text),
            rows: rows.iter_rows().map(|row| self.base.field().rationals(row)).collect(),
        })
    }

    fn rewrite(
        &self,
        matrices: &mut [Data],
        cols: usize,
        basis: &[String],
        is_into: bool,
    ) -> Result<()> {
        let (field, m) = (self.large.field(), self.large.field().degree());
        let changes = || {
            let mut elements = Vec::new();
            for text in basis {
                elements.extend_from_slice(&self.large.read_element(text)?);
            }
            check_vector(field, &elements, m)?;
            let out_of = to_matrix(field, &elements)?;
            Ok::<_, Error>((out_of.inverse()?, out_of))
        };
        let (into, out_of) = changes().map_err(|error| error.about("basis"))?;
        let (change, base) = (if is_into { into } else { out_of }, field.base());
        for matrix in matrices {
            // An interleaved word has several blocks of rows, and each changes alike.
            let blocks = entries::<BaseLimb<L>>(matrix).chunks_exact(m * cols * base.width());
            let changed =
                blocks.map(|block| base.mat_mul(Shape::new(m, m, cols), change.limbs(), block));
            *matrix = Arc::new(changed.end_to_end());
        }
        Ok(())
    }
}

/// The combinations of some rows that are zero past the first n columns, without those zeros.
fn within_first_part<F: Field>(rows: &Matrix<F>, n: usize) -> Matrix<F> {
    let columns = rows.transpose();
    let rest = columns.limbs()[n * rows.rows() * rows.field().width()..].to_vec();
    let messages = Matrix::from_limbs(rows.field(), rows.cols() - n, rows.rows(), rest).kernel();
    &messages.basis() * &rows.corner(rows.rows(), n)
}

/// The generator is the norm of t if that will do, so that Conway polynomials give Conway polynomials.
fn embedding<L: CyclicExtension>(
    field: &L,
    degree: usize,
) -> std::result::Result<Embedding<L>, LinalgError> {
    let conjugates = std::iter::successors(Some(field.generator().to_vec()), |x| {
        Some(field.conjugate(degree as isize, x))
    });
    let count = field.degree().checked_div(degree).unwrap_or(0);
    let norm = conjugates.take(count).fold(field.one(), |product, x| field.mul(&product, &x));
    match Embedding::generated_by(field, &norm, degree) {
        Err(LinalgError::Dependent) => Embedding::subfield(field, degree),
        found => found,
    }
}
