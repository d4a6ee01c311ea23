"""Codes over quadratic and cyclotomic fields, with Sage's and SymPy's objects in and out."""

import pickle

import numpy
import passagemath_modules as sage
import pytest
import sympy
from essrank import Code, Form, InputError, distance
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField

s = sage.polygen(sage.QQ, "s")
SAGE_FIELDS = [
    (NumberField(s**2 + s + 1, "w"), "QQ(zeta(3))"),
    (NumberField(s**2 + 1, "j"), "QQ(i)"),
    (NumberField(s**2 - s - 1, "phi"), "QQ(sqrt(5))"),
    (NumberField(s**4 + s**3 + s**2 + s + 1, "z"), "QQ(zeta(5))"),
    (QuadraticField(-7), "QQ(sqrt(-7))"),
    (CyclotomicField(8), "QQ(zeta(8))"),
]


def restored(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("field, name", SAGE_FIELDS)
def test_sages_forms_and_messages_come_back_in_their_field(field, name):
    code, a = Code.new("essential", field, n=4, d=3, rho=3), field.gen()
    assert code.field == name and restored(code) == code
    message = sage.vector(field, [a / 2 + i for i in range(code.dimension)])
    sent = code.encode(message).to_sage()
    assert sent.base_ring() is field
    x = sent.parent().gens()
    decoded = code.decode(sent + (x[0] + a * x[2]) ** 3)
    assert (decoded.codeword.to_sage(), decoded.error_rank) == (sent, 1)
    assert decoded.message.to_sage() == message
    assert restored(decoded.codeword).to_sage() == sent
    # The image of Sage's generator is a root of its polynomial, so products agree too.
    assert Form(a * x[0]) * Form(a * x[1]) == Form(a**2 * x[0] * x[1])


@pytest.mark.parametrize("field, name", SAGE_FIELDS)
def test_sages_matrices_come_back_in_their_field(field, name):
    a = field.gen()
    matrices = [sage.matrix(field, rows) for rows in ([[1, a], [a, a**2]], [[0, 1], [a, 0]])]
    code = Code.new("matrix", field, generators=matrices)
    assert [word.to_sage() for word in code.generators] == matrices
    assert distance(code).distance == 1
    assert a * matrices[0] in code.to_sage() and a * matrices[0] in code
    assert Code.from_toml(code.to_toml()).word(matrices[0]).to_sage().base_ring() is field


@pytest.mark.parametrize("is_relative", [False, True])
def test_sages_extensions_give_the_modulus_and_sigma(is_relative):
    field = NumberField(s**2 + s + 1, "w")
    w, u = field.gen(), sage.polygen(field, "t")
    modulus = u**3 - w - 3
    large = field.extension(modulus, "t") if is_relative else u.parent().quotient(modulus, "t")
    t = large.gen()
    code = Code.new("gabidulin", field, m=3, n=3, k=1, modulus=modulus, sigma=w * t)
    assert 'modulus = "t^3 - zeta - 3"' in code.to_toml()
    sent = (t + w) * sage.vector(large, [1, t, t**2])
    decoded = code.decode(sent + t**2 * sage.vector(large, [1, w, 2]))
    assert (decoded.codeword.to_sage(), decoded.error_rank) == (sent, 1)
    assert decoded.message == code.message([t + w])
    assert Code.new("vector", field, generators=[sent], sigma=w * t).same_words(code)
    assert code.encode([1]).to_sage().base_ring().base_ring() is field


def test_a_number_field_may_still_be_the_extension_of_a_code_over_the_rationals():
    large = NumberField(s**2 - s - 1, "t")
    t = large.gen()
    word = sage.vector(large, [1, t])
    code = Code.new("vector", "QQ", generators=[word], sigma=1 - t)
    assert 'modulus = "t^2 - t - 1"' in code.to_toml()
    assert code.word(t * word).to_sage() == t * word and t * word in code


@pytest.mark.parametrize(
    "domain, root, name",
    [
        (sympy.QQ_I, sympy.I, "QQ(i)"),
        (sympy.QQ.algebraic_field((1 + sympy.sqrt(5)) / 2), sympy.sqrt(5), "QQ(sqrt(5))"),
        (sympy.QQ.cyclotomic_field(5), sympy.exp(2 * sympy.pi * sympy.I / 5), "QQ(zeta(5))"),
    ],
)
def test_sympys_words_come_and_go(domain, root, name):
    x, t = sympy.symbols("x1:5"), sympy.Symbol("t")
    forms = Code.new("essential", domain, n=4, d=3, rho=3)
    sent = forms.encode([root + i for i in range(forms.dimension)])
    decoded = forms.decode(sent.to_sympy().as_expr() + (x[0] + root * x[1]) ** 3)
    assert (forms.field, decoded.codeword, decoded.error_rank) == (name, sent, 1)
    assert decoded.message.to_sympy() == sympy.Matrix([[root + i for i in range(forms.dimension)]])

    vectors = Code.new("gabidulin", domain, m=2, n=2, k=1, modulus=t**2 - root - 3, sigma=-t)
    word = vectors.encode([root * t])
    assert word.to_sympy()[0] == root * t and vectors.word(word.to_sympy()) == word

    matrix = sympy.Matrix([[1, root], [0, 2]])
    assert Code.new("matrix", domain, generators=[matrix]).generators[0].to_sympy() == matrix


def test_batches_hold_coordinates():
    code = Code.new("gabidulin", "QQ(i)", m=3, n=3, k=1)
    word = code.encode([sympy.QQ_I(1, 2)])
    assert word == code.encode(["2*i + 1"]) == code.encode([[[1, 2], [0, 0], [0, 0]]])
    rows = numpy.array([word, 2 * word])
    assert (code.decode_batch(rows).codewords == rows).all()
    assert code.word(rows[0]) == word


def test_elements_of_another_field_are_refused():
    code = Code.new("gabidulin", "QQ(i)", m=2, n=2, k=1)
    for other in (CyclotomicField(8), QuadraticField(5), NumberField(s**3 - 2, "c")):
        with pytest.raises(InputError, match="mean different things"):
            code.encode([other.gen()])
    with pytest.raises(InputError, match="quadratic or cyclotomic"):
        Code.new("essential", NumberField(s**3 - 2, "c"), n=3, d=2, rho=2)
