//! The true distances of small codes of cubics, beside their proved bounds.

use anyhow::{Context, Result};
use essrank::{Code, Recipe};
use itertools::iproduct;

use crate::measure::table;

pub fn report() -> Result<String> {
    let mut rows = Vec::new();
    // At n = 7, a distance below 5 needs some 3·10⁸ supports.
    let is_quick = |&(n, designed): &(usize, usize)| designed <= n && (n < 7 || designed >= 5);
    for (n, designed) in iproduct!(4..=7, 3..=7).filter(is_quick) {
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
    let Some(distance) = code.distance()? else {
        return Ok([dimension, String::new(), String::new()]);
    };
    let facts = code.info();
    let (_, proved) =
        facts.iter().find(|(key, _)| *key == "distance_at_least").context("no bound")?;
    Ok([dimension, proved.to_string(), distance.rank.to_string()])
}
