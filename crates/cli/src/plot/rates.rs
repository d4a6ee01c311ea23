//! Rate against distance, for choosing a code.

use essrank::codes::{gilbert_varshamov_bound, singleton_bound};
use essrank::field::{BigInt, BigRational, BigUint};
use essrank::poly::monomial_count;
use essrank::{Fact, Facts};
use itertools::Itertools;
use num_traits::ToPrimitive;
use plotters::prelude::*;

use super::{Area, COLOURS, Chart, Drawn, GREY, axes, curve, legend};

/// One code in the plot.
pub struct Rate {
    family: String,
    /// n and d.
    space: (usize, usize),
    designed: usize,
    proved: usize,
    rate: f64,
}

impl Rate {
    pub fn new(family: String, [n, d, designed]: [usize; 3], facts: &Facts) -> Self {
        let number = |name: &str| match facts.iter().find(|(key, _)| *key == name) {
            Some((_, Fact::Integer(value))) => value.to_f64().unwrap_or(0.0),
            Some((_, Fact::Real(value))) => *value,
            _ => 0.0,
        };
        let proved = number("distance_at_least") as usize;
        Self { family, space: (n, d), designed, proved, rate: number("rate") }
    }
}

/// A bound on the dimension, from n, d and the distance.
type Bound = fn(usize, usize, usize) -> BigUint;

/// Each bound, with the lengths of its dashes and gaps.
const BOUNDS: [(&str, Bound, (i32, i32)); 2] = [
    ("Singleton-like bound: no code is above", singleton_bound, (7, 4)),
    ("Gilbert–Varshamov: some code is on or above", gilbert_varshamov_bound, (2, 3)),
];

/// For each family, n and d, the rate against the proved distance.
pub fn rates(area: &Area<'_>, codes: &[Rate]) -> Drawn {
    let first = codes.iter().map(|code| code.designed).min().unwrap_or(1);
    let last = codes.iter().map(|code| code.proved).max().unwrap_or(1);
    let spaces: Vec<_> = codes.iter().map(|code| code.space).dedup().collect();
    let numbers = |(n, d): (usize, usize)| format!("n = {n}, d = {d}");
    let title = match spaces[..] {
        [space] => format!("codes of forms with {}", numbers(space)),
        _ => "codes of forms".to_owned(),
    };
    let ends = (first as f64, last as f64);
    let mut chart = axes(area, &title, ends, 1.0, ["proved distance", "rate"])?;
    let curves = codes.chunk_by(|a, b| a.space == b.space && a.family == b.family);
    for (codes, colour) in curves.zip(COLOURS.into_iter().cycle()) {
        let Rate { family, space, .. } = &codes[0];
        let name = match spaces.len() {
            1 => family.clone(),
            _ => format!("{family}, {}", numbers(*space)),
        };
        // Of the codes with one proved distance, the first is the largest.
        let best = codes.iter().dedup_by(|a, b| a.proved == b.proved);
        let points: Vec<_> = best.map(|code| (code.proved as f64, code.rate)).collect();
        curve(&mut chart, &name, colour, &points)?;
    }
    for (i, &(n, d)) in spaces.iter().enumerate() {
        bounds(&mut chart, (n, d), first..=last.min(n), i == 0)?;
    }
    legend(&mut chart, SeriesLabelPosition::LowerLeft)
}

fn bounds(
    chart: &mut Chart<'_, '_>,
    (n, d): (usize, usize),
    distances: std::ops::RangeInclusive<usize>,
    is_labelled: bool,
) -> Drawn {
    let length = BigInt::from(monomial_count(n, d));
    for (name, bound, (dash, gap)) in BOUNDS {
        let point = |distance: usize| {
            let rate = BigRational::new_raw(bound(n, d, distance).into(), length.clone());
            (distance as f64, rate.to_f64().unwrap_or(0.0))
        };
        let points: Vec<_> = distances.clone().map(point).collect();
        let series = chart.draw_series(DashedLineSeries::new(points, dash, gap, GREY.into()))?;
        if is_labelled {
            let key = move |(x, y)| {
                plotters::element::DashedPathElement::new([(x, y), (x + 18, y)], dash, gap, GREY)
            };
            series.label(name).legend(key);
        }
    }
    Ok(())
}
