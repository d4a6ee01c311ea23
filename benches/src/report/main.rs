//! Measures what criterion cannot, and prints it or writes it into its place in the docs.
//!
//! `cargo xtask bench` runs it from the workspace's root.

mod batch;
mod classes;
mod distances;
mod grid;
mod measure;
mod peer;
mod python;
mod ratios;
mod reader;
mod scale;
mod zeros;

use anyhow::{Context, Result, bail};

const PAGE: &str = "docs/performance.md";

fn main() -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    // Each report can be run alone, so each names its machine.
    let publish = |name, section: String| write(PAGE, name, &(measure::hardware()? + &section));
    let show = |tables: String| measure::hardware().map(|machine| print!("{machine}{tables}"));
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["codes", python] => publish("codes", ratios::codes(python)?),
        ["arithmetic", python] => publish("arithmetic", ratios::arithmetic(python)?),
        ["algebra", python] => publish("algebra", ratios::algebra(python)?),
        ["sum-rank", python] => publish("sum-rank", ratios::sum_rank(python)?),
        ["mrd"] => publish("mrd", ratios::mrd()?),
        ["scale"] => publish("scale", scale::report()?),
        ["distances"] => write("docs/theory/weights.md", "distances", &distances::report()?),
        ["zeros"] => zeros::draw(),
        ["others", python] => show(ratios::others(python)?),
        ["classes"] => show(classes::report()?),
        ["grid"] => show(grid::report()?),
        ["python", python] => show(python::report(python)?),
        ["reader"] => show(reader::report()?),
        ["point", n, d] => scale::point(n.parse()?, d.parse()?),
        _ => bail!("run this through `cargo xtask bench`"),
    }
}

/// Puts a section between its two markers in a page.
fn write(file: &str, name: &str, section: &str) -> Result<()> {
    let (page, [open, close]) = (
        std::fs::read_to_string(file)?,
        [format!("<!-- {name} -->\n"), format!("<!-- /{name} -->")],
    );
    let (before, rest) = page.split_once(&open).context("the page has lost a marker")?;
    let (_, after) = rest.split_once(&close).context("the page has lost a marker")?;
    print!("{section}");
    Ok(std::fs::write(file, [before, &open, section, &close, after].concat())?)
}
