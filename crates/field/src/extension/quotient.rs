use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rand::Rng;

use super::products::Restriction;
use super::reduction::Reduction;
use super::{CyclicExtension, MAX_SMALL_DEGREE, check_sigma, inverse_by_norm, reduce_power};

use crate::field::plain_products;
use crate::tuning::Tuning;
use crate::{Element, Field, FieldError, PreparedMatrix, Shape, univariate};

/// The cyclic extension F\[t\]/(modulus) of any field F. Extensions nest to make towers.
///
/// An element is its coordinates over F, constant term first, so a vector over L is a matrix
/// over F in the same buffer.
///
/// ```
/// use essrank_field::{Extension, Fp32, Scalar};
///
/// let gf9 = Extension::new(Fp32::new(3)?, &[1, 0, 1])?;
/// assert_eq!(Scalar::generator(&gf9).pow(2u8).to_string(), "2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Extension<F: Field> {
    base: F,
    degree: usize,
    tables: Arc<Tables<F::Limb>>,
}

struct Tables<W> {
    modulus: Vec<W>,
    reduction: Reduction<W>,
    /// σ(t). Left empty, it is the Frobenius image.
    sigma: OnceLock<Element<W>>,
    /// The matrix of each power of σ.
    conjugations: Vec<OnceLock<PreparedMatrix<W>>>,
    restriction: Option<Restriction<W>>,
}

/// With a large, dense modulus, a vector of at least this many elements is scaled by a matrix. That
/// takes one pass for each element, where a product and its reduction take two.
const LONG_VECTOR: usize = 24;

impl<F: Field> Extension<F> {
    /// The quotient ring, which is a field only if the monic `modulus` is irreducible.
    pub(super) fn ring(base: F, modulus: &[F::Limb]) -> Self {
        let degree = base.count(modulus) - 1;
        let tables = Tables {
            modulus: modulus.to_vec(),
            reduction: Reduction::new(&base, modulus),
            sigma: OnceLock::new(),
            conjugations: (0..degree).map(|_| OnceLock::new()).collect(),
            restriction: Restriction::new(&base, degree),
        };
        Self { base, degree, tables: Arc::new(tables) }
    }

    /// Bulk: for each run of n indices, the element `Σ tʲ·x[indices[j]]`.
    pub fn fold_powers(&self, out: &mut [F::Limb], x: &[F::Limb], indices: &[u32]) {
        self.tables.reduction.fold_powers(&self.base, out, x, indices);
    }

    /// The vector (1, a, a², …) of `count` elements, for a count of at least 1.
    pub fn powers(&self, a: &[F::Limb], count: usize) -> Vec<F::Limb> {
        let len = count * self.width();
        // Each pass doubles the list, so the work is in bulk.
        let mut powers = self.one().to_vec();
        while powers.len() < len {
            let step = self.mul(&powers[powers.len() - self.width()..], a);
            let wanted = powers.len().min(len - powers.len());
            powers.extend(self.scaled(&step, &powers[..wanted]));
        }
        powers
    }

    pub(super) fn restriction(&self) -> Option<&Restriction<F::Limb>> {
        self.tables.restriction.as_ref()
    }

    /// `out += a·b`, with each entry as a polynomial over the base field.
    pub(super) fn add_polynomial_products(
        &self,
        out: &mut [F::Limb],
        shape: Shape,
        a: &[F::Limb],
        b: &[F::Limb],
    ) {
        self.tables.reduction.add_mat_mul(&self.base, out, shape, a, b);
    }

    /// In characteristic 0, the methods for large degrees would pass through much longer numbers.
    #[inline]
    fn is_large_and_finite(&self) -> bool {
        self.degree > MAX_SMALL_DEGREE && self.base.order().is_some()
    }

    fn inverse_of_unit(&self, a: &[F::Limb]) -> Option<Element<F::Limb>> {
        if !self.is_large_and_finite() {
            return inverse_by_norm(self, a);
        }
        // The norm would need a matrix for each of about log₂ n powers of σ.
        let mut inverse = univariate::inverse_modulo(&self.base, a, self.modulus())?;
        inverse.resize(self.width(), F::Limb::default());
        Some(inverse[..].into())
    }

    fn sigma_image(&self) -> &[F::Limb] {
        self.tables.sigma.get_or_init(|| {
            let q = self.base.order().expect("an infinite base is always given its sigma");
            self.pow(&self.generator(), &q)
        })
    }

    /// The matrix of σᵖᵒʷᵉʳ: row i is the image of tⁱ.
    fn conjugation(&self, power: usize) -> &PreparedMatrix<F::Limb> {
        self.tables.conjugations[power].get_or_init(|| {
            let image = (1..power).fold(self.sigma_image().to_vec(), |x, _| self.conjugate(1, &x));
            self.base.prepare(self.degree, self.degree, &self.powers(&image, self.degree))
        })
    }
}

impl<F: Field> PartialEq for Extension<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.tables, &other.tables)
            || (self.base == other.base
                && self.modulus() == other.modulus()
                && self.sigma_image() == other.sigma_image())
    }
}

impl<F: Field> std::fmt::Debug for Extension<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?}[t]/{:?}", self.base, self.modulus())
    }
}

impl<F: Field> Field for Extension<F> {
    type Limb = F::Limb;

    #[inline]
    fn width(&self) -> usize {
        self.degree * self.base.width()
    }

    fn characteristic(&self) -> BigUint {
        self.base.characteristic()
    }

    fn order(&self) -> Option<BigUint> {
        Some(self.base.order()?.pow(self.degree as u32))
    }

    fn prime_basis(&self) -> Vec<Element<F::Limb>> {
        let below = self.base.prime_basis();
        let mut basis = Vec::new();
        for i in 0..self.degree {
            for c in &below {
                basis.push(self.basis_element(i, c));
            }
        }
        basis
    }

    fn element_bytes(&self) -> usize {
        self.degree * self.base.element_bytes()
    }

    fn contains(&self, limbs: &[F::Limb]) -> bool {
        limbs.len().is_multiple_of(self.width()) && self.base.contains(limbs)
    }

    fn big_integer(&self, value: &BigInt) -> Element<F::Limb> {
        self.embed(&self.base.big_integer(value))
    }

    fn integer(&self, value: i64) -> Element<F::Limb> {
        self.embed(&self.base.integer(value))
    }

    fn lift(&self, a: &[F::Limb]) -> Option<BigRational> {
        self.base.lift(&self.restrict(a)?)
    }

    fn element_text(&self, a: &[F::Limb], generator: char) -> String {
        crate::display::in_generator(self, a, generator)
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [F::Limb]) {
        self.base.fill_random(rng, out);
    }

    #[inline]
    fn is_zero(&self, x: &[F::Limb]) -> bool {
        self.base.is_zero(x)
    }

    #[inline]
    fn add_assign(&self, x: &mut [F::Limb], y: &[F::Limb]) {
        self.base.add_assign(x, y);
    }

    #[inline]
    fn sub_assign(&self, x: &mut [F::Limb], y: &[F::Limb]) {
        self.base.sub_assign(x, y);
    }

    fn add_product(&self, out: &mut [F::Limb], a: &[F::Limb], b: &[F::Limb]) {
        self.tables.reduction.add_product(&self.base, out, a, b);
    }

    fn inverse(&self, a: &[F::Limb]) -> Option<Element<F::Limb>> {
        let inverse = self.inverse_of_unit(a);
        if inverse.is_none() && !self.is_zero(a) {
            crate::modular::met_zero_divisor();
        }
        inverse
    }

    fn dot(&self, x: &[F::Limb], y: &[F::Limb]) -> Element<F::Limb> {
        let mut sum = self.zero();
        self.add_mat_mul(&mut sum, Shape::new(1, self.count(x), 1), x, y);
        sum
    }

    fn add_scaled(&self, y: &mut [F::Limb], c: &[F::Limb], x: &[F::Limb]) {
        let (count, n) = (self.count(x), self.degree);
        if n == 1 {
            return self.base.add_scaled(y, c, x);
        }
        if !self.is_large_and_finite() || count < LONG_VECTOR || self.tables.reduction.is_cheap() {
            return self.add_mat_mul(y, Shape::new(count, 1, 1), x, c);
        }
        let matrix = self.tables.reduction.multiples(&self.base, c);
        self.base.add_mat_mul(y, Shape::new(count, n, n), x, &matrix);
    }

    fn add_products(&self, out: &mut [F::Limb], x: &[F::Limb], y: &[F::Limb]) {
        if self.degree == 1 {
            self.base.add_products(out, x, y);
        } else if !self.add_products_with_scalars(out, x, y) {
            plain_products(self, out, x, y);
        }
    }

    #[inline]
    fn add_mat_mul(&self, out: &mut [F::Limb], shape: Shape, a: &[F::Limb], b: &[F::Limb]) {
        if self.degree == 1 {
            self.base.add_mat_mul(out, shape, a, b);
        } else if self.suits_restriction(shape) {
            self.add_restricted_product(out, shape, a, b);
        } else {
            self.add_polynomial_products(out, shape, a, b);
        }
    }

    fn prepare(&self, rows: usize, cols: usize, matrix: &[F::Limb]) -> PreparedMatrix<F::Limb> {
        if self.restriction().is_none() {
            return PreparedMatrix::plain(rows, cols, matrix);
        }
        let restricted = self.restricted(matrix, cols);
        let over_base = self.base.prepare(rows * self.degree, cols * self.degree, &restricted);
        PreparedMatrix::with_layout(rows, cols, over_base)
    }

    fn add_applied(&self, out: &mut [F::Limb], x: &[F::Limb], matrix: &PreparedMatrix<F::Limb>) {
        match matrix.layout() {
            Some(over_base) => self.base.add_applied(out, x, over_base),
            None => self.add_mat_mul(out, matrix.shape_for(self.count(x)), x, matrix.limbs()),
        }
    }

    fn tuning(&self) -> &dyn Tuning<F::Limb> {
        self
    }
}

impl<F: Field> CyclicExtension for Extension<F> {
    type Base = F;

    #[inline]
    fn base(&self) -> &F {
        &self.base
    }

    #[inline]
    fn degree(&self) -> usize {
        self.degree
    }

    fn modulus(&self) -> &[F::Limb] {
        &self.tables.modulus
    }

    #[inline]
    fn coordinates<'a>(&self, x: &'a [F::Limb]) -> Cow<'a, [F::Limb]> {
        Cow::Borrowed(x)
    }

    #[inline]
    fn with_coordinates(&self, coordinates: &[F::Limb]) -> Vec<F::Limb> {
        coordinates.to_vec()
    }

    fn basis_element(&self, i: usize, c: &[F::Limb]) -> Element<F::Limb> {
        let mut element = self.zero();
        self.base.at_mut(&mut element, i).clone_from_slice(c);
        element
    }

    fn conjugate_into(&self, out: &mut [F::Limb], power: isize, x: &[F::Limb]) {
        match reduce_power(power, self.degree) {
            0 => out.clone_from_slice(x),
            power => self.base.apply(out, x, self.conjugation(power)),
        }
    }

    fn with_sigma(&self, image: &[F::Limb]) -> Result<Self, FieldError> {
        if image.len() != self.width() || !self.contains(image) {
            return Err(FieldError::NotInField);
        }
        let field = Self::ring(self.base.clone(), self.modulus());
        field.tables.sigma.get_or_init(|| image.into());
        check_sigma(&field, image)?;
        Ok(field)
    }
}
