//! The tree on rows of bytes, for a tiny field, where σ is often a sparse matrix.
//!
//! One factor of each monomial is kept apart, as the place of a byte in its row. So an element of the
//! tree is a *tile*: 64 elements of L, with a row for each coordinate. A twist is a sum of rows for each
//! entry of σ, and a fold adds shifted tiles. With more than 64 variables, each *block* of 64 has its own tree.

mod analysis;
mod synthesis;

use std::ops::Range;
use std::sync::OnceLock;

use essrank_field::byte_rows::{ByteRow, ByteRows, SparseMatrix};
use essrank_field::{CyclicExtension, Extension, Field};
use essrank_poly::Monomials;
use itertools::Itertools;
use rayon::prelude::*;

pub(super) use self::analysis::TileAnalysis;
pub(super) use self::synthesis::TileSynthesis;
use super::Positions;

const LEN: usize = ByteRow::LEN;
/// This many tiles go through all their twists together, and stay in the first cache.
const GROUP: usize = 4;
/// A row of a twist, with its fold, takes as long as this many entries of σ.
const ENTRIES_PER_ROW: usize = 4;
/// A quadric has one tile in each block, and an entry takes this many times as long without a group.
const ALONE: f64 = 1.75;
/// The largest level of a tree may take this many bytes.
const MOST_BYTES: usize = 1 << 28;
/// Blocks that take more nanoseconds than this go to several threads.
const PARALLEL_TIME: f64 = if cfg!(test) { 0.0 } else { 2e6 };

/// What the analysis and the synthesis share.
#[derive(Debug)]
pub(super) struct Tiles<F: Field> {
    field: Extension<F>,
    monomials: Monomials,
    rows: ByteRows,
    alphabet: Vec<F::Limb>,
    /// The number of entries of σ that are not zero.
    sigma_weight: usize,
    /// For each power of σ, the matrix whose row i is the image of tⁱ, and its transpose.
    twists: Vec<OnceLock<[SparseMatrix; 2]>>,
}

impl<F: Field> Tiles<F> {
    /// It is `None` unless the field has rows of bytes, and the tiles fit in memory.
    pub fn new(field: &Extension<F>, monomials: &Monomials) -> Option<Self> {
        let (base, n) = (field.base(), field.degree());
        let rows = ByteRows::of(base)
            .filter(|_| monomials.count(monomials.degree() - 2) * n * LEN <= MOST_BYTES)?;
        let (alphabet, twists) = (ByteRows::alphabet(base), vec![OnceLock::new(); n]);
        let sigma_weight =
            base.elements(&conjugates_of_powers(field, 1)).filter(|c| !base.is_zero(c)).count();
        Some(Self {
            field: field.clone(),
            monomials: monomials.clone(),
            rows,
            alphabet,
            sigma_weight,
            twists,
        })
    }

    /// About how many nanoseconds the twists and folds for these positions take.
    pub fn time(&self, positions: &Positions) -> f64 {
        let (n, depth) = (self.field.degree(), positions.depth);
        let of_level = |level: usize| {
            let entries =
                positions.steps(level).map(|step| self.plan(step).2 + n * ENTRIES_PER_ROW);
            (entries.sum::<usize>() * self.monomials.count(depth - 1 - level)) as f64
        };
        let entry_time = self.rows.entry_time() * if depth == 1 { ALONE } else { 1.0 };
        self.blocks() as f64 * entry_time * (0..depth).map(of_level).sum::<f64>()
    }

    fn blocks(&self) -> usize {
        self.field.degree().div_ceil(LEN)
    }

    /// The results of a job for each block.
    fn each_block(
        &self,
        positions: &Positions,
        job: &(dyn Fn(usize) -> Vec<ByteRow> + Sync),
    ) -> Vec<Vec<ByteRow>> {
        if self.blocks() > 1 && self.time(positions) > PARALLEL_TIME {
            (0..self.blocks()).into_par_iter().map(job).collect()
        } else {
            (0..self.blocks()).map(job).collect()
        }
    }

    /// A power of σ, how often to apply it to make σˢᵗᵉᵖ, and the most entries that takes. Only σ itself is sparse.
    fn plan(&self, step: usize) -> (usize, usize, usize) {
        let n = self.field.degree();
        let by_ones = step * (self.sigma_weight + n);
        if step <= 1 || by_ones <= n * n { (1, step, by_ones) } else { (step, 1, n * n) }
    }

    fn twist(&self, power: usize) -> &[SparseMatrix; 2] {
        self.twists[power % self.twists.len()].get_or_init(|| {
            let images = self.sparse(&conjugates_of_powers(&self.field, power));
            let transposed = images.transpose();
            [images, transposed]
        })
    }

    /// Applies σˢᵗᵉᵖ to tiles of coordinates, or its inverse to tiles of traces.
    fn apply_twist(
        &self,
        tiles: &mut Vec<ByteRow>,
        spare: &mut Vec<ByteRow>,
        step: usize,
        holds: Holding,
    ) {
        let (power, times, _) = self.plan(step);
        spare.resize(tiles.len(), ByteRow::ZERO);
        for _ in 0..times {
            self.rows.apply(spare, &self.twist(power)[holds as usize], tiles);
            std::mem::swap(tiles, spare);
        }
    }

    /// The images of some tiles.
    fn applied(&self, matrix: &SparseMatrix, tiles: &[ByteRow]) -> Vec<ByteRow> {
        let (rows, cols) = matrix.shape();
        let mut images = vec![ByteRow::ZERO; tiles.len() / cols * rows];
        self.rows.apply(&mut images, matrix, tiles);
        images
    }

    /// The powers of t that a product of some elements has before it is reduced.
    fn powers(&self, factors: usize) -> Vec<F::Limb> {
        self.field.powers(&self.field.generator(), self.unreduced_len(factors))
    }

    fn unreduced_len(&self, factors: usize) -> usize {
        factors * (self.field.degree() - 1) + 1
    }

    /// The matrix with a row of coordinates for each element.
    fn sparse(&self, elements: &[F::Limb]) -> SparseMatrix {
        SparseMatrix::of_dense(&self.bytes(elements), self.field.degree())
    }

    fn bytes(&self, x: &[F::Limb]) -> Vec<u8> {
        self.rows.bytes(self.field.base(), x)
    }

    fn elements(&self, bytes: &[u8]) -> Vec<F::Limb> {
        ByteRows::elements(self.field.base(), &self.alphabet, bytes)
    }
}

/// The positions in some branches of the last level but one, by their last gap: the gap, the branch and the position.
fn leaves<'a>(
    positions: &Positions,
    branches: impl IntoIterator<Item = &'a Range<usize>>,
) -> Vec<(usize, usize, usize)> {
    let of_branch = |(i, range): (usize, &Range<usize>)| {
        let leaves = positions.branches(range.clone(), positions.depth - 1).into_iter();
        leaves.map(move |(gap, range)| (gap, i, range.start))
    };
    branches.into_iter().enumerate().flat_map(of_branch).sorted_unstable().collect()
}

/// The images of 1, t, t², … under a power of σ.
fn conjugates_of_powers<F: Field>(field: &Extension<F>, power: usize) -> Vec<F::Limb> {
    let image = (0..power).fold(field.generator().to_vec(), |x, _| field.conjugate(1, &x));
    field.powers(&image, field.degree())
}

/// What the rows of a tile are, for its elements h.
#[derive(Clone, Copy)]
enum Holding {
    /// The traces of h·tⁱ.
    Traces,
    Coordinates,
}
