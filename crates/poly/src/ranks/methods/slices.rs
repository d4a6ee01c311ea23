//! Slices that need no search.

use essrank_field::{Element, Field, univariate};
use smallvec::smallvec;

use crate::expansion::{Sum, constant};
use crate::polynomial::Term;
use crate::ranks::search::{Method, Search};
use crate::ranks::summand::Summand;
use crate::{PolyError, SparseForm};

const COVER: &str = "the slices by variables";
const PAIRS: &str = "the slices from pairs of powers";

pub(super) struct ByVariables;

impl<F: Field> Method<F> for ByVariables {
    fn is_wanted(&self, _: &Search<'_, F>) -> bool {
        true
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        cover(search);
        Ok(())
    }
}

pub(super) struct PairsOfPowers;

impl<F: Field> Method<F> for PairsOfPowers {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        !search.ranks.slice_rank.is_settled()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        pair_powers(search);
        Ok(())
    }
}

/// c·yᵈ, for a linear form y.
type Power<'a, F> = (&'a Element<<F as Field>::Limb>, &'a SparseForm<F>);

/// Slices by variables, each time taking the one that is in the most remaining terms.
fn cover<F: Field>(search: &mut Search<'_, F>) -> Option<()> {
    let (form, n) = (search.form, search.form.variables());
    let mut terms = form.terms().to_vec();
    let mut slices = Vec::new();
    while !terms.is_empty() {
        search.pay(COVER, (n + terms.len() * form.degree().min(n)) as f64 * 4.0)?;
        let mut counts = vec![0usize; n];
        terms
            .iter()
            .flat_map(|(powers, _)| powers)
            .for_each(|&(variable, _)| counts[variable as usize] += 1);
        let best = (0..n as u32).min_by_key(|&i| std::cmp::Reverse(counts[i as usize]))?;
        let lowered = terms.extract_if(.., |(powers, _)| {
            let is_lowered =
                powers.iter_mut().find(|power| power.0 == best).map(|power| power.1 -= 1).is_some();
            powers.retain(|power| power.1 > 0);
            is_lowered
        });
        let variable = form.beside(vec![(smallvec![(best, 1)], form.field().one())]);
        slices.push(Summand::Product(variable, form.beside(lowered.collect())));
    }
    search.ranks.slice_rank.offer(slices);
    Some(())
}

/// The terms, if each is the power of a variable. That needs no method for the Waring rank.
fn as_powers<F: Field>(form: &SparseForm<F>) -> Option<Vec<Summand<F>>> {
    let power = |(powers, c): &Term<F::Limb>| {
        let &[(variable, _)] = &powers[..] else { return None };
        let linear = form.beside(vec![(smallvec![(variable, 1)], form.field().one())]);
        Some(Summand::Power(c.clone(), linear))
    };
    form.terms().iter().map(power).collect()
}

/// Two powers make one slice if the ratio of their coefficients is minus a d-th power.
fn pair_powers<F: Field>(search: &mut Search<'_, F>) -> Option<()> {
    let (field, degree) = (search.form.field(), search.form.degree());
    let summands =
        search.ranks.waring_rank.decomposition.clone().or_else(|| as_powers(search.form))?;
    let slice_rank = &search.ranks.slice_rank;
    if !slice_rank.wants(&summands.len().div_ceil(2).into()) {
        return None;
    }
    let mut single: Vec<Power<'_, F>> = Vec::new();
    let mut pairs = Vec::new();
    for summand in &summands {
        let Summand::Power(b, v) = summand else { return None };
        let mut partner = None;
        for (i, (a, _)) in single.iter().enumerate() {
            search.pay(PAIRS, search.costs.root_finding(field, degree))?;
            let polynomial = [&b[..], &field.zeros(degree - 1), a].concat();
            if let Some(root) =
                univariate::roots(field, &polynomial).and_then(|mut roots| roots.pop())
            {
                partner = Some((i, root));
                break;
            }
        }
        match partner {
            Some((i, root)) => pairs.push((single.remove(i), v.times(&constant(&root)))),
            None => single.push((b, v)),
        }
    }
    if !search.ranks.slice_rank.wants(&(pairs.len() + single.len()).into()) {
        return None;
    }
    let pair_size = |((_, u), w): &(Power<'_, F>, SparseForm<F>)| {
        degree as f64 * u.power_size(degree / 2) * w.power_size(degree / 2)
            + u.power_size(degree)
            + w.power_size(degree)
    };
    let size = pairs.iter().map(pair_size).sum::<f64>()
        + single.iter().map(|(_, y)| y.power_size(degree)).sum::<f64>();
    search.pay(PAIRS, search.costs.terms(size))?;
    let alone = |(c, y): Power<'_, F>| {
        Summand::Product(y.clone(), y.beside(y.power_terms(degree - 1)).times(&constant(c)))
    };
    let paired = pairs.iter().map(|(power, w)| difference_of_powers(*power, w, degree));
    search.ranks.slice_rank.offer(paired.chain(single.into_iter().map(alone)).collect());
    Some(())
}

/// c·(uᵈ − wᵈ), as (u − w)·c·Σ uⁱ·wʲ.
fn difference_of_powers<F: Field>(
    (c, u): Power<'_, F>,
    w: &SparseForm<F>,
    degree: usize,
) -> Summand<F> {
    let negated = w.times(&constant(&u.field().integer(-1)));
    let mut cofactor = Sum::new(u);
    for i in 0..degree {
        cofactor.add_product(&u.power_terms(i), &w.power_terms(degree - 1 - i));
    }
    Summand::Product(
        u.beside([u.terms(), negated.terms()].concat()),
        cofactor.finish().times(&constant(c)),
    )
}
