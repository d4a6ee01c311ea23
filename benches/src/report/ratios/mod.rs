//! Our times beside the peers', on the same inputs.

mod apolar;
mod arithmetic;
mod codes;
mod command;
mod factors;
mod families;
mod isometries;
mod matrices;
mod mrd;
mod sum_rank;
mod weights;

use anyhow::Result;
use essrank::field::{BinaryField, CyclicExtension, Extension, Fp32, InstructionSet};
use essrank_benches::{ESSENTIAL, EXTENSIONS, GABIDULIN, extension};
use tempfile::TempDir;

use crate::measure::{PASSES, duration, rounded, table};
use crate::peer::{Peer, Peers};

/// Two times that differ by less than this factor count as the same.
const NOISE: f64 = 1.1;

/// The least of each time over the passes so far. Every pass gives its times in the same order.
#[derive(Default)]
struct Best {
    times: Vec<f64>,
    next: usize,
}

impl Best {
    fn of(&mut self, time: f64) -> f64 {
        if self.next == self.times.len() {
            self.times.push(time);
        }
        let best = &mut self.times[self.next];
        self.next += 1;
        *best = best.min(time);
        *best
    }

    /// A missing time still takes its place, so that the later ones keep theirs.
    fn of_optional(&mut self, time: Option<f64>) -> Option<f64> {
        Some(self.of(time.unwrap_or(f64::INFINITY))).filter(|best| best.is_finite())
    }
}

/// The peer's name, and its time if it ran.
type Theirs = (&'static str, Option<f64>);

struct Report {
    peers: Peers,
    folder: TempDir,
    best: Best,
    ratios: Vec<Vec<String>>,
    essential: Vec<Vec<String>>,
    commands: Vec<Vec<String>>,
}

/// Measures on the current instruction set, and then on AVX2 alone if that is another one.
fn on_both_levels(
    mut measure: impl FnMut(InstructionSet) -> Result<f64>,
) -> Result<(f64, Option<f64>)> {
    let current = InstructionSet::current()?;
    let avx2 = InstructionSet::available()
        .into_iter()
        .find(|level| level.name() == "avx2" && current.name() != "avx2");
    Ok((measure(current)?, avx2.map(measure).transpose()?))
}

fn on_level(field: &Extension<Fp32>, level: InstructionSet) -> Result<Extension<Fp32>> {
    Ok(Extension::new(field.base().with_instruction_set(level), field.modulus())?)
}

/// Gives the page's two tables of codes, and prints one more.
pub fn codes(python: &str) -> Result<String> {
    let report = Report::of_passes(python, |report| {
        for parameters @ (q, m, ..) in GABIDULIN {
            match q {
                2 => report.gabidulin(parameters, |level| {
                    Ok(BinaryField::of_degree(m)?.with_instruction_set(level))
                })?,
                _ => report.gabidulin(parameters, |level| on_level(&extension(q, m)?, level))?,
            }
        }
        report.construction()?;
        report.distance()?;
        report.essential_rank()?;
        ESSENTIAL.into_iter().try_for_each(|parameters| report.essential(parameters))
    })?;

    let header = ["code", "library", "arrays", "text", "arrays, gain from 2 threads"];
    println!("The whole `essrank decode` process, per word, beside the library's decode:\n");
    println!("{}", table(&header, &report.commands));

    let header = ["(q, n, d, ρ)", "FLINT's syndrome", "our syndrome", "encode", "decode"];
    Ok(format!("{}\n{}", report.ratio_table(), table(&header, &report.essential)))
}

pub fn arithmetic(python: &str) -> Result<String> {
    let report = Report::of_passes(python, |report| {
        for (p, n) in EXTENSIONS.into_iter().chain([(7, 1458)]) {
            let field = extension(p, n)?;
            report.multiply(("FLINT", Peer::Flint("multiply")), |level| on_level(&field, level))?;
        }
        report.multiply(("NTL", Peer::Ntl), |level| {
            Ok(BinaryField::of_degree(127)?.with_instruction_set(level))
        })?;
        report.matrices_against_the_strongest()
    })?;
    Ok(report.ratio_table())
}

pub fn algebra(python: &str) -> Result<String> {
    let report = Report::of_passes(python, |report| {
        report.automorphisms()?;
        report.apolar_ideal()?;
        report.determinant_ideal(4)?;
        report.determinant_ideal(5)?;
        report.smoothness()?;
        report.sparse_smoothness()?;
        report.factors()
    })?;
    Ok(report.ratio_table())
}

/// Its only peer needs nothing but a C compiler.
pub fn mrd() -> Result<String> {
    let report = Report::of_passes("", |report| {
        report.scattered()?;
        report.hidden_fields()?;
        report.classifications()
    })?;
    Ok(report.ratio_table())
}

pub fn sum_rank(python: &str) -> Result<String> {
    Ok(Report::of_passes(python, Report::linearized_rs)?.ratio_table())
}

/// The further peers for a job, and the jobs whose only peer is another of our own.
pub fn others(python: &str) -> Result<String> {
    let report = Report::of_passes(python, |report| {
        report.matrices_against_the_others()?;
        report.lrpc()?;
        report.twisted()?;
        report.equivalence()
    })?;
    Ok(report.ratio_table())
}

impl Report {
    /// Takes the same measurements in each pass, which rewrites the tables.
    fn of_passes(python: &str, pass: impl Fn(&mut Self) -> Result<()>) -> Result<Self> {
        let mut report = Self {
            peers: Peers::new(python)?,
            folder: TempDir::new()?,
            best: Best::default(),
            ratios: Vec::new(),
            essential: Vec::new(),
            commands: Vec::new(),
        };
        for _ in 0..PASSES {
            report.best.next = 0;
            report.ratios.clear();
            report.essential.clear();
            report.commands.clear();
            pass(&mut report)?;
        }
        Ok(report)
    }

    /// It has a column for AVX2 only if that was measured apart.
    fn ratio_table(&self) -> String {
        let header = ["work", "peer", "our time", "speed-up", "on AVX2"];
        let has_avx2 =
            self.ratios.iter().any(|row| row.last().is_some_and(|cell| !cell.is_empty()));
        let columns = header.len() - usize::from(!has_avx2);
        let rows: Vec<_> = self.ratios.iter().map(|row| row[..columns].to_vec()).collect();
        table(&header[..columns], &rows)
    }

    fn row(&mut self, work: String, theirs: Theirs, ours: (f64, Option<f64>)) {
        let cells = self.compare(work, theirs, ours);
        self.ratios.push(cells.into());
    }

    /// A row of the best times so far, which is also shown as progress.
    fn compare(
        &mut self,
        work: String,
        (peer, theirs): Theirs,
        (ours, avx2): (f64, Option<f64>),
    ) -> [String; 5] {
        let ours = self.best.of(ours);
        let [theirs, avx2] = [theirs, avx2].map(|time| self.best.of_optional(time));
        let ratio = |ours: f64| {
            theirs.map_or_else(
                || if peer.is_empty() { "" } else { "missing" }.to_owned(),
                |theirs| format!("{}×", rounded(theirs / ours)),
            )
        };
        let cells = [
            work,
            peer.to_owned(),
            duration(ours),
            ratio(ours),
            avx2.map(ratio).unwrap_or_default(),
        ];
        let is_avx2_faster = avx2.is_some_and(|avx2| avx2 * NOISE < ours);
        eprintln!("{}{}", cells.join("  "), if is_avx2_faster { "  AVX2 is faster" } else { "" });
        cells
    }
}
