//! The shape of a text, before any of it has a value: spaces, comments, names, labels and lists.

pub(crate) mod brackets;
pub(crate) mod comments;
pub(crate) mod envelope;
pub(crate) mod joined;
pub(crate) mod label;
mod layout;
pub(crate) mod list;
pub(crate) mod names;
pub(crate) mod numbers;
pub(crate) mod patterns;
pub(crate) mod pieces;
pub(crate) mod trivia;
