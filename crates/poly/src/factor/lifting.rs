//! From the factors of a form on the line of its first two variables, to its own.
//!
//! Sort the terms by their degree in the other variables, their *order*. If f = g·h, and the parts g₀ and h₀ of
//! order 0 are coprime, then the part of each order solves a linear system: gₖ·h₀ + g₀·hₖ is known from the
//! lower ones. This is Hensel's lifting.

use essrank_field::Field;
use essrank_linalg::Matrix;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::stop::{Factors, Stop};
use super::univariate::irreducible_factors;
use crate::counting::monomials;
use crate::expansion::Sum;
use crate::meter::Meter;
use crate::polynomial::{Term, degree_of};
use crate::{Powers, SparsePolynomial, tidy_powers};

/// The exponent of the second variable, and the powers of the later ones.
fn parted(powers: &Powers) -> (usize, Powers) {
    let second = powers.iter().find(|power| power.0 == 1).map_or(0, |power| power.1);
    (second as usize, powers.iter().filter(|power| power.0 >= 2).copied().collect())
}

/// The coefficients of a binary form, by the exponent of the second variable.
fn coefficients<F: Field>(form: &SparsePolynomial<F>) -> Vec<F::Limb> {
    let (field, mut all) = (form.field(), form.field().zeros(form.degree() + 1));
    for (powers, c) in form.terms() {
        field.at_mut(&mut all, parted(powers).0).clone_from_slice(c);
    }
    all
}

/// The terms of the binary form with these coefficients, times a monomial.
fn terms<F: Field>(field: &F, coefficients: &[F::Limb], monomial: &Powers) -> Vec<Term<F::Limb>> {
    let len = field.count(coefficients) as u32;
    let term = |(j, c): (u32, &[F::Limb])| {
        let mut powers: Powers =
            [(0, len - 1 - j), (1, j)].into_iter().chain(monomial.iter().copied()).collect();
        tidy_powers(&mut powers);
        (powers, c.into())
    };
    (0..).zip(field.elements(coefficients)).map(term).collect()
}

/// The distinct irreducible factors of a form in the first two variables, which is not zero.
pub(super) fn binary_factors<F: Field>(form: &SparsePolynomial<F>, meter: Meter<'_>) -> Factors<F> {
    let (field, degree) = (form.field(), form.degree());

    let all = coefficients(form);
    let mut factors = irreducible_factors(field, &all, meter)?;
    if field.is_zero(field.at(&all, degree)) {
        factors.push([&field.one()[..], &field.zero()].concat());
    }
    Ok(factors.iter().map(|factor| form.with_terms(terms(field, factor, &Powers::new()))).collect())
}

/// The parts of a form, by their order.
type Graded<F> = Vec<SparsePolynomial<F>>;

/// The irreducible factors, unless the form is zero on the line or has a repeated factor there.
pub(super) fn factors_from_the_line<F: Field>(
    form: &SparsePolynomial<F>,
    meter: Meter<'_>,
) -> Result<Option<Vec<SparsePolynomial<F>>>, Stop> {
    let mut by_order = vec![Vec::new(); form.degree() + 1];
    form.terms().iter().for_each(|term| by_order[degree_of(&parted(&term.0).1)].push(term.clone()));
    let mut rest: Graded<F> = by_order.into_iter().map(|terms| form.with_terms(terms)).collect();
    if rest[0].terms().is_empty() {
        return Ok(None);
    }
    let mut parts = binary_factors(&rest[0], meter)?;
    if parts.iter().map(SparsePolynomial::degree).sum::<usize>() < form.degree() {
        return Ok(None);
    }
    let whole = |graded: &Graded<F>| {
        form.with_terms(graded.iter().flat_map(|part| part.terms().to_vec()).collect())
    };
    let (mut found, mut size) = (Vec::new(), 1);
    // The smallest sets come first, so each factor that is found is irreducible.
    'sizes: while 2 * size <= parts.len() {
        for chosen in (0..parts.len()).combinations(size) {
            let start =
                chosen[1..].iter().fold(parts[chosen[0]].clone(), |all, &i| all.product(&parts[i]));
            if let Some([factor, cofactor]) = lifted(&rest, start, meter)? {
                chosen.iter().rev().for_each(|&i| drop(parts.remove(i)));
                found.push(whole(&factor));
                rest = cofactor;
                continue 'sizes;
            }
        }
        size += 1;
    }
    found.push(whole(&rest));
    Ok(Some(found))
}

/// The factor with this part of order 0 and its cofactor, if there are such.
fn lifted<F: Field>(
    form: &Graded<F>,
    start: SparsePolynomial<F>,
    meter: Meter<'_>,
) -> Result<Option<[Graded<F>; 2]>, Stop> {
    let (field, degree) = (start.field().clone(), form[0].degree());
    let other = form[0].divided(&start).expect("it is a product of its factors");
    let starts = [coefficients(&start), coefficients(&other)];
    let (mut g, mut h) = (vec![start], vec![other]);
    for (order, part) in form.iter().enumerate().take(degree + 1).skip(1) {
        let pairs: usize =
            (1..order).map(|i| g[i].terms().len() * h[order - i].terms().len()).sum();
        let (len, count) = ((degree + 1 - order) as f64, monomials(part.variables() - 2, order));
        let solving = meter.costs.system(len, len + count.min((pairs + part.terms().len()) as f64));
        meter
            .pay_or_fail(meter.costs.terms((pairs + part.terms().len()) as f64 + len) + solving)?;

        let mut known = Sum::in_ring_of(part);
        (1..order).for_each(|i| known.add_product(g[i].terms(), h[order - i].terms()));
        let missing = part.sub(&known.polynomial()).expect("they are in one ring");
        let Some([more_g, more_h]) = corrections(&field, &starts, order, &missing) else {
            return Ok(None);
        };
        g.push(part.with_terms(more_g));
        h.push(part.with_terms(more_h));
    }
    Ok(Some([g, h]))
}

/// The terms of gₖ and hₖ for which gₖ·h₀ + g₀·hₖ is a given form of order k.
fn corrections<F: Field>(
    field: &F,
    [g, h]: &[Vec<F::Limb>; 2],
    order: usize,
    missing: &SparsePolynomial<F>,
) -> Option<[Vec<Term<F::Limb>>; 2]> {
    if missing.terms().is_empty() {
        return Some(Default::default());
    }
    let [g_len, h_len] = [g, h].map(|start| field.count(start).saturating_sub(order));
    let len = field.count(g) + field.count(h) - 1 - order;
    let shifts = |start: &[F::Limb], count: usize| {
        (0..count)
            .flat_map(|i| [&field.zeros(i), start, &field.zeros(count - 1 - i)].concat())
            .collect_vec()
    };
    let entries = [shifts(h, g_len), shifts(g, h_len)].concat();
    let products = Matrix::from_limbs(field, g_len + h_len, len, entries);

    let mut rows = FxHashMap::<Powers, Vec<F::Limb>>::default();
    for (powers, c) in missing.terms() {
        let (place, monomial) = parted(powers);
        field
            .at_mut(rows.entry(monomial).or_insert_with(|| field.zeros(len)), place)
            .clone_from_slice(c);
    }
    let (monomials, rows): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let targets = Matrix::from_limbs(field, rows.len(), len, rows.concat());
    let solutions = products.transpose().solve(&targets.transpose()).ok()?.transpose();
    let mut both = [Vec::new(), Vec::new()];
    for (monomial, solution) in monomials.iter().zip(solutions.iter_rows()) {
        let (of_g, of_h) = solution.split_at(g_len * field.width());
        both[0].extend(terms(field, of_g, monomial));
        both[1].extend(terms(field, of_h, monomial));
    }
    Some(both)
}
