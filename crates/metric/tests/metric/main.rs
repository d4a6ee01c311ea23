//! The crate's tests are one program, so that generic code is compiled once.

mod covering;
mod decoders;
mod geometry;
mod light_words;
mod methods;
mod restricted;
mod sum_rank;
