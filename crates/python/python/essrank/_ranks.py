"""Proved intervals for the ranks of a form."""

from dataclasses import dataclass, field, fields
from typing import Any, Protocol

from ._latex import bracketed, display, named_rows


class Part(Protocol):
    """What a decomposition needs from a form."""

    @property
    def degree(self) -> int: ...
    def latex(self) -> str: ...
    def _as_given(self) -> Any: ...
    def _as_given_constant(self) -> Any: ...


@dataclass(frozen=True)
class Conjugates:
    """The sum of `coefficient` * `linear`^d over the roots of a polynomial: the trace of one summand.

    Each part is a `Form` whose first variable is the root. For one power over the field the root is 0.
    """

    minimal_polynomial: Any
    coefficient: Any
    linear: Any


@dataclass(frozen=True)
class RankInterval:
    """A proved interval for a rank, with what proves each end."""

    lower: int
    upper: int
    lower_proof: str
    upper_proof: str
    #: `upper` terms, as text, whose sum is the form.
    decomposition: tuple[str, ...] | None
    #: Over the closure, `upper` powers in sets of conjugates, if they are fewer than over the field.
    conjugates: tuple[Conjugates, ...] | None = field(default=None, repr=False, compare=False)
    _pairs: tuple[tuple[Part, Part], ...] | None = field(default=None, repr=False, compare=False)
    _degree: int | None = field(default=None, repr=False, compare=False)

    @property
    def exact(self) -> int | None:
        """The rank, if the interval is one number."""
        return self.lower if self.lower == self.upper else None

    @property
    def pairs(self) -> list[tuple[Any, Any]] | None:
        """The terms in the ring that came in: a coefficient and a linear form, or two factors."""
        if self._pairs is None:
            return None
        return [
            (a._as_given() if a.degree else a._as_given_constant(), b._as_given())
            for a, b in self._pairs
        ]

    def _latex(self) -> str:
        """The rank or its interval, with the decomposition that proves the upper end."""
        ends = (
            str(self.exact)
            if self.exact is not None
            else rf"{self.lower} \text{{ to }} {self.upper}"
        )
        if self._degree is None:
            return ends
        terms = [
            bracketed(a.latex()) + bracketed(b.latex(), 1 if a.degree else self._degree)
            for a, b in self._pairs or ()
        ] + [
            rf"\sum_{{{each.minimal_polynomial.latex()} = 0}} "
            + bracketed(each.coefficient.latex())
            + bracketed(each.linear.latex(), self._degree)
            for each in self.conjugates or ()
        ]
        return rf"{ends} \colon\; {' + '.join(terms)}" if terms else ends

    def _repr_latex_(self) -> str:
        return display(self._latex())


def _ranks_as_latex(ranks: "OtherRanks | WaringRanks") -> str:
    values = {part.name.replace("_", " "): getattr(ranks, part.name) for part in fields(ranks)}
    rows = {}
    for name, value in values.items():
        if isinstance(value, RankInterval):
            rows[name] = value._latex()
        elif isinstance(value, bool):
            rows[name] = r"\text{yes}" if value else r"\text{no}"
        elif isinstance(value, int):
            rows[name] = str(value)
    return named_rows(rows)


@dataclass(frozen=True)
class OtherRanks:
    """The ranks of a form besides the essential one, over its own field."""

    #: A linear form is no sum of products of lower degree, so these two are None for it.
    strength: RankInterval | None
    slice_rank: RankInterval | None
    #: It is None in a characteristic of at most the degree, and then `reason` says so.
    waring_rank: RankInterval | None
    #: Whether the reduced form is smooth, or None if the test is too large.
    smooth: bool | None
    #: The Waring rank over the algebraic closure.
    waring_rank_over_closure: RankInterval | None = None
    #: The methods that a larger budget would have let go further.
    passed_over: tuple[str, ...] = ()
    #: Why there is no Waring rank, if there is none.
    reason: str | None = None

    def __repr__(self) -> str:
        values = {part: getattr(self, part.name) for part in fields(self)}
        shown = (f"{part.name}={x!r}" for part, x in values.items() if x != part.default)
        return f"OtherRanks({', '.join(shown)})"

    def _repr_latex_(self) -> str:
        return _ranks_as_latex(self)


@dataclass(frozen=True)
class WaringRanks:
    """The Waring rank of a form, over its own field and over the algebraic closure."""

    waring_rank: RankInterval
    waring_rank_over_closure: RankInterval
    #: The form is no limit of sums of fewer powers.
    border_rank_at_least: int
    #: The methods that a larger budget would have let go further.
    passed_over: tuple[str, ...]

    def _repr_latex_(self) -> str:
        return _ranks_as_latex(self)
