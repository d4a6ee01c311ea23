"""To and from SymPy, which is imported only when one of its objects is met or asked for."""

from typing import Any

from ._errors import InputError
from ._fields import Field, field_named, terms_text


def owns(value: Any) -> bool:
    return type(value).__module__.startswith("sympy.")


def field_of(value: Any) -> Field | None:
    """The field that a `Poly` with a modulus names. Anything else may be read in any field."""
    if value.is_Poly and value.domain.is_FiniteField:
        return field_named(f"GF({value.domain.mod})")
    return None


def symbols_of(value: Any, field: Field) -> list[Any]:
    """A `Poly`'s generators in their order; an expression's symbols in any order."""
    return [
        s
        for s in (value.gens if value.is_Poly else value.free_symbols)
        if str(s) != field.generator
    ]


def to_text(value: Any, field: Field, symbols: list[Any]) -> str:
    import sympy

    expression = value.as_expr()
    if expression.has(sympy.Float):
        raise InputError("floats are not exact, so this polynomial is refused; use sympy.Rational")
    generators = [*symbols, *(s for s in expression.free_symbols if str(s) == field.generator)]
    try:
        terms = sympy.Poly(expression, *generators, sympy.Dummy(), domain="QQ").terms()
    except (sympy.polys.polyerrors.BasePolynomialError, ValueError) as error:
        raise InputError(f"expected a polynomial with rational coefficients: {error}") from None
    return terms_text(((exponents[:-1], c) for exponents, c in terms), [str(s) for s in generators])


def from_terms(terms: dict[tuple[int, ...], Any], field: Field, symbols: list[Any]) -> Any:
    """A `Poly` over QQ or GF(p). SymPy has no GF(p^k), so there the generator is a symbol."""
    import sympy

    symbols = [sympy.Symbol(s) if isinstance(s, str) else s for s in symbols] or [sympy.Dummy()]
    terms = {exponents or (0,): c for exponents, c in terms.items()}
    if field.modulus:
        generator = sympy.Symbol(field.generator)
        values = {e: sum(x * generator**i for i, x in enumerate(c)) for e, c in terms.items()}
        return sympy.Poly.from_dict(
            values, *symbols, domain=sympy.GF(field.characteristic)[generator]
        )
    domain = sympy.GF(field.characteristic) if field.characteristic else sympy.QQ
    return sympy.Poly.from_dict(
        {e: sympy.Rational(c) for e, c in terms.items()}, *symbols, domain=domain
    )
