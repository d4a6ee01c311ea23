//! What arithmetic costs in a field, in steps of about a nanosecond.
//!
//! The numbers are fixed, and only operations that round alike everywhere are done with them. So every
//! machine makes the same plan, which the parts of one search need. A stored checkpoint needs that too,
//! so the prices that [`Costs::of`] and [`Costs::of_prime`] give the planner must not change.

use std::any::Any;

use essrank_field::{BigRational, BigUint, Field};
use num_traits::ToPrimitive;

/// The cost of any call that allocates.
const CALL: f64 = 300.0;
/// A multiply-add of an elimination on packed bits.
const PACKED: f64 = 0.0006;
/// Whatever the budget, no array may take more bytes than this.
const MAX_BYTES: f64 = (1u64 << 30) as f64;

/// The costs in one field.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// The number of elements, which may be infinite.
    pub order: f64,
    /// The bytes in an element.
    pub bytes: f64,
    /// Copying or adding one entry.
    pub entry: f64,
    /// One multiply-add in a large product.
    product: f64,
    /// What each pivot adds to an elimination, with its inverse.
    pivot: f64,
    /// The size of the numbers in characteristic 0, if it is known.
    numbers: Option<Numbers>,
}

#[derive(Clone, Copy, Debug)]
struct Numbers {
    /// The bits of a fraction.
    height: f64,
    /// The fractions in an element, which is the degree of a number field.
    degree: f64,
}

impl Costs {
    /// The work of hashing, sorting and storing one term of a sparse polynomial.
    pub const TERM: f64 = 600.0;

    /// Those of any field. In characteristic 0 it takes the numbers to be short.
    pub fn of<F: Field>(field: &F) -> Self {
        match field.order() {
            Some(order) => Self::finite(&field.characteristic(), &order, field.element_bytes()),
            None => Self {
                order: f64::INFINITY,
                bytes: 100.0,
                entry: 100.0,
                product: 3.0,
                pivot: 5e3,
                numbers: None,
            },
        }
    }

    /// Those for elements like these. In characteristic 0 they follow the longest number.
    pub fn of_elements<F: Field>(
        field: &F,
        elements: &mut dyn Iterator<Item = &[F::Limb]>,
    ) -> Self {
        let bits = |word: &F::Limb| {
            let fraction = (word as &dyn Any).downcast_ref::<BigRational>();
            fraction.map_or(32, |x| x.numer().bits() + x.denom().bits())
        };
        let numbers = field.order().is_none().then(|| Numbers {
            height: elements.flatten().map(bits).max().unwrap_or(0) as f64 + 8.0,
            degree: field.width() as f64,
        });
        Self { numbers, ..Self::of(field) }
    }

    /// A prime that stands for ℚ. If it is large, it is never to be enumerated.
    pub fn of_prime(p: u32) -> Self {
        let costs = Self::finite(&p.into(), &p.into(), size_of::<u32>());
        if p > u16::MAX.into() { Self { order: f64::MAX, ..costs } } else { costs }
    }

    fn finite(p: &BigUint, order: &BigUint, bytes: usize) -> Self {
        let (bits, is_prime) = (order.bits() as f64, p == order);
        let words = bytes as f64 / 4.0;
        let product = match p.bits() {
            _ if *order == BigUint::from(2u8) => 0.003,
            ..=7 => 0.015 * words * words,
            8..=15 => 0.025 * words * words,
            _ => 0.1 * words * words,
        };
        let pivot = if is_prime && bytes == 4 { 100.0 + 3.0 * bits } else { 500.0 + 30.0 * bits };
        let order = order.to_f64().unwrap_or(f64::MAX).min(f64::MAX);
        Self { order, bytes: bytes as f64, entry: 0.4 * words, product, pivot, numbers: None }
    }

    /// From those of ℚ, those of a number field. Each prime has `degree` places, and a result needs that
    /// many times more primes.
    #[must_use]
    pub fn of_degree(self, degree: usize) -> Self {
        let (bytes, factor) = (self.bytes * degree as f64, (degree * degree) as f64);
        let [entry, product, pivot] = [self.entry, self.product, self.pivot].map(|x| x * factor);
        Self { bytes, entry, product, pivot, ..self }
    }

    /// The same for numbers that are longer by so many bits.
    #[must_use]
    pub fn longer_by(self, bits: f64) -> Self {
        Self { numbers: self.numbers.map(|n| Numbers { height: n.height + bits, ..n }), ..self }
    }

    /// The same for products of so many such numbers.
    #[must_use]
    pub fn of_products(self, factors: f64) -> Self {
        Self { numbers: self.numbers.map(|n| Numbers { height: n.height * factors, ..n }), ..self }
    }

    /// The bits of a number in characteristic 0, if that is known, and otherwise 0.
    pub fn bits(self) -> f64 {
        self.numbers.map_or(0.0, |numbers| numbers.height)
    }

    /// Whether the field is GF(2), whose matrices are packed in bits.
    pub fn is_binary(self) -> bool {
        self.order == 2.0
    }

    /// Nothing for so many elements if they fit in memory, and otherwise more than any budget.
    pub fn storage(self, count: f64) -> f64 {
        let bytes = self.numbers.map_or(self.bytes, |n| n.degree * (64.0 + n.height / 8.0));
        if count * bytes > MAX_BYTES { f64::INFINITY } else { 0.0 }
    }

    /// The work of some products of elements, one at a time.
    pub fn multiplications(self, count: f64) -> f64 {
        let each = match self.numbers {
            None if self.bytes <= 4.0 => 10.0,
            None => 15.0 * self.bytes,
            Some(Numbers { height, degree }) => {
                let limbs = 1.0 + height / 256.0;
                300.0 * degree * degree * limbs * limbs.sqrt()
            }
        };
        count * each
    }

    /// The work of making some terms of sparse polynomials, each with a product.
    pub fn terms(self, count: f64) -> f64 {
        count * Self::TERM + self.multiplications(count)
    }

    /// The work of finding the roots of a polynomial of this degree.
    pub fn root_finding<F: Field>(self, field: &F, degree: usize) -> f64 {
        let (setting_up, squarings) = field.order().map_or((2e5, 2), |q| (1e3, q.bits()));
        let len = degree as f64 + 4.0;
        setting_up + self.multiplications(squarings as f64 * len * len)
    }

    /// The work of a product of two matrices.
    pub fn product(self, rows: f64, inner: f64, cols: f64) -> f64 {
        let entries = rows * inner + rows * cols + inner * cols;
        CALL + 2.0 * self.entry * entries + self.product * rows * inner * cols
    }

    /// The work of reducing a matrix.
    pub fn elimination(self, rows: f64, cols: f64) -> f64 {
        let rank = rows.min(cols);
        if let Some(Numbers { height, degree }) = self.numbers {
            // Minors seldom reach Hadamard's bound, so this counts a tenth of its primes. A number field's
            // matrix is priced as a larger one over ℚ.
            let primes = 1.0 + rank * degree * height / 300.0;
            let each = degree * degree * primes * (40.0 + rank * degree / 20.0);
            return rows * cols * (each + 12.0 * (64.0 * degree + height / 8.0));
        }
        let (each_pivot, each_entry) = match self.is_binary() {
            true => (10.0 + rows.min(32.0), 2.0 * self.entry + PACKED * rank),
            false => {
                (self.pivot + 6.0 * rows.min(32.0), 12.0 * self.entry + self.product * rank / 2.0)
            }
        };
        2.0 * CALL + rank * each_pivot + rows * cols * each_entry
    }

    /// The work of making a matrix entry by entry, and reducing it. It is infinite if the matrix does not fit
    /// in memory.
    pub fn system(self, rows: f64, cols: f64) -> f64 {
        let making = if self.numbers.is_some() { 0.0 } else { 30.0 * self.entry * rows * cols };
        self.storage(rows * cols) + making + self.elimination(rows, cols)
    }

    /// The bytes that a [`System`](crate::System) takes, with groups of so many equations.
    pub fn system_bytes(self, equations: f64, unknowns: f64, group: f64) -> f64 {
        let kept = match self.order {
            2.0 => equations / 8.0,
            f64::INFINITY => 2.0 * equations * self.bytes,
            _ => (0.75 * unknowns + 3.0 * equations.min(512.0)) * self.bytes,
        };
        (kept + 2.0 * group * self.bytes) * unknowns
    }
}
