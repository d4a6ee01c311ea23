//! The methods, one in each file, and the order in which they are tried.

mod apolar;
mod basis;
mod binary;
mod descent;
mod direct_sum;
mod even_quadric;
mod factors;
mod given;
mod independent;
mod koszul;
mod largest;
mod monomial;
mod plane_quartic;
mod plane_scheme;
mod powers_search;
mod prime;
mod products;
mod quadric;
mod sampling;
mod singular;
mod slices;

use essrank_field::Field;

pub(super) use self::products::with_factors;
use super::search::Method;

/// Those for the Waring rank. Cheap and exact ones come first, so that the later ones are seldom wanted.
pub(super) fn for_waring_rank<F: Field>() -> Vec<&'static dyn Method<F>> {
    vec![
        &monomial::Monomials,
        &direct_sum::AsWritten,
        &quadric::Diagonalisation,
        &given::GivenPowers,
        &independent::IndependentPowers,
        &apolar::Catalecticants { bounds_by_generators: true },
        &prime::ThroughAPrime,
        &koszul::KoszulFlattenings,
        &direct_sum::InAnyCoordinates,
        &factors::HiddenMonomial,
        &plane_scheme::PlaneScheme,
        &plane_quartic::PlaneQuartic,
        &largest::LargestRanks,
        &basis::BasisOfPowers,
        &binary::Sylvester,
        &sampling::Sampling,
        &powers_search::SearchForPowers,
        &monomial::TermByTerm,
        &descent::Descent,
    ]
}

/// Those for the strength, the slice rank and the smoothness. In a characteristic of at most the degree, no method
/// may rest on sums of powers or on the apolar ideal.
pub(super) fn for_products<F: Field>(
    has_small_characteristic: bool,
) -> Vec<&'static dyn Method<F>> {
    let (quadrics, by_apolarity): (&dyn Method<F>, Vec<&dyn Method<F>>) =
        match has_small_characteristic {
            true => (&even_quadric::ArfInvariant, Vec::new()),
            false => (
                &quadric::Diagonalisation,
                vec![
                    &independent::IndependentPowers,
                    &apolar::Catalecticants { bounds_by_generators: false },
                    &direct_sum::InAnyCoordinates,
                ],
            ),
        };
    let first: Vec<&dyn Method<F>> = vec![
        &slices::ByVariables,
        &direct_sum::AsWritten,
        quadrics,
        &singular::SingularLocus,
        &factors::Factors,
    ];
    let last: Vec<&dyn Method<F>> = vec![&slices::PairsOfPowers, &products::SearchForProducts];
    [first, by_apolarity, last].concat()
}

/// Those for all three ranks, and the smoothness.
pub(super) fn for_all_ranks<F: Field>() -> Vec<&'static dyn Method<F>> {
    let after: [&'static dyn Method<F>; 4] = [
        &singular::SingularLocus,
        &slices::PairsOfPowers,
        &factors::Factors,
        &products::SearchForProducts,
    ];
    [vec![&slices::ByVariables as _], for_waring_rank(), after.to_vec()].concat()
}
