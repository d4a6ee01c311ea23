//! Reading forms, vectors, elements and moduli.

use std::ops::Range;

use essrank_field::{Element, MAX_DEGREE};
use essrank_poly::{Form, Monomials, PolyError, SparseForm, monomial_count};

use crate::array::try_array;
use crate::error::{Result, excerpt};
use crate::expression::{Goal, Program, Term, evaluate, parse, skip_trivia};
use crate::print::{Sum, to_string, write_monomial};
use crate::{ErrorKind, Format, Limits, Notation, NotationError, Syntax, Variables};

/// A form, and how its text was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading<F: Notation> {
    /// The form.
    pub form: SparseForm<F>,
    /// Its variables: the declared ones, or those in the text, in natural order.
    pub variables: Variables,
    /// What the user should be told: that a name such as `xy` was read as one variable.
    pub note: Option<String>,
}

/// Whether a text holds only spaces and comments.
pub fn is_blank(text: &str) -> bool {
    skip_trivia(text, 0).is_ok_and(|(at, _)| at == text.len())
}

fn refusal(span: Range<usize>) -> impl FnOnce(PolyError) -> NotationError {
    |error| {
        if matches!(error, PolyError::TooLarge { .. }) {
            ErrorKind::Limit
        } else {
            ErrorKind::Value
        }
        .at(span, error.to_string())
    }
}

fn degree_of<W>(term: &Term<W>) -> usize {
    term.powers.iter().map(|&(_, exponent)| exponent as usize).sum()
}

impl<F: Notation> Syntax<F> {
    /// Reads a form of any size. An array needs `variables`, and its length gives the degree.
    pub fn read_form(
        &self,
        text: &str,
        variables: Option<&Variables>,
        limits: Limits,
    ) -> Result<Reading<F>> {
        variables.map_or(Ok(()), |variables| self.check_variables(variables))?;
        if let Some((form, variables)) = self.plain_form(text, variables) {
            return Ok(Reading { form, variables, note: None });
        }
        let start = skip_trivia(text, 0)?.0;
        if let Some(coefficients) = try_array(&self.field, &text[start..], None) {
            return self.form_of_array(
                coefficients.map_err(|error| error.shifted(start))?,
                variables,
                start..text.len(),
            );
        }
        let (mut program, terms) = self.expand(text, variables, limits)?;
        let inferred = variables.is_none();
        let variables = program.found.take().or_else(|| variables.cloned()).unwrap_or_default();
        let degree = self.common_degree(&terms, &variables, &program)?.unwrap_or(0);
        let terms = terms.into_iter().map(|term| (term.powers, term.coefficient)).collect();
        let form = SparseForm::new(&self.field, variables.names().len(), degree, terms)
            .map_err(refusal(program.span.clone()))?;
        if degree == 1 && program.doubtful.is_empty() && inferred {
            // Singular prints x^2 + y^2 as x2+y2.
            program.doubtful.extend(
                variables
                    .names()
                    .iter()
                    .find(|name| name.ends_with(|c| matches!(c, '2'..='9')))
                    .filter(|name| text.contains(*name))
                    .cloned(),
            );
        }
        Ok(Reading { form, variables, note: doubt(&program) })
    }

    /// Reads a form of known size, as text or as an array, and gives its coefficients.
    pub fn read_word(
        &self,
        text: &str,
        variables: &Variables,
        monomials: &Monomials,
        limits: Limits,
    ) -> Result<Vec<F::Word>> {
        let (field, degree) = (&self.field, monomials.degree());
        if let Some(coefficients) = try_array(field, text, Some(monomials.count(degree))) {
            return coefficients;
        }
        if variables.names().len() != monomials.variables() {
            return Err(refusal(0..0)(PolyError::Variables {
                expected: monomials.variables(),
                found: variables.names().len(),
            }));
        }
        self.check_variables(variables)?;
        if let Some(coefficients) = self.plain_word(text, variables, monomials) {
            return Ok(coefficients);
        }
        let (program, terms) = self.expand(text, Some(variables), limits)?;
        if let Some(found) =
            self.common_degree(&terms, variables, &program)?.filter(|&found| found != degree)
        {
            return Err(refusal(program.span)(PolyError::Degree { expected: degree, found }));
        }
        let mut coefficients = field.zeros(monomials.count(degree));
        for term in terms {
            field
                .at_mut(&mut coefficients, monomials.index_of_powers(degree, &term.powers))
                .clone_from_slice(&term.coefficient);
        }
        Ok(coefficients)
    }

    /// Reads a tuple or an array of elements, with `len` of them if that is given.
    pub fn read_vector(
        &self,
        text: &str,
        len: Option<usize>,
        limits: Limits,
    ) -> Result<Vec<F::Word>> {
        if let Some(vector) = try_array(&self.field, text, len) {
            return vector;
        }
        let plain = self.plain_vector(text).map(|vector| Ok((vector, 0..text.len())));
        let (vector, span) = plain.unwrap_or_else(|| self.constants(text, Goal::Tuple, limits))?;
        match (len, self.field.count(&vector)) {
            (Some(len), found) if len != found => Err(ErrorKind::Value
                .at(span, format!("wrong length: expected {len} entries, found {found}"))),
            _ => Ok(vector),
        }
    }

    /// Reads one element.
    pub fn read_element(&self, text: &str) -> Result<Element<F::Word>> {
        Ok(self.constants(text, Goal::Expression, Limits::default())?.0[..].into())
    }

    /// Reads a polynomial in one variable, of any name if none is given. Returns the name and the
    /// coefficients, constant term first.
    pub fn read_univariate(
        &self,
        text: &str,
        variable: Option<&str>,
    ) -> Result<(String, Vec<F::Word>)> {
        let declared = variable.map(|name| Variables::from_names([name.to_owned()]));
        let (program, terms) = self.expand(text, declared.as_ref(), Limits::default())?;
        let degree = terms.iter().map(degree_of).max().unwrap_or(0);
        let (Some([name]), ..=MAX_DEGREE) =
            (program.found.as_ref().or(declared.as_ref()).map(Variables::names), degree)
        else {
            return Err(ErrorKind::Value.at(
                program.span,
                format!("expected a polynomial in one variable, of degree at most {MAX_DEGREE}"),
            ));
        };
        let mut coefficients = self.field.zeros(degree + 1);
        terms.iter().for_each(|term| {
            self.field
                .at_mut(&mut coefficients, degree_of(term))
                .clone_from_slice(&term.coefficient)
        });
        Ok((name.clone(), coefficients))
    }

    /// Checks that no variable has the name of one of the field's generators.
    pub fn check_variables(&self, variables: &Variables) -> Result<()> {
        let Some(name) = self.generators().iter().find(|name| variables.position(name).is_some())
        else {
            return Ok(());
        };
        let advice = "rename the variable, or give the field a modulus in another letter, as in GF(5^2, z^2+4*z+2)";
        Err(ErrorKind::Ambiguous.at(
            0..0,
            format!("the variable `{name}` clashes with the field's generator; {advice}"),
        ))
    }

    fn expand(
        &self,
        text: &str,
        variables: Option<&Variables>,
        limits: Limits,
    ) -> Result<(Program, Vec<Term<F::Word>>)> {
        let program = parse(text, Goal::Expression, variables, &self.generators)?;
        let variables = program.found.as_ref().or(variables);
        variables.map_or(Ok(()), |variables| self.check_variables(variables))?;
        let terms =
            evaluate(&self.field, &program, variables.map_or(0, |v| v.names().len()), limits)?
                .pop();
        Ok((program, terms.unwrap_or_default()))
    }

    fn constants(
        &self,
        text: &str,
        goal: Goal,
        limits: Limits,
    ) -> Result<(Vec<F::Word>, Range<usize>)> {
        let program = parse(text, goal, Some(&Variables::default()), &self.generators)?;
        let values = evaluate(&self.field, &program, 0, limits)?;
        let constant = |terms: &Vec<Term<F::Word>>| {
            terms.first().map_or_else(|| self.field.zeros(1), |term| term.coefficient.to_vec())
        };
        Ok((values.iter().flat_map(constant).collect(), program.span))
    }

    /// The degree of all the terms, or `None` if there are none.
    fn common_degree(
        &self,
        terms: &[Term<F::Word>],
        variables: &Variables,
        program: &Program,
    ) -> Result<Option<usize>> {
        let Some(first) = terms.iter().min_by_key(|term| term.place) else { return Ok(None) };
        let degree = degree_of(first);
        let Some(other) =
            terms.iter().filter(|term| degree_of(term) != degree).min_by_key(|term| term.place)
        else {
            return Ok(Some(degree));
        };
        let describe = |term: &Term<F::Word>| {
            let text = to_string(|out| {
                let monomial = |out: &mut Vec<u8>| {
                    write_monomial(out, term.powers.iter().copied(), variables, Format::Text)
                };
                Sum::new(out, &self.field, self.generators(), Format::Text).term(
                    &term.coefficient,
                    term.powers.is_empty(),
                    monomial,
                );
            });
            format!("`{}` has degree {}", excerpt(&text), degree_of(term))
        };
        let hint = doubt(program).map_or_else(String::new, |doubt| format!(" ({doubt})"));
        let message = format!(
            "the polynomial is not homogeneous: {} but {}{hint}",
            describe(first),
            describe(other)
        );
        Err(ErrorKind::Value.at(other.place as usize..other.place as usize + 1, message))
    }

    fn form_of_array(
        &self,
        coefficients: Vec<F::Word>,
        variables: Option<&Variables>,
        span: Range<usize>,
    ) -> Result<Reading<F>> {
        let ambiguous = || {
            ErrorKind::Ambiguous.at(
                span.clone(),
                "an array needs --vars, with at least two names, to fix its variables and degree",
            )
        };
        let variables =
            variables.filter(|variables| variables.names().len() > 1).ok_or_else(ambiguous)?;
        let (n, len) = (variables.names().len(), self.field.count(&coefficients));
        let degree =
            (0..).find(|&degree| monomial_count(n, degree) >= len.into()).expect("the counts grow");
        let form = Form::new(&self.field, n, degree, coefficients).map_err(refusal(span))?;
        Ok(Reading { form: SparseForm::from(&form), variables: variables.clone(), note: None })
    }
}

fn doubt(program: &Program) -> Option<String> {
    let names: Vec<String> = program.doubtful.iter().map(|name| format!("`{name}`")).collect();
    (!names.is_empty()).then(|| {
        format!(
            "read {} as one variable{}; give --vars to read products and powers",
            names.join(", "),
            if names.len() > 1 { " each" } else { "" }
        )
    })
}
