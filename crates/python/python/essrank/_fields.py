"""Fields by name, and their elements as plain Python values."""

import json
import numbers
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from . import _native
from ._errors import InputError


@dataclass(frozen=True)
class Field:
    """QQ, GF(p), or GF(p^k) with its modulus, constant term first."""

    name: str
    characteristic: int
    generator: str
    modulus: tuple[int, ...]

    def check_same(self, other: "Field") -> None:
        """Refuses another field, since no isomorphism between two moduli is the right one."""
        if (self.characteristic, self.modulus) != (other.characteristic, other.modulus):
            raise InputError(
                f"expected the field {self.name}, found {other.name}; their elements mean different things"
            )

    def text(self, element: Any) -> str:
        """An element, given as a number or as its coordinates."""
        return polynomial_text(element, self.generator) if self.modulus else str(element)


@lru_cache(maxsize=64)
def field_named(name: str) -> Field:
    characteristic, generator, modulus = _native.describe_field(name)
    return Field(name, int(characteristic), generator, tuple(map(int, modulus)))


def polynomial_text(coefficients: Any, variable: str) -> str:
    return " + ".join(f"({c})*{variable}^{i}" for i, c in enumerate(coefficients)) or "0"


def terms_text(terms: Any, names: list[str]) -> str:
    """A sum of terms, each a tuple of exponents and the text of a coefficient."""
    products = (
        [f"({c})", *(f"{name}^{e}" for name, e in zip(names, exponents, strict=True) if e)]
        for exponents, c in terms
    )
    return " + ".join("*".join(product) for product in products) or "0"


def read_array(text: str) -> list[Any]:
    """The array format, with fractions as `Fraction`."""

    def exact(value: Any) -> Any:
        if isinstance(value, list):
            return [exact(entry) for entry in value]
        return Fraction(value) if isinstance(value, str) else value

    entries: list[Any] = json.loads(text)
    return exact(entries) if '"' in text else entries


def number_text(value: Any) -> str:
    """An exact number, as the array format spells it."""
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Rational | str):
        return json.dumps(str(value))
    if isinstance(value, numbers.Number):
        raise InputError(
            f"floats are not exact, so {value!r} is refused; use an integer or a Fraction"
        )
    raise InputError(f"expected an integer or a Fraction, found {type(value).__name__}")
