//! Quadrics in characteristic 2, which have no diagonal form.
//!
//! Such a quadric is Σ gᵢ·hᵢ + w², with a product for each two variables. If w = Σ (αᵢ·gᵢ + βᵢ·hᵢ), then
//!
//! Σ (gᵢ + βᵢ·t·w)·(hᵢ + αᵢ·t·w) = Σ gᵢ·hᵢ + (t + Δ·t²)·w², where Δ = Σ αᵢ·βᵢ.
//!
//! So a root of Δ·t² + t + 1 saves the square. Δ is Arf's invariant, and without a root nothing saves it.

use essrank_field::{Element, EndToEnd, Field, Shape, layout, univariate};

use crate::ranks::bounds::Proof;
use crate::ranks::search::{Method, Search};
use crate::ranks::summand::Summand;
use crate::{PolyError, SparseForm};

const METHOD: &str = "Arf's invariant";

pub(super) struct ArfInvariant;

impl<F: Field> Method<F> for ArfInvariant {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        search.form.degree() == 2 && !search.ranks.slice_rank.is_settled()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let (form, field, costs) = (search.form, search.form.field(), search.costs);
        let n = form.variables() as f64;
        let work =
            n * costs.product(n, 2.0, n) + costs.terms(n * n) + n * costs.root_finding(field, 2);
        if search.pay(METHOD, work + costs.storage(n * n)).is_none() {
            return Ok(());
        }
        let (planes, w) = products_and_a_square(form);
        let product =
            |g: &[F::Limb], h: &[F::Limb]| Summand::Product(form.linear(g), form.linear(h));
        let saving = form.variables().is_multiple_of(2).then(|| root_that_saves(field, &planes));
        let slices: Vec<_> = match saving.flatten() {
            Some(t) => {
                let moved = |linear: &[F::Limb], c: &[F::Limb]| {
                    field.add(linear, &field.scaled(&field.mul(c, &t), &w))
                };
                planes
                    .iter()
                    .map(|Plane { g, h, alpha, beta }| product(&moved(g, beta), &moved(h, alpha)))
                    .collect()
            }
            None => planes
                .iter()
                .map(|plane| product(&plane.g, &plane.h))
                .chain([product(&w, &w)])
                .collect(),
        };
        search.ranks.slice_rank.raise(slices.len(), Proof::WittIndex);
        search.ranks.slice_rank.offer(slices);
        Ok(())
    }
}

/// The quadric g·h + (α·g + β·h)², in two linear forms.
struct Plane<W> {
    g: Vec<W>,
    h: Vec<W>,
    alpha: Element<W>,
    beta: Element<W>,
}

fn root_that_saves<F: Field>(field: &F, planes: &[Plane<F::Limb>]) -> Option<Element<F::Limb>> {
    let mut invariant = field.zero();
    planes.iter().for_each(|plane| field.add_product(&mut invariant, &plane.alpha, &plane.beta));
    if field.is_zero(&invariant) {
        return Some(field.one());
    }
    let polynomial = [&field.one()[..], &field.one(), &invariant].concat();
    univariate::roots(field, &polynomial).expect("a finite field finds roots").pop()
}

/// The planes and w. The form needs all its variables, so at most one is left out of the planes.
fn products_and_a_square<F: Field>(form: &SparseForm<F>) -> (Vec<Plane<F::Limb>>, Vec<F::Limb>) {
    let (field, n) = (form.field(), form.variables());
    let half = field.order().expect("the field is finite") / 2u8;
    let (mut mixed, mut squares) = polar_matrix_and_squares(form);
    let mut planes = Vec::new();
    for i in 0..n {
        let row = |i: usize| mixed[i * n * field.width()..][..n * field.width()].to_vec();
        let Some(j) = field.elements(&row(i)).position(|c| !field.is_zero(c)) else { continue };
        // With c the coefficient of xᵢ·xⱼ, g = xᵢ + … and h = c·xⱼ + … take all the mixed terms of both.
        let inverse = field.inverse(field.at(&mixed, i * n + j)).expect("it is not zero");
        let (g, h) = (field.scaled(&inverse, &row(j)).to_vec(), row(i));
        let alpha = field.pow(field.at(&squares, i), &half);
        let beta = field.mul(&field.pow(field.at(&squares, j), &half), &inverse);

        let columns = layout::transpose(&[&g[..], &h].concat(), 2, n, field.width());
        field.add_mat_mul(&mut mixed, Shape::new(n, 2, n), &columns, &[&h[..], &g].concat());
        let root = field.add(&field.scaled(&alpha, &g), &field.scaled(&beta, &h));
        for k in 0..n {
            let square = field.at_mut(&mut squares, k);
            field.add_product(square, field.at(&g, k), field.at(&h, k));
            field.add_product(square, field.at(&root, k), field.at(&root, k));
        }
        planes.push(Plane { g, h, alpha, beta });
    }
    let mut w = field.elements(&squares).map(|c| field.pow(c, &half)).end_to_end();
    for Plane { g, h, alpha, beta } in &planes {
        field.add_scaled(&mut w, alpha, g);
        field.add_scaled(&mut w, beta, h);
    }
    (planes, w)
}

/// The symmetric matrix of the mixed terms, and the coefficients of the squares.
fn polar_matrix_and_squares<F: Field>(form: &SparseForm<F>) -> (Vec<F::Limb>, Vec<F::Limb>) {
    let (field, n) = (form.field(), form.variables());
    let (mut mixed, mut squares) = (field.zeros(n * n), field.zeros(n));
    for (powers, c) in form.terms() {
        let (i, j) = (powers[0].0 as usize, powers[powers.len() - 1].0 as usize);
        if i == j {
            field.at_mut(&mut squares, i).clone_from_slice(c);
        } else {
            field.at_mut(&mut mixed, i * n + j).clone_from_slice(c);
            field.at_mut(&mut mixed, j * n + i).clone_from_slice(c);
        }
    }
    (mixed, squares)
}
