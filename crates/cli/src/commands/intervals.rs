//! How the interval of a rank is shown.

use essrank::poly::Budget;
use essrank::{Conjugates, Error, Format, Polynomial, ProductRanks, RankInterval, Ranks};
use serde_json::{Value, json};

use crate::options::Common;
use crate::table::Cell;

/// What `rank --all` adds.
pub enum OtherRanks {
    All(Ranks),
    /// With the reason why there is no Waring rank.
    Products(ProductRanks, String),
}

impl OtherRanks {
    pub fn of(form: &Polynomial, format: Format, budget: &Budget) -> Result<Self, Error> {
        Ok(match form.why_no_waring_rank() {
            None => Self::All(form.other_ranks(format, budget)?),
            Some(reason) => Self::Products(form.product_ranks(format, budget)?, reason),
        })
    }

    pub fn smooth(&self) -> Option<bool> {
        match self {
            Self::All(Ranks { smooth, .. }) | Self::Products(ProductRanks { smooth, .. }, _) => {
                *smooth
            }
        }
    }

    pub fn passed_over(&self) -> &[&'static str] {
        match self {
            Self::All(ranks) => &ranks.passed_over,
            Self::Products(ranks, _) => &ranks.passed_over,
        }
    }

    pub fn add_to(&self, object: &mut Value, common: &Common) {
        for key in ["strength", "slice_rank", "waring_rank", "waring_rank_over_closure"] {
            object[key] = Value::Null;
        }
        let intervals = match self {
            Self::All(ranks) => {
                ranks.over_field.iter().chain([&ranks.waring_rank_over_closure]).collect()
            }
            Self::Products(ranks, reason) => {
                object["reason"] = reason.as_str().into();
                vec![&ranks.strength, &ranks.slice_rank]
            }
        };
        intervals.into_iter().for_each(|rank| object[rank.name] = json_interval(rank, common));
        object["smooth"] = json!(self.smooth());
        object["passed_over"] = json!(self.passed_over());
    }

    pub fn rows(&self, format: Format) -> Vec<(&'static str, Cell)> {
        match self {
            Self::All(ranks) => interval_rows(ranks, format),
            Self::Products(ranks, reason) => {
                let mut rows = rows_of([&ranks.strength, &ranks.slice_rank].into_iter(), format);
                rows.push(("waring_rank", format!("not computed: {reason}").into()));
                rows
            }
        }
    }
}

fn minimal_polynomial(conjugates: &Conjugates, format: Format) -> String {
    let format = if format.is_array() { Format::Text } else { format };
    conjugates.minimal_polynomial.print(format).expect("only an array can fail")
}

pub fn json_interval(rank: &RankInterval, common: &Common) -> Value {
    let format = common.format();
    let mut object = json!({
        "exact": rank.exact,
        "lower": rank.lower,
        "upper": common.json_integer(&rank.upper),
        "lower_proof": rank.lower_proof.to_string(),
        "upper_proof": rank.upper_proof.to_string(),
        "decomposition": rank.decomposition,
    });
    if let Some(all) = &rank.conjugates {
        let entry = |each: &Conjugates| {
            let root = &each.linear.variables().names()[0];
            json!({"root": root, "minimal_polynomial": minimal_polynomial(each, format), "summand": each.summand})
        };
        object["conjugates"] = all.iter().map(entry).collect();
    }
    object
}

/// Each interval with its decomposition. The one over the closure is left out if it says nothing more.
fn interval_rows(ranks: &Ranks, format: Format) -> Vec<(&'static str, Cell)> {
    let ends = |rank: &RankInterval| (rank.lower, rank.upper.clone());
    let closure = &ranks.waring_rank_over_closure;
    let is_apart =
        ranks.over_field.last().is_some_and(|over_field| ends(over_field) != ends(closure));
    let closure = (is_apart || closure.conjugates.is_some()).then_some(closure);
    rows_of(ranks.over_field.iter().chain(closure), format)
}

pub fn rows_of<'a>(
    ranks: impl Iterator<Item = &'a RankInterval>,
    format: Format,
) -> Vec<(&'static str, Cell)> {
    let mut rows = Vec::new();
    for rank in ranks {
        rows.push((rank.name, interval(rank).into()));
        // No system has a sign for a trace, so each gets the two parts.
        let parts = |each: &Conjugates| {
            [
                ("summand", each.summand.clone()),
                ("over_the_roots_of", minimal_polynomial(each, format)),
            ]
        };
        let traces = rank
            .conjugates
            .as_ref()
            .filter(|_| !format.is_system())
            .map(|all| all.iter().map(|each| trace(each, format)).collect());
        let sum = |terms: &Vec<String>| ("", Cell::Formula(format!("= {}", terms.join(" + "))));
        rows.extend(rank.decomposition.iter().chain(&traces).map(sum));
        let in_system = rank.conjugates.iter().flatten().filter(|_| format.is_system());
        rows.extend(in_system.flat_map(parts).map(|(name, part)| (name, Cell::Formula(part))));
    }
    rows
}

fn interval(rank: &RankInterval) -> String {
    let between = || format!("between {} and {}", rank.lower, rank.upper);
    let value = rank.exact.map_or_else(between, |exact| exact.to_string());
    format!("{value} (lower bound: {}; upper bound: {})", rank.lower_proof, rank.upper_proof)
}

fn trace(conjugates: &Conjugates, format: Format) -> String {
    let (polynomial, summand) = (minimal_polynomial(conjugates, format), &conjugates.summand);
    match format {
        _ if conjugates.minimal_polynomial.degree() == 1 => summand.clone(),
        Format::Latex => format!("\\sum_{{{polynomial} = 0}} {summand}"),
        _ => format!("Tr[{polynomial} = 0]({summand})"),
    }
}

pub fn passed_over(methods: &[&str]) -> Option<(&'static str, Cell)> {
    let methods = Some(methods.join("; ")).filter(|methods| !methods.is_empty())?;
    Some(("passed_over", format!("{methods}; --budget allows more work").into()))
}
