use std::borrow::Cow;
use std::sync::Arc;

use essrank_field::{
    BigInt, BigRational, BigUint, BinaryField, CyclicExtension, Element, Extension, Field,
    FieldError, Fp32, PreparedMatrix, Rng, Shape, seeded_rng,
};

use crate::{LinalgError, Matrix};

/// An extension L of K = GF(pᵏ), computed in one extension `E` of GF(p).
///
/// It has the same coordinates over K, the same σ and the same random draws as the tower that it
/// is made from. Only its limbs differ, and its arithmetic has the speed of `E`. Coordinates cost
/// a change of basis, so it suits work that stays in L, as a Gabidulin code's does.
///
/// ```
/// use essrank_field::{CyclicExtension, Extension, Field, Fp32};
/// use essrank_linalg::FlatTower;
///
/// let tower = Extension::of_degree(Extension::of_degree(Fp32::new(2)?, 8)?, 4)?;
/// let flat = FlatTower::binary(&tower)?;
/// let t = flat.generator();
/// assert_eq!(*flat.coordinates(&flat.conjugate(1, &t)), *tower.pow(&tower.generator(), &256u32.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FlatTower<K: Field, E> {
    tower: Extension<K>,
    flat: E,
    /// σ is this power of the Frobenius map of `flat`.
    step: isize,
    bases: Arc<ChangeOfBasis>,
}

#[derive(Debug)]
struct ChangeOfBasis {
    to_tower: PreparedMatrix<u32>,
    to_flat: PreparedMatrix<u32>,
}

impl<K: Field<Limb = u32>> FlatTower<K, Extension<Fp32>> {
    /// The same field as `tower`. It fails unless the tower's limbs are its coordinates over GF(p),
    /// as they are for extensions of [`Fp32`], or if their number passes the largest degree.
    pub fn new(tower: &Extension<K>) -> Result<Self, LinalgError> {
        Self::with(tower, &Extension::new)
    }
}

impl<K: Field<Limb = u32>> FlatTower<K, BinaryField> {
    /// The same on packed bits. It fails where [`new`](FlatTower::new) does, and unless p is 2.
    pub fn binary(tower: &Extension<K>) -> Result<Self, LinalgError> {
        if tower.characteristic() != 2u8.into() {
            return Err(LinalgError::DifferentFields);
        }
        Self::with(tower, &|_, modulus| BinaryField::new(modulus))
    }
}

/// The field GF(p), if an element's limbs are its coordinates over that.
fn prime_field<K: Field<Limb = u32>>(tower: &Extension<K>) -> Result<Fp32, LinalgError> {
    let p = u32::try_from(tower.characteristic()).map_err(|_| LinalgError::NotFlattenable)?;
    let prime = Fp32::new(p)?;
    let basis = tower.base().prime_basis().concat();
    if basis != Matrix::identity(&prime, tower.base().width()).limbs() {
        return Err(LinalgError::NotFlattenable);
    }
    if tower.width() > essrank_field::MAX_DEGREE {
        return Err(FieldError::DegreeOutOfRange(tower.width()).into());
    }
    Ok(prime)
}

/// The minimal polynomial of an element z that generates the tower, and the basis 1, z, z², ….
fn primitive_basis<K: Field<Limb = u32>>(
    tower: &Extension<K>,
    prime: &Fp32,
) -> Result<(Vec<u32>, ChangeOfBasis), LinalgError> {
    let degree = tower.width();
    let mut rng = seeded_rng(0);
    loop {
        let mut powers = tower.powers(&tower.random(&mut rng, 1), degree + 1);
        let highest = powers.split_off(degree * degree);
        let basis = Matrix::from_limbs(prime, degree, degree, powers);
        let Ok(inverse) = basis.inverse() else { continue };
        let mut modulus = prime.negated(&inverse.combine_rows(&highest)?);
        modulus.push(1);
        let to_tower = prime.prepare(degree, degree, basis.limbs());
        let to_flat = prime.prepare(degree, degree, inverse.limbs());
        return Ok((modulus, ChangeOfBasis { to_tower, to_flat }));
    }
}

type Constructor<E> = dyn Fn(Fp32, &[u32]) -> Result<E, FieldError>;

impl<K: Field<Limb = u32>, E: CyclicExtension<Base = Fp32>> FlatTower<K, E> {
    fn with(tower: &Extension<K>, flat: &Constructor<E>) -> Result<Self, LinalgError> {
        let prime = prime_field(tower)?;
        let (modulus, bases) = primitive_basis(tower, &prime)?;
        let flat = flat(prime, &modulus)?;
        Ok(Self { tower: tower.clone(), flat, step: 0, bases: Arc::new(bases) }.following_sigma())
    }

    /// Finds which power of Frobenius the tower's σ is.
    fn following_sigma(mut self) -> Self {
        let k = self.base().width() as isize;
        let image = self.with_coordinates(&self.tower.conjugate(1, &self.tower.generator()));
        let mut conjugate = self.flat.conjugate(k, &self.generator());
        self.step = k;
        while conjugate != image {
            conjugate = self.flat.conjugate(k, &conjugate);
            self.step += k;
        }
        self
    }

    /// The tower that it was made from, whose limbs are this field's coordinates.
    pub fn tower(&self) -> &Extension<K> {
        &self.tower
    }

    fn changed(&self, x: &[u32], change: &PreparedMatrix<u32>) -> Vec<u32> {
        let mut out = vec![0; x.len()];
        self.flat.base().add_applied(&mut out, x, change);
        out
    }
}

impl<K: Field, E> PartialEq for FlatTower<K, E> {
    fn eq(&self, other: &Self) -> bool {
        self.tower == other.tower
    }
}

impl<K: Field<Limb = u32>, E: CyclicExtension<Base = Fp32>> Field for FlatTower<K, E> {
    type Limb = E::Limb;

    #[inline]
    fn width(&self) -> usize {
        self.flat.width()
    }

    #[inline]
    fn count(&self, x: &[E::Limb]) -> usize {
        self.flat.count(x)
    }

    fn characteristic(&self) -> BigUint {
        self.flat.characteristic()
    }

    fn order(&self) -> Option<BigUint> {
        self.flat.order()
    }

    fn prime_basis(&self) -> Vec<Element<E::Limb>> {
        let basis = self.with_coordinates(&self.tower.prime_basis().concat());
        self.elements(&basis).map(Element::from).collect()
    }

    fn contains(&self, limbs: &[E::Limb]) -> bool {
        self.flat.contains(limbs)
    }

    fn big_integer(&self, value: &BigInt) -> Element<E::Limb> {
        self.flat.big_integer(value)
    }

    fn integer(&self, value: i64) -> Element<E::Limb> {
        self.flat.integer(value)
    }

    fn lift(&self, a: &[E::Limb]) -> Option<BigRational> {
        self.flat.lift(a)
    }

    fn element_text(&self, a: &[E::Limb], generator: char) -> String {
        self.tower.element_text(&self.coordinates(a), generator)
    }

    fn fill_random(&self, rng: &mut dyn Rng, out: &mut [E::Limb]) {
        out.clone_from_slice(&self.with_coordinates(&self.tower.random(rng, self.count(out))));
    }

    #[inline]
    fn add_assign(&self, x: &mut [E::Limb], y: &[E::Limb]) {
        self.flat.add_assign(x, y);
    }

    #[inline]
    fn sub_assign(&self, x: &mut [E::Limb], y: &[E::Limb]) {
        self.flat.sub_assign(x, y);
    }

    fn add_product(&self, out: &mut [E::Limb], a: &[E::Limb], b: &[E::Limb]) {
        self.flat.add_product(out, a, b);
    }

    fn inverse(&self, a: &[E::Limb]) -> Option<Element<E::Limb>> {
        self.flat.inverse(a)
    }

    fn dot(&self, x: &[E::Limb], y: &[E::Limb]) -> Element<E::Limb> {
        self.flat.dot(x, y)
    }

    fn add_scaled(&self, y: &mut [E::Limb], c: &[E::Limb], x: &[E::Limb]) {
        self.flat.add_scaled(y, c, x);
    }

    fn add_mat_mul(&self, out: &mut [E::Limb], shape: Shape, a: &[E::Limb], b: &[E::Limb]) {
        self.flat.add_mat_mul(out, shape, a, b);
    }
}

impl<K: Field<Limb = u32>, E: CyclicExtension<Base = Fp32>> CyclicExtension for FlatTower<K, E> {
    type Base = K;

    fn base(&self) -> &K {
        self.tower.base()
    }

    fn degree(&self) -> usize {
        self.tower.degree()
    }

    fn modulus(&self) -> &[u32] {
        self.tower.modulus()
    }

    fn coordinates<'a>(&self, x: &'a [E::Limb]) -> Cow<'a, [u32]> {
        Cow::Owned(self.changed(&self.flat.coordinates(x), &self.bases.to_tower))
    }

    fn with_coordinates(&self, coordinates: &[u32]) -> Vec<E::Limb> {
        self.flat.with_coordinates(&self.changed(coordinates, &self.bases.to_flat))
    }

    fn conjugate_into(&self, out: &mut [E::Limb], power: isize, x: &[E::Limb]) {
        self.flat.conjugate_into(out, power % self.degree() as isize * self.step, x);
    }

    fn with_sigma(&self, image: &[E::Limb]) -> Result<Self, FieldError> {
        if !self.contains(image) {
            return Err(FieldError::NotInField);
        }
        let tower = self.tower.with_sigma(&self.coordinates(image))?;
        Ok(Self { tower, ..self.clone() }.following_sigma())
    }
}
