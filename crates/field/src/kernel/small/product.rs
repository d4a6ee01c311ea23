//! Matrix products over the extension, in tiles of rows that share each right entry's band.

use super::{LANES, Lanes, Registers, Scheme, Task};
use crate::Shape;

/// `out += left·right` for matrices of polynomials. The packed matrix reduces the high halves.
pub(crate) struct Product<'a> {
    pub shape: &'a Shape,
    pub left: &'a [u32],
    pub right: &'a [u32],
}

/// The distances between the rows and between the columns of a matrix, in words.
type Strides = (usize, usize);

/// A product whose factors may be read transposed.
struct Strided<'a> {
    shape: Shape,
    left: (&'a [u32], Strides),
    right: (&'a [u32], Strides),
    out: Strides,
}

impl Task for Product<'_> {
    #[inline(always)]
    fn run<S: Lanes, M: Scheme, const V: usize>(
        self,
        field: Registers<'_, S, M, V>,
        out: &mut [u32],
    ) {
        let (Self { shape: &Shape { rows, inner, cols }, left, right }, n) = (self, field.n);
        // The rows of a tile share their work, so the long side of a thin product becomes the rows.
        let product = if rows < cols.min(4) {
            let (left, right) = ((right, (n, cols * n)), (left, (n, inner * n)));
            Strided { shape: Shape::new(cols, inner, rows), left, right, out: (n, cols * n) }
        } else {
            let (left, right) = ((left, (inner * n, n)), (right, (cols * n, n)));
            Strided { shape: Shape::new(rows, inner, cols), left, right, out: (cols * n, n) }
        };
        let mut row = 0;
        if const { 8 * V * M::VECTORS <= S::REGISTERS } {
            product.tiles::<S, M, V, 4>(field, out, &mut row);
        } else if const { 4 * V * M::VECTORS <= S::REGISTERS } {
            product.tiles::<S, M, V, 2>(field, out, &mut row);
        }
        product.tiles::<S, M, V, 1>(field, out, &mut row);
    }
}

impl Strided<'_> {
    #[inline(always)]
    fn tiles<S: Lanes, M: Scheme, const V: usize, const ROWS: usize>(
        &self,
        field: Registers<'_, S, M, V>,
        out: &mut [u32],
        row: &mut usize,
    ) {
        let place = |(down, across): Strides, i: usize, j: usize| i * down + j * across;
        while *row + ROWS <= self.shape.rows {
            for col in 0..self.shape.cols {
                let (mut sums, mut room) = ([[[field.zero(); V]; 2]; ROWS], field.scheme.run());
                let mut packed = [[[0; LANES]; V]; ROWS];
                for k in 0..self.shape.inner {
                    for i in 0..ROWS {
                        let a = field.load(self.left.0, place(self.left.1, *row + i, k));
                        field.pack(a, &mut packed[i]);
                    }
                    let b = field.load(self.right.0, place(self.right.1, k, col));
                    field.add_products(&mut sums, &mut room, &mut packed, b);
                }
                let sums = field.reduce(sums, room, &mut packed);
                for i in 0..ROWS {
                    field.add_to(sums[i], out, place(self.out, *row + i, col));
                }
            }
            *row += ROWS;
        }
    }
}
