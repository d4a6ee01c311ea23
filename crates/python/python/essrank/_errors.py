import inspect
import numbers
import operator
import warnings
from typing import Any


class InputError(ValueError):
    """The input is wrong, ambiguous, or past a limit."""


class LimitError(InputError):
    """The job is valid, and only too large."""

    def __init__(
        self,
        message: str,
        measure: str = "count",
        needed: int | None = None,
        allowed: int | None = None,
        setting: str | None = None,
    ) -> None:
        super().__init__(message)
        #: What is counted: `bytes`, `bits`, `degree`, `count` or `work`.
        self.measure = measure
        #: How much the job needs, unless it stopped before that was known. It may be an estimate.
        self.needed = needed
        #: The most that is allowed, if that is one number.
        self.allowed = allowed
        #: The argument that raises the limit, such as `budget`, if there is one.
        self.setting = setting


class DecodingFailure(Exception):
    """The word is valid, but the decoder found no codeword for it."""


def placed(place: str, error: InputError) -> InputError:
    """The same error, of the same class, with a place in front of its message."""
    error.args = (f"{place}{error}",)
    return error


def _within(name: str, value: Any, allowed: range) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be an integer, not {type(value).__name__}") from None
    if number not in allowed:
        shown = f" = {number}" if number.bit_length() < 200 else ""
        raise InputError(f"{name}{shown} is out of range")
    return number


def natural(name: str, value: Any) -> int:
    """The value as an integer that fits in 64 bits."""
    return _within(name, value, range(2**64))


def work(budget: float) -> int:
    """A budget as a number of units."""
    if not (isinstance(budget, numbers.Real) and budget >= 0):
        raise InputError(f"budget: expected a number such as 1e10, found {budget!r}")
    return int(min(budget, 2**63))


def integer(name: str, value: Any) -> int:
    """The same with a sign."""
    return _within(name, value, range(-(2**63), 2**63))


def _is_ours(package: str) -> bool:
    return package.partition(".")[0] == __package__


def warn(message: str) -> None:
    """Warns about the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and _is_ours(frame.f_globals.get("__package__") or ""):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
