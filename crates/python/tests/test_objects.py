"""Objects keep their meaning on the way in, or are refused."""

import flint
import galois
import numpy
import pandas
import pytest
import sympy
from essrank import Code, Form, InputError
from passagemath_modules import GF, PolynomialRing, matrix
from sympy.polys.agca.extensions import FiniteExtension

a, b, t, x, y = sympy.symbols("a b t x y")
GABIDULIN = Code.gabidulin(2, 4, 4, 2, modulus="t^4+t+1")
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def test_sympy_s_domains_are_not_guessed():
    square = Form("(x + a*y)^2", "GF(25)")
    assert Form(square.to_sympy()).essential_rank == 1
    extension = FiniteExtension(sympy.Poly(a**2 + 4 * a + 2, a, modulus=5))
    assert Form(sympy.Poly((x + a * y) ** 2, x, y, domain=extension)) == square
    untagged = sympy.Poly((x + a * y) ** 2, x, y, domain=sympy.GF(5)[a])
    assert Form(untagged, "GF(25)") == square
    with pytest.raises(InputError, match="give that as `field`"):
        Form(untagged)
    with pytest.raises(InputError, match="not a field"):
        Form(sympy.Poly(x * y, modulus=9))
    with pytest.raises(InputError, match="not a field"):
        Form("x*y", sympy.GF(9))


def test_a_declared_variable_is_never_the_generator():
    assert Form(sympy.Poly(a * b, a, b), "GF(25)").essential_rank == 2
    assert Form(a * b, "GF(25)", [a, b]).to_sympy().gens == (a, b)
    assert Form(a * b, "GF(25)", [b]).degree == 1
    assert Code.essential(25, 2, 2, 2).word(sympy.Poly(a * b, a, b)).coefficients[1] == [1, 0]


def test_any_symbol_is_a_variable():
    odd = [sympy.Symbol(name) for name in ("x#", "x", "x_1", "x1", "2", "a b", "")]
    odd += [sympy.Dummy("x"), sympy.IndexedBase("v")[1], sympy.Function("f")(2)]
    squares = sum((i + 1) * symbol**2 for i, symbol in enumerate(odd))
    form = Form(squares)
    assert form.essential_rank == len(odd) and form.to_sympy().as_expr() == squares
    _, u, v = sympy.ring("u,v", sympy.GF(7))
    assert Form(8 * u * v) == Form("u*v", 7)
    with pytest.raises(InputError, match="one name"):
        Code.linear(7, 2, 2, [odd[2] * odd[3]])


def test_sage_s_default_ring_is_read_by_position_everywhere():
    u = PolynomialRing(GF(7), 4, "x").gens()
    generator = u[1] ** 2 + 2 * u[2] * u[3]
    code = Code.linear(7, 4, 2, [generator])
    assert generator in code and "x2^2 + 2*x3*x4" in code
    code = Code.essential(7, 4, 3, 3)
    error = (u[1] + u[3]) ** 3
    found = code.decode(error).error_variables
    for erasures in [found, [form.to_sage() for form in found], ["x1 + x3"], [[0, 1, 0, 1]]]:
        assert code.decode(error, erasures=erasures).error.to_sage() == error
    swapped = {"variables": "x2,x1,x3,x4"}
    found = code.decode("x1^3", **swapped).error_variables
    assert code.decode("x1^3", erasures=found, **swapped).error_rank == 1


def test_another_field_is_refused():
    other = galois.GF(16, irreducible_poly="x^4+x^3+1")
    context = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(2)([1, 0, 0, 1, 1]))
    for word in [
        other([1, 2, 3, 4]),
        galois.GF(3)([1, 2, 0, 0]),
        [context.gen()] * 4,
        [flint.nmod(1, 3)] * 4,
    ]:
        with pytest.raises(InputError, match="different things"):
            GABIDULIN.word(word)
        with pytest.raises(InputError, match="different things"):
            GABIDULIN.decode_batch([word])
    with pytest.raises(InputError, match="different things"):
        GABIDULIN.decode_batch(other([[1, 2, 3, 4]]))
    with pytest.raises(InputError, match="different things"):
        Code.gabidulin(2, 4, 2, 1, modulus="t^4+t+1", points=other([1, 2]))
    with pytest.raises(InputError, match="different things"):
        Form(flint.nmod_mpoly_ctx.get(("x", "y"), modulus=5).gen(0), 7)
    assert Form(galois.GF(25)([5, 0, 1]), variables="x,y") == Form("a*x^2 + y^2", 25)


def test_an_entry_may_be_any_polynomial_in_t():
    expected = GABIDULIN.word("(t + 1, 0, 1, t^2)")
    for first in [
        t**4,
        "t^4",
        flint.nmod_poly([1, 1], 2),
        galois.Poly([1, 1]),
        PolynomialRing(GF(2), "t")([1, 1]),
    ]:
        assert GABIDULIN.word([first, 0, 1, [0, 0, 1, 0]]) == expected
    assert str(GABIDULIN.message([0, 1])) == "(0, 1)"
    assert GABIDULIN.word([3, 0, 1, 4], elements="integers") == expected
    with pytest.raises(InputError, match='elements="integers"'):
        GABIDULIN.word([3, 0, 1, 4])
    assert GABIDULIN.word("(z4^4, 0, 1, z4^2)") == expected


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_a_batch_may_be_any_table():
    code = Code.essential(7, 3, 3, 2)
    sent = code.encode_batch(code.random_messages(3))
    words = [code.word(row) for row in sent]
    misaligned = numpy.frombuffer(b"\0" + sent.tobytes(), numpy.int64, offset=1).reshape(sent.shape)
    for batch in [
        numpy.matrix(sent),
        misaligned,
        numpy.ma.array(sent),
        pandas.DataFrame(sent).astype({0: numpy.uint64}),
        galois.GF(7)(sent),
        flint.nmod_mat(sent.tolist(), 7),
        sympy.Matrix(sent),
        matrix(GF(7), sent.tolist()),
        words,
        [word.to_sympy() for word in words],
        (str(word) for word in words),
    ]:
        assert code.decode_batch(batch).codewords.tolist() == sent.tolist()
    for row in [
        numpy.matrix(sent[0]),
        misaligned[0],
        pandas.Series(sent[0]),
        sympy.Matrix(sent[0]),
    ]:
        assert code.word(row) == words[0]
    with pytest.raises(InputError, match="masked"):
        code.decode_batch(numpy.ma.masked_less(sent, 7))


def test_a_failed_galois_row_is_none():
    received = galois.GF(16)([[1, 2, 0, 0], [0, 0, 0, 0]])
    batch = GABIDULIN.decode_batch(received, max_rank=0)
    assert batch.codewords.tolist() == [[None] * 4, [0] * 4] and list(batch.failures) == [0]
    assert type(batch.decoded) is type(received) and batch.decoded.tolist() == [[0] * 4]


def test_integers_of_any_length():
    huge = 10**5000 + 1
    form = Form([huge, 0, 1], variables="x,y")
    assert form.coefficients[0] == form.terms[2, 0] == huge
    assert Form(form.to_sympy()) == Form(huge * x**2 + y**2) == form
    code = Code.essential("QQ", 2, 2, 2)
    assert code.word([huge, 0, 1]).coefficients[0] == huge
    assert code.decode(x**2, erasures=[huge * x], variables=[x, y]).error_rank == 1
    assert Code.essential(7, 2, 2, 2).word([huge, 0, 1]).coefficients[0] == huge % 7


@pytest.mark.parametrize(
    "call",
    [
        lambda: Form(x**2 + y),
        lambda: Form(x**2 / 7, 7),
        lambda: Form([1, 2, 3]),
        lambda: Form(x ** (2**40)),
        lambda: Code.essential(7, 2, 2, 2).word(x * y),
        lambda: GABIDULIN.word([[1, 0], 0, 0, 0]),
    ],
)
def test_a_message_about_an_object_cites_no_text(call):
    with pytest.raises(InputError) as raised:
        call()
    assert "column" not in str(raised.value) and "--" not in str(raised.value)


@pytest.mark.parametrize("text", ["xy + yz", "x, y", "Mod(1, 7)*x", "(x+y+z+u+v+w)^9999", "[1, 2]"])
def test_a_message_about_a_text_cites_no_flag(text):
    with pytest.raises(InputError) as raised:
        Form(text)
    assert "column" in str(raised.value) and "--" not in str(raised.value)
