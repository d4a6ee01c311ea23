//! From chosen values cᵣ to the form Σᵣ Tr(cᵣ·σ^r₁(α*)(x) ⋯ σ^r_d(α*)(x)), on tiles.
//!
//! Here α* is the dual of the power basis. For the modulus m it is α*ᵢ = bᵢ/m′(t), where
//! bᵢ = Σₛ mᵢ₊ₛ₊₁·tˢ. The divisors go into the values. A sparse modulus gives each bᵢ few terms, so
//! a product with it is a few windows of traces, and no change of variables is left to do.

use std::ops::Range;
use std::sync::Arc;

use essrank_field::byte_rows::{ByteRow, SparseMatrix};
use essrank_field::{CyclicExtension, EndToEnd, Field, PreparedMatrix, Shape, layout};
use essrank_linalg::trace_form;

use super::{GROUP, Holding, LEN, Tiles, leaves};
use crate::spectrum::Positions;

/// This many values become traces together, and stay in cache.
const VALUES_AT_ONCE: usize = 32;

/// The synthesis at one list of positions.
#[derive(Debug)]
pub(in crate::spectrum) struct TileSynthesis<F: Field> {
    tiles: Arc<Tiles<F>>,
    /// For each position, the product of its conjugates of 1/m′(t).
    weights: Vec<F::Limb>,
    /// From the coordinates of h to the traces of h·tˢ, for s below 2n − 1.
    to_traces: PreparedMatrix<F::Limb>,
    /// From n traces to 2n − 1.
    continuation: SparseMatrix,
    /// Row i holds bᵢ.
    numerators: SparseMatrix,
    /// For each degree, where the windows start that add up to each coefficient of the next.
    windows: Vec<SparseMatrix>,
    /// In layers, the bytes that add up to each coefficient of the form, by the leading terms of the bᵢ.
    last_traces: Vec<u32>,
}

impl<F: Field> TileSynthesis<F> {
    pub fn new(tiles: Arc<Tiles<F>>, positions: &Positions) -> Self {
        let Tiles { field, monomials, .. } = &*tiles;
        let (base, n, depth) = (field.base(), field.degree(), positions.depth);
        let modulus = tiles.bytes(field.modulus());
        let numerator =
            |i: usize| modulus[i + 1..].iter().enumerate().map(move |(s, &m)| (i, s, m));
        let numerators = (0..n).flat_map(numerator).filter(|&(.., m)| m != 0);
        let numerators = SparseMatrix::new(n, n, numerators.collect());
        let windows = |degree: usize| {
            // The last product only takes the traces, which are the first of each window.
            let len = tiles.unreduced_len(if degree + 1 == depth { 1 } else { 2 });
            let mut entries = Vec::new();
            for (m, products) in monomials.raised(degree).chunks_exact(n).enumerate() {
                entries.extend(
                    numerators.entries().map(|(i, s, c)| (products[i] as usize, m * len + s, c)),
                );
            }
            SparseMatrix::new(monomials.count(degree + 1), monomials.count(degree) * len, entries)
        };
        let (powers, len) = (tiles.powers(2), tiles.unreduced_len(2));
        let traces = base.mat_mul(Shape::new(len, n, n), &powers, trace_form(field).limbs());
        let place = |m: usize, i: usize| place(monomials.count(depth), m, n - 1 - i);
        Self {
            weights: weights(&tiles, positions),
            to_traces: base.prepare(n, len, &layout::transpose(&traces, len, n, base.width())),
            continuation: tiles.sparse(&powers),
            windows: (0..depth).map(windows).collect(),
            last_traces: monomials.quotients(
                depth,
                place,
                tiles.blocks() * monomials.count(depth) * LEN,
            ),
            numerators,
            tiles,
        }
    }

    /// The coefficients of the form, given one element of L for each of its positions.
    pub fn form(&self, positions: &Positions, values: &[F::Limb]) -> Vec<F::Limb> {
        let tiles = &*self.tiles;
        let traces = self.traces(values);
        let of_block = |block: usize| {
            let form = self.ascend(positions, 0, &[positions.all()], &traces[block * LEN..]);
            tiles.applied(&self.windows[positions.depth - 1], &form)
        };
        let blocks = tiles.each_block(positions, &of_block).into_iter();
        let rows = itertools::concat(blocks);
        tiles.elements(&self.collected(ByteRow::flat(&rows), positions.depth))
    }

    /// The traces of each weighted value, end to end.
    fn traces(&self, values: &[F::Limb]) -> Vec<u8> {
        let (tiles, field) = (&*self.tiles, &self.tiles.field);
        let (part, mut bytes) = (VALUES_AT_ONCE * field.width(), Vec::new());
        for (weights, values) in self.weights.chunks(part).zip(values.chunks(part)) {
            let mut weighted = field.zeros(field.count(values));
            let mut traces = field.base().zeros(field.count(values) * tiles.unreduced_len(2));
            field.add_products(&mut weighted, weights, values);
            field.base().apply(&mut traces, &weighted, &self.to_traces);
            bytes.extend(tiles.bytes(&traces));
        }
        // The bytes of a row past the last variable are never used, so they may read on.
        bytes.resize(bytes.len() + tiles.blocks() * LEN, 0);
        bytes
    }

    /// For each range of positions, Σ σ⁻ᵍᵃᵖ(b(x)·branch) over the gaps of a level: a form whose coefficients are tiles.
    fn ascend(
        &self,
        positions: &Positions,
        level: usize,
        ranges: &[Range<usize>],
        traces: &[u8],
    ) -> Vec<ByteRow> {
        let (n, degree) = (self.tiles.field.degree(), positions.depth - 1 - level);
        let mut forms = Vec::with_capacity(ranges.len() * self.tiles.monomials.count(degree) * n);
        if degree == 0 {
            for ranges in ranges.chunks(GROUP) {
                forms.extend(self.start(ranges.len(), &leaves(positions, ranges), traces));
            }
            return forms;
        }
        for range in ranges {
            let (gaps, ranges): (Vec<_>, Vec<_>) =
                positions.branches(range.clone(), level).into_iter().unzip();
            let continued = self
                .tiles
                .applied(&self.continuation, &self.ascend(positions, level + 1, &ranges, traces));
            self.multiply(&gaps, &continued, degree, &mut forms);
        }
        forms
    }

    /// Horner's rule over the last gaps, for some single tiles together.
    fn start(&self, count: usize, leaves: &[(usize, usize, usize)], traces: &[u8]) -> Vec<ByteRow> {
        let (tiles, n) = (&*self.tiles, self.tiles.field.degree());
        let (mut sums, mut spare) = (vec![ByteRow::ZERO; count * n], Vec::new());
        for (i, &(gap, sum, position)) in leaves.iter().enumerate().rev() {
            tiles.rows.add_windows(
                &mut sums[sum * n..][..n],
                &traces[position * tiles.unreduced_len(2)..],
            );
            let below = leaves[..i].last().map_or(0, |leaf| leaf.0);
            tiles.apply_twist(&mut sums, &mut spare, gap - below, Holding::Traces);
        }
        sums
    }

    /// Horner's rule over any other gaps. It appends a form of a degree, from the continued traces of each branch.
    fn multiply(
        &self,
        gaps: &[usize],
        continued: &[ByteRow],
        degree: usize,
        forms: &mut Vec<ByteRow>,
    ) {
        let (tiles, n) = (&*self.tiles, self.tiles.field.degree());
        let (windows, mut sums, mut spare) = (&self.windows[degree - 1], Vec::new(), Vec::new());
        let (count, len) = windows.shape();
        for first in (0..count).step_by(GROUP) {
            sums.clear();
            sums.resize(GROUP.min(count - first) * n, ByteRow::ZERO);
            for (i, gap) in gaps.iter().enumerate().rev() {
                for (sum, monomial) in sums.chunks_exact_mut(n).zip(first..) {
                    for &(start, factor) in windows.row(monomial) {
                        tiles.rows.add_scaled(sum, factor, &continued[i * len + start as usize..]);
                    }
                }
                tiles.apply_twist(
                    &mut sums,
                    &mut spare,
                    gap - gaps[..i].last().unwrap_or(&0),
                    Holding::Traces,
                );
            }
            forms.extend_from_slice(&sums);
        }
    }

    /// The form Σ bᵢ·xᵢ·fₛ, with fₛ in place of each tˢ, from the forms fₛ in the bytes of some rows.
    fn collected(&self, bytes: &[u8], degree: usize) -> Vec<u8> {
        let Tiles { monomials, rows, .. } = &*self.tiles;
        let (n, length) = (monomials.variables(), monomials.count(degree + 1));
        let mut sum = vec![ByteRow::ZERO; length.div_ceil(LEN)];
        let mut layer = sum.clone();
        for places in self.last_traces.chunks_exact(length) {
            let pairs = ByteRow::flat_mut(&mut layer).iter_mut().zip(places);
            pairs
                .for_each(|(byte, &place)| *byte = bytes.get(place as usize).copied().unwrap_or(0));
            rows.add_scaled(&mut sum, 1, &layer);
        }
        let mut form = ByteRow::flat(&sum)[..length].to_vec();
        let lower_terms: Vec<_> =
            self.numerators.entries().filter(|&(i, s, _)| i + s + 1 < n).collect();
        for (m, products) in monomials.raised(degree).chunks_exact(n).enumerate() {
            for &(i, s, c) in &lower_terms {
                let coefficient = &mut form[products[i] as usize];
                *coefficient =
                    rows.add_product(*coefficient, c, bytes[place(monomials.count(degree), m, s)]);
            }
        }
        form
    }
}

/// Where byte s of row m is, if each block has `count` rows.
fn place(count: usize, m: usize, s: usize) -> usize {
    (s / LEN * count + m) * LEN + s % LEN
}

fn weights<F: Field>(tiles: &Tiles<F>, positions: &Positions) -> Vec<F::Limb> {
    let (field, base) = (&tiles.field, tiles.field.base());
    let terms = base.elements(field.modulus()).zip(0..).skip(1);
    let slope: Vec<F::Limb> = terms.map(|(m, k)| base.mul(m, &base.integer(k))).end_to_end();
    let first = field.inverse(&slope).expect("the modulus has no repeated root").to_vec();
    let conjugates = std::iter::successors(Some(first), |x| Some(field.conjugate(1, x)));
    let conjugates: Vec<_> = conjugates.take(field.degree()).collect();
    let mut weights = Vec::with_capacity(positions.len() * field.width());
    positions.for_each(|position| {
        let product = |product: Vec<_>, &r: &usize| field.mul(&product, &conjugates[r]).to_vec();
        weights.extend(position[1..].iter().fold(conjugates[0].clone(), product));
    });
    weights
}
