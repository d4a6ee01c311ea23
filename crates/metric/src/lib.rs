#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod additive;
mod alphabet;
mod census;
mod code;
mod counts;
mod decoders;
mod distance;
mod error;
mod linearise;
mod lrpc_checks;
mod matrix_code;
mod method;
mod moments;
mod multipliers;
mod nearest;
mod recognise;
mod restricted;
mod search;
mod size;
mod span;
mod structure;
mod supports;
mod traits;
mod vector_code;
mod witness;
mod words;

pub use additive::AdditiveCode;
#[doc(hidden)]
pub use alphabet::Alphabet;
pub use census::{Census, weight_distribution};
pub use code::RankCode;
#[doc(hidden)]
pub use code::{checked_basis, combination, flattened, folded};
pub use counts::Counts;
pub use decoders::{ExtendedDecoder, LrpcDecoder, TwistedDecoder, is_mrd_twist};
#[doc(hidden)]
pub use distance::useful_parts;
pub use distance::{Bounds, Lightest, distance, distance_bounds};
pub use error::MAX_STEPS;
pub use error::MetricError;
pub use linearise::{Linearisation, linearise};
pub use lrpc_checks::{ideal_checks, random_lrpc_checks};
pub use matrix_code::MatrixCode;
pub use method::Method;
#[doc(hidden)]
pub use multipliers::{multiplier_equations, right_multipliers};
pub use nearest::Nearest;
pub use restricted::TraceDecoder;
pub use search::{DEFAULT_BUDGET, Progress, SearchSettings};
#[doc(hidden)]
pub use span::Span;
pub use structure::{code_support, generalised_weights, left_idealiser, right_idealiser};
pub use vector_code::VectorCode;
#[doc(hidden)]
pub use vector_code::{basis_change, expansion};
#[doc(hidden)]
pub use words::Words;

pub use essrank_coding as coding;
pub use essrank_field as field;
pub use essrank_gabidulin as gabidulin;
pub use essrank_linalg as linalg;
