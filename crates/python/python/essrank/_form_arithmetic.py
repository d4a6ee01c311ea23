"""Sums, products, derivatives and substitutions of polynomials."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from typing import TYPE_CHECKING, Any

from ._adapters._libraries import entries_of
from ._entries import Entries
from ._errors import InputError, natural, work
from ._fields import field_named
from ._form_input import FormInput
from ._form_output import FormOutput
from ._latex import display
from ._native import Polynomial
from ._variables import name_of

if TYPE_CHECKING:
    from typing_extensions import Self


class FormMatrix(list[list[Any]]):
    """A matrix of forms, as its rows."""

    def _repr_latex_(self) -> str:
        rows = r" \\ ".join(" & ".join(entry.latex() for entry in row) for row in self)
        return display(rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}")


class FormArithmetic(FormOutput):
    """The variables of two operands are matched by name."""

    def derivative(self, *variables: Any) -> Self:
        """The derivative by each of these variables in turn."""
        return self._beside(reduce(Polynomial.derivative, map(name_of, variables), self._native))

    def hessian(self) -> FormMatrix:
        """The matrix of second derivatives, as a list of rows."""
        gradient = map(self.derivative, self.variables)
        return FormMatrix(list(map(first.derivative, self.variables)) for first in gradient)

    def hessian_determinant(self, *, budget: float = 1e11) -> Self:
        """The determinant of that matrix."""
        return self._beside(self._native.hessian_determinant(work(budget)))

    def substitute(self, images: Mapping[Any, Any] | None = None, /, **named: Any) -> Self:
        """The form with a polynomial or a number put for some of its variables, all at once."""
        pairs = [*(images or {}).items(), *named.items()]
        natives = [(name_of(variable), self._image(image)) for variable, image in pairs]
        return self._result(self._native.substitute(natives))

    def evaluate(self, *point: Any) -> Any:
        """The value at a point, as a coefficient. The point has an entry for each variable."""
        entries = list(point)
        if len(point) == 1 and len(self.variables) != 1:
            entries = entries_of(point[0]) or entries
        if len(entries) != len(self.variables):
            raise InputError(f"expected {len(self.variables)} coordinates, found {len(entries)}")
        value = self.substitute(dict(zip(self.variables, entries, strict=True)))
        if value.degree > 0:
            raise InputError("a coordinate has a variable in it; `substitute` takes those")
        zero = [0] * field_named(self.field).degree if field_named(self.field).modulus else 0
        return next(iter(value.terms.values()), zero)

    __call__ = evaluate

    def _image(self, value: Any) -> Polynomial:
        """An operand, or a polynomial of another library."""
        try:
            # A text in this form's own variables leaves no doubt about the field's generator.
            is_text = isinstance(value, str)
            return self._native.read_operator(value) if is_text else self._operand(value)
        except InputError:
            return FormInput(value, self.field, inhomogeneous=True)._native

    def _generators(self) -> list[Self]:
        """Each variable, as a form."""
        one = Entries(field_named(self.field)).coordinates(1)
        names = list(self.variables)
        terms = (([(i, 1)], one) for i in range(len(names)))
        return [self._beside(Polynomial.sum([term], self.field, names, False)) for term in terms]

    def _operand(self, other: Any) -> Polynomial:
        """Another form, a text or a number, over this one's field."""
        if isinstance(other, FormInput):
            return other._native
        if isinstance(other, str):
            return FormInput(other, self.field, inhomogeneous=True)._native
        coordinates = Entries(field_named(self.field)).coordinates(other)
        return Polynomial.sum([([], coordinates)], self.field, list(self.variables), True)

    def _result(self, native: Polynomial) -> Self:
        is_in_same_ring = native.variables == self._native.variables
        return self._beside(native) if is_in_same_ring else self._wrap(native)

    def __add__(self, other: Any) -> Self:
        return self._result(self._native.add(self._operand(other)))

    def __mul__(self, other: Any) -> Self:
        return self._result(self._native.mul(self._operand(other)))

    __radd__ = __add__
    __rmul__ = __mul__
    #: A numpy scalar on the left then leaves the operation to us.
    __array_priority__ = 100

    def __neg__(self) -> Self:
        return self * -1

    def __sub__(self, other: Any) -> Self:
        return -self.__rsub__(other)

    def __rsub__(self, other: Any) -> Self:
        return (-self).__add__(other)

    def __pow__(self, exponent: int) -> Self:
        power = self._result(self._operand(1))
        for bit in f"{natural('the exponent', exponent):b}":
            power = power * power * self if bit == "1" else power * power
        return power
