//! The crate's tests are one program, so that generic code is compiled once.

mod bulk;
mod byte_rows;
mod curve;
mod kernels;
mod large;
mod laws;
mod modular;
mod moduli;
mod number_fields;
mod numbering;
