//! Codes over number fields, and their images modulo primes.

use anyhow::{Context, Result, ensure};
use essrank::codes::{ErrorShape, EssentialCode};
use essrank::field::Constant::{RootOfUnity, SquareRoot};
use essrank::field::modular::{Fractions, SplitPrime, small_primes};
use essrank::field::{
    Constant, CyclicExtension, Extension, Field, NumberField, Rationals, is_irreducible, seeded_rng,
};
use essrank::gabidulin::GabidulinCode;
use essrank::notation::Syntax;

use crate::Statement;

pub const STATEMENTS: &[Statement] = &[
    (
        "Number fields",
        "the periods of a prime stay a field over F if the prime does not ramify, and may not if it does",
        periods,
    ),
    ("Number fields", "some extensions have no prime whose places are all inert", no_inert_prime),
    ("Number fields", "the images at all places give the codewords, and correct the radius", lifts),
];

/// An extension of a number field, from the texts of its modulus and of σ(t).
fn extension(generator: Constant, modulus: &str, sigma: &str) -> Result<Extension<NumberField>> {
    let field = NumberField::new(generator)?;
    let syntax = Syntax::new(field.clone(), "zeta")?;
    let (_, modulus) = syntax.read_univariate(modulus, None)?;
    let (_, mut sigma) = syntax.read_univariate(sigma, None)?;
    sigma.resize(modulus.len() - field.width(), Default::default());
    Ok(Extension::new_with_sigma(field, &modulus, &sigma)?)
}

/// The conjugates of the unit ζ + ζ⁻¹ have the product 1.
fn root_of_a_unit() -> Result<Extension<NumberField>> {
    extension(RootOfUnity(7), "t^2 - zeta - zeta^6", "-t")
}

fn periods() -> Result<()> {
    for (generator, n) in [(SquareRoot(5), 4), (SquareRoot(-3), 2), (RootOfUnity(7), 3)] {
        let field = NumberField::new(generator)?;
        let rational = Extension::of_degree(Rationals, n)?;
        let embedded = |x: &[_]| -> Vec<_> {
            let zeros = Rationals.zeros(field.width() - 1);
            x.chunks(1).flat_map(|c| [c, &zeros].concat()).collect()
        };
        let sigma = embedded(&rational.conjugate(1, &rational.generator()));
        let modulus = embedded(rational.modulus());
        ensure!(Extension::new_with_sigma(field.clone(), &modulus, &sigma).is_err());
        // The constructor proves that each is a field, and that σ generates its group.
        (1..=8).try_for_each(|n| Extension::of_degree(field.clone(), n).map(drop))?;
    }
    Ok(())
}

fn no_inert_prime() -> Result<()> {
    let field = root_of_a_unit()?;
    let modulus = Fractions::of(field.modulus());
    let mut inert = Vec::new();
    for split in SplitPrime::among(field.base().clone(), small_primes()).take(200) {
        let images = split.at_places(&modulus).context("the modulus is integral")?;
        inert.push(images.iter().filter(|m| is_irreducible(split.prime(), m) == Ok(true)).count());
    }
    ensure!(inert.contains(&4) && !inert.contains(&6));
    Ok(())
}

fn lifts() -> Result<()> {
    let rng = &mut seeded_rng(1);
    for field in [
        root_of_a_unit()?,
        extension(SquareRoot(-1), "t^4 - 2", "i*t")?,
        extension(SquareRoot(-1), "t^4 - (2 + i)/3", "i*t")?,
        extension(RootOfUnity(3), "t^6 - 3 - zeta", "-zeta*t")?,
    ] {
        let (base, n) = (field.base(), field.degree());
        let vectors = GabidulinCode::new(&field, n, n / 2)?;
        let message = field.random(rng, n / 2);
        // The generator matrix is computed in L itself.
        ensure!(vectors.encode(&message)? == vectors.generator_matrix().combine_rows(&message)?);

        let forms = EssentialCode::new(&field, 3, n / 2 + 1)?;
        let codeword = forms.encode(&base.random(rng, forms.dimension()))?;
        let error = forms.space().random_error(n / 2 - 1, ErrorShape::Dense, rng)?;
        ensure!(forms.decode(&codeword.add(&error)?)?.codeword == codeword);
    }
    Ok(())
}
