import math
import os
import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _native, _sage, _sympy
from ._errors import DecodingFailure, InputError, natural
from ._fields import Field, field_named, number_text, read_array
from ._form import Form, Variables, array_text, field_from, names_text, source_of
from ._word import Decoded, DecodedBatch, Origin, Word, rows_of

#: A batch is worked on about this many entries at a time, which bounds memory and the wait after Ctrl-C.
CHUNK_ENTRIES = 1 << 16


class Code:
    """A code of any family. Get one from `load`, `from_toml`, or a constructor named for its family.

    A word may be a `Word`, a `Form`, a string, a list, a numpy array, a SymPy or Sage polynomial,
    or a Sage vector. A batch is a 2-D array with one flattened word in each row.
    """

    def __init__(self, native: _native.Code) -> None:
        self._native = native

    @staticmethod
    def from_toml(text: str) -> "Code":
        """The code in the text of a code file."""
        return Code(_native.Code(text.encode()))

    @staticmethod
    def _build(
        family: str,
        field: Any,
        numbers: dict[str, int],
        extension: Sequence[Any],
        lists: Iterable[Any],
    ) -> "Code":
        values = [natural(name, value) for name, value in numbers.items()]
        polynomials = [None if p is None else str(p) for p in extension]
        texts = [
            [str(element) for element in elements] for elements in lists if elements is not None
        ]
        return Code(
            _native.Code.build(family, field_from(field).name, [*values, 0][:3], polynomials, texts)
        )

    @staticmethod
    def essential(
        field: Any,
        n: int,
        d: int,
        rho: int,
        *,
        modulus: str | None = None,
        sigma: str | None = None,
        basis: Iterable[str] | None = None,
        bases: Iterable[Iterable[str]] = (),
    ) -> "Code":
        """The essential-rank code C(n, d, rho), on one basis or on d `bases`."""
        bases = list(bases)
        if bases and (basis is not None or len(bases) != d):
            raise InputError("give one `basis`, or d `bases`")
        return Code._build(
            "essential", field, {"n": n, "d": d, "rho": rho}, [modulus, sigma], [basis, *bases]
        )

    @staticmethod
    def gabidulin(
        field: Any,
        m: int,
        n: int,
        k: int,
        *,
        modulus: str | None = None,
        sigma: str | None = None,
        points: Iterable[str] | None = None,
    ) -> "Code":
        """The Gabidulin code of length n and dimension k over the extension of degree m."""
        return Code._build("gabidulin", field, {"m": m, "n": n, "k": k}, [modulus, sigma], [points])

    @staticmethod
    def symmetric(
        field: Any, n: int, distance: int, *, modulus: str | None = None, sigma: str | None = None
    ) -> "Code":
        """The symmetric Gabidulin code of quadrics in n variables."""
        return Code._build("symmetric", field, {"n": n, "distance": distance}, [modulus, sigma], [])

    @staticmethod
    def linear(field: Any, n: int, d: int, generators: Iterable[Any]) -> "Code":
        """The span of some forms of degree d in x1, …, xn."""
        texts = [source_of(form, field_from(field)).text for form in generators]
        return Code._build("linear", field, {"n": n, "d": d}, [None, None], [texts])

    def to_toml(self) -> str:
        """The text of the code file."""
        return self._native.to_toml()

    @cached_property
    def info(self) -> dict[str, Any]:
        """The parameters, radii and bounds that `essrank info` prints."""
        return self._native.info()

    @property
    def family(self) -> str:
        """`essential`, `gabidulin`, `symmetric` or `linear`."""
        return str(self.info["family"])

    @property
    def field(self) -> str:
        """The name of the base field."""
        return str(self.info["field"])

    @property
    def length(self) -> int:
        """The number of entries in a word."""
        return int(self.info["length"])

    @property
    def dimension(self) -> int:
        """The number of entries in a message."""
        return int(self.info["dimension"])

    @property
    def _field(self) -> Field:
        return field_named(self.field)

    @cached_property
    def _variables(self) -> list[str]:
        return [f"x{i + 1}" for i in range(self.info["n"])]

    @cached_property
    def _modulus(self) -> list[Any]:
        """The coefficients of a Gabidulin code's modulus, from the coordinates of -t^m."""
        m = self.info["m"]
        low = self.word(f"(-t^{m}{', 0' * (self.length - 1)})").coefficients[0]
        return [*low, [1, *[0] * (len(low[0]) - 1)] if self._field.modulus else 1]

    @cached_property
    def _spaces(self) -> tuple[_native.Space, _native.Space]:
        return self._native.spaces()

    def _row_len(self, is_message: bool) -> int:
        return math.prod(self._spaces[is_message].shape)

    def _entry_text(self, entry: Any) -> str:
        if not _sage.owns(entry):
            return number_text(entry)
        if self.family == "gabidulin":
            return array_text(_sage.extension_coordinates(entry, self._field, self._modulus))
        return array_text(_sage.plain(entry, self._field))

    def _polynomial(self, value: Any, variables: Variables) -> tuple[str, str | None, Origin]:
        """A polynomial's text, and the names that stand for x1, …, xn in it."""
        source = source_of(value, self._field)
        symbols = source.symbols or []
        by_name = {str(symbol).replace("_", ""): symbol for symbol in symbols}
        if variables is not None:
            listed = (
                variables.replace(",", " ").split()
                if isinstance(variables, str)
                else list(variables)
            )
            return source.text, names_text(listed), Origin(listed)
        if (
            source.ordered
            and len(symbols) == len(self._variables)
            and set(by_name) != set(self._variables)
        ):
            return source.text, names_text(symbols), Origin(symbols, source.sage_ring)
        ring = source.sage_ring if list(by_name) == self._variables else None
        return (
            source.text,
            None,
            Origin([by_name.get(name, name) for name in self._variables], ring),
        )

    def _read(self, value: Any, is_message: bool, variables: Variables = None) -> Word:
        space, names, origin = self._spaces[is_message], None, Origin()
        if isinstance(value, Word):
            return value
        if isinstance(value, numpy.ndarray):
            return Word(
                self,
                self._read_rows(self._batch(value[None], is_message), is_message)[0],
                is_message=is_message,
            )
        if _sage.owns(value) and not _sage.is_polynomial(value) and hasattr(value, "list"):
            value, origin = value.list(), Origin(None, value.base_ring())
        if isinstance(value, list | tuple):
            text = array_text(value, self._entry_text)
        elif isinstance(value, str | Form) or _sympy.owns(value) or _sage.owns(value):
            text, names, origin = self._polynomial(value, variables)
        else:
            raise InputError(
                f"expected a list, a string, an array or a polynomial, found {type(value).__name__}"
            )
        return Word(self, space.read(text, names), origin, is_message=is_message)

    def word(self, value: Any, variables: Variables = None) -> Word:
        """Reads a word. `variables` are the names that stand for x1, …, xn.

        A Sage ring or a SymPy `Poly` with n other variables gives them by itself.
        """
        return self._read(value, False, variables)

    def message(self, value: Any) -> Word:
        """Reads a message."""
        return self._read(value, True)

    def random_message(self, seed: int = 0) -> Word:
        """A random message."""
        return Word(
            self, self._native.random_messages(natural("seed", seed), 0, 1)[0], is_message=True
        )

    def encode(self, message: Any) -> Word:
        """The codeword of a message."""
        read = self.message(message)
        return Word(
            self,
            self._native.encode([read._vector])[0],
            read._origin if self.family == "gabidulin" else None,
        )

    def unencode(self, codeword: Any) -> Word:
        """The message of a codeword."""
        read = self.word(codeword)
        return Word(self, self._native.message(read._vector), read._origin, is_message=True)

    def weight(self, word: Any) -> int:
        """The essential rank of a form, or the rank of a Gabidulin word."""
        return self._native.weight(self.word(word)._vector)

    def corrupt(self, word: Any, rank: int, *, shape: str = "dense", seed: int = 0) -> Word:
        """The word plus a random error of exactly this rank: `dense`, `powers` or `slice`."""
        read = self.word(word)
        return Word(
            self,
            self._native.corrupt(
                [read._vector], natural("rank", rank), shape, natural("seed", seed), 0
            )[0],
            read._origin,
        )

    def _decoding(
        self,
        origin: Origin,
        decoder: str | None = None,
        max_rank: int | None = None,
        erasures: Iterable[Any] | None = None,
        row_erasures: Iterable[str] = (),
        column_erasures: Iterable[Any] = (),
    ) -> _native.Decoding:
        forms = (
            None if erasures is None else [source_of(form, self._field).text for form in erasures]
        )
        matrix = [
            [str(row) for row in row_erasures],
            [array_text(column) for column in column_erasures],
        ]
        limit = None if max_rank is None else natural("max_rank", max_rank)
        return self._native.decoding(decoder, limit, forms, names_text(origin.symbols), matrix)

    def decode(
        self,
        word: Any,
        *,
        variables: Variables = None,
        decoder: str | None = None,
        max_rank: int | None = None,
        erasures: Iterable[Any] | None = None,
        row_erasures: Iterable[str] = (),
        column_erasures: Iterable[Any] = (),
    ) -> Decoded:
        """Decodes a word, or raises `DecodingFailure`.

        `decoder` is `span` or `algorithm1`. `erasures` are linear forms whose span holds the error's
        variables. A Gabidulin code takes `row_erasures` and `column_erasures` instead.
        """
        read = self.word(word, variables)
        origin = read._origin
        (outcome,) = self._decoding(
            origin, decoder, max_rank, erasures, row_erasures, column_erasures
        ).decode([read._vector])
        if isinstance(outcome, str):
            raise DecodingFailure(outcome)
        codeword, error, rank, guaranteed, linear = outcome
        natives = (
            _native.Polynomial(form.print("text"), self.field, ",".join(self._variables), None)
            for form in linear
        )
        forms = tuple(Form._wrap(native, origin.symbols, origin.sage_ring) for native in natives)
        return Decoded(
            Word(self, codeword, origin), Word(self, error, origin), rank, guaranteed, forms
        )

    def _batch(self, rows: Any, is_message: bool) -> NDArray[Any]:
        # Left to itself, numpy would turn a list of large integers into floats.
        array = (
            rows
            if isinstance(rows, numpy.ndarray)
            else numpy.array([numpy.array(row, dtype=object) for row in rows], dtype=object)
        )
        if array.dtype.kind not in "iubO":
            raise InputError(
                f"floats are not exact, so an array of {array.dtype} is refused; use integers"
            )
        shape, row_len = tuple(self._spaces[is_message].shape), self._row_len(is_message)
        if array.shape[1:] not in (shape, (row_len,)) and array.shape != (0,):
            raise InputError(
                f"wrong length: expected rows of {row_len} entries, found the shape {array.shape}"
            )
        return array.reshape(len(array), row_len)

    def _read_rows(self, rows: NDArray[Any], is_message: bool) -> list[_native.Vector]:
        space = self._spaces[is_message]
        if numpy.can_cast(rows.dtype, numpy.int64) and rows.size:
            return space.read_rows(numpy.ascontiguousarray(rows, dtype=numpy.int64))
        return [space.read(array_text(row.reshape(space.shape)), None) for row in rows]

    def _map(
        self, count: int, is_message: bool, work: Callable[[slice], Sequence[_native.Vector | None]]
    ) -> NDArray[Any]:
        """Collects the vectors that `work` gives for each chunk of rows."""
        out: NDArray[Any] = numpy.empty((count, self._row_len(is_message)), numpy.int64)
        step = max(CHUNK_ENTRIES // self._row_len(False), 2 * (os.cpu_count() or 1))
        for start in range(0, count, step):
            rows = slice(start, min(start + step, count))
            filled = rows_of(list(work(rows)), out[rows])
            if filled.dtype != out.dtype:
                out = out.astype(object)
                out[rows] = filled
        return out

    def random_messages(self, count: int, seed: int = 0) -> NDArray[Any]:
        """A batch of random messages."""
        return self._map(
            natural("count", count),
            True,
            lambda rows: self._native.random_messages(natural("seed", seed), rows.start, rows.stop),
        )

    def encode_batch(self, messages: Any) -> NDArray[Any]:
        """The codeword of each row."""
        batch = self._batch(messages, True)
        return self._map(
            len(batch), False, lambda rows: self._native.encode(self._read_rows(batch[rows], True))
        )

    def corrupt_batch(
        self, words: Any, rank: int, *, shape: str = "dense", seed: int = 0
    ) -> NDArray[Any]:
        """Each row plus its own random error of exactly this rank."""
        batch, rank, seed = self._batch(words, False), natural("rank", rank), natural("seed", seed)
        return self._map(
            len(batch),
            False,
            lambda rows: self._native.corrupt(
                self._read_rows(batch[rows], False), rank, shape, seed, rows.start
            ),
        )

    def decode_batch(self, words: Any, **options: Any) -> DecodedBatch:
        """Decodes each row, in parallel, with the options of `decode`. A failure spoils only its row."""
        batch, decoding = self._batch(words, False), self._decoding(Origin(), **options)
        ranks, failures = numpy.full(len(batch), -1, numpy.int64), {}

        def work(rows: slice) -> list[_native.Vector | None]:
            outcomes = decoding.decode(self._read_rows(batch[rows], False))
            for row, outcome in enumerate(outcomes, rows.start):
                if isinstance(outcome, str):
                    failures[row] = outcome
                else:
                    ranks[row] = outcome[2]
            return [None if isinstance(outcome, str) else outcome[0] for outcome in outcomes]

        codewords = self._map(len(batch), False, work)
        codewords[list(failures)] = -1
        return DecodedBatch(codewords, ranks, failures)

    def generator_matrix(self, *, rref: bool = False) -> list[list[Any]]:
        """The rows of the matrix that takes a message to its codeword, or of its echelon form."""
        return [read_array(row.print("array")) for row in self._native.matrix("generator", rref)]

    def parity_check_matrix(self, *, rref: bool = False) -> list[list[Any]]:
        """The rows of a matrix of full rank whose kernel is the code."""
        return [read_array(row.print("array")) for row in self._native.matrix("parity-check", rref)]

    def __contains__(self, word: Any) -> bool:
        return self._native.contains(self.word(word)._vector)

    def _numbers(self) -> str:
        return ", ".join(
            f"{key} = {self.info[key]}"
            for key in ("m", "n", "d", "rho", "k", "distance")
            if key in self.info
        )

    def _repr_latex_(self) -> str:
        numbers = self._numbers().replace("rho", "\\rho").replace("distance", "\\text{distance}")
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
        raise InputError(f"{path}, {error}") from None


def parameters(n: int, d: int, rho: int) -> dict[str, Any]:
    """The dimension, radii and bounds of C(n, d, rho), without building it."""
    return _native.parameters(natural("n", n), natural("d", d), natural("rho", rho))
