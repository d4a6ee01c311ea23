//! The ambient spaces of the rank metric. Forms are in the crate `essrank-codes`.

mod additive;
mod matrices;
mod vectors;

pub use additive::AdditiveMatrices;
pub use matrices::Matrices;
pub(crate) use matrices::random_matrix;
pub use vectors::Vectors;
