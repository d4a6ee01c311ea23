"""Sage's rank-metric codes, as the keys of ours and back."""

from typing import Any

from . import _sage
from ._data import Number, library_of, nested
from ._entries import Entries
from ._errors import InputError
from ._libraries import field_from
from ._origin import Origin


def fields_of(value: Any, sub_field: Any) -> tuple[Any, Any]:
    """The fields L and F of a code, or of a generator matrix or a space of vectors."""
    if library_of(value) != "sage" or not hasattr(value, "base_ring"):
        raise InputError(f"expected a code or a matrix of Sage, found {type(value).__name__}")
    large = value.base_field() if hasattr(value, "base_field") else value.base_ring()
    if not (large.is_field() and large.is_finite()):
        raise InputError(f"expected a code over a finite field, found one over {large}")
    if sub_field is None:
        sub_field = value.sub_field() if hasattr(value, "sub_field") else large.prime_subfield()
    if not large.has_coerce_map_from(sub_field):
        raise InputError(f"Sage has no embedding of {sub_field} in {large}")
    return large, sub_field


def _modulus(large: Any, base: Any) -> Any:
    """The minimal polynomial over F of the generator of L."""
    polynomials, z = base["t"], large.gen()
    if base.degree() == 1:
        return polynomials(large.modulus())
    m = large.degree() // base.degree()
    _, _, coordinates = large.vector_space(base, [z**i for i in range(m)], map=True)
    return polynomials([*-coordinates(z**m), 1])


def keys_of(value: Any, large: Any, base: Any) -> tuple[str, dict[str, Any]]:
    """The family and the keys of the same code, with Sage's generator of L as t."""
    keys = {"modulus": _modulus(large, base)}
    if hasattr(value, "twisting_homomorphism") and value.sub_field() is base and value.dimension():
        image = value.twisting_homomorphism()(large.gen())
        return "gabidulin", keys | {
            "m": value.extension_degree(),
            "n": value.length(),
            "k": value.dimension(),
            "sigma": None if image == large.gen() ** base.order() else image,
            "points": [large(point) for point in value.evaluation_points()],
        }
    if hasattr(value, "generator_matrix"):
        value = value.generator_matrix()
    elif hasattr(value, "basis_matrix"):
        value = value.basis_matrix()
    return "vector", keys | {"generators": value, "n": value.ncols()}


def fields_for(entries: Entries, usual: Origin) -> tuple[Any, Any]:
    """Sage's L and F for ours. Over GF(p^k) it embeds only its own default fields in each other."""
    if usual.sage_subfield is not None:
        return usual.sage_ring, usual.sage_subfield
    if not entries.field.modulus:
        large = _sage.extension(entries.field, list(entries.modulus))
        return large, large.prime_subfield()
    p, make = entries.field.characteristic, _sage.library().GF
    large, base = make(p**entries.size), make(p**entries.field.degree)
    if not (
        entries.is_flattened_by(field_from(large))
        and entries.field.is_same(field_from(base))
        and entries.coordinates(large(base.gen())) == entries.coordinates(base.gen())
    ):
        raise InputError('over GF(p^k), Sage needs the code to have `modulus="conway"`')
    return large, base


def elements(coordinates: list[Number], entries: Entries, ring: Any) -> list[Any]:
    modulus = nested(entries.modulus, entries.shape[1:])
    return _sage.elements(nested(coordinates, entries.shape), ring, entries.field, modulus)


def frobenius(large: Any, image: Any) -> Any:
    """The automorphism that takes the generator to `image`."""
    powers = (large.frobenius_endomorphism(power) for power in range(large.degree()))
    return next(power for power in powers if power(large.gen()) == image)


def gabidulin_code(large: Any, base: Any, k: int, points: Any, image: Any) -> Any:
    from sage.coding.gabidulin_code import GabidulinCode

    return GabidulinCode(large, len(points), k, base, frobenius(large, image), list(points))


def linear_code(large: Any, base: Any, rows: list[Any]) -> Any:
    from sage.coding.linear_rank_metric import LinearRankMetricCode

    if not rows:
        raise InputError("Sage has no rank-metric code of dimension 0")
    return LinearRankMetricCode(_sage.library().matrix(large, rows), base)
