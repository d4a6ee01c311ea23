//! The space that a code lies in, which owns the metric.

use essrank_field::{CyclicExtension, Field, Rng};
use essrank_linalg::Matrix;

use crate::{Fault, ModelError};

/// All the words of some shape over the field `F`, with a metric.
///
/// A word is [`length`](Self::length) elements of `F`, as one flat slice. Four methods are enough to
/// check and simulate codes in any metric. If a weight is the rank of a matrix over a field `B`, then
/// [`matrix_shape`](Self::matrix_shape) and [`matrix`](Self::matrix) add the searches for the distance,
/// the weights and the nearest codeword. A weight that needs several matrices gives
/// [`layers`](Self::layers) in place of the one.
pub trait AmbientSpace<F: Field, B: Field = F>: Send + Sync {
    /// The field that codes are linear over. For vectors, that is the extension.
    fn field(&self) -> &F;

    /// The number of entries in a word.
    fn length(&self) -> usize;

    /// The distance of a word from zero. It fails on a vector of another size.
    fn weight(&self, word: &[F::Limb]) -> Result<usize, Fault>;

    /// A random word of exactly this weight. It fails if there is none.
    fn random_error(&self, weight: usize, rng: &mut dyn Rng) -> Result<Vec<F::Limb>, Fault>;

    /// The word whose pairing with any other is the dot product with `check`. So the dual of a code
    /// is spanned by these words of its parity checks. It fails if the space has no pairing.
    fn dual_word(&self, check: &[F::Limb]) -> Result<Vec<F::Limb>, Fault> {
        Ok(check.to_vec())
    }

    /// The Singleton bound: the largest dimension over `B` of a code with this distance.
    fn singleton_bound(&self, _distance: usize) -> Option<usize> {
        None
    }

    /// What the words' matrices are like, if they have some.
    fn matrix_shape(&self) -> Option<MatrixShape<F, B>> {
        None
    }

    /// The matrix whose rank gives the weight of a word, or else the ranks of its
    /// [blocks](MatrixShape::column_blocks) do. It is linear in the word.
    fn matrix(&self, _word: &[F::Limb]) -> Result<Matrix<B>, Fault> {
        Err(ModelError::Unsupported("in this space, a weight is not the rank of a matrix").into())
    }

    /// If the shape has [higher layers](MatrixShape::higher_layers): a row for each of some words,
    /// with its layers end to end, each by rows. They are linear in the word.
    fn layers(&self, _words: &Matrix<F>) -> Result<Matrix<B>, Fault> {
        Err(ModelError::Unsupported("in this space, a word has no layers").into())
    }

    /// The word that has this [`matrix`](Self::matrix). It fails if there is none.
    fn word(&self, _matrix: &Matrix<B>) -> Result<Vec<F::Limb>, Fault> {
        Err(ModelError::Unsupported("in this space, a word is not given by its matrix").into())
    }
}

/// The matrices over `B` of the words over `F`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MatrixShape<F: Field, B: Field = F> {
    /// The field of the matrices.
    pub field: B,
    /// Their number of rows.
    pub rows: usize,
    /// Their number of columns.
    pub cols: usize,
    /// The rank of a matrix is this times the weight of its word.
    pub rank_unit: usize,
    /// If they are made of blocks that each stand for an element of a larger field, the blocks of its basis.
    pub blocks: Vec<Matrix<B>>,
    /// If there are any, the columns are cut into blocks of these sizes, and a weight is the sum of their ranks.
    pub column_blocks: Vec<usize>,
    /// If they are the catalecticants of forms, their degree. It only guides the plan of a search.
    pub form_degree: Option<usize>,
    /// If there are any, a word has no one matrix. These sizes are then those of its first [`Layer`].
    pub higher_layers: Vec<Layer>,
    /// What `F` is over `B`, unless the two are one field.
    pub extension: Option<OverBase<B::Limb>>,
    /// The coordinates over `B` of some elements of `F`.
    pub coordinates: Conversion<F, F::Limb, B::Limb>,
    /// The elements that have some coordinates.
    pub with_coordinates: Conversion<F, B::Limb, F::Limb>,
}

/// One of the matrices that give a form's weight in a characteristic p of at most its degree.
///
/// The layers have the degrees 1, p, p², …. Each has a column for every monomial of its degree in n
/// variables, in lexicographic order, so a row is a polynomial. The *directions* of a word are the
/// vectors at which all its rows vanish, and its weight is n minus their dimension.
///
/// The searches rely on two facts. Where the lower layers vanish, a layer's rows are additive. And
/// one direction puts no more independent conditions on a word than the first layer has rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layer {
    /// The degree of its monomials.
    pub degree: usize,
    /// Its number of rows.
    pub rows: usize,
    /// Its number of columns.
    pub cols: usize,
}

impl Layer {
    /// The layer of this degree and size.
    pub fn new(degree: usize, rows: usize, cols: usize) -> Self {
        Self { degree, rows, cols }
    }
}

type Conversion<F, From, To> = fn(&F, &[From]) -> Vec<To>;

/// An extension L in the basis 1, t, t², …. Each column of a matrix is the coordinates of its elements.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OverBase<W> {
    /// The degree of L.
    pub degree: usize,
    /// The monic polynomial of t, constant term first.
    pub modulus: Vec<W>,
    /// Over an infinite field, the coordinates of σ(t) for a generator σ of the Galois group.
    pub sigma: Option<Vec<W>>,
}

impl<F: Field> MatrixShape<F> {
    /// Matrices over the words' own field, whose ranks are the weights.
    pub fn new(field: &F, rows: usize, cols: usize) -> Self {
        Self {
            field: field.clone(),
            rows,
            cols,
            rank_unit: 1,
            blocks: Vec::new(),
            column_blocks: Vec::new(),
            form_degree: None,
            higher_layers: Vec::new(),
            extension: None,
            coordinates: |_, x| x.to_vec(),
            with_coordinates: |_, x| x.to_vec(),
        }
    }
}

impl<L: CyclicExtension> MatrixShape<L, L::Base> {
    /// Matrices over the base field of an extension.
    pub fn over_base(field: &L, rows: usize, cols: usize) -> Self {
        let sigma = || field.coordinates(&field.conjugate(1, &field.generator())).into_owned();
        Self {
            field: field.base().clone(),
            rows,
            cols,
            rank_unit: 1,
            blocks: Vec::new(),
            column_blocks: Vec::new(),
            form_degree: None,
            higher_layers: Vec::new(),
            extension: Some(OverBase {
                degree: field.degree(),
                modulus: field.modulus().to_vec(),
                sigma: field.base().order().is_none().then(sigma),
            }),
            coordinates: |field, x| field.coordinates(x).into_owned(),
            with_coordinates: |field, x| field.with_coordinates(x),
        }
    }
}
