use essrank_field::{Field, Rng};
use essrank_linalg::{Matrix, Subspace};
use essrank_model::{AmbientSpace, Decoded, Fault, Layer, MatrixShape};
use essrank_poly::{
    DividedDerivatives, Factorials, Form, Monomials, monomial_count, small_characteristic,
    substitute, transform_tensor,
};

use crate::CodeError;
use crate::error::{PAIRING, check_characteristic, check_memory, check_range};

/// A decoded word, by its coefficients.
pub(crate) type Found<F> = Decoded<Vec<<F as Field>::Limb>>;

/// The kind of random error to draw, written in its essential variables y₁, …, yₑ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorShape {
    /// Any form.
    #[default]
    Dense,
    /// A sum of multiples of the d-th powers of the variables.
    Powers,
    /// y₁^(d−2) times a quadric.
    Slice,
}

/// The forms of degree d in n variables: the space that a code lives in, with the essential rank as its metric.
///
/// As an [`AmbientSpace`], a word is a form's coefficients in lexicographic order. Its matrix is the
/// catalecticant whose rows span its essential variables, and two forms pair by apolarity. Both need a
/// characteristic of 0 or above d. In any other, its divided derivatives are its [layers](Layer).
#[derive(Clone, Debug)]
pub struct FormSpace<F: Field> {
    field: F,
    monomials: Monomials,
    factorials: Factorials<F>,
    small_characteristic: Option<usize>,
}

impl<F: Field> FormSpace<F> {
    /// The space, unless coding in it would pass [`MEMORY_LIMIT`](crate::MEMORY_LIMIT).
    pub fn new(field: &F, n: usize, d: usize) -> Result<Self, CodeError> {
        check_range("n", n, 1, essrank_field::MAX_DEGREE)?;
        check_range("d", d, 1, 256)?;
        // A change of variables is widest halfway, and holds two such states.
        let widest = monomial_count(n, d / 2) * monomial_count(n, d.div_ceil(2));
        let unfolded = monomial_count(n, d - 1) * n;
        check_memory("the code", (widest * 2u8 + unfolded * 8u8) * field.element_bytes())?;
        let monomials = Monomials::new(n, d)?;
        let factorials = Factorials::new(field, &monomials, d);
        let small_characteristic = small_characteristic(field, d);
        Ok(Self { field: field.clone(), monomials, factorials, small_characteristic })
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The monomials, in the order of the coefficients.
    pub fn monomials(&self) -> &Monomials {
        &self.monomials
    }

    /// The number of variables n.
    pub fn variables(&self) -> usize {
        self.monomials.variables()
    }

    /// The degree d.
    pub fn degree(&self) -> usize {
        self.monomials.degree()
    }

    /// The number of coefficients in a form.
    pub fn length(&self) -> usize {
        self.monomials.count(self.degree())
    }

    /// The characteristic, if it is a prime of at most d.
    pub fn small_characteristic(&self) -> Option<usize> {
        self.small_characteristic
    }

    /// The form with these coefficients. It fails unless they are one element for each monomial.
    pub fn form(&self, coefficients: Vec<F::Limb>) -> Result<Form<F>, CodeError> {
        Ok(Form::in_space(&self.field, &self.monomials, coefficients)?)
    }

    /// The coefficients of a form. It fails for a form of another space.
    pub fn coefficients<'a>(&self, form: &'a Form<F>) -> Result<&'a [F::Limb], CodeError> {
        form.check_space(&self.field, self.variables(), self.degree())?;
        Ok(form.coefficients())
    }

    /// A random form of exactly the given essential rank. It fails if no form here has that rank.
    pub fn random_error(
        &self,
        rank: usize,
        shape: ErrorShape,
        rng: &mut dyn Rng,
    ) -> Result<Form<F>, CodeError> {
        let (field, d) = (&self.field, self.degree());
        check_range("rank", rank, 0, if d == 1 { 1 } else { self.variables() })?;
        let (small, mut allowed) = (Monomials::new(rank, d)?, Vec::new());
        small.for_each(d, |monomial| {
            allowed.push(match shape {
                ErrorShape::Dense => true,
                ErrorShape::Powers => monomial[0] == monomial[d - 1],
                ErrorShape::Slice => d < 3 || monomial[d - 3] == 0,
            });
        });
        let is_additive = |p: usize| p.pow(d.ilog(p)) == d;
        if shape == ErrorShape::Powers
            && rank > 1
            && self.small_characteristic.is_some_and(is_additive)
        {
            return Err(CodeError::Unsupported(
                "the degree is a power of the characteristic, so every sum of powers has rank 1",
            ));
        }
        let mut coefficients = field.zeros(allowed.len());
        while Form::in_space(field, &small, coefficients.clone())?.essential_rank() < rank {
            for (entry, _) in coefficients
                .chunks_exact_mut(field.width())
                .zip(&allowed)
                .filter(|(_, allowed)| **allowed)
            {
                // A power keeps its coefficient once it has one, or a small field would retry for ever.
                if shape != ErrorShape::Powers || field.is_zero(entry) {
                    field.fill_random(rng, entry);
                }
            }
        }
        let variables = Matrix::random_full_rank(field, rank, self.variables(), rng);
        self.expand(&Form::in_space(field, &small, coefficients)?, &variables)
    }

    pub(crate) fn check_characteristic(&self, what: &'static str) -> Result<(), CodeError> {
        check_characteristic(what, self.small_characteristic, self.degree())
    }

    /// The derivatives of full order of a form of this space.
    pub(crate) fn tensor(&self, word: &[F::Limb]) -> Vec<F::Limb> {
        self.factorials.tensor(word)
    }

    /// The form with those derivatives. It panics in a characteristic of at most d.
    pub(crate) fn with_tensor(&self, tensor: &[F::Limb]) -> Vec<F::Limb> {
        self.factorials.coefficients(tensor).expect("the characteristic is 0 or above the degree")
    }

    /// The form g(ℓ₁, …, ℓₑ), from a row for each ℓ.
    pub(crate) fn expand(&self, g: &Form<F>, variables: &Matrix<F>) -> Result<Form<F>, CodeError> {
        let (field, d, rows) = (&self.field, self.degree(), variables.limbs());
        let (from, to) = (g.monomials(), &self.monomials);
        if self.small_characteristic.is_some() {
            return self.form(substitute(field, g.coefficients(), d, from, to, rows));
        }
        // This is `Form::substitute`, with the tables that the space keeps.
        let tensor = if from == to { self.tensor(g.coefficients()) } else { g.tensor() };
        let image = transform_tensor(field, &tensor, d, from, to, rows);
        self.form(self.with_tensor(&image))
    }

    /// The error g(ℓ₁, …, ℓₑ) as a decoded word. Its essential variables may be fewer than the ℓ.
    pub(crate) fn error_in(
        &self,
        g: &Form<F>,
        variables: &Matrix<F>,
        guarantee: usize,
    ) -> Result<Found<F>, CodeError> {
        let used = g.essential_variables().basis().mul(variables)?.row_space();
        let error = self.expand(g, variables)?.into_coefficients();
        Ok(self.as_error(error, &used, used.dimension() <= guarantee))
    }

    /// A word that is all error, with its essential variables.
    pub(crate) fn as_error(
        &self,
        error: Vec<F::Limb>,
        variables: &Subspace<F>,
        guaranteed: bool,
    ) -> Found<F> {
        let support = Some(variables.basis().iter_rows().map(<[_]>::to_vec).collect());
        let (codeword, error_rank) = (self.field.zeros(self.length()), variables.dimension());
        Decoded { codeword, error, error_rank, support, guaranteed, message: () }
    }

    /// The same error, in a word that has its syndrome.
    pub(crate) fn in_word(&self, received: &[F::Limb], mut found: Found<F>) -> Found<F> {
        found.codeword.clone_from_slice(received);
        self.field.sub_assign(&mut found.codeword, &found.error);
        found
    }

    /// The orders of the derivatives that settle a form's directions: 1, and the powers of a small
    /// characteristic.
    fn orders_of_layers(&self) -> impl Iterator<Item = usize> {
        let next = |order: &usize| Some(order * self.small_characteristic?);
        std::iter::successors(Some(1), next).take_while(|&order| order <= self.degree())
    }
}

impl<F: Field> AmbientSpace<F> for FormSpace<F> {
    fn field(&self) -> &F {
        &self.field
    }

    fn length(&self) -> usize {
        self.length()
    }

    fn weight(&self, word: &[F::Limb]) -> Result<usize, Fault> {
        Ok(self.form(word.to_vec())?.essential_rank())
    }

    fn random_error(&self, rank: usize, rng: &mut dyn Rng) -> Result<Vec<F::Limb>, Fault> {
        Ok(self.random_error(rank, ErrorShape::Dense, rng)?.into_coefficients())
    }

    /// The pairing is the dot product of one form's coefficients with the other's tensor.
    fn dual_word(&self, check: &[F::Limb]) -> Result<Vec<F::Limb>, Fault> {
        self.check_characteristic(PAIRING)?;
        Ok(self.with_tensor(check))
    }

    fn matrix_shape(&self) -> Option<MatrixShape<F>> {
        let (d, count) = (self.degree(), |degree| self.monomials.count(degree));
        let mut shape = MatrixShape::new(&self.field, count(d - 1), self.variables());
        shape.form_degree = Some(d);
        let layer = |order| Layer::new(order, count(d - order), count(order));
        shape.higher_layers = self.orders_of_layers().skip(1).map(layer).collect();
        Some(shape)
    }

    fn matrix(&self, word: &[F::Limb]) -> Result<Matrix<F>, Fault> {
        self.check_characteristic("the matrix of a form")?;
        Ok(self.form(word.to_vec())?.catalecticant(self.degree() - 1).map_err(CodeError::from)?)
    }

    /// At a direction v, the layer of degree q gives the coefficient of tᵠ in f(x + t·v).
    fn layers(&self, words: &Matrix<F>) -> Result<Matrix<F>, Fault> {
        let (field, d) = (&self.field, self.degree());
        let table = |order| DividedDerivatives::new(field, &self.monomials, d, d - order);
        let (tables, mut entries) =
            (Vec::from_iter(self.orders_of_layers().map(table)), Vec::new());
        for word in words.iter_rows() {
            essrank_linalg::check_vector(field, word, self.length())?;
            tables.iter().for_each(|table| entries.extend(table.of(word)));
        }
        let len = tables.iter().map(|table| table.entries().count()).sum();
        Ok(Matrix::new(field, words.rows(), len, entries)?)
    }

    fn word(&self, _: &Matrix<F>) -> Result<Vec<F::Limb>, Fault> {
        Err("a form is given by its coefficients, and not by its catalecticant".into())
    }
}
