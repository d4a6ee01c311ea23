//! The derivatives of a form that are quadrics, as symmetric matrices. They span its Hessians at all points.

use essrank_field::{Element, Field, Rng};
use essrank_linalg::Matrix;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::tensor;
use crate::meter::Meter;
use crate::small::random_element;
use crate::{Powers, SparseForm, tidy_powers};

/// Over an infinite field, a random combination has coefficients up to this.
const HEIGHT: u32 = 1000;

/// A row, a column that is no earlier, and the entry there.
type Entry<W> = (usize, usize, Element<W>);

pub(super) struct Hessians<F: Field> {
    field: F,
    size: usize,
    pub all: Vec<Vec<Entry<F::Limb>>>,
}

impl<F: Field> Hessians<F> {
    pub fn of(form: &SparseForm<F>, meter: Meter<'_>) -> Option<Self> {
        let (field, pairs) =
            (form.field(), form.terms().iter().map(|(powers, _)| powers.len().pow(2)));
        meter.monomials(pairs.sum::<usize>() / 2)?;
        let (mut places, mut all) = (FxHashMap::<Powers, usize>::default(), Vec::<Vec<_>>::new());
        for ((powers, _), value) in form.terms().iter().zip(field.elements(&tensor(form, meter)?)) {
            for (a, b) in (0..powers.len()).flat_map(|b| (0..=b).map(move |a| (a, b))) {
                if a == b && powers[a].1 < 2 {
                    continue;
                }
                let mut rest = powers.clone();
                rest[a].1 -= 1;
                rest[b].1 -= 1;
                tidy_powers(&mut rest);
                let place = *places.entry(rest).or_insert(all.len());
                all.resize_with(all.len().max(place + 1), Vec::new);
                all[place].push((powers[a].0 as usize, powers[b].0 as usize, value.into()));
            }
        }
        Some(Self { field: field.clone(), size: form.variables(), all })
    }

    pub fn matrix(&self, i: usize) -> Matrix<F> {
        self.combination([(&self.all[i], self.field.one())].into_iter())
    }

    pub fn random(&self, rng: &mut dyn Rng) -> Matrix<F> {
        let weights =
            self.all.iter().map(|_| random_element(&self.field, HEIGHT, rng)).collect_vec();
        self.combination(self.all.iter().zip(weights))
    }

    fn combination<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Vec<Entry<F::Limb>>, Element<F::Limb>)>,
    ) -> Matrix<F> {
        let (field, n) = (&self.field, self.size);
        let mut entries = field.zeros(n * n);
        for (quadric, weight) in terms {
            for (i, j, value) in quadric {
                for place in [i * n + j, j * n + i].into_iter().dedup() {
                    field.add_product(field.at_mut(&mut entries, place), value, &weight);
                }
            }
        }
        Matrix::from_limbs(field, n, n, entries)
    }
}
