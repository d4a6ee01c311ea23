#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arrays;
mod basis;
pub mod budget;
mod characteristic;
pub mod correlation;
mod echelon;
mod elimination;
mod embedding;
mod entries;
mod error;
mod flat_tower;
mod matrix;
mod modular;
mod moore;
mod moore_transform;
mod subspace;
mod system;
pub mod units;

pub use basis::{
    dual_basis, fixed_space, normal_basis, rank_over_base, span_over_base, trace_form,
};
pub use embedding::Embedding;
pub use error::{LinalgError, check_vector};
pub use flat_tower::FlatTower;
pub use matrix::Matrix;
pub use moore::conjugate_each;
pub use moore::{MooreSystem, Twist, moore_matrix};
pub use moore_transform::MooreTransform;
pub use subspace::Subspace;
pub use system::System;

pub use ndarray;
