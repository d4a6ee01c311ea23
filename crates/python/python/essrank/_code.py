import os
import re
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy

from . import _native
from ._adapters import _sage_codes
from ._batch_coding import BatchCoding
from ._data import nested
from ._deriving import Deriving
from ._errors import InputError, natural, placed
from ._families import Families
from ._keys import Keys
from ._origin import Origin
from ._seeds import settled
from ._word import Word

#: The keys of a summary that are words, and not symbols.
WORDS = ("distance", "width", "rows", "weight", "support", "blocks")


class Code(Families, BatchCoding, Deriving):
    """A code of any family. Get one from `load`, `from_toml`, or a constructor named for its family.

    A word may be a `Word`, a `Form`, a string, a list, an array, or a polynomial or vector of SymPy,
    Sage, `galois` or python-flint. A batch is a 2-D array with one flattened word in each row, or
    a list of words.

    `C + D`, `C & D` and `C <= D` are the sum, the intersection and inclusion. `C == D` asks for the
    same file, and so the same messages; `C.same_words(D)` does not.
    """

    @staticmethod
    def from_toml(text: str) -> "Code":
        """The code in the text of a code file."""
        return Code(_native.Code(text.encode()))

    @classmethod
    def new(cls, family: str, field: Any, **keys: Any) -> "Code":
        """A code of any family, from the keys that `essrank new` takes. A key that is None is left out.

        A list or a matrix may be one string, in the style of any system. `elements` and `variables`
        say how the keys are written, as they do for `word`.
        """
        given = Keys(family, field, keys)
        for key, words in given.words.items():
            empty = Code(given.build())
            empty._reads_keys = True
            given.values[key] = [
                empty._text_of(word, f"{key}, number {i}", given) for i, word in enumerate(words, 1)
            ]
        code = Code(given.build())
        code._usual_origin = given.origin
        if code.seed is not None:
            settled(code.seed)
        return code

    @property
    def seed(self) -> int | None:
        """The seed that a random code was drawn from. A code that was loaded has none."""
        return self._native.seed()

    @property
    def blocks(self) -> list[int] | None:
        """The sizes of its blocks, if it is in the sum-rank metric. A rank is then the sum of theirs."""
        return self._native.blocks()

    def _text_of(self, word: Any, place: str, given: Keys) -> str:
        if isinstance(word, Word):
            word = (
                word.form if word._is_form else self.word(word) + self.encode([0] * self.dimension)
            )
        try:
            return str(self.word(word, given.variables, elements=given.elements))
        except InputError as error:
            raise placed(f"{place}: ", error) from None

    @staticmethod
    def from_sage(code: Any, sub_field: Any = None) -> "Code":
        """The same code as one of Sage's Gabidulin or linear rank-metric codes.

        A generator matrix or a space of vectors will do too, with a `sub_field` or its order unless
        that is the prime field. Sage's generator of the large field is t, and words come back in that field.
        """
        large, base = _sage_codes.fields_of(code, sub_field)
        family, keys = _sage_codes.keys_of(code, large, base)
        ours = Code.new(family, base, **keys)
        ours._usual_origin = Origin(sage_ring=large, sage_subfield=base)
        return ours

    def to_sage(self) -> Any:
        """A Gabidulin code as Sage's, and any other code of vectors as its linear rank-metric code.

        Sage has no such class for matrices or interleaved words, so those codes are subspaces.
        """
        reader = self._reader(False)
        if self.blocks:
            raise InputError("Sage has no codes in the sum-rank metric; use `generators`")
        if self._is_additive:
            raise InputError("Sage has no spaces of matrices over a subfield; use `generators`")
        if reader.space.holds_matrices:
            zero = self.encode([0] * self.dimension).to_sage()
            return _sage_codes.matrix_subspace(
                zero.parent(), [w.to_sage() for w in self.generators]
            )
        if reader.space.holds_forms or not self._field.characteristic:
            raise InputError("Sage's rank-metric codes are of single vectors over a finite field")
        large, base = _sage_codes.fields_for(reader.entries, self._usual_origin)
        origin = Origin(sage_ring=large)
        rows = [Word(self, row._vector, origin).to_sage() for row in self.generators]
        if self.family == "interleaved":
            return (large**self.length).subspace(rows)
        if self.family != "gabidulin":
            return _sage_codes.linear_code(large, base, rows)
        (image,) = _sage_codes.elements(self._skew_ring.sigma(), reader.entries, large)
        return _sage_codes.gabidulin_code(large, base, self.dimension, rows[0], image)

    def dual(self) -> "Code":
        """The dual code. Forms pair by apolarity, and vectors and matrices by the dot product."""
        return self._beside(self._native.dual())

    @property
    def generators(self) -> list[Word]:
        """The codewords of the unit messages. The first of a Gabidulin code is its points."""
        return [self.encode(unit) for unit in numpy.eye(self.dimension, dtype=int).tolist()]

    def to_toml(self) -> str:
        """The text of the code file."""
        return self._native.to_toml()

    def _matrix(self, kind: str, rref: bool) -> list[list[Any]]:
        shape = self._reader(True).entries.shape
        return [nested(row.numbers(), shape) for row in self._native.matrix(kind, rref)]

    def generator_matrix(self, *, rref: bool = False) -> list[list[Any]]:
        """The rows of the matrix that takes a message to its codeword, or of its echelon form."""
        return self._matrix("generator", rref)

    def parity_check_matrix(self, *, rref: bool = False) -> list[list[Any]]:
        """The rows of a matrix of full rank whose kernel is the code."""
        return self._matrix("parity-check", rref)

    def matrix_text(self, format: str, kind: str = "generator", *, rref: bool = False) -> str:
        """The `generator` or `parity-check` matrix in `latex`, or as a script for another system.

        Those are `gap`, `magma`, `sage`, `macaulay2`, `pari` and `sympy`.
        """
        return self._native.print_matrix(kind, rref, format)

    def __contains__(self, word: Any) -> bool:
        return self._native.contains(self.word(word)._vector)

    def _numbers(self) -> str:
        return ", ".join(
            f"{key} = {self.info[key]}"
            for key in ("m", "n", "d", "rho", "k", *WORDS)
            if key in self.info
        )

    def _repr_latex_(self) -> str:
        numbers = re.sub("|".join(WORDS), r"\\text{\g<0>}", self._numbers())
        numbers = numbers.replace("rho", "\\rho")
        field = re.sub(r"\^(\d+)", r"^{\1}", self.field)
        return f"$\\text{{{self.family} code over }} \\mathrm{{{field}}}: {numbers}$"

    def __repr__(self) -> str:
        return f"<{self.family} code over {self.field}: {self._numbers()}>"

    def __eq__(self, other: object) -> bool:
        return self.to_toml() == other.to_toml() if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_toml())

    def __reduce__(self) -> tuple[Any, ...]:
        return Code.from_toml, (self.to_toml(),)


def load(path: str | os.PathLike[str]) -> Code:
    """The code in a code file."""
    try:
        return Code(_native.Code(Path(path).read_bytes()))
    except InputError as error:
        raise placed(f"{path}, ", error) from None


def parameters(n: int, d: int, rho: int) -> dict[str, Any]:
    """The dimension, radii and bounds of C(n, d, rho), without building it."""
    return _native.parameters(natural("n", n), natural("d", d), natural("rho", rho))


def balanced_parameters(n: int, d: int, distance: int) -> dict[str, Any]:
    """The dimension, radii and bounds of a balanced code, without building it."""
    return _native.balanced_parameters(
        natural("n", n), natural("d", d), natural("distance", distance)
    )


#: Each worker builds a code once.
code_of = lru_cache(maxsize=4)(Code.from_toml)
