"""Sage's quadratic and cyclotomic fields, however they were made."""

from functools import lru_cache
from typing import Any, NamedTuple

from .._fields import Field, field_named


class NumberField(NamedTuple):
    field: Field
    #: Our generator, as an element of Sage's field.
    generator: Any


@lru_cache(maxsize=64)
def recognised(ring: Any) -> NumberField | None:
    """A field over QQ whose polynomial is cyclotomic, or of degree 2."""
    if ring.characteristic() or not hasattr(ring, "defining_polynomial"):
        return None
    if not ring.is_absolute() or ring.degree() == 1:
        return None
    modulus, root = ring.defining_polynomial().monic(), ring.gen()
    is_square_root = modulus.degree() == 2 and modulus[1] == 0 and modulus[0].denominator() == 1
    if is_square_root and "cyclotomic" not in type(ring).__name__:
        return NumberField(field_named(f"QQ(sqrt({-modulus[0]}))"), root)
    if order := modulus.is_cyclotomic(certificate=True):
        return NumberField(field_named(f"QQ(zeta({order}))"), root)
    if modulus.degree() != 2:
        return None
    # Sage's generator is the root that has the plus sign in the usual formula.
    discriminant = modulus.discriminant()
    radicand = discriminant.squarefree_part()
    generator = (2 * root + modulus[1]) / (discriminant / radicand).sqrt()
    return NumberField(field_named(f"QQ(sqrt({radicand}))"), generator)


def generator(ring: Any) -> Any:
    """The element whose powers our coordinates refer to."""
    known = recognised(ring)
    return known.generator if known else ring.gen()


def coordinates(value: Any) -> list[Any]:
    """Those of an element of a field that is recognised, as Sage's rationals."""
    own, ours = value.list(), generator(value.parent()).list()
    if len(own) > 2:
        return list(own)
    return [own[0] - own[1] * ours[0] / ours[1], own[1] / ours[1]]
