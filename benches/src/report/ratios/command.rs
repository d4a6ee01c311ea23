//! The whole `essrank decode` process on a batch.

use std::path::Path;

use anyhow::{Result, ensure};
use essrank::{Code, Format, Recipe};

use super::Report;
use crate::batch::{WORDS, sent_and_received};
use crate::measure::{ESSRANK, duration, fastest};

impl Report {
    /// The process's time per word: on arrays and on text with one core, and on arrays with two.
    pub(super) fn command(
        &mut self,
        name: &str,
        recipe: Recipe,
        rank: usize,
        library: f64,
    ) -> Result<()> {
        let (code, [file, input, output]) = (
            Code::new(recipe)?,
            ["code", "words", "decoded"].map(|name| self.folder.path().join(name)),
        );
        std::fs::write(&file, code.to_toml())?;
        let (sent, received) = sent_and_received(&code, rank, 1)?;
        // The batch is long enough that start-up is a small part of it.
        let copies = ((0.2 / library / WORDS as f64) as usize).max(6);
        let per_word = |format: Format, threads: &str| {
            let lines = |words: &[essrank::Vector]| {
                words
                    .iter()
                    .map(|word| word.print(format) + "\n")
                    .collect::<String>()
                    .repeat(copies)
            };
            std::fs::write(&input, lines(&received))?;
            let (file, input) = (file.to_string_lossy(), input.to_string_lossy());
            let format = format!("{format:?}").to_lowercase();
            let line = [
                "taskset",
                "-c",
                if threads == "1" { "0" } else { "0,1" },
                ESSRANK,
                "decode",
                &file,
                &input,
                "--format",
                &format,
                "--threads",
                threads,
            ];
            fastest(1, &line, &output)?;
            ensure!(std::fs::read_to_string(&output)? == lines(&sent));
            Ok(fastest(4, &line, Path::new("/dev/null"))?.seconds / (WORDS * copies) as f64)
        };
        let (one, two) = (per_word(Format::Array, "1")?, per_word(Format::Array, "2")?);
        let text = per_word(Format::Text, "1")?;
        let [library, one, two, text] = [library, one, two, text].map(|time| self.best.of(time));
        let relative = |time: f64| format!("{} ({:.1}×)", duration(time), time / library);
        self.commands.push(vec![
            name.to_owned(),
            duration(library),
            relative(one),
            relative(text),
            format!("{:.2}×", one / two),
        ]);
        Ok(())
    }
}
