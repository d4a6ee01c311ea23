"""What a code does to many words at once."""

from collections.abc import Callable
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _native
from ._batch import Batch, collect
from ._coding import Coding
from ._errors import natural
from ._origin import Origin
from ._seeds import settled
from ._word import DecodedBatch


class BatchCoding(Coding):
    """The same as `Coding`, for each row of an array."""

    def _collect(
        self, count: int, is_message: bool, work: Callable[[slice], list[_native.Vector]]
    ) -> NDArray[Any]:
        return collect(count, self._reader(is_message).row_len, self._reader(False).row_len, work)

    def random_messages(self, count: int, seed: int | None = None) -> NDArray[Any]:
        """A batch of random messages. Without a `seed`, `last_seed()` gives the one that was drawn."""
        drawn = settled(seed)
        return self._collect(
            natural("count", count),
            True,
            lambda rows: self._native.random_messages(drawn, rows.start, rows.stop),
        )

    def encode_batch(self, messages: Any, *, elements: str = "polynomials") -> NDArray[Any]:
        """The codeword of each row. `galois` arrays and numbered elements come back as such."""
        batch = Batch(messages, self._reader(True, elements))
        return batch.give_back(
            self._collect(len(batch), False, lambda rows: self._native.encode(batch.vectors(rows)))
        )

    def corrupt_batch(
        self,
        words: Any,
        rank: int,
        *,
        shape: str = "dense",
        seed: int | None = None,
        elements: str = "polynomials",
    ) -> NDArray[Any]:
        """Each row plus its own random error of exactly this rank."""
        batch = Batch(words, self._reader(False, elements))
        rank, drawn = natural("rank", rank), settled(seed)

        def work(rows: slice) -> list[_native.Vector]:
            return self._native.corrupt(batch.vectors(rows), rank, shape, drawn, rows.start)

        return batch.give_back(self._collect(len(batch), False, work))

    def decode_batch(
        self, words: Any, *, elements: str = "polynomials", **options: Any
    ) -> DecodedBatch:
        """Decodes each row, in parallel, with the options of `decode`. A failure spoils only its row."""
        batch = Batch(words, self._reader(False, elements))
        decoding = self._decoding(Origin(), elements, **options)
        ranks = numpy.full(len(batch), -1, numpy.int64)
        failures = {}

        def work(rows: slice) -> list[_native.Vector]:
            vectors = batch.vectors(rows)
            for i, outcome in enumerate(decoding.decode(vectors)):
                if isinstance(outcome, str):
                    failures[rows.start + i] = outcome
                else:
                    vectors[i], _, ranks[rows.start + i], *_ = outcome
            return vectors

        codewords = batch.give_back(self._collect(len(batch), False, work))
        if not failures:
            return DecodedBatch(codewords, ranks, failures)
        with_gaps = codewords.view(numpy.ndarray).astype(object)
        with_gaps[list(failures)] = None
        return DecodedBatch(with_gaps, ranks, failures, codewords[ranks >= 0])
