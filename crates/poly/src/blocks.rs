//! The independent blocks of a sparse matrix. A form with a fine grading, such as a determinant, has only
//! tiny ones.

use std::collections::BTreeMap;

use essrank_field::Field;
use essrank_linalg::Subspace;

use crate::sparse_elimination::Row;

/// A matrix with fewer columns is not worth splitting into blocks.
pub(crate) const LEAST_SPARSE: usize = 64;

/// Some columns, and the rows that have their entries there.
pub(crate) struct Block {
    pub columns: Vec<u32>,
    pub rows: Vec<usize>,
}

/// The finest blocks of some rows, each of which lists the columns of its entries. An empty row is in none.
pub(crate) fn blocks<T>(rows: &[impl AsRef<[(u32, T)]>], cols: usize) -> Vec<Block> {
    let mut leaders: Vec<u32> = (0..cols as u32).collect();
    let leader = |leaders: &mut [u32], mut column: u32| {
        while leaders[column as usize] != column {
            leaders[column as usize] = leaders[leaders[column as usize] as usize];
            column = leaders[column as usize];
        }
        column
    };
    for pair in rows.iter().flat_map(|row| row.as_ref().windows(2)) {
        let [a, b] = [pair[0].0, pair[1].0].map(|column| leader(&mut leaders, column));
        leaders[a.max(b) as usize] = a.min(b);
    }
    let mut blocks = BTreeMap::<u32, Block>::new();
    for (i, row) in rows.iter().enumerate() {
        if let Some((column, _)) = row.as_ref().first() {
            let empty = Block { columns: Vec::new(), rows: Vec::new() };
            blocks.entry(leader(&mut leaders, *column)).or_insert(empty).rows.push(i);
        }
    }
    for column in 0..cols as u32 {
        if let Some(block) = blocks.get_mut(&leader(&mut leaders, column)) {
            block.columns.push(column);
        }
    }
    blocks.into_values().collect()
}

/// The blocks of a sparse matrix, unless one of them is most of it.
pub(crate) fn small_blocks<W>(rows: &[Row<W>], cols: usize) -> Option<Vec<Block>> {
    Some(blocks(rows, cols)).filter(|all| all.iter().all(|block| 2 * block.columns.len() <= cols))
}

impl Block {
    /// The span of its rows, in its own columns. Entries in one place add up.
    pub fn row_space<F: Field>(&self, field: &F, rows: &[Row<F::Limb>]) -> Subspace<F> {
        let cols = self.columns.len();
        let mut entries = field.zeros(self.rows.len() * cols);
        for (i, &row) in self.rows.iter().enumerate() {
            for (column, c) in &rows[row] {
                let place = self.columns.partition_point(|other| other < column);
                field.add_assign(field.at_mut(&mut entries, i * cols + place), c);
            }
        }
        Subspace::of_rows(field, &entries, cols)
    }
}
