//! `parameters`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use essrank::{Error, Fact, Facts, balanced_facts, parameter_facts};
use itertools::{Itertools, iproduct};
use rayon::prelude::*;

use crate::options::{Common, range};
use crate::output::Output;
use crate::plot::{self, Plot};
use crate::problem::{Problem, Result, Status};
use crate::report::json_facts;
use crate::table::Records;

const MAX_ROWS: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash, ValueEnum)]
enum Family {
    /// The paper's codes
    Essential,
    /// Larger at the same distance
    Balanced,
}

impl Family {
    fn facts(self, n: usize, d: usize, distance: usize) -> std::result::Result<Facts, Error> {
        match self {
            Self::Essential => parameter_facts(n, d, distance),
            Self::Balanced => balanced_facts(n, d, distance),
        }
    }

    fn name(self) -> String {
        self.to_possible_value().expect("each has a name").get_name().to_owned()
    }
}

#[derive(Args)]
pub struct Parameters {
    /// The numbers of variables
    #[arg(short, value_name = "A..B", value_parser = range)]
    n: RangeInclusive<usize>,
    /// The degrees
    #[arg(short, value_name = "A..B", value_parser = range)]
    d: RangeInclusive<usize>,
    /// The designed distances; those above n are passed over [default: all]
    #[arg(long, visible_alias = "distance", value_name = "A..B", value_parser = range)]
    rho: Option<RangeInclusive<usize>>,
    /// The families; this adds a first column that names each row's [default: essential]
    #[arg(long, value_delimiter = ',')]
    family: Vec<Family>,
    /// Also plot the rate against the distance, with the upper and the lower bound
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

/// A family, n, d and the designed distance.
type Choice = (Family, usize, usize, usize);

impl Parameters {
    fn families(&self) -> Vec<Family> {
        let default = self.family.is_empty().then_some(Family::Essential);
        self.family.iter().copied().unique().chain(default).collect()
    }

    /// The codes to list. The ends of the ranges are checked before anything is printed.
    fn choices(&self) -> Result<Vec<Choice>> {
        let (least, most) = self.rho.clone().map_or((1, usize::MAX), RangeInclusive::into_inner);
        let (n, d) = (*self.n.end(), *self.d.end());
        for family in self.families() {
            family.facts((*self.n.start()).min(1), (*self.d.start()).min(2), 1)?;
            let check = |distance| match family {
                Family::Essential => essrank::codes::Parameters::new(n, d, distance).map(drop),
                Family::Balanced => essrank::codes::ZeroSet::balanced(n, d, distance).map(drop),
            };
            check(least).and_then(|()| check(n.min(most))).map_err(Problem::message)?;
        }
        let all = iproduct!(self.n.clone(), self.d.clone(), self.families())
            .flat_map(|(n, d, family)| (least..=n.min(most)).map(move |rho| (family, n, d, rho)));
        let choices: Vec<_> = all.take(MAX_ROWS + 1).collect();
        if choices.len() > MAX_ROWS {
            let message = format!("the table is too large: the limit is {MAX_ROWS} rows");
            return Err(Problem::message(message));
        }
        Ok(choices)
    }

    fn row(&self, (family, n, d, distance): Choice) -> std::result::Result<Facts, Error> {
        let name = (!self.family.is_empty()).then(|| ("family", Fact::Text(family.name())));
        Ok(name.into_iter().chain(family.facts(n, d, distance)?).collect())
    }

    /// Every key that a row may have. A code of quadrics has them all.
    fn columns(&self) -> Result<Vec<&'static str>> {
        let mut columns = Vec::new();
        for family in self.families() {
            columns.extend(self.row((family, 1, 2, 1))?.into_iter().map(|(key, _)| key));
        }
        Ok(columns.into_iter().unique().collect())
    }
}

fn line(records: Records, columns: &[&str], facts: &Facts) -> String {
    let cell = |column: &&str| match facts.iter().find(|(key, _)| key == column) {
        Some((_, fact)) => fact.to_string(),
        None => String::new(),
    };
    records.row(columns.iter().map(cell))
}

pub fn run(arguments: &Parameters, common: &Common, out: &mut Output) -> Result<Status> {
    let choices = arguments.choices()?;
    let columns = arguments.columns()?;
    let plot = Plot::open(arguments.plot.as_deref(), out)?;
    let records = Records::new(common);
    if !common.json {
        out.line(records.head(&columns))?;
    }
    let mut points = Vec::new();
    for chunk in choices.chunks(64) {
        let rows: Vec<_> = chunk.par_iter().map(|&choice| arguments.row(choice)).collect();
        for (facts, &(family, n, d, designed)) in rows.into_iter().zip(chunk) {
            let facts = facts?;
            let line = if common.json {
                json_facts(&facts, common).to_string()
            } else {
                line(records, &columns, &facts)
            };
            out.line(line)?;
            points.push(plot::Rate::new(family.name(), [n, d, designed], &facts));
        }
    }
    out.write(records.foot().as_bytes())?;
    plot.save(|area| plot::rates(area, &points)).map(|()| Status::Done)
}
