//! Each operation on codes, against the same operation on every word.

use std::collections::BTreeSet;

use essrank::field::{BigRational, BigUint};
use essrank::{Code, Family, Format, MatrixKind, Recipe, Transform, Vector};

fn new(family: &str, field: &str, numbers: &[(&str, usize)]) -> Code {
    let recipe = Recipe::of(Family::named(family).unwrap(), field);
    let recipe = if family == "random" { recipe.number("seed", 0) } else { recipe };
    Code::new(numbers.iter().fold(recipe, |recipe, &(key, value)| recipe.number(key, value)))
        .unwrap()
}

/// Every codeword. Over QQ, those whose messages have the coordinates 0 and 1, which span the code.
fn words(code: &Code) -> Vec<Vector> {
    let p: i64 = if code.field() == "GF(5)" { 5 } else { 2 };
    let messages = code.messages().unwrap();
    let len = messages.shape().iter().product::<usize>() as u32;
    let message = |index: i64| (0..len).map(|i| index / p.pow(i) % p).collect::<Vec<_>>();
    (0..p.pow(len))
        .map(|index| code.encode(&messages.with_integers(&message(index)).unwrap()).unwrap())
        .collect()
}

fn is_finite(code: &Code) -> bool {
    code.field() != "QQ"
}

/// The code has these words, and no others. Over QQ they only span it.
#[track_caller]
fn assert_words(code: &Code, expected: impl IntoIterator<Item = Vector>) {
    let expected: Vec<_> = expected.into_iter().collect();
    assert!(expected.iter().all(|word| code.contains(word).unwrap()), "{code:?}");
    if is_finite(code) {
        let distinct: BTreeSet<_> = expected.iter().map(|word| word.print(Format::Array)).collect();
        assert_eq!(distinct.len(), words(code).len(), "{code:?}");
    } else {
        let rows = expected.iter().map(|word| format!("[{}]", join(&word.rationals())));
        let span = Code::new(Recipe::matrix(
            "QQ",
            &rows.map(|row| format!("[{row}]")).collect::<Vec<_>>(),
        ));
        let len: usize = code.messages().unwrap().shape().iter().product();
        assert_eq!(*span.unwrap().dimension(), BigUint::from(len), "{code:?}");
    }
    assert_eq!(Code::from_toml(&code.to_toml()).as_ref(), Ok(code));
}

fn join(numbers: &[BigRational]) -> String {
    numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

/// The entries of a vector or a matrix, row by row, each as its coordinates.
fn grid(word: &Vector) -> Vec<Vec<Vec<BigRational>>> {
    let (shape, is_matrix) = (word.space().shape(), usize::from(word.space().holds_matrices()));
    let entries: Vec<_> = word
        .rationals()
        .chunks(shape[1 + is_matrix..].iter().product())
        .map(<[_]>::to_vec)
        .collect();
    entries.chunks(shape[is_matrix]).map(<[_]>::to_vec).collect()
}

fn word_in(code: &Code, grid: Vec<Vec<Vec<BigRational>>>) -> Vector {
    code.words().unwrap().with_rationals(&grid.concat().concat()).unwrap()
}

/// Two codes in one space for each kind of word that has columns.
fn pairs(field: &str) -> Vec<[Code; 2]> {
    let random = |numbers: &[(&str, usize)]| {
        [1, 2].map(|seed| new("random", field, &[numbers, &[("seed", seed)]].concat()))
    };
    let mut pairs = vec![
        random(&[("m", 2), ("n", 3), ("k", 1)]),
        random(&[("m", 2), ("n", 3), ("dimension", 2)]),
        [
            new("alternating", field, &[("n", 3), ("distance", 2)]),
            new("random", field, &[("m", 3), ("n", 3), ("dimension", 1)]),
        ],
    ];
    if field != "GF(5)" {
        // These are derived from their checks.
        pairs.push([("k", 2), ("k", 1)].map(|k| new("random", field, &[("m", 2), ("n", 3), k])));
        pairs.push(random(&[("m", 1), ("n", 3), ("dimension", 2)]));
    }
    if field == "GF(4)" {
        pairs.push(
            [2, 3].map(|distance| new("hermitian", field, &[("n", 3), ("distance", distance)])),
        );
    }
    pairs
}

const FIELDS: [&str; 3] = ["GF(5)", "GF(4)", "QQ"];

#[test]
fn sums_and_intersections() {
    let forms =
        |seed| new("random", "GF(5)", &[("n", 2), ("d", 2), ("dimension", 2), ("seed", seed)]);
    for [a, b] in FIELDS.into_iter().flat_map(pairs).chain([[forms(1), forms(2)]]) {
        let sum = a.sum(&b).unwrap();
        let (first, second) = (words(&a), words(&b));
        assert_words(&sum, first.iter().flat_map(|x| second.iter().map(|y| x.add(y).unwrap())));
        assert!(a.is_subcode_of(&sum).unwrap() && b.is_subcode_of(&sum).unwrap());
        assert_eq!(sum.is_subcode_of(&a).unwrap(), sum.dimension() == a.dimension());
        assert!(sum.intersection(&b).unwrap().same_words(&b).unwrap());
        let common = a.intersection(&b).unwrap();
        assert_eq!(common.dimension() + sum.dimension(), a.dimension() + b.dimension());
        if is_finite(&a) {
            assert_words(&common, first.into_iter().filter(|word| b.contains(word).unwrap()));
        }
    }
}

#[test]
fn puncturing_shortening_and_transposing() {
    for [a, b] in FIELDS.into_iter().flat_map(pairs) {
        let code = a.sum(&b).unwrap();
        let grids: Vec<_> = words(&code).iter().map(grid).collect();
        let without_second = |grid: &Vec<Vec<Vec<_>>>| {
            grid.iter().map(|row| vec![row[0].clone(), row[2].clone()]).collect()
        };
        let punctured = code.puncture(&[2]).unwrap();
        assert_words(
            &punctured,
            grids.iter().map(|grid| word_in(&punctured, without_second(grid))),
        );

        let shortened = code.shorten(&[2]).unwrap();
        if is_finite(&code) {
            let is_zero = |grid: &&Vec<Vec<Vec<BigRational>>>| {
                grid.iter().flat_map(|row| &row[1]).all(|c| *c == BigRational::default())
            };
            assert_words(
                &shortened,
                grids.iter().filter(is_zero).map(|grid| word_in(&shortened, without_second(grid))),
            );
        }
        // Shortening is the dual of puncturing.
        assert!(
            code.dual()
                .unwrap()
                .puncture(&[2])
                .unwrap()
                .dual()
                .unwrap()
                .same_words(&shortened)
                .unwrap()
        );

        let transposed = code.transpose().unwrap();
        let turned = |word: &Vector| {
            let is_matrix = word.space().holds_matrices();
            let grid =
                grid(&if is_matrix { word.clone() } else { code.matrix_of(word, None).unwrap() });
            let column = |j: usize| grid.iter().map(|row| row[j].clone()).collect();
            word_in(&transposed, (0..3).map(column).collect())
        };
        assert_words(&transposed, words(&code).iter().map(turned));
    }
}

#[test]
fn a_transform_multiplies_each_word() {
    for [code, _] in FIELDS.into_iter().flat_map(pairs) {
        let mut transform = Transform::default();
        // Column j of the product is the sum of the first j columns.
        transform.right = Some("[1 1 1; 0 1 1; 0 0 1]".to_owned());
        let summed = |word: &Vector| {
            let mut grid = grid(word);
            for (row, j) in (0..grid.len()).flat_map(|row| [(row, 1), (row, 2)]) {
                grid[row][j] =
                    grid[row][j].iter().zip(&grid[row][j - 1]).map(|(a, b)| a + b).collect();
            }
            word_in(&code, grid)
        };
        assert_words(&code.transform(&transform).unwrap(), words(&code).iter().map(summed));

        // A product on the left is one on the right, transposed.
        let turned = code.transpose().unwrap();
        let expected = code.transform(&transform).unwrap().transpose().unwrap();
        (transform.left, transform.right) = (Some("[1 0 0; 1 1 0; 1 1 1]".to_owned()), None);
        assert!(turned.transform(&transform).unwrap().same_words(&expected).unwrap());
    }
}

#[test]
fn forms_lose_and_change_their_variables() {
    for field in ["GF(5)", "GF(25)", "QQ"] {
        let span = |n, forms: &str| {
            Code::new(Recipe::linear(field, n, 3, &[]).pasted("generators", &[forms.to_owned()]))
                .unwrap()
        };
        let code = span(3, "x1^3 + x2*x3^2, x2*x3^2 - x1*x3^2, x1^2*x3 + x2^3");
        let same = |derived: Result<Code, _>, expected: Code| {
            assert!(derived.unwrap().same_words(&expected).unwrap())
        };
        same(code.puncture(&[2]), span(2, "x1^3, x1*x2^2, x1^2*x2"));
        same(code.shorten(&[2]), span(2, "x1^3 + x1*x2^2"));
        let mut transform = Transform::default();
        transform.right = Some("[[1, 2, 0], [0, 1, 0], [0, 0, 1]]".to_owned());
        same(
            code.transform(&transform),
            span(3, "x1^3 + (2*x1 + x2)*x3^2, (x1 + x2)*x3^2, x1^2*x3 + (2*x1 + x2)^3"),
        );
        assert!(code.transpose().is_err() && code.conjugate(1).is_err());
    }
}

#[test]
fn codes_with_zero_sets_keep_them() {
    let zeros =
        |positions: &[Vec<usize>]| Code::new(Recipe::spectral("GF(7)", 5, 3, positions)).unwrap();
    let (a, b) = (
        zeros(&[vec![0, 0, 0], vec![0, 0, 2]]),
        Code::new(Recipe::essential("GF(7)", 5, 3, 3)).unwrap(),
    );
    let listed = |code: &Code| {
        let rows = code.matrix(MatrixKind::Generator, false).unwrap();
        let rows: Vec<_> = rows.iter().map(|row| row.print(Format::Array)).collect();
        Code::new(Recipe::linear("GF(7)", 5, 3, &rows)).unwrap()
    };
    for operation in [Code::sum, Code::intersection] {
        let derived = operation(&a, &b).unwrap();
        assert_eq!(derived.family(), "spectral");
        assert!(derived.same_words(&operation(&listed(&a), &listed(&b)).unwrap()).unwrap());
    }
    assert_eq!(b.intersection(&zeros(&[vec![0, 0, 0]])).unwrap(), b);
    assert!(!a.is_subcode_of(&b).unwrap() && b.is_subcode_of(&a.sum(&b).unwrap()).unwrap());
}

#[test]
fn conjugates_and_subfields() {
    for field in ["GF(2)", "GF(4)", "QQ"] {
        let span = |polynomials| {
            Code::new(Recipe::linearized(field, 4, polynomials).number("n", 3)).unwrap()
        };
        let code = span("x, x^q");
        assert!(code.conjugate(-1).unwrap().same_words(&span("x^(q^3), x")).unwrap());
        assert_eq!(span("x").conjugate_sums_by(2).unwrap(), [1, 2]);
        assert_eq!(code.conjugate_intersections(1).unwrap(), [2, 1, 0]);

        // The words over the subfield of degree 2 are those that σ² fixes: here, the multiples of the trace.
        let subcode = span("x + x^(q^2), x^q").subfield_subcode(2).unwrap();
        assert_eq!(subcode.words().unwrap().shape()[..2], [3, 2]);
        let meet = span("x + x^(q^2), x^q").conjugate_intersections(2).unwrap();
        assert_eq!(*subcode.dimension(), BigUint::from(meet[meet.len() - 1]));
        assert!(code.subfield_subcode(3).is_err() && code.subfield_subcode(0).is_err());
    }
    // In Conway's GF(16), t⁵ generates GF(4).
    let vectors = |m, rows: &str| {
        Code::new(
            Recipe::vector("GF(2)", &[])
                .number("m", m)
                .modulus("conway")
                .pasted("generators", &[rows.to_owned()]),
        )
        .unwrap()
    };
    let subcode = vectors(4, "(1, t^5, t^10, 0), (0, 0, 1, t)").subfield_subcode(2).unwrap();
    assert!(subcode.same_words(&vectors(2, "(1, t, t + 1, 0)")).unwrap());
}

#[test]
fn scrambled_matrices_become_vectors_again() {
    for field in ["GF(2)", "GF(5)", "GF(4)"] {
        let code = new("random", field, &[("m", 3), ("n", 4), ("k", 2)]);
        let matrices = code.as_matrices(None).unwrap();
        assert!(matrices.as_vectors().unwrap().same_words(&code).unwrap());

        let mut transform = Transform::default();
        transform.left = Some("[0 1 1; 1 0 0; 1 0 1]".to_owned());
        let scrambled = code.transform(&transform).unwrap();
        let found = scrambled.as_vectors().unwrap();
        let found = Code::from_toml(&found.to_toml()).unwrap();
        assert!(found.as_matrices(None).unwrap().same_words(&scrambled).unwrap());

        let other = new("random", field, &[("m", 3), ("n", 4), ("dimension", 6)]);
        assert!(other.as_vectors().unwrap_err().message.contains("no field of degree 3"));
    }
}

#[test]
fn a_singular_transform_of_a_code_with_few_checks() {
    let code = new("random", "GF(4)", &[("m", 2), ("n", 2), ("dimension", 3)]);
    let mut transform = Transform::default();
    transform.right = Some("[1 0; 0 0]".to_owned());
    let erased = |word: &Vector| {
        let mut grid = grid(word);
        grid.iter_mut().for_each(|row| row[1].fill(BigRational::default()));
        word_in(&code, grid)
    };
    assert_words(&code.transform(&transform).unwrap(), words(&code).iter().map(erased));
}

/// The subcode of a code's words that σ² fixes has the dimension of the largest subcode that σ² keeps.
#[test]
fn a_subfield_subcode_from_generators_and_from_checks() {
    for (k, seed) in (1..6).flat_map(|k| [(k, 0), (k, 1)]) {
        let random = new("random", "GF(2)", &[("m", 4), ("n", 6), ("k", k), ("seed", seed)]);
        for code in [random.sum(&random.conjugate(2).unwrap()).unwrap(), random] {
            let kept = code.intersection(&code.conjugate(2).unwrap()).unwrap();
            assert_eq!(code.subfield_subcode(2).unwrap().dimension(), kept.dimension());
        }
    }
}

#[test]
fn a_space_is_known_by_its_field_and_not_by_its_name() {
    let over = |field: &str| Code::new(Recipe::matrix(field, &["[[1, 0]]".to_owned()])).unwrap();
    assert_eq!(over("GF(4)").same_words(&over("GF(4, 'w')")), Ok(true));
    let [first, second] = ["t^3 + t + 1", "t^3 + t^2 + 1"]
        .map(|modulus| Code::new(Recipe::gabidulin("GF(2)", 3, 3, 1).modulus(modulus)).unwrap());
    assert!(
        first.same_words(&second).is_err() && over("GF(4)").same_words(&over("GF(8)")).is_err()
    );
}
