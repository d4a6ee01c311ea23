//! Linear maps on many vectors at once, over GF(p) for p < 16 and over GF(2ᵏ) for k ≤ 8.
//!
//! A *tile* holds 64 vectors. It has a [`ByteRow`] for each coordinate, and a byte in that for each vector.
//! So a sparse matrix costs one sum of rows for each of its entries, and a shift costs nothing.
//!
//! ```
//! use essrank_field::Fp32;
//! use essrank_field::byte_rows::{ByteRow, ByteRows, SparseMatrix};
//!
//! let rows = ByteRows::of(&Fp32::new(7)?).unwrap();
//! let (tile, mut image) = ([ByteRow([3; 64]), ByteRow([5; 64])], [ByteRow::ZERO]);
//! rows.apply(&mut image, &SparseMatrix::new(1, 2, vec![(0, 0, 2), (0, 1, 1)]), &tile);
//! assert_eq!(image[0].0, [4; 64]);
//! # Ok::<(), essrank_field::FieldError>(())
//! ```

use std::any::Any;
use std::ops::Range;

use num_traits::ToPrimitive;

use crate::binary::{pack_bits, residues};
use crate::kernel::byte_rows::{AddDiagonals, AddScaled, Apply, Arithmetic, SmallPrime};
use crate::kernel::bytes::ByteTables;
use crate::{Alphabet, EndToEnd, Field, Fp32, InstructionSet};

/// This many elements become bytes at a time, to stay in cache.
const PART: usize = 1024;

/// One coordinate of 64 vectors. An integer below the characteristic is its own byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub struct ByteRow(pub [u8; 64]);

impl ByteRow {
    /// The number of bytes in a row.
    pub const LEN: usize = 64;
    /// The row of zeros.
    pub const ZERO: Self = Self([0; Self::LEN]);

    /// The bytes of some rows, end to end.
    #[inline]
    pub fn flat(rows: &[Self]) -> &[u8] {
        bytemuck::cast_slice(rows)
    }

    /// The same, to write to.
    #[inline]
    pub fn flat_mut(rows: &mut [Self]) -> &mut [u8] {
        bytemuck::cast_slice_mut(rows)
    }
}

/// A matrix of bytes, as the entries of each row that are not zero.
#[derive(Clone, Debug)]
pub struct SparseMatrix {
    cols: usize,
    starts: Vec<u32>,
    entries: Vec<(u32, u8)>,
}

impl SparseMatrix {
    /// From the row, the column and the value of some entries, in any order. A place that comes twice gets the sum.
    pub fn new(rows: usize, cols: usize, mut entries: Vec<(usize, usize, u8)>) -> Self {
        entries.retain(|&(.., value)| value != 0);
        entries.sort_unstable();
        let start = |row| entries.partition_point(|entry| entry.0 < row) as u32;
        let starts = (0..=rows).map(start).collect();
        Self {
            cols,
            starts,
            entries: entries.iter().map(|&(_, col, value)| (col as u32, value)).collect(),
        }
    }

    /// From all the entries of a matrix with a column, row by row.
    pub fn of_dense(bytes: &[u8], cols: usize) -> Self {
        let nonzero = bytes.iter().enumerate().filter(|&(_, &value)| value != 0);
        let entries = nonzero.map(|(i, &value)| (i / cols, i % cols, value));
        Self::new(bytes.len() / cols, cols, entries.collect())
    }

    /// The numbers of rows and columns.
    #[inline]
    pub fn shape(&self) -> (usize, usize) {
        (self.starts.len() - 1, self.cols)
    }

    /// The column and the value of each entry in a row.
    #[inline]
    pub fn row(&self, row: usize) -> &[(u32, u8)] {
        &self.entries[self.starts[row] as usize..self.starts[row + 1] as usize]
    }

    #[inline]
    pub(crate) fn rows_from(&self, first: usize) -> impl Iterator<Item = &[(u32, u8)]> {
        let entries = &self.entries[..];
        self.starts[first..]
            .windows(2)
            .map(move |ends| &entries[ends[0] as usize..ends[1] as usize])
    }

    /// The row, the column and the value of each entry.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, u8)> {
        let in_row =
            |row| self.row(row).iter().map(move |&(col, value)| (row, col as usize, value));
        (0..self.shape().0).flat_map(in_row)
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let entries = self.entries().map(|(row, col, value)| (col, row, value));
        Self::new(self.cols, self.shape().0, entries.collect())
    }
}

/// The arithmetic of a field on rows of bytes. Like the [`Field`]'s own, it is unchecked.
#[derive(Clone, Debug)]
pub struct ByteRows {
    arithmetic: Arithmetic,
    level: InstructionSet,
    /// The degree over the prime field.
    degree: usize,
}

impl ByteRows {
    /// It is `None` for any other field than those of this module.
    pub fn of<F: Field>(field: &F) -> Option<Self> {
        let order = field.order()?.to_u16().filter(|&order| order <= 256)?;
        let (p, basis) = (field.characteristic().to_u8()?, field.prime_basis());
        let coordinates = |x: &[F::Limb]| field.tuning().residues(x);
        coordinates(&field.one())?;
        let arithmetic = match (p, &basis[..]) {
            (2, [_]) => Arithmetic::Bits,
            (2, [_, a, ..]) => {
                let next = |x: &[F::Limb]| field.mul(x, a);
                basis.windows(2).all(|pair| next(&pair[0]) == pair[1]).then_some(())?;
                let tail = coordinates(&next(basis.last()?))?;
                Arithmetic::Binary(ByteTables::of(basis.len(), pack_bits(&tail) as u8))
            }
            _ if order == p.into() && p < 16 => Arithmetic::Prime(SmallPrime::new(p).into()),
            _ => return None,
        };
        let own_level = (field as &dyn Any).downcast_ref().map(Fp32::instruction_set);
        let level = own_level.unwrap_or_else(InstructionSet::current_or_portable);
        Some(Self { arithmetic, level, degree: basis.len() })
    }

    /// The same on another instruction set.
    #[must_use]
    pub fn with_instruction_set(self, level: InstructionSet) -> Self {
        Self { level, ..self }
    }

    /// About how many nanoseconds one entry of a matrix takes on one tile, with AVX-512. SSE2 has no look-up.
    pub fn entry_time(&self) -> f64 {
        match self.arithmetic {
            Arithmetic::Bits => 0.3,
            _ if self.level.name() == "portable" && cfg!(target_arch = "x86_64") => 5.0,
            _ => 0.5,
        }
    }

    /// A byte for each element of a vector over the field.
    pub fn bytes<F: Field>(&self, field: &F, x: &[F::Limb]) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(field.count(x));
        for part in x.chunks(PART * field.width()) {
            let coordinates = field.tuning().residues(part).expect("it is the same field");
            match self.degree {
                1 => bytes.extend(coordinates.into_iter().map(|residue| residue as u8)),
                k => bytes.extend(residues::to_bytes(&coordinates, k)),
            }
        }
        bytes
    }

    /// Each element of the field, in the order of its byte, for [`elements`](Self::elements).
    pub fn alphabet<F: Field>(field: &F) -> Vec<F::Limb> {
        let alphabet = Alphabet::of(field);
        (0..alphabet.size()).map(|number| alphabet.element(number)).end_to_end()
    }

    /// The vector with these bytes.
    pub fn elements<F: Field>(field: &F, alphabet: &[F::Limb], bytes: &[u8]) -> Vec<F::Limb> {
        match field.width() {
            1 => bytes.iter().map(|&byte| alphabet[usize::from(byte)].clone()).collect(),
            _ => bytes.iter().map(|&byte| field.at(alphabet, byte.into())).end_to_end(),
        }
    }

    /// `a + b·c`.
    #[inline]
    pub fn add_product(&self, a: u8, b: u8, c: u8) -> u8 {
        self.arithmetic.add_product(a, b, c)
    }

    /// In characteristic 2, the pivot columns and the rows of a matrix's reduced echelon form, one pivot at a time.
    pub(crate) fn echelon(&self, matrix: &[u8], cols: usize) -> (Vec<usize>, Vec<u8>) {
        let padded = |row: &[u8]| {
            let mut padded = vec![ByteRow::ZERO; cols.div_ceil(ByteRow::LEN)];
            ByteRow::flat_mut(&mut padded)[..cols].copy_from_slice(row);
            padded
        };
        let (mut rows, mut pivots): (Vec<_>, _) =
            (matrix.chunks_exact(cols).map(padded).collect(), Vec::new());
        for col in 0..cols {
            let entry = |row: &[ByteRow]| ByteRow::flat(row)[col];
            let Some(found) = (pivots.len()..rows.len()).find(|&i| entry(&rows[i]) != 0) else {
                continue;
            };
            let inverse = (1..=u8::MAX).find(|&x| self.add_product(0, entry(&rows[found]), x) == 1);
            let mut pivot = vec![ByteRow::ZERO; rows[found].len()];
            self.add_scaled(&mut pivot, inverse.expect("it is not zero"), &rows.swap_remove(found));
            for row in rows.iter_mut().filter(|row| entry(row) != 0) {
                let factor = entry(row);
                self.add_scaled(row, factor, &pivot);
            }
            rows.insert(pivots.len(), pivot);
            pivots.push(col);
        }
        (pivots, rows.iter().map(|row| &ByteRow::flat(row)[..cols]).end_to_end())
    }

    /// `out = matrix·tile`, for each of some tiles. The matrix is not empty.
    pub fn apply(&self, out: &mut [ByteRow], matrix: &SparseMatrix, tiles: &[ByteRow]) {
        self.apply_rows(out, matrix, 0..matrix.shape().0, tiles);
    }

    /// The same for some rows of the matrix.
    pub fn apply_rows(
        &self,
        out: &mut [ByteRow],
        matrix: &SparseMatrix,
        rows: Range<usize>,
        tiles: &[ByteRow],
    ) {
        self.arithmetic.run(self.level, Apply { out, matrix, rows, tiles });
    }

    /// `out += factor·rows`, as far as both go, for a factor that is not zero.
    pub fn add_scaled(&self, out: &mut [ByteRow], factor: u8, rows: &[ByteRow]) {
        let bytes = ByteRow::flat(rows);
        self.arithmetic.run(self.level, AddScaled { out, factor, bytes, stride: ByteRow::LEN });
    }

    /// Adds to row i the 64 bytes from byte i on.
    pub fn add_windows(&self, out: &mut [ByteRow], bytes: &[u8]) {
        self.arithmetic.run(self.level, AddScaled { out, factor: 1, bytes, stride: 1 });
    }

    /// Adds row i to the 64 bytes of `out` from byte i on. This is the transpose of
    /// [`add_windows`](Self::add_windows).
    pub fn add_diagonals(&self, out: &mut [ByteRow], rows: &[ByteRow]) {
        self.arithmetic.run(self.level, AddDiagonals { out, rows });
    }
}
