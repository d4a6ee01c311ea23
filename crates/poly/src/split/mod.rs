//! A form as a sum of forms in independent variables.

mod centre;
mod hessians;
mod independent;
mod squares;
mod summands;

use essrank_field::Field;

pub(crate) use self::centre::Centre;
pub(crate) use self::independent::independent_points;
pub(crate) use self::squares::{Square, diagonalise, scalar};
pub use self::summands::DirectSummand;
pub(crate) use self::summands::in_separate_variables;
use self::summands::in_spaces;
use crate::counting::monomials;
use crate::expansion::{Sum, constant};
use crate::meter::Meter;
use crate::{Budget, PolyError, SparseForm};

pub(crate) const DIRECT_SUM: &str = "the direct sum";
/// With more variables than this, a sum of independent powers is looked for before the centre.
pub(crate) const MANY_VARIABLES: usize = 12;

impl<F: Field> SparseForm<F> {
    /// The finest way to write the form as a sum of forms in independent variables over its field. From
    /// degree 3 there is only one. The sum has been multiplied out. It fails for a constant, where
    /// [`reduce`](Self::reduce) does, and past the budget.
    ///
    /// ```
    /// use essrank_field::Rationals;
    /// use essrank_poly::{Budget, DEFAULT_BUDGET, Form, SparseForm};
    ///
    /// // This is ((x + y)³ + (x − y)³)/2.
    /// let cubic = SparseForm::from(&Form::from_integer_terms(&Rationals, &[(1, [3, 0]), (3, [1, 2])])?);
    /// assert_eq!(cubic.split(&Budget::new(DEFAULT_BUDGET))?.len(), 2);
    /// # Ok::<(), essrank_poly::PolyError>(())
    /// ```
    pub fn split(&self, budget: &Budget) -> Result<Vec<DirectSummand<F>>, PolyError> {
        crate::check_characteristic(self.field(), self.degree())?;
        if self.terms().is_empty() {
            return Ok(Vec::new());
        }
        if self.degree() == 0 {
            return Err(PolyError::Degree { expected: 1, found: 0 });
        }
        let (reduction, meter) =
            (self.reduce()?, Meter::new(budget, DIRECT_SUM, self.as_polynomial()));
        let mut summands = Vec::new();
        for part in in_separate_variables(&reduction.reduced) {
            let finest = finest(&part.form, meter)?.into_iter();
            summands
                .extend(finest.map(|summand| summand.at(&part.variables).at(&reduction.variables)));
        }
        let mut sum = Sum::new(self);
        for summand in &summands {
            let size = summand.form.substitution_size(&summand.variables);
            meter.pay_or_fail(meter.costs.terms(size))?;
            sum.add_product(summand.expanded().terms(), &constant(&self.field().one()));
        }
        if sum.finish().terms() == self.terms() { Ok(summands) } else { Err(PolyError::Unverified) }
    }
}

/// For a form that needs all its variables.
fn finest<F: Field>(
    form: &SparseForm<F>,
    meter: Meter<'_>,
) -> Result<Vec<DirectSummand<F>>, PolyError> {
    let n = form.variables();
    let points = match form.degree() {
        _ if n == 1 => Some(vec![form.field().one().to_vec()]),
        2 => {
            meter.pay_or_fail(meter.costs.storage(monomials(n, 2)) + 100.0 * monomials(n, 2))?;
            let squares = diagonalise(&form.to_dense()?, meter)?;
            Some(squares.into_iter().map(|square| square.y.into_coefficients()).collect())
        }
        _ if n > MANY_VARIABLES => independent_points(form, meter),
        _ => None,
    };
    match points.and_then(|points| summands::of_powers(form, &points, meter)) {
        Some(summands) => Ok(summands),
        None if form.degree() <= 2 => Err(meter.refusal()),
        None => by_the_centre(form, meter),
    }
}

/// The same from degree 3, by the centre alone.
pub(crate) fn by_the_centre<F: Field>(
    form: &SparseForm<F>,
    meter: Meter<'_>,
) -> Result<Vec<DirectSummand<F>>, PolyError> {
    let pieces = Centre::of(form, meter).ok_or(meter.refusal())?.pieces(meter)?;
    if let [whole] = &pieces[..] {
        let counted =
            |summand| DirectSummand { summands_over_closure: whole.conjugates, ..summand };
        return Ok(in_separate_variables(form).into_iter().map(counted).collect());
    }
    in_spaces(form, &pieces, meter).ok_or(meter.refusal())
}
