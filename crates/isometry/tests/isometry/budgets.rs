//! What a budget decides, and what it refuses.

use essrank_field::{DynField, Field, seeded_rng};
use essrank_isometry::*;
use essrank_linalg::Matrix;

use crate::gf;

fn within(budget: u64) -> Settings {
    let mut settings = Settings::default();
    settings.budget = Some(budget);
    settings
}

#[test]
fn a_larger_budget_decides_no_less() {
    let rng = &mut seeded_rng(1);
    for (p, m, n, dimension) in [(2, 4, 4, 5), (3, 3, 4, 3), (2, 3, 3, 6)] {
        let field = gf(p);
        let words = field.random(rng, m * n * dimension);
        let code = Subject::spanned(&field, Ambient::Matrices(m, n), words).unwrap();
        let [left, right] = [m, n].map(|size| Matrix::random_full_rank(&field, size, size, rng));
        let copy = code.image(&Isometry::pair(left, right)).unwrap();
        let decides = |budget| {
            let verdict = equivalence(&code, &copy, &within(budget)).unwrap();
            [
                matches!(verdict, Verdict::Equivalent(_)),
                automorphisms(&code, &within(budget)).is_ok(),
            ]
        };
        let budgets = std::iter::successors(Some(1000), |budget| Some(budget * 3 / 2)).take(30);
        let all: Vec<_> = budgets.map(decides).collect();
        assert_eq!((all[0], all[29]), ([false; 2], [true; 2]));
        assert!((0..2).all(|i| all.is_sorted_by_key(|decided| decided[i])), "{all:?}");
    }
}

#[test]
fn a_subject_is_priced_before_it_is_made() {
    let settings = within(100_000_000);
    assert_eq!(settings.afford_subject(&gf(7), 20, 400), Ok(()));
    assert_eq!(settings.afford_subject(&gf(7), 2000, 6000), Err(Obstacle::Budget(100_000_000)));
}

#[test]
fn a_subject_keeps_its_words_over_another_type() {
    let code = Subject::spanned(&gf(7), Ambient::Forms(2, 2), vec![1, 5, 6]).unwrap();
    let erased = code.over(&DynField::new(gf(7))).unwrap();
    assert_eq!(erased.over(&gf(7)).unwrap(), code);
    assert!(code.over(&gf(5)).is_err());
}
