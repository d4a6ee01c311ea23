//! The defining conditions as an explicit matrix over F.

use std::collections::BTreeMap;
use std::sync::Arc;

use essrank_field::{CyclicExtension, Extension, Field, Shape, layout};
use essrank_linalg::{LinalgError, Matrix, moore_matrix};
use essrank_poly::{DividedDerivatives, Form, Monomials, monomial_count, monomial_values};
use itertools::Itertools;

use crate::error::{check_matrix, matrix_bytes};
use crate::{CodeError, Failure, FormSpace, Parameters};

/// The operators α⁽¹⁾(∂)·σ^r₂(α⁽²⁾)(∂) ⋯ σ^r_d(α⁽ᵈ⁾)(∂) that make up a syndrome.
#[derive(Clone, Debug)]
pub(crate) struct Conditions<F: Field> {
    pub field: Extension<F>,
    degree: usize,
    /// The coordinates of one basis, or of d bases.
    bases: Vec<Matrix<F>>,
    /// Each (r₂, …, r_d), in lexicographic order. With one basis, only sorted ones.
    pub tuples: Arc<[Vec<usize>]>,
    /// Whether equal factors make a divided power. Then the operator gives c(r), and not f̂(r).
    is_divided: bool,
}

/// The divided derivative of an order along σˢʰⁱᶠᵗ of a basis.
#[derive(Clone, Copy, PartialEq)]
struct Factor {
    shift: usize,
    order: usize,
}

impl<F: Field> Conditions<F> {
    /// The paper's conditions.
    pub fn new(
        field: &Extension<F>,
        parameters: Parameters,
        bases: Vec<Matrix<F>>,
    ) -> Result<Self, CodeError> {
        let (shifts, depth) = (parameters.rho() - 1, parameters.d() - 1);
        let tuples = match bases.len() {
            1 => Monomials::new(shifts, depth)?.list(depth),
            _ => (0..depth).map(|_| 0..shifts).multi_cartesian_product().collect(),
        };
        let (field, degree) = (field.clone(), parameters.d());
        Ok(Self { field, degree, bases, tuples: tuples.into(), is_divided: false })
    }

    /// The coefficients c(0, r₂, …, r_d) for one basis, in any characteristic.
    pub fn on_coefficients(
        field: &Extension<F>,
        degree: usize,
        basis: Matrix<F>,
        tuples: Arc<[Vec<usize>]>,
    ) -> Self {
        Self { field: field.clone(), degree, bases: vec![basis], tuples, is_divided: true }
    }

    pub fn basis(&self, axis: usize) -> &Matrix<F> {
        &self.bases[axis % self.bases.len()]
    }

    /// The place of (r₂, …, r_d) in a syndrome.
    pub fn index(&self, mut tuple: Vec<usize>) -> usize {
        if self.bases.len() == 1 {
            tuple.sort_unstable();
        }
        self.tuples.binary_search(&tuple).expect("every tuple of shifts is listed")
    }

    /// The matrix that takes a word's coefficients to its syndrome's coordinates.
    pub fn on_words(&self, space: &FormSpace<F>) -> Result<Matrix<F>, CodeError> {
        let (base, n) = (space.field(), space.variables());
        check_matrix(base, (self.tuples.len() * n).into(), space.length())?;
        self.on_forms(space.monomials(), &Matrix::identity(base, n))
    }

    /// The one g for which g(ℓ₁, …, ℓₑ) has this syndrome, or `None` if no g fits.
    pub fn solve(
        &self,
        variables: &Matrix<F>,
        syndrome: &[F::Limb],
        memory_limit: u64,
    ) -> Result<Option<Form<F>>, CodeError> {
        let (base, rank) = (self.field.base(), variables.rows());
        let equations = base.count(syndrome);
        if matrix_bytes(base, monomial_count(rank, self.degree), equations) > memory_limit.into() {
            return Err(Failure::MemoryLimit(rank).into());
        }
        let monomials = Monomials::new(rank, self.degree)?;
        let syndrome = Matrix::from_limbs(base, equations, 1, syndrome.to_vec());
        match self.on_forms(&monomials, variables)?.solve(&syndrome) {
            Ok(g) => Ok(Some(Form::in_space(base, &monomials, g.limbs().to_vec())?)),
            Err(LinalgError::Inconsistent) => Ok(None),
            Err(LinalgError::Underdetermined) => Err(Failure::Ambiguous(rank).into()),
            Err(error) => Err(error.into()),
        }
    }

    /// The matrix that takes the coefficients of g to the syndrome of g(ℓ₁, …, ℓₑ).
    ///
    /// On such a form σʳ(α)(∂) acts as Σ σʳ(ℓᵢ(α))·∂ᵢ. An operator is held as its value on each monomial.
    fn on_forms(
        &self,
        monomials: &Monomials,
        variables: &Matrix<F>,
    ) -> Result<Matrix<F>, CodeError> {
        let (field, base, n) = (&self.field, self.field.base(), self.field.degree());
        let shifts = 1 + self.tuples.iter().flatten().max().unwrap_or(&0);
        let conjugates = self
            .bases
            .iter()
            .map(|basis| moore_matrix(field, variables.mul(basis)?.limbs(), shifts));
        let conjugates: Vec<_> = conjugates.collect::<Result<_, _>>()?;
        let cols = monomials.count(self.degree);

        // `products[k]` is the degree and the product of the first k factors of the tuple before.
        let (mut products, mut previous) = (vec![(0, field.one().to_vec())], Vec::new());
        let (mut tables, mut words) = (BTreeMap::new(), Vec::new());
        for factors in self.tuples.iter().map(|tuple| self.factors(tuple)) {
            let shared = factors.iter().zip(&previous).take_while(|(a, b)| a == b).count();
            products.truncate(1 + shared);
            for (axis, &Factor { shift, order }) in factors.iter().enumerate().skip(shared) {
                let (done, operator) = &products[axis];
                let degree = done + order;
                let derivatives = tables
                    .entry((degree, order))
                    .or_insert_with(|| DividedDerivatives::new(base, monomials, degree, order));
                let point = conjugates[axis % conjugates.len()].row(shift);
                let along = monomial_values(field, monomials, order, point);
                let shape = Shape::new(monomials.count(order), 1, monomials.count(*done));
                let terms = field.mat_mul(shape, &along, operator);
                let mut product = field.zeros(monomials.count(degree));
                for (term, (place, factor)) in field.elements(&terms).zip(derivatives.entries()) {
                    base.add_scaled(field.at_mut(&mut product, place), factor, term);
                }
                products.push((degree, product));
            }
            words.extend(layout::transpose(&products[factors.len()].1, cols, n, base.width()));
            previous = factors;
        }
        Ok(Matrix::from_limbs(base, self.tuples.len() * n, cols, words))
    }

    fn factors(&self, tuple: &[usize]) -> Vec<Factor> {
        let shifts = std::iter::once(&0).chain(tuple);
        let runs = shifts.dedup_by_with_count(|a, b| self.is_divided && a == b);
        runs.map(|(order, &shift)| Factor { shift, order }).collect()
    }
}

/// The coordinates of a basis of L, and the inverse of that matrix.
pub(crate) fn basis_matrices<F: Field>(
    field: &Extension<F>,
    basis: &[F::Limb],
) -> Result<(Matrix<F>, Matrix<F>), CodeError> {
    essrank_linalg::check_vector(field, basis, field.degree())?;
    let matrix = Matrix::new(field.base(), field.degree(), field.degree(), basis.to_vec())?;
    let inverse = matrix.inverse().map_err(|_| CodeError::DependentBasis)?;
    Ok((matrix, inverse))
}
