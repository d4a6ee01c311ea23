#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod ambient;
pub mod blocks;
mod channel;
mod code;
mod decoder;
mod error;
mod fault;
pub mod laws;
pub mod rank;
mod spaces;
mod span;

pub use ambient::{AmbientSpace, Layer, MatrixShape, OverBase};
pub use channel::{Channel, OfRank};
pub use code::{Code, Design};
pub use decoder::{DecodeError, DecodeResult, Decoded, Decoder, UpTo};
pub use error::{ModelError, check_memory};
pub use fault::Fault;
pub use spaces::{AdditiveMatrices, Matrices, SumRank, Vectors};
pub use span::Span;

pub use essrank_field as field;
pub use essrank_linalg as linalg;
