//! Spaces that hold the minors of the supports that are still possible.
//!
//! The r × r minors of a basis of a support make a *wedge*: a vector with an entry for each set of r
//! columns. Most vectors of that length are not the minors of anything.

use std::sync::Arc;

use essrank_field::{EndToEnd, Field};
use essrank_linalg::{Matrix, Subspace};

use super::space::Space;
use super::subsets::{Subsets, add_signed};

pub(super) struct Wedges<F: Field> {
    pub cols: usize,
    /// As in a [`Space`].
    pub independent: usize,
    /// Its columns are a basis. It has a row for each subset.
    basis: Matrix<F>,
    subsets: Arc<Subsets>,
}

impl<F: Field> Wedges<F> {
    pub fn new(basis: Matrix<F>, cols: usize, rank: usize) -> Self {
        Self { cols, independent: 0, basis, subsets: Arc::new(Subsets::new(cols, rank)) }
    }

    pub fn dimension(&self) -> usize {
        self.basis.cols()
    }

    /// The space of the wedges' *contractions*. That matrix has a row for each set S of r − 1 columns,
    /// whose entry j is the minor at j and S. It has rank r if the wedge belongs to a support, which
    /// its rows then span, and otherwise a higher rank.
    pub fn contractions(&self) -> Space<F> {
        let (field, rows) = (self.basis.field(), self.subsets.count_smaller(self.cols));
        let len = self.dimension() * field.width();
        let mut entries = field.zeros(self.cols * rows * self.dimension());
        for (subset, minors) in self.subsets.among(self.cols).zip(self.basis.iter_rows()) {
            for member in subset {
                let place = (member.col * rows + member.without) * len;
                add_signed(field, &mut entries[place..][..len], member, minors);
            }
        }
        Space::new(&Matrix::from_limbs(field, self.cols * rows, self.dimension(), entries), rows)
    }

    /// A basis of the support that a nonzero wedge belongs to, if it belongs to one.
    pub fn support(&self, coefficients: &[F::Limb]) -> Option<Matrix<F>> {
        let field = self.basis.field();
        let wedge = self.basis.iter_rows().map(|row| field.dot(row, coefficients)).end_to_end();
        let basis = Matrix::from_limbs(field, self.basis.rows(), 1, wedge);
        let support =
            Self { basis, subsets: self.subsets.clone(), ..*self }.contractions().support();
        (support.dimension() == self.subsets.size()).then(|| support.basis())
    }

    /// The wedges of the supports on which a combination of the first columns is zero, unless there
    /// are none. As in [`Space::shortened`], its last column is dropped.
    pub fn shortened(&self, combination: &[F::Limb]) -> Option<Self> {
        let (field, last) = (self.basis.field(), self.basis.field().count(combination) - 1);
        let len = self.dimension() * field.width();
        let signed = [combination.to_vec(), field.negated(combination)];
        let all = || self.subsets.among(self.cols).zip(self.basis.iter_rows());

        // The same combination of the contraction's columns. Its rows whose set holds the last column
        // follow from the others, and are left zero.
        let mut sum = field.zeros(self.subsets.count_smaller(self.cols) * self.dimension());
        let mut kept = Vec::new();
        for (subset, minors) in all() {
            let first = &subset[..subset.partition_point(|member| member.col <= last)];
            let terms = match first {
                [.., member] if member.col == last => std::slice::from_ref(member),
                _ => {
                    kept.push(minors);
                    first
                }
            };
            for member in terms {
                let weight = field.at(&signed[usize::from(member.is_odd)], member.col);
                if !field.is_zero(weight) {
                    field.add_scaled(&mut sum[member.without * len..][..len], weight, minors);
                }
            }
        }
        let equations = Subspace::of_rows(field, &sum, self.dimension());
        let dimension = Some(self.dimension() - equations.dimension()).filter(|&left| left > 0)?;
        let basis =
            Matrix::from_limbs(field, kept.len(), dimension, equations.residues(&kept.concat()));
        Some(Self { cols: self.cols - 1, independent: last, basis, subsets: self.subsets.clone() })
    }
}

/// Puts back the column that was dropped from a support's basis, on which a combination is zero.
pub(super) fn lengthened<F: Field>(support: &Matrix<F>, combination: &[F::Limb]) -> Matrix<F> {
    let field = support.field();
    let weights = &combination[..combination.len() - field.width()];
    let row = |row: &[F::Limb]| {
        let (before, after) = row.split_at(weights.len());
        [before, &field.neg(&field.dot(before, weights)), after].concat()
    };
    let words = support.iter_rows().map(row).end_to_end();
    Matrix::from_limbs(field, support.rows(), support.cols() + 1, words)
}
