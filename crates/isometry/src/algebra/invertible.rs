//! An invertible matrix among the maps from one thing to another, or a proof that there is none.

use essrank_field::{Field, seeded_rng};
use essrank_linalg::Matrix;

use super::pieces::pieces;
use super::span::random_member;
use crate::error::{Attempt, Obstacle};
use crate::map::is_invertible;
use crate::meter::Meter;

/// So many random members are tried first.
const TRIES: usize = 8;

/// The `algebras` are the maps of each thing to itself, which act on the left and on the right of the space.
/// They are asked for only if luck fails. By the Krull–Schmidt theorem, the things are isomorphic exactly
/// when their pieces are, in some order.
pub(crate) fn invertible<F: Field>(
    space: &[Matrix<F>],
    algebras: impl FnOnce() -> Attempt<[Vec<Matrix<F>>; 2]>,
    meter: Meter<'_>,
) -> Attempt<Option<Matrix<F>>> {
    let Some(first) = space.first() else { return Ok(None) };
    meter.products(2 * TRIES, first.rows())?;
    if space.len() == 1 || is_invertible(first) {
        return Ok(Some(first.clone()).filter(is_invertible));
    }
    let rng = &mut seeded_rng(0);
    if let found @ Some(_) = (0..TRIES).map(|_| random_member(space, rng)).find(is_invertible) {
        return Ok(found);
    }
    let [left, right] = algebras()?;
    if left.len() != space.len() || right.len() != space.len() {
        return Ok(None);
    }
    first.field().order().ok_or(Obstacle::InfiniteField)?;
    let (sources, targets) = (pieces(&left, meter)?, pieces(&right, meter)?);
    meter.products(sources.len() * targets.len() * space.len(), first.rows())?;
    let mut maps = Vec::new();
    for from in &sources {
        let bijection = |to| from.blocks(space, to).into_iter().find(is_invertible);
        maps.push(targets.iter().map(bijection).collect::<Vec<_>>());
    }

    let mut partners = vec![None; targets.len()];
    if !(0..sources.len()).all(|i| assign(i, &maps, &mut partners, &mut vec![false; targets.len()]))
    {
        return Ok(None);
    }
    let blocks = partners
        .iter()
        .enumerate()
        .filter_map(|(j, &i)| Some(sources[i?].placed(maps[i?][j].as_ref()?, &targets[j])));
    Ok(blocks.reduce(|sum, block| &sum + &block))
}

/// Finds a target for one more source, along an augmenting path. A greedy choice would not do, since a
/// bijection of two pieces may take a small code into a larger one.
fn assign<T>(
    source: usize,
    maps: &[Vec<Option<T>>],
    partners: &mut [Option<usize>],
    is_tried: &mut [bool],
) -> bool {
    for (target, map) in maps[source].iter().enumerate() {
        if map.is_some()
            && !std::mem::replace(&mut is_tried[target], true)
            && partners[target].is_none_or(|rival| assign(rival, maps, partners, is_tried))
        {
            partners[target] = Some(source);
            return true;
        }
    }
    false
}
