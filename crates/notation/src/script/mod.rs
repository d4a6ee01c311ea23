//! Texts that hold more than one polynomial: ring declarations, lists, and many lines.

mod conway_table;
mod declarations;
mod entry;
mod names;
mod numbered;
mod preamble;
mod printed_ring;
mod ring;
mod splitter;

pub use entry::Entry;
pub(crate) use numbered::NumberedLetters;
pub(crate) use preamble::{Claim, Preamble};
pub(crate) use ring::Ring;
pub use splitter::Splitter;
