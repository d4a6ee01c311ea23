//! Proved bounds on the ranks of a form.

use std::sync::Arc;

use essrank_field::{BigUint, Field};
use essrank_notation::{Format, Outline, Variables};
use essrank_poly::{
    Bounds, Budget, Powers, Proof, SparseForm, SparsePolynomial, Summand, small_characteristic,
};

use super::Polynomial;
use super::compiled::{Compiled, with_its_type};
use crate::error::Result;

/// A proved interval for the strength, the slice rank or the Waring rank.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RankInterval {
    /// `strength`, `slice_rank`, `waring_rank` or `waring_rank_over_closure`.
    pub name: &'static str,
    /// The rank, if the interval is one number.
    pub exact: Option<usize>,
    /// The rank is at least this.
    pub lower: usize,
    /// What proves that.
    pub lower_proof: Proof,
    /// The rank is at most this.
    pub upper: BigUint,
    /// What proves that.
    pub upper_proof: Proof,
    /// That many terms, as text, whose sum is the polynomial.
    pub decomposition: Option<Vec<String>>,
    /// The same terms: the two factors of a product, or the coefficient and the linear form of a power.
    pub pairs: Option<Vec<(Polynomial, Polynomial)>>,
    /// Over the closure, that many powers in sets of conjugates, if they are fewer than over the field.
    pub conjugates: Option<Vec<Conjugates>>,
}

// Its polynomials never change, so a panic cannot leave one half made.
impl std::panic::UnwindSafe for RankInterval {}
impl std::panic::RefUnwindSafe for RankInterval {}

/// The sum of c·ℓᵈ over the roots of an irreducible polynomial, which is the trace of one summand. The root is
/// the first variable of each polynomial here. For a single power over the field it is 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conjugates {
    /// Its degree is the number of powers.
    pub minimal_polynomial: Polynomial,
    /// The coefficient c, in the root alone.
    pub coefficient: Polynomial,
    /// The form ℓ, which is linear in the other variables.
    pub linear: Polynomial,
    /// The summand as text.
    pub summand: String,
}

/// The ranks of a form besides the essential one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranks {
    /// The strength, the slice rank and the Waring rank, over the form's field. A linear form is no
    /// sum of products of lower degree, so it has only the last.
    pub over_field: Vec<RankInterval>,
    /// The Waring rank over the algebraic closure.
    pub waring_rank_over_closure: RankInterval,
    /// Whether the reduced form is smooth, if that was tested.
    pub smooth: Option<bool>,
    /// The methods that a larger budget would have let go further.
    pub passed_over: Vec<&'static str>,
    /// The form is no limit of sums of fewer powers.
    pub border_rank_at_least: usize,
}

/// The ranks of a form that count products. They have a meaning in every characteristic.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ProductRanks {
    /// The strength.
    pub strength: RankInterval,
    /// The slice rank.
    pub slice_rank: RankInterval,
    /// Whether the reduced form is smooth, if that was tested.
    pub smooth: Option<bool>,
    /// The methods that a larger budget would have let go further.
    pub passed_over: Vec<&'static str>,
}

impl Polynomial {
    /// Why there is no Waring rank, if the characteristic is at most the degree.
    pub fn why_no_waring_rank(&self) -> Option<String> {
        small_characteristic(&self.finite_field()?, self.degree()).map(|p| {
            format!(
                "the characteristic {p} is not above the degree {}, so most forms are no sum of powers",
                self.degree()
            )
        })
    }
}

/// Each of these fails for a nonzero constant, on mixed degrees, and where [`rank`](Self::rank) does. A larger budget
/// never gives a wider interval.
impl Polynomial {
    /// The other ranks of a form, as far as the budget goes, with their decompositions in a format. An array has no
    /// terms, so it gives text. It also fails unless the characteristic is 0 or above the degree.
    pub fn other_ranks(&self, format: Format, budget: &Budget) -> Result<Ranks> {
        with_its_type!(self.ranks_over(false, format, budget))
    }

    /// The same for the Waring rank alone, with as good a bound on the border rank as the budget allows.
    ///
    /// ```
    /// let cubic = essrank::Polynomial::parse("y*(x^2 + y*z)", "QQ")?;
    /// let ranks = cubic.waring_ranks(essrank::Format::Text, &essrank::poly::Budget::new(1_000_000_000))?;
    /// assert_eq!((ranks.waring_rank_over_closure.exact, ranks.border_rank_at_least), (Some(5), 3));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn waring_ranks(&self, format: Format, budget: &Budget) -> Result<Ranks> {
        with_its_type!(self.ranks_over(true, format, budget))
    }

    /// The strength and the slice rank alone, in any characteristic. It also fails for a linear form.
    ///
    /// ```
    /// let cubic = essrank::Polynomial::parse("x^3 + y^3 + z^3", "GF(2)")?;
    /// let ranks = cubic.product_ranks(essrank::Format::Text, &essrank::poly::Budget::new(1_000_000_000))?;
    /// assert_eq!((ranks.strength.exact, ranks.smooth), (Some(2), Some(true)));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn product_ranks(&self, format: Format, budget: &Budget) -> Result<ProductRanks> {
        with_its_type!(self.product_ranks_over(format, budget))
    }

    fn product_ranks_over<F: Compiled>(
        &self,
        format: Format,
        budget: &Budget,
    ) -> Result<ProductRanks> {
        let found = SparseForm::try_from(F::typed(&self.form))?.product_ranks(budget)?;
        Ok(ProductRanks {
            strength: self.interval("strength", found.strength, format)?,
            slice_rank: self.interval("slice_rank", found.slice_rank, format)?,
            smooth: found.smooth,
            passed_over: found.passed_over,
        })
    }

    fn ranks_over<F: Compiled>(
        &self,
        is_waring_only: bool,
        format: Format,
        budget: &Budget,
    ) -> Result<Ranks> {
        let form = self.as_form::<F>()?;
        let is_linear = self.degree() == 1 && self.term_count() > 0;
        let power = |[constant, linear]: [SparsePolynomial<F>; 2]| {
            Some((constant.into_terms().pop()?.1, SparseForm::try_from(linear).ok()?))
        };
        let powers = match self.outline.clone().map(|part| F::typed(&part)) {
            Outline::Powers(all) => all.into_iter().filter_map(power).collect(),
            _ => Vec::new(),
        };
        let found = form.ranks_from(&powers, is_waring_only || is_linear, budget)?;
        let mut over_field = Vec::new();
        if !is_waring_only && !is_linear {
            over_field.push(self.interval("strength", found.strength, format)?);
            over_field.push(self.interval("slice_rank", found.slice_rank, format)?);
        }
        over_field.push(self.interval("waring_rank", found.waring_rank, format)?);
        let closure =
            self.interval("waring_rank_over_closure", found.waring_rank_over_closure, format)?;
        Ok(Ranks {
            over_field,
            waring_rank_over_closure: closure,
            smooth: found.smooth,
            passed_over: found.passed_over,
            border_rank_at_least: found.border_rank_at_least,
        })
    }

    pub(crate) fn interval<F: Compiled>(
        &self,
        name: &'static str,
        bounds: Bounds<F>,
        format: Format,
    ) -> Result<RankInterval> {
        let (exact, format) =
            (bounds.exact(), if format.is_array() { Format::Text } else { format });
        let Bounds { lower, lower_proof, upper, upper_proof, .. } = bounds;
        let term = |summand: Summand<F>| {
            let is_power = matches!(summand, Summand::Power(..));
            let (a, b) = match summand {
                Summand::Product(a, b) => (self.found::<F>(a.into()), b),
                Summand::Power(c, linear) => (self.constant(linear.field(), c)?, linear),
            };
            let b = self.found::<F>(b.into());
            Ok((self.term_text(&a, &b, is_power, format)?, (a, b)))
        };
        let terms =
            bounds.decomposition.map(|all| all.into_iter().map(term).collect::<Result<_>>());
        let (decomposition, pairs) = terms.transpose()?.unzip();
        let conjugates = bounds.conjugates.map(|all| self.conjugates(&all, format)).transpose()?;
        Ok(RankInterval {
            name,
            exact,
            lower,
            lower_proof,
            upper,
            upper_proof,
            decomposition,
            pairs,
            conjugates,
        })
    }

    fn conjugates<F: Compiled>(
        &self,
        all: &[essrank_poly::Conjugates<F>],
        format: Format,
    ) -> Result<Vec<Conjugates>> {
        let variables = Arc::new(self.with_a_root());
        let with_text = |each| {
            let [minimal_polynomial, coefficient, linear] =
                in_the_root::<F>(each)?.map(|part| self.found_in(&variables, part));
            let summand = self.term_text(&coefficient, &linear, true, format)?;
            Ok(Conjugates { minimal_polynomial, coefficient, linear, summand })
        };
        all.iter().map(with_text).collect()
    }

    /// The variables, after one more whose name is free.
    fn with_a_root(&self) -> Variables {
        let is_free = |name: &String| {
            !self.variables.names().contains(name) && !self.form.generators().contains(name)
        };
        let mut names = "tsruvw".chars().map(String::from).chain((0..).map(|i| format!("t{i}")));
        self.variables.after(names.find(is_free).expect("there are many names"))
    }

    /// The text of a product of two forms, or of a coefficient times a power.
    fn term_text(&self, a: &Self, b: &Self, is_power: bool, format: Format) -> Result<String> {
        let (times, power) = match format {
            Format::Latex => (" ", format!("^{{{}}}", self.degree())),
            _ => ("*", format!("{}{}", format.power_sign(), self.degree())),
        };
        let second = b.print(format)?;
        Ok(match (is_power, a.form.constant_text(format)) {
            (false, _) => format!("({}){times}({second})", a.print(format)?),
            _ if self.degree() == 1 => second,
            _ if a.to_string() == "1" => format!("({second}){power}"),
            (_, Some(constant)) => format!("({constant}){times}({second}){power}"),
            (_, None) => format!("({}){times}({second}){power}", a.print(format)?),
        })
    }
}

/// The minimal polynomial, the coefficient and the linear form, with the root as a first variable.
fn in_the_root<F: Field>(
    conjugates: &essrank_poly::Conjugates<F>,
) -> Result<[SparsePolynomial<F>; 3]> {
    let (field, variables) = (conjugates.linear[0].field(), conjugates.linear[0].variables() + 1);
    let univariate = |coefficients: &[F::Limb]| {
        let terms = (0..)
            .zip(field.elements(coefficients))
            .map(|(i, c)| (Powers::from_slice(&[(0, i)]), c.into()));
        SparsePolynomial::new(field, variables, terms.collect())
    };
    let mut terms = Vec::new();
    for (i, form) in (0..).zip(&conjugates.linear) {
        terms.extend(
            form.terms().iter().map(|(powers, c)| {
                (Powers::from_slice(&[(0, i), (powers[0].0 + 1, 1)]), c.clone())
            }),
        );
    }
    let linear = SparsePolynomial::new(field, variables, terms)?;
    Ok([univariate(&conjugates.minimal_polynomial)?, univariate(&conjugates.coefficient)?, linear])
}
