"""Codes of forms in a characteristic of at most their degree."""

import pickle

import essrank
import pytest
from essrank import Code
from passagemath_modules import GF


@pytest.mark.parametrize("order", [2, 3, 4, 256])
def test_a_word_goes_through_sage_and_comes_back_decoded(order):
    code = pickle.loads(pickle.dumps(Code.essential(GF(order, "a"), 6, 3, 4)))
    sent = code.word(code.encode_batch(code.random_messages(1, seed=1))[0])
    polynomial = sent.to_sage()
    x, y, z = polynomial.parent().gens()[:3]
    decoded = code.decode(polynomial + (x + y) ** 3 + (x + y) * z**2)
    assert (decoded.codeword, decoded.error_rank) == (sent, 2)
    with pytest.raises(ValueError, match="characteristic"):
        code.dual()


@pytest.mark.parametrize(("field", "d"), [(2, 3), (4, 2), (9, 3)])
def test_both_methods_agree_whole_and_in_parts(field, d):
    code = Code.random(field, n=3, d=d, dimension=4, seed=1)
    counted = essrank.weights(code, method="words")
    assert essrank.weights(code, method="supports").distribution == counted.distribution
    for method in [None, "words", "supports"]:
        found = essrank.distance(code, method=method, parts=3)
        assert found.distance == counted.distance == code.weight(found.witness)


def test_a_square_has_a_support_and_no_matrix():
    code = Code.linear(2, n=3, d=2, generators=["x1*x2 + x3^2"])
    assert essrank.row_support(code, "x1^2 + x2^2").basis == [[1, 1, 0]]
    assert essrank.row_support(code).dimension == 3
    for options in [{}, {"method": "supports", "parts": 2}]:
        assert essrank.nearest(code, "x1*x2", **options).error_rank == 1
    with pytest.raises(ValueError, match="characteristic"):
        essrank.matrix_of(code, "x1^2")


def test_the_binary_conics_are_a_double_line_two_line_pairs_and_a_smooth_one():
    classes = essrank.classify(2, n=3, d=2, dimension=1, distance=1)
    assert sorted(each.distance for each in classes) == [1, 2, 2, 3]
    assert not essrank.equivalent(classes[0].code, classes[1].code)
