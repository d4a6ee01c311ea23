//! The crate's tests are one program, so that generic code is compiled once.

mod elements;
mod fields;
mod mutations;
mod nested;
mod reading;
mod residues;
mod scripts;
