//! New codes from old ones.

mod columns;
mod fields;
mod listing;
mod pairs;
mod shortest_file;
