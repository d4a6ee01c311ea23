"""Questions about polynomials that need not be `Form`s yet."""

from collections.abc import Iterable
from typing import Any

from ._adapters._libraries import items_of
from ._form import Form, common_apolar_ideal
from ._form_results import ApolarIdeal
from ._native import Polynomial
from ._variables import Variables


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
    return common_apolar_ideal(read, contraction=contraction, budget=budget)
