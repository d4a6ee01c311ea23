"""A code's invariants, and its words as matrices over the base field.

A vector's matrix has a column for each entry: its coordinates in a `basis` of the extension, by
default 1, t, t², …. A form's matrix is the catalecticant whose rows span its essential variables.
In a characteristic of at most its degree, a form has a row support and no matrix.
"""

from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._adapters import _sage
from ._adapters._libraries import items_of
from ._code import Code
from ._data import nested
from ._entries import Entries
from ._erasures import element_text
from ._errors import integer
from ._origin import Origin
from ._word import Word


# Stored pickles look for it in this module.
@dataclass(frozen=True)
class Distance:
    """The exact distance of a code. The zero code has None throughout."""

    distance: int | None
    #: A codeword of that rank. A large code whose distance a formula gives may have none.
    witness: Word | None
    #: Whether the code meets the Singleton bound. It is None for a code of forms.
    mrd: bool | None
    method: str | None = field(compare=False)


@dataclass(frozen=True)
class SumRankDistance(Distance):
    """The exact distance of a code with blocks. Its `mrd` is None."""

    #: Whether the code meets the Singleton bound of the sum-rank metric.
    msrd: bool | None


@dataclass(frozen=True)
class Support:
    """A subspace of F^n."""

    #: The rows of its reduced echelon basis.
    basis: list[list[Any]]
    ambient_dimension: int
    _code: Code = field(compare=False, repr=False)

    @property
    def dimension(self) -> int:
        return len(self.basis)

    def to_sage(self) -> Any:
        """A Sage vector space."""
        ring = self._code._usual_origin.sage_subfield or _sage.base_ring(self._code._field)
        return _sage.matrix(self.basis, self.ambient_dimension, ring).row_space()


def _of(code: Code) -> _native.Structure:
    return _native.Structure(code._native)


def _over_base(native: _native.Code, like: Code) -> Code:
    """A code of matrices, whose words go back to Sage over the subfield of another code."""
    code = Code(native)
    code._usual_origin = Origin(sage_ring=like._usual_origin.sage_subfield)
    return code


def _matrices(code: Code, shape: tuple[int, int]) -> Code:
    return _over_base(Code.matrix(_of(code).field(), [], m=shape[0], n=shape[1])._native, code)


def _texts(code: Code, basis: Any, elements: str) -> list[str] | None:
    if basis is None:
        return None
    reader = code._reader(False, elements)
    given = [element_text(entry, reader.entries) for entry in items_of(basis)]
    if not reader.entries.modulus:
        return given
    return reader.space.read_basis(given, elements)


def _support(code: Code, rows: list[_native.Vector], length: int) -> Support:
    """An additive code's matrices are over the prime field, and its supports are not."""
    entries = Entries(code._field)
    length //= entries.size if code._is_additive else 1
    return Support([nested(row.numbers(), entries.shape) for row in rows], length, code)


def matrix_of(code: Code, word: Any, basis: Any = None, *, elements: str = "polynomials") -> Word:
    """The matrix of a word."""
    matrix = _of(code).matrix_of(
        code.word(word, elements=elements)._vector, _texts(code, basis, elements)
    )
    return Word(_matrices(code, _of(code).shape()), matrix)


def word_of(code: Code, matrix: Any, basis: Any = None, *, elements: str = "polynomials") -> Word:
    """The word with this matrix."""
    read = _matrices(code, _of(code).shape()).word(matrix, elements=elements)
    return Word(code, _of(code).word_of(read._vector, _texts(code, basis, elements)))


def column_support(
    code: Code, word: Any, basis: Any = None, *, elements: str = "polynomials"
) -> Support | list[Support]:
    """The column space of a word's matrix: for a vector, the span of its entries. With blocks, that of each."""
    bases = _of(code).supports(matrix_of(code, word, basis, elements=elements)._vector, "left")
    supports = [_support(code, rows, _of(code).shape()[0]) for rows in bases]
    return supports if code.blocks else supports[0]


def row_support(code: Code, word: Any = None) -> Support | list[Support]:
    """The row space of a word's matrix, or of each block. Without a word, the sum over all codewords."""
    native = _of(code)
    if word is None:
        return _support(code, native.code_support(), native.shape()[1])
    if code.blocks:
        bases = native.supports(matrix_of(code, word)._vector, "right")
        return [_support(code, rows, size) for rows, size in zip(bases, code.blocks, strict=True)]
    return _support(code, native.row_support(code.word(word)._vector), native.shape()[1])


def generalised_weights(code: Code) -> list[int]:
    """For each r from 1, the least dimension of the row support of a subcode of dimension r."""
    return _of(code).generalised_weights()


def delsarte_weights(code: Code) -> list[int]:
    """For each r from 1, the least t such that r independent matrices of the code have all their rows,
    or all their columns, in a space of dimension t. Transposition keeps them.
    """
    return _of(code).delsarte_weights()


def idealiser(code: Code, side: str) -> list[Word]:
    """A basis of the matrices that take the code into itself from the `left` or the `right`."""
    basis = _of(code).idealiser(side)
    size = _of(code).shape()[side == "right"]
    square = _matrices(code, (size, size))
    return [Word(square, matrix) for matrix in basis]


def conjugate_sums(code: Code, power: int = 1) -> list[int]:
    """The dimensions of C, C + tau(C), C + tau(C) + tau²(C), … until they stop growing.

    Here tau is this power of sigma.
    """
    return _of(code).conjugate_sums(integer("power", power))


def conjugate_intersections(code: Code, power: int = 1) -> list[int]:
    """The same for C, C & tau(C), … until they stop falling."""
    return _of(code).conjugate_intersections(integer("power", power))


def as_matrices(code: Code, basis: Any = None, *, elements: str = "polynomials") -> Code:
    """The code of the words' matrices."""
    return _over_base(_of(code).as_matrices(_texts(code, basis, elements)), code)


def as_vectors(code: Code) -> Code:
    """The code in the family `vector`. One of vectors keeps its encoder.

    A code of m by n matrices needs a field of degree m in its left idealiser. The new code
    keeps the basis in which `as_matrices` gives those matrices back.
    """
    return code._beside(_of(code).as_vectors())


def as_gabidulin(code: Code) -> Code | None:
    """The Gabidulin code with the same words, if there is one for any sigma."""
    found = _of(code).as_gabidulin()
    return None if found is None else code._beside(found)
