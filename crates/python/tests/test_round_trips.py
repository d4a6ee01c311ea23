"""For each library and each kind of field, going out and back in is the identity."""

import pickle
import random
from fractions import Fraction

import galois
import numpy
import pytest
from essrank import Code, Form, InputError

BIG = 2**89 - 1
#: Each field's name, characteristic and degree.
FIELDS = [
    ("QQ", 0, 1),
    ("GF(7)", 7, 1),
    ("GF(2^61-1)", 2**61 - 1, 1),
    (f"GF({BIG})", BIG, 1),
    ("GF(25)", 5, 2),
    ("GF(7^3, z^3+2)", 7, 3),
    (f"GF({BIG}^2, i^2+1)", BIG, 2),
]
pytestmark = pytest.mark.filterwarnings("error::UserWarning")
fields = pytest.mark.parametrize(
    ("field", "p", "k"), FIELDS, ids=[name[:12] for name, *_ in FIELDS]
)


def random_entries(rng, p, k, count):
    def coordinate():
        if rng.random() < 0.3:
            return 0
        return (
            rng.randrange(p)
            if p
            else Fraction(rng.randrange(-(10**30), 10**30), rng.randrange(1, 99))
        )

    return [coordinate() if k == 1 else [coordinate() for _ in range(k)] for _ in range(count)]


@fields
@pytest.mark.parametrize("library", ["sympy", "sage", "flint"])
def test_forms(library, field, p, k):
    rng = random.Random(1)
    for variables, count in [("x,y", 5), ("u0..u2", 10), ("y,x_2,x_1,b", 10)] * 3:
        coefficients = random_entries(rng, p, k, count)
        form = Form(coefficients, field, variables)
        assert form.coefficients == coefficients
        if library == "flint" and k > 1:
            with pytest.raises(InputError, match="no polynomials"):
                form.to_flint()
            continue
        outside = getattr(form, f"to_{library}")()
        back = Form(outside)
        assert back == form == pickle.loads(pickle.dumps(back))
        assert getattr(back, f"to_{library}")() == outside


@fields
@pytest.mark.parametrize("library", ["sympy", "sage", "flint", "galois"])
@pytest.mark.parametrize("family", ["essential", "gabidulin"])
def test_words_and_messages(family, library, field, p, k):
    is_gabidulin = family == "gabidulin"
    code = Code.gabidulin(field, 2, 2, 1) if is_gabidulin else Code.essential(field, 3, 3, 2)
    is_missing = {
        "sympy": is_gabidulin and p > 0,
        "sage": False,
        "flint": k > 1 and not is_gabidulin,
        "galois": not p or (k > 1 and is_gabidulin),
    }
    if is_missing[library]:
        with pytest.raises(InputError):
            getattr(code.encode(code.random_message()), f"to_{library}")()
        return
    for seed in range(5):
        message = code.random_message(seed)
        word = code.corrupt(code.encode(message), 1, seed=seed)
        assert code.word(getattr(word, f"to_{library}")()) == word
        assert code.word(word.coefficients) == code.word(numpy.array(word)) == word
        if library != "sympy":
            assert code.message(getattr(message, f"to_{library}")()) == message
        if p:
            assert code.word(word.integers, elements="integers") == word


@pytest.mark.parametrize(("p", "m"), [(2, 8), (3, 4), (2, 70)])
def test_galois_computes_the_same_codewords(p, m):
    field = galois.GF(p**m, compile="python-calculate")
    points = field([p**i + 1 for i in range(1, 4)])
    code = Code.gabidulin(p, m, 3, 2, modulus=field.irreducible_poly, points=points)
    messages = field.Random((5, 2), seed=1)
    expected = messages[:, :1] * points + messages[:, 1:] * points**p
    sent = code.encode_batch(messages)
    assert type(sent) is field and (sent == expected).all()
    assert (code.encode(messages[0]).to_galois() == expected[0]).all()
    numbers = code.encode_batch(messages.tolist(), elements="integers")
    assert numbers.tolist() == expected.tolist()
