//! Subcodes over any field, as their entries.

use std::sync::Arc;

use essrank_field::logarithms::{Limbs, Logarithms};
use essrank_field::{Alphabet, EndToEnd, Field, Shape, layout};
use essrank_linalg::budget::Costs;
use essrank_linalg::{Matrix, Subspace};

use super::subcode::{Cut, Subcode, Wanted};
use crate::size::Size;

/// So many elements are kept ready: all of a field that has logarithms.
const TABLE: u64 = 1 << 16;

/// What the subcodes of one code share.
struct Shared<F: Field> {
    field: F,
    rows: usize,
    cols: usize,
    /// The steps of a multiply-add.
    price: f64,
    /// The elements with the first numbers, end to end.
    elements: Vec<F::Limb>,
}

pub(super) struct DenseSubcode<F: Field> {
    shared: Arc<Shared<F>>,
    dimension: usize,
    /// Indexed by the column, the row and then the word. So a condition combines whole blocks.
    entries: Vec<F::Limb>,
}

impl<F: Field> DenseSubcode<F> {
    pub fn new(field: &F, size: &Size, basis: &[Matrix<F>]) -> Self {
        let by_word: Vec<F::Limb> =
            basis.iter().map(|m| m.transpose().limbs().to_vec()).end_to_end();
        let entries =
            layout::transpose(&by_word, basis.len(), size.rows * size.cols, field.width());
        let tabulated = if size.small_order() <= TABLE { size.small_order() } else { 2 };
        let alphabet = Alphabet::of(field);
        let elements = (0..tabulated).map(|number| alphabet.element(number)).end_to_end();
        let price = Costs::of(field).multiplications(1.0) / 40.0;
        let Size { rows, cols, .. } = *size;
        let shared = Shared { field: field.clone(), rows, cols, price, elements };
        Self { shared: Arc::new(shared), dimension: basis.len(), entries }
    }

    pub fn on_logarithms(&self, field: Logarithms, limbs: &Limbs<F::Limb>) -> Box<dyn Subcode> {
        let copied = |x: &[F::Limb]| self.shared.field.elements(x).map(|a| limbs[a]).collect();
        let Shared { rows, cols, ref elements, .. } = *self.shared;
        let shared = Shared { field, rows, cols, price: 3.0, elements: copied(elements) };
        let entries = copied(&self.entries);
        erased(DenseSubcode { shared: Arc::new(shared), dimension: self.dimension, entries })
    }

    /// The linear equations that a condition puts on a message.
    fn equations(&self, condition: &[u64]) -> Vec<F::Limb> {
        let Shared { field, cols, elements, .. } = &*self.shared;
        let block_len = self.entries.len() / cols;
        let mut sum = vec![F::Limb::default(); block_len];
        for (block, &number) in self.entries.chunks_exact(block_len).zip(condition) {
            if number >= field.count(elements) as u64 {
                field.add_scaled(&mut sum, &Alphabet::of(field).element(number), block);
            } else if number > 0 {
                field.add_scaled(&mut sum, field.at(elements, number as usize), block);
            }
        }
        sum
    }

    fn span(&self, equations: &[F::Limb]) -> Subspace<F> {
        Subspace::of_rows(&self.shared.field, equations, self.dimension)
    }

    fn cut(&self, equations: &Subspace<F>) -> Cut {
        let keeps_last = equations.pivots().last() != Some(&(self.dimension - 1));
        Cut { dimension: self.dimension - equations.dimension(), keeps_last }
    }

    /// A basis of the messages that obey the conditions.
    pub fn solutions(&self, conditions: &[Vec<u64>]) -> Matrix<F> {
        let equations: Vec<F::Limb> = conditions.iter().map(|u| self.equations(u)).end_to_end();
        self.span(&equations).orthogonal_basis()
    }
}

/// It is not generic, so that it is compiled once.
#[inline(never)]
fn erased(subcode: DenseSubcode<Logarithms>) -> Box<dyn Subcode> {
    Box::new(subcode)
}

impl<F: Field> Subcode for DenseSubcode<F> {
    fn work(&self) -> f64 {
        let Shared { rows, cols, price, .. } = *self.shared;
        let (words, left) = (self.dimension, self.dimension.saturating_sub(rows));
        800.0 + price * (words * rows) as f64 * (cols + words.min(rows) + cols * left / 2) as f64
    }

    fn measure(&self, condition: &[u64]) -> Cut {
        self.cut(&self.span(&self.equations(condition)))
    }

    fn restrict(&self, condition: &[u64], wanted: Wanted) -> Option<Box<dyn Subcode>> {
        let field = &self.shared.field;
        let equations = self.span(&self.equations(condition));
        let cut = Some(self.cut(&equations)).filter(|&cut| wanted.by(cut))?;
        let positions = field.count(&self.entries) / self.dimension;
        let shape = Shape::new(positions, self.dimension, cut.dimension);
        let entries =
            field.mat_mul(shape, &self.entries, equations.orthogonal_basis().transpose().limbs());
        Some(Box::new(Self { shared: self.shared.clone(), dimension: cut.dimension, entries }))
    }
}
