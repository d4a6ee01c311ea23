//! The rows for the product and the rank of square matrices.

use anyhow::Result;
use essrank::field::{
    BigUint, BinaryField, CyclicExtension, Field, Fp32, Fp64, InstructionSet, LimbFp, seeded_rng,
};
use essrank::linalg::Matrix;

use super::{Report, on_both_levels};
use crate::measure::seconds_per_run;
use crate::peer::Peer;

/// A peer's name, its way to multiply and to rank, and our target for each.
struct Rival {
    name: &'static str,
    product: (Peer, f64),
    rank: Option<(Peer, f64)>,
}

impl Rival {
    fn flint(name: &'static str, product_target: f64, rank_target: f64) -> Self {
        let product = (Peer::Python("flint_product"), product_target);
        Self { name, product, rank: Some((Peer::Python("flint_rank"), rank_target)) }
    }

    fn compiled(name: &'static str, peer: fn(&'static str) -> Peer, target: f64) -> Self {
        Self { name, product: (peer("product"), target), rank: Some((peer("rank"), target)) }
    }
}

/// A field, as a row names it and as a peer reads it.
struct Subject<'a, F: Field, T> {
    label: String,
    field_on: &'a dyn Fn(InstructionSet) -> F,
    /// The number that stands for the field.
    modulus: T,
    number: &'a dyn Fn(&[F::Word]) -> T,
}

impl Report {
    pub(super) fn matrices_against_flint(&mut self) -> Result<()> {
        let flint = "FLINT `nmod_mat`";
        let product = (Peer::Python("sgemm"), 2.0);
        let blas = Rival { name: "OpenBLAS `sgemm`", product, rank: None };
        self.modulo_word(7, 1000, &[Rival::flint(flint, 10.0, 5.0), blas])?;
        self.modulo_word((1 << 31) - 1, 1000, &[Rival::flint(flint, 5.0, 3.0)])
    }

    pub(super) fn matrices_against_the_strongest(&mut self) -> Result<()> {
        self.modulo_word(7, 1000, &[Rival::compiled("FFLAS-FFPACK, `float`", Peer::Fflas, 3.0)])?;
        let on_doubles = Rival::compiled("FFLAS-FFPACK, `double`", Peer::Fflas, 3.0);
        self.modulo_word(32003, 1000, &[on_doubles])?;
        self.modulo_word(2, 4000, &[Rival::compiled("M4RI", Peer::M4ri, 2.0)])?;

        let bytes = BinaryField::of_degree(8)?;
        let subject = Subject {
            label: "GF(256)".to_owned(),
            field_on: &|level| bytes.clone().with_instruction_set(level),
            modulus: bytes.modulus().iter().rfold(0, |value, &bit| 2 * value + u64::from(bit)),
            number: &|a| a[0],
        };
        self.matrices(subject, 1000, &[Rival::compiled("M4RIE", Peer::M4ri, 3.0)])?;

        let word = Fp64::new(0xffff_ffff_0000_0001)?;
        let subject = Subject {
            label: "p = 2⁶⁴ − 2³² + 1".to_owned(),
            field_on: &|level| word.with_instruction_set(level),
            modulus: word.p(),
            number: &|a| a[0],
        };
        self.matrices(subject, 500, &[Rival::flint("FLINT `nmod_mat`", 3.0, 3.0)])?;

        let limbs = LimbFp::new((BigUint::from(1u8) << 127) - 1u8)?;
        let subject = Subject {
            label: "p = 2¹²⁷ − 1".to_owned(),
            field_on: &|level| limbs.clone().with_instruction_set(level),
            modulus: limbs.characteristic().to_string(),
            number: &|a| limbs.lift(a).expect("it is a prime field").to_string(),
        };
        self.matrices(subject, 200, &[Rival::flint("FLINT `fmpz_mod_mat`", 3.0, 3.0)])
    }

    fn modulo_word(&mut self, p: u32, n: usize, rivals: &[Rival]) -> Result<()> {
        let field = Fp32::new(p)?;
        let subject = Subject {
            label: format!("p = {p}"),
            field_on: &|level| field.with_instruction_set(level),
            modulus: p,
            number: &|a| a[0],
        };
        self.matrices(subject, n, rivals)
    }

    fn matrices<F: Field, T: std::fmt::Display + std::str::FromStr>(
        &mut self,
        Subject { label, field_on, modulus, number }: Subject<'_, F, T>,
        n: usize,
        rivals: &[Rival],
    ) -> Result<()> {
        let factors = |level| {
            let rng = &mut seeded_rng(1);
            [(); 2].map(|()| Matrix::random(&field_on(level), n, n, rng))
        };
        let entries = |matrix: &Matrix<F>| -> Vec<T> {
            matrix.field().elements(matrix.words()).map(number).collect()
        };
        let count = |count: usize| count.to_string().parse().ok().expect("it is a small number");
        let [a, b] = factors(InstructionSet::current()?);
        let mut input = vec![modulus, count(n)];
        input.extend([&a, &b].into_iter().flat_map(entries));

        let ours = on_both_levels(|level| {
            let [a, b] = factors(level);
            Ok(seconds_per_run(|| a.mul(&b)))
        })?;
        for &Rival { name, product: (peer, target), .. } in rivals {
            let theirs = self.peers.time(peer, &input, &entries(&a.mul(&b)?))?;
            self.row(format!("{n} × {n} product, {label}"), (name, theirs), ours, target);
        }
        let ours = on_both_levels(|level| {
            let [a, _] = factors(level);
            Ok(seconds_per_run(|| a.rank()))
        })?;
        for &Rival { name, rank, .. } in rivals {
            let Some((peer, target)) = rank else { continue };
            let theirs = self.peers.time(peer, &input, &[count(a.rank())])?;
            self.row(format!("{n} × {n} rank, {label}"), (name, theirs), ours, target);
        }
        Ok(())
    }
}
