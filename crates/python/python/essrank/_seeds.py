"""Every call that draws takes a seed. Without one it draws a fresh one, and keeps it for the asking."""

from contextvars import ContextVar

from . import _native
from ._errors import natural

_LAST: ContextVar[int | None] = ContextVar("seed", default=None)


def settled(seed: int | None) -> int:
    """The seed that a call draws from."""
    seed = _native.fresh_seed() if seed is None else natural("seed", seed)
    _LAST.set(seed)
    return seed


def last_seed() -> int | None:
    """The seed of the last call in this thread that drew anything. Give it as `seed` to draw the same."""
    return _LAST.get()
