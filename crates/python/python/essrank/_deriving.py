"""New codes from old ones, and codes as sets of words."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from . import _native
from ._adapters._libraries import rows_of
from ._coding import Coding
from ._entries import Entries
from ._erasures import vector_text
from ._errors import InputError, LimitError, integer, natural
from ._origin import Origin
from ._word import Word

if TYPE_CHECKING:
    from typing_extensions import Self

#: A code with more words is not iterated over.
MAX_WORDS = 1 << 24
#: Words are encoded this many at a time.
BATCH = 1024


class Deriving(Coding):
    """A derived code comes in the family whose file is shortest, so its messages are new."""

    @property
    def _derive(self) -> _native.Derive:
        return _native.Derive(self._native)

    def _beside(self, native: _native.Code) -> Self:
        """Another code over the same base field. Its words go back in what ours do, if they can."""
        code = type(self)(native)
        has_same_entries = native.modulus() == self._native.modulus()
        base_ring = self._usual_origin.sage_subfield
        over_base = Origin() if native.modulus() else Origin(sage_ring=base_ring)
        code._usual_origin = self._usual_origin if has_same_entries else over_base
        return code

    def transpose(self) -> Self:
        """The code of the transposed matrices."""
        return self._beside(self._derive.transpose())

    def puncture(self, columns: Iterable[int]) -> Self:
        """The code without some columns, or with some variables set to zero. They count from 1."""
        return self._beside(self._derive.puncture([natural("column", i) for i in columns]))

    def shorten(self, columns: Iterable[int]) -> Self:
        """The same, of only the words that are zero there, or that lack those variables."""
        return self._beside(self._derive.shorten([natural("column", i) for i in columns]))

    def conjugate(self, power: int = 1) -> Self:
        """A power of sigma, applied to each entry of a code of vectors."""
        return self._beside(self._derive.conjugate(integer("power", power)))

    def subfield_subcode(self, degree: int) -> Self:
        """The words over the subfield of this degree. Its file says which element its t is."""
        return self._beside(self._derive.subfield_subcode(natural("degree", degree)))

    def transform(
        self, *, left: Any = None, right: Any = None, elements: str = "polynomials"
    ) -> Self:
        """The words `left * X * right`, for square matrices over the base field; for forms, f(x * right)."""
        base = Entries(self._field).written_as(elements)

        def text(matrix: Any) -> str | None:
            if matrix is None or isinstance(matrix, str):
                return matrix
            return f"[{', '.join(vector_text(rows_of(row), base) for row in rows_of(matrix))}]"

        return self._beside(self._derive.transform(text(left), text(right), elements))

    def __add__(self, other: object) -> Self:
        if not isinstance(other, Deriving):
            return NotImplemented
        return self._beside(self._derive.sum(other._native))

    def __and__(self, other: object) -> Self:
        if not isinstance(other, Deriving):
            return NotImplemented
        return self._beside(self._derive.intersection(other._native))

    def __le__(self, other: object) -> bool:
        if not isinstance(other, Deriving):
            return NotImplemented
        return self._derive.is_subcode_of(other._native)

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, Deriving):
            return NotImplemented
        return self <= other and self.dimension < other.dimension

    def same_words(self, other: Deriving) -> bool:
        """Whether two codes in one space have the same words. `==` asks for the same file."""
        if not isinstance(other, Deriving):
            raise InputError(f"expected a code, found {type(other).__name__}")
        return self._derive.same_words(other._native)

    def __iter__(self) -> Iterator[Word]:
        """The codewords of a small finite code, starting with zero."""
        messages, p = self._reader(True), self._field.characteristic
        if not p and self.dimension:
            raise InputError("a code over an infinite field cannot be enumerated")
        if (count := p**messages.row_len) > MAX_WORDS:
            message = f"the code has {p}^{messages.row_len} words, too many to iterate over"
            raise LimitError(message, "count", count, MAX_WORDS)
        rows = itertools.product(range(p if self.dimension else 0), repeat=messages.row_len)
        return self._encoded(messages.space.with_numbers(row) for row in rows)

    def _encoded(self, messages: Iterator[_native.Vector]) -> Iterator[Word]:
        while batch := list(itertools.islice(messages, BATCH)):
            yield from (Word(self, vector) for vector in self._native.encode(batch))
