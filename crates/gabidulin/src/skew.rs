use essrank_field::{CyclicExtension, EndToEnd, Shape, display, univariate};
use essrank_linalg::{
    LinalgError, Matrix, MooreTransform, Subspace, Twist, check_vector, moore_matrix,
};

use crate::GabidulinError;

/// The conjugates of this many points are held at a time, to bound the memory.
const POINTS_AT_ONCE: usize = 32;

/// A polynomial Σ cᵢ·σⁱ over L. It is an F-linear map of L, and its product is composition.
///
/// ```
/// use essrank_gabidulin::SkewPolynomial;
/// use essrank_gabidulin::field::{BinaryField, Scalar};
///
/// let field = BinaryField::of_degree(4)?;
/// let sigma = SkewPolynomial::sigma(&field);
/// let f = &Scalar::generator(&field) * &sigma;
/// assert_eq!((&sigma * &f).to_string(), "t^2*σ^2");
/// assert_eq!((&f * &sigma).to_string(), "t*σ^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// An operator panics where the method of its name fails.
#[derive(Clone, Debug, PartialEq)]
pub struct SkewPolynomial<L: CyclicExtension> {
    field: L,
    coefficients: Vec<L::Limb>,
}

impl<L: CyclicExtension> SkewPolynomial<L> {
    /// The polynomial with these coefficients, that of σ⁰ first. It fails if the words are not
    /// elements.
    pub fn new(field: &L, coefficients: Vec<L::Limb>) -> Result<Self, GabidulinError> {
        check_vector(field, &coefficients, field.count(&coefficients))?;
        Ok(Self::trimmed(field, coefficients))
    }

    /// The polynomial σ.
    pub fn sigma(field: &L) -> Self {
        Self::trimmed(field, [&field.zero()[..], &field.one()].concat())
    }

    pub(crate) fn trimmed(field: &L, mut coefficients: Vec<L::Limb>) -> Self {
        univariate::trim(field, &mut coefficients);
        Self { field: field.clone(), coefficients }
    }

    /// The monic polynomial whose roots are exactly the F-span of `elements`. It fails if the words
    /// are not elements.
    pub fn subspace_polynomial(field: &L, elements: &[L::Limb]) -> Result<Self, GabidulinError> {
        check_vector(field, elements, field.count(elements))?;
        Ok(Self::vanishing(field, &Twist::SIGMA, elements))
    }

    /// The monic polynomial of least degree that is zero on some elements, if a twist takes the place of σ.
    pub(crate) fn vanishing(field: &L, twist: &Twist<L::Limb>, elements: &[L::Limb]) -> Self {
        let (mut vanishing, n) =
            (Self::trimmed(field, field.one().to_vec()), field.count(elements));
        let mut values = elements.to_vec();
        for i in 0..n {
            let mut images = twist.on(field, i..n).apply(field, &values);
            match field.div(&field.neg(field.at(&images, 0)), field.at(&values, 0)) {
                Some(constant) => {
                    field.add_scaled(&mut images, &constant, &values);
                    values = images.split_off(field.width());
                    vanishing = vanishing.after_factor(&constant);
                }
                None => _ = values.drain(..field.width()),
            }
        }
        vanishing
    }

    /// The polynomial of degree below the number of `points` that takes the given values there. It
    /// fails on dependent points, or unless there is one value for each.
    pub fn interpolate(
        field: &L,
        points: &[L::Limb],
        values: &[L::Limb],
    ) -> Result<Self, GabidulinError> {
        check_vector(field, points, field.count(points))?;
        check_vector(field, values, field.count(points))?;
        let (mut result, mut vanishing) =
            (Self::trimmed(field, Vec::new()), Self::trimmed(field, field.one().to_vec()));
        for (x, y) in field.elements(points).zip(field.elements(values)) {
            let image = vanishing.values(x);
            let step = field
                .div(&field.sub(y, &result.values(x)), &image)
                .ok_or(GabidulinError::DependentPoints)?;
            result = result.plus(&field.scaled(&step, &vanishing.coefficients), 0);
            let ratio = field.div(&field.conjugate(1, &image), &image).expect("it is not zero");
            vanishing = vanishing.after_factor(&field.neg(&ratio));
        }
        Ok(result)
    }

    /// (σ + c)·self. For c = −σ(y)/y, that also kills whatever this polynomial sends to y.
    fn after_factor(&self, c: &[L::Limb]) -> Self {
        Self::trimmed(&self.field, [c, &self.field.one()].concat()).compose(self)
    }

    /// The field L.
    pub fn field(&self) -> &L {
        &self.field
    }

    /// The coefficients, without leading zeros.
    pub fn coefficients(&self) -> &[L::Limb] {
        &self.coefficients
    }

    /// The degree in σ, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.field.count(&self.coefficients).checked_sub(1)
    }

    /// The value at each element of `x`. It fails if the words are not elements.
    pub fn evaluate(&self, x: &[L::Limb]) -> Result<Vec<L::Limb>, GabidulinError> {
        check_vector(&self.field, x, self.field.count(x))?;
        Ok(self.values_by(&MooreTransform::new(&self.field), x))
    }

    pub(crate) fn values_by(&self, transform: &MooreTransform<L>, x: &[L::Limb]) -> Vec<L::Limb> {
        transform.values(&self.coefficients, x).unwrap_or_else(|| self.values(x))
    }

    pub(crate) fn values(&self, x: &[L::Limb]) -> Vec<L::Limb> {
        let (field, terms) = (&self.field, self.field.count(&self.coefficients));
        let values = |x: &[L::Limb]| {
            let conjugates = moore_matrix(field, x, terms).expect("the elements were checked");
            let shape = Shape::new(1, terms, field.count(x));
            field.mat_mul(shape, &self.coefficients, conjugates.limbs())
        };
        x.chunks(POINTS_AT_ONCE * field.width()).flat_map(values).collect()
    }

    /// The roots in L, as a space of coordinate vectors.
    pub fn roots(&self) -> Subspace<L::Base> {
        self.images_of_powers(&MooreTransform::new(&self.field)).transpose().kernel()
    }

    /// The matrix whose row i holds the coordinates of the value at tⁱ.
    pub(crate) fn images_of_powers(&self, transform: &MooreTransform<L>) -> Matrix<L::Base> {
        let (field, m, powers) = (&self.field, self.field.degree(), self.field.power_basis());
        let values = transform.values(&self.coefficients, &powers);
        let values = values.unwrap_or_else(|| self.values_on_powers(powers));
        Matrix::from_limbs(field.base(), m, m, field.coordinates(&values).into())
    }

    /// The values at 1, t, …, tᵐ⁻¹, by baby steps and giant steps: at tᵍ·tᵇ, the value is the sum
    /// of cᵢσⁱ(tᵍ)·σⁱ(tᵇ). So about 2√m elements are conjugated or scaled for each term, and not m.
    fn values_on_powers(&self, mut powers: Vec<L::Limb>) -> Vec<L::Limb> {
        let field = &self.field;
        let m = field.degree();
        let terms = field.count(&self.coefficients);
        let babies = 2 * m.isqrt();
        if babies >= m {
            return self.values(&powers);
        }
        let conjugates = |x: &[L::Limb]| moore_matrix(field, x, terms).expect("they are elements");
        let giant_step = conjugates(field.at(&powers, babies));
        powers.truncate(babies * field.width());
        let next_row = |row: &Vec<L::Limb>| {
            let mut next = field.zeros(terms);
            field.add_products(&mut next, row, giant_step.limbs());
            Some(next)
        };
        let giants = m.div_ceil(babies);
        let rows = std::iter::successors(Some(self.coefficients.clone()), next_row);
        let left: Vec<_> = rows.take(giants).end_to_end();
        let shape = Shape::new(giants, terms, babies);
        let mut values = field.mat_mul(shape, &left, conjugates(&powers).limbs());
        values.truncate(m * field.width());
        values
    }

    /// The sum. It fails over another field.
    pub fn add(&self, other: &Self) -> Result<Self, GabidulinError> {
        self.check_field(other)?;
        Ok(self.clone().plus(&other.coefficients, 0))
    }

    /// The difference. It fails over another field.
    pub fn sub(&self, other: &Self) -> Result<Self, GabidulinError> {
        self.check_field(other)?;
        Ok(self.clone().plus(&self.field.negated(&other.coefficients), 0))
    }

    /// The product `c·self`. It fails unless c is one element.
    pub fn scale(&self, c: &[L::Limb]) -> Result<Self, GabidulinError> {
        check_vector(&self.field, c, 1)?;
        Ok(Self::trimmed(&self.field, self.field.scaled(c, &self.coefficients)))
    }

    /// The product `self·other`: apply `other`, then `self`. It fails over another field.
    pub fn mul(&self, other: &Self) -> Result<Self, GabidulinError> {
        self.check_field(other)?;
        Ok(self.compose(other))
    }

    pub(crate) fn compose(&self, other: &Self) -> Self {
        let (field, mut twisted) = (&self.field, other.coefficients.clone());
        let mut product = vec![L::Limb::default(); self.coefficients.len() + twisted.len()];
        for (i, c) in field.elements(&self.coefficients).enumerate() {
            field.add_scaled(&mut product[i * field.width()..][..twisted.len()], c, &twisted);
            twisted = field.conjugate(1, &twisted);
        }
        Self::trimmed(field, product)
    }

    /// Adds the coefficients `terms`, starting at σˢʰⁱᶠᵗ.
    fn plus(mut self, terms: &[L::Limb], shift: usize) -> Self {
        let start = shift * self.field.width();
        self.coefficients
            .resize(self.coefficients.len().max(start + terms.len()), L::Limb::default());
        self.field.add_assign(&mut self.coefficients[start..][..terms.len()], terms);
        Self::trimmed(&self.field, self.coefficients)
    }

    /// The quotient q and remainder r with `self = q·divisor + r`. It fails on a zero divisor, or
    /// over another field.
    pub fn right_div_rem(&self, divisor: &Self) -> Result<(Self, Self), GabidulinError> {
        self.divide(divisor, Side::Right)
    }

    /// The quotient q and remainder r with `self = divisor·q + r`. It fails on a zero divisor, or
    /// over another field.
    pub fn left_div_rem(&self, divisor: &Self) -> Result<(Self, Self), GabidulinError> {
        self.divide(divisor, Side::Left)
    }

    /// The monic greatest common right divisor. Its roots are the common roots. It fails over
    /// another field.
    pub fn right_gcd(&self, other: &Self) -> Result<Self, GabidulinError> {
        self.gcd(other, Side::Right)
    }

    /// The monic greatest common left divisor. It fails over another field.
    pub fn left_gcd(&self, other: &Self) -> Result<Self, GabidulinError> {
        self.gcd(other, Side::Left)
    }

    fn divide(&self, divisor: &Self, side: Side) -> Result<(Self, Self), GabidulinError> {
        self.check_field(divisor)?;
        let field = &self.field;
        let degree = divisor.degree().ok_or(GabidulinError::DivisionByZero)?;
        let (mut quotient, mut rest) = (Self::trimmed(field, Vec::new()), self.clone());
        while let Some(shift) = rest.degree().and_then(|top| top.checked_sub(degree)) {
            let lead = field.at(&rest.coefficients, degree + shift);
            let (c, multiple) = divisor.multiple_with_lead(lead, shift, side);
            quotient = quotient.plus(&c, shift);
            rest = rest.plus(&field.negated(&multiple), shift);
        }
        Ok((quotient, rest))
    }

    /// The c for which c·σˢʰⁱᶠᵗ times this nonzero polynomial, which stands on `side`, leads with
    /// `lead`; and that product's coefficients from σˢʰⁱᶠᵗ on.
    fn multiple_with_lead(
        &self,
        lead: &[L::Limb],
        shift: usize,
        side: Side,
    ) -> (Vec<L::Limb>, Vec<L::Limb>) {
        let (field, degree) = (&self.field, self.field.count(&self.coefficients) - 1);
        let ratio = |coefficients: &[L::Limb]| {
            field.div(lead, field.at(coefficients, degree)).expect("it leads")
        };
        match side {
            Side::Right => {
                let twisted = field.conjugate(shift as isize, &self.coefficients);
                let c = ratio(&twisted);
                (c.to_vec(), field.scaled(&c, &twisted))
            }
            Side::Left => {
                let c = field.conjugate(-(degree as isize), &ratio(&self.coefficients));
                (c.clone(), self.compose(&Self::trimmed(field, c)).coefficients)
            }
        }
    }

    fn gcd(&self, other: &Self, side: Side) -> Result<Self, GabidulinError> {
        self.check_field(other)?;
        let (mut a, mut b) = (self.clone(), other.clone());
        while b.degree().is_some() {
            let rest = a.divide(&b, side)?.1;
            a = std::mem::replace(&mut b, rest);
        }
        Ok(match a.degree() {
            Some(_) => {
                Self::trimmed(&self.field, a.multiple_with_lead(&self.field.one(), 0, side).1)
            }
            None => a,
        })
    }

    fn check_field(&self, other: &Self) -> Result<(), LinalgError> {
        if self.field == other.field { Ok(()) } else { Err(LinalgError::DifferentFields) }
    }
}

essrank_field::ring_operators!(SkewPolynomial<L: CyclicExtension>);

impl<L: CyclicExtension> std::fmt::Display for SkewPolynomial<L> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let terms = self.field.elements(&self.coefficients).enumerate().rev();
        f.pad(&display::sum(&self.field, 't', terms.map(|(i, c)| (c, display::power('σ', i)))))
    }
}

/// Where a divisor stands in a product.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}
