//! Elimination on sparse rows, within a limit on the fill.

use crate::PolyError;
use essrank_field::{Element, Field};
use std::collections::BTreeSet;

/// A sparse elimination is refused after this many products.
pub(crate) const MAX_OPERATIONS: usize = 1 << 26;

/// A linear form, as its nonzero coefficients in increasing order of variable.
pub(crate) type Row<W> = Vec<(u32, Element<W>)>;

pub(super) struct Elimination<'a, F: Field> {
    field: &'a F,
    /// For each variable, the monic row that it leads, or an empty one.
    rows: Vec<Row<F::Limb>>,
    pub rank: usize,
    /// The row being cleared, with a coefficient for every variable. It is zero between rows.
    pending: Vec<F::Limb>,
    operations: usize,
}

impl<'a, F: Field> Elimination<'a, F> {
    pub fn new(field: &'a F, variables: usize) -> Self {
        Self {
            field,
            rows: vec![Vec::new(); variables],
            rank: 0,
            pending: field.zeros(variables),
            operations: 0,
        }
    }

    pub fn insert(&mut self, row: &Row<F::Limb>) -> Result<(), PolyError> {
        let mut row = self.clear_pivots(row)?;
        if let Some(scale) = row.first().and_then(|(_, lead)| self.field.inverse(lead)) {
            row.iter_mut().for_each(|(_, c)| *c = self.field.mul(c, &scale));
            let lead = row[0].0 as usize;
            self.rows[lead] = row;
            self.rank += 1;
        }
        Ok(())
    }

    pub fn clear_pivots(&mut self, row: &Row<F::Limb>) -> Result<Row<F::Limb>, PolyError> {
        let field = self.field;
        let mut touched = BTreeSet::new();
        for (variable, c) in row {
            field.at_mut(&mut self.pending, *variable as usize).clone_from_slice(c);
            touched.insert(*variable);
        }
        let mut cleared = Vec::new();
        while let Some(variable) = touched.pop_first() {
            essrank_field::interrupt::checkpoint();
            let mut c = field.zero();
            c.swap_with_slice(field.at_mut(&mut self.pending, variable as usize));
            match self.rows[variable as usize].split_first() {
                _ if field.is_zero(&c) => {}
                None => cleared.push((variable, c)),
                Some((_, tail)) => {
                    self.operations += 1 + tail.len();
                    if self.operations > MAX_OPERATIONS {
                        return Err(PolyError::TooMuchFill(MAX_OPERATIONS));
                    }
                    let factor = field.neg(&c);
                    for (j, entry) in tail {
                        let sum = field.at_mut(&mut self.pending, *j as usize);
                        field.add_product(sum, &factor, entry);
                        touched.insert(*j);
                    }
                }
            }
        }
        Ok(cleared)
    }

    pub fn into_reduced(mut self) -> Result<Vec<Row<F::Limb>>, PolyError> {
        for pivot in (0..self.rows.len()).rev() {
            let row = std::mem::take(&mut self.rows[pivot]);
            self.rows[pivot] = self.clear_pivots(&row)?;
        }
        self.rows.retain(|row| !row.is_empty());
        Ok(self.rows)
    }
}
