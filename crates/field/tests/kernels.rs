//! The tuned kernels against ark-ff, at every instruction-set level and at the edges of each lane width.

use ark_ff::{Fp64 as ArkFp64, MontBackend, MontConfig};
use essrank_field::*;
use num_traits::ToPrimitive;

/// The results of every bulk operation, as integers. `draw` gives the input residues.
fn results<F: Field>(f: &F, mut draw: impl FnMut() -> u64) -> Vec<u64> {
    let mut vector = |len: usize| -> Vec<F::Word> {
        (0..len).flat_map(|_| f.big_integer(&draw().into()).to_vec()).collect()
    };
    let mut out = Vec::new();
    // 70,000 terms overflow every accumulator that is not reduced on the way.
    for len in [0, 1, 5, 16, 37, 70_000] {
        let (x, mut y, c) = (vector(len), vector(len), vector(1));
        out.extend_from_slice(&f.dot(&x, &y));
        f.add_scaled(&mut y, &c, &x);
        f.add_products(&mut y, &x, &x);
        f.add_assign(&mut y, &x);
        out.extend(f.negated(&y).into_iter().take(100));
    }
    for (rows, inner, cols) in [(1, 40_000, 2), (9, 1030, 17), (141, 7, 113), (8, 16, 16)] {
        let (a, b, mut c) = (vector(rows * inner), vector(inner * cols), vector(rows * cols));
        f.add_mat_mul(&mut c, Shape::new(rows, inner, cols), &a, &b);
        out.extend_from_slice(&c);
        f.apply(&mut c, &a, &f.prepare(inner, cols, &b));
        out.extend(c);
    }
    for (rows, inner, cols, n) in [(5, 3, 2, 19), (1, 300, 1, 16), (1, 1, 1, 1100), (4, 2, 1, 2)] {
        let (a, b) = (vector(rows * inner * n), vector(inner * cols * n));
        let (mut low, mut high) = (vector(rows * cols * n), vector(rows * cols * n));
        f.convolve((&mut low, &mut high), Shape::new(rows, inner, cols), n, &a, &b);
        out.extend(low.into_iter().chain(high));
    }
    for (inner, n) in [(1, 1), (40, 16), (3, 21), (20, 32), (2, 40), (17, 64), (2, 70)] {
        let (a, b, mut c, reduction) = (
            vector(2 * inner * n),
            vector(inner * 5 * n),
            vector(10 * n),
            f.prepare(n, n, &vector(n * n)),
        );
        f.add_mat_mul_modulo(&mut c, Shape::new(2, inner, 5), &a, &b, &reduction);
        f.apply(&mut c[..n], &a[..n], &reduction);
        out.extend(c);
    }
    for n in [1, 7, 16, 33, 48] {
        let indices: Vec<u32> = (0..2 * n as u32).map(|i| i * i % 5).collect();
        let (entries, mut low, mut high) = (vector(5 * n + 4), vector(2 * n), vector(2 * n));
        f.overlap_add((&mut low, &mut high), n, &entries, &indices);
        f.add_windows(&mut high, n, &entries, &indices, n);
        out.extend(low.into_iter().chain(high));
    }
    f.elements(&out).map(|x| f.lift(x).unwrap().to_u64().unwrap()).collect()
}

fn agree<F: Field>(reference: F, p: u64) {
    for all_largest in [true, false] {
        let draws = || {
            let mut rng = seeded_rng(p);
            move || if all_largest { p - 1 } else { rng.next_u64() }
        };
        let expected = results(&reference, draws());
        for level in InstructionSet::available() {
            if let Ok(p) = u32::try_from(p) {
                let tuned = Fp32::new(p).unwrap().with_instruction_set(level);
                assert!(results(&tuned, draws()) == expected, "Fp32 on {}", level.name());
            }
            let tuned = Fp64::new(p).unwrap().with_instruction_set(level);
            assert!(results(&tuned, draws()) == expected, "Fp64 on {}", level.name());
        }
    }
}

macro_rules! against_ark {
    ($($name:ident: $p:literal, $generator:literal;)*) => {$(
        #[test]
        fn $name() {
            #[derive(MontConfig)]
            #[modulus = $p]
            #[generator = $generator]
            struct Config;
            agree(ArkField::<ArkFp64<MontBackend<Config, 1>>>::new(), $p.parse().unwrap());
        }
    )*};
}

against_ark! {
    p_3: "3", "2";
    p_127: "127", "3";
    p_251: "251", "6";
    p_257: "257", "3";
    p_2039: "2039", "7";
    p_32749: "32749", "2";
    p_32771: "32771", "2";
    p_65521: "65521", "17";
    p_65537: "65537", "3";
    p_2_31_minus_1: "2147483647", "7";
    p_2_32_minus_5: "4294967291", "2";
    p_2_61_minus_1: "2305843009213693951", "37";
    p_2_64_minus_59: "18446744073709551557", "2";
}
