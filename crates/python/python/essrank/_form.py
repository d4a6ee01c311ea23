"""A polynomial's ranks, apolar ideal, factors and summands.

Stored pickles look for `Form` and its results in this module.
"""

from functools import cached_property, partial
from numbers import Number
from typing import Any

from ._errors import natural, work
from ._fields import Field, field_named
from ._form_arithmetic import FormArithmetic
from ._form_results import ApolarIdeal, DirectSum, DirectSummand, Factorisation, Lefschetz
from ._native import Polynomial
from ._ranks import Conjugates, OtherRanks, RankInterval, WaringRanks


class Form(FormArithmetic):
    """A polynomial: from text, SymPy, Sage or python-flint, from a word of a code of forms, or from its
    coefficients and variables. Forms add and multiply, with their variables matched by name.

    The field defaults to the polynomial's own, or else to QQ. With `elements="integers"`, an
    integer in a text or a list is the number of an element of GF(p^k). Mixed degrees are refused
    without `inhomogeneous=True`.
    """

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

    def apply(self, operator: Any, *, contraction: bool = False, budget: float = 1e11) -> "Form":
        """The derivative by an operator: any polynomial in this one's variables, or a number.

        By `contraction` a variable lowers its exponent, and brings no factor down.
        """
        if isinstance(operator, str):
            native = self._native.read_operator(operator)
        elif isinstance(operator, Number):
            native = self._operand(operator)
        else:
            native = Form(operator, self.field, inhomogeneous=True)._native
        return self._beside(self._native.apply(native, contraction, work(budget)))

    def apolar_ideal(self, *, contraction: bool = False, budget: float = 1e11) -> ApolarIdeal:
        """The Hilbert function and minimal generators. A `budget` of 1e9 is about a second's work.

        By `contraction` a variable acts by lowering its exponent, which works in any characteristic.
        """
        if contraction:
            return common_apolar_ideal([self], contraction=True, budget=budget)
        hilbert_function, generators = self._native.apolar(work(budget))
        return ApolarIdeal(tuple(hilbert_function), tuple(map(self._beside, generators)))

    def lefschetz(self, *, contraction: bool = False, budget: float = 1e11) -> Lefschetz:
        """The Lefschetz properties of the apolar algebra, and its general Jordan type."""
        weak, strong, sizes, is_proved = Polynomial.lefschetz(
            [self._native], contraction, work(budget)
        )
        return Lefschetz(weak, strong, tuple(sizes), is_proved)

    def catalecticant(self, order: int = 1) -> list[list[Any]]:
        """The coefficients of the derivative by each monomial of this degree, one on each row."""
        rows = self._native.catalecticant(natural("order", order))
        return [self._beside(row).coefficients for row in rows]

    def catalecticant_rank(self, order: int = 1, *, budget: float = 1e11) -> int:
        """The rank of that matrix. Unused variables cost nothing."""
        return self._native.catalecticant_rank(natural("order", order), work(budget))

    def other_ranks(self, *, budget: float | None = None) -> OtherRanks:
        """The strength, slice rank and Waring rank, each exact or as a proved interval.

        A method is passed over if its work would pass the `budget`, by default 4e9. In a
        characteristic of at most the degree there is no Waring rank.
        """
        intervals, smooth, passed_over, _ = self._ranks(budget, is_waring_only=False)
        return OtherRanks(
            intervals.get("strength"),
            intervals.get("slice_rank"),
            intervals.get("waring_rank"),
            smooth,
            intervals.get("waring_rank_over_closure"),
            passed_over,
            self._native.why_no_waring_rank(),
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
        if is_waring_only or self._native.why_no_waring_rank() is None:
            rows, smooth, passed_over, border = self._native.ranks(limit, is_waring_only)
        else:
            rows, smooth, passed_over, border = self._native.product_ranks(limit)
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
                self.degree,
            )
        return intervals, smooth, tuple(passed_over), border

    def factor(self, *, budget: float = 1e11) -> Factorisation:
        """The irreducible factors, and their number over the algebraic closure."""
        constant, factors, over_closure = self._native.factor(work(budget))
        return Factorisation(
            self._beside(constant), tuple((self._beside(f), e) for f, e in factors), over_closure
        )

    def split(self, *, budget: float = 1e11) -> DirectSum:
        """The finest way to write the form as a sum of forms in independent variables."""
        return DirectSum(
            DirectSummand(
                tuple(map(self._beside, variables)), self._beside(form), Form._wrap(reduced), count
            )
            for variables, form, reduced, count in self._native.split(work(budget))
        )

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


def common_apolar_ideal(forms: list[Form], *, contraction: bool, budget: float) -> ApolarIdeal:
    natives = [form._native for form in forms]
    hilbert_function, generators = Polynomial.common_apolar(natives, contraction, work(budget))
    return ApolarIdeal(tuple(hilbert_function), tuple(map(forms[0]._result, generators)))
