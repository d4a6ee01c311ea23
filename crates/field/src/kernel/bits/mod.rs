//! Products over GF(2) by the method of the Four Russians.
//!
//! A table holds every sum of a few rows of the right factor, up to 512 columns at a time. One load
//! and one addition then cover all of those rows.

mod map;
mod one_off;
pub(crate) mod packing;
mod tables;

pub(crate) use map::BitMap;
pub(crate) use one_off::product;
