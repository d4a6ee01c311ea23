//! Moving elements about. This depends only on the type of limb, so it is compiled few times.

/// Calls a function whose last type parameter is a small width, or evaluates `otherwise`. Copying
/// an element of a known width needs no call of its own.
macro_rules! by_width {
    ($width:expr, $function:ident($($argument:expr),*), $otherwise:expr) => {
        match $width {
            1 => $function::<W, 1>($($argument),*),
            2 => $function::<W, 2>($($argument),*),
            4 => $function::<W, 4>($($argument),*),
            8 => $function::<W, 8>($($argument),*),
            _ => $otherwise,
        }
    };
}

/// The elements of `x`, each of `width` limbs, at the given positions.
pub fn gather<W: Clone>(x: &[W], width: usize, positions: &[u32]) -> Vec<W> {
    fn fixed<W: Clone, const WIDTH: usize>(x: &[W], positions: &[u32]) -> Vec<W> {
        let elements = x.as_chunks::<WIDTH>().0;
        positions.iter().map(|&i| elements[i as usize].clone()).collect::<Vec<_>>().into_flattened()
    }
    by_width!(width, fixed(x, positions), {
        let mut out = Vec::with_capacity(positions.len() * width);
        positions.iter().for_each(|&i| out.extend_from_slice(&x[i as usize * width..][..width]));
        out
    })
}

/// Transposes each of some `rows × cols` matrices, whose entries are `width` limbs each.
#[inline(never)]
pub fn transpose<W: Clone>(matrices: &[W], rows: usize, cols: usize, width: usize) -> Vec<W> {
    fn fixed<W: Clone, const WIDTH: usize>(matrices: &[W], rows: usize, cols: usize) -> Vec<W> {
        let entries = matrices.as_chunks::<WIDTH>().0;
        let mut out = entries.to_vec();
        for (out, matrix) in out.chunks_mut(rows * cols).zip(entries.chunks(rows * cols)) {
            // The inner loop is the longer one.
            if rows >= cols {
                for (col, out) in out.chunks_exact_mut(rows).enumerate() {
                    let pairs = out.iter_mut().zip(matrix.chunks_exact(cols));
                    pairs.for_each(|(entry, row)| entry.clone_from(&row[col]));
                }
            } else {
                for (i, row) in matrix.chunks_exact(cols).enumerate() {
                    let pairs = out.chunks_exact_mut(rows).zip(row);
                    pairs.for_each(|(column, entry)| column[i].clone_from(entry));
                }
            }
        }
        out.into_flattened()
    }
    if rows <= 1 || cols <= 1 {
        return matrices.to_vec();
    }
    by_width!(width, fixed(matrices, rows, cols), {
        let mut out = Vec::with_capacity(matrices.len());
        for matrix in matrices.chunks(rows * cols * width) {
            for (col, row) in itertools::iproduct!(0..cols, 0..rows) {
                out.extend_from_slice(&matrix[(row * cols + col) * width..][..width]);
            }
        }
        out
    })
}
