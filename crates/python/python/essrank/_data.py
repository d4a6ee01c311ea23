"""Numbers, elements and polynomials as plain data, whatever library they came from."""

import numbers
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._errors import InputError, LimitError
from ._fields import Field

LIBRARIES = frozenset(["flint", "galois", "numpy", "pandas", "sage", "sympy"])

Number = int | Fraction
#: The position and the exponent of each variable in a monomial.
Powers = list[tuple[int, int]]
#: A monomial, and its coefficient as a polynomial in the field's generator, constant term first.
Term = tuple[Powers, list[Number]]


@dataclass(frozen=True)
class Element:
    """An element of a field, or of the quotient of its polynomials by a modulus."""

    #: It is None for the rationals, which may be read in any field.
    field: Field | None
    #: Over the prime field, as are those of the modulus.
    coordinates: list[Number]
    modulus: tuple[Number, ...] = ()
    #: An element of a number field as one of QQ[t]/(modulus), which is how a code over QQ sees it.
    as_quotient: "Element | None" = None


@dataclass(frozen=True)
class Source:
    """A polynomial, with what its object said about it."""

    terms: list[Term]
    field: Field
    symbols: list[Any]
    #: Whether the symbols are in an order that their owner chose.
    ordered: bool = True
    sage_ring: Any = None
    #: python-flint's context for it.
    context: Any = None


def library_of(value: Any) -> str:
    """The package that a value's class, or the nearest one that it derives from, belongs to."""
    packages = (str(kind.__module__).partition(".")[0] for kind in type(value).__mro__)
    return next((package for package in packages if package in LIBRARIES), "")


def number(value: Any) -> Number:
    """An exact number, as `int` or `Fraction`."""
    if isinstance(value, numbers.Integral):
        return int(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return fraction(value.numerator, value.denominator)
    if isinstance(value, numbers.Number):
        raise InputError(
            f"floats are not exact, so {value!r} is refused; use an integer or a Fraction"
        )
    raise InputError(f"expected an integer or a Fraction, found {type(value).__name__}")


def fraction(numerator: Any, denominator: Any) -> Number:
    return int(numerator) if denominator == 1 else Fraction(int(numerator), int(denominator))


def powers(exponents: Iterable[Any]) -> Powers:
    found = [(position, int(e)) for position, e in enumerate(exponents) if e]
    if any(exponent < 0 for _, exponent in found):
        raise InputError("a negative exponent is not allowed")
    return found


def checked(terms: list[Term]) -> list[Term]:
    """The terms, if each exponent fits in the 32 bits that a form has for it."""
    if any(exponent >> 32 for monomial, _ in terms for _, exponent in monomial):
        raise LimitError("the degree is too large", "degree", allowed=2**32 - 1)
    return terms


def padded(coordinates: Sequence[Number], size: int) -> list[Number]:
    return [*coordinates, *[0] * (size - len(coordinates))]


def nested(flat: Sequence[Number], shape: Sequence[int]) -> list[Any]:
    """Groups coordinates into entries of this shape."""
    entries: list[Any] = list(flat)
    for size in reversed(shape):
        entries = [entries[start : start + size] for start in range(0, len(entries), size)]
    return entries
