//! Polynomials as data, for callers who hold numbers and not text.

use essrank_field::{BigRational, Element, Limit, Measure, univariate};
use essrank_notation::Notation;
use essrank_poly::{Monomials, Powers, SparsePolynomial, monomial_count};

use crate::error::{Error, Result};

/// The highest degree, as for a text.
const MAX_DEGREE: u64 = 1_000_000;

/// One term of a polynomial: the position and exponent of each variable in it, and its coefficient.
///
/// The coefficient is a polynomial in the field's generator, constant term first, of any degree.
/// Over a prime field it is one number.
pub type Term = (Vec<(u32, u32)>, Vec<BigRational>);

pub(crate) fn zero_denominator() -> Error {
    Error::bad_input("a denominator is zero in this field")
}

fn coefficient<F: Notation>(field: &F, numbers: &[BigRational]) -> Result<Element<F::Limb>> {
    let degree: usize = field.tower().iter().product();
    if numbers.len() == degree {
        return Ok(field.with_rationals(numbers).ok_or_else(zero_denominator)?[..].into());
    }
    if numbers.len() > 1 && field.tower().is_empty() {
        return Err(Error::bad_input(
            "this field has no generator, so a coefficient is one number",
        ));
    }
    let mut constants = Vec::new();
    for number in numbers {
        let quotient =
            field.div(&field.big_integer(number.numer()), &field.big_integer(number.denom()));
        constants.extend_from_slice(&quotient.ok_or_else(zero_denominator)?);
    }
    Ok(univariate::evaluate(field, &constants, &field.generator_power(0, 1)))
}

/// The sum of some terms. Those that are not zero must have one degree, unless more are allowed.
pub(crate) fn polynomial_of<F: Notation>(
    field: &F,
    variables: usize,
    terms: &[Term],
    allows_mixed_degrees: bool,
) -> Result<SparsePolynomial<F>> {
    let mut nonzero = Vec::with_capacity(terms.len());
    let mut degree = None;
    for (powers, numbers) in terms {
        let coefficient = coefficient(field, numbers)?;
        if field.is_zero(&coefficient) {
            continue;
        }
        let found: u64 = powers.iter().map(|&(_, exponent)| u64::from(exponent)).sum();
        let first = *degree.get_or_insert(found);
        if found > MAX_DEGREE {
            let limit = Limit::on(Measure::Degree).needing(found).allowing(MAX_DEGREE);
            return Err(Error::past(
                limit,
                format!("the degree is too large: the limit is {MAX_DEGREE}"),
            ));
        }
        if found != first && !allows_mixed_degrees {
            return Err(Error::bad_input(format!(
                "the polynomial is not homogeneous: it has terms of degree {first} and of degree {found}"
            )));
        }
        nonzero.push((Powers::from_slice(powers), coefficient));
    }
    Ok(SparsePolynomial::new(field, variables, nonzero)?.or_of_degree(degree.unwrap_or(0) as usize))
}

/// The form with these coordinates, in lexicographic order. Their number gives the degree.
pub(crate) fn dense_form_of<F: Notation>(
    field: &F,
    variables: usize,
    coordinates: &[BigRational],
) -> Result<SparsePolynomial<F>> {
    if variables < 2 {
        return Err(Error::bad_input(
            "coefficients need at least two variables, to fix the degree",
        ));
    }
    let per_element: usize = field.tower().iter().product();
    if !coordinates.len().is_multiple_of(per_element) {
        return Err(Error::bad_input(format!("each coefficient needs {per_element} coordinates")));
    }
    let count = (coordinates.len() / per_element).into();
    let degree =
        (0..).find(|&degree| monomial_count(variables, degree) >= count).expect("the counts grow");
    let coefficients = field.with_rationals(coordinates).ok_or_else(zero_denominator)?;
    let monomials = Monomials::new(variables, degree)?;
    Ok(SparsePolynomial::with_coefficients(field, &monomials, &coefficients)?)
}

pub(crate) fn terms_of<F: Notation>(form: &SparsePolynomial<F>) -> Vec<Term> {
    form.terms().iter().map(|(powers, c)| (powers.to_vec(), form.field().rationals(c))).collect()
}
