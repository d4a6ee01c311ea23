"""The entries of words and messages, from any object to their coordinates over the prime field."""

import math
import operator
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

from . import _native
from ._adapters._libraries import coordinates_of, element_from, polynomial_from
from ._data import Element, Number, Source, library_of, number, padded
from ._errors import InputError
from ._fields import Field, field_named, finite_field, prime_field
from ._numbered import digits
from ._texts import polynomial_text, reduced

FRACTION = re.compile(r"-?\d{1,999}(/[1-9]\d{0,999})?")
ADVICE = 'if the integers number the elements, give `elements="integers"`'


@lru_cache(maxsize=64)
def _space_over(field: str) -> _native.Space:
    """What reads the elements of a field as keys and words do."""
    keys = [("m", 1), ("n", 1), ("generators", [])]
    return _native.Code.build("matrix", field, keys, "polynomials", None).spaces()[0]


@dataclass(frozen=True)
class Entries:
    """Where entries lie: in a field F, or in the extension L of F that a modulus gives."""

    field: Field
    #: The coordinates of its coefficients, constant term first.
    modulus: tuple[Number, ...] = ()
    #: What reads an element of L from text.
    space: _native.Space | None = None
    elements: str = "polynomials"
    #: Whether the entries came with the modulus, so that any name is its root.
    is_key: bool = False

    def written_as(self, elements: str) -> "Entries":
        if elements not in ("polynomials", "integers"):
            raise InputError(
                f"unknown elements `{elements}`; the choices are polynomials, integers"
            )
        if elements == "integers" and not self.field.characteristic:
            raise InputError("only the elements of a finite field are numbered")
        return self if elements == self.elements else replace(self, elements=elements)

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """The sizes of the nested lists in one entry."""
        degree = self.field.degree
        outer = (len(self.modulus) // degree - 1,) if self.modulus else ()
        return (*outer, degree) if self.field.modulus else outer

    @cached_property
    def size(self) -> int:
        return math.prod(self.shape)

    @cached_property
    def own_field(self) -> Field | None:
        """The field of the entries, unless it is an extension of QQ, of a number field or of GF(p^k)."""
        if not self.modulus:
            return self.field
        if self.field.modulus or not self.field.characteristic:
            return None
        return finite_field(self.field.characteristic, self.modulus, "t")

    @cached_property
    def prime(self) -> "Entries":
        """Where an entry's coordinates lie."""
        p = self.field.characteristic
        return Entries(prime_field(p) if p else field_named("QQ"))

    @cached_property
    def _below(self) -> "Entries":
        """Where the items of an entry's list lie."""
        return Entries(self.field, elements=self.elements) if self.modulus else self.prime

    @cached_property
    def _powers(self) -> list[list[Number]]:
        """The coordinates of 1, t, t², … up to the degree of L over the prime field."""
        space = self.space
        exponents = range(self.size + 1)
        return [space.read_element(f"t^{i}", "polynomials") for i in exponents] if space else []

    def _in_powers(self, coefficients: Sequence[Number]) -> list[Number]:
        """The coordinates of a polynomial in t over the prime field."""
        columns = zip(*self._powers[: len(coefficients)], strict=True)
        p = self.field.characteristic
        return [sum(map(operator.mul, coefficients, column)) % p for column in columns]

    def is_flattened_by(self, other: Field | None) -> bool:
        """Whether L is a tower, and t is a root of the modulus of this field of the same size.

        Then just one isomorphism takes that field's generator to t.
        """
        if not (
            other and other.characteristic and self.modulus and self.field.modulus and self.space
        ):
            return False
        is_as_large = (other.characteristic, other.degree) == (self.field.characteristic, self.size)
        return is_as_large and not any(self._in_powers(other.modulus))

    def flat(self, entries: list[Any]) -> list[Number]:
        """The coordinates of each entry, end to end."""
        if not self.shape and all(type(entry) is int for entry in entries):
            return entries
        return [c for entry in entries for c in self.coordinates(entry)]

    def coordinates(self, entry: Any) -> list[Number]:
        if isinstance(entry, int | Fraction):
            return self._of_number(number(entry))
        if isinstance(entry, str):
            return self._of_text(entry)
        if (inner := coordinates_of(entry)) is not None:
            return self._of_list(inner)
        if element := element_from(entry, self.field):
            return self._of_element(element)
        if source := polynomial_from(entry, self.field, ["t"]):
            return self._of_polynomial(source, is_named=library_of(entry) in ("sage", "sympy"))
        return self._of_number(number(entry))

    def _of_list(self, inner: list[Any]) -> list[Number]:
        if not self.shape:
            raise InputError("expected a number, found a list")
        if len(inner) != self.shape[0]:
            raise InputError(
                f"wrong length: expected {self.shape[0]} coordinates, found {len(inner)}"
            )
        return self._below.flat(inner)

    def _of_number(self, value: Number) -> list[Number]:
        p = self.field.characteristic
        if self.shape and isinstance(value, int):
            if self.elements == "integers":
                return list(digits(value, p, self.size))
            if 0 < p <= abs(value):
                raise InputError(
                    f"an integer as large as the characteristic is unclear as an entry; {ADVICE}"
                )
        return padded([value], self.size)

    def _of_text(self, text: str) -> list[Number]:
        if FRACTION.fullmatch(text):
            return self._of_number(number(Fraction(text)))
        space = self.space if self.modulus else _space_over(self.field.name)
        if space:
            return space.read_element(text, self.elements)
        constant = _native.Polynomial.read(text, self.field.name, "", None, self.elements, False)
        return padded([c for _, found in constant.terms() for c in found], self.size)

    def _of_element(self, element: Element) -> list[Number]:
        own = element.field
        if own is None and not element.modulus:
            return self._of_number(element.coordinates[0])
        if element.modulus:
            is_over_field = self.field.is_same(own) if own else not self.field.characteristic
            fits = is_over_field and element.modulus == self.modulus
        else:
            fits = self.field.holds(own) or bool(
                own and self.own_field and self.own_field.is_same(own)
            )
        if fits:
            return padded(element.coordinates, self.size)
        if not element.modulus and self.is_flattened_by(own):
            return self._in_powers(element.coordinates)
        if own and not self.modulus and not element.modulus:
            raise self.field.refuse(own)
        raise InputError(
            "the element's field has another modulus than the code's, or another base; "
            "their elements mean different things"
        )

    def _of_polynomial(self, source: Source, *, is_named: bool) -> list[Number]:
        """An element of L as a polynomial over F. A name for t is held to the rules for text."""
        used = {position for monomial, _ in source.terms for position, _ in monomial}
        names = sorted(str(source.symbols[position]) for position in used)
        if len(names) > bool(self.modulus):
            raise InputError(
                f"expected an element of the field, found a polynomial in {', '.join(names)}"
            )
        spelled = list(map(str, source.symbols)) if is_named and not self.is_key else None
        # Only the reader can reduce it by the modulus.
        text = polynomial_text(reduced(source, self.field), spelled)
        return self.written_as("polynomials")._of_text(f"({text})")
