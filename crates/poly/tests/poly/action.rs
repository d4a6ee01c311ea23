//! An operator's action, against one variable at a time.

use essrank_field::*;
use essrank_poly::*;
use itertools::iproduct;

type Polynomial = SparsePolynomial<Fp32>;

fn random(f: &Fp32, terms: usize, exponents: u32, rng: &mut dyn Rng) -> Polynomial {
    let mut term = |_| {
        (
            (0..4).map(|i| (i, rng.next_u32() % exponents)).collect(),
            f.integer(rng.next_u32().into()),
        )
    };
    Polynomial::new(f, 4, (0..terms).map(&mut term).collect()).unwrap()
}

fn by_one_variable(polynomial: Polynomial, variable: u32, action: Action) -> Polynomial {
    if action == Action::Differentiation {
        return polynomial.partial(variable as usize);
    }
    let lowered = |(mut powers, c): (Powers, _)| {
        powers.iter_mut().find(|power| power.0 == variable)?.1 -= 1;
        Some((powers, c))
    };
    let field = *polynomial.field();
    Polynomial::new(&field, 4, polynomial.into_terms().into_iter().filter_map(lowered).collect())
        .unwrap()
}

#[test]
fn an_operator_acts_term_by_term_and_variable_by_variable() {
    let (rng, budget) = (&mut seeded_rng(1), Budget::new(DEFAULT_BUDGET));
    for (p, action, terms) in
        iproduct!([2, 3, 101], [Action::Differentiation, Action::Contraction], [0, 1, 4, 40])
    {
        let f = Fp32::new(p).unwrap();
        let (polynomial, operator) = (random(&f, 40, 6, rng), random(&f, terms, 3, rng));
        let mut expected = Polynomial::new(&f, 4, Vec::new()).unwrap();
        for (powers, c) in operator.terms() {
            let constant = Polynomial::new(&f, 4, vec![(Powers::new(), c.clone())]).unwrap();
            let variables = powers.iter().flat_map(|&(i, e)| std::iter::repeat_n(i, e as usize));
            let start = polynomial.mul(&constant).unwrap();
            expected =
                expected.add(&variables.fold(start, |g, i| by_one_variable(g, i, action))).unwrap();
        }
        assert_eq!(polynomial.apply(&operator, action, &budget).unwrap().terms(), expected.terms());
    }
}

#[test]
fn the_work_follows_the_terms_that_meet() {
    let (f, n) = (Fp32::new(101).unwrap(), 20_000);
    let powers = |e| {
        Polynomial::new(
            &f,
            n,
            (0..n as u32).map(|i| (Powers::from_slice(&[(i, e)]), f.one())).collect(),
        )
        .unwrap()
    };
    let apply = |budget| powers(3).apply(&powers(2), Action::Contraction, &Budget::new(budget));
    assert_eq!(apply(50_000_000), Ok(powers(1)));
    assert!(matches!(apply(1_000_000), Err(PolyError::OverBudget(_))));
}
