//! Weights that come from several [layers](Layer). `docs/theory/weights.md` has the proofs.
//!
//! The searches hold such a word as one column: its layers end to end, each by rows.

use essrank_field::{BigUint, Element, Field};
use essrank_linalg::{Matrix, Subspace};
use essrank_model::Layer;
use itertools::Itertools;

use crate::Method;
use crate::error::{Result, require};
use crate::size::Size;

impl Size {
    pub fn is_layered(&self) -> bool {
        !self.higher_layers.is_empty()
    }

    /// All the layers. A matrix is its own only one.
    pub fn layers(&self) -> impl Iterator<Item = Layer> {
        std::iter::once(Layer::new(1, self.rows, self.cols))
            .chain(self.higher_layers.iter().copied())
    }

    /// Each layer with its entries in a word, which have `width` limbs each.
    pub fn split<'a, W>(
        &self,
        mut word: &'a [W],
        width: usize,
    ) -> impl Iterator<Item = (Layer, &'a [W])> {
        self.layers().map(move |layer| {
            (layer, word.split_off(..layer.rows * layer.cols * width).expect("it is a word"))
        })
    }

    /// The rank of a matrix, or the weight of some blocks or layers.
    pub fn weight<F: Field>(&self, word: &Matrix<F>) -> usize {
        match &self.blocks {
            Some(blocks) => blocks.weight(word),
            None if self.is_layered() => {
                self.support(word.field(), std::slice::from_ref(word)).dimension()
            }
            None => word.rank(),
        }
    }

    /// The sum of the supports of some words that have layers.
    pub fn support<F: Field>(&self, field: &F, words: &[Matrix<F>]) -> Subspace<F> {
        let mut directions = Directions::new(field, self);
        let layers = words.iter().flat_map(|word| self.split(word.limbs(), field.width()).zip(0..));
        layers.for_each(|((_, rows), layer)| directions.cut(layer, rows));
        Subspace::of_rows(field, &directions.basis, self.cols).orthogonal()
    }

    /// Refuses something that needs each word to be one matrix.
    pub fn check_matrices(&self, what: &str) -> Result<()> {
        self.check_rank_metric(what)?;
        require(!self.is_layered(), || {
            format!(
                "{what} needs weights that are ranks of matrices, and the essential rank is not \
                 one in a characteristic of at most the degree"
            )
        })
    }

    /// Refuses a method that does.
    pub fn check_method(&self, method: Method) -> Result<()> {
        match method {
            Method::Formula | Method::Supports | Method::Words => Ok(()),
            _ if method != Method::Geometry && !self.is_layered() => Ok(()),
            _ => self.check_matrices(&format!("the method {}", method.name())),
        }
    }
}

/// The monomials of a layer's columns, each as a list of its variables.
pub(crate) struct Columns(pub Vec<Vec<usize>>);

impl Columns {
    pub fn of(layer: Layer, variables: usize) -> Self {
        Self((0..variables).combinations_with_replacement(layer.degree).collect())
    }

    /// Their values at a direction.
    pub fn values<F: Field>(
        &self,
        field: &F,
        direction: &[F::Limb],
    ) -> impl Iterator<Item = Element<F::Limb>> {
        self.0.iter().map(move |monomial| {
            let first: Element<_> = field.at(direction, monomial[0]).into();
            monomial[1..].iter().fold(first, |value, &i| field.mul(&value, field.at(direction, i)))
        })
    }
}

/// The directions that some layers take to zero. It weighs many words, and keeps its buffers.
pub(crate) struct Directions<'a, F: Field> {
    field: &'a F,
    /// Each layer's columns, and the exponent that undoes the power of its degree, unless that is 1.
    layers: Vec<(Columns, Option<BigUint>)>,
    identity: Matrix<F>,
    basis: Vec<F::Limb>,
    /// For each direction of the basis, the values of a layer's monomials.
    values: Vec<F::Limb>,
    changes: Vec<Element<F::Limb>>,
}

impl<'a, F: Field> Directions<'a, F> {
    /// All the directions.
    pub fn new(field: &'a F, size: &Size) -> Self {
        let order = field.order().expect("only a finite field has layers");
        let root = |degree: usize| {
            let multiple = (1..).map(|i| order.pow(i)).find(|power| *power >= degree.into());
            let exponent = multiple.expect("the powers grow") / degree;
            Some(exponent).filter(|_| degree > 1 && field.prime_basis().len() > 1)
        };
        let layers = size.layers().map(|layer| (Columns::of(layer, size.cols), root(layer.degree)));
        let identity = Matrix::identity(field, size.cols);
        let (basis, values, changes) = (identity.limbs().to_vec(), Vec::new(), Vec::new());
        Self { field, layers: layers.collect(), identity, basis, values, changes }
    }

    /// The weight of a word, from rows that span its first layer and from the entries of the others.
    pub fn weight(&mut self, size: &Size, first: &[F::Limb], mut higher: &[F::Limb]) -> usize {
        self.basis.clear();
        self.basis.extend_from_slice(self.identity.limbs());
        self.cut(0, first);
        for (layer, Layer { rows, cols, .. }) in (1..).zip(&size.higher_layers) {
            let len = rows * cols * self.field.width();
            self.cut(layer, higher.split_off(..len).expect("it is a word"));
        }
        size.cols - self.field.count(&self.basis) / size.cols
    }

    /// Keeps the directions that some rows of a layer take to zero. The word's lower layers must have
    /// been cut by, since only then is each row additive.
    fn cut(&mut self, layer: usize, rows: &[F::Limb]) {
        let (field, mut has_values) = (self.field, false);
        for row in rows.chunks_exact(self.layers[layer].0.0.len() * field.width()) {
            if self.basis.is_empty() {
                break;
            }
            if layer > 0 && !has_values {
                self.evaluate(layer);
            }
            let values = if layer > 0 { &self.values } else { &self.basis };
            self.changes.clear();
            self.changes.extend(values.chunks_exact(row.len()).map(|each| field.dot(row, each)));
            has_values = !self.eliminate(layer);
        }
    }

    fn evaluate(&mut self, layer: usize) {
        self.values.clear();
        for direction in self.basis.chunks_exact(self.identity.cols() * self.field.width()) {
            let values = self.layers[layer].0.values(self.field, direction);
            values.for_each(|value| self.values.extend_from_slice(&value));
        }
    }

    /// Keeps the combinations of the basis that have no change, and tells whether those are fewer.
    fn eliminate(&mut self, layer: usize) -> bool {
        let (field, len) = (self.field, self.identity.cols() * self.field.width());
        let Some(pivot) = self.changes.iter().rposition(|change| !field.is_zero(change)) else {
            return false;
        };
        // The change along Σ cᵢ·vᵢ is Σ cᵢᵠ times that along vᵢ, for the layer's degree q.
        if let Some(root) = self.layers[layer].1.as_ref().filter(|_| pivot > 0) {
            self.changes[..=pivot].iter_mut().for_each(|change| *change = field.pow(change, root));
        }
        let (earlier, dropped) = self.basis.split_at_mut(pivot * len);
        let factor = field.neg(&self.changes[pivot]);
        for (direction, change) in earlier.chunks_exact_mut(len).zip(&self.changes) {
            if !field.is_zero(change) {
                field.scale_and_add(direction, &factor, change, &dropped[..len]);
            }
        }
        self.basis.drain(pivot * len..(pivot + 1) * len);
        true
    }
}
