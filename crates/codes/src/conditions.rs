//! The defining conditions as an explicit matrix over F.

use std::sync::Arc;

use essrank_field::{CyclicExtension, EndToEnd, Extension, Field, Shape, layout};
use essrank_linalg::{LinalgError, Matrix, moore_matrix};
use essrank_poly::{Monomials, monomial_count};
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
        Ok(Self::on_tuples(field, parameters.d(), bases, tuples.into()))
    }

    pub fn on_tuples(
        field: &Extension<F>,
        degree: usize,
        bases: Vec<Matrix<F>>,
        tuples: Arc<[Vec<usize>]>,
    ) -> Self {
        Self { field: field.clone(), degree, bases, tuples }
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
        let on_tensors = self.on_tensors(&Matrix::identity(base, n))?;
        let words = on_tensors.iter_rows().map(|row| space.factorials().tensor(row)).end_to_end();
        Ok(Matrix::from_limbs(base, on_tensors.rows(), space.length(), words))
    }

    /// The tensor of the one g for which g(ℓ₁, …, ℓₑ) has this syndrome, or `None` if no g fits.
    pub fn solve(
        &self,
        variables: &Matrix<F>,
        syndrome: &[F::Limb],
        memory_limit: u64,
    ) -> Result<Option<Vec<F::Limb>>, CodeError> {
        let (base, rank) = (self.field.base(), variables.rows());
        let equations = base.count(syndrome);
        if matrix_bytes(base, monomial_count(rank, self.degree), equations) > memory_limit.into() {
            return Err(Failure::MemoryLimit(rank).into());
        }
        let syndrome = Matrix::from_limbs(base, equations, 1, syndrome.to_vec());
        match self.on_tensors(variables)?.solve(&syndrome) {
            Ok(tensor) => Ok(Some(tensor.limbs().to_vec())),
            Err(LinalgError::Inconsistent) => Ok(None),
            Err(LinalgError::Underdetermined) => Err(Failure::Ambiguous(rank).into()),
            Err(error) => Err(error.into()),
        }
    }

    /// The matrix that takes the tensor of g to the syndrome of g(ℓ₁, …, ℓₑ).
    ///
    /// On such a form σʳ(α)(∂) acts as Σ σʳ(ℓᵢ(α))·∂ᵢ, so each operator is a product of linear forms.
    fn on_tensors(&self, variables: &Matrix<F>) -> Result<Matrix<F>, CodeError> {
        let (field, n, d) = (&self.field, self.field.degree(), self.degree);
        let shifts = 1 + self.tuples.iter().flatten().max().unwrap_or(&0);
        let monomials = Monomials::new(variables.rows(), d)?;
        let factors = (0..d)
            .map(|axis| moore_matrix(field, variables.mul(self.basis(axis))?.limbs(), shifts));
        let factors: Vec<_> = factors.collect::<Result<_, _>>()?;
        let cols = monomials.count(d);

        // `products[k]` is the product of the first k + 1 factors of the tuple before.
        let (mut products, mut previous, mut words) =
            (vec![factors[0].row(0).to_vec()], &[][..], Vec::new());
        for tuple in self.tuples.iter() {
            products.truncate(1 + tuple.iter().zip(previous).take_while(|(a, b)| a == b).count());
            for axis in products.len()..d {
                let linear = factors[axis].row(tuple[axis - 1]);
                products.push(times_linear(field, &monomials, axis, &products[axis - 1], linear));
            }
            words.extend(layout::transpose(&products[d - 1], cols, n, field.base().width()));
            previous = tuple;
        }
        Ok(Matrix::from_limbs(field.base(), self.tuples.len() * n, cols, words))
    }
}

fn times_linear<L: Field>(
    field: &L,
    monomials: &Monomials,
    degree: usize,
    form: &[L::Limb],
    linear: &[L::Limb],
) -> Vec<L::Limb> {
    let terms =
        field.mat_mul(Shape::new(monomials.count(degree), 1, monomials.variables()), form, linear);
    let mut product = field.zeros(monomials.count(degree + 1));
    for (term, &position) in field.elements(&terms).zip(monomials.raised(degree)) {
        field.add_assign(field.at_mut(&mut product, position as usize), term);
    }
    product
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
