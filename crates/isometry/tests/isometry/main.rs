//! Seeded codes and forms, against a literal search of the group and against published facts.

mod additive;
mod budgets;
mod classes;
mod forms;
mod hidden;
mod matrices;
mod single;

use std::collections::HashSet;

use essrank_field::{Alphabet, BigUint, Extension, Field, Fp32, Rng};
use essrank_isometry::{Group, Isometry, Settings, Subject, Verdict, automorphisms, equivalence};
use essrank_linalg::Matrix;
use itertools::Itertools;

fn gf(p: u32) -> Fp32 {
    Fp32::new(p).unwrap()
}

fn extension(p: u32, degree: usize) -> Extension<Fp32> {
    Extension::of_degree(gf(p), degree).unwrap()
}

fn within(group: Group) -> Settings {
    let mut settings = Settings::default();
    settings.group = group;
    settings
}

fn invertible_matrices<F: Field>(field: &F, size: usize) -> Vec<Matrix<F>> {
    let alphabet = Alphabet::of(field);
    let elements = (0..alphabet.size()).map(|i| alphabet.element(i).to_vec());
    let all = std::iter::repeat_n(elements, size * size).multi_cartesian_product();
    let all = all.map(|entries| Matrix::new(field, size, size, entries.concat()).unwrap());
    all.filter(|matrix| matrix.rank() == size).collect()
}

/// Entries of which about half are zero, since such words have more symmetry.
fn sparse<F: Field>(field: &F, len: usize, rng: &mut dyn Rng) -> Vec<F::Limb> {
    let entry =
        |_| if rng.next_u32().is_multiple_of(2) { field.zeros(1) } else { field.random(rng, 1) };
    (0..len).flat_map(entry).collect()
}

fn is_equivalent<F: Field>(first: &Subject<F>, second: &Subject<F>, group: Group) -> bool {
    match equivalence(first, second, &within(group)).unwrap() {
        Verdict::Equivalent(map) => {
            assert_eq!(first.image(&map).unwrap(), *second);
            true
        }
        Verdict::Inequivalent(_) => false,
        Verdict::Undecided(cause) => panic!("{cause}"),
    }
}

/// The order of the group. If it is small, its generators are multiplied out.
fn order<F: Field>(subject: &Subject<F>, group: Group) -> BigUint {
    let found = automorphisms(subject, &within(group)).unwrap();
    if found.order <= 3000u32.into() {
        let identity = subject.identity();
        assert_eq!(
            BigUint::from(generated(&found.generators, &identity)),
            found.order,
            "{subject:?}"
        );
    }
    found.order
}

fn generated<F: Field>(generators: &[Isometry<F>], identity: &Isometry<F>) -> usize {
    let is_semilinear = generators.iter().any(|map| map.field_power > 0);
    let generators = generators.iter().map(|map| map.as_one_matrix(is_semilinear)).collect_vec();
    let mut pending = vec![identity.as_one_matrix(is_semilinear)];
    let mut seen = HashSet::from([pending[0].limbs().to_vec()]);
    while let Some(matrix) = pending.pop() {
        let products = generators.iter().map(|generator| &matrix * generator);
        pending.extend(products.filter(|product| seen.insert(product.limbs().to_vec())));
    }
    seen.len()
}
