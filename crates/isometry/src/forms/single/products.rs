//! What the factors say. They decide a product of powers of independent linear forms, and reduce a power to its base.

use essrank_field::{Element, EndToEnd, Field};
use essrank_linalg::Matrix;
use essrank_poly::{Factorisation, SparsePolynomial};
use itertools::Itertools;
use num_integer::Integer;

use super::{Finding, Pair, first_map, in_coordinates, of_both};
use crate::answers::Proof;
use crate::error::{Attempt, Obstacle};
use crate::forms::{self, Forms, roots_of};
use crate::meter::Meter;

pub(super) fn compare<F: Field>(forms: Pair<'_, F>, meter: Meter<'_>) -> Attempt<Finding<F>> {
    let mut both = of_both(forms, meter, |form| form.factor(meter.budget))?;
    both.iter_mut()
        .for_each(|own| own.factors.sort_by_key(|(factor, exponent)| (factor.degree(), *exponent)));
    let text = |(factor, exponent): &(SparsePolynomial<F>, usize)| match exponent {
        1 => factor.degree().to_string(),
        _ => format!("{} ({exponent} times)", factor.degree()),
    };
    let pattern = |own: &Factorisation<F>| own.factors.iter().map(text).join(", ");
    if let Some(proof) = Proof::by("the degrees of the factors", both.each_ref().map(pattern)) {
        return Ok(Some(Err(proof)));
    }
    let field = forms[0].field();
    let wanted = forms[0]
        .exact
        .as_ref()
        .map(|_| field.div(&both[1].constant, &both[0].constant).expect("it is not 0"));
    match both[0].factors.iter().fold(0, |common, (_, exponent)| common.gcd(exponent)) {
        1 => Ok(of_monomials(&both, wanted).map(Ok)),
        exponent => of_powers(&both, exponent, wanted, meter).map(Some),
    }
}

/// For c·hᵉ and c′·h′ᵉ, a map must take h to λ·h′, where λᵉ is the `wanted` c′/c.
fn of_powers<F: Field>(
    both: &[Factorisation<F>; 2],
    exponent: usize,
    wanted: Option<Element<F::Limb>>,
    meter: Meter<'_>,
) -> Attempt<Result<Matrix<F>, Proof>> {
    let base = |own: &Factorisation<F>| {
        let mut factors = own
            .factors
            .iter()
            .flat_map(|(factor, times)| std::iter::repeat_n(factor, times / exponent));
        let first = factors.next().expect("it has a factor").clone();
        let product = factors
            .try_fold(first, |all, factor| all.mul(factor))
            .map_err(|_| Obstacle::TooLarge)?;
        Attempt::Ok(Forms::single(&product, wanted.is_some()))
    };
    let (first, second) = (base(&both[0])?, base(&both[1])?);
    let targets = match &wanted {
        Some(wanted) => roots_of(first.field(), wanted, exponent)?
            .iter()
            .map(|root| second.times(root))
            .collect(),
        None => vec![second],
    };
    let reason = format!(
        "they are powers with the exponent {exponent}, and no roots of theirs are equivalent"
    );
    first_map(
        targets
            .iter()
            .map(|target| Ok(forms::compare([&first, target], meter)?.map(|map| map.right))),
        reason,
    )
}

/// Products of powers of independent linear forms. The exponents are coprime, so scalings give any constant.
fn of_monomials<F: Field>(
    both: &[Factorisation<F>; 2],
    wanted: Option<Element<F::Limb>>,
) -> Option<Matrix<F>> {
    let linear =
        both.each_ref().map(|own| own.factors.iter().map(|(factor, _)| factor).collect_vec());
    let (field, n) = (linear[0][0].field(), linear[0][0].variables());
    let is_a_basis = |all: &Vec<&SparsePolynomial<F>>| {
        let rows =
            || all.iter().map(|form| form.coefficients().expect("it is linear")).end_to_end();
        all.len() == n
            && all.iter().all(|form| form.degree() == 1)
            && Matrix::from_limbs(field, n, n, rows()).rank() == n
    };
    linear.iter().all(is_a_basis).then_some(())?;
    // Bézout's coefficients for the exponents so far.
    let (mut common, mut coefficients) = (0, Vec::<i64>::new());
    for (_, exponent) in &both[0].factors {
        let step = match common {
            1 => num_integer::ExtendedGcd { gcd: 1, x: 1, y: 0 },
            _ => i64::extended_gcd(&common, &(*exponent as i64)),
        };
        coefficients = coefficients.iter().map(|c| c * step.x).chain([step.y]).collect();
        common = step.gcd;
    }
    let wanted = wanted.unwrap_or_else(|| field.one());
    let mut diagonal = field.zeros(n * n);
    for (i, &c) in coefficients.iter().enumerate() {
        let base = if c < 0 { field.inverse(&wanted)? } else { wanted.clone() };
        field
            .at_mut(&mut diagonal, i * (n + 1))
            .clone_from_slice(&field.pow(&base, &c.unsigned_abs().into()));
    }
    Some(in_coordinates(linear, &Matrix::from_limbs(field, n, n, diagonal)))
}
