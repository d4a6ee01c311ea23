//! The images of a number field F = ℚ(θ) in GF(p).

use num_integer::Integer;

use super::{Fractions, Image};
use crate::layout::transpose;
use crate::{Constant, Field, Fp32, NumberField, Shape, is_irreducible, univariate};

/// A prime p modulo which the minimal polynomial of θ has as many roots as its degree.
///
/// Each root gives a *place*: the map to GF(p) that sends θ to it. The values of an element at all the
/// places give its coordinates modulo p. Over ℚ every prime splits, and has one place.
///
/// ```
/// use essrank_field::modular::{Fractions, SplitPrime};
/// use essrank_field::{Constant, Fp32, NumberField};
///
/// let field = NumberField::new(Constant::RootOfUnity(4))?;
/// let i = Fractions::of(&field.generator_power(1));
/// assert_eq!(SplitPrime::new(&field, Fp32::new(5)?).unwrap().at_places(&i).unwrap(), [[2], [3]]);
/// assert!(SplitPrime::new(&field, Fp32::new(7)?).is_none());
/// # Ok::<(), essrank_field::FieldError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SplitPrime {
    prime: Fp32,
    places: usize,
    /// For each place, the values of 1, θ, θ², ….
    powers: Vec<u32>,
    /// For each place, the coordinates of the element that is 1 there, and 0 at the others.
    idempotents: Vec<u32>,
}

impl SplitPrime {
    /// The prime with its places, if it splits in the field.
    pub fn new(field: &NumberField, prime: Fp32) -> Option<Self> {
        let (roots, modulus) = roots(field, &prime)?;
        let (mut powers, mut idempotents) = (Vec::new(), Vec::new());
        for &root in &roots {
            let next = |&power: &u32| Some(prime.mul(&[power], &[root])[0]);
            powers.extend(std::iter::successors(Some(1), next).take(roots.len()));
            let others = univariate::quotient(&prime, modulus.clone(), &[prime.neg(&[root])[0], 1]);
            let scale = prime.inverse(&univariate::evaluate(&prime, &others, &[root]))?;
            idempotents.extend(prime.scaled(&scale, &others));
        }
        Some(Self { prime, places: roots.len(), powers, idempotents })
    }

    /// Those of some primes that split in a field.
    pub fn among<P: Iterator<Item = Fp32>>(
        field: NumberField,
        primes: P,
    ) -> impl Iterator<Item = Self> {
        primes.filter_map(move |prime| Self::new(&field, prime))
    }

    /// The field GF(p).
    pub fn prime(&self) -> &Fp32 {
        &self.prime
    }

    /// A vector's image at each place, unless the prime divides its denominator.
    pub fn at_places(&self, x: &Fractions) -> Option<Vec<Vec<u32>>> {
        let (coordinates, places) = (x.modulo(&self.prime)?, self.places);
        let len = coordinates.len() / places;
        let columns = transpose(&coordinates, len, places, 1);
        let at_place = |powers| self.prime.mat_mul(Shape::new(1, places, len), powers, &columns);
        Some(self.powers.chunks_exact(places).map(at_place).collect())
    }

    /// The same at the first place.
    pub fn at_first_place(&self, x: &Fractions) -> Option<Vec<u32>> {
        Some(self.at_places(x)?.swap_remove(0))
    }

    /// The same prime, beginning with a place at which a monic polynomial stays irreducible, if it has one.
    pub fn with_inert_place(&self, modulus: &Fractions) -> Option<Self> {
        let images = self.at_places(modulus)?;
        let mut new = (0..self.places).filter(|&place| place == 0 || images[place] != images[0]);
        let inert = new.find(|&place| is_irreducible(&self.prime, &images[place]) == Ok(true))?;
        let mut rotated = self.clone();
        rotated.powers.rotate_left(inert * self.places);
        rotated.idempotents.rotate_left(inert * self.places);
        Some(rotated)
    }

    /// Puts a result together from its entries and its quality at each place, or gives the first failure.
    /// If the qualities differ, some place was unlucky, and there is no image.
    pub fn image<Q: PartialEq, E>(
        &self,
        at_places: impl Iterator<Item = Result<(Vec<u32>, Q), E>>,
    ) -> Option<Result<Image<Q>, E>> {
        let (mut values, mut common) = (Vec::new(), None);
        for result in at_places {
            match result {
                Err(failure) => return Some(Err(failure)),
                Ok((_, quality)) if common.as_ref().is_some_and(|first| *first != quality) => {
                    return None;
                }
                Ok((entries, quality)) => {
                    values.extend(entries);
                    common = Some(quality);
                }
            }
        }
        Some(Ok(Image { prime: self.prime, residues: self.coordinates(&values), quality: common? }))
    }

    /// The coordinates of a vector, from its images end to end.
    fn coordinates(&self, values: &[u32]) -> Vec<u32> {
        let (places, len) = (self.places, values.len() / self.places);
        let weights = transpose(&self.idempotents, places, places, 1);
        let columns = self.prime.mat_mul(Shape::new(places, places, len), &weights, values);
        transpose(&columns, places, len, 1)
    }
}

/// All the values of θ modulo a prime that splits, and its minimal polynomial there.
fn roots(field: &NumberField, prime: &Fp32) -> Option<(Vec<u32>, Vec<u32>)> {
    let modulus = || Fractions::of(field.modulus()).modulo(prime);
    let Constant::RootOfUnity(order) = field.generator() else {
        let modulus = modulus()?;
        let roots: Vec<u32> = univariate::roots(prime, &modulus)?.iter().map(|x| x[0]).collect();
        return (roots.len() == field.width()).then_some((roots, modulus));
    };
    let (cofactor, 0) = u64::from(prime.p() - 1).div_rem(&order) else { return None };
    let (modulus, power) = (modulus()?, |x: u32, e: u64| prime.pow(&[x], &e.into())[0]);
    let is_primitive = |&x: &u32| prime.is_zero(&univariate::evaluate(prime, &modulus, &[x]));
    let root = (1..prime.p()).map(|x| power(x, cofactor)).find(is_primitive)?;
    let exponents = (1..=order).filter(|exponent| exponent.gcd(&order) == 1);
    Some((exponents.map(|exponent| power(root, exponent)).collect(), modulus))
}
