//! Weights by visiting one word on each line through the origin.

mod basis;
mod bit_layers;
mod bits;
mod dense;
mod lines;
mod ranker;

use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use essrank_field::logarithms::Logarithms;
use essrank_field::numbering::count_points;
use essrank_field::{BigUint, Field};
use essrank_linalg::Matrix;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use self::basis::{InBlocks, LineCounts, PrimeBasis};
use self::bit_layers::BitLayers;
use self::bits::BitBasis;
use self::dense::DenseBasis;
use self::lines::Numbering;
use crate::Counts;
use crate::blocks::Profiles;
use crate::matrices::packed_columns;
use crate::size::Size;

/// Each parallel task visits this many words.
const BLOCK: u64 = 1 << 13;

/// The words of a space of matrices over a finite field, numbered for counting by rank.
///
/// Index 0 is the zero word. Each other index is one line through the origin, taken in a Gray code.
#[derive(Clone, Debug)]
pub struct Words {
    numbering: Numbering,
    len: u64,
    /// How many ranks or profiles the words are counted under.
    kinds: usize,
    dimension: usize,
    nonzero_on_a_line: BigUint,
    generators: Arc<dyn PrimeBasis>,
}

// The generators are never changed, so no panic can leave them half done.
impl UnwindSafe for Words {}
impl RefUnwindSafe for Words {}

impl Words {
    /// The number of indices for a dimension over a field of this order, if it fits.
    pub fn size(order: &BigUint, dimension: usize) -> Option<u64> {
        count_points(order.to_u64().unwrap_or(u64::MAX), 0..dimension).checked_add(1)
    }

    /// The span of independent matrices, with the lines over the extension of degree `linearity`.
    /// It is `None` if they are too many to number.
    pub fn new<F: Field>(
        field: &F,
        size: &Size,
        basis: &[Matrix<F>],
        linearity: usize,
    ) -> Option<Self> {
        let by_weight = size.blocks.as_deref().map(Profiles::by_weight);
        Self::by_profile(field, size, basis, linearity, by_weight)
    }

    /// The same, but a word with blocks has the number of its profile in place of its rank.
    pub fn by_profile<F: Field>(
        field: &F,
        size: &Size,
        basis: &[Matrix<F>],
        linearity: usize,
        profiles: Option<Profiles>,
    ) -> Option<Self> {
        let kinds = profiles.as_ref().map_or(size.cols + 1, Profiles::len);
        let columns = size.blocks.as_ref().map(|blocks| blocks.columns().collect());
        let blocks =
            columns.zip(profiles).map(|(columns, profiles)| InBlocks { columns, profiles });
        let order = field.order()?;
        let on_a_line = order.pow(linearity as u32);
        let len = Self::size(&on_a_line, basis.len() / linearity)?;
        // A larger field has one line at most, whose numbering needs no size.
        let small = |number: &BigUint| number.to_u64().unwrap_or(u64::MAX);
        let degree = field.prime_basis().len() * linearity;
        let numbering =
            Numbering { p: small(&field.characteristic()), q: small(&on_a_line), degree };
        let generators: Arc<dyn PrimeBasis> = if size.has_layers_on_bits() {
            Arc::new(BitLayers::new(field, size, basis))
        } else if size.is_on_bits() && !size.is_layered() {
            Arc::new(BitBasis { generators: basis.iter().map(packed_columns).collect(), blocks })
        } else {
            dense_basis(field, size, basis, blocks, len > small(&order))
        };
        let nonzero_on_a_line = on_a_line - 1u8;
        Some(Self { numbering, len, kinds, dimension: basis.len(), nonzero_on_a_line, generators })
    }

    /// All the indices.
    pub fn indices(&self) -> Range<u64> {
        0..self.len
    }

    /// The coefficients, in the basis, of the word with an index; or `None` past the last.
    pub fn message<F: Field>(&self, field: &F, index: u64) -> Option<Vec<F::Limb>> {
        if index >= self.len {
            return None;
        }
        let scalars = field.prime_basis();
        let mut message = field.zeros(self.dimension);
        if index > 0 {
            for (place, digit) in self.numbering.line(index).digits().enumerate() {
                let coefficient = field.at_mut(&mut message, place / scalars.len());
                let digit = field.big_integer(&digit.into());
                field.add_product(coefficient, &digit, &scalars[place % scalars.len()]);
            }
        }
        Some(message)
    }

    /// Counts the words of a range by rank, in parallel and in constant memory.
    pub fn count(&self, range: Range<u64>) -> Counts {
        let end = range.end.min(self.len);
        let count_block = |i: u64| {
            let start = range.start + i * BLOCK;
            self.count_block(start..end.min(start.saturating_add(BLOCK)))
        };
        match end.saturating_sub(range.start).div_ceil(BLOCK) {
            0 | 1 => count_block(0),
            blocks => {
                let blocks = (0..blocks).into_par_iter().panic_fuse();
                blocks.map(count_block).reduce(Counts::default, Counts::merge)
            }
        }
    }

    fn count_block(&self, range: Range<u64>) -> Counts {
        essrank_field::interrupt::checkpoint();
        let mut lines = LineCounts { by_rank: vec![0; self.kinds], lightest: None };
        self.generators.count(self.numbering, range.start.max(1)..range.end, &mut lines);
        let mut totals: Vec<_> =
            lines.by_rank.iter().map(|&n| &self.nonzero_on_a_line * n).collect();
        totals[0] = u8::from(range.contains(&0)).into();
        Counts::new(totals, lines.lightest)
    }
}

/// Each matrix times each scalar of the field's basis over GF(p). A small extension is copied to
/// logarithms, whose single products are far quicker.
fn dense_basis<F: Field>(
    field: &F,
    size: &Size,
    basis: &[Matrix<F>],
    blocks: Option<InBlocks>,
    repays_tables: bool,
) -> Arc<dyn PrimeBasis> {
    let scalars = field.prime_basis();
    let laid_out =
        |word: &Matrix<F>| if blocks.is_some() { word.transpose() } else { word.clone() };
    let multiples = itertools::iproduct!(basis.iter().map(laid_out), &scalars);
    let generators: Vec<_> = multiples.map(|(matrix, c)| field.scaled(c, matrix.limbs())).collect();
    match (repays_tables && scalars.len() > 1).then(|| Logarithms::of(field)).flatten() {
        Some((copy, words)) => {
            let copied = |word: &Vec<F::Limb>| field.elements(word).map(|a| words[a]).collect();
            on_logarithms(copy, size.clone(), generators.iter().map(copied).collect(), blocks)
        }
        None => {
            Arc::new(DenseBasis { field: field.clone(), size: size.clone(), generators, blocks })
        }
    }
}

/// It is not generic, so that it is compiled once.
#[inline(never)]
fn on_logarithms(
    field: Logarithms,
    size: Size,
    generators: Vec<Vec<u16>>,
    blocks: Option<InBlocks>,
) -> Arc<dyn PrimeBasis> {
    Arc::new(DenseBasis { field, size, generators, blocks })
}
