"""Derived codes, codes as sets of words, and the families made from polynomials or at random."""

import pickle

import essrank
import numpy
import pytest
from essrank import Code, InputError, LimitError, SkewPolynomial

PAIRS = [
    [Code.random(field, seed=seed, **sizes) for seed in (1, 3)]
    for field, sizes in [
        (2, {"m": 2, "n": 3, "k": 2}),
        (4, {"m": 2, "n": 2, "dimension": 3}),
        (5, {"n": 2, "d": 2, "dimension": 2}),
    ]
] + [[Code.hermitian(4, 3, 3), Code.hermitian(4, 3, 2)]]


@pytest.mark.parametrize(("first", "second"), PAIRS)
def test_operators_agree_with_sets_of_words(first, second):
    ours, theirs = set(first), set(second)
    assert set(first & second) == ours & theirs
    assert set(first + second) == {a + b for a in ours for b in theirs}
    assert (first <= second) == (ours <= theirs)
    assert first & second <= first < first + second
    assert (first + second).same_words(second + first)


def test_equality_is_of_files_and_same_words_is_not():
    code = Code.gabidulin(3, 4, 4, 2)
    listed = essrank.as_vectors(code)
    assert code != listed
    assert code.same_words(listed)
    with pytest.raises(InputError, match="different spaces"):
        code.same_words(code.puncture([1]))


def test_only_a_small_finite_code_is_iterated_over():
    assert [str(word) for word in Code.matrix("QQ", [], m=1, n=2)] == ["[[0, 0]]"]
    with pytest.raises(LimitError):
        iter(Code.gabidulin(2, 16, 16, 8))
    with pytest.raises(InputError, match="infinite"):
        iter(Code.gabidulin("QQ", 3, 3, 1))


def test_a_scalar_multiplies_a_word():
    code = Code.gabidulin(3, 3, 3, 1)
    word = code.encode([1])
    assert 2 * word == word * 2 == numpy.int64(2) * word == -word
    assert "t" * word == code.encode(["t"])
    forms = Code.linear("QQ", 2, 2, ["x1*x2"])
    assert str("1/2" * forms.encode([3])) == "3/2*x1*x2"


def test_columns_and_transforms():
    code = Code.gabidulin(2, 5, 5, 2)
    assert code.puncture([5]) == Code.gabidulin(2, 5, 4, 2)
    assert code.shorten([1]).dimension == 1
    assert code.transpose().transpose().same_words(essrank.as_matrices(code))
    reverse = numpy.eye(5, dtype=int)[::-1]
    points = [f"t^{i}" for i in (4, 3, 2, 1, 0)]
    for matrix in (reverse, reverse.tolist(), str(reverse)):
        assert code.transform(right=matrix).same_words(Code.gabidulin(2, 5, 5, 2, points=points))
    assert code.transform(right=0 * reverse).dimension == 0
    assert code.conjugate(-1).conjugate() == code
    assert essrank.conjugate_sums(code, 2) == [2, 4, 5]
    assert essrank.conjugate_intersections(code) == [2, 1, 0]
    assert code.dual().subfield_subcode(1).dimension == 0


@pytest.mark.parametrize("field", [3, 4, "QQ"])
def test_skew_polynomials_and_linearized_ones_give_one_code(field):
    ring = Code.gabidulin(field, 4, 4, 1)
    polynomials = [SkewPolynomial(ring, [1]), SkewPolynomial(ring, [0, 1, "t"])]
    typed = Code.linearized(field, 4, ["x", "x^q + t*x^(q^2)"])
    assert Code.vector(field, polynomials) == typed
    assert Code.vector(field, polynomials, points=["1", "t", "t^2"]).same_words(typed.puncture([4]))


def test_trombetti_and_zhou():
    def code(gamma):
        maps = f"u*x + v*x^q + {gamma}*w*x^(q^2)"
        return Code.linearized(3, 4, maps, unknowns={"u": 2, "v": 4, "w": 2}, modulus="conway")

    assert [essrank.distance(code(gamma)).mrd for gamma in ("t", "t^2")] == [True, False]


@pytest.mark.parametrize(
    ("code", "rank"),
    [
        (Code.lrpc(2, 31, 30, 15, 3, ideal=True, seed=5), 2),
        (Code.extended(3, 5, 8, 1, 5), 2),
        (Code.twisted(5, 6, 6, 2, "t"), 2),
        (Code.alternating(2, 5, 4), 1),
        (Code.symmetric(4, 3, 3), 1),
        (Code.hermitian(9, 3, 3), 1),
    ],
)
def test_each_family_decodes_and_pickles(code, rank):
    message = code.random_message(1)
    found = code.decode(code.corrupt(code.encode(message), rank).coefficients)
    assert (found.message, found.error_rank) == (message, rank)
    assert pickle.loads(pickle.dumps(found.codeword)) in pickle.loads(pickle.dumps(code))
    assert len(code.generators) == len(code.generator_matrix()) == code.dimension
    assert not numpy.any(code.syndrome(found.codeword))
    assert essrank.row_support(code, found.error).dimension % rank == 0


def test_the_predicted_rates_are_in_info():
    rates = Code.extended(2, 5, 7, 2, 5).info["predicted_failure_rates"]
    assert rates[:3] == [0, 0, pytest.approx(31 * 30 / (127 * 126))]
