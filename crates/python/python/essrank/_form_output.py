"""A polynomial as text, and in other libraries."""

from typing import Any

from ._adapters import _flint, _sage, _sympy
from ._data import library_of
from ._errors import InputError
from ._fields import field_named
from ._form_input import FormInput


class FormOutput(FormInput):
    """A polynomial goes back in the ring and the symbols that it came in."""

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
