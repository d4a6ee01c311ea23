use essrank_field::{Element, Field};

/// Ranks many small matrices without allocating or dividing, and stops at full rank.
pub(super) struct Ranker<'a, F: Field> {
    field: &'a F,
    cols: usize,
    pivots: Vec<usize>,
    rows: Vec<F::Limb>,
    factor: Element<F::Limb>,
    zero: Element<F::Limb>,
}

impl<'a, F: Field> Ranker<'a, F> {
    pub fn new(field: &'a F, cols: usize) -> Self {
        Self {
            field,
            cols,
            pivots: Vec::new(),
            rows: field.zeros(cols * cols),
            factor: field.zero(),
            zero: field.zero(),
        }
    }

    pub fn rank(&mut self, matrix: &[F::Limb]) -> usize {
        let field = self.field;
        let len = self.cols * field.width();
        self.pivots.clear();
        for source in matrix.chunks_exact(len) {
            let (known, rest) = self.rows.split_at_mut(self.pivots.len() * len);
            let row = &mut rest[..len];
            row.clone_from_slice(source);
            for (&pivot, known) in self.pivots.iter().zip(known.chunks_exact(len)) {
                self.factor.clone_from_slice(&self.zero);
                field.sub_assign(&mut self.factor, field.at(row, pivot));
                field.scale_and_add(row, field.at(known, pivot), &self.factor, known);
            }
            self.pivots.extend(field.elements(row).position(|entry| !field.is_zero(entry)));
            if self.pivots.len() == self.cols {
                break;
            }
        }
        self.pivots.len()
    }

    /// A basis of the rows of the last matrix.
    pub fn row_basis(&self) -> &[F::Limb] {
        &self.rows[..self.pivots.len() * self.cols * self.field.width()]
    }
}
