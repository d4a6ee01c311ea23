//! The SupportMinors system of any space of matrices.
//!
//! If the r rows of W span the support of the word with the coefficients x, then W with any row of that
//! word has no minor of size r + 1. Those minors are linear in the products of an entry of x with a
//! minor of W.

use essrank_field::{EndToEnd, Field, Shape};
use essrank_linalg::{Matrix, Subspace, System};

use super::space::Space;
use super::subsets::{Subsets, add_signed};
use super::wedges::Wedges;

/// A matrix whose columns are a basis of the solutions, unless they would be too many. Its rows are
/// indexed by the minor, and then the generator.
pub(super) fn solve<F: Field>(
    space: &Space<F>,
    rank: usize,
    max_dimension: usize,
) -> Option<Matrix<F>> {
    let (field, subsets) = (&space.field, Subsets::new(space.cols, rank + 1));
    let unknowns = subsets.count_smaller(space.cols) * space.dimension;
    let len = space.dimension * field.width();
    let group = |number: usize| {
        let mut equations = field.zeros(space.rows * unknowns);
        for member in subsets.members(number) {
            let entries = space.column(member.col).chunks_exact(len);
            for (equation, entry) in
                equations.chunks_exact_mut(unknowns * field.width()).zip(entries)
            {
                add_signed(field, &mut equation[member.without * len..][..len], member, entry);
            }
        }
        equations
    };
    System { field, unknowns, groups: subsets.count(space.cols), group: &group }
        .solutions(max_dimension)
}

/// The solutions as matrices, with a row for each minor and a column for each generator. A light word
/// gives one of rank 1, whose row is the word's coefficients.
pub(super) fn products<F: Field>(space: &Space<F>, solutions: &Matrix<F>) -> Space<F> {
    Space::new(solutions, space.dimension).transposed()
}

/// What the solutions say of the minors that are multiplied by the received word. The light words of
/// the code itself leave no trace there.
pub(super) fn received_wedges<F: Field>(
    space: &Space<F>,
    solutions: &Matrix<F>,
    rank: usize,
) -> Wedges<F> {
    let field = &space.field;
    let shape = Shape::new(space.received, space.dimension, solutions.cols());
    let blocks = solutions.limbs().chunks_exact(shape.inner * shape.cols * field.width());
    let minors = blocks.len();
    let parts = blocks.map(|block| field.mat_mul(shape, space.received_part(), block)).end_to_end();
    let wedges = Matrix::from_limbs(field, minors, shape.rows * shape.cols, parts).transpose();
    let span = Subspace::of_rows(field, wedges.limbs(), minors);
    Wedges::new(span.basis().transpose(), space.cols, rank)
}
