"""What a code does to one word."""

import json
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from . import _native
from ._adapters import _sage
from ._adapters._libraries import items_of
from ._data import nested
from ._entries import Entries
from ._erasures import element_text, form_text, vector_text
from ._errors import DecodingFailure, InputError, natural
from ._fields import Field, field_named
from ._origin import Origin
from ._reader import Reader
from ._seeds import settled
from ._variables import Variables, listed, names_text
from ._word import Decoded, Word


class Coding:
    """Reads, encodes, corrupts and decodes words."""

    #: Whether its words are the keys of a new code, which come with their modulus.
    _reads_keys = False

    def __init__(self, native: _native.Code) -> None:
        self._native = native
        #: What its words go back in, unless they came in something else.
        self._usual_origin = Origin()

    @cached_property
    def info(self) -> dict[str, Any]:
        """The parameters, radii and bounds that `essrank info` prints."""
        return self._native.info()

    @property
    def family(self) -> str:
        """The name of its family, such as `essential`."""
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

    @property
    def _is_additive(self) -> bool:
        """Whether its messages are over the prime field, and its words over a larger one."""
        return self.family in ("additive", "hermitian")

    def _file_keys(self) -> dict[str, Any]:
        return dict(json.loads(self._native.to_json()))

    @cached_property
    def _readers(self) -> tuple[Reader, Reader]:
        words, messages = self._native.spaces()
        if not words.holds_forms:
            entries = Entries(
                self._field, tuple(self._native.modulus()), words, is_key=self._reads_keys
            )
            scalars = entries.prime if self._is_additive else entries
            return Reader(words, entries, None), Reader(messages, scalars, None)
        entries = Entries(self._field)
        variables = [f"x{i + 1}" for i in range(self.info["n"])]
        return Reader(words, entries, variables), Reader(messages, entries, None)

    def _reader(self, is_message: bool, elements: str = "polynomials") -> Reader:
        reader = self._readers[is_message]
        return reader if elements == "polynomials" else reader.written_as(elements)

    def _read(self, value: Any, is_message: bool, variables: Variables, elements: str) -> Word:
        if isinstance(value, Word):
            return value
        vector, origin = self._reader(is_message, elements).read(value, listed(variables))
        return Word(self, vector, origin, is_message=is_message)

    def word(
        self, value: Any, variables: Variables = None, *, elements: str = "polynomials"
    ) -> Word:
        """Reads a word. `variables` are the names that stand for x1, …, xn.

        A ring or a SymPy `Poly` with n other variables gives them by itself, in its order. With
        `elements="integers"`, an integer is the number of an element, as in `Word.integers`.
        """
        return self._read(value, False, variables, elements)

    def message(self, value: Any, *, elements: str = "polynomials") -> Word:
        """Reads a message. A skew polynomial stands for its coefficients."""
        if _sage.is_skew(value) or hasattr(value, "right_divmod"):
            terms = (
                self._coefficients_of(value)
                if _sage.is_skew(value)
                else value._coefficients_in(self)
            )
            value = [*terms, *[0] * (self.dimension - len(terms))]
        return self._read(value, True, None, elements)

    def random_message(self, seed: int | None = None) -> Word:
        """A random message. A `seed` fixes it, and without one each call draws another."""
        seed = settled(seed)
        return Word(self, self._native.random_messages(seed, 0, 1)[0], is_message=True, seed=seed)

    def encode(self, message: Any, *, elements: str = "polynomials") -> Word:
        """The codeword of a message."""
        read = self.message(message, elements=elements)
        return Word(
            self,
            self._native.encode([read._vector])[0],
            read._origin,
        )

    def unencode(self, codeword: Any, *, elements: str = "polynomials") -> Word:
        """The message of a codeword."""
        read = self.word(codeword, elements=elements)
        return Word(self, self._native.unencode(read._vector), read._origin, is_message=True)

    def weight(self, word: Any, *, elements: str = "polynomials") -> int:
        """The essential rank of a form, or the rank of any other word."""
        return self._native.weight(self.word(word, elements=elements)._vector)

    def syndrome(self, word: Any, *, elements: str = "polynomials") -> list[Any]:
        """The parity-check matrix times a word."""
        syndrome = self._native.syndrome(self.word(word, elements=elements)._vector)
        return nested(syndrome.numbers(), self._reader(True).entries.shape)

    def corrupt(
        self,
        word: Any,
        rank: int,
        *,
        shape: str = "dense",
        seed: int | None = None,
        elements: str = "polynomials",
    ) -> Word:
        """The word plus a random error of exactly this rank: `dense`, `powers` or `slice`."""
        read = self.word(word, elements=elements)
        seed = settled(seed)
        (corrupted,) = self._native.corrupt([read._vector], natural("rank", rank), shape, seed, 0)
        return Word(self, corrupted, read._origin, seed=seed)

    def _decoding(
        self,
        origin: Origin,
        elements: str,
        decoder: str | None = None,
        max_rank: int | None = None,
        erasures: Iterable[Any] | None = None,
        row_erasures: Iterable[Any] = (),
        column_erasures: Iterable[Any] = (),
    ) -> _native.Decoding:
        reader, base = self._reader(False, elements), Entries(self._field).written_as(elements)
        forms = None
        if erasures is not None:
            if reader.variables is None:
                raise InputError("a code of vectors takes `row_erasures` and `column_erasures`")
            forms = [form_text(form, base, reader.variables, origin) for form in items_of(erasures)]
        row_text = vector_text if len(self._native.blocks() or ()) > 1 else element_text
        rows = [row_text(row, reader.entries) for row in items_of(row_erasures)]
        columns = [vector_text(column, base) for column in items_of(column_erasures)]
        limit = None if max_rank is None else natural("max_rank", max_rank)
        return self._native.decoding(
            decoder, limit, forms, (names_text(origin.symbols), elements), [rows, columns]
        )

    def decode(
        self,
        word: Any,
        *,
        variables: Variables = None,
        decoder: str | None = None,
        max_rank: int | None = None,
        erasures: Iterable[Any] | None = None,
        row_erasures: Iterable[Any] = (),
        column_erasures: Iterable[Any] = (),
        elements: str = "polynomials",
    ) -> Decoded:
        """Decodes a word, or raises `DecodingFailure`.

        `decoder` is `span`, `algorithm1`, `nearest`, or the family's own, such as `gabidulin`.
        `erasures` are linear forms whose span holds the error's
        variables. A Gabidulin code takes `row_erasures` and `column_erasures` instead. With
        several blocks, a row erasure is a tuple of one element for each.
        """
        read = self.word(word, variables, elements=elements)
        origin = read._origin
        (outcome,) = self._decoding(
            origin, elements, decoder, max_rank, erasures, row_erasures, column_erasures
        ).decode([read._vector])
        if isinstance(outcome, str):
            raise DecodingFailure(outcome)
        codeword, error, rank, guaranteed, linear = outcome
        forms = tuple(origin.form(form.to_polynomial()) for form in linear)
        return Decoded(
            Word(self, codeword, origin), Word(self, error, origin), rank, guaranteed, forms
        )

    @cached_property
    def _skew_ring(self) -> _native.SkewRing:
        return _native.SkewRing(self._native)

    def _coefficients_of(self, polynomial: Any) -> list[Any]:
        """Those of one of Sage's skew polynomials, if it has this code's sigma."""
        ring, entries = polynomial.parent(), self._reader(False).entries
        if ring.twisting_derivation():
            raise InputError(
                "the polynomial's ring has a derivation, and skew polynomials here have none"
            )
        twist, z = ring.twisting_morphism(), ring.base_ring().gen()
        if entries.coordinates(twist(z) if twist else z) != self._skew_ring.sigma():
            raise InputError("the polynomial's ring has another twist than the code's sigma")
        return list(polynomial.list())
