"""Keys and words in every spelling, and objects that go to other libraries and back."""

import itertools
import json
import os
import threading

import essrank
import pytest
from essrank import Code, Form, InputError


def coordinates(power):
    """Of a power of the generator of GF(27), whose Conway polynomial is t^3 + 2t + 1."""
    a, b, c = 1, 0, 0
    for _ in range(power):
        a, b, c = 2 * c % 3, (a + c) % 3, b
    return [a, b, c]


def number(power):
    return sum(c * 3**i for i, c in enumerate(coordinates(power)))


SPELLINGS = {
    "power": lambda power, own: f"{own}^{power}",
    "renamed": lambda power, _: f"w^{power}",
    "LaTeX": lambda power, _: f"\\alpha^{{{power}}}",
    "Sage": lambda power, _: "{2}*z3^2 + {1}*z3 + {0}".format(*coordinates(power)),
    "GAP": lambda power, _: f"Z(3^3)^{power}",
    "coordinates": lambda power, _: coordinates(power),
    "numbered": lambda power, _: number(power),
    "numbered in hexadecimal": lambda power, _: hex(number(power)),
}
CONWAY = {"modulus": "conway"}
GABIDULIN = Code.gabidulin(3, 3, 3, 1, **CONWAY)
FORMS = Code.essential(27, 3, 2, 2)

#: Each place: the generator's own name, the powers that go in, and what is made of them.
PLACES = {
    "generators": ("t", [[0, 4], [7, 1]], lambda x, **k: Code.vector(3, x, m=3, **CONWAY, **k)),
    "checks": (
        "t",
        [[0, 4, 7, 9]] * 2,
        lambda x, **k: Code.vector(3, checks=x, m=3, **CONWAY, **k),
    ),
    "matrices": ("a", [[[0, 4], [7, 1]]] * 2, lambda x, **k: Code.matrix(27, x, **k)),
    "forms": ("a", [[4, 7, 1]] * 2, lambda x, **k: Code.linear(27, 2, 2, x, **k)),
    "points": ("t", [4, 7], lambda x, **k: Code.gabidulin(3, 3, 2, 1, points=x, **CONWAY, **k)),
    "sigma": ("t", 9, lambda x, **k: Code.gabidulin(3, 3, 2, 1, sigma=x, **CONWAY, **k)),
    "eta": ("t", 5, lambda x, **k: Code.twisted(3, 3, 3, 1, x, **CONWAY, **k)),
    "modulus": ("a", 14, lambda x, **k: Code.gabidulin(27, 2, 2, 1, modulus=f"t^2 + ({x})", **k)),
    "basis": ("t", [4, 5, 6], lambda x, **k: Code.essential(3, 3, 2, 2, basis=x, **CONWAY, **k)),
    "bases": (
        "t",
        [[4, 5, 6], [1, 2, 3]],
        lambda x, **k: Code.essential(3, 3, 2, 2, bases=x, **CONWAY, **k),
    ),
    "word": ("t", [4, 7, 0], GABIDULIN.word),
    "message": ("t", [4], GABIDULIN.encode),
    "expansion": ("t", [4, 5, 6], lambda x, **k: essrank.as_matrices(GABIDULIN, x, **k)),
    "row erasures": (
        "t",
        [1, 4],
        lambda x, **k: GABIDULIN.decode("(t, t^4, 0)", row_erasures=x, **k),
    ),
    "erasures": (
        "a",
        [[0, 4, 2]],
        lambda x, **k: FORMS.decode("(x1 + a^4*x2 + a^2*x3)^2", erasures=x, **k),
    ),
}
#: Coordinates cannot stand in a polynomial, and these texts would have two readings.
UNCLEAR = {("modulus", False), ("modulus", True), ("erasures", True), ("bases", True)}


def spelled(powers, spell):
    return [spelled(part, spell) for part in powers] if isinstance(powers, list) else spell(powers)


@pytest.mark.parametrize(("place", "spelling"), list(itertools.product(PLACES, SPELLINGS)))
def test_every_place_takes_every_spelling(place, spelling):
    own, powers, make = PLACES[place]
    expected = make(spelled(powers, lambda power: SPELLINGS["power"](power, own)))
    value = spelled(powers, lambda power: SPELLINGS[spelling](power, own))
    elements = "integers" if spelling.startswith("numbered") else "polynomials"
    pasted = str(value).replace("'", "").replace("\\\\", "\\")
    for is_text, given in enumerate([value, pasted]):
        if spelling == "coordinates" and (place, bool(is_text)) in UNCLEAR:
            continue
        assert make(given, elements=elements) == expected


def test_the_advice_on_numbers_and_names_works():
    rows = "(1,2,4,8),(1,4,3,12)"
    for given in (rows, [[1, 2, 4, 8], [1, 4, 3, 12]]):
        with pytest.raises(InputError, match='elements="integers"'):
            Code.vector(2, given, m=4)
        assert essrank.distance(Code.vector(2, given, m=4, elements="integers")).distance == 3
    for given in ("x0^2, x0*x1", ["x0^2", "x0*x1"]):
        with pytest.raises(InputError, match="`variables`"):
            Code.linear(7, 2, 2, given)
        assert Code.linear(7, 2, 2, given, variables="x0,x1") == Code.linear(7, 2, 2, "x1^2; x1*x2")
    stored = Code.vector(2, "(1, t)", m=4).to_toml().replace("(1, t)", "(1, 2)")
    with pytest.raises(InputError, match='elements = "integers"'):
        Code.from_toml(stored)


def test_a_flat_list_is_a_matrix_of_a_known_shape():
    for field in (3, 9):
        code = Code.matrix(field, [[[1, 0, 2], [0, 1, 1]]])
        assert code.word([1, 0, 2, 0, 1, 1]) == code.generators[0]
        for flat in (code.generator_matrix(), [1, 0, 2, 0, 1, 1]):
            assert Code.matrix(field, flat, m=2, n=3) == code
    assert Code.matrix(3, "[]", m=2, n=2).dimension == 0


def test_texts_for_other_systems_read_back():
    for system in ("latex", "gap", "magma", "sage", "macaulay2", "pari"):
        again = Code.vector(3, GABIDULIN.matrix_text(system), m=3, **CONWAY)
        assert again == essrank.as_vectors(GABIDULIN)
        word = GABIDULIN.encode(["t + 1"])
        assert GABIDULIN.word(word.text(system)) == word
    assert Form("x_0^2 + x_(1,1)*y").text("macaulay2") == "x_0^2 + x_(1,1)*y"


def test_conway_codes_are_in_sages_default_field():
    sage = pytest.importorskip("passagemath_modules")
    for q, m in ((2, 4), (2, 6), (3, 3), (4, 3)):
        code = Code.gabidulin(q, m, 3, 1, **CONWAY)
        word = code.encode(["t"]).to_sage()
        assert word.base_ring() is sage.GF(q**m) and word in code.to_sage()
        assert Code.from_sage(code.to_sage().generator_matrix(), q).dual().dimension == 2
    stored = Code.from_toml(Code.gabidulin(2, 6, 3, 1, **CONWAY).to_toml())
    assert stored.to_sage().base_field() is sage.GF(64)
    assert Code.gabidulin(2, 4, 3, 1).to_sage().base_field() is sage.GF(16, "t")
    with pytest.raises(InputError, match="no subfield"):
        Code.from_sage(stored.to_sage().generator_matrix(), 16)


def test_matrix_and_interleaved_codes_are_subspaces_in_sage():
    pytest.importorskip("passagemath_modules")
    matrices = Code.matrix(9, "[[1, a], [0, 1]], [[0, 0], [1, 0]]")
    for code in (matrices, Code.matrix("QQ", "[[1, 2]]"), Code.interleaved(2, 4, 4, 1, 2)):
        space, word = code.to_sage(), code.encode(code.random_message(1))
        assert space.dimension() == code.dimension and word.to_sage() in space
        assert code.corrupt(word, 1, seed=1).to_sage() not in space


def test_an_ore_polynomial_with_a_derivation_is_refused():
    sage = pytest.importorskip("passagemath_modules")
    field = sage.GF(27)
    frobenius = field.frobenius_endomorphism()
    ring = sage.OrePolynomialRing(field, field.derivation(field.gen(), twist=frobenius), "x")
    for read in (GABIDULIN.message, lambda f: essrank.SkewPolynomial(GABIDULIN, f)):
        with pytest.raises(InputError, match="derivation"):
            read(ring.one())


def test_flint_elements_come_back_in_their_own_context():
    flint = pytest.importorskip("flint")
    context = flint.fq_default_ctx(3, 3, var="u")
    u = context.gen()
    assert GABIDULIN.encode([u + 1]).to_flint() == [u + 1, u**2 + u, u**3 + u**2]
    assert Code.vector(3, [[1, u]]).generators[0].to_flint() == [context(1), u]
    assert Code.matrix(context, "[[1, u]]").generators[0].to_flint() == [context(1), u]


def test_a_galois_vector_starts_with_the_highest_power():
    galois = pytest.importorskip("galois")
    entries = galois.GF(27)([5, 9, 1])
    assert GABIDULIN.word(entries.vector()) == GABIDULIN.word(entries)
    assert (
        GABIDULIN.encode_batch(entries[:, None].vector())[:, :3] == entries.vector()[:, ::-1]
    ).all()
    by_vector = Code.gabidulin(3, 3, 3, 1, points=entries.vector(), **CONWAY)
    assert by_vector == Code.gabidulin(3, 3, 3, 1, points=entries, **CONWAY)


def test_cyclotomic_sympy_polynomials():
    sympy = pytest.importorskip("sympy")
    x, y = sympy.symbols("x y")
    for order in (5, 8):
        expected = Form("(x + zeta*y)^2", f"QQ(zeta({order}))")
        root = sympy.exp(2 * sympy.pi * sympy.I / order)
        domain = sympy.QQ.cyclotomic_field(order)
        linear = sympy.Poly.from_dict(
            {(1, 0): domain.one, (0, 1): domain([1, 0])}, x, y, domain=domain
        )
        by_extension = sympy.Poly((x + root * y) ** 2, x, y, extension=root)
        assert Form(linear**2) == Form(by_extension) == Form(expected.to_sympy()) == expected


def test_a_linear_form_has_waring_rank_one():
    ranks = Form("x + y").other_ranks()
    assert (ranks.waring_rank.exact, ranks.strength, ranks.slice_rank) == (1, None, None)


def test_a_checkpoint_with_impossible_counts_is_refused(tmp_path):
    code = Code.vector(2, "(1, t, 0), (0, 1, t^3 + 1)", m=4)
    runs = {
        "simulate": lambda path: essrank.simulate(code, [1], 40, checkpoint=path),
        "weights": lambda path: essrank.weights(code, method="words", checkpoint=path),
    }
    for name, damage in [
        ("simulate", lambda rows: rows[0].__setitem__(1, 129)),
        ("simulate", lambda rows: rows[0].__setitem__(slice(1, 4), [41, -1, 0])),
        ("simulate", lambda rows: rows.clear()),
        ("weights", lambda result: result[0].__setitem__(2, "45000")),
        ("weights", lambda result: result.__setitem__(1, [1, 10**9])),
    ]:
        path = tmp_path / "run"
        path.unlink(missing_ok=True)
        assert runs[name](path) == runs[name](path)
        header, line = path.read_text().splitlines()
        part, result = json.loads(line)
        damage(result)
        path.write_text(f"{header}\n{json.dumps([part, result])}\n")
        with pytest.raises(InputError, match="impossible"):
            runs[name](path)


def test_endless_ranks_are_refused_at_once():
    for ranks in (range(10**12), itertools.count()):
        with pytest.raises(InputError, match="rank"):
            essrank.simulate(GABIDULIN, ranks, 1)


@pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="threads are counted in /proc")
def test_concurrent_calls_take_one_thread_each():
    code, callers = Code.gabidulin(2, 32, 32, 16), 12
    essrank.simulate(code, [1], 1)
    before = len(os.listdir("/proc/self/task"))
    threads = [
        threading.Thread(target=essrank.simulate, args=(code, [8], 3000)) for _ in range(callers)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(os.listdir("/proc/self/task")) <= before + callers
