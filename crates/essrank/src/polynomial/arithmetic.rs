//! Sums, products, derivatives and substitutions.

use essrank_notation::Variables;
use essrank_poly::{Budget, Powers, SparsePolynomial};

use super::Polynomial;
use super::compiled::{Compiled, with_its_type};
use super::typed::{Operation, Shared};
use crate::error::{Error, Result};

/// Arithmetic matches variables by name, as [`common_rank`](Self::common_rank) does. It fails if the fields differ.
impl Polynomial {
    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Sum)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Difference)
    }

    /// The product. It also fails past some thirty million pairs of terms.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.combined(other, Operation::Product)
    }

    fn combined(&self, other: &Self, operation: Operation) -> Result<Self> {
        let (variables, both) = Self::in_one_ring(&[self.clone(), other.clone()])?;
        Ok(self.beside(&variables, both[0].combined(&both[1], operation)?))
    }

    /// The derivative by the variable with this name. It fails if there is none.
    pub fn derivative(&self, name: &str) -> Result<Self> {
        Ok(self.beside(&self.variables, self.form.partial(self.place_of(name)?)))
    }

    fn place_of(&self, name: &str) -> Result<usize> {
        let canonical = Variables::canonical(name).unwrap_or_else(|| name.to_owned());
        let place = self.variables.names().iter().position(|known| *known == canonical);
        place.ok_or_else(|| {
            Error::bad_input(format!(
                "`{name}` is not among the variables {}",
                self.variables.summary()
            ))
        })
    }

    /// The determinant of the second derivatives by all the variables. It fails past the budget.
    pub fn hessian_determinant(&self, budget: &Budget) -> Result<Self> {
        with_its_type!(self.hessian_over(budget)).map_err(|error| error.with_budget(budget.limit()))
    }

    fn hessian_over<F: Compiled>(&self, budget: &Budget) -> Result<Self> {
        Ok(self.found(F::typed(&self.form).hessian_determinant(budget)?))
    }

    /// The polynomial with others put for some of its variables, all at once. Its ring keeps those variables, and gains
    /// any new ones. It also fails on a name that is unknown or given twice, and where [`mul`](Self::mul) does.
    ///
    /// ```
    /// use essrank::Polynomial;
    ///
    /// let (f, sum) = (Polynomial::parse("x*y", "QQ")?, Polynomial::parse("y + z", "QQ")?);
    /// assert_eq!(f.substitute(&[("x", sum)])?.to_string(), "y^2 + y*z");
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn substitute(&self, images: &[(&str, Self)]) -> Result<Self> {
        let all: Vec<_> =
            [self].into_iter().chain(images.iter().map(|(_, image)| image)).cloned().collect();
        let (mut variables, mut forms) = Self::in_one_ring(&all)?;
        // With no new variable, the order stays.
        if variables.names().len() == self.variables.names().len() {
            let places = variables.names().iter().map(|name| Ok(self.place_of(name)? as u32));
            let places: Vec<_> = places.collect::<Result<_>>()?;
            forms = forms
                .iter()
                .map(|form| form.renamed(&places, places.len()))
                .collect::<Result<_>>()?;
            variables = self.variables.clone();
        }
        let (whole, mut chosen) =
            (self.beside(&variables, forms.remove(0)), vec![None; variables.names().len()]);
        for ((name, _), image) in images.iter().zip(forms) {
            if chosen[self.place_of(name).and(whole.place_of(name))?].replace(image).is_some() {
                return Err(Error::bad_input(format!("`{name}` is given twice")));
            }
        }
        with_its_type!(whole.substitute_over(&chosen))
    }

    fn substitute_over<F: Compiled>(&self, chosen: &[Option<Shared>]) -> Result<Self> {
        let polynomial = F::typed(&self.form);
        let (field, n) = (polynomial.field(), chosen.len());
        let image = |(i, image): (u32, &Option<Shared>)| match image {
            Some(image) => Ok(F::typed(image)),
            None => {
                SparsePolynomial::new(field, n, vec![(Powers::from_slice(&[(i, 1)]), field.one())])
            }
        };
        let images: Vec<_> = (0..).zip(chosen).map(image).collect::<std::result::Result<_, _>>()?;
        Ok(self.found(polynomial.substitute(&images)?))
    }
}
