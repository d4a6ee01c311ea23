"""Codes of vectors and matrices, against Sage's two rank-metric modules, method by method."""

import pickle

import essrank
import galois
import numpy
import pytest
from essrank import Code, DecodingFailure, InputError, SkewPolynomial
from passagemath_modules import GF, matrix, random_matrix, random_vector, set_random_seed, vector
from sage.coding import linear_rank_metric as sage
from sage.coding.gabidulin_code import GabidulinCode

FIELDS = [(64, 2), (64, 4), (81, 3), (81, 9), (625, 5)]


@pytest.fixture(params=FIELDS, ids=str)
def fields(request):
    set_random_seed(1)
    return tuple(map(GF, request.param))


def test_the_functions_on_vectors(fields):
    large, base = fields
    code = Code.from_sage(large**4, base)
    a, b = random_vector(large, 4), random_vector(large, 4)
    m = large.degree() // base.degree()
    for basis in (
        [large.gen() ** i for i in range(m)],
        [(large.gen() + 1) ** i for i in range(1, m + 1)],
    ):
        theirs = sage.to_matrix_representation(a, base, basis)
        assert essrank.matrix_of(code, a, basis).to_sage() == theirs
        assert essrank.word_of(code, theirs, basis).to_sage() == sage.from_matrix_representation(
            theirs, large, basis
        )
    assert code.weight(a) == sage.rank_weight(a, base)
    assert code.weight(code.word(a) - code.word(b)) == sage.rank_distance(a, b, base)


def test_a_linear_rank_metric_code(fields):
    large, base = fields
    theirs = sage.LinearRankMetricCode(random_matrix(large, 1 + (large.order() < 70), 3), base)
    code = Code.from_sage(theirs)
    back = code.to_sage()
    assert (back.generator_matrix(), back.sub_field()) == (theirs.generator_matrix(), base)
    assert matrix([word.to_sage() for word in code.generators]) == theirs.generator_matrix()
    assert (code.info["m"], code.length, code.dimension) == (
        theirs.extension_degree(),
        3,
        theirs.dimension(),
    )
    assert essrank.distance(code).distance == theirs.minimum_distance()
    assert essrank.distance(code).witness.to_sage() in theirs

    a, b = random_vector(large, 3), theirs.random_element()
    assert (a in code, b in code) == (a in theirs, True)
    assert code.encode(theirs.unencode(b)).to_sage() == b
    assert code.weight(a) == theirs.rank_weight_of_vector(a)
    assert code.weight(a - b) == theirs.rank_distance_between_vectors(a, b)
    assert essrank.matrix_of(code, a).to_sage() == theirs.matrix_form_of_vector(a)
    assert essrank.word_of(
        code, theirs.matrix_form_of_vector(a)
    ).to_sage() == theirs.vector_form_of_matrix(theirs.matrix_form_of_vector(a))
    assert essrank.column_support(code, a).to_sage() == theirs.rank_support_of_vector(a, base)
    assert (
        essrank.column_support(code, a).to_sage().ambient_vector_space() == theirs.field_extension()
    )
    assert essrank.row_support(code, a).to_sage() == theirs.matrix_form_of_vector(a).row_space()
    assert (
        code.dual().to_sage().generator_matrix().row_space()
        == theirs.parity_check_matrix().row_space()
    )


def test_the_nearest_neighbour():
    set_random_seed(2)
    large = GF(16)
    theirs = sage.LinearRankMetricCode(matrix(large, [[1, large.gen(), large.gen() ** 2]]))
    code, decoder = Code.from_sage(theirs), theirs.decoder("NearestNeighbor")
    assert code.info["guaranteed_radius"] == decoder.decoding_radius()
    for _ in range(15):
        word = random_vector(large, 3)
        ranks = sorted(theirs.rank_distance_between_vectors(word, c) for c in theirs)
        if ranks[0] < ranks[1]:
            assert code.decode(
                word, decoder="nearest"
            ).codeword.to_sage() == decoder.decode_to_code(word)
        else:
            with pytest.raises(DecodingFailure, match="more than one"):
                code.decode(word, decoder="nearest")


@pytest.mark.parametrize(
    "order, sub, power", [(2**5, 2, 1), (2**5, 2, 2), (2**10, 4, 2), (2**10, 4, 6), (3**8, 9, 2)]
)
def test_a_gabidulin_code(order, sub, power):
    set_random_seed(3)
    large, base = GF(order), GF(sub)
    twist, z = large.frobenius_endomorphism(power), large.gen()
    theirs = GabidulinCode(large, 4, 2, base, twist, [z**i + z ** (i + 1) for i in range(4)])
    code = Code.from_sage(theirs)
    back = code.to_sage()
    assert back == theirs and back.twisting_homomorphism() == theirs.twisting_homomorphism()
    assert (
        code
        == pickle.loads(pickle.dumps(code))
        == Code.from_sage(pickle.loads(pickle.dumps(code)).to_sage())
    )
    assert list(code.generators[0].to_sage()) == theirs.evaluation_points()
    assert essrank.distance(code).distance == theirs.minimum_distance()
    assert matrix([word.to_sage() for word in code.generators]) == theirs.generator_matrix()

    # Parity points are fixed only up to a scalar.
    points = code.dual().generators[0].to_sage()
    assert points / points[0] == vector(theirs.parity_evaluation_points())
    checks = code.dual().to_sage().generator_matrix().row_space()
    assert (
        checks
        == theirs.parity_check_matrix().row_space()
        == theirs.dual_code().generator_matrix().row_space()
    )

    encoder, gao = theirs.encoder("PolynomialEvaluation"), theirs.decoder("Gao")
    polynomial = encoder.message_space()([z + 1, z**3])
    sent = encoder.encode(polynomial)
    assert code.encode(polynomial).to_sage() == sent
    assert essrank.matrix_of(code, sent).to_sage() == encoder.encode(polynomial, "matrix")
    assert SkewPolynomial(code, code.unencode(sent)).to_sage() == encoder.unencode_nocheck(sent)
    received = code.corrupt(sent, 1).to_sage()
    assert code.info["guaranteed_radius"] == gao.decoding_radius()
    assert code.decode(received).codeword.to_sage() == sent == gao.decode_to_code(received)
    assert SkewPolynomial(code, code.decode(received).message).to_sage() == gao.decode_to_message(
        received
    )

    hidden = Code.from_sage(theirs.generator_matrix().rref(), base)
    assert hidden.decode(received).codeword.to_sage() == sent
    assert all(word in code for word in essrank.as_gabidulin(hidden).generators)


@pytest.mark.parametrize("order, m", [(2, 8), (7, 3), (4, 3), (9, 2), (8, 4)])
def test_conway_moduli_are_sages(order, m):
    large = GF(order**m)
    code = Code.gabidulin(order, m, 2, 1, modulus="conway")
    theirs = GabidulinCode(large, 2, 1, GF(order))
    assert (
        code.to_sage().generator_matrix().apply_map(lambda x: large(x.polynomial()))
        == theirs.generator_matrix()
    )
    word = theirs.random_element()
    assert word in code and code.word(word).to_sage() == word


def test_skew_polynomials_compute_as_sages_do():
    set_random_seed(4)
    large = GF(4**4)
    code = Code.from_sage(GabidulinCode(large, 4, 2, GF(4)))
    ring = large["x", large.frobenius_endomorphism(2)]
    a, b = ring.random_element(degree=(4, 4)), ring.random_element(degree=(2, 2))
    f, g = SkewPolynomial(code, a), SkewPolynomial(code, b)
    assert [h.to_sage() for h in (f + g, f - g, f * g)] == [a + b, a - b, a * b]
    assert tuple(h.to_sage() for h in f.right_divmod(g)) == a.right_quo_rem(b)
    assert tuple(h.to_sage() for h in f.left_divmod(g)) == a.left_quo_rem(b)
    assert (f * g).right_gcd(g * g).to_sage() == (a * b).right_gcd(b * b)
    assert (g * f).left_gcd(g * g).to_sage() == (b * a).left_gcd(b * b)
    points = code.generators[0]
    assert list(code.word(f(points)).to_sage()) == a.multi_point_evaluation(list(points.to_sage()))
    assert SkewPolynomial.interpolate(code, points, g(points)) == g
    assert len(SkewPolynomial.vanishing(code, points[:3]).roots()) == 3
    with pytest.raises(InputError, match="another twist"):
        SkewPolynomial(code, large["x", large.frobenius_endomorphism(6)].gen())


def test_galois_arrays_bring_their_modulus():
    field = galois.GF(2**6)
    generators = field.Random((2, 5), seed=1)
    code = Code.vector(2, generators)
    message = field([5, 9])
    assert numpy.array_equal(code.encode(message).to_galois(), message @ generators)
    assert not numpy.any(code.syndrome(message @ generators))
    assert Code.vector(2, code.generator_matrix(), modulus=field.irreducible_poly) == code
    assert Code.vector(2, code.generators, modulus=field.irreducible_poly) == code
    with pytest.raises(InputError, match="number 2: wrong length"):
        Code.vector(2, [[1, 0, 1], [1, 0]], m=3)


def test_matrices_come_as_lists_arrays_or_sages():
    rows = [[[1, 0, 0], [0, 1, 0], [0, 0, 1]], [[0, 1, 0], [0, 0, 1], [2, 1, 0]]]
    code = Code.matrix(3, rows)
    assert (
        code
        == Code.matrix(3, numpy.array(rows))
        == Code.matrix(GF(3), [matrix(GF(3), m) for m in rows])
    )
    sent = code.encode([1, 2])
    assert sent.to_sage() == matrix(GF(3), rows[0]) + 2 * matrix(GF(3), rows[1])
    assert pickle.loads(pickle.dumps(sent)) == sent and sent[0] == [1, 2, 0]
    received = code.corrupt(sent, 1)
    assert code.decode(received.coefficients).codeword == sent
    for batch in (
        [received.coefficients],
        numpy.array([received.coefficients]),
        code.corrupt_batch([sent], 1),
    ):
        assert code.decode_batch(batch).codewords.tolist() == [numpy.array(sent).tolist()]
    assert essrank.weights(code).distribution == (1, 0, 0, 8)
    with pytest.raises(InputError, match="number 2: row 2"):
        Code.matrix(3, [[[1, 0], [0, 1]], [[1, 0], [1]]])


def test_invariants_tell_a_twisted_code_from_a_gabidulin_code():
    plain, twisted = Code.gabidulin(3, 5, 5, 2), Code.twisted(3, 5, 5, 2, "-1")
    assert (
        essrank.weights(plain).distribution
        == essrank.weights(twisted, method="supports").distribution
    )
    assert [essrank.conjugate_sums(code) for code in (plain, twisted)] == [[2, 3, 4, 5], [2, 4, 5]]
    assert [len(essrank.idealiser(code, "right")) for code in (plain, twisted)] == [5, 1]
    assert essrank.as_gabidulin(twisted) is None
    assert essrank.generalised_weights(essrank.as_vectors(twisted)) == [4, 5]
    assert essrank.distance(essrank.as_matrices(twisted)).mrd
    rows = essrank.simulate(Code.interleaved(2, 12, 12, 3, 2), [4, 6, 7], 10)
    assert [row.corrected > 7 for row in rows] == [True, True, False]
