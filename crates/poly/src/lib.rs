#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod action;
mod algebra;
mod apolarity;
mod arithmetic;
mod arrays;
mod blocks;
mod common_zeros;
mod counting;
mod derivatives;
mod directions;
mod divided;
mod division;
mod error;
mod essential;
mod expansion;
mod factor;
mod form;
mod groebner;
mod hessian;
mod ideal;
mod lefschetz;
mod meter;
mod monomials;
mod packed;
mod piece;
mod polynomial;
mod powers;
mod ranks;
mod residues;
mod sections;
mod small;
mod smooth;
mod sparse;
mod sparse_elimination;
mod sparse_rank;
mod split;
mod substitution;
mod tensor;

pub use counting::{binomial, monomial_count};
pub use divided::{DividedDerivatives, monomial_values};
pub use error::{PolyError, check_characteristic, small_characteristic};
pub use essential::Reduction;
pub use essrank_linalg::budget::Budget;
pub use factor::Factorisation;
pub use form::Form;
pub use ideal::{Action, ApolarIdeal};
pub use lefschetz::Lefschetz;
pub use meter::DEFAULT_BUDGET;
pub use monomials::{MAX_TABLE, Monomials};
pub use polynomial::{Powers, SparsePolynomial, lexicographic, tidy_powers};
pub use ranks::{
    Bounds, Conjugates, Lightest, Metric, ProductRanks, Proof, Ranks, Span, Summand,
    generic_slice_rank,
};
pub use sparse::SparseForm;
pub use sparse_rank::{CommonReduction, SparseReduction};
pub use split::DirectSummand;
pub use substitution::substitute;
pub use tensor::{Factorials, gather, transform_tensor};
