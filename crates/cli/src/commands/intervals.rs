//! How the interval of a rank is shown.

use essrank::{Conjugates, Format, RankInterval, Ranks};
use serde_json::{Value, json};

use crate::options::Common;
use crate::table::Cell;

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
pub fn interval_rows(ranks: &Ranks, format: Format) -> Vec<(&'static str, Cell)> {
    let ends = |rank: &RankInterval| (rank.lower, rank.upper.clone());
    let closure = &ranks.waring_rank_over_closure;
    let is_apart =
        ranks.over_field.last().is_some_and(|over_field| ends(over_field) != ends(closure));
    let mut rows = Vec::new();
    for rank in
        ranks.over_field.iter().chain((is_apart || closure.conjugates.is_some()).then_some(closure))
    {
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

pub fn passed_over(ranks: &Ranks) -> Option<(&'static str, Cell)> {
    let methods = Some(ranks.passed_over.join("; ")).filter(|methods| !methods.is_empty())?;
    Some(("passed_over", format!("{methods}; --budget allows more work").into()))
}
