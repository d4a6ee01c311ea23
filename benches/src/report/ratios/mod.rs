//! Our times beside the peers', on the same inputs.

use std::path::Path;

use anyhow::{Result, ensure};
use essrank::codes::FormCode;
use essrank::field::{
    BinaryField, CyclicExtension, Extension, Field, Fp32, InstructionSet, Shape, seeded_rng,
};
use essrank::gabidulin::GabidulinCode;
use essrank::linalg::Matrix;
use essrank::poly::gather;
use essrank::{Code, DecodeSettings, ErrorShape, Format, Recipe, Seed};
use essrank_benches::{Cubic, ESSENTIAL, EXTENSIONS, Essential, GABIDULIN, extension, gabidulin};
use tempfile::TempDir;

use crate::measure::{ESSRANK, duration, fastest, hardware, rounded, seconds_per_run, table};
use crate::peer::{Peer, Peers};

/// The peer's name, and its time if it ran.
type Theirs = (&'static str, Option<f64>);

struct Report {
    peers: Peers,
    folder: TempDir,
    ratios: Vec<Vec<String>>,
    shares: Vec<Vec<String>>,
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

pub fn report(python: &str) -> Result<String> {
    let mut report = Report {
        peers: Peers::new(python)?.compiled(),
        folder: TempDir::new()?,
        ratios: Vec::new(),
        shares: Vec::new(),
        commands: Vec::new(),
    };
    for (p, n) in EXTENSIONS {
        let field = extension(p, n)?;
        report.multiply(("FLINT `fq_nmod`", Peer::Flint("multiply")), 4.0, |level| {
            on_level(&field, level)
        })?;
    }
    report.multiply(("NTL `GF2E`", Peer::Ntl), 8.0, |level| {
        Ok(BinaryField::of_degree(127)?.with_instruction_set(level))
    })?;
    report.matrices(7, 10.0, 5.0)?;
    report.matrices((1 << 31) - 1, 5.0, 3.0)?;
    for parameters @ (q, m, ..) in GABIDULIN {
        match q {
            2 => report.gabidulin(parameters, |level| {
                Ok(BinaryField::of_degree(m)?.with_instruction_set(level))
            })?,
            _ => report.gabidulin(parameters, |level| on_level(&extension(q, m)?, level))?,
        }
    }
    report.construction()?;
    report.essential_rank()?;
    ESSENTIAL.into_iter().try_for_each(|parameters| report.essential(parameters))?;
    Ok([
        hardware()?,
        table(&["work", "peer", "its time", "ours", "ratio", "target", "met", "ratio on AVX2"], &report.ratios),
        "\nThe syndrome's multiply-adds, as a share of the rate of the 1000 × 1000 product:\n\n".to_owned(),
        table(&["(q, n, d, ρ)", "multiply-adds", "per second", "share"], &report.shares),
        "\nThe whole `essrank decode` process on a batch, per word, beside the library's decode:\n\n".to_owned(),
        table(&["code", "library", "arrays", "text", "arrays, gain from 2 threads"], &report.commands),
    ].concat())
}

impl Report {
    fn row(
        &mut self,
        work: String,
        (peer, theirs): Theirs,
        (ours, avx2): (f64, Option<f64>),
        target: f64,
    ) {
        let ratio = |ours: Option<f64>| {
            theirs
                .zip(ours)
                .map_or_else(String::new, |(theirs, ours)| format!("{}×", rounded(theirs / ours)))
        };
        let met =
            theirs.map_or("", |theirs| if theirs / ours >= target { "yes" } else { "**no**" });
        let theirs = theirs.map_or_else(|| "missing".to_owned(), duration);
        self.ratios.push(vec![
            work,
            peer.to_owned(),
            theirs,
            duration(ours),
            ratio(Some(ours)),
            format!("{target}×"),
            met.to_owned(),
            ratio(avx2),
        ]);
        eprintln!("{}", self.ratios[self.ratios.len() - 1].join("  "));
    }

    fn multiply<L: CyclicExtension<Base = Fp32>>(
        &mut self,
        (name, peer): (&'static str, Peer),
        target: f64,
        field_on: impl Fn(InstructionSet) -> Result<L>,
    ) -> Result<()> {
        let field = field_on(InstructionSet::current()?)?;
        let (p, n, x) = (field.base().p(), field.degree(), field.random(&mut seeded_rng(1), 2));
        let (a, b) = x.split_at(field.width());
        let input = [&[p, n as u32], field.modulus(), &field.coordinates(&x)].concat();
        let theirs = self.peers.time(peer, &input, &field.coordinates(&field.mul(a, b)))?;
        let mut out = field.zero();
        let ours = on_both_levels(|level| {
            field_on(level).map(|field| {
                seconds_per_run(|| field.add_product(&mut out, std::hint::black_box(a), b))
            })
        })?;
        self.row(format!("multiply in GF({p}^{n})"), (name, theirs), ours, target);
        Ok(())
    }

    fn matrices(&mut self, p: u32, product_target: f64, rank_target: f64) -> Result<()> {
        let (field, shape) = (Fp32::new(p)?, Shape::new(1000, 1000, 1000));
        let entries = field.random(&mut seeded_rng(1), 2_000_000);
        let ((a, b), input) = (entries.split_at(1_000_000), [&[p, 1000], &entries[..]].concat());
        let ours = on_both_levels(|level| {
            Ok(seconds_per_run(|| field.with_instruction_set(level).mat_mul(shape, a, b)))
        })?;
        let peers = [("FLINT `nmod_mat`", "flint_product", product_target)]
            .into_iter()
            .chain((p == 7).then_some(("OpenBLAS `sgemm`", "sgemm", 2.0)));
        for (name, task, target) in peers {
            let theirs =
                self.peers.time(Peer::Python(task), &input, &field.mat_mul(shape, a, b))?;
            self.row(format!("1000 × 1000 product, p = {p}"), (name, theirs), ours, target);
        }
        let matrix =
            |level| Matrix::new(&field.with_instruction_set(level), 1000, 1000, a.to_vec());
        let theirs = self.peers.time(
            Peer::Python("flint_rank"),
            &input,
            &[matrix(InstructionSet::current()?)?.rank() as u32],
        )?;
        let ours = on_both_levels(|level| {
            Ok(matrix(level).map(|matrix| seconds_per_run(|| matrix.rank()))?)
        })?;
        self.row(
            format!("1000 × 1000 rank, p = {p}"),
            ("FLINT `nmod_mat`", theirs),
            ours,
            rank_target,
        );
        Ok(())
    }

    fn gabidulin<L: CyclicExtension<Base = Fp32>>(
        &mut self,
        parameters: (u32, usize, usize, usize),
        field_on: impl Fn(InstructionSet) -> Result<L>,
    ) -> Result<()> {
        let ((q, m, n, k), field) = (parameters, field_on(InstructionSet::current()?)?);
        let (code, word) = gabidulin(&field, n, k)?;
        let input =
            [&[q, m as u32, n as u32, k as u32], field.modulus(), &field.coordinates(&word)]
                .concat();
        let theirs = (
            "Sage",
            self.peers.time(
                Peer::Python("sage_decode"),
                &input,
                &field.coordinates(&code.decode(&word)?.codeword),
            )?,
        );
        let ours = on_both_levels(|level| {
            gabidulin(&field_on(level)?, n, k)
                .map(|(code, word)| seconds_per_run(|| code.decode(&word)))
        })?;
        self.row(
            format!("Gabidulin decode {parameters:?}"),
            theirs,
            ours,
            if m == 127 { 40_000.0 } else { 3000.0 },
        );
        let whole = self.command(
            &format!("Gabidulin {parameters:?}"),
            Recipe::gabidulin(&q.to_string(), m, n, k),
            code.radius(),
            ours.0,
        )?;
        self.row("the same, whole process".to_owned(), theirs, (whole.0, None), 3000.0);
        Ok(())
    }

    fn construction(&mut self) -> Result<()> {
        let build = || {
            Ok::<_, anyhow::Error>(
                GabidulinCode::new(&BinaryField::of_degree(571)?, 40, 20)?.distance(),
            )
        };
        let theirs =
            self.peers.time(Peer::Python("sage_build"), &[2, 571, 40, 20], &[build()? as u32])?;
        self.row(
            "find a modulus and build Gabidulin (2, 571, 40, 20)".to_owned(),
            ("Sage", theirs),
            (seconds_per_run(build), None),
            1.0,
        );
        Ok(())
    }

    fn essential_rank(&mut self) -> Result<()> {
        let (cubic, [input, output]) =
            (Cubic::new()?, ["cubic", "rank"].map(|name| self.folder.path().join(name)));
        std::fs::write(&input, &cubic.text)?;
        let ours = fastest(
            20,
            &[ESSRANK, "rank", &input.to_string_lossy(), "--field", "32003", "--json"],
            &output,
        )?;
        ensure!(std::fs::read_to_string(output)?.contains("\"essential_rank\":5,"));
        let theirs = self.peers.time(
            Peer::Macaulay2,
            &[cubic.variables.words(), cubic.reduced.coefficients()].concat(),
            &[5],
        )?;
        self.row(
            "essential rank of a cubic in 60 variables, ours from text".to_owned(),
            ("Macaulay2", theirs),
            (ours.seconds, None),
            300.0,
        );
        Ok(())
    }

    fn essential(&mut self, parameters @ (q, n, d, rho): (u32, usize, usize, usize)) -> Result<()> {
        let fixture = Essential::new(parameters)?;
        let (code, word) = (&fixture.code, fixture.received(rho - 2)?);
        let (field, monomials, syndrome) =
            (code.space().field(), word.monomials(), code.syndrome(&word)?);
        let mut input = [
            &[q, n as u32],
            code.extension().modulus(),
            &[d as u32, rho as u32, (syndrome.len() / n) as u32],
        ]
        .concat();
        input.extend(
            (0..d)
                .map(|k| monomials.count(k) as u32)
                .chain((0..d - 1).flat_map(|k| monomials.raised(k).to_vec())),
        );
        input.extend(gather(field, &word.tensor(), monomials.raised(d - 1)));
        let theirs =
            ("FLINT baseline", self.peers.time(Peer::Flint("syndrome"), &input, &syndrome)?);
        ensure!(code.decode(&word)?.codeword == fixture.codeword);

        let code_on = |level| {
            Ok::<_, anyhow::Error>(essrank::codes::EssentialCode::new(
                &on_level(code.extension(), level)?,
                d,
                rho,
            )?)
        };
        let check = on_both_levels(|level| {
            code_on(level).map(|code| seconds_per_run(|| code.syndrome(&word)))
        })?;
        let decode = on_both_levels(|level| {
            code_on(level).map(|code| seconds_per_run(|| code.decode(&word)))
        })?;
        let encode = on_both_levels(|level| {
            code_on(level).map(|code| seconds_per_run(|| code.encode(&fixture.message)))
        })?;
        self.row(format!("syndrome {parameters:?}"), theirs, check, 30.0);
        self.row(format!("decode {parameters:?} at rank {}", rho - 2), theirs, decode, 10.0);
        self.row(format!("encode {parameters:?}"), theirs, encode, 10.0);
        let (one, two) = self.command(
            &format!("essential {parameters:?}"),
            Recipe::essential(&q.to_string(), n, d, rho),
            rho - 2,
            decode.0,
        )?;
        if n == 64 {
            self.row(format!("decode {parameters:?}, whole process"), theirs, (one, None), 10.0);
            self.row("the same on 2 threads".to_owned(), ("1 thread", Some(one)), (two, None), 1.7);
        }

        // Each prefix of k gaps twists a tensor of degree d − k, unless its last gap is 0, and reduces its fold.
        let prefixes = essrank::poly::Monomials::new(rho - 1, d)?;
        let twisted = |k: usize| {
            (prefixes.count(k) - prefixes.count(k - 1)) * monomials.count(d - k)
                + prefixes.count(k) * monomials.count(d - k - 1)
        };
        let (products, square) = (
            ((1..d).map(twisted).sum::<usize>() * n * n) as f64,
            field.random(&mut seeded_rng(1), 1_000_000),
        );
        let peak =
            1e9 / seconds_per_run(|| field.mat_mul(Shape::new(1000, 1000, 1000), &square, &square));
        self.shares.push(vec![
            format!("{parameters:?}"),
            format!("{products:.2e}"),
            format!("{:.2e}", products / check.0),
            format!("{:.0}%", 100.0 * products / check.0 / peak),
        ]);
        Ok(())
    }

    /// The process's time per word on arrays: confined to one core, and on two threads.
    fn command(
        &mut self,
        name: &str,
        recipe: Recipe,
        rank: usize,
        library: f64,
    ) -> Result<(f64, f64)> {
        let (code, [file, input, output]) = (
            Code::new(recipe)?,
            ["code", "words", "decoded"].map(|name| self.folder.path().join(name)),
        );
        std::fs::write(&file, code.to_toml())?;
        let sent: Vec<_> = (0..50)
            .map(|i| code.encode(&code.random_message(Seed::new(1, i))?))
            .collect::<Result<_, _>>()?;
        let received: Vec<_> = sent
            .iter()
            .zip(0..)
            .map(|(word, i)| code.corrupt(word, rank, ErrorShape::Dense, Seed::new(1, i)))
            .collect::<Result<_, _>>()?;
        let per_word = |format: Format, seconds: f64, threads: &str| {
            let copies = (seconds / library / 50.0).ceil() as usize;
            let lines = |words: &[essrank::Vector]| {
                words
                    .iter()
                    .map(|word| word.print(format) + "\n")
                    .collect::<String>()
                    .repeat(copies)
            };
            std::fs::write(&input, lines(&received))?;
            let (file, input, format) = (
                file.to_string_lossy(),
                input.to_string_lossy(),
                format!("{format:?}").to_lowercase(),
            );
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
            Ok(fastest(2, &line, Path::new("/dev/null"))?.seconds / (50 * copies) as f64)
        };
        let (one, two, text) = (
            per_word(Format::Array, 0.4, "1")?,
            per_word(Format::Array, 0.4, "2")?,
            per_word(Format::Text, 0.05, "1")?,
        );
        let relative = |time: f64| format!("{} ({:.1}×)", duration(time), time / library);
        self.commands.push(vec![
            name.to_owned(),
            duration(library),
            relative(one),
            relative(text),
            format!("{:.2}×", one / two),
        ]);
        Ok((one, two))
    }
}

/// A numpy batch through the Python package, beside the same words in Rust.
pub fn python_batch(python: &str) -> Result<String> {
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
        let rust =
            seconds_per_run(|| words.iter().filter(|word| decoding.decode(word).is_ok()).count());
        let numpy = peers.time(
            Peer::Python("essrank_batch"),
            &[q, n as u32, d as u32, rho as u32, 50],
            &[1],
        )?;
        let cells = numpy.map_or(["missing".to_owned(), String::new()], |numpy| {
            [duration(numpy), format!("{:.2}×", numpy / rust)]
        });
        rows.push([format!("{parameters:?}"), duration(rust)].into_iter().chain(cells).collect());
    }
    Ok(table(&["50 words at rank ρ − 2", "Rust", "numpy", "ratio"], &rows))
}
