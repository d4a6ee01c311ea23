//! The key `blocks`, which puts a code in the sum-rank metric.

use std::sync::Arc;

use essrank_field::Field;
use essrank_linalg::Matrix;
use essrank_metric::ListedCode;
use essrank_model::{AmbientSpace, Code, SumRank, blocks};

use crate::error::{Error, Result};
use crate::info::Fact;
use crate::recipe::{Key, KeyKind, Values};

pub(super) const BLOCKS: Key = Key::optional(
    "blocks",
    KeyKind::Sizes,
    "Cut the columns into blocks, such as 3,3,2 or [4]*16, and weigh a word by the sum of their ranks",
);

/// The sizes, if the key is there. They must add up to n.
pub(super) fn read_blocks(values: &mut Values, n: usize) -> Result<Option<Vec<usize>>> {
    let sizes = values.read_sizes("blocks")?;
    let checked = sizes.iter().try_for_each(|sizes| blocks::check(sizes, n));
    checked.map_err(|error| values.blame("blocks", Error::from(error)))?;
    Ok(sizes)
}

/// The fact that a code meets the Singleton bound of its metric.
pub(super) fn optimal(values: &Values) -> (&'static str, Fact) {
    (if values.get("blocks").is_some() { "msrd" } else { "mrd" }, Fact::Flag(true))
}

/// The code whose generators or checks some rows are, as the `key` says.
pub(super) fn listed_in_blocks<F: Field, B: Field>(
    whole: impl AmbientSpace<F, B> + 'static,
    sizes: &[usize],
    (key, rows): (&str, &Matrix<F>),
) -> Result<Arc<dyn Code<F, B>>> {
    let space = SumRank::new(whole, sizes)?;
    let make = if key == "checks" { ListedCode::of_checks } else { ListedCode::of_rows };
    Ok(Arc::new(make(space, rows)?))
}
