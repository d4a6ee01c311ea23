//! The essential variables of sparse polynomials, by sparse elimination on their derivatives.

use essrank_field::Field;
use essrank_linalg::LinalgError;
use smallvec::smallvec;

use crate::counting::monomials;
use crate::directions::higher_conditions;
use crate::sparse_elimination::{Elimination, MAX_OPERATIONS, Row};
use crate::{
    Form, Monomials, PolyError, Powers, SparseForm, SparsePolynomial, check_characteristic,
};

/// A sparse form written in as few variables as it needs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SparseReduction<F: Field> {
    /// The essential variables ℓ₁, …, ℓₑ, in reduced echelon form.
    pub variables: Vec<SparseForm<F>>,
    /// The form g in e variables with f = g(ℓ₁, …, ℓₑ).
    pub reduced: SparseForm<F>,
}

/// Some polynomials written in as few variables as they need together.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CommonReduction<F: Field> {
    /// The essential variables ℓ₁, …, ℓₑ, in reduced echelon form.
    pub variables: Vec<SparseForm<F>>,
    /// For each polynomial f, the g in e variables with f = g(ℓ₁, …, ℓₑ).
    pub reduced: Vec<SparsePolynomial<F>>,
}

/// It fails unless there is one polynomial, and that is a form.
impl<F: Field> TryFrom<CommonReduction<F>> for SparseReduction<F> {
    type Error = PolyError;

    fn try_from(
        CommonReduction { variables, reduced }: CommonReduction<F>,
    ) -> Result<Self, PolyError> {
        let found = reduced.len();
        let [reduced] =
            reduced.try_into().map_err(|_| LinalgError::Length { expected: 1, found })?;
        Ok(Self { variables, reduced: reduced.try_into()? })
    }
}

impl<F: Field> SparseForm<F> {
    /// The essential variables, and this form written in them. It fails if the elimination would be
    /// too long.
    pub fn reduce(&self) -> Result<SparseReduction<F>, PolyError> {
        SparsePolynomial::reduce_together(&[self.as_polynomial()])?.try_into()
    }
}

impl<F: Field> SparsePolynomial<F> {
    /// The least space of linear forms in which all of some polynomials can be written, in any
    /// characteristic. It fails if their fields or numbers of variables differ, and if the
    /// elimination would be too long.
    pub fn reduce_together(polynomials: &[&Self]) -> Result<CommonReduction<F>, PolyError> {
        let Some(first) = polynomials.first() else {
            return Ok(CommonReduction { variables: Vec::new(), reduced: Vec::new() });
        };
        let (field, n) = (first.field(), first.variables());
        let mut rows = Vec::new();
        for polynomial in polynomials {
            if polynomial.field() != field {
                return Err(LinalgError::DifferentFields.into());
            }
            if polynomial.variables() != n {
                return Err(PolyError::Variables { expected: n, found: polynomial.variables() });
            }
            rows.extend(polynomial.essential_basis()?);
        }
        let basis = if polynomials.len() == 1 { rows } else { echelon(field, rows)? };
        let pivots: Vec<u32> = basis.iter().map(|row| row[0].0).collect();
        let place = |variable: u32| Some(pivots.binary_search(&variable).ok()? as u32);
        let reduced = polynomials.iter().map(|polynomial| polynomial.renamed(pivots.len(), &place));
        let linear = |row: Row<F::Limb>| {
            let terms = row.into_iter().map(|(variable, c)| (smallvec![(variable, 1)], c));
            SparseForm::new(field, n, 1, terms.collect())
        };
        Ok(CommonReduction {
            variables: basis.into_iter().map(linear).collect::<Result<_, _>>()?,
            reduced: reduced.collect::<Result<_, _>>()?,
        })
    }

    /// The linear forms that vanish on each direction v with f(x + tv) = f(x).
    fn essential_basis(&self) -> Result<Vec<Row<F::Limb>>, PolyError> {
        if let Some(form) = self.as_small_form()? {
            let field = self.field();
            let sparse = |row| {
                let nonzero = (0..).zip(field.elements(row)).filter(|(_, c)| !field.is_zero(c));
                nonzero.map(|(j, c)| (j, c.into())).collect()
            };
            return Ok(form.essential_variables().basis().iter_rows().map(sparse).collect());
        }
        let mut basis = echelon(self.field(), self.derivatives()?)?;
        let p = u64::try_from(self.field().characteristic()).ok().filter(|&p| p > 0);
        let orders = std::iter::successors(p, |order| order.checked_mul(p?));
        for order in orders.take_while(|&order| order <= self.degree() as u64) {
            let more = higher_conditions(self, &basis, order as u32)?;
            basis = echelon(self.field(), [basis, more].concat())?;
        }
        Ok(basis)
    }

    /// The dense form, where that is the quicker way.
    fn as_small_form(&self) -> Result<Option<Form<F>>, PolyError> {
        let (field, degree) = (self.field(), self.degree());
        let is_form = (1..=16).contains(&degree)
            && self.is_homogeneous()
            && check_characteristic(field, degree).is_ok();
        let is_few = is_form
            && monomials(self.variables(), degree).round()
                <= (4096 + 32 * self.terms().len()) as f64;
        let all = is_few.then(|| Monomials::new(self.variables(), degree).ok()).flatten();
        all.map(|all| Form::in_space(field, &all, self.coefficients()?)).transpose()
    }

    /// For each monomial, its coefficient in the derivative along a direction; shortest first.
    fn derivatives(&self) -> Result<Vec<Row<F::Limb>>, PolyError> {
        let field = self.field();
        let monomials: Vec<&Powers> = self.terms().iter().map(|(powers, _)| powers).collect();
        if monomials.iter().map(|powers| powers.len().pow(2)).sum::<usize>() > MAX_OPERATIONS {
            return Err(PolyError::TooMuchFill(MAX_OPERATIONS));
        }
        let entry = |&Place { term, variable, exponent }: &Place| {
            (variable, field.mul(&self.terms()[term].1, &field.integer(exponent.into())))
        };
        Ok(places_by_derivative(&monomials)
            .iter()
            .map(|row| row.iter().map(entry).collect())
            .collect())
    }
}

/// The reduced echelon basis of the span of some rows.
fn echelon<F: Field>(
    field: &F,
    mut rows: Vec<Row<F::Limb>>,
) -> Result<Vec<Row<F::Limb>>, PolyError> {
    // Only the variables that occur are eliminated, since there may be billions of others.
    let used = renumber(rows.iter_mut().flatten().map(|(variable, _)| variable).collect());
    let mut elimination = Elimination::new(field, used.len());
    for row in &rows {
        if elimination.rank == used.len() {
            return Ok(used.iter().map(|&variable| vec![(variable, field.one())]).collect());
        }
        elimination.insert(row)?;
    }
    let mut basis = elimination.into_reduced()?;
    for (variable, _) in basis.iter_mut().flatten() {
        *variable = used[*variable as usize];
    }
    Ok(basis)
}

/// Numbers some variables from 0, in order, and gives their old numbers.
fn renumber(variables: Vec<&mut u32>) -> Vec<u32> {
    let mut used: Vec<u32> = variables.iter().map(|variable| **variable).collect();
    used.sort_unstable();
    used.dedup();
    for variable in variables {
        *variable = used.partition_point(|other| other < variable) as u32;
    }
    used
}

/// A variable of a term.
#[derive(Clone, Copy)]
struct Place {
    term: usize,
    variable: u32,
    exponent: u32,
}

/// Groups the variables of all terms by what is left when they are divided out, shortest group first.
fn places_by_derivative(monomials: &[&Powers]) -> Vec<Vec<Place>> {
    let mut entries = Vec::new();
    for (term, &powers) in monomials.iter().enumerate() {
        for (i, &(variable, exponent)) in powers.iter().enumerate() {
            let mut lowered: Powers = powers.clone();
            lowered[i].1 -= 1;
            lowered.retain(|power| power.1 > 0);
            entries.push((lowered, Place { term, variable, exponent }));
        }
    }
    entries.sort_unstable_by(|a, b| (&a.0, a.1.variable).cmp(&(&b.0, b.1.variable)));
    let groups = entries.chunk_by(|a, b| a.0 == b.0);
    let mut rows: Vec<Vec<Place>> =
        groups.map(|group| group.iter().map(|(_, place)| *place).collect()).collect();
    rows.sort_by_key(Vec::len);
    rows
}
