"""Substitution, the Hessian, the closure, and what a notebook shows."""

import pickle
from fractions import Fraction

import pytest
import sympy
from essrank import Form, InputError

x, y, z = sympy.symbols("x y z")
CUBIC = x**3 + 2 * x * y * z - y**2 * z / 3 + 5 * z**3


def test_substitution_and_evaluation_are_sympy_s():
    form, images = Form(CUBIC), {x: y + 2 * z, y: x * z - 1}
    expected = CUBIC.subs(images, simultaneous=True).expand()
    assert form.substitute(images).to_sympy().as_expr() == expected
    assert form.substitute(x="y + 2*z", y="x*z - 1") == form.substitute(images)
    assert form(1, 2, Fraction(1, 2)) == form.evaluate([1, 2, Fraction(1, 2)]) == Fraction(71, 24)
    assert form(0, 1, 0) == 0
    assert str(form.substitute(z="w").derivative("x")) == "2*w*y + 3*x^2"


def test_values_in_an_extension_are_coordinates():
    form = Form("x^2 + y^2", "QQ(i)")
    assert (form(1, "i"), form("1 + i", 0)) == ([0, 0], [0, 2])
    assert Form("x*y", "GF(4)", "x,y")("a", [0, 1]) == [1, 1]


@pytest.mark.parametrize(
    ("job", "cause"),
    [
        (lambda form: form(1, 2), "expected 3 coordinates"),
        (lambda form: form(1, 2, "w"), "has a variable"),
        (lambda form: form.substitute(w=1), "not among the variables"),
        (lambda form: form.substitute({"x": 1}, x=2), "given twice"),
    ],
)
def test_bad_points_are_refused(job, cause):
    with pytest.raises(InputError, match=cause):
        job(Form(CUBIC))


def test_the_hessian_is_sympy_s():
    form, expected = Form(CUBIC), sympy.hessian(CUBIC, (x, y, z))
    rows = [[entry.to_sympy().as_expr() for entry in row] for row in form.hessian()]
    assert sympy.Matrix(rows) == expected
    assert form.hessian_determinant().to_sympy().as_expr() == expected.det().expand()


def test_the_closure_and_the_apolar_algebra():
    harmonic, perazzo = Form("x^3 - 3*x*y^2"), Form("x*u^2 + y*u*v + z*v^2")
    assert (harmonic.factor().factors_over_closure, harmonic.split().summands_over_closure) == (
        3,
        2,
    )
    found = perazzo.lefschetz()
    assert (found.weak_lefschetz, found.jordan_type) == (False, (4, 2, 2, 2, 1, 1))
    assert str(perazzo.hessian_determinant()) == "0"
    assert "R.<x, y> = PolynomialRing(K, 2)" in harmonic.apolar_ideal().script("sage")


def test_results_display_as_latex_and_pickle():
    form = Form("x^3 - 3*x*y^2")
    shown = [
        (form.factor(), r"\left(x\right) \left(x^{2} - 3 y^{2}\right)"),
        (form.apolar_ideal(), r"\left\langle x^{2} + y^{2}"),
        (form.split(), "y_{1} = x"),
        (form.waring(), r"\sum_{t^{2} + 1 = 0}"),
        (form.other_ranks(), r"\text{strength} & 1 \colon"),
        (form.lefschetz(), r"\left(4, 2\right)"),
        (form.hessian(), "6 x & -6 y"),
    ]
    for result, part in shown:
        assert part in result._repr_latex_()
        assert pickle.loads(pickle.dumps(result))._repr_latex_() == result._repr_latex_()
