//! A numpy batch through the Python package, beside the same words in Rust.

use anyhow::Result;
use essrank::{Code, DecodeSettings, ErrorShape, Recipe, Seed};
use essrank_benches::ESSENTIAL;

use crate::measure::{PASSES, duration, seconds_per_run, table};
use crate::peer::{Peer, Peers};

pub fn report(python: &str) -> Result<String> {
    let (peers, mut rows) = (Peers::new(python)?, Vec::new());
    for parameters @ (q, n, d, rho) in ESSENTIAL {
        let code = Code::new(Recipe::essential(&q.to_string(), n, d, rho))?;
        let word = |i| {
            code.corrupt(
                &code.encode(&code.random_message(Seed::new(0, i))?)?,
                rho - 2,
                ErrorShape::Dense,
                Seed::new(0, i),
            )
        };
        let (words, decoding) = (
            (0..50).map(word).collect::<Result<Vec<_>, _>>()?,
            code.decoding(&DecodeSettings::default())?,
        );
        let (mut rust, mut numpy) = (f64::INFINITY, None);
        for _ in 0..PASSES {
            let decode = || words.iter().filter(|word| decoding.decode(word).is_ok()).count();
            rust = rust.min(seconds_per_run(decode));
            let input = [q, n as u32, d as u32, rho as u32, 50];
            let time = peers.time(Peer::Python("essrank_batch"), &input, &[1])?;
            numpy = time.into_iter().chain(numpy).reduce(f64::min);
        }
        let cells = numpy.map_or(["missing".to_owned(), String::new()], |numpy| {
            [duration(numpy), format!("{:.2}×", numpy / rust)]
        });
        rows.push([format!("{parameters:?}"), duration(rust)].into_iter().chain(cells).collect());
    }
    Ok(table(&["50 words at rank ρ − 2", "Rust", "numpy", "ratio"], &rows))
}
