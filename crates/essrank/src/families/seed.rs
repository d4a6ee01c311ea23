//! The key that fixes a random code.

use essrank_field::Rng;

use crate::recipe::{InFile, Key, KeyKind, Values};
use crate::{Seed, fresh_seed};

pub(super) const SEED: Key = Key {
    in_file: InFile::Never,
    ..Key::optional("seed", KeyKind::Number, "Fixes the random code [default: a fresh one]")
};

/// What draws a random code. No message or error has this index.
pub(super) fn seeded(values: &mut Values) -> impl Rng + use<> {
    let seed = values.optional_number("seed").map_or_else(fresh_seed, |seed| seed as u64);
    Seed::new(*values.seed.insert(seed), u64::MAX).rng(None)
}
