//! The rows for codes, and for the essential rank.

use anyhow::{Result, ensure};
use essrank::Recipe;
use essrank::field::{BinaryField, CyclicExtension, Field, Fp32, InstructionSet};
use essrank::gabidulin::GabidulinCode;
use essrank::poly::gather;
use essrank_benches::{Cubic, Essential, gabidulin};

use super::{Report, on_both_levels, on_level};
use crate::measure::{ESSRANK, duration, fastest, seconds_per_run};
use crate::peer::Peer;

impl Report {
    pub(super) fn gabidulin<L: CyclicExtension<Base = Fp32>>(
        &mut self,
        parameters: (u32, usize, usize, usize),
        field_on: impl Fn(InstructionSet) -> Result<L>,
    ) -> Result<()> {
        let ((q, m, n, k), field) = (parameters, field_on(InstructionSet::current()?)?);
        let (code, word) = gabidulin(&field, n, k)?;
        let input =
            [&[q, m as u32, n as u32, k as u32], field.modulus(), &field.coordinates(&word)]
                .concat();
        let expected = field.coordinates(&code.decode(&word)?.codeword).to_vec();
        let theirs = ("Sage", self.peers.time(Peer::Python("sage_decode"), &input, &expected)?);
        let ours = on_both_levels(|level| {
            gabidulin(&field_on(level)?, n, k)
                .map(|(code, word)| seconds_per_run(|| code.decode(&word)))
        })?;
        self.row(format!("Gabidulin decode {parameters:?}"), theirs, ours);
        let recipe = Recipe::gabidulin(&q.to_string(), m, n, k);
        self.command(&format!("Gabidulin {parameters:?}"), recipe, code.radius(), ours.0)
    }

    pub(super) fn construction(&mut self) -> Result<()> {
        let build = || {
            let code = GabidulinCode::new(&BinaryField::of_degree(571)?, 40, 20)?;
            // The tables are made on first use.
            ensure!(code.contains(&code.encode(&code.field().zeros(20))?)?);
            Ok(code.distance())
        };
        let theirs =
            self.peers.time(Peer::Python("sage_build"), &[2, 571, 40, 20], &[build()? as u32])?;
        let ours = (seconds_per_run(build), None);
        self.row("build Gabidulin (2, 571, 40, 20)".to_owned(), ("Sage", theirs), ours);
        Ok(())
    }

    pub(super) fn essential_rank(&mut self) -> Result<()> {
        let (cubic, [input, output]) =
            (Cubic::new()?, ["cubic", "rank"].map(|name| self.folder.path().join(name)));
        std::fs::write(&input, &cubic.text)?;
        let command = [ESSRANK, "rank", &input.to_string_lossy(), "--field", "32003", "--json"];
        let ours = fastest(20, &command, &output)?;
        ensure!(std::fs::read_to_string(output)?.contains("\"essential_rank\":5,"));
        let form = [cubic.variables.limbs(), cubic.reduced.coefficients()].concat();
        let theirs = self.peers.time(Peer::Macaulay2("benches/peers/rank.m2"), &form, &[5])?;
        let work = "essential rank of a cubic in 60 variables".to_owned();
        self.row(work, ("Macaulay2", theirs), (ours.seconds, None));
        Ok(())
    }

    pub(super) fn essential(
        &mut self,
        parameters @ (q, n, d, rho): (u32, usize, usize, usize),
    ) -> Result<()> {
        let fixture = Essential::new(parameters)?;
        let (code, word) = (&fixture.code, fixture.received(rho - 2)?);
        let (field, monomials, syndrome) =
            (code.space().field(), word.monomials(), code.spectral_syndrome(word.coefficients())?);
        let mut input = [
            &[q, n as u32],
            code.extension().modulus(),
            &[d as u32, rho as u32, (syndrome.len() / n) as u32],
        ]
        .concat();
        input.extend((0..d).map(|k| monomials.count(k) as u32));
        input.extend((0..d - 1).flat_map(|k| monomials.raised(k).to_vec()));
        input.extend(gather(field, &word.tensor(), monomials.raised(d - 1)));
        let theirs =
            ("FLINT baseline", self.peers.time(Peer::Flint("syndrome"), &input, &syndrome)?);
        ensure!(code.decode(&word)?.codeword == fixture.codeword);

        let code_on = |level| {
            let field = on_level(code.extension(), level)?;
            anyhow::Ok(essrank::codes::EssentialCode::new(&field, d, rho)?)
        };
        let check = on_both_levels(|level| {
            code_on(level)
                .map(|code| seconds_per_run(|| code.spectral_syndrome(word.coefficients())))
        })?;
        let decode = on_both_levels(|level| {
            code_on(level).map(|code| seconds_per_run(|| code.decode(&word)))
        })?;
        let encode = on_both_levels(|level| {
            code_on(level).map(|code| seconds_per_run(|| code.encode(&fixture.message)))
        })?;
        let baseline = self.best.of_optional(theirs.1);
        let mut row =
            vec![format!("{parameters:?}"), baseline.map_or("missing".to_owned(), duration)];
        for (work, ours) in [("syndrome", check), ("encode", encode), ("decode", decode)] {
            let [_, _, time, ..] = self.compare(format!("{work} {parameters:?}"), theirs, ours);
            row.push(time);
        }
        self.essential.push(row);
        let recipe = Recipe::essential(&q.to_string(), n, d, rho);
        self.command(&format!("essential {parameters:?}"), recipe, rho - 2, decode.0)
    }
}
