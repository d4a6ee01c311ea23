from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property, partial, reduce
from typing import Any

from ._adapters import _flint, _sage, _sympy
from ._adapters._libraries import element_from, entries_of, field_from, items_of, polynomial_from
from ._data import Source, checked, library_of, nested
from ._entries import Entries
from ._errors import InputError, natural, work
from ._fields import Field, field_named, settle
from ._native import Polynomial

# Stored pickles look for `OtherRanks` and `RankInterval` in this module.
from ._ranks import Conjugates, OtherRanks, RankInterval, WaringRanks
from ._variables import (
    Variables,
    check_distinct,
    listed,
    name_of,
    names_in_text,
    names_text,
    natural_order,
    terms_in,
)


def source_of(value: Any, field: Field | None, variables: Collection[Any] = ()) -> Source:
    """Any polynomial but a text. Its own field must lie in `field`, if both are given."""
    if isinstance(value, Form):
        own = field_named(value.field)
        if field and not field.is_same(own):
            raise field.refuse(own)
        return Source(value._native.terms(), field or own, list(value.variables))
    source = polynomial_from(value, field, [name_of(variable) for variable in variables])
    if source is None:
        raise InputError(f"expected a polynomial, found {type(value).__name__}")
    return source


def check_not_numbered(elements: str) -> None:
    if elements != "polynomials":
        raise InputError(
            "a polynomial's coefficients have their meaning already, so it takes no `elements`"
        )


def _beside(field: Field, symbols: list[Any]) -> Field:
    """The field, with a generator that none of these variables is mistaken for."""
    labels = (names_text(symbols) or "").split(",")
    return field.without_names(labels)


def _field_in(entries: list[Any]) -> Field | None:
    """The largest field that one of the entries names."""
    named = (element.field for element in map(element_from, entries) if element and element.field)
    return max(named, key=lambda field: field.degree, default=None)


@dataclass(frozen=True)
class ApolarIdeal:
    """The differential operators that kill a form. Each variable stands for its derivative."""

    #: The ranks of the catalecticants of the orders 0 to d.
    hilbert_function: tuple[int, ...]
    #: Minimal generators, by rising degree.
    generators: tuple["Form", ...]

    @property
    def generator_degrees(self) -> tuple[int, ...]:
        return tuple(generator.degree for generator in self.generators)

    def to_sage(self) -> Any:
        """A Sage ideal, in the ring that came in."""
        generators = [generator.to_sage() for generator in self.generators]
        return generators[0].parent().ideal(generators)


@dataclass(frozen=True)
class Factorisation:
    """A polynomial as a constant times powers of irreducible ones."""

    constant: "Form"
    #: Each factor with its exponent.
    factors: tuple[tuple["Form", int], ...]


@dataclass(frozen=True)
class DirectSummand:
    """One term of a sum of forms in independent variables."""

    #: Its variables, as linear forms.
    variables: tuple["Form", ...]
    #: The term, in the variables of the sum.
    form: "Form"
    #: The term in new names for its own variables.
    reduced: "Form"


class Form:
    """A polynomial: from text, SymPy, Sage or python-flint, from a word of a code of forms, or from its
    coefficients and variables. Forms add and multiply, with their variables matched by name.

    The field defaults to the polynomial's own, or else to QQ. With `elements="integers"`, an
    integer in a text or a list is the number of an element of GF(p^k). Mixed degrees are refused
    without `inhomogeneous=True`.
    """

    _native: Polynomial
    #: What the polynomial came in, so that it can go back in the same.
    _symbols: list[Any] | None = None
    _sage_ring: Any = None
    _context: Any = None

    def __init__(
        self,
        polynomial: Any,
        field: Any = None,
        variables: Variables = None,
        *,
        max_terms: int | None = None,
        elements: str = "polynomials",
        inhomogeneous: bool = False,
    ) -> None:
        if hasattr(polynomial, "_is_form") and polynomial._is_form:
            polynomial = polynomial.form
        given = None if field is None else field_from(field)
        symbols = listed(variables)
        check_distinct(symbols or [])
        if symbols and not all(isinstance(symbol, str) for symbol in symbols):
            self._symbols = symbols
        limit = None if max_terms is None else natural("max_terms", max_terms)
        if isinstance(polynomial, str):
            name = given.name if given else None
            self._native = Polynomial.read(
                polynomial, name, names_in_text(symbols), limit, elements, inhomogeneous
            )
        elif (entries := entries_of(polynomial)) is not None:
            self._read_coefficients(
                entries, given or settle(_field_in(entries), None), symbols, elements
            )
        else:
            check_not_numbered(elements)
            source = source_of(polynomial, given, symbols or ())
            self._read_source(source, symbols, is_mixed=inhomogeneous)

    def _read_coefficients(
        self, entries: list[Any], field: Field, symbols: list[Any] | None, elements: str
    ) -> None:
        if symbols is None:
            raise InputError("coefficients need `variables`, to fix the monomials and the degree")
        numbers = Entries(field).written_as(elements).flat(entries)
        self._native = Polynomial.with_numbers(
            numbers, _beside(field, symbols).name, list(map(str, symbols))
        )

    def _read_source(self, source: Source, symbols: list[Any] | None, *, is_mixed: bool) -> None:
        if symbols is None:
            symbols = source.symbols if source.ordered else natural_order(source.symbols)
            self._symbols, self._sage_ring, self._context = (
                symbols,
                source.sage_ring,
                source.context,
            )
        terms = checked(source.terms) if symbols is source.symbols else terms_in(source, symbols)
        self._native = Polynomial.sum(
            terms, _beside(source.field, symbols).name, list(map(str, symbols)), is_mixed
        )

    @staticmethod
    def _wrap(
        native: Polynomial,
        symbols: list[Any] | None = None,
        sage_ring: Any = None,
        context: Any = None,
    ) -> "Form":
        form = object.__new__(Form)
        form._native, form._symbols, form._sage_ring, form._context = (
            native,
            symbols,
            sage_ring,
            context,
        )
        return form

    def _beside(self, native: Polynomial) -> "Form":
        """Another polynomial in the same variables."""
        return Form._wrap(native, self._symbols, self._sage_ring, self._context)

    @property
    def field(self) -> str:
        """The name of the field."""
        return self._native.field

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, in order."""
        return tuple(self._native.variables)

    @property
    def degree(self) -> int:
        """The largest degree of a term."""
        return self._native.degree

    @property
    def coefficients(self) -> list[Any]:
        """Every coefficient, with the monomials in lexicographic order."""
        return nested(self._native.numbers(), Entries(field_named(self.field)).shape)

    @property
    def terms(self) -> dict[tuple[int, ...], Any]:
        """The nonzero coefficients, by their exponents."""
        is_extension = bool(field_named(self.field).modulus)
        count = len(self.variables)
        terms = {}
        for monomial, coordinates in self._native.terms():
            exponents = [0] * count
            for position, exponent in monomial:
                exponents[position] = exponent
            terms[tuple(exponents)] = coordinates if is_extension else coordinates[0]
        return terms

    @cached_property
    def _reduction(self) -> tuple[list[Polynomial], Polynomial]:
        return self._native.reduce()

    @property
    def essential_rank(self) -> int:
        """The fewest variables that the form needs after a linear change of coordinates."""
        return len(self._reduction[0])

    @property
    def essential_variables(self) -> list["Form"]:
        """Linear forms, that many, in which it can be written."""
        return list(map(self._beside, self._reduction[0]))

    @property
    def reduced(self) -> "Form":
        """The form in y1, y2, …, which stand for the essential variables.

        If the form has such names already, these have another letter.
        """
        return Form._wrap(self._reduction[1])

    def apolar_ideal(self, *, contraction: bool = False, budget: float = 1e11) -> ApolarIdeal:
        """The Hilbert function and minimal generators. A `budget` of 1e9 is about a second's work.

        By `contraction` a variable acts by lowering its exponent, which works in any characteristic.
        """
        if contraction:
            return apolar_ideal([self], contraction=True, budget=budget)
        hilbert_function, generators = self._native.apolar(work(budget))
        return ApolarIdeal(tuple(hilbert_function), tuple(map(self._beside, generators)))

    def catalecticant(self, order: int = 1) -> list[list[Any]]:
        """The coefficients of the derivative by each monomial of this degree, one on each row."""
        rows = self._native.catalecticant(natural("order", order))
        return [self._beside(row).coefficients for row in rows]

    def catalecticant_rank(self, order: int = 1, *, budget: float = 1e11) -> int:
        """The rank of that matrix. Unused variables cost nothing."""
        return self._native.catalecticant_rank(natural("order", order), work(budget))

    def other_ranks(self, *, budget: float | None = None) -> OtherRanks:
        """The strength, slice rank and Waring rank, each exact or as a proved interval.

        A method is passed over if its work would pass the `budget`, by default 4e9.
        """
        intervals, smooth, passed_over, _ = self._ranks(budget, is_waring_only=False)
        return OtherRanks(
            intervals.get("strength"),
            intervals.get("slice_rank"),
            intervals["waring_rank"],
            smooth,
            intervals["waring_rank_over_closure"],
            passed_over,
        )

    def waring(self, *, budget: float | None = None) -> WaringRanks:
        """The same for the Waring rank alone, with a bound on the border rank."""
        intervals, _, passed_over, border = self._ranks(budget, is_waring_only=True)
        closure = intervals["waring_rank_over_closure"]
        return WaringRanks(intervals["waring_rank"], closure, border, passed_over)

    def _ranks(
        self, budget: float | None, *, is_waring_only: bool
    ) -> tuple[dict[str, RankInterval], bool | None, tuple[str, ...], int]:
        limit = None if budget is None else work(budget)
        rows, smooth, passed_over, border = self._native.ranks(limit, is_waring_only)
        intervals = {}
        for name, lower, lower_proof, upper, upper_proof, terms, pairs, conjugates in rows:
            intervals[name] = RankInterval(
                lower,
                upper,
                lower_proof,
                upper_proof,
                None if terms is None else tuple(terms),
                None
                if conjugates is None
                else tuple(Conjugates(*map(Form._wrap, each)) for each in conjugates),
                None
                if pairs is None
                else tuple((self._beside(a), self._beside(b)) for a, b in pairs),
            )
        return intervals, smooth, tuple(passed_over), border

    def factor(self, *, budget: float = 1e11) -> Factorisation:
        """The irreducible factors, over a finite field or QQ."""
        constant, factors = self._native.factor(work(budget))
        return Factorisation(
            self._beside(constant), tuple((self._beside(f), e) for f, e in factors)
        )

    def split(self, *, budget: float = 1e11) -> list[DirectSummand]:
        """The finest way to write the form as a sum of forms in independent variables."""
        return [
            DirectSummand(
                tuple(map(self._beside, variables)), self._beside(form), Form._wrap(reduced)
            )
            for variables, form, reduced in self._native.split(work(budget))
        ]

    def derivative(self, *variables: Any) -> "Form":
        """The derivative by each of these variables in turn."""
        return self._beside(reduce(Polynomial.derivative, map(name_of, variables), self._native))

    def _operand(self, other: Any) -> Polynomial:
        """Another form, a text or a number, over this one's field."""
        if isinstance(other, Form):
            return other._native
        if isinstance(other, str):
            return Form(other, self.field, inhomogeneous=True)._native
        coordinates = Entries(field_named(self.field)).coordinates(other)
        return Polynomial.sum([([], coordinates)], self.field, list(self.variables), True)

    def _result(self, native: Polynomial) -> "Form":
        is_in_same_ring = native.variables == self._native.variables
        return self._beside(native) if is_in_same_ring else Form._wrap(native)

    def __add__(self, other: Any) -> "Form":
        return self._result(self._native.add(self._operand(other)))

    def __mul__(self, other: Any) -> "Form":
        return self._result(self._native.mul(self._operand(other)))

    __radd__ = __add__
    __rmul__ = __mul__
    #: A numpy scalar on the left then leaves the operation to us.
    __array_priority__ = 100

    def __neg__(self) -> "Form":
        return self * -1

    def __sub__(self, other: Any) -> "Form":
        return -self.__rsub__(other)

    def __rsub__(self, other: Any) -> "Form":
        return (-self).__add__(other)

    def __pow__(self, exponent: int) -> "Form":
        power = self._result(self._operand(1))
        for bit in f"{natural('the exponent', exponent):b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def _as_given(self) -> Any:
        """The form in the library that it came from, if any."""
        if self._sage_ring is not None:
            return self.to_sage()
        if self._context is not None:
            return self.to_flint()
        is_sympy = any(library_of(symbol) == "sympy" for symbol in self._symbols or [])
        return self.to_sympy().as_expr() if is_sympy else self

    def _as_given_constant(self) -> Any:
        """The same for a constant that is not zero, as an element of the field."""
        given = self._as_given()
        if self._sage_ring is not None:
            return given.constant_coefficient()
        if self._context is not None:
            return given.coeffs()[0]
        return next(iter(self.terms.values())) if given is self else given

    def to_sympy(self) -> Any:
        """A `sympy.Poly` over the field, in the symbols that came in."""
        return _sympy.polynomial(
            self.terms, field_named(self.field), self._symbols or list(self.variables)
        )

    def to_sage(self) -> Any:
        """A Sage polynomial, in the ring that came in."""
        return _sage.polynomial(
            self.terms, field_named(self.field), self._identifiers(), self._sage_ring
        )

    def to_flint(self) -> Any:
        """A python-flint polynomial over QQ or GF(p), in the context that came in."""
        if field_named(self.field).is_number_field:
            raise InputError("python-flint has no polynomials over a number field")
        return _flint.polynomial(
            self.terms, field_named(self.field), self._identifiers(), self._context
        )

    def _identifiers(self) -> list[str]:
        """The names that came in, if a ring can have them."""
        names = [str(symbol) for symbol in self._symbols or self.variables]
        is_usable = all(name.isidentifier() for name in names) and len(set(names)) == len(names)
        return names if is_usable else list(self.variables)

    def text(self, format: str = "text") -> str:
        """The form in any format of the command line, such as `array`, `magma` or `macaulay2`."""
        return self._native.print(format)

    def latex(self) -> str:
        """The form in LaTeX."""
        return self._native.print("latex")

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __str__(self) -> str:
        return self._native.print("text")

    def __repr__(self) -> str:
        return f"Form({str(self)!r}, {self.field!r}, {','.join(self.variables)!r})"

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Form) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[str, Field, tuple[str, ...]]:
        return str(self), field_named(self.field), self.variables

    def __reduce__(self) -> tuple[Any, ...]:
        return (
            Form if self._native.is_homogeneous else partial(Form, inhomogeneous=True),
            (str(self), self.field, self.variables),
            {"_symbols": self._symbols, "_sage_ring": self._sage_ring},
        )


def essential_rank(
    polynomial: Any, field: Any = None, variables: Variables = None, *, inhomogeneous: bool = False
) -> int:
    """The fewest variables that a polynomial needs after a linear change of coordinates."""
    return Form(polynomial, field, variables, inhomogeneous=inhomogeneous).essential_rank


def reduce_together(
    polynomials: Iterable[Any],
    field: Any = None,
    variables: Variables = None,
    *,
    inhomogeneous: bool = False,
) -> tuple[list[Form], list[Form]]:
    """The essential variables that some polynomials need together, and each polynomial in those."""
    forms = [Form(f, field, variables, inhomogeneous=inhomogeneous) for f in items_of(polynomials)]
    linear, reduced = Polynomial.reduce_together([form._native for form in forms])
    is_alike = all(form.variables == forms[0].variables for form in forms)
    wrap = forms[0]._beside if is_alike else Form._wrap
    return [wrap(form) for form in linear], [Form._wrap(form) for form in reduced]


def apolar_ideal(
    forms: Iterable[Any],
    field: Any = None,
    variables: Variables = None,
    *,
    contraction: bool = False,
    budget: float = 1e11,
) -> ApolarIdeal:
    """The operators that kill each of some forms, with the arguments of `Form.apolar_ideal`."""
    is_plain = field is None and variables is None
    read = [
        f if is_plain and isinstance(f, Form) else Form(f, field, variables)
        for f in items_of(forms)
    ]
    natives = [form._native for form in read]
    hilbert_function, generators = Polynomial.common_apolar(natives, contraction, work(budget))
    return ApolarIdeal(tuple(hilbert_function), tuple(map(read[0]._result, generators)))
