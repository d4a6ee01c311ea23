//! The crate's tests are one program, so that generic code is compiled once.

mod essential;
mod families;
mod measuring;
mod number_fields;
mod rationals;
mod small;
mod spectral;
