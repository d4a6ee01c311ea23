//! Twisted Gabidulin codes. `docs/theory/rank-families.md` has the proof, under "Twisted codes".

use essrank_field::{BigUint, CyclicExtension, Element, Field, Shape};
use essrank_gabidulin::{GabidulinCode, annihilator};
use essrank_linalg::check_vector;
use essrank_model::{DecodeError, DecodeResult, Decoded, Decoder};
use num_integer::Integer;

use crate::MetricError;

/// Whether η has the norm that makes every twisted code of dimension k an MRD code (Sheekey): any
/// but (−1)ᵐᵏ.
pub fn is_mrd_twist<L: CyclicExtension>(field: &L, k: usize, eta: &[L::Limb]) -> bool {
    check_vector(field, eta, 1).is_ok() && field.norm(eta) != sign(field.base(), field.degree() * k)
}

fn sign<F: Field>(field: &F, exponent: usize) -> Element<F::Limb> {
    field.integer(if exponent.is_odd() { -1 } else { 1 })
}

/// The decoder of a [twisted code](crate::VectorCode::twisted).
///
/// ```
/// use essrank_metric::model::Decoder;
/// use essrank_metric::field::{CyclicExtension, Extension, Field, Fp32, seeded_rng};
/// use essrank_metric::gabidulin::random_error;
/// use essrank_metric::TwistedDecoder;
///
/// let field = Extension::of_degree(Fp32::new(3)?, 7)?;
/// let decoder = TwistedDecoder::new(&field, &field.power_basis(), 3, &field.one())?;
/// let error = random_error(&field, 7, 2, &mut seeded_rng(1))?;
/// assert_eq!((decoder.radius(), decoder.correct(&error)?.error), (2, error));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TwistedDecoder<L: CyclicExtension> {
    /// The Gabidulin codes of dimensions k and k + 1.
    inner: GabidulinCode<L>,
    outer: GabidulinCode<L>,
    eta: Element<L::Limb>,
    /// η·σᵏ(points), which the first entry of a message multiplies.
    twist: Vec<L::Limb>,
    /// The checks σ⁻¹(h) and σⁿ⁻ᵏ⁻¹(h), on each side of the outer code's.
    before: Vec<L::Limb>,
    after: Vec<L::Limb>,
    /// In a codeword, the check before is this times the check after.
    link: Element<L::Limb>,
    radius: usize,
}

impl<L: CyclicExtension> TwistedDecoder<L> {
    /// It fails on dependent points, unless 1 ≤ k < n, and unless η is one element.
    pub fn new(
        field: &L,
        points: &[L::Limb],
        k: usize,
        eta: &[L::Limb],
    ) -> Result<Self, MetricError> {
        let n = field.count(points);
        check_vector(field, eta, 1)?;
        if k == 0 || k >= n {
            return Err(MetricError::TwistedDimension { k, n });
        }
        let outer = GabidulinCode::with_points(field, points, k + 1)?;
        let twist = field.scaled(eta, &field.conjugate(k as isize, points));
        let before = field.conjugate(-1, outer.parity_points());
        Ok(Self {
            inner: GabidulinCode::with_points(field, points, k)?,
            after: field.conjugate((n - k - 1) as isize, outer.parity_points()),
            link: field.dot(&before, &twist),
            radius: Self::radius_for(field, n, k, eta),
            eta: eta.into(),
            outer,
            twist,
            before,
        })
    }

    /// The rank up to which every error is corrected.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// That rank is t = ⌊(n − k)/2⌋ if η [makes the code MRD](is_mrd_twist), and otherwise
    /// ⌊(n − k − 1)/2⌋. Over an infinite field, the first also needs η = 0, or t coprime to the degree.
    pub fn radius_for(field: &L, n: usize, k: usize, eta: &[L::Limb]) -> usize {
        let t = n.saturating_sub(k) / 2;
        let is_solvable =
            field.order().is_some() || field.is_zero(eta) || t.gcd(&field.degree()) == 1;
        if is_solvable && is_mrd_twist(field, k, eta) { t } else { n.saturating_sub(k + 1) / 2 }
    }

    /// The points and the η of the dual, which is the twisted code of dimension n − k on them.
    pub fn dual(&self) -> (&[L::Limb], Element<L::Limb>) {
        (&self.before, self.inner.field().neg(&self.link))
    }

    /// The first entry of the message, if the error has rank t = (n − k)/2 exactly.
    fn first_entry(&self, received: &[L::Limb], syndrome: &[L::Limb]) -> Option<Element<L::Limb>> {
        let (field, t) = (self.inner.field(), self.radius);
        // The error's check after the syndrome is unknown. Two guesses span all its recurrences.
        let [first, second] = [field.zero(), field.one()].map(|guess| {
            let terms = [syndrome, &guess].concat();
            annihilator(field, &terms, 0).filter(|found| field.count(found) == t + 1)
        });
        let (first, second) = (first?, second?);
        // A recurrence gives σ(the check before) and σ¹⁻ᵗ(the check after), each as a fraction.
        let early = field.conjugate(1, &syndrome[..t * field.width()]);
        let numerator =
            |lambda: &[L::Limb]| field.neg(&field.dot(&lambda[field.width()..], &early));
        let of_before = Square::new(
            field,
            [field.at(&first, 0), field.at(&second, 0), &numerator(&first), &numerator(&second)],
        );
        let of_after = Square::new(
            field,
            [field.at(&first, t), field.at(&second, t), &field.zero(), field.at(&second, t)],
        );

        let after = field.dot(&self.after, received);
        let offset = field.sub(&field.dot(&self.before, received), &field.mul(&self.link, &after));
        let [offset, link] = [&offset, &self.link].map(|x| field.conjugate(1, x));
        let twist = Square::new(field, [&field.one(), &field.zero(), &offset, &link]);
        let map = of_before.inverse()?.times(&twist).times(&of_after.conjugate(t));
        let fraction = of_after.apply(&map.fixed_point(t)?);
        let error_after = field.div(field.at(&fraction, 1), field.at(&fraction, 0))?;
        Some(field.sub(&after, &field.conjugate(t as isize - 1, &error_after)))
    }

    /// The codeword within rank t whose message starts with `first`.
    fn with_first_entry(&self, received: &[L::Limb], first: &[L::Limb]) -> Option<Found<L>> {
        let field = self.inner.field();
        let twist = field.scaled(first, &self.twist);
        let mut decoded = self.inner.decode(&field.sub(received, &twist)).ok()?;
        field.add_assign(&mut decoded.codeword, &twist);
        (field.at(&decoded.message, 0) == first).then(|| decoded.without_message())
    }

    fn in_outer_code(&self, received: &[L::Limb]) -> Option<Found<L>> {
        let (field, decoded) = (self.inner.field(), self.outer.decode(received).ok()?);
        let expected = field.mul(&self.eta, field.at(&decoded.message, 0));
        decoded.message.ends_with(&expected).then(|| decoded.without_message())
    }
}

type Found<L> = Decoded<Vec<<L as Field>::Limb>>;

impl<L: CyclicExtension> Decoder<L> for TwistedDecoder<L> {
    fn correct(&self, received: &[L::Limb]) -> DecodeResult<L> {
        let field = self.inner.field();
        check_vector(field, received, self.inner.length())?;
        if field.is_zero(&self.eta) {
            return self.inner.correct(received);
        }
        if self.radius > self.outer.radius()
            && let Some(first) = self.first_entry(received, &self.outer.syndrome(received)?)
            && let Some(decoded) = self.with_first_entry(received, &first)
        {
            return Ok(decoded);
        }
        self.in_outer_code(received).ok_or_else(DecodeError::not_found)
    }
}

/// A 2 × 2 matrix over L, which acts on fractions as their denominators and numerators.
#[derive(Clone)]
struct Square<'a, L: CyclicExtension> {
    field: &'a L,
    entries: Vec<L::Limb>,
}

impl<'a, L: CyclicExtension> Square<'a, L> {
    fn new(field: &'a L, entries: [&[L::Limb]; 4]) -> Self {
        Self { field, entries: entries.concat() }
    }

    fn at(&self, i: usize) -> &[L::Limb] {
        self.field.at(&self.entries, i)
    }

    fn times(&self, other: &Self) -> Self {
        let entries = self.field.mat_mul(Shape::new(2, 2, 2), &self.entries, &other.entries);
        Self { entries, ..*self }
    }

    fn apply(&self, x: &[L::Limb]) -> Vec<L::Limb> {
        self.field.mat_mul(Shape::new(2, 2, 1), &self.entries, x)
    }

    fn conjugate(&self, power: usize) -> Self {
        Self { entries: self.field.conjugate(power as isize, &self.entries), ..*self }
    }

    fn inverse(&self) -> Option<Self> {
        let (field, [a, b, c, d]) = (self.field, [0, 1, 2, 3].map(|i| self.at(i)));
        let scale = field.inverse(&field.sub(&field.mul(a, d), &field.mul(b, c)))?;
        let adjugate = [d, &field.neg(b), &field.neg(c), a].concat();
        Some(Self { entries: field.scaled(&scale, &adjugate), field })
    }

    /// A·τ(A)·τ²(A)⋯ with `count` factors, for τ = σˢᵗᵉᵖ. With the step 0 it is a power.
    fn product_of_conjugates(&self, step: usize, count: &BigUint) -> Self {
        let (mut product, mut shift) = (self.clone(), step);
        for bit in (0..count.bits() - 1).rev() {
            product = product.times(&product.conjugate(shift));
            shift = 2 * shift % self.field.degree();
            if count.bit(bit) {
                product = self.times(&product.conjugate(step));
                shift = (shift + step) % self.field.degree();
            }
        }
        product
    }

    /// An x that is μ·A·σᵗ(x) for some μ of norm (−1)ᵐᵗ, if there is one.
    fn fixed_point(&self, t: usize) -> Option<Vec<L::Limb>> {
        let (field, m) = (self.field, self.field.degree());
        let degree = t.gcd(&m);
        // Once round the orbit of σᵗ, x is an eigenvector. Its eigenvalue lies in the subfield of that
        // degree, and this power of it is its norm.
        let round = self.product_of_conjugates(t, &(m / degree).into());
        let q = field.base().order().unwrap_or_default();
        let exponent = (0..degree as u32).map(|i| q.pow(i)).sum();
        let power = round.product_of_conjugates(0, &exponent);
        let [a, d] = [0, 3].map(|i| field.sub(power.at(i), &sign(field, m * t)));
        let solutions =
            [[power.at(1), &field.neg(&a)].concat(), [&field.neg(&d), power.at(2)].concat()];
        solutions.into_iter().find(|x| !field.is_zero(x))
    }
}
