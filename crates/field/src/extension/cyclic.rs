use std::borrow::Cow;

use crate::{BitMatrix, Element, EndToEnd, Field, FieldError, Shape};

/// The limb type of an extension's base field.
pub type BaseLimb<L> = <<L as CyclicExtension>::Base as Field>::Limb;

/// A field L = F\[t\]/(modulus) with a generator σ of its Galois group over F.
///
/// Coordinates are over F, in the basis 1, t, t², ….
pub trait CyclicExtension: Field {
    /// The field F.
    type Base: Field;

    /// The field F.
    fn base(&self) -> &Self::Base;

    /// The degree of L over F.
    fn degree(&self) -> usize;

    /// The coefficients of the monic modulus, constant term first.
    fn modulus(&self) -> &[BaseLimb<Self>];

    /// The coordinates of each element of a vector, end to end.
    fn coordinates<'a>(&self, x: &'a [Self::Limb]) -> Cow<'a, [BaseLimb<Self>]>;

    /// The vector whose elements have these coordinates.
    fn with_coordinates(&self, coordinates: &[BaseLimb<Self>]) -> Vec<Self::Limb>;

    /// Bulk: `out = σᵖᵒʷᵉʳ(x)`, element by element. Each power's map is computed once, on first use.
    fn conjugate_into(&self, out: &mut [Self::Limb], power: isize, x: &[Self::Limb]);

    /// The same field, with the generator σ that sends t to `image`. It fails unless that generates
    /// the Galois group.
    fn with_sigma(&self, image: &[Self::Limb]) -> Result<Self, FieldError>;

    /// The same field, with σᵗʷⁱˢᵗ as its generator. It fails unless the twist is coprime to the
    /// degree.
    fn twisted(&self, twist: isize) -> Result<Self, FieldError> {
        self.with_sigma(&self.conjugate(twist, &self.generator()))
    }

    /// The vector σᵖᵒʷᵉʳ(x).
    #[inline]
    fn conjugate(&self, power: isize, x: &[Self::Limb]) -> Vec<Self::Limb> {
        let mut out = vec![Self::Limb::default(); x.len()];
        self.conjugate_into(&mut out, power, x);
        out
    }

    /// The element t.
    fn generator(&self) -> Element<Self::Limb> {
        let base = self.base();
        match self.degree() {
            1 => self.embed(&base.neg(base.at(self.modulus(), 0))),
            _ => self.basis_element(1, &base.one()),
        }
    }

    /// The element c·tⁱ, for i below the degree.
    fn basis_element(&self, i: usize, c: &[BaseLimb<Self>]) -> Element<Self::Limb> {
        let mut coordinates = self.base().zeros(self.degree());
        self.base().at_mut(&mut coordinates, i).clone_from_slice(c);
        self.with_coordinates(&coordinates)[..].into()
    }

    /// The vector (1, t, …, tⁿ⁻¹).
    fn power_basis(&self) -> Vec<Self::Limb> {
        let one = self.base().one();
        (0..self.degree()).map(|i| self.basis_element(i, &one)).end_to_end()
    }

    /// An element of F as an element of L.
    fn embed(&self, c: &[BaseLimb<Self>]) -> Element<Self::Limb> {
        self.basis_element(0, c)
    }

    /// An element of L as an element of F, if it is one.
    fn restrict(&self, a: &[Self::Limb]) -> Option<Element<BaseLimb<Self>>> {
        let coordinates = self.coordinates(a);
        let (constant, rest) = coordinates.split_at(self.base().width());
        self.base().is_zero(rest).then(|| constant.into())
    }

    /// The combinations of the elements of `x` given by the rows of a matrix over F.
    fn combine(&self, matrix: &[BaseLimb<Self>], rows: usize, x: &[Self::Limb]) -> Vec<Self::Limb> {
        let shape = Shape::new(rows, self.count(x), self.degree());
        self.with_coordinates(&self.base().mat_mul(shape, matrix, &self.coordinates(x)))
    }

    /// The trace down to F.
    fn trace(&self, a: &[Self::Limb]) -> Element<BaseLimb<Self>> {
        let sum = fold_conjugates(self, a, self.degree(), |out, x, y| {
            out.clone_from_slice(x);
            self.add_assign(out, y);
        });
        self.base().at(&self.coordinates(&sum), 0).into()
    }

    /// The norm down to F.
    fn norm(&self, a: &[Self::Limb]) -> Element<BaseLimb<Self>> {
        let product =
            fold_conjugates(self, a, self.degree(), |out, x, y| self.add_product(out, x, y));
        self.base().at(&self.coordinates(&product), 0).into()
    }

    /// The coordinates as packed bits, one element a row, if that is how they are stored.
    fn bit_matrix(&self, _x: &[Self::Limb]) -> Option<BitMatrix> {
        None
    }
}

/// `power` modulo `order`, without a division in the usual case.
#[inline]
pub(crate) fn reduce_power(power: isize, order: usize) -> usize {
    if (power as usize) < order {
        power as usize
    } else {
        power.rem_euclid(order as isize) as usize
    }
}

/// Joins a, σ(a), …, σᶜᵒᵘⁿᵗ⁻¹(a) by doubling, in about log₂(count) steps (Itoh and Tsujii).
/// `join` writes to a zeroed element.
fn fold_conjugates<L: CyclicExtension>(
    field: &L,
    a: &[L::Limb],
    count: usize,
    join: impl Fn(&mut [L::Limb], &[L::Limb], &[L::Limb]),
) -> Element<L::Limb> {
    let (mut total, mut shifted, mut next) = (Element::from(a), field.zero(), field.zero());
    let mut step = |power: usize, first: Option<&[L::Limb]>| {
        field.conjugate_into(&mut shifted, power as isize, &total);
        next.fill(L::Limb::default());
        join(&mut next, first.unwrap_or(&total), &shifted);
        std::mem::swap(&mut total, &mut next);
    };
    for bit in (0..count.ilog2()).rev() {
        step(count >> (bit + 1), None);
        if count >> bit & 1 == 1 {
            step(1, Some(a));
        }
    }
    total
}

/// The product of the other conjugates of `a`, divided by its norm.
pub(crate) fn inverse_by_norm<L: CyclicExtension>(
    field: &L,
    a: &[L::Limb],
) -> Option<Element<L::Limb>> {
    let mut others = field.one();
    if field.degree() > 1 {
        let product =
            fold_conjugates(field, a, field.degree() - 1, |out, x, y| field.add_product(out, x, y));
        field.conjugate_into(&mut others, 1, &product);
    }
    let norm = field.mul(a, &others);
    if norm == field.one() {
        return Some(others);
    }
    let base = field.base();
    let scale = base.inverse(base.at(&field.coordinates(&norm), 0))?;
    Some(field.with_coordinates(&base.scaled(&scale, &field.coordinates(&others)))[..].into())
}

/// Checks that σ, as `field` applies it, is an automorphism whose order is the degree.
pub(crate) fn check_sigma<L: CyclicExtension>(
    field: &L,
    image: &[L::Limb],
) -> Result<(), FieldError> {
    let modulus: Vec<L::Limb> =
        field.base().elements(field.modulus()).map(|c| field.embed(c)).end_to_end();
    if !field.is_zero(&crate::univariate::evaluate(field, &modulus, image)) {
        return Err(FieldError::SigmaNotAutomorphism);
    }
    let (t, degree) = (field.generator(), field.degree());
    let mut orbit = std::iter::successors(Some(image.to_vec()), |x| Some(field.conjugate(1, x)));
    let order = 1 + orbit.by_ref().take(degree).take_while(|x| x[..] != t[..]).count();
    if order == degree { Ok(()) } else { Err(FieldError::SigmaNotGenerator { order, degree }) }
}
