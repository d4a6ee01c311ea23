"""Operators, ranks in a small characteristic, and distances in the other ranks."""

import pickle

import pytest
import sympy
from essrank import Code, Form, InputError, distance, distance_bounds


def test_an_operator_acts_as_sympy_differentiates():
    x, y = sympy.symbols("x y")
    f = x**3 * y + y**4 + x
    form = Form(f, inhomogeneous=True)
    expected = f.diff(x, 2) - f.diff(y) / 2 + 3 * f
    for operator in [x**2 - y / 2 + 3, "x^2 - y/2 + 3", Form("x^2") - Form("y/2") + 3]:
        assert sympy.expand(form.apply(operator).to_sympy().as_expr() - expected) == 0
    assert form.apply(2) == 2 * form
    assert str(form.apply("y^2", contraction=True)) == "y^2"
    for unknown in ["z", sympy.Symbol("z"), Form("x", 7)]:
        with pytest.raises(InputError):
            form.apply(unknown)


def test_a_small_characteristic_has_no_waring_rank():
    ranks = Form("x^3 + y^3 + z^3", 2).other_ranks()
    assert (ranks.smooth, ranks.strength.exact, ranks.waring_rank) == (True, 2, None)
    assert "characteristic 2" in ranks.reason


def test_a_distance_in_another_rank_is_an_interval_with_a_witness():
    code = Code.trace(5, n=4, d=3, width=0)
    found = distance(code, metric="strength")
    assert (found.distance, found.at_least, found.at_most) == (2, 2, 2)
    assert found.witness in code
    assert code.word(" + ".join(found.decomposition)) == found.witness
    assert pickle.loads(pickle.dumps(found)) == found
    assert distance(code, metric="waring", budget=0).distance is None
    assert distance_bounds(code, metric="slice").at_most == 2
    with pytest.raises(InputError, match="unknown metric"):
        distance(code, metric="border")
    with pytest.raises(InputError, match="`parts` is for"):
        distance(code, metric="slice", parts=2)
