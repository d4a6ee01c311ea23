//! The Waring ranks of monomials, and so of a form taken term by term.
//!
//! Let x₀ have the least exponent a₀ in a monomial. Give each other variable, of exponent a, some
//! nodes ξ with weights w, so that Σ w·ξʲ is 1 for j = a and 0 for every other j up to a + a₀. Then the
//! monomial is a multiple of Σ (Π w)·(x₀ + Σ ξ·xᵢ)ᵈ, over each choice of one node for each variable.

use essrank_field::{BigUint, Element, EndToEnd, Field, seeded_rng, univariate};
use itertools::Itertools;
use smallvec::smallvec;

use crate::counting::monomials;
use crate::ideal::divisors_by_degree;
use crate::polynomial::Term;
use crate::powers::combination;
use crate::ranks::bounds::Proof;
use crate::ranks::search::{Method, Search};
use crate::ranks::summand::{Rule, Rules, Summand};
use crate::{PolyError, Powers, SparseForm};

const METHOD: &str = "the decomposition term by term";
const TRIES: usize = 40;

/// The bounds from the terms' ranks.
pub(super) struct Monomials;

impl<F: Field> Method<F> for Monomials {
    fn is_wanted(&self, _: &Search<'_, F>) -> bool {
        true
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        if search.rules.is_none() {
            search.rules = by_monomials(search);
        }
        Ok(())
    }
}

/// The decomposition that reaches the upper one.
pub(super) struct TermByTerm;

impl<F: Field> Method<F> for TermByTerm {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        search.rules.is_some()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        search.rules.clone().and_then(|rules| term_by_term(search, &rules));
        Ok(())
    }
}

/// The variable of least exponent, and the others, each with its exponent and that least one.
fn split(powers: &Powers) -> (u32, impl Iterator<Item = (u32, (u32, u32))> + Clone) {
    let (first, least) =
        *powers.iter().min_by_key(|power| power.1).expect("the degree is positive");
    let others = powers.iter().filter(move |power| power.0 != first);
    (first, others.map(move |&(variable, exponent)| (variable, (exponent, least))))
}

/// The sum over some monomials of the product of their numbers of nodes.
fn total(monomials: &[&Powers], nodes: &dyn Fn((u32, u32)) -> usize) -> BigUint {
    monomials
        .iter()
        .map(|powers| {
            split(powers).1.map(|(_, key)| BigUint::from(nodes(key))).product::<BigUint>()
        })
        .sum()
}

fn monomials_of<F: Field>(form: &SparseForm<F>) -> Vec<&Powers> {
    form.terms().iter().map(|(powers, _)| powers).collect()
}

/// Bounds the rank by the terms' ranks, and gives the rules that reach the upper bound.
fn by_monomials<F: Field>(search: &mut Search<'_, F>) -> Option<Rules<F::Limb>> {
    let (field, degree) = (search.form.field(), search.form.degree());
    let over_closure = total(&monomials_of(search.form), &|(exponent, _)| exponent as usize + 1);
    let is_coprime = monomials_of(search.form).iter().map(|powers| powers.len()).sum::<usize>()
        == search.form.variables();
    search.is_monomials |= is_coprime;
    if is_coprime {
        search.raise_waring(
            usize::try_from(&over_closure).unwrap_or(usize::MAX),
            Proof::CoprimeMonomials,
        );
    }
    if let [(monomial, _)] = search.form.terms()
        && let Some(hilbert) = divisors_by_degree(monomial, search.meter(METHOD))
    {
        search.raise_border(hilbert[degree / 2], Proof::Catalecticant);
    }
    let proof = if is_coprime { Proof::CoprimeMonomials } else { Proof::Parts };
    search.ranks.waring_rank_over_closure.cap(over_closure, proof);
    let in_any_field =
        total(&monomials_of(search.form), &|(exponent, least)| (exponent + least + 1) as usize);
    search.ranks.waring_rank.cap(in_any_field, Proof::Parts);

    let mut rules = Rules::new();
    for (_, key) in search.form.terms().iter().flat_map(|(powers, _)| split(powers).1) {
        if let std::collections::btree_map::Entry::Vacant(entry) = rules.entry(key) {
            let nodes = f64::from(key.0 + key.1 + 1);
            let costs = search.costs.longer_by(nodes * (degree as f64).log2());
            let work = costs.system(nodes, nodes)
                + costs.multiplications(nodes * nodes * 10.0)
                + search.costs.root_finding(field, key.0 as usize + 1);
            search.pay(METHOD, work)?;
            entry.insert(rule(field, key.0 as usize, key.1 as usize));
        }
    }
    let here = total(&monomials_of(search.form), &|key| rules[&key].len());
    search.ranks.waring_rank.cap(here, Proof::Parts);
    Some(rules)
}

/// Writes that decomposition out, if nothing shorter has been found.
fn term_by_term<F: Field>(search: &mut Search<'_, F>, rules: &Rules<F::Limb>) -> Option<()> {
    if !search.ranks.waring_rank.wants(&total(&monomials_of(search.form), &|key| rules[&key].len()))
    {
        return None;
    }
    let size = |powers: &&Powers| {
        let count: f64 = split(powers).1.map(|(_, key)| rules[&key].len() as f64).product();
        count * monomials(powers.len(), search.form.degree())
    };
    let work = search.costs.terms(monomials_of(search.form).iter().map(size).sum());
    search.pay(METHOD, work)?;
    let summands =
        search.form.terms().iter().flat_map(|term| powers_of(search, term, rules)).collect();
    search.ranks.waring_rank.offer(summands);
    Some(())
}

fn powers_of<F: Field>(
    search: &Search<'_, F>,
    (powers, c): &Term<F::Limb>,
    rules: &Rules<F::Limb>,
) -> Vec<Summand<F>> {
    let field = search.form.field();
    let (first, others) = split(powers);
    // The multinomial coefficient is built from the largest exponent up, which is the least work.
    let mut exponents = powers.iter().map(|power| i64::from(power.1)).sorted().rev();
    let mut degree = exponents.next().unwrap_or(0);
    let mut scale = c.clone();
    for step in exponents.flat_map(|exponent| 1..=exponent) {
        degree += 1;
        scale = field
            .div(&field.mul(&scale, &field.integer(step)), &field.integer(degree))
            .expect("it is below the characteristic");
    }
    let mut choices: Vec<(_, Vec<Term<F::Limb>>)> =
        vec![(scale, vec![(smallvec![(first, 1)], field.one())])];
    for (variable, key) in others {
        let mut longer = Vec::new();
        for ((c, terms), (node, weight)) in itertools::iproduct!(&choices, &rules[&key]) {
            longer.push((
                field.mul(c, weight),
                [&terms[..], &[(smallvec![(variable, 1)], node.clone())]].concat(),
            ));
        }
        choices = longer;
    }
    choices.into_iter().map(|(c, terms)| Summand::Power(c, search.form.beside(terms))).collect()
}

/// The rule on the roots of unity of order a + 1 if the field has them; or else on a + a₀ nodes, or on one more.
fn rule<F: Field>(field: &F, a: usize, least: usize) -> Rule<F::Limb> {
    let unity = [&field.integer(-1)[..], &field.zeros(a), &field.one()].concat();
    let on_unity = univariate::roots(field, &unity).filter(|roots| roots.len() == a + 1);
    // 1, −1, 2, −2, …, which are distinct while they are fewer than the characteristic.
    let small =
        |i: usize| field.integer((i as i64 / 2 + 1) * if i.is_multiple_of(2) { 1 } else { -1 });
    let rng = &mut seeded_rng(0);
    let with_free_nodes = |attempt: usize| {
        let mut node = |i: usize| match attempt {
            0 => small(i),
            _ => field
                .add(&small(i), &field.mul(&field.random(rng, 1), &field.integer((i == 0).into()))),
        };
        completed(field, (0..a + least - 1).map(&mut node).collect(), a)
    };
    let all = (0..a + least).map(small).chain([field.zero()]).collect();
    let candidates =
        on_unity.into_iter().chain((0..TRIES).filter_map(with_free_nodes)).chain([all]);
    { candidates }
        .find_map(|nodes| weighted(field, nodes, a, least))
        .expect("Vandermonde's matrix is invertible")
}

/// Some nodes and one more, so that the polynomial with those zeros has no term of degree a.
fn completed<F: Field>(
    field: &F,
    mut nodes: Vec<Element<F::Limb>>,
    a: usize,
) -> Option<Vec<Element<F::Limb>>> {
    let times = |product: Vec<F::Limb>, node: &Element<F::Limb>| {
        univariate::product(field, &product, &[&field.neg(node)[..], &field.one()].concat())
    };
    let product = nodes.iter().fold(field.one().to_vec(), times);
    nodes.push(field.div(field.at(&product, a - 1), field.at(&product, a))?);
    nodes.iter().enumerate().all(|(i, node)| !nodes[..i].contains(node)).then_some(nodes)
}

fn weighted<F: Field>(
    field: &F,
    nodes: Vec<Element<F::Limb>>,
    a: usize,
    least: usize,
) -> Option<Rule<F::Limb>> {
    let moments = |node: &Element<F::Limb>| {
        std::iter::successors(Some(field.one()), |power| Some(field.mul(power, node)))
            .take(a + least + 1)
            .end_to_end()
    };
    let columns: Vec<Vec<F::Limb>> = nodes.iter().map(moments).collect();
    let target = [&field.zeros(a)[..], &field.one(), &field.zeros(least)].concat();
    let weights = combination(field, &columns.iter().map(Vec::as_slice).collect_vec(), &target)?;
    let rule = nodes.into_iter().zip(field.elements(&weights).map(Element::from));
    Some(rule.filter(|(_, weight)| !field.is_zero(weight)).collect())
}
