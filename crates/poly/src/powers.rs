//! Sums of powers of given linear forms.

use essrank_field::{Element, Field};
use essrank_linalg::Matrix;
use essrank_linalg::budget::Costs;
use rustc_hash::FxHashMap;

use crate::counting::monomials;
use crate::polynomial::Term;
use crate::small::tidy;
use crate::{Powers, SparseForm};

/// A scalar, and the linear form whose power it multiplies.
pub(crate) type Power<F> = (Element<<F as Field>::Limb>, SparseForm<F>);

/// The same sum of powers of a degree, with no zero term and no two linear forms that are proportional.
pub(crate) fn merged<F: Field>(powers: Vec<Power<F>>, degree: usize) -> Vec<Power<F>> {
    let (mut kept, mut places) = (Vec::<Power<F>>::new(), FxHashMap::default());
    for (c, linear) in powers {
        let (field, Some((_, lead))) = (linear.field(), linear.terms().first()) else { continue };
        let ratio = |a: &[F::Limb], b: &[F::Limb]| {
            field.mul(a, &field.inverse(b).expect("no term is zero"))
        };
        let monic: Vec<_> =
            linear.terms().iter().map(|(powers, a)| (powers.clone(), ratio(a, lead))).collect();
        match *places.entry(monic).or_insert(kept.len()) {
            place if place == kept.len() => kept.push((c, linear)),
            place => {
                let (sum, first) = &mut kept[place];
                field.add_product(
                    sum,
                    &c,
                    &field.pow(&ratio(lead, &first.terms()[0].1), &degree.into()),
                );
            }
        }
    }
    kept.retain(|(c, linear)| !linear.field().is_zero(c));
    kept
}

/// The work of [`with_points`] for so many points.
pub(crate) fn cost<F: Field>(form: &SparseForm<F>, costs: Costs, points: f64) -> f64 {
    let length = monomials(form.variables(), form.degree());
    costs.terms(points * length) + costs.system(length, points + 1.0)
}

/// The same for points that are known, and may be sparse.
pub(crate) fn cost_of<F: Field>(
    form: &SparseForm<F>,
    costs: Costs,
    points: &[Vec<F::Limb>],
) -> f64 {
    let terms: f64 = points.iter().map(|point| form.linear(point).power_size(form.degree())).sum();
    let length = monomials(form.variables(), form.degree()).min(terms + form.terms().len() as f64);
    let entries = &mut points.iter().flat_map(|point| form.field().elements(point));
    let of_powers = Costs::of_elements(form.field(), entries).of_products(form.degree() as f64);
    costs.terms(terms).max(of_powers.multiplications(terms))
        + costs.system(length, points.len() as f64 + 1.0) / 4.0
}

/// The form as a combination of the powers of these linear forms, if it is one.
pub(crate) fn with_points<F: Field>(
    form: &SparseForm<F>,
    points: &[Vec<F::Limb>],
) -> Option<Vec<Power<F>>> {
    let field = form.field();
    let linear: Vec<_> = points.iter().map(|point| form.linear(&tidy(field, point))).collect();
    let coefficients =
        combination_of_terms(form, linear.iter().map(|linear| linear.power_terms(form.degree())))?;
    let used = field.elements(&coefficients).zip(linear).filter(|(c, _)| !field.is_zero(c));
    Some(used.map(|(c, linear)| (c.into(), linear)).collect())
}

/// One way to write the form as a combination of some others, each given by its terms.
pub(crate) fn combination_of_terms<F: Field>(
    form: &SparseForm<F>,
    others: impl Iterator<Item = Vec<Term<F::Limb>>>,
) -> Option<Vec<F::Limb>> {
    let field = form.field();
    let mut places: FxHashMap<Powers, usize> = FxHashMap::default();
    let mut vector = |terms: Vec<Term<F::Limb>>| {
        let mut vector = field.zeros(places.len());
        for (powers, c) in terms {
            let next = places.len();
            match *places.entry(powers).or_insert(next) {
                place if place == next => vector.extend_from_slice(&c),
                place => field.at_mut(&mut vector, place).clone_from_slice(&c),
            }
        }
        vector
    };
    let mut vectors: Vec<_> = others.map(&mut vector).collect();
    let target = vector(form.terms().to_vec());
    vectors.iter_mut().for_each(|vector| vector.resize(target.len(), F::Limb::default()));
    combination(field, &vectors.iter().map(Vec::as_slice).collect::<Vec<_>>(), &target)
}

/// One way to write `target` as a combination of `vectors`, preferring the earlier ones.
pub(crate) fn combination<F: Field>(
    field: &F,
    vectors: &[&[F::Limb]],
    target: &[F::Limb],
) -> Option<Vec<F::Limb>> {
    let words = [&vectors.concat()[..], target].concat();
    let reduced = Matrix::from_limbs(field, vectors.len() + 1, field.count(target), words)
        .transpose()
        .row_space();
    if reduced.pivots().last() == Some(&vectors.len()) {
        return None;
    }
    let mut coefficients = field.zeros(vectors.len());
    for (row, &pivot) in reduced.basis().iter_rows().zip(reduced.pivots()) {
        field.at_mut(&mut coefficients, pivot).clone_from_slice(field.at(row, vectors.len()));
    }
    Some(coefficients)
}
