//! Where the entries of a tensor are kept.

/// The layout of a tensor with at least two axes of one length.
///
/// A *row* is the entries along the last axis. A *tuple* is the indices of the other axes, read as one
/// number. Several tuples may share a row, but only if the tensor is symmetric in those axes.
pub trait Storage: Send + Sync {
    /// The length of an axis.
    fn side(&self) -> usize;

    /// The number of axes.
    fn axes(&self) -> usize;

    /// For each tuple in turn, the row that holds it.
    fn row_of_each_tuple(&self) -> Vec<u32>;

    /// For each row in turn, one tuple that it holds.
    fn tuple_of_each_row(&self) -> Vec<u32>;

    /// Copies a row's entries to `out`.
    fn read_row(&self, tensor: &[u32], row: usize, out: &mut [f64]);

    /// The first index in this tuple's row whose entry no earlier row has. The entries from there on,
    /// row after row, are the tensor.
    fn first_new_index(&self, tuple: usize) -> usize;
}

/// A square matrix of this side, row after row.
#[derive(Debug)]
pub struct Square(pub usize);

impl Storage for Square {
    fn side(&self) -> usize {
        self.0
    }

    fn axes(&self) -> usize {
        2
    }

    fn row_of_each_tuple(&self) -> Vec<u32> {
        (0..self.0 as u32).collect()
    }

    fn tuple_of_each_row(&self) -> Vec<u32> {
        self.row_of_each_tuple()
    }

    fn read_row(&self, tensor: &[u32], row: usize, out: &mut [f64]) {
        for (real, &entry) in out.iter_mut().zip(&tensor[row * self.0..]) {
            *real = entry.into();
        }
    }

    fn first_new_index(&self, _: usize) -> usize {
        0
    }
}
