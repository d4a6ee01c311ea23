//! Proved bounds on the ranks of a form.

use std::sync::Arc;

use essrank_field::BigUint;
use essrank_notation::{Format, Variables};
use essrank_poly::{DEFAULT_BUDGET, Proof};

use super::Polynomial;
use super::typed::Shared;
use super::typed_ranks::{Found, Interval};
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

/// Each of these fails for a nonzero constant, on mixed degrees, unless the characteristic is 0 or above the
/// degree, and where [`rank`](Self::rank) does. A `budget` is in units of work, as [`DEFAULT_BUDGET`] is.
impl Polynomial {
    /// The ranks over the field and the smoothness, from [`ranks`](Self::ranks) with the default budget.
    pub fn other_ranks(&self) -> Result<(Vec<RankInterval>, Option<bool>)> {
        self.ranks(DEFAULT_BUDGET).map(|ranks| (ranks.over_field, ranks.smooth))
    }

    /// The other ranks of a form, as far as each method gets within the budget.
    pub fn ranks(&self, budget: u64) -> Result<Ranks> {
        self.ranks_in(Format::Text, budget)
    }

    /// The same, with the decompositions in another format. An array has no terms, so it gives text.
    pub fn ranks_in(&self, format: Format, budget: u64) -> Result<Ranks> {
        self.printed_ranks(self.form.ranks(budget, false)?, format)
    }

    /// The same for the Waring rank alone, with as good a bound on the border rank as the budget allows.
    ///
    /// ```
    /// let cubic = essrank::Polynomial::parse("y*(x^2 + y*z)", "QQ")?;
    /// let ranks = cubic.waring_ranks(essrank::Format::Text, essrank::poly::DEFAULT_BUDGET)?;
    /// assert_eq!((ranks.waring_rank_over_closure.exact, ranks.border_rank_at_least), (Some(5), 3));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn waring_ranks(&self, format: Format, budget: u64) -> Result<Ranks> {
        self.printed_ranks(self.form.ranks(budget, true)?, format)
    }

    fn printed_ranks(&self, found: Found<Shared>, format: Format) -> Result<Ranks> {
        let Found { intervals, smooth, passed_over, border_rank_at_least } = found;
        let format = if format.is_array() { Format::Text } else { format };
        let mut over_field = intervals
            .into_iter()
            .map(|found| self.interval(found, format))
            .collect::<Result<Vec<_>>>()?;
        let waring_rank_over_closure = over_field.pop().expect("it is the last");
        Ok(Ranks {
            over_field,
            waring_rank_over_closure,
            smooth,
            passed_over,
            border_rank_at_least,
        })
    }

    fn interval(&self, found: Interval<Shared>, format: Format) -> Result<RankInterval> {
        let Interval { name, lower, lower_proof, upper, upper_proof, pairs, conjugates } = found;
        let beside = |form| self.beside(&self.variables, form);
        let pairs = pairs
            .map(|all| all.into_iter().map(|[a, b]| (beside(a), beside(b))).collect::<Vec<_>>());
        let is_power = name.starts_with("waring");
        let text = |(a, b): &(Self, Self)| self.term_text(a, b, is_power, format);
        let decomposition = pairs.as_ref().map(|all| all.iter().map(text).collect()).transpose()?;

        let conjugates = conjugates.map(|all| {
            let variables = Arc::new(self.with_a_root());
            let with_text = |parts: [_; 3]| {
                let [minimal_polynomial, coefficient, linear] =
                    parts.map(|form| self.beside(&variables, form));
                let summand = self.term_text(&coefficient, &linear, true, format)?;
                Ok(Conjugates { minimal_polynomial, coefficient, linear, summand })
            };
            all.into_iter().map(with_text).collect::<Result<_>>()
        });
        let (exact, conjugates) =
            ((upper == lower.into()).then_some(lower), conjugates.transpose()?);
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
