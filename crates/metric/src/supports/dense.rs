//! Subcodes over any field, as their entries.

use std::sync::Arc;

use essrank_field::logarithms::{Limbs, Logarithms};
use essrank_field::{Alphabet, EndToEnd, Field, Shape, layout};
use essrank_linalg::budget::Costs;
use essrank_linalg::{Matrix, Subspace};

use super::subcode::{Cut, Subcode, Wanted};
use crate::layers::Columns;
use crate::size::Size;

/// So many elements are kept ready: all of a field that has logarithms.
const TABLE: u64 = 1 << 16;

/// What the subcodes of one code share.
struct Shared<F: Field> {
    field: F,
    size: Size,
    /// The columns of the higher layers.
    higher: Vec<Columns>,
    /// The steps of a multiply-add.
    price: f64,
    /// The elements with the first numbers, end to end.
    elements: Vec<F::Limb>,
}

impl<F: Field> Shared<F> {
    fn new(field: F, size: &Size, price: f64, elements: Vec<F::Limb>) -> Self {
        let higher = size.higher_layers.iter().map(|&layer| Columns::of(layer, size.cols));
        Self { field, size: size.clone(), higher: higher.collect(), price, elements }
    }

    /// The elements that a condition's numbers stand for.
    fn direction(&self, condition: &[u64]) -> Vec<F::Limb> {
        let Self { field, elements, .. } = self;
        let mut direction = Vec::with_capacity(condition.len() * field.width());
        for &number in condition {
            match number < field.count(elements) as u64 {
                true => direction.extend_from_slice(field.at(elements, number as usize)),
                false => direction.extend_from_slice(&Alphabet::of(field).element(number)),
            }
        }
        direction
    }
}

pub(super) struct DenseSubcode<F: Field> {
    shared: Arc<Shared<F>>,
    dimension: usize,
    /// Indexed by the layer, the column, the row and then the word. So a condition combines whole blocks.
    entries: Vec<F::Limb>,
}

impl<F: Field> DenseSubcode<F> {
    pub fn new(field: &F, size: &Size, basis: &[Matrix<F>]) -> Self {
        let width = field.width();
        let layers = basis.iter().flat_map(|word| size.split(word.limbs(), width));
        let by_word: Vec<F::Limb> = layers
            .map(|(layer, x)| layout::transpose(x, layer.rows, layer.cols, width))
            .end_to_end();
        let entries = layout::transpose(&by_word, basis.len(), size.entries() as usize, width);
        let tabulated = if size.small_order() <= TABLE { size.small_order() } else { 2 };
        let alphabet = Alphabet::of(field);
        let elements = (0..tabulated).map(|number| alphabet.element(number)).end_to_end();
        let price = Costs::of(field).multiplications(1.0) / 40.0;
        let shared = Shared::new(field.clone(), size, price, elements);
        Self { shared: Arc::new(shared), dimension: basis.len(), entries }
    }

    pub fn on_logarithms(&self, field: Logarithms, limbs: &Limbs<F::Limb>) -> Box<dyn Subcode> {
        let copied = |x: &[F::Limb]| self.shared.field.elements(x).map(|a| limbs[a]).collect();
        let shared = Shared::new(field, &self.shared.size, 3.0, copied(&self.shared.elements));
        let entries = copied(&self.entries);
        erased(DenseSubcode { shared: Arc::new(shared), dimension: self.dimension, entries })
    }

    /// The linear equations that a condition puts on a message.
    fn equations(&self, condition: &[u64]) -> Vec<F::Limb> {
        let Shared { field, size, higher, .. } = &*self.shared;
        let (direction, len) = (self.shared.direction(condition), self.dimension * field.width());
        let mut equations = vec![F::Limb::default(); size.equations() * len];
        let mut rest = &mut equations[..];
        for (i, (layer, blocks)) in size.split(&self.entries, len).enumerate() {
            let sum = rest.split_off_mut(..layer.rows * len).expect("each row has an equation");
            let values = (i > 0).then(|| higher[i - 1].values(field, &direction).end_to_end());
            let factors = field.elements(values.as_ref().unwrap_or(&direction));
            for (block, factor) in blocks.chunks_exact(layer.rows * len).zip(factors) {
                if !field.is_zero(factor) {
                    field.add_scaled(sum, factor, block);
                }
            }
        }
        equations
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
        let Shared { ref size, price, .. } = *self.shared;
        let (rows, cols) = (size.equations(), size.entries() as usize / size.equations());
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
