//! The true distances of small codes of cubics, beside their proved bounds.

use anyhow::{Context, Result};
use essrank::{Code, Distance, Recipe, SearchSettings};
use itertools::iproduct;

use crate::measure::table;

/// Some minutes for each code.
const BUDGET: u64 = 300_000_000_000;

pub fn report() -> Result<String> {
    let mut rows = Vec::new();
    for (n, designed) in iproduct!(4..=7, 3..=7).filter(|(n, designed)| designed <= n) {
        let mut row = vec![n.to_string(), designed.to_string()];
        for recipe in [Recipe::essential, Recipe::balanced] {
            row.extend(cells(&Code::new(recipe("GF(5)", n, 3, designed))?)?);
        }
        rows.push(row);
    }
    let header = [
        "n",
        "ρ, or the designed distance",
        "essential: dimension",
        "proved",
        "true",
        "balanced: dimension",
        "proved",
        "true",
    ];
    Ok("These are cubics over GF(5).\n\n".to_owned() + &table(&header, &rows))
}

fn cells(code: &Code) -> Result<[String; 3]> {
    let dimension = code.dimension().to_string();
    let mut settings = SearchSettings::default();
    settings.budget = Some(BUDGET);
    let Some(Distance { least, rank: most, .. }) = code.distance_bounds(&settings)? else {
        return Ok([dimension, String::new(), String::new()]);
    };
    let facts = code.info();
    let (_, proved) =
        facts.iter().find(|(key, _)| *key == "distance_at_least").context("no bound")?;
    let distance = if least == most { most.to_string() } else { format!("{least} to {most}") };
    Ok([dimension, proved.to_string(), distance])
}
