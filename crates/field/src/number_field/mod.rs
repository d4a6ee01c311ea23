//! ℚ and its quadratic and cyclotomic extensions, as subfields of ℂ.

mod constants;
mod kernel;
mod products;
pub(crate) mod roots;

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, Roots};
use num_rational::BigRational;
use num_traits::{One, Zero};
use rand::Rng;

pub use self::constants::Constant;
use crate::modular::bits_of;
use crate::prime::{add_mat_mul_cleared, convolve_cleared};
use crate::tuning::{Halves, Tuning};
use crate::{Element, Field, FieldError, Rationals, Shape, display, layout, univariate};

const MAX_DEGREE: usize = 64;

/// ℚ(t), for a square root or a root of unity t. An element is its coordinates in 1, t, t², ….
///
/// ```
/// use essrank_field::{Constant, Field, NumberField};
///
/// let field = NumberField::new(Constant::RootOfUnity(8))?;
/// let root = field.constant(Constant::SquareRoot(2)).expect("it is in the field");
/// assert_eq!(field.element_text(&root, 'z'), "-z^3 + z");
/// # Ok::<(), essrank_field::FieldError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NumberField {
    generator: Constant,
    modulus: Arc<[BigRational]>,
}

fn integers<const N: usize>(values: [i64; N]) -> Vec<BigRational> {
    values.map(|value| BigRational::from_integer(value.into())).into()
}

/// Φₙ, if its degree is in range. A new prime p takes Φ(x) to Φ(xᵖ)/Φ(x), and an old one to Φ(xᵖ).
fn cyclotomic(order: u64) -> Option<Vec<BigRational>> {
    let mut polynomial = integers([-1, 1]);
    for (p, multiplicity) in num_prime::nt_funcs::factorize64(order) {
        for round in 0..multiplicity {
            let p = usize::try_from(p).ok().filter(|&p| p <= MAX_DEGREE + 1)?;
            let mut stretched = Rationals.zeros((polynomial.len() - 1) * p + 1);
            stretched
                .iter_mut()
                .step_by(p)
                .zip(&polynomial)
                .for_each(|(to, from)| to.clone_from(from));
            polynomial = if round == 0 {
                univariate::quotient(&Rationals, stretched, &polynomial)
            } else {
                stretched
            };
            if polynomial.len() > MAX_DEGREE + 1 {
                return None;
            }
        }
    }
    Some(polynomial)
}

impl NumberField {
    /// The field that a number generates. It fails if that is [ℚ](Self::rationals), or has a degree
    /// above 64.
    pub fn new(generator: Constant) -> Result<Self, FieldError> {
        let modulus = match generator {
            Constant::SquareRoot(n) if n >= 0 && n.sqrt().pow(2) == n => {
                return Err(FieldError::Square(n));
            }
            Constant::SquareRoot(n) => {
                [Rationals.negated(&integers([n])), integers([0, 1])].concat()
            }
            Constant::RootOfUnity(order) => (order > 2)
                .then(|| cyclotomic(order))
                .flatten()
                .ok_or(FieldError::CyclotomicOrder(order))?,
        };
        Ok(Self { generator, modulus: modulus.into() })
    }

    /// ℚ, as the field of degree 1 that t = 1 generates. It computes and draws just as
    /// [`Rationals`] does, so a program can compile its generic code for this type alone.
    pub fn rationals() -> Self {
        Self { generator: Constant::RootOfUnity(1), modulus: integers([-1, 1]).into() }
    }

    /// Whether the degree is 1.
    #[inline]
    pub fn is_rationals(&self) -> bool {
        self.width() == 1
    }

    /// The number t.
    pub fn generator(&self) -> Constant {
        self.generator
    }

    /// The minimal polynomial of t, constant term first. Its coefficients are integers.
    pub fn modulus(&self) -> &[BigRational] {
        &self.modulus
    }

    /// By how much the [size](crate::modular) of a vector may pass the height of its coordinates.
    pub fn power_size(&self) -> u64 {
        match self.generator {
            Constant::SquareRoot(n) => bits_of(n.unsigned_abs().isqrt() as usize + 2),
            Constant::RootOfUnity(_) => bits_of(self.width()),
        }
    }

    /// Whether an odd prime ramifies in this field.
    pub(crate) fn ramifies(&self, p: u64) -> bool {
        match self.generator {
            Constant::SquareRoot(n) => {
                let divided = |&n: &u64| n.is_multiple_of(p).then_some(n / p);
                std::iter::successors(divided(&n.unsigned_abs()), divided).count() % 2 == 1
            }
            Constant::RootOfUnity(order) => order.is_multiple_of(p),
        }
    }

    /// The element tᵉ.
    pub fn generator_power(&self, exponent: u64) -> Element<BigRational> {
        self.pow(&self.times_generator(&self.one()), &exponent.into())
    }

    /// The images of t under the automorphisms of the field, other than t itself.
    pub(crate) fn conjugates_of_generator(&self) -> Vec<Element<BigRational>> {
        match self.generator {
            Constant::SquareRoot(_) => vec![self.neg(&self.generator_power(1))],
            Constant::RootOfUnity(order) => (2..order)
                .filter(|exponent| exponent.gcd(&order) == 1)
                .map(|exponent| self.generator_power(exponent))
                .collect(),
        }
    }

    fn monomial(&self, coefficient: BigRational, power: usize) -> Element<BigRational> {
        let mut element = self.zero();
        element[power] = coefficient;
        element
    }

    fn times_generator(&self, a: &[BigRational]) -> Vec<BigRational> {
        let (top, rest) = a.split_last().expect("an element has coordinates");
        let mut shifted = [&[BigRational::zero()], rest].concat();
        if !top.is_zero() {
            Rationals.add_scaled(&mut shifted, &[-top], &self.modulus[..a.len()]);
        }
        shifted
    }
}

impl Field for NumberField {
    type Limb = BigRational;

    #[inline]
    fn width(&self) -> usize {
        self.modulus.len() - 1
    }

    fn characteristic(&self) -> BigUint {
        BigUint::ZERO
    }

    fn prime_basis(&self) -> Vec<Element<BigRational>> {
        (0..self.width()).map(|power| self.monomial(BigRational::one(), power)).collect()
    }

    fn element_bytes(&self) -> usize {
        self.width() * Rationals.element_bytes()
    }

    fn contains(&self, limbs: &[BigRational]) -> bool {
        limbs.len().is_multiple_of(self.width()) && Rationals.contains(limbs)
    }

    fn big_integer(&self, value: &BigInt) -> Element<BigRational> {
        if self.is_rationals() {
            return Rationals.big_integer(value);
        }
        self.monomial(value.clone().into(), 0)
    }

    fn lift(&self, a: &[BigRational]) -> Option<BigRational> {
        Rationals.is_zero(&a[1..]).then(|| a[0].clone())
    }

    fn element_text(&self, a: &[BigRational], generator: char) -> String {
        let terms = a.chunks(1).enumerate().rev().map(|(i, c)| (c, display::power(generator, i)));
        display::sum(&Rationals, generator, terms)
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [BigRational]) {
        Rationals.fill_random(rng, out);
    }

    fn is_zero(&self, x: &[BigRational]) -> bool {
        Rationals.is_zero(x)
    }

    fn add_assign(&self, x: &mut [BigRational], y: &[BigRational]) {
        Rationals.add_assign(x, y);
    }

    fn sub_assign(&self, x: &mut [BigRational], y: &[BigRational]) {
        Rationals.sub_assign(x, y);
    }

    fn add_product(&self, out: &mut [BigRational], a: &[BigRational], b: &[BigRational]) {
        if self.is_rationals() {
            return Rationals.add_product(out, a, b);
        }
        self.add_assign(out, &self.sum_of_products(a, b));
    }

    /// It solves x·a = 1 for the coordinates of x.
    fn inverse(&self, a: &[BigRational]) -> Option<Element<BigRational>> {
        if self.is_rationals() {
            return Rationals.inverse(a);
        }
        if let Some(number) = self.lift(a) {
            return (!number.is_zero()).then(|| self.monomial(number.recip(), 0));
        }
        let n = self.width();
        let multiples = std::iter::successors(Some(a.to_vec()), |a| Some(self.times_generator(a)));
        let mut system: Vec<_> = multiples.take(n).flatten().collect();
        system.extend_from_slice(&self.one());
        let (pivots, rows) = Rationals.echelon(&layout::transpose(&system, n + 1, n, 1), n + 1)?;
        let solution: Vec<_> = rows.chunks_exact(n + 1).map(|row| row[n].clone()).collect();
        (pivots.len() == n).then(|| solution[..].into())
    }

    fn dot(&self, x: &[BigRational], y: &[BigRational]) -> Element<BigRational> {
        if self.is_rationals() { Rationals.dot(x, y) } else { self.sum_of_products(x, y) }
    }

    fn add_scaled(&self, y: &mut [BigRational], c: &[BigRational], x: &[BigRational]) {
        if self.is_rationals() {
            return Rationals.add_scaled(y, c, x);
        }
        match self.lift(c) {
            Some(c) if c.is_one() => Rationals.add_assign(y, x),
            Some(c) => Rationals.add_scaled(y, &[c], x),
            None => self.add_mat_mul(y, Shape::new(self.count(x), 1, 1), x, c),
        }
    }

    fn add_mat_mul(
        &self,
        out: &mut [BigRational],
        shape: Shape,
        a: &[BigRational],
        b: &[BigRational],
    ) {
        if self.is_rationals() {
            Rationals.add_mat_mul(out, shape, a, b);
        } else {
            add_mat_mul_cleared(self, out, shape, [a, b]);
        }
    }

    fn tuning(&self) -> &dyn Tuning<BigRational> {
        if self.is_rationals() { &Rationals } else { self }
    }
}

impl Tuning<BigRational> for NumberField {
    fn convolve(
        &self,
        out: Halves<'_, BigRational>,
        shape: Shape,
        n: usize,
        a: &[BigRational],
        b: &[BigRational],
    ) -> bool {
        convolve_cleared(self, out, shape, n, [a, b]);
        true
    }

    fn karatsuba_length(&self, shape: Shape) -> usize {
        Rationals.karatsuba_length(shape)
    }

    fn roots(&self, polynomial: &[BigRational]) -> Option<Vec<BigRational>> {
        roots::in_field(self, &self.modulus, polynomial)
    }
}
