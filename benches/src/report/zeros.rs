//! The picture of the paper's zeros beside the balanced ones, for cubics.

use anyhow::{Context, Result};
use essrank::codes::{Parameters, ZeroSet};
use itertools::iproduct;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const FILE: &str = "docs/images/zeros.svg";
const N: usize = 32;
const DISTANCE: usize = 17;
/// The pixels between neighbours, and how many of those steps are shown around the origin.
const STEP: f64 = 13.5;
const REACH: f64 = 12.6;
const BLUE: RGBColor = RGBColor(0, 114, 178);
const ORANGE: RGBColor = RGBColor(213, 94, 0);
const PALE: RGBColor = RGBColor(200, 200, 200);

pub fn draw() -> Result<()> {
    let papers = (1..=N).flat_map(|rho| Parameters::new(N, 3, rho));
    let mut certified = papers.filter(|code| code.certified_distance() >= Some(DISTANCE));
    let paper = certified.next().context("no code has this distance")?;
    let area = SVGBackend::new(FILE, (800, 440)).into_drawing_area();
    area.fill(&WHITE)?;
    let (left, right) = area.split_horizontally(400);
    panel(&left, &format!("the paper's, with ρ = {}", paper.rho()), &paper.into(), BLUE)?;
    panel(&right, "balanced", &ZeroSet::balanced(N, 3, DISTANCE)?, ORANGE)?;
    Ok(area.present()?)
}

/// Draws the position (0, a, b) so that raising any one entry is a step of the same length.
fn panel(
    area: &DrawingArea<SVGBackend<'_>, Shift>,
    name: &str,
    zeros: &ZeroSet,
    colour: RGBColor,
) -> Result<()> {
    let pixel =
        |x: f64, y: f64| ((200.0 + STEP * x).round() as i32, (225.0 + STEP * y).round() as i32);
    let half = N as i32 / 2;
    for (a, b) in iproduct!(-half..=half, -half..=half) {
        let x = f64::from(a) - f64::from(b) / 2.0;
        let y = f64::from(b) * 3f64.sqrt() / 2.0;
        let position = [0, a, b].map(|entry| entry.rem_euclid(N as i32) as usize);
        if x.hypot(y) <= REACH {
            let (size, shade) = if zeros.contains(&position) { (4, colour) } else { (2, PALE) };
            area.draw(&Circle::new(pixel(x, y), size, shade.filled()))?;
        }
    }
    let centred =
        ("sans-serif", 20).into_font().color(&BLACK).pos(Pos::new(HPos::Center, VPos::Center));
    let caption = format!("distance {DISTANCE}, dimension {}", zeros.dimension());
    area.draw(&Text::new(name, (200, 28), centred.clone()))?;
    Ok(area.draw(&Text::new(caption, (200, 418), centred))?)
}
