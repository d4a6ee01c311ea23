//! Codes with their field's type erased. Callers check each vector's space first.

mod ambient;
mod any_code;
mod decoders;
mod extension;
mod flat;
mod transform;

pub(crate) use ambient::{WordShape, WordSpace};
pub(crate) use any_code::{AnyCode, AnyDecoder, Linearised, Trials, Typed};
pub(crate) use decoders::{
    ALGORITHM1, DecoderFor, Decoders, NEAREST, Verified, for_forms, with_erasures, without_erasures,
};
pub(crate) use extension::{AnyExtension, Subfield};
pub(crate) use flat::InFlatTower;
