"""Fields, by name or by their numbers."""

import dataclasses
import itertools
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from . import _native
from ._errors import InputError


@dataclasses.dataclass(frozen=True)
class Field:
    """QQ or GF(p); or GF(p^k) or a number field, with its modulus, constant term first."""

    name: str = dataclasses.field(compare=False)
    characteristic: int
    generator: str
    modulus: tuple[int, ...]

    @property
    def degree(self) -> int:
        """The number of coordinates in an element."""
        return max(len(self.modulus) - 1, 1)

    @property
    def is_number_field(self) -> bool:
        return bool(self.modulus) and not self.characteristic

    @property
    def order_of_generator(self) -> int | None:
        """The n of QQ(zeta(n))."""
        found = re.fullmatch(r"QQ\(zeta\((\d+)\)\)", self.name)
        return int(found[1]) if found else None

    def is_same(self, other: "Field") -> bool:
        """Whether they differ only in names."""
        return (self.characteristic, self.modulus) == (other.characteristic, other.modulus)

    def holds(self, other: "Field | None") -> bool:
        """Whether the other's elements have a meaning here, as rational numbers do everywhere."""
        if other is None or self.is_same(other):
            return True
        return not other.modulus and other.characteristic == self.characteristic

    def without_names(self, names: Iterable[str]) -> "Field":
        """The same field, with its generator renamed if it has one of these names."""
        taken = {_native.canonical_name(name) for name in names}
        if self.generator not in taken or self.is_number_field:
            return self
        candidates = itertools.chain("wz", (f"a{i}" for i in itertools.count()))
        free = next(name for name in candidates if name not in taken)
        return finite_field(self.characteristic, self.modulus, free)

    def refuse(self, other: "Field") -> InputError:
        """No isomorphism between two moduli is the right one, so none is chosen."""
        return InputError(
            f"expected the field {self.name}, found {other.name}; their elements mean different things"
        )


@lru_cache(maxsize=64)
def field_named(name: str) -> Field:
    canonical, characteristic, generator, modulus = _native.describe_field(name)
    return Field(canonical, characteristic, generator, tuple(modulus))


# Python prints no long integer in decimal, so the names below have theirs in hexadecimal.


def prime_field(modulus: Any) -> Field:
    """The integers modulo a prime. Modulo 9 they are not GF(9), nor any field."""
    p = int(modulus)
    return field_named(f"ZZ/{p}" if p.bit_length() < 1000 else f"ZZ/{p:#x}")


def finite_field(characteristic: Any, modulus: Iterable[Any], generator: str = "a") -> Field:
    base = prime_field(characteristic)
    coefficients = [int(c) for c in modulus]
    if len(coefficients) <= 2:
        return base
    name = _native.canonical_name(generator) or "a"
    polynomial = " + ".join(f"{c:#x}*t^{i}" for i, c in enumerate(coefficients) if c)
    degree = len(coefficients) - 1
    return field_named(f"GF({base.characteristic:#x}, {degree}, '{name}', modulus={polynomial})")


def settle(own: Field | None, given: Field | None) -> Field:
    """The field to read an object in, from the one that it has and the one that was asked for."""
    if given and own and not given.holds(own):
        raise given.refuse(own)
    return given or own or field_named("QQ")
