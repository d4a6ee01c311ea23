"""A constructor for each family of codes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._errors import InputError

if TYPE_CHECKING:
    from typing_extensions import Self


class Families(ABC):
    """Each takes `elements="integers"` too, for numbered elements in its keys.

    `vector`, `matrix` and `random` take `blocks`, such as `[3, 3, 2]`, for the sum-rank metric.
    """

    @classmethod
    @abstractmethod
    def new(cls, family: str, field: Any, **keys: Any) -> Self:
        """A code of any family, from its keys."""

    @classmethod
    def essential(
        cls,
        field: Any,
        n: int,
        d: int,
        rho: int,
        *,
        modulus: Any = None,
        sigma: Any = None,
        basis: Iterable[Any] | None = None,
        bases: Iterable[Any] = (),
        elements: str = "polynomials",
    ) -> Self:
        """The essential-rank code C(n, d, rho), on one basis or on d `bases`."""
        bases = bases if isinstance(bases, str) else list(bases)
        is_counted = isinstance(bases, str) or len(bases) == d
        if bases and (basis is not None or not is_counted):
            raise InputError("give one `basis`, or d `bases`")
        return cls.new(
            "essential",
            field,
            n=n,
            d=d,
            rho=rho,
            modulus=modulus,
            sigma=sigma,
            basis=basis,
            bases=bases or None,
            elements=elements,
        )

    @classmethod
    def balanced(cls, field: Any, n: int, d: int, distance: int, **keys: Any) -> Self:
        """The balanced code of this distance. The keys are `modulus`, `sigma` and `basis`."""
        return cls.new("balanced", field, n=n, d=d, distance=distance, **keys)

    @classmethod
    def trace(cls, field: Any, n: int, d: int, width: int, **keys: Any) -> Self:
        """The trace code, whose words have high strength. The keys are as for `balanced`."""
        return cls.new("trace", field, n=n, d=d, width=width, **keys)

    @classmethod
    def spectral(
        cls, field: Any, n: int, d: int, zeros: Iterable[Iterable[int]], **keys: Any
    ) -> Self:
        """The forms whose spectrum vanishes on these orbits. The keys are as for `balanced`."""
        return cls.new("spectral", field, n=n, d=d, zeros=zeros, **keys)

    @classmethod
    def gabidulin(
        cls,
        field: Any,
        m: int,
        n: int,
        k: int,
        *,
        modulus: Any = None,
        sigma: Any = None,
        points: Iterable[Any] | None = None,
        elements: str = "polynomials",
    ) -> Self:
        """The Gabidulin code of length n and dimension k over the extension of degree m."""
        return cls.new(
            "gabidulin",
            field,
            m=m,
            n=n,
            k=k,
            modulus=modulus,
            sigma=sigma,
            points=points,
            elements=elements,
        )

    @classmethod
    def symmetric(
        cls,
        field: Any,
        n: int,
        distance: int,
        *,
        modulus: Any = None,
        sigma: Any = None,
        **keys: Any,
    ) -> Self:
        """The symmetric Gabidulin code of quadrics in n variables, or in characteristic 2 of matrices."""
        return cls.new(
            "symmetric", field, n=n, distance=distance, modulus=modulus, sigma=sigma, **keys
        )

    @classmethod
    def linear(cls, field: Any, n: int, d: int, generators: Iterable[Any], **keys: Any) -> Self:
        """The span of some forms of degree d. Without `variables`, theirs are found as a word's are."""
        return cls.new("linear", field, n=n, d=d, generators=generators, **keys)

    @classmethod
    def vector(cls, field: Any, generators: Any = None, **keys: Any) -> Self:
        """The span of some vectors over an extension of the base `field`, or the kernel of `checks`.

        The extension has the degree `m`, or a `modulus`: by default that of the entries' own field.
        The generators may be `SkewPolynomial`s, which stand for their values at `points` (by default
        1, t, t², …).
        """
        if isinstance(generators, list | tuple) and generators and hasattr(generators[0], "_rows"):
            generators, own_keys = generators[0]._rows(generators, keys.pop("points", None))
            keys = own_keys | keys
        return cls.new("vector", field, generators=generators, **keys)

    @classmethod
    def matrix(cls, field: Any, generators: Any = None, **keys: Any) -> Self:
        """The span of some matrices, or the matrices orthogonal to `checks`."""
        return cls.new("matrix", field, generators=generators, **keys)

    @classmethod
    def twisted(cls, field: Any, m: int, n: int, k: int, eta: Any, **keys: Any) -> Self:
        """The twisted Gabidulin code. The keys are `modulus`, `sigma` and `points`."""
        return cls.new("twisted", field, m=m, n=n, k=k, eta=eta, **keys)

    @classmethod
    def interleaved(cls, field: Any, m: int, n: int, k: int, rows: int, **keys: Any) -> Self:
        """Words of one Gabidulin code end to end, decoded jointly. The keys are as for `twisted`."""
        return cls.new("interleaved", field, m=m, n=n, k=k, rows=rows, **keys)

    @classmethod
    def extended(cls, field: Any, m: int, n: int, k: int, support: int, **keys: Any) -> Self:
        """The Gabidulin code on n points that span `support` dimensions. The keys are as for `twisted`."""
        return cls.new("extended", field, m=m, n=n, k=k, support=support, **keys)

    @classmethod
    def lrpc(cls, field: Any, m: int, n: int, k: int, weight: int, **keys: Any) -> Self:
        """A low-rank parity-check code. The keys are `seed`, `ideal`, `ring`, `checks` and `modulus`."""
        return cls.new("lrpc", field, m=m, n=n, k=k, weight=weight, **keys)

    @classmethod
    def alternating(cls, field: Any, n: int, distance: int, **keys: Any) -> Self:
        """Delsarte and Goethals's code of alternating matrices."""
        return cls.new("alternating", field, n=n, distance=distance, **keys)

    @classmethod
    def hermitian(cls, field: Any, n: int, distance: int, **keys: Any) -> Self:
        """Schmidt's code of Hermitian matrices. It is additive: its messages are over the prime field."""
        return cls.new("hermitian", field, n=n, distance=distance, **keys)

    @classmethod
    def additive(cls, field: Any, generators: Any, **keys: Any) -> Self:
        """The span over the prime field of some matrices over a larger one."""
        return cls.new("additive", field, generators=generators, **keys)

    @classmethod
    def linearized(cls, field: Any, m: int, polynomials: Any, **keys: Any) -> Self:
        """The span of some polynomials such as `x^q + t*x^(q^4)`, at `points`.

        With `unknowns`, such as `"u:2, v"` or `{"u": 2, "v": 4}`, it is the matrices of a family of
        maps. Each unknown runs over the subfield of that degree, by default m.
        """
        return cls.new("linearized", field, m=m, polynomials=polynomials, **keys)

    @classmethod
    def linearized_rs(cls, field: Any, m: int, blocks: Iterable[int], k: int, **keys: Any) -> Self:
        """The linearized Reed-Solomon code, whose `blocks` have these sizes, in the sum-rank metric.

        The keys are `multipliers`, `points`, `modulus` and `sigma`.
        """
        return cls.new("linearized-rs", field, m=m, blocks=blocks, k=k, **keys)

    @classmethod
    def random(cls, field: Any, **keys: Any) -> Self:
        """A uniform code. A `seed` fixes it, and without one each call draws another.

        Give `m`, `n` and `k` for vectors; `m`, `n` and `dimension` for matrices; or `n`, `d` and
        `dimension` for forms.
        """
        return cls.new("random", field, **keys)
