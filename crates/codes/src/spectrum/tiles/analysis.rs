//! From a form to its spectrum, on tiles.
//!
//! Byte i of each row belongs to the derivative ∂ᵢf. The tree takes divided derivatives of those forms
//! for all the entries of a position but its first 0, and the sum over i with the weights tⁱ comes last. So it
//! gives c(r) times the multiplicity of 0 in r.

use std::mem::replace;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use essrank_field::byte_rows::{ByteRow, SparseMatrix};
use essrank_field::{CyclicExtension, Field};
use essrank_poly::DividedDerivatives;

use super::{GROUP, Holding, LEN, Tiles, leaves};
use crate::spectrum::Positions;

/// A shorter run of bytes is not worth a copy of its own.
const RUN: usize = 8;

#[derive(Debug)]
pub(in crate::spectrum) struct TileAnalysis<F: Field> {
    tiles: Arc<Tiles<F>>,
    /// The coefficients of the ∂ᵢf that are not just those of f: the monomial, i, and the factor.
    multiples: Vec<(u32, u32, u8)>,
    /// By degree and order, see [`fold`](Self::fold).
    folds: Vec<Vec<OnceLock<SparseMatrix>>>,
    /// From an unreduced product to its coordinates, by the number of its factors.
    reductions: Vec<OnceLock<SparseMatrix>>,
    powers: Vec<F::Limb>,
}

/// A form whose coefficients are tiles, and the positions that go on from it.
struct Node<'a> {
    form: Coefficients<'a>,
    degree: usize,
    range: Range<usize>,
}

enum Coefficients<'a> {
    Tiles(Vec<ByteRow>),
    /// A matrix times some rows. The largest form is never written out, since it would not stay in cache.
    Product(&'a SparseMatrix, &'a [ByteRow]),
}

impl<F: Field> TileAnalysis<F> {
    pub fn new(tiles: Arc<Tiles<F>>) -> Self {
        let d = tiles.monomials.degree();
        let integers: Vec<u8> =
            (0..=d as i64).map(|k| tiles.bytes(&tiles.field.base().integer(k))[0]).collect();
        let (mut multiples, mut row) = (Vec::new(), 0);
        tiles.monomials.for_each(d - 1, |monomial| {
            let runs = monomial.chunk_by(|a, b| a == b);
            multiples.extend(runs.map(|run| (row, run[0] as u32, integers[run.len() + 1])));
            row += 1;
        });
        let (folds, reductions) = (vec![vec![OnceLock::new(); d]; d], vec![OnceLock::new(); d]);
        Self { powers: tiles.powers(2), tiles, multiples, folds, reductions }
    }

    /// For each position, c(r) times the multiplicity of 0 in r.
    pub fn values(&self, form: &[F::Limb], positions: &Positions) -> Vec<F::Limb> {
        let tiles = &*self.tiles;
        let form = tiles.bytes(form);
        let of_block = |block: usize| {
            let mut sums = vec![ByteRow::ZERO; positions.len() * self.rows_per_value()];
            self.start(
                &self.derivatives(&form, block),
                positions,
                sums.get_mut(block..).unwrap_or_default(),
            );
            sums
        };
        let mut blocks = tiles.each_block(positions, &of_block).into_iter();
        let mut sums = blocks.next().expect("there is a variable");
        blocks.for_each(|block| tiles.rows.add_scaled(&mut sums, 1, &block));
        let values = sums.chunks_exact(self.rows_per_value());
        let unreduced: Vec<&[u8]> =
            values.map(|value| &ByteRow::flat(value)[..tiles.unreduced_len(2)]).collect();
        tiles.field.combine(&tiles.elements(&unreduced.concat()), positions.len(), &self.powers)
    }

    /// A value is a polynomial in t, which this many rows hold end to end.
    fn rows_per_value(&self) -> usize {
        2 * self.tiles.blocks()
    }

    /// A row for each monomial of degree d − 1, with its coefficient in each ∂ᵢf of a block.
    fn derivatives(&self, form: &[u8], block: usize) -> Vec<ByteRow> {
        let Tiles { monomials, rows: arithmetic, .. } = &*self.tiles;
        let (n, degree) = (monomials.variables(), monomials.degree() - 1);
        let mut rows = vec![ByteRow::ZERO; monomials.count(degree)];
        for (row, places) in rows.iter_mut().zip(monomials.raised(degree).chunks_exact(n)) {
            let places = &places[block * LEN..n.min((block + 1) * LEN)];
            // From the monomial's last variable on, the coefficients are adjacent.
            let (len, end) = (places.len(), places[places.len() - 1] as usize + 1);
            let apart =
                (0..len).step_by(RUN).find(|&i| places[i] as usize + len - i == end).unwrap_or(len);
            row.0
                .iter_mut()
                .zip(&places[..apart])
                .for_each(|(byte, &place)| *byte = form[place as usize]);
            row.0[apart..len].copy_from_slice(&form[end - (len - apart)..end]);
        }
        for &(row, variable, factor) in &self.multiples {
            if variable as usize / LEN == block {
                let byte = &mut rows[row as usize].0[variable as usize % LEN];
                *byte = arithmetic.add_product(0, factor, *byte);
            }
        }
        rows
    }

    /// The first fold, which needs no twist.
    fn start(&self, derivatives: &[ByteRow], positions: &Positions, values: &mut [ByteRow]) {
        let folded = |(order, range)| {
            let (fold, degree) = (self.fold(positions.depth, order), positions.depth - order);
            let form = match order {
                1 => Coefficients::Product(fold, derivatives),
                _ => {
                    Coefficients::Tiles(self.reduced(self.tiles.applied(fold, derivatives), order))
                }
            };
            Node { form, degree, range }
        };
        self.descend(
            positions.by_repeats(positions.all(), 0).into_iter().map(folded),
            positions,
            values,
        );
    }

    fn descend<'a>(
        &self,
        nodes: impl Iterator<Item = Node<'a>>,
        positions: &Positions,
        values: &mut [ByteRow],
    ) {
        let mut ends = Vec::new();
        for node in nodes {
            match node.degree {
                0 => ends.push(node),
                _ => self.descend(self.children(&node, positions), positions, values),
            }
        }
        ends.chunks(GROUP).for_each(|ends| self.finish(ends, positions, values));
    }

    /// Appends some of a form's tiles.
    fn read(&self, form: &Coefficients<'_>, tiles: Range<usize>, out: &mut Vec<ByteRow>) {
        let (n, start) = (self.tiles.field.degree(), out.len());
        let rows = tiles.start * n..tiles.end * n;
        match form {
            Coefficients::Tiles(all) => out.extend_from_slice(&all[rows]),
            Coefficients::Product(matrix, source) => {
                out.resize(start + rows.len(), ByteRow::ZERO);
                self.tiles.rows.apply_rows(&mut out[start..], matrix, rows, source);
            }
        }
    }

    /// The twists of a form by each next gap, folded as often as the next entry comes.
    fn children<'a>(
        &'a self,
        node: &Node<'_>,
        positions: &Positions,
    ) -> impl Iterator<Item = Node<'a>> + use<'a, F> {
        let (tiles, n, degree) = (&*self.tiles, self.tiles.field.degree(), node.degree);
        let (level, mut edges) = (positions.depth - 1 - degree, Vec::new());
        for (gap, range) in positions.branches(node.range.clone(), level) {
            for (order, range) in positions.by_repeats(range, level + 1) {
                let len = tiles.monomials.count(degree - order) * tiles.unreduced_len(order + 1);
                edges.push((gap, order, range, vec![ByteRow::ZERO; len]));
            }
        }
        let (mut twisted, mut spare) = (Vec::new(), Vec::new());
        let count = tiles.monomials.count(degree);
        for first in (0..count).step_by(GROUP) {
            twisted.clear();
            self.read(&node.form, first..count.min(first + GROUP), &mut twisted);
            let mut done = 0;
            for (gap, order, _, sums) in &mut edges {
                tiles.apply_twist(
                    &mut twisted,
                    &mut spare,
                    *gap - replace(&mut done, *gap),
                    Holding::Coordinates,
                );
                for (tile, monomial) in twisted.chunks_exact(n).zip(first..) {
                    for &(start, factor) in self.fold(degree, *order).row(monomial) {
                        tiles.rows.add_scaled(&mut sums[start as usize..], factor, tile);
                    }
                }
            }
        }
        edges.into_iter().map(move |(_, order, range, sums)| Node {
            form: Coefficients::Tiles(self.reduced(sums, order + 1)),
            degree: degree - order,
            range,
        })
    }

    /// The last twists of some single tiles, and the sums over their bytes.
    fn finish(&self, ends: &[Node<'_>], positions: &Positions, values: &mut [ByteRow]) {
        let (tiles, n) = (&*self.tiles, self.tiles.field.degree());
        let (mut twisted, mut spare, mut done) =
            (Vec::with_capacity(ends.len() * n), Vec::new(), 0);
        ends.iter().for_each(|end| self.read(&end.form, 0..1, &mut twisted));
        for (gap, end, position) in leaves(positions, ends.iter().map(|end| &end.range)) {
            tiles.apply_twist(
                &mut twisted,
                &mut spare,
                gap - replace(&mut done, gap),
                Holding::Coordinates,
            );
            tiles.rows.add_diagonals(
                &mut values[position * self.rows_per_value()..],
                &twisted[end * n..][..n],
            );
        }
    }

    /// The divided derivative along α, which takes the coefficient at M·N to N, times tˢ for the sum s of
    /// M's indices. The first one is a matrix for rows. A later one says where each tile goes, and so is transposed.
    fn fold(&self, degree: usize, order: usize) -> &SparseMatrix {
        self.folds[degree][order].get_or_init(|| {
            let Tiles { field, monomials, .. } = &*self.tiles;
            let is_first = degree + 1 == monomials.degree();
            let (len, cols) = (
                self.tiles.unreduced_len(order + usize::from(!is_first)),
                monomials.count(degree - order),
            );
            let mut shifts = Vec::new();
            monomials.for_each(order, |monomial| shifts.push(monomial.iter().sum::<usize>()));
            let derivatives = DividedDerivatives::new(field.base(), monomials, degree, order);
            let factors: Vec<F::Limb> =
                derivatives.entries().flat_map(|(_, factor)| factor.to_vec()).collect();
            let entries = derivatives.entries().zip(self.tiles.bytes(&factors)).enumerate();
            let entries = entries.map(|(i, ((place, _), factor))| {
                (i % cols * len + shifts[i / cols], place, factor)
            });
            let matrix = SparseMatrix::new(cols * len, monomials.count(degree), entries.collect());
            if is_first { matrix } else { matrix.transpose() }
        })
    }

    fn reduced(&self, products: Vec<ByteRow>, factors: usize) -> Vec<ByteRow> {
        if factors == 1 {
            return products;
        }
        let build = || self.tiles.sparse(&self.tiles.powers(factors)).transpose();
        self.tiles.applied(self.reductions[factors].get_or_init(build), &products)
    }
}
