//! Quick readers and printers for flat runs of residues modulo a prime below 2³².
//!
//! They give the same text and values as the general ones. A reader accepts little more than what
//! we print and reports no faults: on anything else it gives up, and the general one starts again.

mod array;
mod decimal;
mod sum;

pub(crate) use array::{read_array, write_array};
pub(crate) use sum::Spellings;
