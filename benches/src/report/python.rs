//! A numpy batch through the Python package, beside the same words in Rust.

use anyhow::Result;
use essrank::{Code, DecodeSettings, Recipe};
use essrank_benches::ESSENTIAL;

use crate::batch::{WORDS, sent_and_received};
use crate::measure::{PASSES, duration, seconds_per_run, table};
use crate::peer::{Peer, Peers};

pub fn report(python: &str) -> Result<String> {
    let (peers, mut rows) = (Peers::new(python)?, Vec::new());
    for parameters @ (q, n, d, rho) in ESSENTIAL {
        let code = Code::new(Recipe::essential(&q.to_string(), n, d, rho))?;
        let (_, words) = sent_and_received(&code, rho - 2, 0)?;
        let decoding = code.decoding(&DecodeSettings::default())?;
        let (mut rust, mut numpy) = (f64::INFINITY, None);
        for _ in 0..PASSES {
            let decode = || words.iter().filter(|word| decoding.decode(word).is_ok()).count();
            rust = rust.min(seconds_per_run(decode));
            let input = [q, n as u32, d as u32, rho as u32, WORDS as u32];
            let time = peers.time(Peer::Python("essrank_batch"), &input, &[1])?;
            numpy = time.into_iter().chain(numpy).reduce(f64::min);
        }
        let cells = numpy.map_or(["missing".to_owned(), String::new()], |numpy| {
            [duration(numpy), format!("{:.2}×", numpy / rust)]
        });
        rows.push([format!("{parameters:?}"), duration(rust)].into_iter().chain(cells).collect());
    }
    Ok(table(&[&format!("{WORDS} words at rank ρ − 2"), "Rust", "numpy", "ratio"], &rows))
}
