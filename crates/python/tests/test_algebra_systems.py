import pickle

import essrank
import pytest
import sympy
from essrank import Code, Form, InputError
from passagemath_modules import GF, QQ, PolynomialRing, vector
from sage.coding.gabidulin_code import GabidulinCode

OWN_MODULUS = GF(25, "z", modulus=PolynomialRing(GF(5), "x")([2, 1, 1]))


def test_sympy_keeps_its_field_and_symbols():
    x, y, z = sympy.symbols("x y_1 z", positive=True)
    assert essrank.essential_rank((x + y) ** 3 + z**3) == 2
    modular = sympy.Poly(x**2 + 9 * x * y + y**2, y, x, modulus=7)
    form = Form(modular)
    assert (form.field, form.essential_rank, form.to_sympy()) == ("GF(7)", 1, modular)
    assert Form(x**2 / 3).to_sympy().as_expr() == x**2 / 3
    a = sympy.Symbol("a")
    assert Form(a * x**2, "GF(25)").to_sympy().as_expr() == a * x**2
    error = sympy.Poly((x + 2 * z) ** 3, x, y, z, modulus=5)
    assert Code.essential(5, 3, 3, 3).decode(error).error.to_sympy() == error
    for bad in [0.5 * x**2, sympy.sqrt(2) * x, x / z, sympy.I * x]:
        with pytest.raises(InputError):
            Form(bad)
    with pytest.raises(InputError, match="different things"):
        Code.essential(7, 3, 3, 3).decode(error)


@pytest.mark.parametrize("field", [GF(7), GF(25, "a"), OWN_MODULUS, QQ], ids=str)
def test_sage_polynomials_go_both_ways(field):
    ring = PolynomialRing(field, 6, "u")
    u, c = ring.gens(), field.gen() / 2
    error = (u[0] + c * u[3]) ** 2 * (u[1] - u[5])
    form = Form(error)
    assert form.essential_rank == 2 and form.to_sage() == error and form.to_sage().parent() is ring
    assert (
        form.reduced.to_sage()(*(linear.to_sage() for linear in form.essential_variables)) == error
    )
    assert pickle.loads(pickle.dumps(form)).to_sage() == error

    code = Code.essential(field, 6, 3, 4)
    sent = code.encode(code.random_message()).to_sage()(*u)
    result = code.decode(sent + error)
    assert (result.codeword.to_sage(), result.error.to_sage()) == (sent, error)


def test_a_sage_field_with_another_modulus_is_not_reinterpreted():
    u = PolynomialRing(OWN_MODULUS, 4, "u").gens()
    with pytest.raises(InputError, match="different things"):
        Code.essential("GF(25)", 4, 3, 3).decode(OWN_MODULUS.gen() * u[0] ** 3)
    other = GF(16, "w", modulus=PolynomialRing(GF(2), "x")([1, 0, 0, 1, 1]))
    with pytest.raises(InputError, match="another modulus"):
        Code.gabidulin(2, 4, 4, 2).decode(vector(other, [other.gen(), 0, 0, 0]))


@pytest.mark.parametrize("p", [2, 7])
def test_sages_gabidulin_code_is_ours(p):
    field = GF(p**8, "t")
    t = field.gen()
    theirs = GabidulinCode(field, 8, 4, GF(p), evaluation_points=[t**i for i in range(8)])
    ours = Code.gabidulin(p, 8, 8, 4, modulus=str(field.modulus()).replace("x", "t"))
    message = vector(field, [t**5, 1, t + 1, t**77])
    sent = ours.encode(message)
    assert sent.to_sage() == message * theirs.generator_matrix()
    assert theirs.decode_to_code(ours.corrupt(sent, 2).to_sage()) == sent.to_sage()
    assert (
        ours.decode(
            sent.to_sage() + vector(field, [t, t**9, 0, t, 0, 0, t + t**9, 0])
        ).message.to_sage()
        == message
    )


@pytest.mark.parametrize("field", [GF(7), GF(25, "a"), OWN_MODULUS, QQ], ids=str)
def test_gabidulin_words_go_both_ways(field):
    code = Code.gabidulin(field, 4, 4, 2)
    message = code.random_message().to_sage()
    t = message.base_ring().gen()
    sent = code.encode(message).to_sage()
    assert sent[0] == message[0] + message[1]
    assert (
        code.decode(
            sent + (t**2 + field.gen()) * vector(sent.base_ring(), [1, 0, 2, 1])
        ).codeword.to_sage()
        == sent
    )
