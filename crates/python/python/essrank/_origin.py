from dataclasses import dataclass
from typing import Any

from . import _native
from ._form import Form


@dataclass(frozen=True)
class Origin:
    """What a word came in, so that results can go back in the same."""

    symbols: list[Any] | None = None
    sage_ring: Any = None
    #: python-flint's context or the zero of its field, which is not pickled.
    context: Any = None
    #: The class of a `galois` array, which is not pickled.
    array_class: Any = None

    #: Sage's base field, if that is known. The matrix of a vector is over it.
    sage_subfield: Any = None
    #: Whether the modulus was asked for as `conway`, which names Sage's default field.
    is_conway: bool | None = None

    def is_empty(self) -> bool:
        return all(part is None for part in vars(self).values())

    def form(self, native: _native.Polynomial) -> Form:
        return Form._wrap(native, self.symbols, self.sage_ring, self.context)
