//! Codes with their field's type erased. Callers check each vector's space first.

mod additive;
mod any_code;
mod decodable;
mod forms;
mod half_distance;
mod interface;
mod matrices;
mod subfield;
mod transform;
mod tuple_codes;
mod tuples;
mod unfolded;
mod whole_words;
mod word_set;
mod working;

pub(crate) use additive::AdditiveEngine;
pub(crate) use any_code::Trials;
pub(crate) use decodable::Decodable;
pub(crate) use forms::FormEngine;
pub(crate) use half_distance::OwnDecoder;
pub(crate) use interface::{Engine, Linearised, Subfield};
pub(crate) use matrices::MatrixEngine;
pub(crate) use tuple_codes::Rows;
pub(crate) use tuples::TupleEngine;
pub(crate) use unfolded::{Bounds, Unfolded};
pub(crate) use word_set::WordSet;
pub(crate) use working::Working;
