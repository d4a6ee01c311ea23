//! The words of rank at most r in a code with no structure. `docs/theory/light-words.md` has the proofs.
//!
//! `levels` prices one rank, and `searcher` searches it. Both are built on `tree`, which narrows a
//! `space` of matrices by the step that `planner` finds cheapest, until only light words are left.

mod bits;
mod levels;
mod max_minors;
mod pencil;
mod planner;
mod primes;
mod run;
mod searcher;
mod settings;
mod space;
mod subsets;
mod support_minors;
mod tree;
mod wedges;

pub(crate) use self::levels::{Level, Levels};
pub(crate) use self::searcher::{Outcome, Searcher};
pub(crate) use self::settings::SPECULATION;
pub use self::settings::{DEFAULT_BUDGET, Progress, SearchSettings};
