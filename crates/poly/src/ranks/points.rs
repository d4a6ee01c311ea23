//! From equations that every shortest decomposition must satisfy, to that decomposition or to a higher bound.

use essrank_field::{Field, Rng, seeded_rng};
use essrank_linalg::budget::Costs;

use super::bounds::Proof;
use super::conjugates::{Conjugates, with_conjugates};
use super::orbits::orbits;
use super::pencil::{Pencil, Verdict};
use super::search::Search;
use crate::piece::Piece;
use crate::powers;

pub(super) const POINTS: &str = "the zeros of a catalecticant's kernel";
const CONJUGATES: &str = "the decomposition over an extension";

/// The prices of a piece's numbers; and the cost of one elimination, with one random member of its pencil.
fn prices<F: Field>(piece: &Piece<F>, n: usize) -> (Costs, f64) {
    let (field, size) = (piece.coordinates.field(), piece.dimension() as f64);
    let costs = Costs::of_elements(field, &mut field.elements(piece.coordinates.limbs()));
    (costs, costs.system(size, size) + costs.multiplications(n as f64 * size * size) / 8.0)
}

impl<F: Field> Search<'_, F> {
    /// Seeks the points whose ideal gives this piece of degree k. It and the piece before it must have one
    /// dimension, and every decomposition of that length must lie on their zeros. `proof` says why it does.
    ///
    /// If there are such points, the matrices that multiply by each variable commute after a change
    /// of basis, and their common eigenvectors give the points.
    pub fn by_points(&mut self, piece: &Piece<F>, k: usize, proof: Proof) -> Option<()> {
        let (field, n, rank) = (self.form.field(), self.form.variables(), piece.dimension());
        let (costs, step) = prices(piece, n);
        self.pay(POINTS, 8.0 * step)?;
        let (pencil, rng) = (Pencil::of(piece, n), &mut seeded_rng(0));
        let verdict = if pencil.fails_to_commute(rng) {
            Verdict::NotPoints
        } else {
            self.pay(POINTS, rank as f64 * step + costs.root_finding(field, rank))?;
            // A multiple point is found as often as it counts, and then the powers do not span the form.
            if let Some(points) = pencil.points(rng)
                && self.offer_points(POINTS, &points)?
            {
                return Some(());
            }
            self.pay(POINTS, (rank + 4 * n) as f64 * step + costs.root_finding(field, rank))?;
            pencil.verdict(rng)
        };
        match verdict {
            Verdict::NotPoints if n == 2 => {
                // The generator of least degree has a repeated zero, so the other one decides.
                self.settle_closure(self.form.degree() + 2 - rank, Proof::Sylvester);
            }
            Verdict::NotPoints => self.raise_waring(rank + 1, proof),
            Verdict::NotOverTheField { is_points } => {
                self.ranks.waring_rank.raise(rank + 1, proof);
                if is_points && k <= self.form.degree() {
                    self.ranks.waring_rank_over_closure.cap(rank.into(), proof);
                    self.offer_conjugates(&pencil, &[], rng);
                }
            }
            Verdict::Unknown => {}
        }
        Some(())
    }

    /// The same where the zeros are more than a decomposition needs. The others get no coefficient, and nothing is
    /// proved if none is found.
    pub fn among_more_points(&mut self, piece: &Piece<F>) -> Option<()> {
        let (field, n, size) = (self.form.field(), self.form.variables(), piece.dimension());
        let (costs, step) = prices(piece, n);
        self.pay(POINTS, (8 + size) as f64 * step + costs.root_finding(field, size))?;
        let (pencil, rng) = (Pencil::of(piece, n), &mut seeded_rng(0));
        let points = pencil.simple_points(rng);
        if points.is_empty() || !self.offer_points(POINTS, &points)? {
            self.offer_conjugates(&pencil, &[], rng);
        }
        Some(())
    }

    /// Offers the decomposition on some points, and says whether there is one.
    pub fn offer_points(&mut self, method: &'static str, points: &[Vec<F::Limb>]) -> Option<bool> {
        self.pay(method, powers::cost_of(self.form, self.costs, points))?;
        let found = powers::with_points(self.form, points);
        Some(found.map(|powers| self.ranks.waring_rank.offer_powers(powers)).is_some())
    }

    /// Offers over the closure the decomposition on a pencil's points and some more, if there is one.
    pub fn offer_conjugates(
        &mut self,
        pencil: &Pencil<F>,
        more: &[Vec<F::Limb>],
        rng: &mut dyn Rng,
    ) -> Option<()> {
        let (form, field) = (self.form, self.form.field());
        self.pay(CONJUGATES, 4.0 * pencil.cost(pencil.size() as f64 / 4.0))?;
        let single = |point: &Vec<F::Limb>| Conjugates::single((field.zero(), form.linear(point)));
        let all: Vec<_> = more
            .iter()
            .map(single)
            .chain(orbits(pencil, form, rng, self.meter(CONJUGATES))?)
            .collect();
        let linear = all.iter().flat_map(|each| &each.linear).flat_map(|form| form.terms());
        let polynomials = all.iter().flat_map(|each| field.elements(&each.minimal_polynomial));
        let entries = &mut linear.map(|(_, c)| &c[..]).chain(polynomials);
        let costs = Costs::of_elements(field, entries).of_products(form.degree() as f64);
        let terms: f64 = all.iter().map(|each| each.size(form.degree())).sum();
        self.pay(CONJUGATES, costs.terms(terms))?;
        self.ranks.waring_rank_over_closure.offer_conjugates(with_conjugates(form, all)?);
        Some(())
    }
}
