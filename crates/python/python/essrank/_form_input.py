"""How a polynomial comes in, and what it keeps of that."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from ._adapters._libraries import element_from, entries_of, field_from, polynomial_from
from ._data import Source, checked, nested
from ._entries import Entries
from ._errors import InputError, natural
from ._fields import Field, field_named, settle
from ._native import Polynomial
from ._variables import (
    Variables,
    check_distinct,
    listed,
    name_of,
    names_in_text,
    names_text,
    natural_order,
    terms_in,
)

if TYPE_CHECKING:
    from typing_extensions import Self


def source_of(value: Any, field: Field | None, variables: Collection[Any] = ()) -> Source:
    """Any polynomial but a text. Its own field must lie in `field`, if both are given."""
    if isinstance(value, FormInput):
        own = field_named(value.field)
        if field and not field.is_same(own):
            raise field.refuse(own)
        return Source(value._native.terms(), field or own, list(value.variables))
    source = polynomial_from(value, field, [name_of(variable) for variable in variables])
    if source is None:
        raise InputError(f"expected a polynomial, found {type(value).__name__}")
    return source


def check_not_numbered(elements: str) -> None:
    if elements != "polynomials":
        raise InputError(
            "a polynomial's coefficients have their meaning already, so it takes no `elements`"
        )


def _beside(field: Field, symbols: list[Any]) -> Field:
    """The field, with a generator that none of these variables is mistaken for."""
    labels = (names_text(symbols) or "").split(",")
    return field.without_names(labels)


def _field_in(entries: list[Any]) -> Field | None:
    """The largest field that one of the entries names."""
    named = (element.field for element in map(element_from, entries) if element and element.field)
    return max(named, key=lambda field: field.degree, default=None)


class FormInput:
    """A polynomial's field, variables and terms."""

    _native: Polynomial
    #: What the polynomial came in, so that it can go back in the same.
    _symbols: list[Any] | None = None
    _sage_ring: Any = None
    _context: Any = None

    def __init__(
        self,
        polynomial: Any,
        field: Any = None,
        variables: Variables = None,
        *,
        max_terms: int | None = None,
        elements: str = "polynomials",
        inhomogeneous: bool = False,
    ) -> None:
        if hasattr(polynomial, "_is_form") and polynomial._is_form:
            polynomial = polynomial.form
        given = None if field is None else field_from(field)
        symbols = listed(variables)
        check_distinct(symbols or [])
        if symbols and not all(isinstance(symbol, str) for symbol in symbols):
            self._symbols = symbols
        limit = None if max_terms is None else natural("max_terms", max_terms)
        if isinstance(polynomial, str):
            name = given.name if given else None
            self._native = Polynomial.read(
                polynomial, name, names_in_text(symbols), limit, elements, inhomogeneous
            )
        elif (entries := entries_of(polynomial)) is not None:
            self._read_coefficients(
                entries, given or settle(_field_in(entries), None), symbols, elements
            )
        else:
            check_not_numbered(elements)
            source = source_of(polynomial, given, symbols or ())
            self._read_source(source, symbols, is_mixed=inhomogeneous)

    def _read_coefficients(
        self, entries: list[Any], field: Field, symbols: list[Any] | None, elements: str
    ) -> None:
        if symbols is None:
            raise InputError("coefficients need `variables`, to fix the monomials and the degree")
        numbers = Entries(field).written_as(elements).flat(entries)
        self._native = Polynomial.with_numbers(
            numbers, _beside(field, symbols).name, list(map(str, symbols))
        )

    def _read_source(self, source: Source, symbols: list[Any] | None, *, is_mixed: bool) -> None:
        if symbols is None:
            symbols = source.symbols if source.ordered else natural_order(source.symbols)
            self._symbols, self._sage_ring, self._context = (
                symbols,
                source.sage_ring,
                source.context,
            )
        terms = checked(source.terms) if symbols is source.symbols else terms_in(source, symbols)
        self._native = Polynomial.sum(
            terms, _beside(source.field, symbols).name, list(map(str, symbols)), is_mixed
        )

    @classmethod
    def _wrap(
        cls,
        native: Polynomial,
        symbols: list[Any] | None = None,
        sage_ring: Any = None,
        context: Any = None,
    ) -> Self:
        form = object.__new__(cls)
        form._native, form._symbols, form._sage_ring, form._context = (
            native,
            symbols,
            sage_ring,
            context,
        )
        return form

    def _beside(self, native: Polynomial) -> Self:
        """Another polynomial in the same variables."""
        return self._wrap(native, self._symbols, self._sage_ring, self._context)

    @property
    def field(self) -> str:
        """The name of the field."""
        return self._native.field

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, in order."""
        return tuple(self._native.variables)

    @property
    def degree(self) -> int:
        """The largest degree of a term."""
        return self._native.degree

    @property
    def coefficients(self) -> list[Any]:
        """Every coefficient, with the monomials in lexicographic order."""
        return nested(self._native.numbers(), Entries(field_named(self.field)).shape)

    @property
    def terms(self) -> dict[tuple[int, ...], Any]:
        """The nonzero coefficients, by their exponents."""
        is_extension = bool(field_named(self.field).modulus)
        count = len(self.variables)
        terms = {}
        for monomial, coordinates in self._native.terms():
            exponents = [0] * count
            for position, exponent in monomial:
                exponents[position] = exponent
            terms[tuple(exponents)] = coordinates if is_extension else coordinates[0]
        return terms
