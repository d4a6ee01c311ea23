"""The distance and the nearest codeword of a code with no structure, here or on a Dask cluster."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from . import _native
from ._code import Code, code_of
from ._errors import DecodingFailure, InputError, natural, placed, work
from ._parts import MAX_PARTS, Checkpoint, Part, checked_parts, run_parts
from ._rank_distance import ESSENTIAL, rank_distance
from ._structure import Distance, SumRankDistance
from ._variables import Variables
from ._word import Decoded, Word

#: Saved parts are numbered for one way of dividing the branches, or the points of a geometry.
#: Others are searched again.
PLAN, GEOMETRY = 1, 2
#: The budget of a search in parts, for each part of a cluster, or else for all together.
USUAL_BUDGET = 10**12
#: This much work is done here, before anything is sent to a cluster.
LOCAL_WORK = 10**9


@dataclass(frozen=True)
class DistanceBounds:
    """What a search has proved about the distance of a code."""

    at_least: int
    at_most: int
    #: A codeword of the rank `at_most`, if one was met.
    witness: Word | None
    method: str = field(compare=False)


def _options(method: str | None, budget: float | None, max_memory: int | None) -> dict[str, Any]:
    memory = None if max_memory is None else natural("max_memory", max_memory) << 20
    return {"method": method, "budget": None if budget is None else work(budget), "memory": memory}


def _search(code: Code, options: dict[str, Any]) -> _native.Search:
    return _native.Search(code._native, options["method"], options["budget"], options["memory"])


def _rank(max_rank: int | None) -> int | None:
    return None if max_rank is None else natural("max_rank", max_rank)


def _text(vector: _native.Vector | None) -> str | None:
    return None if vector is None else vector.print("text")


def _word(code: Code, vector: _native.Vector | None) -> Word | None:
    return None if vector is None else Word(code, vector)


class _Rounds:
    """A search that goes rank by rank, each in parts."""

    def __init__(
        self,
        code: Code,
        options: dict[str, Any],
        client: Any,
        checkpoint: Checkpoint,
        parts: int | None,
    ) -> None:
        usual = USUAL_BUDGET * (1 if client is None else MAX_PARTS)
        self.budget = usual if options["budget"] is None else options["budget"]
        self.code, self.options = code, options | {"budget": self.budget}
        self.client, self.checkpoint, self.parts = client, checkpoint, checked_parts(parts)

    def run(
        self,
        job: Callable[..., Any],
        rank: int,
        is_possible: Callable[[Part, Any], bool],
        word: Word | None = None,
    ) -> list[Any]:
        search = _search(self.code, self.options)
        useful, _ = search.parts(rank, word is not None, None)
        total = self.parts or min(useful, MAX_PARTS)
        _, method = search.parts(rank, word is not None, (0, total))
        plan = GEOMETRY if method == "geometry" else PLAN
        settings = {"code": self.code.to_toml(), **self.options}
        settings |= {} if word is None else {"word": str(word)}
        # A run may go on with another budget, which does not change its parts.
        budget = {"budget": settings.pop("budget")}
        parts: list[Part] = [(plan, rank, index, total) for index in range(total)]
        results = run_parts(job, settings, parts, self.client, self.checkpoint, is_possible, budget)
        return list(results.values())


def distance_part(settings: dict[str, Any], part: Part) -> list[Any]:
    _, rank, index, total = part
    found = _search(code_of(settings["code"]), settings).bounds(rank, (index, total), True)
    assert found is not None
    least, most, witness, mrd, method, _ = found
    return [least, most, _text(witness), mrd, method]


def nearest_part(settings: dict[str, Any], part: Part) -> list[Any] | None:
    _, rank, index, total = part
    code = code_of(settings["code"])
    found = _search(code, settings).nearest(
        code.word(settings["word"])._vector, rank, (index, total)
    )
    return None if found is None else [found[0], _text(found[1])]


def distance_bounds(
    code: Code,
    *,
    metric: str = ESSENTIAL,
    method: str | None = None,
    budget: float | None = None,
    max_rank: int | None = None,
    max_memory: int | None = None,
) -> DistanceBounds | None:
    """As much as the budget proves about the distance, or None for the zero code.

    No rank above `max_rank` is searched. The other arguments are those of `distance`.
    """
    if metric != ESSENTIAL:
        other = rank_distance(
            code, metric, budget, method=method, max_rank=max_rank, max_memory=max_memory
        )
        if other is None:
            return None
        return DistanceBounds(other.at_least, other.at_most, other.witness, str(other.method))
    found = _search(code, _options(method, budget, max_memory)).bounds(_rank(max_rank), None, False)
    if found is None:
        return None
    least, most, witness, _, name, _ = found
    return DistanceBounds(least, most, _word(code, witness), name)


def _exact(
    code: Code, rank: int | None, witness: Word | None, is_optimal: bool | None, method: str | None
) -> Distance:
    if code.blocks:
        return SumRankDistance(rank, witness, None, method, is_optimal)
    return Distance(rank, witness, is_optimal, method)


def distance(
    code: Code,
    *,
    metric: str = ESSENTIAL,
    method: str | None = None,
    budget: float | None = None,
    max_memory: int | None = None,
    client: Any = None,
    checkpoint: Checkpoint = None,
    parts: int | None = None,
) -> Distance:
    """The exact distance, by the cheapest methods. If the work runs out, a `LimitError` gives the bounds.

    A `budget` of 1e9 is about a second's work, and `max_memory` is the MiB for one linear system. With a
    Dask `client` or a `checkpoint`, each rank is searched in `parts`.

    With the `metric` "strength", "slice" or "waring", a code of forms over a finite field gets a
    `RankDistance`, which is a proved interval. Those take only a `budget`, by default 1e10.
    """
    if metric != ESSENTIAL:
        unused = {"client": client, "checkpoint": checkpoint, "parts": parts}
        other = rank_distance(code, metric, budget, method=method, max_memory=max_memory, **unused)
        return other or Distance(None, None, None, None)
    options = _options(method, budget, max_memory)
    is_whole = client is None and checkpoint is None and parts is None
    first = options if is_whole else options | {"budget": 0 if parts else LOCAL_WORK}
    found = _search(code, first).bounds(None, None, is_whole)
    if found is None:
        return _exact(code, None, None, None, None)
    least, most, vector, mrd, name, is_exact = found
    witness = _word(code, vector)

    def is_possible(part: Part, result: Any) -> bool:
        least, most, text, _, _ = result
        if text is None:
            return bool(part[1] < least < most)
        return bool(0 < least <= most == code.weight(text) and text in code)

    rounds = _Rounds(code, options, client, checkpoint, parts)
    while not is_exact and (least < most or witness is None):
        try:
            results = rounds.run(distance_part, least, is_possible)
        except InputError as error:
            raise placed(f"the distance is from {least} to {most}: ", error) from None
        least = min(result[0] for result in results)
        _, rank, text, is_mrd, name = min(results, key=lambda result: (result[1], not result[2]))
        if text is not None and rank <= most:
            most, witness, mrd = rank, code.word(text), is_mrd
    return _exact(code, most, witness, mrd, name)


def nearest(
    code: Code,
    word: Any,
    *,
    variables: Variables = None,
    elements: str = "polynomials",
    max_rank: int | None = None,
    method: str | None = None,
    budget: float | None = None,
    max_memory: int | None = None,
    client: Any = None,
    checkpoint: Checkpoint = None,
    parts: int | None = None,
) -> Decoded:
    """The nearest codeword, as by the decoder `nearest`, with the arguments of `distance`.

    It raises `DecodingFailure` on a tie, and if it has proved that no codeword is within `max_rank`. If
    the work runs out, it raises `LimitError`.
    """
    received = code.word(word, variables, elements=elements)
    options, last = _options(method, budget, max_memory), _rank(max_rank)
    if client is None and checkpoint is None and parts is None:
        found = _search(code, options).nearest(received._vector, last, None)
        answers = [] if found is None else [(found[0], _word(code, found[1]))]
    else:
        answers = _nearest_in_parts(
            _Rounds(code, options, client, checkpoint, parts), received, last
        )
    if not answers:
        raise DecodingFailure(f"no codeword lies within rank {last}")
    rank = min(rank for rank, _ in answers)
    codeword, *others = {codeword for other, codeword in answers if other == rank}
    if others or codeword is None:
        raise DecodingFailure(f"more than one codeword is nearest, at rank {rank}")
    error = received - codeword
    forms = tuple(
        received._origin.form(form.to_polynomial())
        for form in _search(code, options).variables(error._vector)
    )
    guaranteed = 2 * rank < code.info.get("distance_at_least", 1)
    return Decoded(Word(code, codeword._vector, received._origin), error, rank, guaranteed, forms)


def _nearest_in_parts(
    rounds: _Rounds, received: Word, last: int | None
) -> list[tuple[int, Word | None]]:
    code = rounds.code

    def is_possible(part: Part, result: Any) -> bool:
        rank, text = result or (0, None)
        is_right = text is None or (
            text in code and code.weight(received - code.word(text)) == rank
        )
        return bool(0 <= rank <= part[1] and is_right)

    for rank in count(1) if last is None else range(min(last, 1), last + 1):
        if results := [*filter(None, rounds.run(nearest_part, rank, is_possible, received))]:
            return [(rank, None if text is None else code.word(text)) for rank, text in results]
    return []
