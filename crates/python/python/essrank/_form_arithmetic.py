"""Sums, products and derivatives of polynomials."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING, Any

from ._entries import Entries
from ._errors import natural
from ._fields import field_named
from ._form_input import FormInput
from ._native import Polynomial
from ._variables import name_of

if TYPE_CHECKING:
    from typing_extensions import Self


class FormArithmetic(FormInput):
    """The variables of two operands are matched by name."""

    def derivative(self, *variables: Any) -> Self:
        """The derivative by each of these variables in turn."""
        return self._beside(reduce(Polynomial.derivative, map(name_of, variables), self._native))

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
