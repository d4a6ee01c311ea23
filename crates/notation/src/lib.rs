#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod array;
mod element;
mod encoding;
mod error;
mod expression;
mod field_name;
mod plain;
mod print;
mod read;
mod residues;
mod syntax;
mod variables;

pub use element::Notation;
pub use encoding::{decode_text, utf8_reader};
pub use error::{ErrorKind, NotationError};
pub use expression::Limits;
pub use field_name::{FieldName, Modulus};
pub use print::{FormPrinter, Format};
pub use read::{Reading, is_blank};
pub use syntax::Syntax;
pub use variables::Variables;
