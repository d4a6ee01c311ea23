#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod blocks;
mod code;
mod couplings;
mod decode;
mod erasures;
mod error;
mod interleaved;
mod lifted;
mod modular;
mod orthogonal;
mod packets;
mod recurrence;
mod roots;
mod skew;
mod span_filter;

pub use blocks::Blocks;
pub use code::{GabidulinCode, LinearizedRsCode};
pub use erasures::{ErasureDecoder, Erasures};
pub use error::GabidulinError;
pub use essrank_model::rank::{
    from_matrix, random_error, rank_weight, row_support, support, to_matrix,
};
pub use interleaved::InterleavedCode;
pub use lifted::LiftedCode;
pub use packets::Packet;
pub use recurrence::annihilator;
pub use roots::Roots;
pub use skew::SkewPolynomial;

pub use essrank_field as field;
pub use essrank_linalg as linalg;
pub use essrank_model as model;
