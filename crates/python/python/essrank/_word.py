import copy
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Protocol

import numpy
from numpy.typing import NDArray

from . import _native
from ._adapters import _flint, _galois, _sage, _sage_codes, _sympy_numbers
from ._data import nested
from ._entries import Entries
from ._errors import InputError
from ._form import Form
from ._numbered import to_numbers

# Stored pickles look for `Origin` in this module.
from ._origin import Origin
from ._reader import Reader

#: A notebook shows a word's LaTeX up to about this length.
MAX_LATEX = 2000


class Owner(Protocol):
    """What a word needs from its code."""

    def _file_keys(self) -> dict[str, Any]: ...
    def _reader(self, is_message: bool) -> Reader: ...
    @property
    def _usual_origin(self) -> Origin: ...
    def word(self, value: Any) -> "Word": ...
    def message(self, value: Any) -> "Word": ...
    def unencode(self, codeword: Any) -> "Word": ...


def fill_rows(vectors: list[_native.Vector], out: NDArray[Any]) -> NDArray[Any]:
    """Fills the rows of `out`. Gives an array of objects instead if an entry is a fraction or
    needs more than 63 bits."""
    if out.dtype != object and all(
        vector.fill(row) for vector, row in zip(vectors, out, strict=True)
    ):
        return out
    out = out.astype(object, copy=False)
    for vector, row in zip(vectors, out, strict=True):
        row[:] = numpy.array(vector.numbers(), dtype=object)
    return out


class Word:
    """A word or a message of a code. Get one from the code's methods.

    Words add, subtract and take a scalar factor, and index as their `coefficients` do.
    """

    def __init__(
        self,
        code: Owner,
        vector: _native.Vector,
        origin: Origin | None = None,
        *,
        is_message: bool = False,
        seed: int | None = None,
    ) -> None:
        self._code = code
        self._vector = vector
        self._origin = code._usual_origin if origin is None or origin.is_empty() else origin
        self._is_message = is_message
        #: The seed of `random_message` or `corrupt`, if one of them gave this word.
        self.seed = seed

    @property
    def _entries(self) -> Entries:
        return self._code._reader(self._is_message).entries

    @property
    def _space(self) -> _native.Space:
        return self._code._reader(self._is_message).space

    @property
    def _is_form(self) -> bool:
        return self._space.holds_forms

    @property
    def coefficients(self) -> list[Any]:
        """The entries in the order of the array format. An element of an extension is a list."""
        return nested(self._vector.numbers(), self._space.shape[1:])

    @property
    def integers(self) -> list[int]:
        """The number of each entry, over a finite field. Its digits in base p are the coordinates."""
        entries = self._entries.written_as("integers")
        return list(
            to_numbers(numpy.array(self)[None], entries.field.characteristic, entries.size)[
                0
            ].tolist()
        )

    @property
    def form(self) -> Form:
        """The word as a polynomial in x1, …, xn."""
        return self._origin.form(self._vector.to_polynomial())

    def to_sympy(self) -> Any:
        """A `sympy.Poly` over the field, in the symbols that came in.

        In characteristic 0 any other word is a `sympy.Matrix`. An element of L is a polynomial in t.
        """
        entries = self._entries
        if self._is_form or entries.field.characteristic:
            return self.form.to_sympy()
        shape = self._space.shape[:2] if self._space.holds_matrices else (1, len(self))
        return _sympy_numbers.matrix(shape, self._vector.numbers(), entries.size, entries.field)

    def _sage_number_field(self) -> Any:
        """The base field as it came in, if it is one of Sage's number fields."""
        given = self._origin.sage_subfield or self._code._usual_origin.sage_subfield
        return given if self._entries.field.is_number_field else None

    def to_sage(self) -> Any:
        """A Sage polynomial, vector or matrix, in the ring that came in."""
        entries, ring, base = self._entries, self._origin.sage_ring, self._sage_number_field()
        if self._is_form:
            form = self.form
            return _sage.polynomial(form.terms, entries.field, form._identifiers(), ring, base)
        if self._space.holds_matrices:
            ring = ring or base or _sage.base_ring(entries.field)
            return _sage.matrix(self.coefficients, self._space.shape[1], ring)
        modulus = nested(entries.modulus, entries.shape[1:])
        if not modulus:
            ring = base or _sage.base_ring(entries.field)
        elif ring is None:
            ring = _sage_codes.default_field(entries, self._code._usual_origin)
            ring = _sage.extension(entries.field, modulus, base) if ring is None else ring
        return _sage.vector(_sage.elements(self.coefficients, ring, entries.field, modulus), ring)

    def to_galois(self) -> Any:
        """The entries as a `galois` array, over GF(p) or one extension of it."""
        own = self._entries.own_field
        if own is None or not own.characteristic:
            raise InputError("`galois` has only GF(p) and its extensions by one modulus")
        array_class = self._origin.array_class or _galois.array_class(own)
        shape = self._space.shape[: 1 + self._space.holds_matrices]
        return _galois.array(numpy.array(self.integers, dtype=object).reshape(shape), array_class)

    def to_flint(self) -> Any:
        """A python-flint polynomial, or a list of elements.

        Those of an extension of QQ or of GF(p^k) are polynomials in one variable.
        """
        if self._is_form:
            return self.form.to_flint()
        if self._entries.field.is_number_field:
            raise InputError("python-flint has no number fields")
        if own := self._entries.own_field:
            flat = self._vector.numbers()
            return _flint.elements(nested(flat, Entries(own).shape), own, self._origin.context)
        return _flint.polynomials(self.coefficients, self._entries.field)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        """The word as one row of a batch."""
        row_len = self._code._reader(self._is_message).row_len
        row: NDArray[Any] = fill_rows([self._vector], numpy.zeros((1, row_len), numpy.int64))[0]
        return row if dtype is None else row.astype(dtype)

    def text(self, format: str = "text") -> str:
        """The word in any format of the command line, such as `array`, `magma` or `macaulay2`.

        `bare-array` is `array` with no quotes around the integers past 2^53.
        """
        return self._vector.print(format)

    def latex(self) -> str:
        """The word in LaTeX."""
        return self._vector.print("latex")

    def _repr_latex_(self) -> str:
        return f"${self._abridged_latex()}$"

    def _abridged_latex(self) -> str:
        """The first terms or entries of a long word, cut where no bracket is open."""
        text = self.latex()
        if len(text) <= MAX_LATEX:
            return text
        if self._space.holds_matrices:
            return "\\text{{a {} by {} matrix}}".format(*self._space.shape)
        separators = (" + ", " - ") if self._is_form else (", ",)
        body = text if self._is_form else text[1:]
        depth = end = 0
        for i, character in enumerate(body[:MAX_LATEX]):
            depth += (character in "({") - (character in ")}")
            if depth == 0 and body.startswith(separators, i):
                end = i
        if self._is_form:
            return f"{body[:end]}{' + ' if end else ''}\\cdots \\quad (\\text{{{len(self)} coefficients}})"
        return f"({body[:end]}{', ' if end else ''}\\ldots) \\quad (\\text{{{len(self)} entries}})"

    def __len__(self) -> int:
        return self._space.shape[0]

    def __bool__(self) -> bool:
        """A word is true even if it is zero, or the message of the zero code."""
        return True

    @cached_property
    def _listed(self) -> list[Any]:
        return self.coefficients

    def __getitem__(self, index: int | slice) -> Any:
        return copy.deepcopy(self._listed[index])

    def __iter__(self) -> Iterator[Any]:
        return iter(self.coefficients)

    def _with_vector(self, vector: _native.Vector) -> "Word":
        return Word(self._code, vector, self._origin, is_message=self._is_message)

    def __neg__(self) -> "Word":
        return self._with_vector(self._vector.negated())

    def __add__(self, other: object) -> "Word":
        if not isinstance(other, Word):
            return NotImplemented
        return self._with_vector(self._vector.add(other._vector))

    def __sub__(self, other: object) -> "Word":
        return self + -other if isinstance(other, Word) else NotImplemented

    def __mul__(self, scalar: object) -> "Word":
        if isinstance(scalar, Word):
            return NotImplemented
        return self._with_vector(self._vector.scaled(self._entries.coordinates(scalar)))

    __rmul__ = __mul__
    #: A numpy scalar on the left then leaves the product to us.
    __array_priority__ = 100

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
        origin = replace(self._origin, context=None, array_class=None)
        return read, (self._vector.print("array"),), {"_origin": origin, "seed": self.seed}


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
        return f"${self.codeword._abridged_latex()} \\quad (\\text{{error of rank {self.error_rank}}})$"


@dataclass(frozen=True, eq=False)
class DecodedBatch:
    """The outcome for each row of a batch."""

    #: One row for each word. If any failed, the array holds objects, and those rows hold None.
    codewords: NDArray[Any]
    #: The rank of each error, or -1.
    error_ranks: NDArray[numpy.int64]
    #: The reason for each failure, by row.
    failures: dict[int, str]
    _decoded: NDArray[Any] | None = field(default=None, repr=False)

    @property
    def decoded(self) -> NDArray[Any]:
        """Only the rows that were decoded, in the kind of array that came in."""
        return self.codewords[self.ok] if self._decoded is None else self._decoded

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
