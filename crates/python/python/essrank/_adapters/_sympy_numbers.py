"""SymPy's square roots and roots of unity, as elements of a number field."""

import cmath
import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from .. import _native
from .._data import Number, nested
from .._errors import InputError
from .._fields import Field, field_named


def field_of(domain: Any) -> Field | None:
    """The field that a domain of algebraic numbers names, if it is quadratic or a root of unity generates it."""
    if getattr(domain, "is_ZZ_I", False) or getattr(domain, "is_QQ_I", False):
        return field_named("QQ(i)")
    if not getattr(domain, "is_AlgebraicField", False):
        return None
    square = domain.ext.as_expr() ** 2
    if square.is_Integer:
        return field_named(f"QQ(sqrt({square}))")
    if turns := _turns_of_generator(domain):
        return field_named(f"QQ(zeta({turns.denominator}))")
    if domain.ext.minpoly.degree() != 2:
        return None
    from sympy.ntheory.factor_ import core

    discriminant = domain.ext.minpoly.clear_denoms()[1].discriminant()
    return field_named(f"QQ(sqrt({'-' if discriminant < 0 else ''}{core(abs(discriminant))}))")


def field_of_roots(expression: Any) -> Field | None:
    """The cyclotomic field of the roots of unity that an expression spells with `exp`, if any."""
    import sympy

    turns = [root.exp / (2 * sympy.pi * sympy.I) for root in expression.atoms(sympy.exp)]
    if not turns or not all(part.is_Rational for part in turns):
        return None
    order = math.lcm(*(part.q for part in turns), 4 if _has_bare_i(expression) else 1)
    return field_named(f"QQ(zeta({order}))")


def _has_bare_i(expression: Any) -> bool:
    import sympy

    return bool(expression.replace(sympy.exp, lambda _: sympy.Dummy()).has(sympy.I))


@lru_cache(maxsize=64)
def _turns_of_generator(domain: Any) -> Fraction | None:
    """If a root of unity generates a domain, its angle as a part of a whole turn."""
    if not (getattr(domain, "is_AlgebraicField", False) and domain.ext.minpoly.is_cyclotomic):
        return None
    # The order is at most twice the square of the degree, so a float tells the root from the others.
    angle = cmath.phase(complex(domain.ext.root.evalf()))
    return Fraction(angle / math.tau).limit_denominator(2 * domain.ext.minpoly.degree() ** 2) % 1


def as_expression(element: Any, domain: Any) -> Any:
    """An element of a domain. A cyclotomic field may print its root as a mere symbol."""
    import sympy

    turns = _turns_of_generator(domain)
    if turns is None:
        return domain.to_sympy(element)
    root = sympy.exp(2 * sympy.pi * sympy.I * sympy.Rational(turns))
    coefficients = map(domain.dom.to_sympy, reversed(element.to_list()))
    return sympy.Add(*(c * root**i for i, c in enumerate(coefficients)))


def _text(part: Any) -> str | None:
    """A square root or a root of unity, as the reader takes it."""
    import sympy

    if part == sympy.I:
        return "I"
    if isinstance(part, sympy.exp) or (part.is_Pow and part.base == -1):
        turns = part.exp / 2 / (sympy.pi * sympy.I if isinstance(part, sympy.exp) else 1)
        return f"zeta({turns.q})^{turns.p % turns.q}" if turns.is_Rational else None
    is_root = part.is_Pow and part.base.is_Integer and part.exp == sympy.S.Half
    return f"sqrt({part.base})" if is_root else None


def _value(text: str, field: Field) -> Any:
    import sympy

    try:
        constant = _native.Polynomial.read(text, field.name, "", None, "polynomials", False)
    except InputError:
        raise InputError(f"{text} is not in the field {field.name}") from None
    coordinates = [c for _, found in constant.terms() for c in found]
    return _number(coordinates, sympy.Symbol(field.generator))


def in_generator(expression: Any, field: Field) -> Any:
    """The expression with each root as a polynomial in a symbol that has the generator's name."""
    import sympy

    if not field.is_number_field or expression.is_Rational:
        return expression
    if text := _text(expression):
        return _value(text, field)
    parts = list(expression.args)
    if expression.is_Mul and sympy.I in parts:
        # SymPy writes the root of -3 as I times that of 3, and the field may have neither.
        for root in parts:
            if (_text(root) or "").startswith("sqrt"):
                others = sympy.Mul(*(part for part in parts if part not in (root, sympy.I)))
                return _value(f"sqrt({-root.base})", field) * in_generator(others, field)
    if expression.is_Add or expression.is_Mul or expression.is_Pow:
        return expression.func(*(in_generator(part, field) for part in parts))
    return expression


def _root(field: Field) -> Any:
    """The generator of a number field, or 1 for QQ."""
    import sympy

    if order := field.order_of_generator:
        return sympy.exp(2 * sympy.pi * sympy.I / order)
    return sympy.sqrt(-field.modulus[0]) if field.modulus else sympy.S.One


def _number(coordinates: Sequence[Number], root: Any) -> Any:
    import sympy

    return sympy.Add(*(sympy.Rational(c) * root**i for i, c in enumerate(coordinates)))


def polynomial(terms: dict[tuple[int, ...], Any], field: Field, symbols: list[Any]) -> Any:
    """A `Poly` over the field of a square root, or with roots of unity in its coefficients."""
    import sympy

    root = _root(field)
    values = {e: _number(c, root) for e, c in terms.items()}
    domain = sympy.EX if field.order_of_generator else sympy.QQ.algebraic_field(root)
    return sympy.Poly.from_dict(values, *symbols, domain=domain)


def matrix(shape: Sequence[int], coordinates: Sequence[Number], size: int, field: Field) -> Any:
    """The matrix whose entries have `size` coordinates each, as polynomials in t over the field."""
    import sympy

    root, t = _root(field), sympy.Symbol("t")
    entries = [
        sympy.Add(*(_number(c, root) * t**i for i, c in enumerate(entry)))
        for entry in nested(coordinates, [size // field.degree, field.degree])
    ]
    return sympy.Matrix(*shape, entries)
