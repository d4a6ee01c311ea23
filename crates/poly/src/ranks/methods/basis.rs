//! The Waring rank is at most the size of a basis of powers, and a form may need only some of it.

use essrank_field::{EndToEnd, Field};
use itertools::Itertools;

use crate::powers::{self, with_points};
use crate::ranks::search::{Method, Search};
use crate::{Form, Monomials, PolyError};

const BASIS: &str = "the decomposition in a basis of powers";

pub(super) struct BasisOfPowers;

impl<F: Field> Method<F> for BasisOfPowers {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        !search.ranks.waring_rank.is_settled()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        search.dense().and_then(|dense| in_a_basis_of_powers(search, &dense));
        Ok(())
    }
}

fn in_a_basis_of_powers<F: Field>(search: &mut Search<'_, F>, dense: &Form<F>) -> Option<()> {
    let length = dense.monomials().count(dense.degree());
    let costs = search.costs.longer_by(dense.degree() as f64 * 2.0);
    let work = powers::cost(search.form, costs, length as f64);
    // The form may need only some of the basis, which is worth a look if that is cheap.
    if !search.ranks.waring_rank.wants(&length.into()) && work >= 1e8 {
        return None;
    }
    search.pay(BASIS, work)?;
    search.ranks.waring_rank.offer_powers(with_points(search.form, &lattice(dense))?);
    Some(())
}

/// The exponent vectors of degree d as points, simplest first. Their powers are a basis.
fn lattice<F: Field>(form: &Form<F>) -> Vec<Vec<F::Limb>> {
    let field = form.field();
    let point = |exponents: &Vec<i64>| {
        exponents.iter().map(|&exponent| field.integer(exponent)).end_to_end()
    };
    primitive_exponents(form.monomials()).iter().map(point).collect()
}

/// Each monomial's exponents, divided by their gcd. Those in fewer variables come first.
fn primitive_exponents(monomials: &Monomials) -> Vec<Vec<i64>> {
    let primitive = |monomial: &Vec<usize>| {
        let mut exponents = vec![0; monomials.variables()];
        monomial.iter().for_each(|&variable| exponents[variable] += 1);
        let common = exponents.iter().copied().fold(0, num_integer::gcd);
        exponents.iter().map(|exponent| exponent / common).collect()
    };
    let mut list = monomials.list(monomials.degree());
    list.sort_by_key(|monomial| monomial.iter().dedup().count());
    list.iter().map(primitive).collect()
}
