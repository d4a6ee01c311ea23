//! Forms of any size, in any variables.

use std::ops::Range;

use essrank_poly::{Monomials, SparseForm, SparsePolynomial, monomial_count};
use num_traits::Zero;

use super::readings::{Parsed, Readings};
use super::{Reading, refusal};
use crate::Setting;
use crate::error::Result;
use crate::expression::{Context, Goal, Outline, Term, outline};
use crate::script::Ring;
use crate::text::trivia::skip;
use crate::{Entry, ErrorKind, Limits, Notation, Syntax, Variables};

/// What a polynomial must be.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Homogeneous, with no setting that would allow mixed degrees.
    Form,
    Homogeneous,
    Any,
}

/// A polynomial, with what its text says of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Typed<F: Notation> {
    /// The polynomial, multiplied out.
    pub polynomial: SparsePolynomial<F>,
    /// The names of its variables.
    pub variables: Variables,
    /// How it was typed.
    pub outline: Outline<SparsePolynomial<F>>,
}

impl<F: Notation> Typed<F> {
    fn plain((polynomial, variables): (SparsePolynomial<F>, Variables)) -> Self {
        Self { polynomial, variables, outline: Outline::Plain }
    }
}

impl<F: Notation> Syntax<F> {
    /// Reads a form of any size. An array needs `variables`, and its length gives the degree.
    ///
    /// The text may declare its ring first. That must be over this field, and its variables are
    /// used unless `variables` is given.
    pub fn read_form(
        &self,
        text: &str,
        variables: Option<&Variables>,
        limits: Limits,
    ) -> Result<Reading<F>> {
        self.read_entry(&Entry::whole(text), variables, limits)
    }

    /// The same, for one of the polynomials in a longer text. It fails on a text that is not one
    /// form, or that passes the limits.
    pub fn read_entry(
        &self,
        entry: &Entry<'_>,
        variables: Option<&Variables>,
        limits: Limits,
    ) -> Result<Reading<F>> {
        let Typed { polynomial, variables, .. } =
            self.entry(entry, variables, Kind::Form, limits)?;
        self.check_variables(&variables)?;
        let form = SparseForm::try_from(polynomial).map_err(refusal(0..0))?;
        Ok(Reading { form, variables })
    }

    /// The same, with mixed degrees if those are allowed. It gives the
    /// polynomial and its variables.
    ///
    /// If the text shows that `a` is a variable, it is one, although the field's generator has that
    /// name. To print such a polynomial, give the generator another.
    pub fn read_polynomial(
        &self,
        entry: &Entry<'_>,
        variables: Option<&Variables>,
        allows_mixed_degrees: bool,
        limits: Limits,
    ) -> Result<(SparsePolynomial<F>, Variables)> {
        let typed = self.read_typed(entry, variables, allows_mixed_degrees, limits)?;
        Ok((typed.polynomial, typed.variables))
    }

    /// The same, with the factors or the powers that the text shows.
    pub fn read_typed(
        &self,
        entry: &Entry<'_>,
        variables: Option<&Variables>,
        allows_mixed_degrees: bool,
        limits: Limits,
    ) -> Result<Typed<F>> {
        let kind = if allows_mixed_degrees { Kind::Any } else { Kind::Homogeneous };
        self.entry(entry, variables, kind, limits)
    }

    fn entry(
        &self,
        entry: &Entry<'_>,
        variables: Option<&Variables>,
        kind: Kind,
        limits: Limits,
    ) -> Result<Typed<F>> {
        entry.read(|text, ring| {
            ring.check_field(self)?;
            let variables = variables.or(ring.variables.as_ref());
            let (mut typed, span) = self.in_ring(text, entry, ring, variables, kind, limits)?;
            typed.variables.take_spelling_from(text);
            let is_outside_prime_field = |(_, c): &(_, essrank_field::Element<F::Limb>)| {
                self.field.rationals(c)[1..].iter().any(|coordinate| !coordinate.is_zero())
            };
            let uses_generator =
                |_: &&str| typed.polynomial.terms().iter().any(is_outside_prime_field);
            match ring.doubt_on_modulus().filter(uses_generator) {
                Some(doubt) => Err(ErrorKind::Ambiguous.at(span, doubt)),
                None => Ok(typed),
            }
        })
    }

    /// The polynomial, and where it is in the text.
    fn in_ring(
        &self,
        text: &str,
        entry: &Entry<'_>,
        ring: &Ring,
        variables: Option<&Variables>,
        kind: Kind,
        limits: Limits,
    ) -> Result<(Typed<F>, Range<usize>)> {
        variables.map_or(Ok(()), |variables| self.check_variables(variables))?;
        let renamed = ring.generators().filter(|_| self.generators().len() == 1);
        if (variables.is_some() || renamed.is_none())
            && entry.definitions.is_empty()
            && let Some(found) = self.plain_form(text, variables)
        {
            return Ok((Typed::plain(found), text.len() - text.trim_start().len()..text.len()));
        }
        let start = skip(text, 0)?;
        if let Some(coefficients) = self.array(&text[start..], None) {
            let coefficients = coefficients.map_err(|error| error.shifted(start))?;
            return Ok((
                self.form_of_array(coefficients, variables, start..text.len())?,
                start..text.len(),
            ));
        }

        let tower = self.field.tower();
        let context = Context {
            generators: renamed.as_ref().unwrap_or(&self.generators),
            definitions: &entry.definitions,
            field_name: ring.field_name(),
            first_number: ring.first_number,
            ..self.erased().context(&tower, variables)
        };
        let parse = |context: Context<'_>| {
            let (mut program, mut values) =
                self.erased().expand(text, Goal::Polynomial, context, limits)?;
            let variables = program.found.take().or_else(|| variables.cloned()).unwrap_or_default();
            if !context.generators.names().is_empty() {
                self.check_variables(&variables)?;
            }
            Ok(Parsed { program, terms: values.pop().unwrap_or_default(), variables })
        };
        let is_unnamed = renamed.is_none() && self.generators() == ["a"];
        let readings = Readings {
            text,
            parse: &parse,
            unnamed_degree: tower.first().copied().filter(|_| is_unnamed),
            numbered: entry.numbered,
            allows_mixed_degrees: kind == Kind::Any,
        };
        let Parsed { mut program, terms, variables } = readings.only_one(context)?;
        if kind != Kind::Any {
            self.common_degree(&terms, &variables).map_err(|error| match kind {
                Kind::Form => error,
                _ => error.advising("; if that is meant, use", Setting::MixedDegrees),
            })?;
        }
        let sum = |terms: Vec<Term<F::Limb>>| {
            let terms = terms.into_iter().map(|term| (term.powers, term.coefficient)).collect();
            SparsePolynomial::new(&self.field, variables.names().len(), terms)
        };
        let polynomial = sum(terms).map_err(refusal(program.span.clone()))?;
        let outline = outline(self.erased(), &mut program, polynomial.degree())?
            .map(|terms| sum(terms).expect("the reader limits every degree"));
        Ok((Typed { polynomial, variables, outline }, program.span))
    }

    fn form_of_array(
        &self,
        coefficients: Vec<F::Limb>,
        variables: Option<&Variables>,
        span: Range<usize>,
    ) -> Result<Typed<F>> {
        let Some(variables) = variables.filter(|variables| variables.names().len() > 1) else {
            let message = "an array needs at least two names to fix its variables and degree";
            return Err(ErrorKind::Ambiguous
                .at(span, message)
                .advising("; give", Setting::Variables));
        };
        let n = variables.names().len();
        let len = self.field.count(&coefficients);
        let degree =
            (0..).find(|&degree| monomial_count(n, degree) >= len.into()).expect("the counts grow");
        let with_them =
            |all: Monomials| SparsePolynomial::with_coefficients(&self.field, &all, &coefficients);
        let polynomial = Monomials::new(n, degree).and_then(with_them).map_err(refusal(span))?;
        Ok(Typed::plain((polynomial, variables.clone())))
    }
}
