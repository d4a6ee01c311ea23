//! Whole encodes and decodes over each kind of field, beside the same over a reference field.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use essrank::field::InstructionSet;
use tempfile::TempDir;

use crate::measure::{ESSRANK, PASSES, duration, fastest, rounded, table};

const WORD_PRIME: &str = "2^31-1";
/// A batch grows fourfold from this many words, until it takes `ENOUGH` seconds to decode.
const FEWEST: usize = 16;
const ENOUGH: f64 = 0.4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Code {
    /// (n, d, ρ) = (32, 3, 12) over this field.
    Essential(&'static str),
    /// (n, k) = (32, 16) over this field, with this m.
    Gabidulin(&'static str, usize),
}

use Code::{Essential, Gabidulin};

/// A code and its reference.
const ROWS: [(Code, Code); 17] = [
    (Essential("2"), Essential("7")),
    (Essential("3"), Essential("7")),
    (Essential("4"), Essential("7")),
    (Essential("256"), Essential("251")),
    (Essential("49"), Essential("7")),
    (Essential("625"), Essential("5")),
    (Essential("2^64-2^32+1"), Essential(WORD_PRIME)),
    (Essential("2^127-1"), Essential(WORD_PRIME)),
    (Essential("bn254"), Essential(WORD_PRIME)),
    (Essential("QQ"), Essential(WORD_PRIME)),
    (Essential("QQ(i)"), Essential("QQ")),
    (Essential("QQ(zeta(5))"), Essential("QQ")),
    (Gabidulin("4", 32), Gabidulin("2", 64)),
    (Gabidulin("256", 32), Gabidulin("2", 256)),
    (Gabidulin("9", 32), Gabidulin("3", 64)),
    (Gabidulin("bn254", 32), Gabidulin(WORD_PRIME, 32)),
    (Gabidulin("QQ", 32), Gabidulin(WORD_PRIME, 32)),
];

/// Seconds for each word, and the larger peak of memory.
#[derive(Clone, Copy)]
struct Cost {
    encode: f64,
    decode: f64,
    mebibytes: f64,
}

impl Code {
    fn name(self) -> String {
        match self {
            Essential(field) => format!("essential, `{field}`"),
            Gabidulin(field, m) => format!("Gabidulin, `{field}`, m = {m}"),
        }
    }

    /// The arguments of `new`, and the rank of the errors.
    fn recipe(self) -> (String, usize) {
        match self {
            Essential(field) => (format!("essential --field {field} -n 32 -d 3 --rho 12"), 10),
            Gabidulin(field, m) => (format!("gabidulin --field {field} -m {m} -n 32 -k 16"), 8),
        }
    }

    fn cost(self, level: &str) -> Result<Cost> {
        let folder = TempDir::new()?;
        let [code, sent, received, decoded] = ["code", "sent", "received", "decoded"]
            .map(|name| folder.path().join(name).to_string_lossy().into_owned());
        let run = |runs: usize, files: &[&str], options: &str, output: &str| {
            let start = format!("env ESSRANK_SIMD={level} {ESSRANK} {options} --threads 1");
            let line: Vec<&str> = start.split(' ').chain(files.iter().copied()).collect();
            let run = fastest(runs, &line, Path::new(output))?;
            ensure!(run.status == Some(0), "`{}` failed", line.join(" "));
            Ok(run)
        };
        let (recipe, rank) = self.recipe();
        run(1, &[], &format!("new {recipe}"), &code)?;
        let encode = |runs, count: usize| {
            run(runs, &[&code], &format!("encode --seed 0 --random {count} --format array"), &sent)
        };
        let decode = |runs| run(runs, &[&code, &received], "decode --format array", &decoded);
        let mut count = FEWEST;
        loop {
            encode(1, count)?;
            let corrupt = format!("corrupt --seed 0 --rank {rank} --format array");
            run(1, &[&code, &sent], &corrupt, &received)?;
            if decode(1)?.seconds > ENOUGH {
                break;
            }
            count *= 4;
        }
        // A child's peak memory counts its parent's, so the files are not read here.
        let is_right = Command::new("cmp").args([&decoded, &sent]).status()?.success();
        ensure!(is_right, "a word decodes wrongly");
        let (encode, decode) = (encode(PASSES, count)?, decode(PASSES)?);
        Ok(Cost {
            encode: encode.seconds / count as f64,
            decode: decode.seconds / count as f64,
            mebibytes: encode.mebibytes.max(decode.mebibytes),
        })
    }
}

fn on_level(level: &str) -> Result<String> {
    let mut references = BTreeMap::new();
    let mut rows = Vec::new();
    for (code, reference) in ROWS {
        if let Entry::Vacant(entry) = references.entry(reference) {
            entry.insert(reference.cost(level)?);
        }
        let (cost, base) = (code.cost(level)?, references[&reference]);
        let ratios = [cost.encode / base.encode, cost.decode / base.decode];
        rows.push(vec![
            code.name(),
            reference.name(),
            format!("{} ({}×)", duration(cost.encode), rounded(ratios[0])),
            format!("{} ({}×)", duration(cost.decode), rounded(ratios[1])),
            rounded(cost.mebibytes),
        ]);
    }
    Ok(table(&["code", "reference", "encode", "decode", "peak MiB"], &rows))
}

pub fn report() -> Result<String> {
    let level = InstructionSet::current()?.name();
    let mut tables = on_level(level)?;
    if level == "avx512" {
        tables += &format!("\nWith AVX2 alone:\n\n{}", on_level("avx2")?);
    }
    Ok(tables)
}
