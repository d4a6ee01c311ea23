//! Where a matrix keeps its entries.

use std::sync::OnceLock;

use essrank_field::{BitMatrix, Field};
use ndarray::Array3;

/// A matrix with a shorter side than this is quick enough to pack each time.
const LEAST_PACKED_SIDE: usize = 256;

/// The entries as an array, or over GF(2) as packed bits, or as both.
///
/// Each is made from the other on first use. Packing or unpacking takes longer than a product, so
/// a chain of products and ranks stays packed.
#[derive(Clone, Debug)]
pub(crate) struct Entries<W> {
    pub rows: usize,
    pub cols: usize,
    array: OnceLock<Array3<W>>,
    bits: OnceLock<Option<BitMatrix>>,
}

impl<W> Entries<W> {
    pub fn of_array(array: Array3<W>) -> Self {
        let (rows, cols, _) = array.dim();
        Self { rows, cols, array: array.into(), bits: OnceLock::new() }
    }

    pub fn of_bits(bits: BitMatrix) -> Self {
        let (rows, cols) = bits.shape();
        Self { rows, cols, array: OnceLock::new(), bits: Some(bits).into() }
    }

    #[inline]
    pub fn array<F: Field<Limb = W>>(&self, field: &F) -> &Array3<W> {
        self.array.get_or_init(|| {
            let bits = self.bits.get().and_then(Option::as_ref).expect("one of the two is there");
            let limbs = field.tuning().unpack(bits).expect("a field unpacks what it packs");
            Array3::from_shape_vec((self.rows, self.cols, 1), limbs).expect("they fill the shape")
        })
    }

    /// The packed bits, for a large matrix over a field that has them.
    pub fn bits<F: Field<Limb = W>>(&self, field: &F) -> Option<&BitMatrix> {
        if self.rows.min(self.cols) < LEAST_PACKED_SIDE {
            return None;
        }
        let pack = || field.tuning().pack(self.array(field).as_slice()?, self.cols);
        self.bits.get_or_init(pack).as_ref()
    }
}
