//! Time and peak memory against n, over GF(7). Each point is a process of its own.

use std::time::Instant;

use anyhow::{Result, ensure};
use essrank::codes::{ErrorShape, EssentialCode};
use essrank::field::{Field, seeded_rng};
use essrank::poly::monomial_count;
use essrank_benches::extension;
use plotters::prelude::*;

use crate::measure::{PASSES, duration, fastest, rounded, seconds_per_run, table};

const SIZES: [(usize, &[usize]); 3] = [
    (2, &[128, 256, 512, 846, 1458, 2676]),
    (3, &[32, 64, 128, 192, 280]),
    (4, &[16, 32, 48, 64, 96]),
];
const COLUMNS: [&str; 7] =
    ["modulus", "build", "first encode", "encode", "syndrome", "decode", "peak MiB"];

/// Quadrics need a far larger n for as many coefficients, so there ρ stays fixed.
fn rho(n: usize, d: usize) -> usize {
    if d == 2 { 32 } else { n / 4 }
}

/// Prints the time of each step.
pub fn point(n: usize, d: usize) -> Result<()> {
    fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
        let start = Instant::now();
        (work(), start.elapsed().as_secs_f64())
    }
    let (rng, rho) = (&mut seeded_rng(1), rho(n, d));
    let (field, modulus) = timed(|| extension(7, n));
    let (code, build) = timed(|| EssentialCode::new(&field?, d, rho).map_err(anyhow::Error::from));
    let code = code?;
    let message = code.space().field().random(rng, code.dimension());
    let (sent, first_encode) = timed(|| code.encode(&message));
    let (sent, encode) = (sent?, seconds_per_run(|| code.encode(&message)));
    let word = sent.add(&code.space().random_error(rho - 2, ErrorShape::Dense, rng)?)?;
    let syndrome = seconds_per_run(|| code.spectral_syndrome(word.coefficients()));
    ensure!(code.decode(&word)?.codeword == sent);
    let decode = seconds_per_run(|| code.decode(&word));
    println!("{modulus} {build} {first_encode} {encode} {syndrome} {decode}");
    Ok(())
}

/// The slope of the least-squares line through the logarithms.
fn exponent(points: impl Iterator<Item = (f64, f64)> + Clone) -> f64 {
    let mean = |value: fn((f64, f64)) -> f64| {
        points.clone().map(|(x, y)| value((x.ln(), y.ln()))).sum::<f64>()
            / points.clone().count() as f64
    };
    (mean(|(x, y)| x * y) - mean(|(x, _)| x) * mean(|(_, y)| y))
        / (mean(|(x, _)| x * x) - mean(|(x, _)| x).powi(2))
}

/// The columns of one point: the least over the passes, or of one pass if it takes minutes.
fn measure(n: usize, d: usize) -> Result<Vec<f64>> {
    let (this, output) = (std::env::current_exe()?, tempfile::NamedTempFile::new()?);
    let mut best = vec![f64::INFINITY; COLUMNS.len()];
    for _ in 0..PASSES {
        let command: [&str; 4] = [&this.to_string_lossy(), "point", &n.to_string(), &d.to_string()];
        let run = fastest(1, &command, output.path())?;
        ensure!(run.status == Some(0), "n = {n}, d = {d} failed");
        let printed = std::fs::read_to_string(output.path())?;
        let values = printed.split_whitespace().map(str::parse).chain([Ok(run.mebibytes)]);
        for (best, value) in best.iter_mut().zip(values) {
            *best = best.min(value?);
        }
        if run.seconds > 120.0 {
            break;
        }
    }
    Ok(best)
}

/// Prints the table, and gives the page its picture.
pub fn report() -> Result<String> {
    let (mut rows, mut series) = (Vec::new(), Vec::new());
    for (d, sizes) in SIZES {
        let mut points = Vec::new();
        for &n in sizes {
            let values = measure(n, d)?;
            let (mebibytes, times) = values.split_last().expect("there are columns");
            let labels = [d.to_string(), n.to_string(), monomial_count(n, d).to_string()];
            let cells = times.iter().copied().map(duration).chain([rounded(*mebibytes)]);
            rows.push(labels.into_iter().chain(cells).collect());
            points.push((n as f64, values));
        }
        let fitted = (1..COLUMNS.len()).map(|i| {
            format!("n^{:.1}", exponent(points.iter().map(|(n, values)| (*n, values[i]))))
        });
        let heading = [d.to_string(), "fit".to_owned(), String::new(), String::new()];
        rows.push(heading.into_iter().chain(fitted).collect());
        series.push((d, points));
    }
    plot(&series)?;
    println!("{}", table(&[&["d", "n", "coefficients"], &COLUMNS[..]].concat(), &rows));
    Ok("![Time and memory against n](images/scale.svg)\n".to_owned())
}

type Points = Vec<(f64, Vec<f64>)>;

fn plot(series: &[(usize, Points)]) -> Result<()> {
    let area = SVGBackend::new("docs/images/scale.svg", (960, 340)).into_drawing_area();
    area.fill(&WHITE)?;
    let panels = [
        (3, "encode, seconds", 1e-5..1e3),
        (5, "decode at rank ρ − 2, seconds", 1e-5..1e3),
        (6, "peak memory, MiB", 1.0..1e4),
    ];
    for (panel, (column, title, range)) in area.split_evenly((1, 3)).iter().zip(panels) {
        let mut builder = ChartBuilder::on(panel);
        builder
            .caption(title, ("sans-serif", 19))
            .margin(10)
            .x_label_area_size(38)
            .y_label_area_size(52);
        let mut chart =
            builder.build_cartesian_2d((14.0..3200.0).log_scale().base(2.0), range.log_scale())?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08))
            .label_style(("sans-serif", 15))
            .x_desc("n")
            // There is room for every other power of two.
            .x_label_formatter(&|n: &f64| {
                if n.log2().round() % 2.0 == 0.0 { format!("{n}") } else { String::new() }
            })
            .y_label_formatter(&|y| format!("{y:.0e}"))
            .draw()?;
        for ((d, points), colour) in
            series.iter().zip([RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115)])
        {
            let line = LineSeries::new(
                points.iter().map(|(n, values)| (*n, values[column])),
                colour.filled().stroke_width(2),
            )
            .point_size(3);
            chart
                .draw_series(line)?
                .label(format!("d = {d}"))
                .legend(move |(x, y)| Circle::new((x + 8, y), 4, colour.filled()));
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperLeft)
            .label_font(("sans-serif", 15))
            .draw()?;
    }
    Ok(area.present()?)
}
