//! The laws that every code and decoder obey, for their tests. Each function panics at the first
//! that fails. They make the code's matrices, so they suit small codes.

use essrank_field::{Field, Rng, seeded_rng};
use essrank_linalg::Matrix;

use crate::{AmbientSpace, Code, DecodeError, Decoded, Decoder, blocks};

/// Each law is tried on this many random vectors.
const SAMPLES: usize = 4;

#[track_caller]
fn must<T>(result: Result<T, impl std::fmt::Display>) -> T {
    match result {
        Ok(value) => value,
        Err(fault) => panic!("valid input was refused: {fault}"),
    }
}

fn sum<F: Field>(field: &F, x: &[F::Limb], y: &[F::Limb]) -> Vec<F::Limb> {
    let mut sum = x.to_vec();
    field.add_assign(&mut sum, y);
    sum
}

/// Checks that a code is linear, that its checks have it as their kernel, and that its space obeys
/// [its laws](check_space).
pub fn check_code<F: Field, B: Field>(code: &dyn Code<F, B>) {
    let rng = &mut seeded_rng(1);
    let (generator, checks) = (must(code.generator_matrix()), must(code.parity_check_matrix()));
    let (n, k) = (code.ambient().length(), code.dimension());
    assert_eq!(
        (generator.rows(), generator.cols(), generator.rank()),
        (k, n, k),
        "G has full rank"
    );
    assert_eq!((checks.rows(), checks.cols(), checks.rank()), (n - k, n, n - k), "H has full rank");
    for _ in 0..SAMPLES {
        encoding_is_linear(code, &generator, rng);
        checks_find_codewords(code, &checks, rng);
    }
    check_space(code.ambient());
}

fn encoding_is_linear<F: Field, B: Field>(
    code: &dyn Code<F, B>,
    generator: &Matrix<F>,
    rng: &mut dyn Rng,
) {
    let message = code.ambient().field().random(rng, code.dimension());
    let codeword = must(code.encode(&message));
    assert_eq!(codeword, must(generator.combine_rows(&message)), "encode(m) is m·G");
    assert_eq!(must(code.unencode(&codeword)), Some(message), "unencode undoes encode");
}

fn checks_find_codewords<F: Field, B: Field>(
    code: &dyn Code<F, B>,
    checks: &Matrix<F>,
    rng: &mut dyn Rng,
) {
    let field = code.ambient().field();
    let codeword = must(code.encode(&field.random(rng, code.dimension())));
    assert!(field.is_zero(&must(checks.apply(&codeword))), "a codeword passes the checks");
    for word in [codeword, field.random(rng, code.ambient().length())] {
        let syndrome = must(code.syndrome(&word));
        assert_eq!(syndrome, must(checks.apply(&word)), "the syndrome is H times the word");
        let is_codeword = field.is_zero(&syndrome);
        assert_eq!(must(code.contains(&word)), is_codeword, "only codewords pass the checks");
        assert_eq!(
            must(code.unencode(&word)).is_some(),
            is_codeword,
            "only codewords have messages"
        );
    }
}

/// Checks that a space's weight is a metric, that its errors have the weight asked for, and that
/// its matrices have that rank.
pub fn check_space<F: Field, B: Field>(space: &dyn AmbientSpace<F, B>) {
    let (field, rng) = (space.field(), &mut seeded_rng(3));
    let weight = |word: &[F::Limb]| must(space.weight(word));
    for _ in 0..SAMPLES {
        let (word, scalar) = (field.random(rng, space.length()), field.random(rng, 1));
        assert_eq!(weight(&word) == 0, field.is_zero(&word), "only zero has weight 0");
        if !field.is_zero(&scalar) {
            let multiple = field.scaled(&scalar, &word);
            assert_eq!(weight(&multiple), weight(&word), "a multiple has the same weight");
        }
        for rank in 0..=weight(&word) {
            let [error, other] = [rank, rank.min(1)].map(|w| must(space.random_error(w, rng)));
            assert_eq!(weight(&error), rank, "an error has the weight that was asked for");
            assert!(weight(&sum(field, &error, &other)) <= rank + 1, "the triangle inequality");
            matrix_shows_weight(space, &error, rank);
        }
    }
}

fn matrix_shows_weight<F: Field, B: Field>(
    space: &dyn AmbientSpace<F, B>,
    word: &[F::Limb],
    weight: usize,
) {
    let Some(shape) = space.matrix_shape() else { return };
    if shape.higher_layers.is_empty() {
        let matrix = must(space.matrix(word));
        let rank = match &shape.column_blocks[..] {
            [] => matrix.rank(),
            sizes => blocks::cut(&matrix, sizes).map(|block| block.rank()).sum(),
        };
        assert_eq!(
            (matrix.rows(), matrix.cols(), rank),
            (shape.rows, shape.cols, weight * shape.rank_unit),
            "a word's matrix has its weight"
        );
        return;
    }
    let layers =
        must(space.layers(&must(Matrix::new(space.field(), 1, space.length(), word.to_vec()))));
    let higher: usize = shape.higher_layers.iter().map(|layer| layer.rows * layer.cols).sum();
    assert_eq!(layers.cols(), shape.rows * shape.cols + higher, "the layers have their sizes");
    let first = layers.corner(1, shape.rows * shape.cols).limbs().to_vec();
    let first = must(Matrix::new(&shape.field, shape.rows, shape.cols, first));
    assert!(first.rank() <= weight, "the first layer's rank is at most the weight");
}

/// Checks that two codes are each other's duals under the dot product.
pub fn check_dual<F: Field, B: Field>(code: &dyn Code<F, B>, dual: &dyn Code<F, B>) {
    let (checks, generator) = (must(code.parity_check_matrix()), must(dual.generator_matrix()));
    assert_eq!(checks.row_space(), generator.row_space(), "the checks span the dual");
}

/// Checks that a decoder corrects errors of each weight up to a radius, and that whatever it finds is
/// a codeword, with the error and its weight.
pub fn check_decoder<F: Field, B: Field>(
    code: &dyn Code<F, B>,
    decoder: &dyn Decoder<F>,
    radius: usize,
) {
    let (space, rng) = (code.ambient(), &mut seeded_rng(2));
    let field = space.field();
    let codeword_of = |received: &[F::Limb]| match decoder.correct(received) {
        Err(DecodeError::Failed(_)) => None,
        decoded => {
            let Decoded { codeword, error, error_rank, .. } = must(decoded);
            assert!(must(code.contains(&codeword)), "its answer is a codeword");
            assert_eq!(sum(field, &codeword, &error), received, "the error is the difference");
            assert_eq!(must(space.weight(&error)), error_rank, "it knows the error's weight");
            Some(codeword)
        }
    };
    for _ in 0..SAMPLES {
        for rank in 0..=radius {
            let sent = must(code.encode(&field.random(rng, code.dimension())));
            let received = sum(field, &sent, &must(space.random_error(rank, rng)));
            assert_eq!(codeword_of(&received), Some(sent), "it corrects weight {rank}");
        }
        codeword_of(&field.random(rng, space.length()));
    }
}
