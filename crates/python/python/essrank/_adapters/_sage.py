"""To and from Sage."""

import sys
from functools import lru_cache
from typing import Any

from .._data import Element, Number, Source, fraction, library_of, powers
from .._errors import InputError
from .._fields import Field, finite_field, prime_field, settle
from . import _sage_numbers


def _is_polynomial(value: Any) -> bool:
    return all(
        hasattr(value, name) for name in ("monomial_coefficients", "is_homogeneous", "variables")
    )


def is_vector(value: Any) -> bool:
    return library_of(value) == "sage" and hasattr(value, "dot_product")


def _is_rational(ring: Any) -> bool:
    return str(ring) in ("Integer Ring", "Rational Field")


def _is_quotient(ring: Any) -> bool:
    """Whether it is F[t]/(modulus) for a field F that is named apart from it."""
    is_number_field = hasattr(ring, "defining_polynomial") and not ring.characteristic()
    return (is_number_field and not _is_rational(ring)) or "PolynomialQuotient" in type(
        ring
    ).__name__


@lru_cache(maxsize=64)
def field_of(ring: Any) -> Field | None:
    """The field of a ring's elements. Integers and rationals may be read in any field."""
    if _is_rational(ring):
        return None
    if known := _sage_numbers.recognised(ring):
        return known.field
    if not (
        ring.is_field() and ring.is_finite() and ring.base_ring().order() == ring.characteristic()
    ):
        raise InputError(
            f"expected coefficients in QQ, or a finite, quadratic or cyclotomic field, found {ring}"
        )
    if ring.order() == ring.characteristic():
        return prime_field(ring.order())
    return finite_field(ring.characteristic(), ring.modulus().list(), ring.variable_name())


def read_field(value: Any) -> Field | None:
    return settle(field_of(value), None) if hasattr(value, "is_field") else None


def _lifted(value: Any, degree: int) -> list[Any]:
    # In a number field, `polynomial` is over QQ whatever the base is.
    is_finite_field = hasattr(value, "polynomial") and value.parent().characteristic()
    polynomial = value.polynomial() if is_finite_field else value.list()
    return [polynomial[i] for i in range(degree)]


def _coordinates(value: Any, field: Field | None) -> list[Number]:
    if field is None:
        return [fraction(value.numerator(), value.denominator())]
    if field.is_number_field:
        return [c for part in _sage_numbers.coordinates(value) for c in _coordinates(part, None)]
    return [int(c) for c in (_lifted(value, field.degree) if field.modulus else [value])]


def read_element(value: Any) -> Element | None:
    if (
        _is_polynomial(value)
        or not hasattr(value, "parent")
        or str(value.parent()) == "Symbolic Ring"
    ):
        return None
    ring = value.parent()
    as_quotient = _in_quotient(value, ring) if _is_quotient(ring) else None
    if as_quotient and not _sage_numbers.recognised(ring):
        return as_quotient
    field = field_of(ring)
    return Element(field, _coordinates(value, field), as_quotient=as_quotient)


def _in_quotient(value: Any, ring: Any) -> Element:
    field = field_of(ring.base_ring())
    modulus = ring.modulus() if hasattr(ring, "modulus") else ring.defining_polynomial()
    flat = [x for c in _lifted(value, modulus.degree()) for x in _coordinates(c, field)]
    return Element(field, flat, tuple(x for c in modulus.list() for x in _coordinates(c, field)))


def read_polynomial(value: Any, field: Field | None) -> Source | None:
    if not _is_polynomial(value):
        return None
    ring = value.parent()
    own = field_of(ring.base_ring())
    terms = [
        (powers(e if hasattr(e, "__len__") else [e]), _coordinates(c, own))
        for e, c in value.monomial_coefficients().items()
    ]
    return Source(terms, settle(own, field), list(ring.variable_names()), sage_ring=ring)


def library() -> Any:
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
    sage = library()
    if field.is_number_field:
        from sage.rings.number_field.number_field import CyclotomicField, QuadraticField

        order = field.order_of_generator
        return CyclotomicField(order) if order else QuadraticField(-field.modulus[0])
    if not field.characteristic:
        return sage.QQ
    prime = sage.GF(field.characteristic)
    if not field.modulus:
        return prime
    modulus = sage.PolynomialRing(prime, "x")(list(field.modulus))
    return sage.GF(field.characteristic ** modulus.degree(), field.generator, modulus=modulus)


def element(value: Any, ring: Any, generator: Any = None) -> Any:
    """The element of a ring with these nested coordinates, in the powers of a generator or else of ours."""
    if not isinstance(value, list):
        return ring(value.numerator) / ring(value.denominator)
    root = _sage_numbers.generator(ring) if generator is None else generator
    return sum((element(c, ring.base_ring()) * root**i for i, c in enumerate(value)), ring.zero())


def polynomial(
    terms: dict[tuple[int, ...], Any],
    field: Field,
    names: list[str],
    ring: Any = None,
    base: Any = None,
) -> Any:
    """The polynomial in `ring` if that is over the field, and otherwise in a new ring, over any `base`."""
    own = None if ring is None else field_of(ring.base_ring())
    if not (own and own.is_same(field)):
        ring = library().PolynomialRing(base or base_ring(field), len(names), names)
    univariate = not hasattr(ring, "term_order")
    return ring({e[0] if univariate else e: element(c, ring.base_ring()) for e, c in terms.items()})


def extension(field: Field, modulus: list[Any], base: Any = None) -> Any:
    """F[t]/(modulus): a Sage finite field over GF(p), and otherwise a quotient ring."""
    sage, base = library(), base or base_ring(field)
    modulus_in_t = sage.PolynomialRing(base, "t")([element(c, base) for c in modulus])
    if field.characteristic and not field.modulus:
        return sage.GF(field.characteristic ** modulus_in_t.degree(), "t", modulus=modulus_in_t)
    return modulus_in_t.parent().quotient(modulus_in_t, "t")


def vector(values: list[Any], ring: Any) -> Any:
    return library().vector(ring, values)


def matrix(rows: list[list[Any]], cols: int, ring: Any) -> Any:
    return library().matrix(ring, len(rows), cols, [element(c, ring) for row in rows for c in row])


def is_skew(value: Any) -> bool:
    parent = getattr(value, "parent", None)
    return (
        library_of(value) == "sage" and callable(parent) and hasattr(parent(), "twisting_morphism")
    )


def _subfield_generator(ring: Any, field: Field, modulus: list[Any]) -> Any:
    """The generator a of F, in a finite field whose own generator t has this modulus over F."""
    polynomials, t = ring["x"], ring.gen()
    at_t = [sum(c[j] * t**i for i, c in enumerate(modulus)) for j in range(field.degree)]
    # The modulus at t is a polynomial in a, which just one of a's conjugates is a root of.
    return -polynomials(at_t).gcd(polynomials(list(field.modulus))).monic()[0]


def elements(values: list[Any], ring: Any, field: Field, modulus: list[Any]) -> list[Any]:
    """Elements of F[t]/(modulus) in a ring, which may have one modulus over GF(p) for that tower."""
    if not (field.modulus and modulus) or _is_quotient(ring):
        return [element(value, ring, ring.gen() if modulus else None) for value in values]
    a, t = _subfield_generator(ring, field, modulus), ring.gen()
    return [
        sum(
            (c * a**j * t**i for i, row in enumerate(value) for j, c in enumerate(row)), ring.zero()
        )
        for value in values
    ]
