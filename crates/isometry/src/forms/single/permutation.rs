//! A permutation of the variables that takes one form to the other. Finding none proves nothing.
//!
//! A term's *colour* is its coefficient, and its exponents of the variables that are matched so far. The two forms must
//! have as many terms of each colour.

use essrank_field::{Element, Field};
use essrank_linalg::Matrix;
use essrank_poly::SparsePolynomial;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Finding, Pair};
use crate::error::Attempt;
use crate::meter::Meter;

/// A colour for each term of each form.
type Colours = [Vec<usize>; 2];

pub(super) fn compare<F: Field>(forms: Pair<'_, F>, meter: Meter<'_>) -> Attempt<Finding<F>> {
    let (field, n, both) =
        (forms[0].field(), forms[0].variables(), forms.map(|form| form.polynomial()));
    let scalars = match forms[0].exact {
        _ if both[0].terms().len() != both[1].terms().len() => Vec::new(),
        Some(_) => vec![field.one()],
        None => both[0]
            .terms()
            .iter()
            .map(|(_, c)| c)
            .unique()
            .filter_map(|c| field.div(c, &both[1].terms()[0].1))
            .collect(),
    };
    for scalar in scalars {
        meter.pay(forms[1].costs().terms(both[1].terms().len() as f64))?;
        let coefficients = |form: &SparsePolynomial<F>, scalar: &Element<F::Limb>| {
            form.terms().iter().map(|(_, c)| field.mul(c, scalar)).collect_vec()
        };
        let mut chosen = Vec::new();
        if let Some(colours) =
            coloured([coefficients(&both[0], &field.one()), coefficients(&both[1], &scalar)])
            && extends(&both, &colours, &mut chosen, meter)?
        {
            return Ok(Some(Ok(
                Matrix::identity(field, n).submatrix(&chosen, &Vec::from_iter(0..n))
            )));
        }
    }
    Ok(None)
}

/// Numbers for the terms' keys, if each key is as frequent in one form as in the other.
fn coloured<K: Eq + std::hash::Hash>(keys: [Vec<K>; 2]) -> Option<Colours> {
    let mut numbers = FxHashMap::default();
    let mut number = |key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    };
    let colours = keys.map(|all| all.into_iter().map(&mut number).collect_vec());
    colours[0].iter().sorted_unstable().eq(colours[1].iter().sorted_unstable()).then_some(colours)
}

/// Whether the `chosen` variables of the first form, which stand for the first few of the second, can be completed.
fn extends<F: Field>(
    both: &[SparsePolynomial<F>; 2],
    colours: &Colours,
    chosen: &mut Vec<usize>,
    meter: Meter<'_>,
) -> Attempt<bool> {
    let n = both[0].variables();
    let keys = |side: usize, variable: usize| {
        let exponents = both[side].terms().iter().map(|(powers, _)| {
            powers.iter().find(|power| power.0 as usize == variable).map(|power| power.1)
        });
        colours[side].iter().copied().zip(exponents).collect_vec()
    };
    for variable in (0..n).filter(|variable| !chosen.contains(variable)).collect_vec() {
        meter.pay(500.0 + 100.0 * colours[0].len() as f64)?;
        if let Some(finer) = coloured([keys(0, variable), keys(1, chosen.len())]) {
            chosen.push(variable);
            if extends(both, &finer, chosen, meter)? {
                return Ok(true);
            }
            chosen.pop();
        }
    }
    Ok(chosen.len() == n)
}
