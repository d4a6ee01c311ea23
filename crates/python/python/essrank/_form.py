import re
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy

from . import _sage, _sympy
from ._errors import InputError, natural
from ._fields import Field, field_named, number_text, read_array
from ._native import Polynomial

Variables = str | Iterable[Any] | None


@dataclass(frozen=True)
class Source:
    """A polynomial as text, with what its SymPy or Sage object said about it."""

    text: str
    field: Field
    symbols: list[Any] | None = None
    #: Whether the symbols are in an order that their owner chose.
    ordered: bool = False
    sage_ring: Any = None


def field_from(value: Any) -> Field:
    """The field with this name or order, or this Sage field."""
    if _sage.owns(value) and hasattr(value, "is_field"):
        return _sage.field_of(value) or field_named("QQ")
    return field_named(str(value))


def source_of(value: Any, field: Field | None) -> Source:
    """Reads any kind of polynomial. Its own field must be `field`, if both are given."""

    def settled(own: Field | None) -> Field:
        if field and own and (own.modulus or own.characteristic != field.characteristic):
            field.check_same(own)
        return field or own or field_named("QQ")

    if isinstance(value, str):
        return Source(value, settled(None))
    if isinstance(value, Form):
        if field:
            field.check_same(field_named(value.field))
        return Source(str(value), field_named(value.field), list(value.variables), True)
    if _sympy.owns(value) and hasattr(value, "as_expr"):
        chosen = settled(_sympy.field_of(value))
        symbols = _sympy.symbols_of(value, chosen)
        return Source(_sympy.to_text(value, chosen, symbols), chosen, symbols, bool(value.is_Poly))
    if _sage.owns(value) and _sage.is_polynomial(value):
        ring = value.parent()
        chosen = settled(_sage.field_of(ring.base_ring()))
        return Source(_sage.to_text(value, chosen), chosen, list(ring.variable_names()), True, ring)
    raise InputError(f"expected a polynomial, found {type(value).__name__}")


def names_text(variables: Variables) -> str | None:
    return (
        variables
        if variables is None or isinstance(variables, str)
        else ",".join(map(str, variables))
    )


def natural_order(symbols: Iterable[Any]) -> list[Any]:
    return sorted(
        symbols,
        key=lambda s: [int(run) if run.isdigit() else run for run in re.split(r"(\d+)", str(s))],
    )


def array_text(value: Any, leaf: Any = number_text) -> str:
    """Nested lists, tuples or arrays in the array format."""
    if isinstance(value, list | tuple | numpy.ndarray):
        return "[" + ",".join(array_text(entry, leaf) for entry in value) + "]"
    return str(leaf(value))


@dataclass(frozen=True)
class RankInterval:
    """A proved interval for a rank, with what proves each end."""

    lower: int
    upper: int
    lower_proof: str
    upper_proof: str
    #: `upper` terms, as text, whose sum is the form.
    decomposition: tuple[str, ...] | None

    @property
    def exact(self) -> int | None:
        """The rank, if the interval is one number."""
        return self.lower if self.lower == self.upper else None


@dataclass(frozen=True)
class OtherRanks:
    """The ranks of a form besides the essential one, over its own field."""

    strength: RankInterval
    slice_rank: RankInterval
    waring_rank: RankInterval
    #: Whether the reduced form is smooth, or None if the test is too large.
    smooth: bool | None


class Form:
    """A homogeneous polynomial: from text, SymPy or Sage, or from its coefficients and variables.

    The field defaults to the polynomial's own, or else to QQ.
    """

    _native: Polynomial
    #: What the polynomial came in, so that it can go back in the same.
    _symbols: list[Any] | None
    _sage_ring: Any

    def __init__(
        self,
        polynomial: Any,
        field: Any = None,
        variables: Variables = None,
        *,
        max_terms: int | None = None,
    ) -> None:
        if isinstance(polynomial, list | tuple | numpy.ndarray):
            polynomial = array_text(polynomial)
        source = source_of(polynomial, None if field is None else field_from(field))
        symbols = source.symbols
        if symbols is not None and not source.ordered:
            symbols = natural_order(symbols)
        limit = None if max_terms is None else natural("max_terms", max_terms)
        self._native = Polynomial(
            source.text,
            source.field.name,
            names_text(symbols if variables is None else variables),
            limit,
        )
        self._symbols, self._sage_ring = (
            (symbols, source.sage_ring) if variables is None else (None, None)
        )
        if self._native.note:
            warnings.warn(self._native.note.replace("--vars", "`variables`"), stacklevel=2)

    @staticmethod
    def _wrap(
        native: Polynomial, symbols: list[Any] | None = None, sage_ring: Any = None
    ) -> "Form":
        form = object.__new__(Form)
        form._native, form._symbols, form._sage_ring = native, symbols, sage_ring
        return form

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
        """The degree."""
        return self._native.degree

    @property
    def coefficients(self) -> list[Any]:
        """Every coefficient, with the monomials in lexicographic order."""
        return read_array(self._native.print("array"))

    @property
    def terms(self) -> dict[tuple[int, ...], Any]:
        """The nonzero coefficients, by their exponents."""
        return {tuple(exponents): read_array(f"[{c}]")[0] for exponents, c in self._native.terms()}

    @cached_property
    def _reduction(self) -> tuple[list[Polynomial], Polynomial]:
        return self._native.reduce()

    @property
    def essential_rank(self) -> int:
        """The fewest variables that the form needs after a linear change of coordinates."""
        return len(self._reduction[0])

    @property
    def essential_variables(self) -> list["Form"]:
        """Linear forms, that many, in which it can be written."""
        return [Form._wrap(linear, self._symbols, self._sage_ring) for linear in self._reduction[0]]

    @property
    def reduced(self) -> "Form":
        """The form in y1, y2, …, which stand for the essential variables."""
        return Form._wrap(self._reduction[1])

    def other_ranks(self) -> OtherRanks:
        """The strength, slice rank and Waring rank, each exact or as a proved interval."""
        rows, smooth = self._native.other_ranks()
        intervals = {
            name: RankInterval(
                lower, int(upper), lower_proof, upper_proof, None if terms is None else tuple(terms)
            )
            for name, lower, lower_proof, upper, upper_proof, terms in rows
        }
        return OtherRanks(**intervals, smooth=smooth)

    def to_sympy(self) -> Any:
        """A `sympy.Poly` over the field, in the symbols that came in."""
        return _sympy.from_terms(
            self.terms, field_named(self.field), self._symbols or list(self.variables)
        )

    def to_sage(self) -> Any:
        """A Sage polynomial, in the ring that came in."""
        names = [str(s) for s in self._symbols or self.variables]
        return _sage.polynomial(self.terms, field_named(self.field), names, self._sage_ring)

    def latex(self) -> str:
        """The form in LaTeX."""
        return self._native.print("latex")

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __str__(self) -> str:
        return self._native.print("text")

    def __repr__(self) -> str:
        return f"Form({str(self)!r}, {self.field!r}, {','.join(self.variables)!r})"

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, Form) else NotImplemented

    def __hash__(self) -> int:
        return hash((str(self), self.field))

    def __reduce__(self) -> tuple[Any, ...]:
        return (
            Form,
            (str(self), self.field, self.variables),
            {"_symbols": self._symbols, "_sage_ring": self._sage_ring},
        )


def essential_rank(polynomial: Any, field: Any = None, variables: Variables = None) -> int:
    """The fewest variables that a polynomial needs after a linear change of coordinates."""
    return Form(polynomial, field, variables).essential_rank
