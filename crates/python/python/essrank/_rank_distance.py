"""The distance of a code of forms in strength, slice rank or Waring rank."""

from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._code import Code
from ._errors import InputError, work
from ._structure import Distance
from ._word import Word

ESSENTIAL = "essential"


@dataclass(frozen=True)
class RankDistance(Distance):
    """A proved interval for the distance in another rank.

    Its `distance` is None unless the ends meet. The `method` proves `at_least`, and the witness has a
    rank of at most `at_most`.
    """

    at_least: int
    at_most: int
    upper_proof: str = field(compare=False)
    #: `at_most` terms, as text, whose sum is the witness.
    decomposition: tuple[str, ...] | None = field(compare=False)
    #: The methods that a larger budget would have let go further.
    passed_over: tuple[str, ...] = field(compare=False)


def rank_distance(
    code: Code, metric: str, budget: float | None, **others: Any
) -> RankDistance | None:
    """None for the zero code. The other arguments are those that must not be given."""
    for name, value in others.items():
        if value is not None:
            raise InputError(
                f"`{name}` is for the search in the essential rank; "
                "the other metrics take only `budget`"
            )
    limit = None if budget is None else work(budget)
    found = _native.rank_distance(code._native, metric, limit)
    if found is None:
        return None
    least, proof, most, upper_proof, witness, terms, passed_over = found
    return RankDistance(
        distance=least if least == most else None,
        witness=Word(code, witness),
        mrd=None,
        method=proof,
        at_least=least,
        at_most=most,
        upper_proof=upper_proof,
        decomposition=None if terms is None else tuple(terms),
        passed_over=tuple(passed_over),
    )
