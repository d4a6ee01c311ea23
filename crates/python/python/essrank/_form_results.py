"""A polynomial's apolar ideal, factors and summands, as results that a notebook shows in LaTeX."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ._latex import bracketed, display, named_rows
from ._native import Polynomial

if TYPE_CHECKING:
    from ._form import Form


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

    def script(self, format: str) -> str:
        """A script for `macaulay2`, `sage`, `magma` or `gap` that leaves the ideal in `I`."""
        return Polynomial.ideal_script([generator._native for generator in self.generators], format)

    def _repr_latex_(self) -> str:
        generators = r",\; ".join(generator.latex() for generator in self.generators)
        return display(rf"\left\langle {generators} \right\rangle")


@dataclass(frozen=True)
class Lefschetz:
    """What multiplication by a general linear form does in an apolar algebra."""

    weak_lefschetz: bool
    strong_lefschetz: bool
    #: The sizes of the Jordan blocks, from the largest.
    jordan_type: tuple[int, ...]
    #: If this is false, a "yes" is still proved, and the chance of any error is below 2^-128.
    is_proved: bool

    def _repr_latex_(self) -> str:
        answers = [r"\text{no}", r"\text{yes}"]
        return named_rows(
            {
                "weak Lefschetz": answers[self.weak_lefschetz],
                "strong Lefschetz": answers[self.strong_lefschetz],
                "Jordan type": bracketed(", ".join(map(str, self.jordan_type))),
                "chance of error": "0" if self.is_proved else "< 2^{-128}",
            }
        )


@dataclass(frozen=True)
class Factorisation:
    """A polynomial as a constant times powers of irreducible ones."""

    constant: "Form"
    #: Each factor with its exponent.
    factors: tuple[tuple["Form", int], ...]
    #: The number of distinct factors over the algebraic closure, unless that passed the budget.
    factors_over_closure: int | None = None

    def _repr_latex_(self) -> str:
        is_shown = str(self.constant) != "1" or not self.factors
        powers = [(self.constant, 1)] * is_shown + list(self.factors)
        return display(" ".join(bracketed(base.latex(), exponent) for base, exponent in powers))


@dataclass(frozen=True)
class DirectSummand:
    """One term of a sum of forms in independent variables."""

    #: Its variables, as linear forms.
    variables: tuple["Form", ...]
    #: The term, in the variables of the sum.
    form: "Form"
    #: The term in new names for its own variables.
    reduced: "Form"
    #: The number of terms that it splits into over the algebraic closure.
    summands_over_closure: int | None = None

    def _repr_latex_(self) -> str:
        return DirectSum([self])._repr_latex_()


class DirectSum(list[DirectSummand]):
    """The terms of a sum of forms in independent variables."""

    @property
    def summands_over_closure(self) -> int:
        """The number of terms over the algebraic closure."""
        return sum(summand.summands_over_closure or 0 for summand in self)

    def _repr_latex_(self) -> str:
        terms = " + ".join(bracketed(summand.reduced.latex()) for summand in self)
        definitions = [
            f"{name.latex()} = {linear.latex()}"
            for summand in self
            for name, linear in zip(summand.reduced._generators(), summand.variables, strict=True)
        ]
        return display(r",\quad ".join([terms or "0", *definitions]))
