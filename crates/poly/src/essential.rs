//! Essential variables, by Carlini's theorem: they are the span of the derivatives of order d − 1.

use essrank_field::Field;
use essrank_linalg::Subspace;

use crate::{Form, Monomials, gather};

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
        let rows = match self.degree() {
            0 => Vec::new(),
            degree => gather(self.field(), &self.tensor(), self.monomials().raised(degree - 1)),
        };
        Subspace::of_rows(self.field(), &rows, self.variables())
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
