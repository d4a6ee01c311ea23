//! Essential variables: the linear forms that vanish on each direction v with f(x + tv) = f(x).
//!
//! By Carlini's theorem, the derivatives of order d − 1 span them if the characteristic is 0 or above d.
//! Otherwise the coefficients of tᵠ add more, for the powers q of the characteristic, as in `directions`.

use essrank_field::{EndToEnd, Field, Shape};
use essrank_linalg::{Matrix, Subspace};

use crate::{DividedDerivatives, Form, Monomials, gather, monomial_values, small_characteristic};

/// A form written in as few variables as it needs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reduction<F: Field> {
    /// The essential variables ℓ₁, …, ℓₑ, as rows of coefficients.
    pub variables: Subspace<F>,
    /// The form g in e variables with f = g(ℓ₁, …, ℓₑ).
    pub reduced: Form<F>,
}

impl<F: Field> Form<F> {
    /// The least space of linear forms in which this form can be written.
    pub fn essential_variables(&self) -> Subspace<F> {
        let (field, n, d) = (self.field(), self.variables(), self.degree());
        let Some(p) = small_characteristic(field, d) else {
            let raised = if d == 0 { &[] } else { self.monomials().raised(d - 1) };
            return Subspace::of_rows(field, &gather(field, &self.tensor(), raised), n);
        };
        let mut variables = Subspace::of_rows(field, &self.divided_derivatives(d - 1), n);
        for step in 1..=d.ilog(p) {
            if variables.dimension() < n {
                let more = self.higher_conditions(&variables, p, step);
                variables = variables.extended(&more).expect("they are linear forms too");
            }
        }
        variables
    }

    fn divided_derivatives(&self, order: usize) -> Vec<F::Limb> {
        DividedDerivatives::new(self.field(), self.monomials(), self.degree(), order)
            .of(self.coefficients())
    }

    /// The linear forms that the coefficient of tᵠ gives, for q = pˢᵗᵉᵖ, if lower powers of t gave `known`.
    fn higher_conditions(&self, known: &Subspace<F>, p: usize, step: u32) -> Matrix<F> {
        let (field, monomials, q) = (self.field(), self.monomials(), p.pow(step));
        let derivatives = self.divided_derivatives(q);
        let (directions, cols) = (known.orthogonal_basis(), monomials.count(self.degree() - q));
        let along = |direction: &[F::Limb]| {
            let values = monomial_values(field, monomials, q, direction);
            field.mat_mul(Shape::new(1, monomials.count(q), cols), &values, &derivatives)
        };
        let changes = directions.iter_rows().map(along).end_to_end();
        let changes = Matrix::from_limbs(field, directions.rows(), cols, changes);
        // The change along Σ cᵢ·vᵢ is Σ cᵢᵠ times that along vᵢ. A p-th root is the power |F|/p.
        let root = field.order().expect("the characteristic is positive") / p;
        let qth_root =
            |c: &[F::Limb]| (0..step).fold(c.to_vec(), |c, _| field.pow(&c, &root).to_vec());
        let powers = changes.transpose().row_space().basis();
        let free: Vec<usize> =
            (0..self.variables()).filter(|j| !known.pivots().contains(j)).collect();
        let mut conditions = field.zeros(powers.rows() * self.variables());
        for (entry, c) in field.elements(powers.limbs()).enumerate() {
            let place = entry / free.len() * self.variables() + free[entry % free.len()];
            field.at_mut(&mut conditions, place).clone_from_slice(&qth_root(c));
        }
        Matrix::from_limbs(field, powers.rows(), self.variables(), conditions)
    }

    /// The fewest variables that this form needs after a linear change of coordinates.
    pub fn essential_rank(&self) -> usize {
        self.essential_variables().dimension()
    }

    /// The essential variables, and this form written in them.
    pub fn reduce(&self) -> Reduction<F> {
        let variables = self.essential_variables();
        Reduction { reduced: self.restrict_to(variables.pivots()), variables }
    }

    /// Sets all variables but the increasing list `kept` to zero. At the pivots of an echelon basis
    /// that holds the essential variables, this writes the form in that basis. It panics on a variable
    /// that the form lacks.
    pub fn restrict_to(&self, kept: &[usize]) -> Self {
        let monomials = Monomials::new(kept.len(), self.degree()).expect("the space is no larger");
        let (mut positions, mut renamed) = (Vec::new(), Vec::new());
        monomials.for_each(self.degree(), |monomial| {
            renamed.clear();
            renamed.extend(monomial.iter().map(|&i| kept[i]));
            positions.push(self.monomials().index(&renamed) as u32);
        });
        let coefficients = gather(self.field(), self.coefficients(), &positions);
        Self::in_space(self.field(), &monomials, coefficients).expect("the field is the same")
    }
}
