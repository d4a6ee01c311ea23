//! The tuned kernels against plain arithmetic, at every instruction-set level and at the edges of
//! each lane width.

use ark_ff::{Fp64 as ArkFp64, MontBackend, MontConfig};
use essrank_field::*;

use crate::bulk::{Plain, results};

/// The results over a prime field, as integers. Each input is the next of the `extremes`
/// repeated, or is random if there are none.
fn residues<F: Field>(f: &F, extremes: &[u64]) -> Vec<BigRational> {
    let mut rng = seeded_rng(1);
    let mut extremes = extremes.iter().cycle();
    let out = results(f, &mut |len| match extremes.next() {
        Some(&extreme) => std::iter::repeat_n(f.big_integer(&extreme.into()), len).end_to_end(),
        None => (0..len).map(|_| f.big_integer(&rng.next_u64().into())).end_to_end(),
    });
    f.elements(&out).map(|x| f.lift(x).unwrap()).collect()
}

/// Sums grow fastest at p − 1 in the unsigned schemes, and on either side of p/2 in the signed.
fn extremes(p: u64) -> [Vec<u64>; 4] {
    [vec![p - 1], vec![p / 2], vec![p / 2, p / 2 + 1], vec![]]
}

/// Residues by the processor's own division.
#[derive(Clone, Debug, PartialEq)]
struct Divided(u64);

impl Divided {
    fn reduce(&self, value: u128) -> u64 {
        (value % u128::from(self.0)) as u64
    }
}

impl Field for Divided {
    type Limb = u64;

    fn characteristic(&self) -> BigUint {
        self.0.into()
    }

    fn contains(&self, words: &[u64]) -> bool {
        words.iter().all(|&word| word < self.0)
    }

    fn big_integer(&self, value: &BigInt) -> Element<u64> {
        let value = i128::try_from(value).unwrap();
        [value.rem_euclid(self.0.into()) as u64][..].into()
    }

    fn lift(&self, a: &[u64]) -> Option<BigRational> {
        Some(BigRational::from_integer(a[0].into()))
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u64]) {
        out.fill_with(|| rng.next_u64() % self.0);
    }

    fn add_assign(&self, x: &mut [u64], y: &[u64]) {
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = self.reduce(u128::from(*x) + u128::from(y)));
    }

    fn sub_assign(&self, x: &mut [u64], y: &[u64]) {
        self.add_assign(x, &y.iter().map(|y| self.0 - y).collect::<Vec<_>>());
    }

    fn add_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.reduce(u128::from(out[0]) + u128::from(a[0]) * u128::from(b[0]));
    }

    fn inverse(&self, a: &[u64]) -> Option<Element<u64>> {
        (a[0] != 0).then(|| self.pow(a, &(self.0 - 2).into()))
    }
}

fn word_prime_agrees(p: u64) {
    for extremes in extremes(p) {
        let expected = residues(&Divided(p), &extremes);
        for level in InstructionSet::available() {
            if let Ok(p) = u32::try_from(p) {
                let tuned = Fp32::new(p).unwrap().with_instruction_set(level);
                assert!(residues(&tuned, &extremes) == expected, "Fp32({p}) on {}", level.name());
            }
            if p == 3 || p > 1 << 30 {
                let tuned = Fp64::new(p).unwrap().with_instruction_set(level);
                assert!(residues(&tuned, &extremes) == expected, "Fp64({p}) on {}", level.name());
            }
        }
    }
}

#[test]
fn small_primes() {
    [2, 3, 11, 13, 127, 251, 257, 2039, 2053, 21851, 32749].into_iter().for_each(word_prime_agrees);
}

#[test]
fn wide_primes() {
    let near = |bits: u32, offset: i128| ((1 << bits) + offset) as u64;
    let primes = [32771, 65521, 65537, near(31, -1), near(31, 11), near(32, -5)];
    primes
        .into_iter()
        .chain([near(52, -47), near(61, -1), near(64, -59)])
        .for_each(word_prime_agrees);
}

/// A product of words is cut into blocks and tiles, and this shape leaves a rest of each kind.
#[test]
fn sums_in_doubles_are_exact() {
    // Every signed digit is at its greatest here, and at about its least in the next residue.
    let (two_digits, three_digits) =
        ((1 << 45) - (1 << 22) - 1, (1 << 63) - (1 << 43) - (1 << 21) - 1);
    for (p, edge) in [
        ((1 << 46) - 21, two_digits),
        ((1 << 46) + 15, two_digits),
        (0xffff_ffff_0000_0001, three_digits),
        (u64::MAX - 58, three_digits),
    ] {
        let (plain, shape) = (Divided(p), Shape::new(47, 131, 147));
        let rng = &mut seeded_rng(5);
        let mut a = plain.random(rng, shape.rows * shape.inner);
        let mut b = plain.random(rng, shape.inner * shape.cols);
        for (i, extreme) in [edge, edge + 1, p - 1].into_iter().enumerate() {
            a.chunks_mut(shape.inner).skip(i).step_by(5).for_each(|row| row.fill(extreme));
            b.chunks_mut(shape.cols).for_each(|row| row[i] = extreme);
        }
        let expected = plain.mat_mul(shape, &a, &b);
        for level in InstructionSet::available() {
            let tuned = Fp64::new(p).unwrap().with_instruction_set(level);
            assert!(tuned.mat_mul(shape, &a, &b) == expected, "{p} on {}", level.name());
            let mut applied = tuned.zeros(shape.rows * shape.cols);
            tuned.apply(&mut applied, &a, &tuned.prepare(shape.inner, shape.cols, &b));
            assert!(applied == expected, "{p}, prepared, on {}", level.name());
        }
    }
}

/// Long polynomials over these fields have three sums in each lane, which must not spill over.
#[test]
fn twin_coefficients_stay_apart() {
    let cases = [((1, 1, 1), 1001), ((1, 1, 2), 384), ((9, 4, 1), 193)];
    for (p, ((rows, inner, cols), n)) in itertools::iproduct!([3, 5, 7], cases) {
        let (field, shape) = (Fp32::new(p).unwrap(), Shape::new(rows, inner, cols));
        for extremes in [Some([p / 2, p / 2]), Some([p / 2, p / 2 + 1]), None] {
            let rng = &mut seeded_rng(6);
            let [mut a, mut b, start] =
                [rows * inner, inner * cols, rows * cols].map(|len| field.random(rng, len * n));
            if let Some([left, right]) = extremes {
                a.fill(left);
                b.fill(right);
            }
            let mut expected: Vec<_> =
                start.chunks(n).map(|low| [low, &vec![0; n]].concat()).collect();
            for (i, k, j) in itertools::iproduct!(0..rows, 0..inner, 0..cols) {
                for (power, &c) in a[(i * inner + k) * n..][..n].iter().enumerate() {
                    let sum = &mut expected[i * cols + j][power..][..n];
                    field.add_scaled(sum, &[c], &b[(k * cols + j) * n..][..n]);
                }
            }
            for level in InstructionSet::available() {
                let (mut low, mut high) = (start.clone(), start.clone());
                let tuned = field.with_instruction_set(level);
                tuning::convolve(&tuned, (&mut low, &mut high), shape, n, &a, &b);
                let found =
                    low.chunks(n).zip(high.chunks(n)).map(|(low, high)| [low, high].concat());
                assert!(found.eq(expected.iter().cloned()), "{p}, {n} on {}", level.name());
            }
        }
    }
}

#[test]
fn ark_ff_agrees() {
    #[derive(MontConfig)]
    #[modulus = "18446744073709551557"]
    #[generator = "2"]
    struct Config;
    let word = ArkField::<ArkFp64<MontBackend<Config, 1>>>::new();
    assert!(residues(&Fp64::new(u64::MAX - 58).unwrap(), &[]) == residues(&word, &[]));
    let curve = crate::curve::Scalars::new();
    let limbs = DynField::new(LimbFp::new(curve.characteristic()).unwrap());
    let expected = residues(&curve, &[]);
    assert!(residues(&limbs, &[]) == expected);
    for level in InstructionSet::available() {
        let tuned = CurveFp::<Bls12_381>::new().unwrap().with_instruction_set(level);
        assert!(residues(&DynField::new(tuned), &[]) == expected, "on {}", level.name());
    }
}

/// On random inputs, and on the element with the largest words.
fn agrees_with_plain(on_level: impl Fn(InstructionSet) -> DynField, largest: &[u32]) {
    let plain = Plain(on_level(InstructionSet::current().unwrap()));
    for is_random in [true, false] {
        let inputs = || {
            let (plain, mut rng) = (&plain, seeded_rng(1));
            move |len| if is_random { plain.random(&mut rng, len) } else { largest.repeat(len) }
        };
        let expected = results(&plain, &mut inputs());
        for level in InstructionSet::available() {
            let tuned = on_level(level);
            assert!(results(&tuned, &mut inputs()) == expected, "{tuned:?} on {}", level.name());
        }
    }
}

#[test]
fn primes_in_limbs() {
    for (bits, gap) in [(65u32, 49u32), (128, 159), (130, 5), (256, 189), (521, 1)] {
        let p: BigUint = (BigUint::from(1u8) << bits) - gap;
        let field = LimbFp::new(p.clone()).unwrap();
        let largest = (p - 1u8).to_u64_digits();
        let on_level = |level| DynField::new(field.clone().with_instruction_set(level));
        agrees_with_plain(on_level, bytemuck::cast_slice(&largest));
    }
}

/// The kernel for digits takes the first prime, and leaves the second to the limbs.
#[test]
fn primes_on_each_side_of_2048_bits() {
    let edge: BigUint = BigUint::from(1u8) << 2048;
    for p in [&edge - 1557u32, &edge + 981u32] {
        let (field, side) = (LimbFp::new(p.clone()).unwrap(), 17);
        let largest = (&p - 1u8).to_u64_digits().repeat(side * side);
        for x in [field.random(&mut seeded_rng(1), side * side), largest] {
            let integers = |x: &[u64]| -> Vec<BigInt> {
                field.elements(x).map(|a| field.lift(a).unwrap().to_integer()).collect()
            };
            let (a, p) = (integers(&x), BigInt::from(p.clone()));
            let entry =
                |i, j| (0..side).map(|k| &a[i * side + k] * &a[k * side + j]).sum::<BigInt>();
            let expected: Vec<_> =
                (0..side * side).map(|at| entry(at / side, at % side) % &p).collect();
            for level in InstructionSet::available() {
                let field = field.clone().with_instruction_set(level);
                assert!(integers(&field.mat_mul(Shape::new(side, side, side), &x, &x)) == expected);
                let mut applied = x.clone();
                field.apply(&mut applied, &x, &field.prepare(side, side, &x));
                assert!(integers(&applied) == expected);
            }
        }
    }
}

#[test]
fn small_extensions() {
    for (p, k) in [(7, 2), (5, 9), (2, 3), (2, 8), (u32::MAX - 4, 3)] {
        let on_level = |level| {
            let prime = Fp32::new(p).unwrap().with_instruction_set(level);
            DynField::new(Extension::of_degree(prime, k).unwrap())
        };
        agrees_with_plain(on_level, &vec![p - 1; k]);
    }
}

#[test]
fn bytes() {
    for k in [1, 5, 8] {
        let field = BinaryField::of_degree(k).unwrap();
        let on_level = |level| DynField::new(field.clone().with_instruction_set(level));
        agrees_with_plain(on_level, bytemuck::cast_slice(&[(1u64 << k) - 1]));
    }
}

/// Freivalds' check, for products that are cut into blocks and so are too large to do plainly.
#[test]
fn large_products_act_as_their_factors_do() {
    let two = DynField::new(Fp32::new(2).unwrap());
    let tower = DynField::new(Extension::of_degree(Fp32::new(3).unwrap(), 8).unwrap());
    for (f, rows, inner, cols) in
        [(&two, 300, 130, 600), (&two, 20, 70, 200), (&tower, 520, 40, 512)]
    {
        let rng = &mut seeded_rng(4);
        let (a, b) = (f.random(rng, rows * inner), f.random(rng, inner * cols));
        let product = f.mat_mul(Shape::new(rows, inner, cols), &a, &b);
        let plain = Plain(f.clone());
        let trials = 24_usize.div_ceil(f.width() * f.width());
        let x = f.random(rng, cols * trials);
        let times = |rows, inner, a: &[u32], b: &[u32]| {
            plain.mat_mul(Shape::new(rows, inner, trials), a, b)
        };
        assert!(
            times(rows, cols, &product, &x) == times(rows, inner, &a, &times(inner, cols, &b, &x))
        );
    }
}

/// Carry-less arithmetic against the generic extension of GF(2), which shares none of its code.
#[test]
fn binary_fields_at_every_level() {
    let two = Fp32::new(2).unwrap();
    let sparse = [1, 2, 7, 32, 33, 63, 64, 65, 71, 100, 127, 128, 129, 200]
        .map(|m| sparse_modulus(&two, m).unwrap());
    // A reversed modulus is irreducible too, and has high terms.
    let reversed = sparse[1..].iter().map(|modulus| modulus.iter().rev().copied().collect());
    for modulus in sparse.iter().cloned().chain(reversed) {
        let expected = binary_results(&Extension::new(two, &modulus).unwrap());
        for level in InstructionSet::available() {
            let field = BinaryField::new(&modulus).unwrap().with_instruction_set(level);
            assert!(binary_results(&field) == expected, "{field:?} on {}", level.name());
        }
    }
}

fn binary_results<L: CyclicExtension<Base = Fp32>>(f: &L) -> Vec<u32> {
    let mut rng = seeded_rng(2);
    let mut vector = |len: usize| f.with_coordinates(&f.base().random(&mut rng, len * f.degree()));
    let mut out = Vec::new();
    for (rows, inner, cols) in [(1, 1, 1), (2, 0, 3), (2, 2, 1), (3, 19, 1), (2, 3, 11), (1, 1, 2)]
    {
        let (a, b, mut c) = (vector(rows * inner), vector(inner * cols), vector(rows * cols));
        f.add_mat_mul(&mut c, Shape::new(rows, inner, cols), &a, &b);
        f.add_product(f.at_mut(&mut c, 0), &vector(1), &vector(1));
        out.extend(f.conjugate(3, &c));
    }
    f.coordinates(&out).into_owned()
}

#[test]
fn the_instruction_sets_that_this_processor_lacks_are_reported() {
    let tested: Vec<_> =
        InstructionSet::available().into_iter().map(InstructionSet::name).collect();
    let skipped: Vec<_> =
        ["avx2", "avx512", "neon"].into_iter().filter(|name| !tested.contains(name)).collect();
    assert_eq!(tested.len() + skipped.len(), 4, "a new instruction set must be listed here");
    // The harness hides `eprintln!`, but not the stream itself.
    let report = format!("instruction sets tested: {tested:?}; skipped: {skipped:?}\n");
    std::io::Write::write_all(&mut std::io::stderr(), report.as_bytes()).unwrap();
}
