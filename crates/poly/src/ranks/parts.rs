//! A form that is a sum of forms in separate variables.

use std::collections::BTreeMap;

use essrank_field::{BigUint, Field};
use smallvec::smallvec;

use super::bounds::{Bounds, Proof};
use super::{OtherRanks, Search};
use crate::{PolyError, Powers, SparseForm};

const METHOD: &str = "the parts in separate variables";
/// Starting on one more form, in terms.
const OVERHEAD: f64 = 100.0;

/// The variables and the terms of each part.
fn parts(monomials: &[&Powers], n: usize) -> Vec<(Vec<u32>, Vec<usize>)> {
    let mut leaders: Vec<u32> = (0..n as u32).collect();
    let leader = |leaders: &mut [u32], mut variable: u32| {
        while leaders[variable as usize] != variable {
            leaders[variable as usize] = leaders[leaders[variable as usize] as usize];
            variable = leaders[variable as usize];
        }
        variable
    };
    for pair in monomials.iter().flat_map(|powers| powers.windows(2)) {
        let [a, b] = [pair[0].0, pair[1].0].map(|variable| leader(&mut leaders, variable));
        leaders[a.max(b) as usize] = a.min(b);
    }
    let mut parts: BTreeMap<u32, (Vec<u32>, Vec<usize>)> = BTreeMap::new();
    for variable in 0..n as u32 {
        parts.entry(leader(&mut leaders, variable)).or_default().0.push(variable);
    }
    for (term, powers) in monomials.iter().enumerate() {
        parts.entry(leader(&mut leaders, powers[0].0)).or_default().1.push(term);
    }
    parts.into_values().collect()
}

/// The ranks of one part, and its variables as linear forms in the whole's.
type Part<F> = (OtherRanks<F>, Vec<SparseForm<F>>);

impl<F: Field> Search<'_, F> {
    /// Each rank is at most the sum of the parts', and the form is smooth just if they all are.
    pub(super) fn by_parts(&mut self) -> Result<(), PolyError> {
        let (form, field) = (self.form, self.form.field());
        let parts = parts(
            &form.terms().iter().map(|(powers, _)| powers).collect::<Vec<_>>(),
            form.variables(),
        );
        let work = self.budget.weights.terms(OVERHEAD * parts.len() as f64);
        if parts.len() < 2 || self.budget.spend(METHOD, work).is_none() {
            return Ok(());
        }
        let mut found: Vec<Part<F>> = Vec::new();
        for (variables, terms) in parts {
            let place = |variable: u32| Some(variables.binary_search(&variable).ok()? as u32);
            let part = form.beside(terms.iter().map(|&term| form.terms()[term].clone()).collect());
            let part = part.as_polynomial().renamed(variables.len(), &place)?.try_into()?;
            let linear =
                |&variable: &u32| form.beside(vec![(smallvec![(variable, 1)], field.one())]);
            found.push((Search::run(&part, self.budget)?, variables.iter().map(linear).collect()));
        }
        let smooth = || found.iter().map(|(ranks, _)| ranks.smooth);
        let is_singular = smooth().any(|smooth| smooth == Some(false));
        self.ranks.smooth = if is_singular {
            Some(false)
        } else {
            smooth().collect::<Option<Vec<_>>>().map(|_| true)
        };
        add_up(&mut self.ranks.strength, &found, |ranks| &ranks.strength);
        add_up(&mut self.ranks.slice_rank, &found, |ranks| &ranks.slice_rank);
        add_up(&mut self.ranks.waring_rank, &found, |ranks| &ranks.waring_rank);
        add_up(&mut self.ranks.waring_rank_over_closure, &found, |ranks| {
            &ranks.waring_rank_over_closure
        });
        Ok(())
    }
}

fn add_up<F: Field>(
    whole: &mut Bounds<F>,
    parts: &[Part<F>],
    of: fn(&OtherRanks<F>) -> &Bounds<F>,
) {
    whole.cap(parts.iter().map(|(ranks, _)| &of(ranks).upper).sum::<BigUint>(), Proof::Parts);
    let mut summands = Vec::new();
    for (ranks, variables) in parts {
        let Some(own) = &of(ranks).sparse_decomposition else { return };
        summands.extend(own.iter().map(|summand| summand.at(variables)));
    }
    whole.offer(summands);
}
