use std::cmp::{Ordering, Reverse};

use essrank_field::{Element, EndToEnd, Field};
use essrank_linalg::check_vector;
use smallvec::SmallVec;

use crate::{Monomials, PolyError};

/// A monomial as (variable, exponent) pairs, with variables counted from 0.
pub type Powers = SmallVec<[(u32, u32); 4]>;

pub(crate) type Term<W> = (Powers, Element<W>);

/// Any polynomial, of mixed degrees and in any characteristic, as its nonzero terms. They come by
/// falling degree, and then in lexicographic order.
///
/// ```
/// use essrank_field::{Field, Fp32};
/// use essrank_poly::{Powers, SparsePolynomial};
///
/// // Over GF(2), x² + y² is (x + y)².
/// let f = Fp32::new(2)?;
/// let square = |variable| (Powers::from_slice(&[(variable, 2)]), f.one());
/// let sum = SparsePolynomial::new(&f, 2, vec![square(0), square(1)])?;
/// assert_eq!(SparsePolynomial::reduce_together(&[&sum])?.variables.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SparsePolynomial<F: Field> {
    field: F,
    variables: usize,
    degree: usize,
    terms: Vec<Term<F::Limb>>,
}

/// Sorts a monomial by variable, with each variable once and no zero exponent.
#[inline]
pub fn tidy_powers(powers: &mut Powers) {
    if !powers.is_sorted_by(|a, b| a.0 < b.0) || powers.iter().any(|&(_, exponent)| exponent == 0) {
        powers.retain(|&mut (_, exponent)| exponent > 0);
        powers.sort_unstable();
        powers.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 += next.1).is_some());
    }
}

/// The lexicographic order of two tidy monomials of one degree.
#[inline]
pub fn lexicographic(a: &Powers, b: &Powers) -> Ordering {
    let key = |&(variable, exponent): &(u32, u32)| (variable, Reverse(exponent));
    a.iter().map(key).cmp(b.iter().map(key))
}

pub(crate) fn degree_of(powers: &Powers) -> usize {
    powers.iter().map(|&(_, exponent)| exponent as usize).sum()
}

/// The pairs of a monomial that is given as its variables, in order.
pub(crate) fn powers_of(monomial: &[usize]) -> Powers {
    monomial.chunk_by(|a, b| a == b).map(|run| (run[0] as u32, run.len() as u32)).collect()
}

/// The monomial with each variable in its new place, if each has one.
fn renamed_powers(powers: &Powers, place: &dyn Fn(u32) -> Option<u32>) -> Option<Powers> {
    let mut renamed = Powers::new();
    for &(variable, exponent) in powers {
        renamed.push((place(variable)?, exponent));
    }
    Some(renamed)
}

/// Checks that a monomial is in range, and tidies it.
fn check_powers(powers: &mut Powers, variables: usize) -> Result<(), PolyError> {
    let degree = degree_of(powers);
    if u32::try_from(degree).is_err() {
        return Err(PolyError::TooLarge { variables, degree });
    }
    tidy_powers(powers);
    match powers.last() {
        Some(&(last, _)) if last as usize >= variables => {
            Err(PolyError::Variables { expected: variables, found: last as usize + 1 })
        }
        _ => Ok(()),
    }
}

/// Whether one monomial comes strictly before another in the order of terms.
fn precedes(a: &Powers, b: &Powers) -> bool {
    degree_of(b).cmp(&degree_of(a)).then_with(|| lexicographic(a, b)).is_lt()
}

/// The places of some monomials, in the order of terms. It is not generic, since a sort is long code.
fn order(monomials: &[&Powers]) -> Vec<usize> {
    let mut keyed: Vec<_> =
        monomials.iter().enumerate().map(|(i, &powers)| (degree_of(powers), powers, i)).collect();
    keyed.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| lexicographic(a.1, b.1)));
    keyed.into_iter().map(|(.., i)| i).collect()
}

/// Puts terms in order, and adds those that are alike.
fn collect_terms<F: Field>(field: &F, terms: &mut Vec<Term<F::Limb>>) {
    let mut sources = order(&terms.iter().map(|(powers, _)| powers).collect::<Vec<_>>());
    // Each cycle of the permutation is followed once, so the terms need no second copy.
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            terms.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
    terms.dedup_by(|next, kept| {
        (next.0 == kept.0).then(|| field.add_assign(&mut kept.1, &next.1)).is_some()
    });
}

impl<F: Field> SparsePolynomial<F> {
    /// The sum of these terms, which may come in any order and repeat. It fails on a term in another
    /// variable or field.
    pub fn new(
        field: &F,
        variables: usize,
        mut terms: Vec<(Powers, Element<F::Limb>)>,
    ) -> Result<Self, PolyError> {
        for (powers, coefficient) in &mut terms {
            check_vector(field, coefficient, 1)?;
            check_powers(powers, variables)?;
        }
        Ok(Self::of_terms(field, variables, terms))
    }

    /// The same for terms that are known to be valid and tidy.
    pub(crate) fn of_terms(field: &F, variables: usize, mut terms: Vec<Term<F::Limb>>) -> Self {
        // Programs print their terms in order.
        if !terms.is_sorted_by(|a, b| precedes(&a.0, &b.0)) {
            collect_terms(field, &mut terms);
        }
        terms.retain(|(_, coefficient)| !field.is_zero(coefficient));
        let degree = terms.first().map_or(0, |(powers, _)| degree_of(powers));
        Self { field: field.clone(), variables, degree, terms }
    }

    /// The same polynomial, over another type for the same field.
    pub(crate) fn retyped<G: Field<Limb = F::Limb>>(self, field: G) -> SparsePolynomial<G> {
        let Self { variables, degree, terms, .. } = self;
        SparsePolynomial { field, variables, degree, terms }
    }

    /// The homogeneous polynomial with a coefficient for each monomial of the largest degree. It
    /// fails on another number of elements.
    pub fn with_coefficients(
        field: &F,
        monomials: &Monomials,
        coefficients: &[F::Limb],
    ) -> Result<Self, PolyError> {
        let degree = monomials.degree();
        check_vector(field, coefficients, monomials.count(degree))?;
        let mut terms = Vec::new();
        let mut coefficients = field.elements(coefficients);
        monomials.for_each(degree, |monomial| {
            let nonzero = coefficients.next().filter(|c| !field.is_zero(c));
            terms.extend(nonzero.map(|c| (powers_of(monomial), c.into())));
        });
        Ok(Self { field: field.clone(), variables: monomials.variables(), degree, terms })
    }

    /// Gives zero a degree, which decides the length of its array.
    #[must_use]
    pub fn or_of_degree(self, degree: usize) -> Self {
        Self { degree: if self.terms.is_empty() { degree } else { self.degree }, ..self }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The largest degree of a term. For zero it is 0, unless it was given coefficients.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The nonzero terms, in order.
    pub fn terms(&self) -> &[(Powers, Element<F::Limb>)] {
        &self.terms
    }

    /// The same, by value.
    pub fn into_terms(self) -> Vec<(Powers, Element<F::Limb>)> {
        self.terms
    }

    /// Their coefficients, end to end.
    pub(crate) fn term_coefficients(&self) -> Vec<F::Limb> {
        self.terms.iter().map(|(_, c)| &c[..]).end_to_end()
    }

    /// The same monomials with other coefficients, if each has an image.
    pub(crate) fn with_coefficients_in<G: Field>(
        &self,
        field: &G,
        image: impl Fn(&[F::Limb]) -> Option<Element<G::Limb>>,
    ) -> Option<SparsePolynomial<G>> {
        let terms = self.terms.iter().map(|(powers, c)| Some((powers.clone(), image(c)?)));
        Some(SparsePolynomial::of_terms(field, self.variables, terms.collect::<Option<_>>()?))
    }

    /// The largest exponent of each variable.
    pub(crate) fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.variables];
        for &(variable, exponent) in self.terms.iter().flat_map(|(powers, _)| powers) {
            degrees[variable as usize] = degrees[variable as usize].max(exponent as usize);
        }
        degrees
    }

    /// Whether all the terms have one degree.
    pub fn is_homogeneous(&self) -> bool {
        self.terms.last().is_none_or(|(powers, _)| degree_of(powers) == self.degree)
    }

    /// A coefficient for every monomial of its degree. It fails unless it is homogeneous, and if they
    /// would take more than 1 GiB.
    pub fn coefficients(&self) -> Result<Vec<F::Limb>, PolyError> {
        let Self { ref field, variables, degree, .. } = *self;
        if !self.is_homogeneous() {
            return Err(PolyError::NotHomogeneous);
        }
        let monomials = Monomials::new(variables, degree)?;
        if monomials.count(degree).saturating_mul(field.element_bytes()) > 1 << 30 {
            return Err(PolyError::TooLarge { variables, degree });
        }
        let mut coefficients = field.zeros(monomials.count(degree));
        for (powers, coefficient) in &self.terms {
            let position = monomials.index_of_powers(degree, powers);
            field.at_mut(&mut coefficients, position).clone_from_slice(coefficient);
        }
        Ok(coefficients)
    }

    /// The polynomial in `variables` variables, with a new place for each old one. One that has no
    /// place is set to zero. It fails on a place out of range.
    pub fn renamed(
        &self,
        variables: usize,
        place: &dyn Fn(u32) -> Option<u32>,
    ) -> Result<Self, PolyError> {
        let mut terms = Vec::new();
        for (powers, coefficient) in &self.terms {
            if let Some(powers) = renamed_powers(powers, place) {
                terms.push((powers, coefficient.clone()));
            }
        }
        Ok(Self::new(&self.field, variables, terms)?.or_of_degree(self.degree))
    }
}
