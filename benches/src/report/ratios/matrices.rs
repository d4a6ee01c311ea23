//! The rows for the product and the rank of square matrices.

use anyhow::Result;
use essrank::field::{
    BigUint, BinaryField, CyclicExtension, Field, Fp32, Fp64, InstructionSet, LimbFp, seeded_rng,
};
use essrank::linalg::Matrix;

use super::{Report, on_both_levels};
use crate::measure::seconds_per_run;
use crate::peer::Peer;

/// A peer's name, and its ways to multiply and to rank.
struct Rival {
    name: &'static str,
    product: Peer,
    rank: Option<Peer>,
}

impl Rival {
    const FLINT: Self = Self {
        name: "FLINT",
        product: Peer::Python("flint_product"),
        rank: Some(Peer::Python("flint_rank")),
    };

    fn compiled(name: &'static str, peer: fn(&'static str) -> Peer) -> Self {
        Self { name, product: peer("product"), rank: Some(peer("rank")) }
    }
}

/// A field, as a row names it and as a peer reads it.
struct Subject<'a, F: Field, T> {
    label: String,
    field_on: &'a dyn Fn(InstructionSet) -> F,
    /// The number that stands for the field.
    modulus: T,
    number: &'a dyn Fn(&[F::Limb]) -> T,
}

impl Report {
    pub(super) fn matrices_against_the_others(&mut self) -> Result<()> {
        let blas =
            Rival { name: "OpenBLAS, unreduced", product: Peer::Python("sgemm"), rank: None };
        self.modulo_word(7, 1000, &[Rival::FLINT, blas])
    }

    pub(super) fn matrices_against_the_strongest(&mut self) -> Result<()> {
        for p in [7, 32003] {
            self.modulo_word(p, 1000, &[Rival::compiled("FFLAS-FFPACK", Peer::Fflas)])?;
        }
        self.modulo_word((1 << 31) - 1, 1000, &[Rival::FLINT])?;
        self.modulo_word(2, 4000, &[Rival::compiled("M4RI", Peer::M4ri)])?;

        let bytes = BinaryField::of_degree(8)?;
        let subject = Subject {
            label: "GF(256)".to_owned(),
            field_on: &|level| bytes.clone().with_instruction_set(level),
            modulus: bytes.modulus().iter().rfold(0, |value, &bit| 2 * value + u64::from(bit)),
            number: &|a| a[0],
        };
        self.matrices(subject, 1000, &[Rival::compiled("M4RIE", Peer::M4ri)])?;

        let word = Fp64::new(0xffff_ffff_0000_0001)?;
        let subject = Subject {
            label: "GF(2^64-2^32+1)".to_owned(),
            field_on: &|level| word.with_instruction_set(level),
            modulus: word.p(),
            number: &|a| a[0],
        };
        self.matrices(subject, 500, &[Rival::FLINT])?;

        let limbs = LimbFp::new((BigUint::from(1u8) << 127) - 1u8)?;
        let subject = Subject {
            label: "GF(2^127-1)".to_owned(),
            field_on: &|level| limbs.clone().with_instruction_set(level),
            modulus: limbs.characteristic().to_string(),
            number: &|a| limbs.lift(a).expect("it is a prime field").to_string(),
        };
        self.matrices(subject, 200, &[Rival::FLINT])
    }

    fn modulo_word(&mut self, p: u32, n: usize, rivals: &[Rival]) -> Result<()> {
        let field = Fp32::new(p)?;
        let subject = Subject {
            label: format!("GF({p})"),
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
            matrix.field().elements(matrix.limbs()).map(number).collect()
        };
        let count = |count: usize| count.to_string().parse().ok().expect("it is a small number");
        let [a, b] = factors(InstructionSet::current()?);
        let mut input = vec![modulus, count(n)];
        input.extend([&a, &b].into_iter().flat_map(entries));

        let ours = on_both_levels(|level| {
            let [a, b] = factors(level);
            Ok(seconds_per_run(|| a.mul(&b)))
        })?;
        for &Rival { name, product: peer, .. } in rivals {
            let theirs = self.peers.time(peer, &input, &entries(&a.mul(&b)?))?;
            self.row(format!("product, {n}, {label}"), (name, theirs), ours);
        }
        let ours = on_both_levels(|level| {
            let [a, _] = factors(level);
            Ok(seconds_per_run(|| a.rank()))
        })?;
        for &Rival { name, rank, .. } in rivals {
            let Some(peer) = rank else { continue };
            let theirs = self.peers.time(peer, &input, &[count(a.rank())])?;
            self.row(format!("rank, {n}, {label}"), (name, theirs), ours);
        }
        Ok(())
    }
}
