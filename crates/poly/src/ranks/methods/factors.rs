//! What the factors of a form say: whether it is one product, and whether it is a monomial.

use essrank_field::Field;

use super::direct_sum::add_up;
use crate::ranks::bounds::Proof;
use crate::ranks::search::{Method, Search};
use crate::ranks::summand::Summand;
use crate::split::DirectSummand;
use crate::{Factorisation, PolyError, SparseForm};

const METHOD: &str = "the factorisation";

/// The factorisation, unless it is out of reach.
fn factorisation<F: Field>(
    search: &mut Search<'_, F>,
) -> Result<Option<Factorisation<F>>, PolyError> {
    match search.form.as_polynomial().factorisation(search.payer) {
        Err(PolyError::Unverified) => Err(PolyError::Unverified),
        found => Ok(found.ok()),
    }
}

/// A product of powers of independent linear forms has the ranks of a monomial.
pub(super) struct HiddenMonomial;

impl<F: Field> Method<F> for HiddenMonomial {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        let form = search.form;
        // A summand must be known as a monomial even if its own rank is settled.
        let is_useful = search.is_open() || form.variables() == 2;
        is_useful && !search.is_monomials && (form.variables().max(3)..).contains(&form.degree())
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let (form, n) = (search.form, search.form.variables());
        let Some(Factorisation { constant, factors }) = factorisation(search)? else {
            return Ok(());
        };
        // The form needs all its variables, so as many linear factors are independent.
        if factors.len() != n || factors.iter().any(|(factor, _)| factor.degree() > 1) {
            return Ok(());
        }
        let powers = (0..).zip(&factors).map(|(i, (_, exponent))| (i, *exponent as u32)).collect();
        let monomial = DirectSummand {
            form: SparseForm::new(form.field(), n, form.degree(), vec![(powers, constant)])?,
            variables: factors.into_iter().map(|(factor, _)| SparseForm::known(factor)).collect(),
            summands_over_closure: 1,
        };
        let (ranks, _) = search.on(&monomial.form)?;
        search.is_monomials = true;
        search.raise_waring(ranks.waring_rank_over_closure.lower, Proof::CoprimeMonomials);
        search.ranks.waring_rank.raise(ranks.waring_rank.lower, ranks.waring_rank.lower_proof);
        search
            .ranks
            .waring_rank_over_closure
            .cap(ranks.waring_rank_over_closure.upper.clone(), Proof::CoprimeMonomials);
        search.ranks.smooth = search.ranks.smooth.or(ranks.smooth);
        add_up(&mut search.ranks, &[ranks], &[monomial]);
        Ok(())
    }
}

/// The slice rank is 1 just if there is a linear factor, and the strength just if there is any.
pub(super) struct Factors;

impl<F: Field> Method<F> for Factors {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        let ranks = [&search.ranks.slice_rank, &search.ranks.strength];
        !search.ranks.slice_rank.is_settled_at(1) && ranks.iter().any(|rank| rank.lower == 1)
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let form = search.form;
        let Some(found) = factorisation(search)? else { return Ok(()) };
        let least = &found.factors[0].0;
        let divided = form.as_polynomial().divided(&[(least.clone(), 1)], search.meter(METHOD));
        let Ok(cofactor) = divided else { return Ok(()) };
        let (ranks, cofactor) = (&mut search.ranks, cofactor.ok_or(PolyError::Unverified)?);
        let product =
            vec![Summand::Product(SparseForm::known(least.clone()), SparseForm::known(cofactor))];
        match least.degree() {
            1 => ranks.slice_rank.offer(product),
            degree => {
                ranks.slice_rank.raise(2, Proof::Factorisation);
                if degree < form.degree() {
                    ranks.strength.offer(product)
                } else {
                    ranks.strength.raise(2, Proof::Factorisation)
                }
            }
        }
        Ok(())
    }
}
