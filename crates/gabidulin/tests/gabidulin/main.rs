//! The crate's tests are one program, so that generic code is compiled once.

mod blocks;
mod decoding;
mod long;
mod skew;
