#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod apolarity;
mod error;
mod essential;
mod form;
mod monomials;
mod ranks;
mod sparse;
mod sparse_rank;
mod tensor;

pub use error::{PolyError, check_characteristic};
pub use essential::Reduction;
pub use form::Form;
pub use monomials::{MAX_TABLE, Monomials, binomial, monomial_count};
pub use ranks::{Bounds, OtherRanks, Proof, Summand, generic_slice_rank};
pub use sparse::{Powers, SparseForm};
#[doc(hidden)]
pub use sparse::{lexicographic, tidy_powers};
pub use sparse_rank::SparseReduction;
#[doc(hidden)]
pub use tensor::{Factorials, gather, transform_tensor};
