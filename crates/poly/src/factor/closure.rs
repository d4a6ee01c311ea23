//! The number of factors that an irreducible polynomial has over the algebraic closure.
//!
//! They are conjugate, and so have the same monomials. Over a finite field they lie over the extension whose degree is
//! their number. In characteristic 0, a prime can only raise that number, and one factor is then rebuilt as the proof.

use std::cmp::Reverse;

use essrank_field::modular::{
    Fractions, SplitPrime, UNPROVED, is_number_field, lift, number_field, primes,
};
use essrank_field::{
    BigRational, CyclicExtension, EndToEnd, Extension, Field, Fp32, Rng, Shape, layout, seeded_rng,
};
use essrank_linalg::budget::Costs;
use itertools::Itertools;
use num_integer::Integer;
use smallvec::smallvec;

use super::finite::{at_a_point, degree_for_points, embedded, pieces};
use super::grading::Grading;
use super::interpolation::{lagrange, vanishing};
use super::numbers::{Supports, flattened, unflattened};
use super::stop::{Split, Stop, until_lucky};
use super::univariate::Parts;
use crate::meter::Meter;
use crate::packed::{Merge, Order, Packing};
use crate::polynomial::{Term, degree_of};
use crate::{PolyError, Powers, SparsePolynomial, tidy_powers};

/// So many images may show a factor of a degree that rules conjugates out.
const IMAGES: usize = 8;

pub(super) fn count<F: Field>(
    g: &SparsePolynomial<F>,
    meter: Meter<'_>,
) -> Result<usize, PolyError> {
    if g.degree() == 1 {
        return Ok(1);
    }
    let grading = Grading::of(g, &mut seeded_rng(0), meter)?;
    let most = g
        .degrees()
        .into_iter()
        .fold(grading.height.gcd(&g.degree()), |common, degree| common.gcd(&degree));
    if most == 1 || grading.is_a_line() {
        Ok(most)
    } else if is_number_field(g.field()) {
        through_primes(&homogenised(g), meter)
    } else if const { size_of::<F::Limb>() < size_of::<BigRational>() } {
        match by_images(g, &grading, most, meter)? {
            1 => Ok(1),
            most => Ok(over_an_extension(g, most, meter)?.len()),
        }
    } else {
        Err(PolyError::Unfactored)
    }
}

/// From one multiple of the number, a smaller one. The number divides the degree of each factor of a squarefree image,
/// even over an extension whose degree is coprime to it.
fn by_images<F: Field>(
    g: &SparsePolynomial<F>,
    grading: &Grading<'_>,
    mut most: usize,
    meter: Meter<'_>,
) -> Result<usize, PolyError> {
    let degree = (degree_for_points(g.field(), grading, 0)..).find(|degree| degree.gcd(&most) == 1);
    let (g, meter) = embedded(g, degree.expect("there are many"), meter)?;
    let (field, rng) = (g.field(), &mut seeded_rng(0));
    for _ in 0..IMAGES {
        let [_, values] = at_a_point(&g, grading, rng, meter)?;
        let Some(image) = grading.image(field, &values).filter(|_| most > 1) else { continue };
        if let Parts { all, are_irreducible: true } = Parts::of(field, &image, meter)? {
            most = all.iter().fold(most, |common, (part, _)| common.gcd(&(field.count(part) - 1)));
        }
    }
    Ok(most)
}

/// The monic factors of a squarefree polynomial, over an extension whose degree is a multiple of this one.
fn over_an_extension<F: Field>(
    g: &SparsePolynomial<F>,
    degree: usize,
    meter: Meter<'_>,
) -> Result<Vec<SparsePolynomial<Extension<F>>>, PolyError> {
    let rng = &mut seeded_rng(0);
    let grading = Grading::of(g, rng, meter)?;
    until_lucky(|tries| {
        let degree = degree_for_points(g.field(), &grading, tries).next_multiple_of(degree);
        let (g, meter) = embedded(g, degree, meter)?;
        let (pieces, true) = pieces(&g, &grading, tries, rng, meter)? else {
            return Err(Stop::Unlucky);
        };
        Ok(Split::by_dividing(&g, pieces, true, meter)?
            .pieces
            .iter()
            .map(|(piece, _)| piece.tidied())
            .collect())
    })
}

/// With one more variable, which only mixed degrees use.
fn homogenised<F: Field>(g: &SparsePolynomial<F>) -> SparsePolynomial<F> {
    let term = |(powers, c): &Term<F::Limb>| {
        (with_power(powers, g.variables(), g.degree() - degree_of(powers)), c.clone())
    };
    SparsePolynomial::of_terms(g.field(), g.variables() + 1, g.terms().iter().map(term).collect())
}

fn with_power(powers: &Powers, variable: usize, exponent: usize) -> Powers {
    let mut powers = powers.clone();
    powers.push((variable as u32, exponent as u32));
    tidy_powers(&mut powers);
    powers
}

/// Ends the search through primes with this result.
type Early = Result<usize, PolyError>;

/// For a form. Its factors are G(λ, x) for the roots λ of a polynomial q. Both G and q lie over the field, and the form
/// is in their ideal, which is checked.
fn through_primes<F: Field>(g: &SparsePolynomial<F>, meter: Meter<'_>) -> Result<usize, PolyError> {
    let (field, n, coefficients) =
        (g.field(), g.variables(), Fractions::of(&g.term_coefficients()));
    let numbers = number_field(field).expect("it is one");
    let images = SplitPrime::among(numbers, primes()).filter_map(|split| {
        let at_place = |residues: &Vec<u32>| {
            let terms =
                g.terms().iter().zip(residues).map(|(term, &c)| (term.0.clone(), [c][..].into()));
            let image = SparsePolynomial::of_terms(split.prime(), n, terms.collect());
            (image.terms().len() == g.terms().len())
                .then(|| generic_factor(&image, meter.modulo_a_prime()).transpose())?
        };
        let mut found = Vec::new();
        for residues in split.at_places(&coefficients)? {
            match at_place(&residues)? {
                Ok(image) => found.push(Ok(image)),
                Err(early) => return Some(Err(early)),
            }
        }
        split.image(found.into_iter())
    });
    let proved = lift(UNPROVED, images, |candidate, (Reverse(count), (_, supports))| {
        let packing = Packing::new(n + 1, g.degree().max(2 * count), Order::Lexicographic);
        let both = unflattened(field, n + 1, candidate, supports)
            .iter()
            .map(|own| packing.pack(own))
            .collect_vec();
        let (form, mut sum) = (packing.pack(g), Merge::new(field));
        sum.add((packing.key(&[]), &field.one()), &form, 0);
        let costs = Costs::of_elements(field, &mut both.iter().map(|own| &own.coefficients[..]));
        let left =
            sum.remainder(&both, &packing, Meter { costs, ..meter }).ok_or(Err(meter.refusal()))?;
        Ok(left.keys.is_empty().then_some(count))
    });
    proved.or_else(|early| early)
}

type Generic = (Vec<u32>, (Reverse<usize>, Supports));

/// The coefficients of q and G modulo a prime, unless that is unlucky. Each λ is one fixed combination of a monic
/// factor's coefficients, and is the last variable.
fn generic_factor(g: &SparsePolynomial<Fp32>, meter: Meter<'_>) -> Result<Option<Generic>, Early> {
    let (prime, n, mut counts) = (g.field(), g.variables(), Vec::new());
    for (factor, exponent) in super::irreducibles(g, meter).map_err(Err)? {
        if exponent > 1 {
            return Ok(None);
        }
        counts.push(count(&factor, meter).map_err(Err)?);
    }
    if counts == [1] {
        return Err(Ok(1));
    }
    let factors =
        over_an_extension(g, counts.iter().fold(1, |all, own| all.lcm(own)), meter).map_err(Err)?;
    let support = |factor: &SparsePolynomial<_>| {
        factor.terms().iter().map(|term| term.0.clone()).collect_vec()
    };
    let Ok(monomials) = factors.iter().map(support).all_equal_value() else { return Ok(None) };
    let (large, count, rng) = (factors[0].field(), factors.len(), &mut seeded_rng(0));
    let weights =
        monomials.iter().map(|_| large.integer(i64::from(rng.next_u32() >> 16))).end_to_end();
    let rows = factors.iter().map(SparsePolynomial::term_coefficients).collect_vec();
    let roots = rows.iter().map(|row| large.dot(row, &weights)).end_to_end();
    let Some(basis) = lagrange(large, &roots) else { return Ok(None) };
    let basis = layout::transpose(&basis, count, count, large.width());
    let by_power = large.mat_mul(Shape::new(count, count, monomials.len()), &basis, &rows.concat());

    let polynomial = |monomials: &[Powers], by_power: &[u32]| {
        let term = |(i, c): (usize, &[u32])| {
            (
                with_power(&monomials[i % monomials.len()], n, i / monomials.len()),
                large.restrict(c).expect("σ permutes the factors"),
            )
        };
        SparsePolynomial::of_terms(
            prime,
            n + 1,
            large.elements(by_power).enumerate().map(term).collect(),
        )
    };
    let both =
        [polynomial(&[smallvec![]], &vanishing(large, &roots)), polynomial(&monomials, &by_power)];
    let (residues, supports) = flattened(both.iter());
    Ok(Some((residues, (Reverse(count), supports))))
}
