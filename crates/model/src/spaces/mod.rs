//! The ambient spaces of the rank and sum-rank metrics. Forms are in the crate `essrank-codes`.

mod additive;
mod matrices;
mod rank_shares;
mod sum_rank;
mod vectors;

pub use additive::AdditiveMatrices;
pub use matrices::Matrices;
pub(crate) use matrices::random_matrix;
pub use sum_rank::SumRank;
pub use vectors::Vectors;
