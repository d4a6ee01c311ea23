from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import NDArray

from . import _native, _sage
from ._errors import InputError
from ._fields import read_array
from ._form import Form

if TYPE_CHECKING:
    from ._code import Code


@dataclass(frozen=True)
class Origin:
    """The variables and the Sage ring that a word came in, so that results can go back in them."""

    symbols: list[Any] | None = None
    sage_ring: Any = None


def rows_of(vectors: list[_native.Vector | None], out: NDArray[Any]) -> NDArray[Any]:
    """Fills the rows of `out`, leaving those without a vector. Gives an array of objects instead
    if an entry is a fraction or needs more than 63 bits."""
    if out.dtype != object and all(
        vector is None or vector.fill(row) for vector, row in zip(vectors, out, strict=True)
    ):
        return out
    out = out.astype(object, copy=False)
    for vector, row in zip(vectors, out, strict=True):
        if vector is not None:
            row[:] = numpy.array(read_array(vector.print("array")), dtype=object).ravel()
    return out


class Word:
    """A word or a message of a code. Get one from the code's methods."""

    def __init__(
        self,
        code: "Code",
        vector: _native.Vector,
        origin: Origin | None = None,
        *,
        is_message: bool = False,
    ) -> None:
        self._code, self._vector, self._origin, self._is_message = (
            code,
            vector,
            origin or Origin(),
            is_message,
        )

    @property
    def coefficients(self) -> list[Any]:
        """The entries in the order of the array format. An element of an extension is a list."""
        return read_array(self._vector.print("array"))

    @property
    def form(self) -> Form:
        """The word as a polynomial in x1, …, xn."""
        if self._is_message or self._code.family == "gabidulin":
            raise InputError("this is a tuple, not a polynomial")
        native = _native.Polynomial(
            str(self), self._code.field, ",".join(self._code._variables), None
        )
        return Form._wrap(native, self._origin.symbols, self._origin.sage_ring)

    def to_sympy(self) -> Any:
        """A `sympy.Poly` over the field, in the symbols that came in."""
        return self.form.to_sympy()

    def to_sage(self) -> Any:
        """A Sage polynomial or vector, in the ring that came in."""
        code = self._code
        if code.family == "gabidulin":
            ring = self._origin.sage_ring
            return _sage.vector(
                self.coefficients,
                _sage.extension(code._field, code._modulus) if ring is None else ring,
            )
        return (
            _sage.vector(self.coefficients, _sage.base_ring(code._field))
            if self._is_message
            else self.form.to_sage()
        )

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        """The word as one row of a batch."""
        row: NDArray[Any] = rows_of(
            [self._vector], numpy.zeros((1, self._code._row_len(self._is_message)), numpy.int64)
        )[0]
        return row if dtype is None else row.astype(dtype)

    def latex(self) -> str:
        """The word in LaTeX."""
        return self._vector.print("latex")

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __str__(self) -> str:
        return self._vector.print("text")

    def __repr__(self) -> str:
        text = str(self)
        return f"<{'message' if self._is_message else 'word'} {text if len(text) <= 70 else text[:69] + '…'}>"

    def __eq__(self, other: object) -> bool:
        return self._vector == other._vector if isinstance(other, Word) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._vector.print("array"))

    def __reduce__(self) -> tuple[Any, ...]:
        read = self._code.message if self._is_message else self._code.word
        return read, (self._vector.print("array"),), {"_origin": self._origin}


@dataclass(frozen=True)
class Decoded:
    """A decoded word."""

    codeword: Word
    #: The received word minus the codeword.
    error: Word
    error_rank: int
    #: Whether this decoder corrects every such error.
    guaranteed: bool
    #: For a code of forms, a basis of the error's essential variables.
    error_variables: tuple[Form, ...]

    @property
    def message(self) -> Word:
        """The codeword's message."""
        return self.codeword._code.unencode(self.codeword)

    def _repr_latex_(self) -> str:
        return f"${self.codeword.latex()} \\quad (\\text{{error of rank {self.error_rank}}})$"


@dataclass(frozen=True, eq=False)
class DecodedBatch:
    """The outcome for each row of a batch."""

    #: One row for each word. A row that failed is all -1, which no finite field's word is.
    codewords: NDArray[Any]
    #: The rank of each error, or -1.
    error_ranks: NDArray[numpy.int64]
    #: The reason for each failure, by row.
    failures: dict[int, str]

    @property
    def ok(self) -> NDArray[numpy.bool_]:
        """Which rows were decoded."""
        return self.error_ranks >= 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, DecodedBatch):
            return NotImplemented
        return numpy.array_equal(self.codewords, other.codewords) and numpy.array_equal(
            self.error_ranks, other.error_ranks
        )

    def _repr_latex_(self) -> str:
        return f"$\\text{{{self.ok.sum()} of {len(self.ok)} words decoded}}$"
