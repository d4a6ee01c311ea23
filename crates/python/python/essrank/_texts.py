"""Objects as the strings that a code file holds. Every name in them is the code's own."""

import numbers
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ._adapters._libraries import element_from, entries_of, polynomial_from
from ._data import Element, Number, Source, Term, library_of, nested, number, powers
from ._errors import InputError
from ._fields import Field


def integer_text(value: int) -> str:
    # Python prints no long integer in decimal.
    return str(value) if value.bit_length() < 1000 else f"{value:#x}"


def number_text(value: Number) -> str:
    if value.denominator == 1:
        return integer_text(value.numerator)
    return f"{integer_text(value.numerator)}/{integer_text(value.denominator)}"


def array_text(value: Any) -> str:
    """Nested lists of numbers, in the array format."""
    if (entries := entries_of(value)) is not None:
        return f"[{','.join(map(array_text, entries))}]"
    element = element_from(value)
    if element and len(element.coordinates) > 1:
        return array_text(element.coordinates)
    return number_text(element.coordinates[0] if element else number(value))


def polynomial_text(source: Source, names: Sequence[str] | None = None) -> str:
    """A polynomial in these variables, or else in t."""

    def term_text(term: Term) -> str:
        monomial, coordinates = term
        constant, *higher = map(number_text, coordinates or [0])
        parts = (
            f" + {c}*{source.field.generator}^{i}" for i, c in enumerate(higher, 1) if c != "0"
        )
        factors = (
            f"*{names[position] if names else 't'}^{integer_text(e)}" for position, e in monomial
        )
        return f"({constant}{''.join(parts)}){''.join(factors)}"

    return " + ".join(map(term_text, source.terms)) or "0"


def reduced(source: Source, field: Field) -> Source:
    """The same polynomial with no integer that a reader could take for the number of an element."""
    if not (p := field.characteristic):
        return source

    def residue(c: Number) -> Number:
        if c.denominator % p == 0:
            raise InputError(f"a denominator is zero modulo {p}")
        return c.numerator * pow(c.denominator, -1, p) % p

    return replace(source, terms=[(m, list(map(residue, c))) for m, c in source.terms])


def univariate(coordinates: Sequence[Number], field: Field, size: int = 1) -> Source:
    """The polynomial in t whose coefficients each have `size` of these coordinates."""
    return Source(
        [(powers([i]), c) for i, c in enumerate(nested(coordinates, [size]))], field, ["t"]
    )


def _lifted(element: Element, field: Field) -> Source:
    """An element of L as a polynomial over F."""
    is_constant = not element.modulus and field.holds(element.field)
    # A field with one modulus over GF(p) has t as its generator, even if F is larger than GF(p).
    size = field.degree if element.modulus else 1
    return univariate(
        element.coordinates, field, len(element.coordinates) or 1 if is_constant else size
    )


def text_in_t(value: Any, field: Field, *, keeps_name: bool = False) -> str:
    """A modulus, or an element of L, from a text, a polynomial in one variable or an element.

    With `keeps_name`, a symbol stays as it is, since only a stated modulus makes it t.
    """
    if isinstance(value, str):
        return value
    if element := element_from(value, field):
        return polynomial_text(_lifted(element, field))
    if source := polynomial_from(value, field, ["t"]):
        if len({position for monomial, _ in source.terms for position, _ in monomial}) > 1:
            raise InputError("expected a polynomial in one variable")
        is_named = keeps_name and library_of(value) in ("sage", "sympy")
        names = list(map(str, source.symbols)) if is_named else None
        return polynomial_text(reduced(source, field), names)
    if entries_of(value) is not None:
        raise InputError("a list could start with either end; give a polynomial in t")
    return number_text(number(value)) if isinstance(value, numbers.Number) else str(value)
