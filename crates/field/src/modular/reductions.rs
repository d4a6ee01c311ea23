use std::sync::{Arc, Mutex, PoisonError};

use super::algebra::unless_zero_divisor;
use super::{Fractions, Image, SplitPrime, bits_of, number_field, primes_below};
use crate::{BigInt, CyclicExtension, Extension, Field, Fp32, NumberField};

/// Below this degree over ℚ, fractions stay short and exact arithmetic is the faster.
const LEAST_DEGREE: usize = 6;
/// What is built for further primes is dropped after each use.
const KEPT_BYTES: usize = 96 << 20;

/// Makes a `T` from the images of L and of some points at one place, or passes over the place.
pub type Build<'a, T> = dyn Fn(&Extension<Fp32>, &[u32]) -> Option<T> + 'a;

/// A result's entries and its quality at one place, from the `T` and the images of the inputs there.
pub type AtPlace<'a, T, Q, E> = dyn Fn(&T, &[Vec<u32>]) -> Result<(Vec<u32>, Q), E> + 'a;

/// A cyclic extension L of a number field F, with a `T` built over its image at each place of some primes.
///
/// The first place of each prime is *inert*: the image of L is a field. At the others it may be a product
/// of fields.
#[derive(Debug)]
pub struct Reductions<T> {
    base: NumberField,
    modulus: Fractions,
    sigma: Fractions,
    power_size: u64,
    most_kept: usize,
    kept: Mutex<Vec<Arc<Reduction<T>>>>,
}

#[derive(Debug)]
struct Reduction<T> {
    split: SplitPrime,
    /// One for each place, or one for all if they are alike.
    built: Vec<T>,
}

impl<T> Reductions<T> {
    /// `None` unless the base is a number field and the degree repays it. Each `T` takes about `bytes`.
    pub fn of<L: CyclicExtension>(field: &L, bytes: usize) -> Option<Arc<Self>> {
        let base = number_field(field.base())?;
        if field.degree() * base.width() < LEAST_DEGREE {
            return None;
        }
        let modulus = Fractions::of(field.modulus());
        let image = field.conjugate(1, &field.generator());
        Some(Arc::new(Self {
            power_size: power_size(&base, &modulus),
            base,
            modulus,
            sigma: Fractions::of(&field.coordinates(&image)),
            most_kept: KEPT_BYTES / bytes.max(1),
            kept: Mutex::default(),
        }))
    }

    /// The field F.
    pub fn base(&self) -> &NumberField {
        &self.base
    }

    /// By how much the size of a vector over L may pass the height of its coordinates.
    pub fn power_size(&self) -> u64 {
        self.power_size
    }

    /// The size of the vector over L with these coordinates.
    pub fn size(&self, coordinates: &Fractions) -> u64 {
        coordinates.height() + self.power_size
    }

    /// A result modulo each prime that suits the `inputs`, or its failure at an inert place. The `points`
    /// and `build` must be the same each time.
    pub fn images<'a, Q: PartialEq, E>(
        &'a self,
        (points, build): (&'a Fractions, &'a Build<'a, T>),
        inputs: &'a [&'a Fractions],
        at_place: &'a AtPlace<'a, T, Q, E>,
    ) -> impl Iterator<Item = Result<Image<Q>, E>> + 'a {
        self.each(points, build).filter_map(move |reduction| {
            let Reduction { split, built } = &*reduction;
            let inputs = by_place(split, self.base.width(), inputs)?;
            let mut results = vec![at_place(&built[0], &inputs[0])];
            if results[0].is_ok() {
                // A failure at these places proves nothing.
                for (built, inputs) in built.iter().cycle().zip(&inputs).skip(1) {
                    results.push(Ok(unless_zero_divisor(|| at_place(built, inputs).ok())?));
                }
            }
            split.image(results.into_iter())
        })
    }

    fn each<'a>(
        &'a self,
        points: &'a Fractions,
        build: &'a Build<'a, T>,
    ) -> impl Iterator<Item = Arc<Reduction<T>>> + 'a {
        let mut limit = 1 << 31;
        (0..).map_while(move |index| {
            let kept = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
            let known = kept().get(index).cloned();
            let reduction = known.or_else(|| {
                primes_below(limit)
                    .find_map(|prime| self.modulo(prime, points, build))
                    .map(Arc::new)
            })?;
            let mut kept = kept();
            if kept.len() == index && (index + 1) * reduction.built.len() <= self.most_kept {
                kept.push(reduction.clone());
            }
            limit = reduction.split.prime().p();
            Some(reduction)
        })
    }

    fn modulo(
        &self,
        prime: Fp32,
        points: &Fractions,
        build: &Build<'_, T>,
    ) -> Option<Reduction<T>> {
        let split = SplitPrime::new(&self.base, prime)?.with_inert_place(&self.modulus)?;
        let mut places =
            by_place(&split, self.base.width(), &[&self.modulus, &self.sigma, points])?;
        if places.iter().all(|place| *place == places[0]) {
            places.truncate(1);
        }
        let at_place = |images: &Vec<Vec<u32>>| {
            let field = Extension::algebra(prime, &images[0], &images[1])?;
            unless_zero_divisor(|| build(&field, &images[2]))
        };
        Some(Reduction { built: places.iter().map(at_place).collect::<Option<_>>()?, split })
    }
}

/// For each place, the images of some vectors, unless the prime divides a denominator.
fn by_place(split: &SplitPrime, count: usize, all: &[&Fractions]) -> Option<Vec<Vec<Vec<u32>>>> {
    let mut places = vec![Vec::new(); count];
    for vector in all {
        places.iter_mut().zip(split.at_places(vector)?).for_each(|(place, x)| place.push(x));
    }
    Some(places)
}

/// The size of a sum of all the θᵃ·tᵇ, with each sign chosen at will.
///
/// With c the denominator of the modulus, c·t is an algebraic integer, and Fujiwara's bound holds
/// for its conjugates. Then δ is cⁿ⁻¹.
fn power_size(base: &NumberField, modulus: &Fractions) -> u64 {
    let degree = modulus.numerators.len() / base.width() - 1;
    let scale = (&modulus.denominator - 1u8).bits();
    let size =
        |term: &[BigInt]| term.iter().map(BigInt::bits).fold(0, u64::max) + base.power_size();
    let lower_terms = modulus.numerators.chunks_exact(base.width()).rev().skip(1).zip(1..);
    let root = |(term, i): (&[BigInt], u64)| 1 + (size(term) + (i - 1) * scale).div_ceil(i);
    let largest = lower_terms.map(root).fold(scale, u64::max);
    largest * (degree as u64 - 1) + bits_of(degree) + base.power_size()
}
