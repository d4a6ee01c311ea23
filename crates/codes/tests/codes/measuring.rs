//! The searches in a characteristic of at most d, against the essential rank of every word.

use std::sync::Arc;

use essrank_codes::model::{Code, DecodeError, Decoder, laws};
use essrank_codes::*;
use essrank_field::*;
use essrank_linalg::{Matrix, Subspace};
use essrank_metric::*;
use essrank_poly::Form;
use itertools::{Itertools, iproduct};

const METHODS: [Option<Method>; 3] = [None, Some(Method::Words), Some(Method::Supports)];

/// p, the degree of the field over GF(p), n and d.
const SIZES: [(u32, usize, usize, usize); 14] = [
    (2, 1, 1, 2),
    (2, 1, 4, 2),
    (2, 1, 5, 2),
    (2, 1, 4, 3),
    (2, 1, 4, 4),
    (2, 1, 3, 6),
    (2, 1, 3, 9),
    (3, 1, 3, 3),
    (3, 1, 3, 4),
    (2, 2, 3, 2),
    (2, 2, 3, 4),
    (2, 3, 3, 4),
    (3, 2, 2, 9),
    (5, 1, 3, 5),
];

fn space(p: u32, k: usize, n: usize, d: usize) -> FormSpace<DynField> {
    let field = DynField::new(Extension::of_degree(Fp32::new(p).unwrap(), k).unwrap());
    FormSpace::new(&field, n, d).unwrap()
}

/// A form in some linear forms. Often the exponents of a few of those are all multiples of a power
/// of p, which hides them from the lower derivatives.
fn hiding(space: &FormSpace<DynField>, rng: &mut dyn Rng) -> Form<DynField> {
    let (field, n, d) = (space.field(), space.variables(), space.degree());
    let p = space.small_characteristic().unwrap();
    let mut below = |end: usize| rng.next_u32() as usize % end;
    let used = 1 + below(n);
    let steps = (0..used).map(|_| p.pow(below(1 + d.ilog(p) as usize) as u32)).collect_vec();
    let is_allowed = |term: &[usize]| {
        let mut powers = term.iter().dedup_with_count();
        powers.all(|(exponent, &i)| i < used && exponent % steps[i] == 0)
    };
    let terms = space.monomials().list(d);
    let coefficient =
        |term: &Vec<usize>| if is_allowed(term) { field.random(rng, 1) } else { field.zeros(1) };
    let form = space.form(terms.iter().flat_map(coefficient).collect()).unwrap();
    form.substitute(&Matrix::random_full_rank(field, n, n, rng)).unwrap()
}

/// A code of at most so many words.
fn code(space: &FormSpace<DynField>, words: u64, rng: &mut dyn Rng) -> LinearCode<DynField> {
    let most = words.ilog(Alphabet::of(space.field()).size());
    let forms = (0..=rng.next_u32() % most).map(|_| hiding(space, rng)).collect_vec();
    LinearCode::new(space.clone(), &forms).unwrap()
}

fn all_words(code: &LinearCode<DynField>) -> Vec<Vec<u32>> {
    let field = code.space().field();
    let alphabet = Alphabet::of(field);
    let elements = (0..alphabet.size()).map(|i| alphabet.element(i).to_vec());
    let messages = std::iter::repeat_n(elements, code.dimension()).multi_cartesian_product();
    messages.map(|message| code.encode(&message.concat()).unwrap()).collect()
}

fn variables(code: &LinearCode<DynField>, word: &[u32]) -> Subspace<DynField> {
    code.space().form(word.to_vec()).unwrap().essential_variables()
}

fn rank(code: &LinearCode<DynField>, word: &[u32]) -> usize {
    variables(code, word).dimension()
}

fn by(method: Option<Method>) -> SearchSettings {
    let mut settings = SearchSettings::default();
    settings.method = method;
    settings
}

/// It gives the distance.
fn check_weights(code: &LinearCode<DynField>, methods: &[Method]) -> Option<usize> {
    let mut expected = vec![BigInt::ZERO; code.space().variables() + 1];
    all_words(code).iter().for_each(|word| expected[rank(code, word)] += 1);
    let least = (1..expected.len()).find(|&rank| expected[rank] != BigInt::ZERO);
    for &method in methods {
        let census = Census::new(code, &[method]).unwrap();
        let parts = (0..3).map(|part| census.count(census.part(part, 3).unwrap()));
        let counts = parts.reduce(Counts::merge).unwrap();
        assert_eq!(census.distribution(&counts), expected, "{method:?} {code:?}");
        let witness = census.witness(code, &counts).unwrap();
        assert_eq!(witness.map(|word| rank(code, &word)), least);
    }
    least
}

#[test]
fn weights_and_distances_are_those_of_the_words() {
    let rng = &mut seeded_rng(1);
    for ((p, k, n, d), _) in iproduct!(SIZES, 0..6) {
        let code = code(&space(p, k, n, d), 100, rng);
        let least = check_weights(&code, &[Method::Words, Method::Supports]);
        for method in METHODS {
            let found = distance_bounds(&code, &by(method)).unwrap();
            assert_eq!(found.as_ref().map(|found| found.least), least, "{method:?} {code:?}");
            let witness = found.and_then(|found| found.witness);
            assert!(witness.iter().all(|word| code.contains(word).unwrap()));
            assert_eq!(witness.map(|word| rank(&code, &word)), least);
            let part = |part| {
                let mut settings = by(method);
                settings.part = Some((part, 2));
                distance_bounds(&code, &settings).unwrap().map(|found| found.rank)
            };
            assert_eq!(part(0).min(part(1)), least);
        }
        assert_eq!(code_support(&code).unwrap(), code.essential_variables());
    }
}

#[test]
fn words_that_outgrow_a_machine_word_are_weighed() {
    let rng = &mut seeded_rng(2);
    for ((n, d), _) in iproduct!([(12, 2), (32, 2), (34, 2), (11, 3), (7, 4)], 0..3) {
        check_weights(&code(&space(2, 1, n, d), 16, rng), &[Method::Words]);
    }
    check_weights(&code(&space(2, 8, 3, 4), 256, rng), &[Method::Words]);
}

#[test]
fn a_support_is_the_essential_variables() {
    let rng = &mut seeded_rng(3);
    for (p, k, n, d) in SIZES.into_iter().chain([(2, 8, 4, 4), (2, 40, 3, 8), (3, 3, 3, 9)]) {
        let code = LinearCode::new(space(p, k, n, d), &[]).unwrap();
        laws::check_space(code.space());
        for _ in 0..10 {
            let form = hiding(code.space(), rng);
            assert_eq!(word_support(&code, form.coefficients()), Ok(form.essential_variables()));
        }
    }
}

#[test]
fn the_nearest_codeword_is_that_of_a_plain_loop() {
    let rng = &mut seeded_rng(4);
    for ((p, k, n, d), _) in iproduct!(SIZES, 0..4) {
        let code = Arc::new(code(&space(p, k, n, d), 30, rng));
        let field = code.space().field();
        let mut received = code.encode(&field.random(rng, code.dimension())).unwrap();
        field.add_assign(&mut received, hiding(code.space(), rng).coefficients());
        let distance = |word: &Vec<u32>| rank(&code, &field.sub(&received, word));
        let nearest = all_words(&code).into_iter().min_set_by_key(distance);
        for method in METHODS {
            let found = match Nearest::new(code.clone(), &by(method)).unwrap().correct(&received) {
                Err(DecodeError::Failed(_)) => None,
                decoded => Some(decoded.unwrap().codeword),
            };
            assert_eq!(found.as_ref(), nearest.iter().exactly_one().ok(), "{method:?} {code:?}");
        }
    }
}

#[test]
fn generalised_weights_are_those_of_the_subcodes() {
    let rng = &mut seeded_rng(5);
    for (d, _) in iproduct!(2..=4, 0..5) {
        let code = code(&space(2, 1, 4, d), 8, rng);
        let words = all_words(&code);
        let least = |dimension| {
            let bases = words.iter().combinations(dimension).map(|basis| {
                let forms = basis.into_iter().map(|word| code.space().form(word.clone()).unwrap());
                LinearCode::new(code.space().clone(), &forms.collect_vec()).unwrap()
            });
            let subcodes = bases.filter(|subcode| subcode.dimension() == dimension);
            subcodes.map(|subcode| subcode.essential_variables().dimension()).min().unwrap()
        };
        assert_eq!(generalised_weights(&code), Ok((1..=code.dimension()).map(least).collect()));
    }
}

#[test]
fn a_larger_budget_proves_no_less() {
    let (space, rng) = (space(2, 1, 7, 3), &mut seeded_rng(6));
    let forms = (0..60).map(|_| Form::random(space.field(), 7, 3, rng).unwrap()).collect_vec();
    let code = LinearCode::new(space, &forms).unwrap();
    let within = |budget| {
        let mut settings = SearchSettings::default();
        settings.budget = Some(budget);
        let found = distance_bounds(&code, &settings).unwrap().unwrap();
        assert!(found.witness.iter().all(|word| rank(&code, word) == found.rank));
        (found.least, found.rank)
    };
    let bounds = (3..=10).map(|digits| within(10u64.pow(digits))).collect_vec();
    assert!(bounds.iter().tuple_windows().all(|(a, b)| a.0 <= b.0 && b.1 <= a.1), "{bounds:?}");
    assert!(bounds[0].0 < bounds[0].1 && bounds[7].0 == bounds[7].1, "{bounds:?}");
}

#[test]
fn what_needs_matrices_is_refused_with_its_cause() {
    let code = code(&space(3, 1, 3, 3), 30, &mut seeded_rng(7));
    let searches = Method::SEARCHES.iter().chain([&Method::MacWilliams]);
    let searches = searches.map(|&method| distance_bounds(&code, &by(Some(method))).unwrap_err());
    let others = [
        Census::new(&code, &[Method::MacWilliams]).unwrap_err(),
        left_idealiser(&code).unwrap_err(),
        right_idealiser(&code).unwrap_err(),
        RankCode::of(&code).unwrap().basis().unwrap_err(),
    ];
    let mut messages = searches.chain(others).map(|error| error.to_string()).collect_vec();
    messages.push(code.dual().unwrap_err().to_string());
    messages.push(code.catalecticants().unwrap_err().to_string());
    assert!(messages.iter().all(|message| message.contains("characteristic")), "{messages:?}");
    assert_eq!(LinearCode::of(&code).unwrap(), code);
}
