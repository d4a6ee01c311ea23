//! The distance of a code of forms in strength, slice rank or Waring rank.

use essrank_codes::{ZeroRule, ZeroSet};
use essrank_field::{DynField, Field};
use essrank_metric::SearchSettings;
use essrank_notation::Format;
use essrank_poly::{Budget, Form, Metric, Monomials, Span};

use crate::data::{data, entries};
use crate::erased::WordShape;
use crate::error::{Error, Result};
use crate::{Code, RankInterval, Vector};

/// The steps that such a search takes unless it is told otherwise.
pub const RANK_DISTANCE_BUDGET: u64 = 10_000_000_000;

/// Of a larger code, only a subcode with so many coefficients in its basis is searched.
const MAX_ENTRIES: usize = 1 << 22;
/// The share of the budget for the distance in essential rank, which bounds that in Waring rank.
const FOR_ESSENTIAL_RANK: f64 = 0.25;

/// What is proved about the distance of a code of forms in another rank.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RankDistance {
    /// The distance, if the bounds meet.
    pub exact: Option<usize>,
    /// No nonzero codeword has a lower rank.
    pub least: usize,
    /// What proves that.
    pub proof: &'static str,
    /// The lightest nonzero codeword that was met.
    pub witness: Vector,
    /// The witness's own rank. Its upper end bounds the distance.
    pub rank: RankInterval,
    /// The methods that a larger budget would have let go further.
    pub passed_over: Vec<&'static str>,
}

impl Code {
    /// As much as the budget proves about the least rank of a nonzero codeword, or `None` for the zero code. The
    /// witness's decomposition is in the format. It fails unless the words are forms over a finite field that have
    /// such a rank.
    ///
    /// ```
    /// use essrank::poly::Budget;
    /// use essrank::{Code, Format, Metric, Recipe};
    ///
    /// let code = Code::new(Recipe::trace("GF(5)", 4, 3, 0))?;
    /// let found = code.distance_in(Metric::Strength, Format::Text, &Budget::new(1_000_000_000))?;
    /// assert_eq!(found.and_then(|found| found.exact), Some(2));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn distance_in(
        &self,
        metric: Metric,
        format: Format,
        budget: &Budget,
    ) -> Result<Option<RankDistance>> {
        let (field, monomials) = self.forms_with(metric)?;
        let form =
            |word: &Vector| Form::in_space(&field, &monomials, entries(word.data()).to_vec());
        let dimension = self.messages()?.shape()[0];
        if dimension == 0 {
            return Ok(None);
        }
        let len = monomials.count(monomials.degree()) * field.width();
        let count = dimension.min((MAX_ENTRIES / len).max(1));
        let basis = (0..count).map(|i| Ok(form(&self.generator(i)?)?)).collect::<Result<_>>()?;
        let (floor, hint) = match metric {
            Metric::WaringRank => self.essential_floor(budget)?,
            _ => (self.designed_floor(metric), None),
        };
        let span = Span {
            basis,
            is_whole: count == dimension,
            hint: hint.as_ref().map(form).transpose()?,
            floor,
        };
        let found = span.lightest(metric, budget)?;

        let witness = self.words()?.vector(data(found.witness.into_coefficients()));
        if !self.contains(&witness)? || self.weight(&witness)? == 0 {
            return Err(Error::bad_input("the witness is no nonzero codeword; please report this"));
        }
        let rank = witness.to_polynomial()?.interval(metric.name(), found.bounds, format)?;
        let exact = (rank.upper == found.least.into()).then_some(found.least);
        let (least, proof, passed_over) = (found.least, found.proof, found.passed_over);
        Ok(Some(RankDistance { exact, least, proof, witness, rank, passed_over }))
    }

    /// The field and the monomials of the words, if they have a rank in this metric.
    fn forms_with(&self, metric: Metric) -> Result<(DynField, Monomials)> {
        let refuse =
            |cause: &str| Err(Error::bad_input(format!("the {} metric {cause}", metric.name())));
        let WordShape::Forms { variables, degree } = self.space()?.shape else {
            return refuse("is for codes of forms, and this code's words are vectors or matrices");
        };
        let words = self.words()?;
        let zero =
            words.with_integers(&vec![0; words.shape().iter().product()])?.to_polynomial()?;
        let Some(field) = zero.finite_field() else {
            return refuse(&format!(
                "needs a finite field, to list the words; this code is over {}",
                words.field()
            ));
        };
        match (metric, zero.why_no_waring_rank()) {
            (Metric::WaringRank, Some(reason)) => refuse(&format!("does not apply: {reason}")),
            (Metric::Strength | Metric::SliceRank, _) if degree < 2 => {
                refuse("needs a degree of at least 2, since a linear form is no sum of products")
            }
            _ => Ok((field, Monomials::new(variables, degree)?)),
        }
    }

    /// The codeword of a unit vector.
    fn generator(&self, place: usize) -> Result<Vector> {
        let messages = self.messages()?;
        let per_entry: usize = messages.shape()[1..].iter().product();
        let mut unit = vec![0; messages.shape()[0] * per_entry];
        unit[place * per_entry] = 1;
        self.encode(&messages.with_integers(&unit)?)
    }

    /// What the construction proves about the strength or the slice rank.
    fn designed_floor(&self, metric: Metric) -> (usize, &'static str) {
        let zeros = self.profile().zeros.as_ref();
        if let Some(zeros) = zeros.filter(|zeros| zeros.rule() == ZeroRule::Trace(0)) {
            return (zeros.n().div_ceil(2), "smoothness");
        }
        let Some((strength, slice_rank)) = zeros.and_then(ZeroSet::least_strength_and_slice_rank)
        else {
            return (1, "only the zero form has rank 0");
        };
        (
            if metric == Metric::Strength { strength } else { slice_rank },
            "the bound for trace codes",
        )
    }

    /// The Waring rank is at least the essential rank. A word that is lightest in that is a good first try.
    fn essential_floor(&self, budget: &Budget) -> Result<((usize, &'static str), Option<Vector>)> {
        let steps = FOR_ESSENTIAL_RANK * budget.left();
        budget.pay(steps).expect("it is a share of what is left");
        let mut settings = SearchSettings::default();
        settings.budget = Some(steps as u64);
        let searched = match self.distance_bounds(&settings) {
            Err(error) if error.limit().is_some() => None,
            searched => searched?,
        };
        let designed = (self.profile().findings)().distance;
        let least = searched.as_ref().map_or(designed, |found| found.least.max(designed));
        Ok(((least, "the distance in essential rank"), searched.and_then(|found| found.witness)))
    }
}
