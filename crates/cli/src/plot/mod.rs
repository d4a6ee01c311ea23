//! SVG plots.

mod rates;
mod success;

use std::path::Path;

use essrank::field::BigInt;
use essrank::{Code, Fact};
use num_traits::ToPrimitive;
use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

pub use self::rates::{Rate, rates};
pub use self::success::success;
use crate::kinds::Kind;
use crate::output::Output;
use crate::problem::Problem;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

/// Colours that stay apart for colour-blind readers (Okabe and Ito).
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
const GREY: RGBColor = RGBColor(90, 90, 90);
const FONT: (&str, u32) = ("sans-serif", 17);

/// Where a plot goes, if one was asked for. It is opened first, so that a bad path wastes no work.
pub struct Plot(Option<Output>);

impl Plot {
    pub fn open(path: Option<&Path>, results: &Output) -> crate::problem::Result<Self> {
        let output = path.map(|path| Output::open(Some(path), Kind::Plot, false)).transpose()?;
        if output.as_ref().is_some_and(|output| output.clashes_with(results)) {
            return Err(Problem::message("--plot and -o name the same file"));
        }
        Ok(Self(output))
    }

    pub fn save(self, draw: impl FnOnce(&Area<'_>) -> Drawn) -> crate::problem::Result<()> {
        let Some(mut output) = self.0 else { return Ok(()) };
        let mut svg = String::new();
        let area = SVGBackend::with_string(&mut svg, (800, 440)).into_drawing_area();
        area.fill(&WHITE)
            .and_then(|()| draw(&area))
            .and_then(|()| area.present())
            .map_err(Problem::message)?;
        drop(area);
        output.write(svg.as_bytes())?;
        output.commit()
    }
}

pub fn title(code: &Code) -> String {
    let facts = code.info();
    let shown = |(key, fact): &(&str, Fact)| {
        ["m", "n", "d", "rho", "k", "distance", "width", "rows", "weight", "support"]
            .contains(key)
            .then(|| format!("{} = {fact}", key.replace("rho", "ρ")))
    };
    let field = facts
        .iter()
        .find(|(key, _)| *key == "field")
        .map_or_else(String::new, |(_, name)| name.to_string().chars().take(40).collect());
    let metric = code.blocks().map(|sizes| format!(", sum-rank over {} blocks", sizes.len()));
    format!(
        "{} code over {field}: {}{}",
        code.family(),
        facts.iter().filter_map(shown).collect::<Vec<_>>().join(", "),
        metric.unwrap_or_default()
    )
}

/// Axes whose x values are the whole numbers from `first` to `last`.
fn axes<'a, 'b>(
    area: &'a Area<'b>,
    title: &str,
    ends: (f64, f64),
    top: f64,
    labels: [&str; 2],
) -> Drawn<Chart<'a, 'b>> {
    axes_with(area, title, ends, (top, &|y| format!("{:.1}", y.abs())), labels)
}

/// The same, with any text for the y values.
fn axes_with<'a, 'b>(
    area: &'a Area<'b>,
    title: &str,
    (first, last): (f64, f64),
    (top, text): (f64, &dyn Fn(f64) -> String),
    [x_label, y_label]: [&str; 2],
) -> Drawn<Chart<'a, 'b>> {
    let mut builder = ChartBuilder::on(area);
    builder
        .caption(title, ("sans-serif", 21))
        .margin(14)
        .x_label_area_size(44)
        .y_label_area_size(58);
    let mut chart = builder.build_cartesian_2d(first - 0.5..last + 0.5, -0.03 * top..1.14 * top)?;
    let whole = |x: &f64| if x.fract() == 0.0 { format!("{}", *x as i64) } else { String::new() };
    let within = |y: &f64| if *y <= top { text(*y) } else { String::new() };
    let mut mesh = chart.configure_mesh();
    mesh.disable_x_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.08))
        .label_style(FONT)
        .x_desc(x_label)
        .y_desc(y_label);
    mesh.x_labels(((last - first) as usize + 1).min(24))
        .x_label_formatter(&whole)
        .y_labels(7)
        .y_label_formatter(&within)
        .draw()?;
    Ok(chart)
}

fn curve(chart: &mut Chart<'_, '_>, name: &str, colour: RGBColor, points: &[(f64, f64)]) -> Drawn {
    let key = move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2));
    chart
        .draw_series(
            LineSeries::new(points.iter().copied(), colour.filled().stroke_width(2)).point_size(3),
        )?
        .label(name)
        .legend(key);
    Ok(())
}

fn legend<'a, 'b: 'a>(chart: &mut Chart<'a, 'b>, position: SeriesLabelPosition) -> Drawn {
    chart
        .configure_series_labels()
        .position(position)
        .label_font(FONT)
        .background_style(WHITE.mix(0.9))
        .border_style(GREY)
        .draw()
}

/// The logarithm of a count of any size.
fn digits(count: &BigInt) -> f64 {
    let shift = count.bits().saturating_sub(64);
    (count >> shift).to_f64().unwrap_or(0.0).log10() + shift as f64 * 2f64.log10()
}

/// A count, cut to two digits if it would not fit above its bar.
fn short(count: &BigInt, digits: f64) -> String {
    let text = count.to_string();
    if digits < 7.0 { text } else { format!("{}.{}e{}", &text[..1], &text[1..2], text.len() - 1) }
}

/// The number of codewords of each rank, on a logarithmic scale.
pub fn distribution(area: &Area<'_>, title: &str, counts: &[BigInt]) -> Drawn {
    let bars: Vec<_> = (0..)
        .zip(counts)
        .map(|(rank, count)| (f64::from(rank), digits(count), count))
        .filter(|bar| bar.1 >= 0.0)
        .collect();
    let top = bars.iter().fold(1.0, |top, bar| bar.1.max(top));
    let labels = ["rank", "log₁₀ of the number of codewords"];
    let mut chart = axes(area, title, (0.0, counts.len() as f64 - 1.0), top, labels)?;
    chart.draw_series(bars.iter().map(|&(x, y, _)| {
        Rectangle::new([(x - 0.35, -0.03 * top), (x + 0.35, y)], COLOURS[0].filled())
    }))?;
    let above = FONT.into_font().color(&GREY).pos(Pos::new(HPos::Center, VPos::Bottom));
    chart
        .draw_series(
            bars.iter().map(|&(x, y, count)| {
                Text::new(short(count, y), (x, y + 0.02 * top), above.clone())
            }),
        )
        .map(drop)
}
