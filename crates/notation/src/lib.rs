#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod cursor;
mod element;
mod encoding;
mod error;
mod expression;
mod field_name;
mod fields;
mod format;
mod name_list;
mod number_field;
mod numbered;
mod plain;
mod prime;
mod print;
mod read;
mod reader;
mod residues;
mod script;
mod setting;
mod sum;
mod syntax;
mod systems;
mod table;
mod text;
mod variables;

pub use cursor::Cursor;
pub use element::Notation;
pub use encoding::{decode_text, utf8_reader};
pub use error::{ErrorKind, NotationError};
pub use expression::{Limits, Outline};
pub use field_name::{FieldName, Modulus};
pub use format::{Elements, Format};
pub use print::FormPrinter;
pub use read::{LinearizedTerm, Parametric, Reading, Typed, WordSyntax};
pub use reader::{DeclaredModulus, Reader, Source};
pub use script::{Entry, Splitter};
pub use setting::{Advice, Setting};
pub use syntax::Syntax;
pub use systems::Script;
pub use table::{EmptyColumns, Heading};
pub use text::trivia::is_blank;
pub use variables::{Variables, natural_order};
