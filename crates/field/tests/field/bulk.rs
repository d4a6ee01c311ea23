//! Every bulk operation in one run, and a field that has only the plain ones.

use essrank_field::*;

/// Shapes on each side of the sizes at which a product changes its method.
const THRESHOLDS: [(usize, usize, usize); 12] = [
    (2, 5, 3),
    (3, 5, 3),
    (3, 4100, 3),
    (5, 96, 9),
    (4, 97, 8),
    (15, 2, 1),
    (16, 2, 1),
    (1, 8, 70),
    (15, 48, 48),
    (16, 48, 47),
    (17, 48, 48),
    (32, 3, 33),
];

/// The results, end to end. `vector` gives the inputs, from their lengths.
pub fn results<F: Field>(f: &F, vector: &mut dyn FnMut(usize) -> Vec<F::Limb>) -> Vec<F::Limb> {
    let mut out = Vec::new();
    // Only the kernels of word primes need the long cases, which take other fields many seconds.
    let is_word_prime = f.characteristic().bits() <= 64 && f.element_bytes() <= 8;
    let long = |len: usize| if is_word_prime { len } else { len.isqrt() + 1 };
    // 70,000 terms overflow every accumulator that is not reduced on the way.
    for len in [0, 1, 5, 16, 37, long(70_000)] {
        let (x, mut y, c) = (vector(len), vector(len), vector(1));
        out.extend_from_slice(&f.dot(&x, &y));
        f.add_scaled(&mut y, &c, &x);
        f.add_products(&mut y, &x, &x);
        f.add_assign(&mut y, &x);
        out.extend(f.negated(&y).into_iter().take(100 * f.width()));
    }
    for (rows, inner, cols) in
        [(1, long(40_000), 2), (9, long(1030), 17), (141, 7, long(113)), (8, 16, 16)]
            .into_iter()
            .chain(THRESHOLDS)
    {
        let (a, b, mut c) = (vector(rows * inner), vector(inner * cols), vector(rows * cols));
        f.add_mat_mul(&mut c, Shape::new(rows, inner, cols), &a, &b);
        out.extend_from_slice(&c);
        f.apply(&mut c, &a, &f.prepare(inner, cols, &b));
        out.extend(c);
    }
    // The last has a whole tile of long polynomials, and a rest.
    for (rows, inner, cols, n) in [
        (5, 3, 2, 19),
        (1, long(300), 1, 16),
        (1, 1, 1, long(1100)),
        (4, 2, 1, 2),
        (9, 2, 1, long(67)),
    ] {
        let (a, b) = (vector(rows * inner * n), vector(inner * cols * n));
        let (mut low, mut high) = (vector(rows * cols * n), vector(rows * cols * n));
        tuning::convolve(f, (&mut low, &mut high), Shape::new(rows, inner, cols), n, &a, &b);
        out.extend(low.into_iter().chain(high));
    }
    for (inner, n) in [(1, 1), (0, 9), (99, 16), (3, 21), (50, 32), (2, 40), (17, 64), (2, 70)] {
        let (inner, n) = (long(inner).min(inner), long(n).min(n));
        let reduction = f.prepare(n, n, &vector(n * n));
        // The first shape is read transposed. Both have a whole tile and a rest.
        for (rows, cols) in [(2, 5), (5, 1)] {
            let (a, b) = (vector(rows * inner * n), vector(inner * cols * n));
            let mut c = vector(rows * cols * n);
            tuning::add_mat_mul_modulo(
                f,
                &mut c,
                Shape::new(rows, inner, cols),
                &a,
                &b,
                &reduction,
            );
            out.extend(c);
        }
        let size = n * f.width();
        let (x, mut y) = (vector(5 * n), vector(5 * n));
        f.apply(&mut y, &x, &reduction);
        tuning::add_product_modulo(f, &mut y[..size], &x[..size], &x[size..2 * size], &reduction);
        out.extend_from_slice(&y);
        let indices: Vec<u32> = (0..2 * n as u32).map(|i| i * i % 5).collect();
        tuning::fold_modulo(f, &mut y[..2 * size], &x, &indices, &reduction);
        tuning::clear_column(f, &mut y, n / 2, &[f.zeros(n / 2), vector(n - n / 2)].concat());
        out.extend(y);
    }
    for n in [1, 7, 16, 33, 48] {
        let indices: Vec<u32> = (0..2 * n as u32).map(|i| i * i % 5).collect();
        let (entries, mut low, mut high) = (vector(5 * n + 4), vector(2 * n), vector(2 * n));
        tuning::overlap_add(f, (&mut low, &mut high), n, &entries, &indices);
        tuning::add_windows(
            f,
            &mut high,
            tuning::Windows { source: &entries, len: n, starts: &indices, per_row: n },
        );
        out.extend(low.into_iter().chain(high));
    }
    out
}

/// A field that borrows another's arithmetic on single elements, and nothing else.
#[derive(Clone, Debug, PartialEq)]
pub struct Plain(pub DynField);

impl Field for Plain {
    type Limb = u32;

    fn width(&self) -> usize {
        self.0.width()
    }

    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }

    fn contains(&self, words: &[u32]) -> bool {
        self.0.contains(words)
    }

    fn big_integer(&self, value: &BigInt) -> Element<u32> {
        self.0.big_integer(value)
    }

    fn lift(&self, a: &[u32]) -> Option<BigRational> {
        self.0.lift(a)
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u32]) {
        self.0.fill_random(rng, out);
    }

    fn add_assign(&self, x: &mut [u32], y: &[u32]) {
        x.chunks_mut(self.width()).zip(self.elements(y)).for_each(|(a, b)| self.0.add_assign(a, b));
    }

    fn sub_assign(&self, x: &mut [u32], y: &[u32]) {
        x.chunks_mut(self.width()).zip(self.elements(y)).for_each(|(a, b)| self.0.sub_assign(a, b));
    }

    fn add_product(&self, out: &mut [u32], a: &[u32], b: &[u32]) {
        self.0.add_product(out, a, b);
    }

    fn inverse(&self, a: &[u32]) -> Option<Element<u32>> {
        self.0.inverse(a)
    }
}
