//! Multisets modulo n, as sorted tuples, and their orbits under shifting.

use std::ops::ControlFlow;

use essrank_field::BigInt;
use itertools::Itertools;

/// The position moved down by one of its own entries, so that it starts with 0.
pub(crate) fn rotations(n: usize, position: &[usize]) -> impl Iterator<Item = (usize, Vec<usize>)> {
    let starts = position.iter().enumerate().dedup_by(|a, b| a.1 == b.1);
    starts.map(move |(i, &shift)| {
        let later = position[i..].iter().map(|r| r - shift);
        let earlier = position[..i].iter().map(|r| r + n - shift);
        (shift, later.chain(earlier).collect())
    })
}

/// The position of an orbit that starts with 0 and ends soonest. A tie goes to the least.
pub(super) fn narrowest(n: usize, position: &[usize]) -> Vec<usize> {
    let all = rotations(n, position).map(|(_, rotation)| (rotation[rotation.len() - 1], rotation));
    all.min().expect("a position has an entry").1
}

/// The number of positions in the orbit of one that starts with 0.
pub(crate) fn orbit_size(n: usize, position: &[usize]) -> usize {
    n / rotations(n, position).filter(|(_, rotation)| rotation == position).count()
}

/// The product of the factorials of a position's multiplicities.
pub(crate) fn factorials(position: &[usize]) -> BigInt {
    position.chunk_by(|a, b| a == b).flat_map(|run| 2..=run.len()).product()
}

/// The length of the shortest arc that holds a position.
pub(super) fn width(n: usize, position: &[usize]) -> usize {
    let closing_gap = n + position[0] - position[position.len() - 1];
    n - position.windows(2).map(|pair| pair[1] - pair[0]).fold(closing_gap, usize::max)
}

/// Writes the position that has `rest` and one more entry.
pub(crate) fn join(position: &mut Vec<usize>, rest: &[usize], entry: usize) {
    position.clear();
    position.extend_from_slice(rest);
    position.insert(rest.partition_point(|&r| r < entry), entry);
}

/// Gives `visit` one position of each orbit of d-multisets, until it says to stop.
///
/// The gaps of a position are (r_d − r_(d−1), …, r₂ − r₁, n − r_d). It is the one whose gaps come
/// first among their rotations, and the orbits come in the order of those gaps. Messages follow
/// this order, so it is part of the file format.
pub(crate) fn for_each_orbit(
    n: usize,
    d: usize,
    visit: &mut dyn FnMut(&[usize]) -> ControlFlow<()>,
) {
    let mut position = vec![0; d];
    _ = necklaces(&mut Vec::new(), 1, d, n, &mut |gaps| {
        for (i, gap) in gaps[..d - 1].iter().rev().enumerate() {
            position[i + 1] = position[i] + gap;
        }
        visit(&position)
    });
}

/// Visits, in order, each word that extends `word` to `len` gaps, sums to `rest` more, and is least
/// among its rotations (Fredricksen, Kessler and Maiorana).
fn necklaces(
    word: &mut Vec<usize>,
    period: usize,
    len: usize,
    rest: usize,
    visit: &mut dyn FnMut(&[usize]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let Some(later) = len.checked_sub(word.len() + 1) else {
        return if len.is_multiple_of(period) { visit(word) } else { ControlFlow::Continue(()) };
    };
    let repeated = word.len().checked_sub(period).map_or(0, |i| word[i]);
    let least = if later == 0 { rest.max(repeated) } else { repeated };
    for gap in least..=rest {
        // No gap is below the first.
        if later * word.first().unwrap_or(&gap) > rest - gap {
            break;
        }
        word.push(gap);
        let period = if gap == repeated { period } else { word.len() };
        necklaces(word, period, len, rest - gap, visit)?;
        word.pop();
    }
    ControlFlow::Continue(())
}
