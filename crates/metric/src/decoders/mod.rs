//! Decoders for families of [`VectorCode`](crate::VectorCode)s. Each is a plain
//! [`Decoder`](essrank_model::Decoder).

mod chance;
mod extended;
mod lrpc;
mod lrpc_rates;
mod twisted;

pub use extended::ExtendedDecoder;
pub use lrpc::LrpcDecoder;
pub use twisted::{TwistedDecoder, is_mrd_twist};
