import operator
from typing import Any


class InputError(ValueError):
    """The input is wrong, ambiguous, or past a limit."""


class DecodingFailure(Exception):
    """The word is valid, but the decoder found no codeword for it."""


def natural(name: str, value: Any) -> int:
    """The value as an integer that fits in 64 bits."""
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number < 2**64:
        raise InputError(f"{name} = {number} is out of range")
    return number
