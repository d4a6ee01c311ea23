"""To and from SymPy."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from .._data import Element, Number, Source, Term, library_of, number, powers
from .._errors import InputError, LimitError
from .._fields import Field, field_named, finite_field, prime_field, settle
from . import _sympy_numbers

#: SymPy's polynomials have no GF(p^k), so theirs is GF(p)[a] with the field under this attribute.
FIELD_TAG = "_essrank_field"


def _field_of(domain: Any) -> Field | None:
    """The field that a domain names. Integers and rationals may be read in any field."""
    if hasattr(domain, FIELD_TAG):
        return field_named(getattr(domain, FIELD_TAG))
    if number_field := _sympy_numbers.field_of(domain):
        return number_field
    if domain.is_FiniteField:
        return prime_field(domain.mod)
    if domain.is_FiniteExtension:
        if not domain.domain.is_FiniteField:
            raise InputError(f"expected coefficients in QQ or a finite field, found {domain}")
        return finite_field(
            domain.domain.mod, domain.modulus.all_coeffs()[::-1], str(domain.symbol)
        )
    return _field_of(domain.domain) if domain.is_Composite else None


def read_field(value: Any) -> Field | None:
    is_finite = getattr(value, "is_FiniteField", False) or getattr(
        value, "is_FiniteExtension", False
    )
    if getattr(value, "is_Field", False) and (number_field := _sympy_numbers.field_of(value)):
        return number_field
    return _field_of(value) if is_finite or hasattr(value, FIELD_TAG) else None


def read_element(value: Any) -> Element | None:
    import sympy

    if isinstance(value, sympy.Rational):
        return Element(None, [number(value)])
    if isinstance(value, sympy.polys.domains.modularinteger.ModularInteger):
        return Element(prime_field(value.mod), [int(value)])
    if isinstance(value, sympy.polys.domains.gaussiandomains.GaussianElement):
        return Element(field_named("QQ(i)"), [number(value.x), number(value.y)])
    if isinstance(value, sympy.polys.agca.extensions.ExtensionElement):
        coefficients = value.rep.to_list()[::-1]
        return Element(_field_of(value.ext), [int(c) for c in coefficients])
    return None


def _is_variable(value: Any) -> bool:
    """Whether it is like `x`, `x[1]`, `A[0, 1]` or `x(1)`."""
    import sympy

    if isinstance(value, sympy.core.function.AppliedUndef):
        return all(argument.is_Integer for argument in value.args)
    kinds = (sympy.Symbol, sympy.Indexed, sympy.matrices.expressions.matexpr.MatrixElement)
    return isinstance(value, kinds) and bool(value.is_commutative)


def _variables(expression: Any) -> Iterator[Any]:
    """Each variable in an expression. Anything but sums, products and powers is refused."""
    pending = [expression]
    while pending:
        part = pending.pop()
        if part.is_Add or part.is_Mul:
            pending.extend(part.args)
        elif part.is_Pow and part.exp.is_Integer and part.exp >= 0:
            pending.append(part.base)
        elif part.is_Float:
            raise InputError(
                "floats are not exact, so this polynomial is refused; use sympy.Rational"
            )
        elif _is_variable(part):
            yield part
        elif not part.is_Rational:
            advice = '; a root needs a `field` such as "QQ(i)"' if part.is_number else ""
            raise InputError(
                f"expected a polynomial with rational coefficients, found {part}{advice}"
            )


def _expanded(expression: Any, symbols: list[Any]) -> dict[tuple[int, ...], Number]:
    import sympy

    ring = sympy.polys.rings.PolyRing(symbols or [sympy.Dummy()], sympy.QQ)
    return {exponents: number(c) for exponents, c in ring.from_expr(expression).items()}


def _coefficient(expression: Any, generator: str) -> list[Number]:
    if expression.is_Rational:
        return [number(expression)]
    symbols = list(set(_variables(expression)))
    for symbol in symbols:
        if str(symbol) != generator or len(symbols) > 1:
            raise InputError(
                f"the coefficients hold `{symbol}`, which is no variable of this polynomial; "
                f'if it generates their field, give that as `field`, as in "GF(25, {symbol})"'
            )
    return _dense({power: c for (power,), c in _expanded(expression, symbols).items()})


def _in_ring(
    terms: Iterable[tuple[Any, Any]], symbols: Iterable[Any], domain: Any, given: Field | None
) -> Source:
    """A polynomial that declares its variables and its domain."""
    for symbol in symbols:
        if not _is_variable(symbol):
            raise InputError(f"expected a polynomial with rational coefficients, found {symbol}")
    own = _field_of(domain)
    field = settle(own, given)
    generator = own.generator if own and own.modulus else field.generator
    if domain.is_FiniteExtension:
        generator = str(domain.symbol)
    values = [
        (e, _sympy_numbers.in_generator(_sympy_numbers.as_expression(c, domain), field))
        for e, c in terms
    ]
    read = [(powers(e), _coefficient(c, generator)) for e, c in values]
    return Source(read, field, list(symbols))


def _in_expression(expression: Any, field: Field, declared: Collection[str]) -> Source:
    """An expression declares nothing, so a symbol with the generator's name is the generator."""
    expression = _sympy_numbers.in_generator(expression, field)
    symbols = sorted(set(_variables(expression)), key=str)
    has_generator = bool(field.modulus) and field.generator not in declared
    generators = [s for s in symbols if has_generator and str(s) == field.generator][:1]
    variables = [symbol for symbol in symbols if symbol not in generators]
    is_in_doubt = (
        field.characteristic and not declared and {"b", "c", "d"} & set(map(str, variables))
    )
    if generators and is_in_doubt:
        return _homogeneous_reading(expression, field, symbols)
    if not generators:
        terms: list[Term] = [(powers(e), [c]) for e, c in _expanded(expression, variables).items()]
        return Source(terms, field, variables, ordered=False)
    coefficients: dict[tuple[int, ...], dict[int, Number]] = {}
    for (power, *exponents), c in _expanded(expression, generators + variables).items():
        coefficients.setdefault(tuple(exponents), {})[power] = c
    terms = [(powers(e), _dense(c)) for e, c in coefficients.items()]
    return Source(terms, field, variables, ordered=False)


def _homogeneous_reading(expression: Any, field: Field, symbols: list[Any]) -> Source:
    """Among b, c and d, the generator's name could be a variable. Just one reading may be a form."""

    def is_form(source: Source) -> bool:
        return len({sum(e for _, e in monomial) for monomial, _ in source.terms}) < 2

    names = [str(symbol) for symbol in symbols]
    others = [name for name in names if name != field.generator]
    readings = [_in_expression(expression, field, declared) for declared in (names, others)]
    if len(forms := list(filter(is_form, readings))) != 1:
        raise InputError(
            f"`{field.generator}` could be a variable or the field's generator; give the `variables`"
        )
    return forms[0]


def _dense(coefficients: dict[int, Number]) -> list[Number]:
    degree = max(coefficients, default=0)
    if degree > 1 << 20:
        message = "the power of the field's generator is too large"
        raise LimitError(message, "degree", degree, 1 << 20)
    return [coefficients.get(i, 0) for i in range(degree + 1)]


def _may_hide_roots(polynomial: Any) -> bool:
    """Whether its numbers may be outside any field that its domain names."""
    return bool(polynomial.domain.is_EX or any(symbol.is_number for symbol in polynomial.gens))


def read_polynomial(value: Any, field: Field | None, declared: Collection[str]) -> Source | None:
    import sympy

    if isinstance(value, sympy.Poly) and not field and _may_hide_roots(value):
        field = _sympy_numbers.field_of_roots(value.as_expr())
    if isinstance(value, sympy.Poly) and any(symbol.is_number for symbol in value.gens):
        value = value.as_expr()
    if isinstance(value, sympy.Poly):
        return _in_ring(value.as_dict(native=True).items(), value.gens, value.domain, field)
    if isinstance(value, sympy.polys.rings.PolyElement):
        return _in_ring(value.items(), value.ring.symbols, value.ring.domain, field)
    if isinstance(value, sympy.Equality):
        value = value.lhs - value.rhs
    if isinstance(value, sympy.Expr):
        return _in_expression(value, settle(None, field), declared)
    return None


def polynomial(terms: dict[tuple[int, ...], Any], field: Field, symbols: list[Any]) -> Any:
    """A `Poly` over QQ, GF(p), or GF(p)[a] for the field's generator a."""
    import sympy

    symbols = [s if library_of(s) == "sympy" else sympy.Symbol(str(s)) for s in symbols]
    terms = {exponents or (0,): c for exponents, c in terms.items()}
    domain = sympy.GF(field.characteristic) if field.characteristic else sympy.QQ
    if not field.modulus:
        values = {exponents: sympy.Rational(c) for exponents, c in terms.items()}
        return sympy.Poly.from_dict(values, *symbols or [sympy.Dummy()], domain=domain)
    if field.is_number_field:
        return _sympy_numbers.polynomial(terms, field, symbols or [sympy.Dummy()])
    field = field.without_names(map(str, symbols))
    generator = sympy.Symbol(field.generator)
    domain = domain[generator]
    setattr(domain, FIELD_TAG, field.name)
    values = {e: sum(x * generator**i for i, x in enumerate(c)) for e, c in terms.items()}
    return sympy.Poly.from_dict(values, *symbols or [sympy.Dummy()], domain=domain)
