use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use rand::Rng;

use crate::binary::residues;
use crate::extension::MAX_SMALL_DEGREE;
use crate::kernel::bytes::ByteTables;
use crate::kernel::small::{self, Small, Task};
use crate::kernel::{self, Modulus, Right};
use crate::tuning::{Halves, Tuning, Windows};
use crate::{BitMatrix, Element, Field, FieldError, InstructionSet, PreparedMatrix, Shape};

/// Shorter vectors are not worth a call into a kernel.
const SHORT: usize = 4;

/// GF(p) for a prime below 2³², chosen at run time. An element is its residue in `[0, p)`.
///
/// This is the fastest field: every bulk operation has a SIMD kernel.
///
/// ```
/// use essrank_field::{Field, Fp32};
///
/// assert_eq!(*Fp32::new(7)?.dot(&[1, 2], &[3, 4]), [4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Fp32 {
    modulus: Modulus,
    level: InstructionSet,
}

impl Fp32 {
    /// GF(p), on the current instruction set. It fails if p is not prime, or where
    /// [`InstructionSet::current`] does.
    pub fn new(p: u32) -> Result<Self, FieldError> {
        if !num_prime::nt_funcs::is_prime64(p.into()) {
            return Err(FieldError::NotPrime(p.into()));
        }
        Ok(Self { modulus: Modulus::new(p), level: InstructionSet::current()? })
    }

    /// The same field on another instruction set.
    #[must_use]
    pub fn with_instruction_set(self, level: InstructionSet) -> Self {
        Self { level, ..self }
    }

    /// The prime.
    #[inline]
    pub fn p(&self) -> u32 {
        self.modulus.p
    }

    /// The instruction set that it runs on.
    pub fn instruction_set(&self) -> InstructionSet {
        self.level
    }

    // These stay out of line so that other crates do not compile the kernels again.
    #[inline(never)]
    fn add_long(&self, x: &mut [u32], y: &[u32]) {
        self.level.run(kernel::AddAssign::<false>(&self.modulus, x, y));
    }

    #[inline(never)]
    fn sub_long(&self, x: &mut [u32], y: &[u32]) {
        self.level.run(kernel::AddAssign::<true>(&self.modulus, x, y));
    }

    #[inline(never)]
    fn add_scaled_long(&self, y: &mut [u32], c: u32, x: &[u32]) {
        self.level.run_modulo(&self.modulus, kernel::AddScaled(y, c, x));
    }

    #[inline]
    fn suits_bits(&self, shape: Shape) -> bool {
        self.p() == 2 && shape.rows >= 16 && residues::suits_bits(shape.inner, shape.cols)
    }

    /// Runs the task if the extension is small enough for that kernel, and says whether it was.
    #[inline(always)]
    fn in_registers(&self, out: &mut [u32], matrix: &PreparedMatrix<u32>, task: impl Task) -> bool {
        let mut done = false;
        if let Some(n) = matrix.side() {
            self.level.run_modulo(
                &self.modulus,
                Small { out, n, matrix: matrix.lines(), task, done: &mut done },
            );
        }
        done
    }

    fn multiply_prepared(
        &self,
        out: &mut [u32],
        x: &[u32],
        matrix: &PreparedMatrix<u32>,
        accumulate: bool,
    ) {
        let shape = matrix.shape_for(x.len());
        let Some(bits) = matrix.layout() else {
            return self.multiply(out, shape, x, Right::Packed(matrix.lines()), accumulate);
        };
        if !accumulate {
            out.fill(0);
        }
        residues::add_bit_product(out, shape, x, bits);
    }

    #[inline(never)]
    fn multiply(
        &self,
        out: &mut [u32],
        shape: Shape,
        left: &[u32],
        right: Right<'_>,
        accumulate: bool,
    ) {
        if !shape.is_empty() {
            self.level
                .run_modulo(&self.modulus, kernel::MatMul { out, shape, left, right, accumulate });
        } else if !accumulate {
            out.fill(0);
        }
    }
}

impl PartialEq for Fp32 {
    fn eq(&self, other: &Self) -> bool {
        self.p() == other.p()
    }
}

impl std::fmt::Debug for Fp32 {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "GF({})", self.p())
    }
}

impl Field for Fp32 {
    type Limb = u32;

    fn characteristic(&self) -> BigUint {
        self.p().into()
    }

    fn contains(&self, limbs: &[u32]) -> bool {
        limbs.iter().fold(true, |reduced, &limb| reduced & (limb < self.p()))
    }

    fn big_integer(&self, value: &BigInt) -> Element<u32> {
        Element::single(super::residue(value, self.p()).iter_u32_digits().next().unwrap_or(0))
    }

    #[inline]
    fn integer(&self, value: i64) -> Element<u32> {
        let size = self.modulus.reduce(value.unsigned_abs());
        Element::single(if value < 0 && size != 0 { self.p() - size } else { size })
    }

    fn lift(&self, a: &[u32]) -> Option<BigRational> {
        Some(BigRational::from_integer(a[0].into()))
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [u32]) {
        out.fill_with(|| super::uniform(rng, self.p().into()) as u32);
    }

    #[inline]
    fn add_assign(&self, x: &mut [u32], y: &[u32]) {
        if x.len() > SHORT {
            return self.add_long(x, y);
        }
        for (x, &y) in x.iter_mut().zip(y) {
            let sum = u64::from(*x) + u64::from(y);
            *x = sum.min(sum.wrapping_sub(self.p().into())) as u32;
        }
    }

    #[inline]
    fn sub_assign(&self, x: &mut [u32], y: &[u32]) {
        if x.len() > SHORT {
            return self.sub_long(x, y);
        }
        for (x, &y) in x.iter_mut().zip(y) {
            *x = x.wrapping_sub(y).wrapping_add(if *x < y { self.p() } else { 0 });
        }
    }

    #[inline]
    fn add_product(&self, out: &mut [u32], a: &[u32], b: &[u32]) {
        out[0] = self.modulus.reduce(u64::from(out[0]) + u64::from(a[0]) * u64::from(b[0]));
    }

    #[inline]
    fn inverse(&self, a: &[u32]) -> Option<Element<u32>> {
        (a[0] != 0).then(|| self.integer(i64::from(a[0]).extended_gcd(&self.p().into()).x))
    }

    fn dot(&self, x: &[u32], y: &[u32]) -> Element<u32> {
        Element::single(self.level.run(kernel::Dot(&self.modulus, x, y)))
    }

    #[inline]
    fn add_scaled(&self, y: &mut [u32], c: &[u32], x: &[u32]) {
        if y.len() > SHORT {
            return self.add_scaled_long(y, c[0], x);
        }
        for (y, x) in y.chunks_exact_mut(1).zip(x.chunks_exact(1)) {
            self.add_product(y, c, x);
        }
    }

    #[inline]
    fn scale_and_add(&self, y: &mut [u32], b: &[u32], c: &[u32], x: &[u32]) {
        let (b, c) = (u64::from(b[0]), u64::from(c[0]));
        for (y, &x) in y.iter_mut().zip(x) {
            let first = b * u64::from(*y);
            // Below 2³¹ both products fit in one sum.
            let first = if self.p() >> 31 == 0 { first } else { self.modulus.reduce(first).into() };
            *y = self.modulus.reduce(first + c * u64::from(x));
        }
    }

    fn add_products(&self, out: &mut [u32], x: &[u32], y: &[u32]) {
        self.level.run_modulo(&self.modulus, kernel::AddProducts(out, x, y));
    }

    fn add_mat_mul(&self, out: &mut [u32], shape: Shape, a: &[u32], b: &[u32]) {
        if self.suits_bits(shape) {
            return self.add_applied(out, a, &self.prepare(shape.inner, shape.cols, b));
        }
        self.multiply(out, shape, a, Right::Plain(b), true);
    }

    fn prepare(&self, rows: usize, cols: usize, matrix: &[u32]) -> PreparedMatrix<u32> {
        if self.p() == 2 && residues::suits_bits(rows, cols) {
            let bits = BitMatrix::from_residues(matrix, cols).to_map(self.level);
            return PreparedMatrix::with_layout(rows, cols, bits);
        }
        let mut lines = Vec::new();
        self.level
            .run_modulo(&self.modulus, kernel::PackRight { matrix, rows, cols, out: &mut lines });
        PreparedMatrix::packed(rows, cols, lines)
    }

    fn add_applied(&self, out: &mut [u32], x: &[u32], matrix: &PreparedMatrix<u32>) {
        self.multiply_prepared(out, x, matrix, true);
    }

    fn apply(&self, out: &mut [u32], x: &[u32], matrix: &PreparedMatrix<u32>) {
        if !self.in_registers(out, matrix, small::Apply(x)) {
            self.multiply_prepared(out, x, matrix, false);
        }
    }

    #[inline]
    fn tuning(&self) -> &dyn Tuning<u32> {
        self
    }
}

impl Tuning<u32> for Fp32 {
    fn echelon(&self, matrix: &[u32], cols: usize) -> Option<(Vec<usize>, Vec<u32>)> {
        let mut bits = self.pack(matrix, cols)?;
        Some((bits.reduce(), bits.to_residues()))
    }

    fn rank(&self, matrix: &[u32], cols: usize) -> Option<usize> {
        Some(self.pack(matrix, cols)?.rank())
    }

    fn residues(&self, x: &[u32]) -> Option<Vec<u32>> {
        Some(x.to_vec())
    }

    fn pack(&self, matrix: &[u32], cols: usize) -> Option<BitMatrix> {
        (self.p() == 2)
            .then(|| BitMatrix::from_residues(matrix, cols).with_instruction_set(self.level))
    }

    fn unpack(&self, bits: &BitMatrix) -> Option<Vec<u32>> {
        Some(bits.to_residues())
    }

    fn clear_column(&self, rows: &mut [u32], col: usize, pivot_row: &[u32]) -> bool {
        self.level.run_modulo(&self.modulus, kernel::ClearColumn { rows, col, pivot_row });
        true
    }

    fn convolve(
        &self,
        (low, high): Halves<'_, u32>,
        shape: Shape,
        n: usize,
        left: &[u32],
        right: &[u32],
    ) -> bool {
        if shape.is_empty() {
            return false;
        }
        let product = kernel::Convolve { low, high, shape, n, left, right };
        if n <= MAX_SMALL_DEGREE {
            self.level.run_modulo(&self.modulus, product);
        } else {
            self.level.run_modulo(&self.modulus, kernel::LongConvolve(product));
        }
        true
    }

    fn karatsuba_length(&self, shape: Shape) -> usize {
        // The more products an instruction does, the later the extra additions pay.
        let length = match self.p().ilog2() {
            ..7 => 1024,
            7..15 => 512,
            _ => 320,
        };
        // In a product of large matrices, each addition serves many products.
        match (shape.rows, shape.cols) {
            (16.., 16..) => length / 2,
            (8.., _) => length,
            _ => 2 * length,
        }
    }

    fn add_mat_mul_modulo(
        &self,
        out: &mut [u32],
        shape: Shape,
        left: &[u32],
        right: &[u32],
        reduction: &PreparedMatrix<u32>,
    ) -> bool {
        let k = reduction.rows();
        if self.p() == 2 && k <= 8 && ByteTables::suit(shape) {
            // The first row of the reduction is tᵏ.
            let mut tail = [0; 8];
            self.apply(&mut tail[..k], &[1, 0, 0, 0, 0, 0, 0, 0][..k], reduction);
            residues::add_byte_product(self.level, out, shape, [left, right], &tail[..k]);
            return true;
        }
        self.in_registers(out, reduction, small::Product { shape: &shape, left, right })
    }

    fn add_product_modulo(
        &self,
        out: &mut [u32],
        a: &[u32],
        b: &[u32],
        reduction: &PreparedMatrix<u32>,
    ) -> bool {
        self.in_registers(out, reduction, small::Multiply(a, b))
    }

    fn overlap_add(
        &self,
        (low, high): Halves<'_, u32>,
        n: usize,
        entries: &[u32],
        indices: &[u32],
    ) -> bool {
        self.level.run_modulo(&self.modulus, kernel::OverlapAdd { low, high, n, entries, indices });
        true
    }

    fn fold_modulo(
        &self,
        out: &mut [u32],
        entries: &[u32],
        indices: &[u32],
        reduction: &PreparedMatrix<u32>,
    ) -> bool {
        self.in_registers(out, reduction, small::Fold { entries, indices })
    }

    fn add_windows(&self, out: &mut [u32], windows: Windows<'_, u32>) -> bool {
        let Windows { source, len: n, starts, per_row } = windows;
        self.level
            .run_modulo(&self.modulus, kernel::AddWindows { out, n, source, starts, per_row });
        true
    }
}
