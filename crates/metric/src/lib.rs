#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod blocks;
mod census;
mod climb;
mod counts;
mod covering;
mod decoders;
pub mod digits;
mod distance;
mod error;
mod geometry;
mod layers;
mod linearise;
mod list;
mod listed;
mod lrpc_checks;
mod matrices;
mod method;
mod moments;
mod multipliers;
mod nearest;
mod prime_coordinates;
mod rank_code;
mod recognise;
mod restricted;
mod search;
mod size;
mod structure;
mod supports;
mod vector_code;
mod witness;
mod words;

pub use census::{Census, share, weight_distribution};
pub use counts::Counts;
pub use covering::{COVERING_BUDGET, Covering, covering};
pub use decoders::{ExtendedDecoder, LrpcDecoder, TwistedDecoder, is_mrd_twist};
pub use distance::{Distance, distance, distance_bounds, useful_parts};
pub use error::{MAX_STEPS, MetricError};
pub use linearise::{Linearisation, linearise, over_its_field};
pub use list::{MAX_LIST, codewords_within};
pub use listed::{AdditiveCode, ListedCode, MatrixCode};
pub use lrpc_checks::{ideal_checks, random_lrpc_checks};
pub use matrices::{combination, flattened, folded};
pub use method::Method;
pub use moments::gaussian_binomials;
pub use multipliers::{multiplier_equations, right_multipliers};
pub use nearest::Nearest;
pub use rank_code::RankCode;
pub use restricted::TraceDecoder;
pub use search::{DEFAULT_BUDGET, Progress, Recogniser, SearchSettings};
pub use structure::{
    code_support, delsarte_weights, generalised_weights, left_idealiser, right_idealiser,
    word_support,
};
pub use vector_code::VectorCode;
pub(crate) use words::Words;

pub use essrank_field as field;
pub use essrank_gabidulin as gabidulin;
pub use essrank_linalg as linalg;
pub use essrank_model as model;
