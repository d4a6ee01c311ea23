"""To and from Sage, which is imported only when one of its objects is met or asked for."""

import sys
from fractions import Fraction
from typing import Any

from ._errors import InputError
from ._fields import Field, field_named, polynomial_text, terms_text


def owns(value: Any) -> bool:
    return type(value).__module__.startswith("sage.")


def is_polynomial(value: Any) -> bool:
    return (
        hasattr(value, "monomial_coefficients")
        and hasattr(value, "is_homogeneous")
        and hasattr(value, "variables")
    )


def field_of(ring: Any) -> Field | None:
    """The field of a ring's elements. Integers and rationals may be read in any field."""
    if str(ring) in ("Integer Ring", "Rational Field"):
        return None
    if not (
        ring.is_field() and ring.is_finite() and ring.base_ring().order() == ring.characteristic()
    ):
        raise InputError(f"expected coefficients in QQ or a finite field, found {ring}")
    if ring.order() == ring.characteristic():
        return field_named(f"GF({ring.order()})")
    modulus = polynomial_text(ring.modulus().list(), ring.variable_name())
    return field_named(f"GF({ring.characteristic()}^{ring.degree()}, {modulus})")


def coordinates(element: Any, degree: int) -> list[Any]:
    polynomial = element.polynomial() if hasattr(element, "polynomial") else element.lift()
    return [polynomial[i] for i in range(degree)]


def plain(element: Any, field: Field) -> Any:
    """An element of the field as a number, or as its coordinates."""
    own = field_of(element.parent())
    if own is None or not own.modulus:
        if own is not None and own.characteristic != field.characteristic:
            field.check_same(own)
        number = Fraction(str(element))
        return [number, *[0] * (len(field.modulus) - 2)] if field.modulus else number
    field.check_same(own)
    return [int(c) for c in coordinates(element, len(field.modulus) - 1)]


def to_text(polynomial: Any, field: Field) -> str:
    terms = polynomial.monomial_coefficients().items()
    pairs = ((e if hasattr(e, "__len__") else (e,), field.text(plain(c, field))) for e, c in terms)
    return terms_text(pairs, list(polynomial.parent().variable_names()))


def _library() -> Any:
    """Sage's constructors, from a full Sage if one is running and otherwise from passagemath."""
    if "sage.all" not in sys.modules:
        try:
            import passagemath_modules
        except ImportError:
            import sage.all  # noqa: F401
        else:
            return passagemath_modules
    return sys.modules["sage.all"]


def base_ring(field: Field) -> Any:
    sage = _library()
    if not field.characteristic:
        return sage.QQ
    prime = sage.GF(field.characteristic)
    if not field.modulus:
        return prime
    modulus = sage.PolynomialRing(prime, "x")(list(field.modulus))
    return sage.GF(field.characteristic ** modulus.degree(), field.generator, modulus=modulus)


def element(value: Any, ring: Any) -> Any:
    """The element of a ring with these nested coordinates."""
    if not isinstance(value, list):
        return ring(value.numerator) / ring(value.denominator)
    return sum(
        (element(c, ring.base_ring()) * ring.gen() ** i for i, c in enumerate(value)), ring.zero()
    )


def polynomial(
    terms: dict[tuple[int, ...], Any], field: Field, names: list[str], ring: Any = None
) -> Any:
    """The polynomial in `ring` if that is over the field, and otherwise in a new ring."""
    if ring is None or field_of(ring.base_ring()) is None:
        ring = _library().PolynomialRing(base_ring(field), len(names), names)
    univariate = not hasattr(ring, "term_order")
    return ring({e[0] if univariate else e: element(c, ring.base_ring()) for e, c in terms.items()})


def extension(field: Field, modulus: list[Any]) -> Any:
    """F[t]/(modulus): a Sage finite field over GF(p), and otherwise a quotient ring."""
    sage, base = _library(), base_ring(field)
    modulus_in_t = sage.PolynomialRing(base, "t")([element(c, base) for c in modulus])
    if field.characteristic and not field.modulus:
        return sage.GF(field.characteristic ** modulus_in_t.degree(), "t", modulus=modulus_in_t)
    return modulus_in_t.parent().quotient(modulus_in_t, "t")


def extension_coordinates(value: Any, field: Field, modulus: list[Any]) -> list[Any]:
    """The coordinates of an element of a ring that has this very modulus over the field."""
    ring = value.parent()
    own = (
        ring.defining_polynomial()
        if hasattr(ring, "defining_polynomial")
        else getattr(ring, "modulus", lambda: None)()
    )
    if own is None or [plain(c, field) for c in own.list()] != modulus:
        raise InputError(
            f"the code's field has another modulus than {ring}; their elements mean different things"
        )
    return [plain(c, field) for c in coordinates(value, len(modulus) - 1)]


def vector(values: list[Any], ring: Any) -> Any:
    return _library().vector(ring, [element(value, ring) for value in values])
