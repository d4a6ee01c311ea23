//! A number that equivalent codes share, and that others seldom do.

use std::hash::{BuildHasher, Hash};

use essrank_field::Field;
use essrank_linalg::Matrix;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use crate::decide::twists;
use crate::error::Attempt;
use crate::matrices::{Axis, Matrices};
use crate::meter::Meter;
use crate::search::Side;
use crate::subject::Kind;
use crate::{Group, Subject, forms};

/// A side with more lines than this is left out.
const FEW_LINES: f64 = 5000.0;
/// Pairs of words are looked at only in a code with at most this many words.
const FEW_WORDS: u32 = 128;

fn hashed(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

pub(super) fn fingerprint<F: Field>(
    code: &Subject<F>,
    group: Group,
    meter: Meter<'_>,
) -> Attempt<u64> {
    let mut least = u64::MAX;
    for twist in twists(code, group) {
        least = least.min(under_linear_maps(&code.twisted(&twist, meter)?, meter)?);
    }
    Ok(least)
}

fn under_linear_maps<F: Field>(code: &Subject<F>, meter: Meter<'_>) -> Attempt<u64> {
    let matrices = code.unfolded(meter)?;
    let is_small = |len| Side::lines(code.field(), len).is_ok_and(|lines| lines <= FEW_LINES);
    let mut prints = Vec::new();
    // A code of p-th powers has no first derivatives.
    let axes = Axis::ALL.into_iter().filter(|_| matrices.dimension() > 0);
    for axis in axes.filter(|axis| is_small(axis.len(&matrices))) {
        let side = axis.side(&matrices, meter)?;
        prints.push(counts(&side));
        if axis == Axis::Words && side.points.count() <= FEW_WORDS {
            prints.push(quotients(&matrices, &side, meter)?);
        }
    }
    if let Kind::Forms(code) = &code.0
        && is_small(code.variables())
    {
        prints.push(counts(&forms::side(code, meter)?));
    }
    Ok(hashed(prints))
}

fn counts<F: Field>(side: &Side<F>) -> u64 {
    hashed(side.cells.iter().map(|(&colour, cell)| (colour, cell.len() as u64)).collect_vec())
}

/// For invertible words X and any words Y, the traces of the powers of X⁻¹·Y. They tell apart codes whose
/// words all have one rank.
fn quotients<F: Field>(code: &Matrices<F>, side: &Side<F>, meter: Meter<'_>) -> Attempt<u64> {
    let (field, points, (size, cols)) = (code.field(), &side.points, code.shape);
    if size != cols {
        return Ok(0);
    }
    let word = |number| side.slices.at(&points.vector(number));
    let words = (1..points.count()).map(word).collect_vec();
    let inverses = points.lines().filter_map(|line| word(line).inverse().ok()).collect_vec();
    meter.products(inverses.len() * words.len() * size, size)?;
    let traces = |quotient: Matrix<F>| {
        let transposed = quotient.transpose();
        let powers = std::iter::successors(Some(quotient.clone()), |last| Some(last * &quotient));
        let traces = powers
            .take(size)
            .map(|power| points.number(&field.dot(power.limbs(), transposed.limbs())));
        hashed(traces.collect_vec())
    };
    let row = |inverse: &Matrix<F>| {
        hashed(words.iter().map(|word| traces(inverse * word)).sorted().collect_vec())
    };
    Ok(hashed(inverses.iter().map(row).sorted().collect_vec()))
}
