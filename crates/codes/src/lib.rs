#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod algorithm1;
mod conditions;
mod error;
mod essential;
mod linear;
mod message;
mod mixed;
mod options;
mod parameters;
mod space;
mod span;
mod spectral;
mod spectrum;
mod symmetric;
mod zeros;

pub use error::{CodeError, Failure, MEMORY_LIMIT};
pub use essential::EssentialCode;
pub use linear::LinearCode;
pub use mixed::{MixedCode, MixedDecoder};
pub use options::DecodeOptions;
pub use parameters::{
    Parameters, gilbert_varshamov_bound, inherited_bound, schmidt_bound, singleton_bound,
};
pub use space::{ErrorShape, FormSpace};
pub use spectral::{SpectralCode, SpectralDecoder};
pub use symmetric::SymmetricCode;
pub use zeros::{ZeroRule, ZeroSet};

pub use essrank_model as model;
