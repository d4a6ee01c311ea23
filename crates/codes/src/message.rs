//! The map between messages and the free part of the spectrum. It is part of the file format.
//!
//! Each free orbit is represented by the position 0 = r₁ ≤ … ≤ r_d whose gaps
//! (r_d − r_(d−1), …, r₂ − r₁, n − r_d) come first among their rotations. The message lists f̂(r)
//! for these positions, in the lexicographic order of the gaps. An orbit of size n gives the n
//! coordinates of f̂(r). An orbit of size s < n has f̂(r) in the subfield of degree s, and gives
//! its s coordinates in that subfield's reduced echelon basis.

use std::collections::BTreeMap;

use essrank_field::{CyclicExtension, Element, Extension, Field};
use essrank_linalg::{Matrix, Subspace, fixed_space};

use crate::spectrum::Positions;
use crate::{CodeError, Parameters};

#[derive(Clone, Debug)]
pub(crate) struct MessageLayout<F: Field> {
    pub positions: Positions,
    orbits: Vec<Orbit<F::Word>>,
    subfields: BTreeMap<usize, (Subspace<F>, Matrix<F>)>,
}

#[derive(Clone, Debug)]
struct Orbit<W> {
    size: usize,
    /// 1/(r!·n/size): a trace counts each position of the orbit n/size times, and the dual
    /// monomial of r has the derivative r!.
    weight: Element<W>,
}

impl<F: Field> MessageLayout<F> {
    pub fn new(field: &Extension<F>, parameters: Parameters) -> Self {
        let (base, n, d) = (field.base(), parameters.n(), parameters.d());
        let (mut gaps, mut orbits, mut subfields) = (Vec::new(), Vec::new(), BTreeMap::new());
        necklaces(&mut Vec::new(), 1, d, n, parameters.largest_free_gap(), &mut |word, period| {
            let size = n * period / d;
            let repeats = word.split(|&gap| gap > 0).flat_map(|run| 2..=run.len() + 1);
            let divisor = repeats.fold(base.integer((n / size) as i64), |product, k| {
                base.mul(&product, &base.integer(k as i64))
            });
            orbits.push(Orbit {
                size,
                weight: base.inverse(&divisor).expect("its factors are at most d"),
            });
            gaps.extend_from_slice(&word[..d - 1]);
            if size < n {
                subfields.entry(size).or_insert_with(|| {
                    let space = fixed_space(field, size as isize);
                    let basis = space.basis();
                    (space, basis)
                });
            }
        });
        Self { positions: Positions::new(d - 1, gaps), orbits, subfields }
    }

    /// The value at each representative, times the weight that synthesis needs.
    pub fn weighted_values(
        &self,
        field: &Extension<F>,
        mut message: &[F::Word],
    ) -> Result<Vec<F::Word>, CodeError> {
        let (base, mut values) = (field.base(), field.zeros(self.orbits.len()));
        for (orbit, value) in self.orbits.iter().zip(values.chunks_exact_mut(field.width())) {
            let symbols;
            (symbols, message) = message.split_at(orbit.size * base.width());
            match self.subfields.get(&orbit.size) {
                Some((_, basis)) => {
                    base.add_scaled(value, &orbit.weight, &basis.combine_rows(symbols)?)
                }
                None => base.add_scaled(value, &orbit.weight, symbols),
            }
        }
        Ok(values)
    }

    /// The message, from the value at each representative.
    pub fn message(
        &self,
        field: &Extension<F>,
        values: &[F::Word],
    ) -> Result<Vec<F::Word>, CodeError> {
        let mut message = Vec::with_capacity(values.len());
        for (orbit, value) in self.orbits.iter().zip(field.elements(values)) {
            match self.subfields.get(&orbit.size) {
                Some((space, _)) => message.extend(space.coordinates(value)?),
                None => message.extend_from_slice(value),
            }
        }
        Ok(message)
    }
}

/// Visits, in order and with its period, each word that extends `word` to `len` gaps of at most
/// `largest`, sums to `rest` more, and is least among its rotations (Fredricksen, Kessler, Maiorana).
fn necklaces(
    word: &mut Vec<usize>,
    period: usize,
    len: usize,
    rest: usize,
    largest: usize,
    visit: &mut dyn FnMut(&[usize], usize),
) {
    let Some(later) = len.checked_sub(word.len() + 1) else {
        if len.is_multiple_of(period) {
            visit(word, period);
        }
        return;
    };
    let repeated = word.len().checked_sub(period).map_or(0, |i| word[i]);
    for gap in repeated.max(rest.saturating_sub(later * largest))..=largest.min(rest) {
        // No gap is below the first.
        if later * word.first().unwrap_or(&gap) > rest - gap {
            break;
        }
        word.push(gap);
        necklaces(
            word,
            if gap == repeated { period } else { word.len() },
            len,
            rest - gap,
            largest,
            visit,
        );
        word.pop();
    }
}
