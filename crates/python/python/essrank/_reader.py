"""Reads one word or message of a code, from any object."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy

from . import _native
from ._adapters import _flint, _galois, _sage
from ._adapters._libraries import MODULES, element_from, entries_of, rows_of
from ._data import Source, checked, library_of
from ._entries import Entries
from ._errors import InputError
from ._form import Form
from ._form_input import check_not_numbered, source_of
from ._origin import Origin
from ._variables import names_in_text, standing_for, terms_in


@dataclass(frozen=True)
class Reader:
    space: _native.Space
    entries: Entries
    #: x1, …, xn, if the vectors are forms.
    variables: list[str] | None

    @property
    def length(self) -> int:
        return math.prod(self.space.shape[: 1 + self.space.holds_matrices])

    @property
    def row_len(self) -> int:
        """The number of coordinates over the prime field."""
        return self.length * self.entries.size

    def written_as(self, elements: str) -> "Reader":
        return replace(self, entries=self.entries.written_as(elements))

    def read(self, value: Any, variables: list[Any] | None = None) -> tuple[_native.Vector, Origin]:
        if isinstance(value, str):
            vector = self.space.read(value, names_in_text(variables), self.entries.elements)
            return vector, Origin(variables)
        if self.space.holds_matrices:
            return self._of_matrix(value)
        if (entries := entries_of(value)) is not None:
            is_row = isinstance(value, numpy.ndarray) or library_of(value) == "pandas"
            vector = self.of_entries(
                entries, may_be_flat=is_row and self.entries.elements != "integers"
            )
            return vector, self._origin_of(value)
        if not isinstance(value, Form) and library_of(value) not in MODULES:
            raise InputError(
                f"expected a list, a string, an array or a polynomial, found {type(value).__name__}"
            )
        if self.variables is None:
            raise InputError("expected a list of entries, found a polynomial")
        check_not_numbered(self.entries.elements)
        source, origin = in_code_variables(value, self.entries, self.variables, variables)
        return self.space.sum(source.terms), origin

    def _of_matrix(self, value: Any) -> tuple[_native.Vector, Origin]:
        height, width = self.space.shape[:2]
        rows = rows_of(value)
        if isinstance(value, numpy.ndarray) and value.ndim == 1:
            return self.of_entries(rows, may_be_flat=True), self._origin_of(value)
        is_flat = len(rows) == height * width and (width > 1 or entries_of(rows[0]) is None)
        if is_flat:
            return self.of_entries(rows, may_be_flat=False), self._origin_of(value)
        if len(rows) != height:
            raise InputError(f"wrong size: expected {height} rows, found {len(rows)}")
        entries = []
        for number, row in enumerate(map(rows_of, rows), 1):
            if len(row) != width:
                raise InputError(f"row {number}: expected {width} entries, found {len(row)}")
            entries += row
        origin = (
            Origin(None, value.base_ring()) if self._is_over_base(value) else self._origin_of(value)
        )
        return self.of_entries(entries, may_be_flat=False), origin

    def of_entries(self, entries: list[Any], *, may_be_flat: bool) -> _native.Vector:
        """`may_be_flat` allows a row of a batch, which has every coordinate in one list."""
        if len(entries) == self.length:
            return self.space.with_numbers(self.entries.flat(entries))
        if may_be_flat and len(entries) == self.row_len:
            return self.space.with_numbers(self.entries.prime.flat(entries))
        raise InputError(f"wrong length: expected {self.length} entries, found {len(entries)}")

    def holds_entries(self, array: Any) -> bool:
        """Whether it is a `galois` array over the very field that the entries lie in."""
        own = _galois.is_array(array) and self.entries.own_field
        return bool(own and own.is_same(_galois.field_of_array(array)))

    def _is_over_base(self, value: Any) -> bool:
        """Whether it is a matrix or a vector of Sage over the base field, and that is not QQ."""
        zero = element_from(value.base_ring().zero()) if library_of(value) == "sage" else None
        return bool(
            zero and zero.field and not zero.modulus and zero.field.is_same(self.entries.field)
        )

    def _origin_of(self, vector: Any) -> Origin:
        if self.holds_entries(vector):
            return Origin(array_class=type(vector))
        if self.entries.field.is_number_field and self._is_over_base(vector):
            return Origin(sage_subfield=vector.base_ring())
        if _sage.is_vector(vector) and self.entries.modulus:
            element = element_from(vector.base_ring().zero())
            if element and len(element.coordinates) == self.entries.size:
                return Origin(None, vector.base_ring())
        return Origin(context=_flint.zero_among(vector))


def in_code_variables(
    value: Any,
    entries: Entries,
    usual: list[str],
    variables: list[Any] | None = None,
    preferred: list[Any] | None = None,
) -> tuple[Source, Origin]:
    """A polynomial in x1, …, xn. `variables` must stand for those, and `preferred` may."""
    source = source_of(value, entries.field, variables or preferred or ())
    symbols = variables or standing_for(source, usual, preferred)
    if len(symbols) != len(usual):
        raise InputError(f"expected {len(usual)} variables, found {len(symbols)}")
    is_in_order = len(symbols) == len(source.symbols) and all(
        a is b for a, b in zip(symbols, source.symbols, strict=True)
    )
    if is_in_order:
        checked(source.terms)
        return source, Origin(symbols, source.sage_ring, source.context)
    return replace(source, terms=terms_in(source, symbols), symbols=symbols), Origin(symbols)
