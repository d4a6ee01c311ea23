//! The crate's tests are one program, so that generic code is compiled once.

mod action;
mod apolarity;
mod arrays;
mod budgets;
mod factors;
mod forms;
mod lefschetz;
mod parts;
mod products;
mod ranks;
mod waring;
