"""Finds the module that knows an object. A library is imported only when it is met or asked for."""

import numbers
from collections.abc import Collection, Iterable
from typing import Any

import numpy

from .._data import Element, Source, library_of
from .._errors import InputError
from .._fields import Field, field_named
from . import _flint, _galois, _sage, _sympy

MODULES: dict[str, Any] = {"flint": _flint, "galois": _galois, "sage": _sage, "sympy": _sympy}


def field_from(value: Any) -> Field:
    """The field with this name or order, or a library's field."""
    module = MODULES.get(library_of(value))
    field: Field | None = module and module.read_field(value)
    if field:
        return field
    if isinstance(value, numbers.Integral) and int(value).bit_length() > 1000:
        return field_named(f"{int(value):#x}")
    return field_named(str(value))


def element_from(value: Any, base: Field | None = None) -> Element | None:
    """A library's number or element of a field, if it is one, for a code over a `base`."""
    module = MODULES.get(library_of(value))
    element: Element | None = module and module.read_element(value)
    if element and base and not base.is_number_field:
        return element.as_quotient or element
    return element


def polynomial_from(
    value: Any, field: Field | None, variables: Collection[str] = ()
) -> Source | None:
    """A library's polynomial, if it is one. The `variables` are never the field's generator."""
    module = MODULES.get(library_of(value))
    if module is _sympy:
        return _sympy.read_polynomial(value, field, variables)
    source: Source | None = module and module.read_polynomial(value, field)
    return source


def plain_array(value: Any) -> Any:
    """A table or a special array as a plain numpy array. Anything else stays as it is."""
    if library_of(value) == "pandas" and hasattr(value, "to_numpy"):
        array = value.to_numpy()
        # Columns of different integer types would meet as floats.
        return array if array.dtype.kind in "iub" else value.to_numpy(dtype=object)
    if isinstance(value, numpy.ma.MaskedArray) and numpy.ma.is_masked(value):
        raise InputError("a masked entry has no value; fill it, and give it as an erasure")
    if isinstance(value, numpy.ndarray) and library_of(value) != "galois":
        return numpy.asarray(value)
    return value


def is_matrix(value: Any) -> bool:
    """Whether it has two dimensions even when it holds one vector."""
    if library_of(value) in ("sage", "flint"):
        return hasattr(value, "nrows")
    return (
        isinstance(value, numpy.matrix)
        or hasattr(value, "columns")
        or getattr(value, "is_Matrix", False) is True
    )


def rows_of(value: Any) -> list[Any]:
    """The rows of a matrix, or the items of any other collection."""
    value = plain_array(value)
    if is_matrix(value) and hasattr(value, "tolist"):
        return list(value.tolist())
    if _sage.is_vector(value):
        return list(value)
    if (
        isinstance(value, str | bytes | dict | set)
        or not isinstance(value, Iterable)
        or getattr(value, "ndim", 1) == 0
    ):
        raise InputError(f"expected a list or an array, found {type(value).__name__}")
    return list(value)


def items_of(value: Any) -> list[Any]:
    """The items of any collection. A text is one item."""
    if isinstance(value, str):
        return [value]
    return list(value) if isinstance(value, dict | set) else rows_of(value)


def entries_of(value: Any) -> list[Any] | None:
    """The entries of a list, an array or a library's vector, if it is one."""
    if is_matrix(value):
        rows = [entries_of(row) or [] for row in rows_of(value)]
        if len(rows) == 1 or all(len(row) == 1 for row in rows):
            return [entry for row in rows for entry in row]
        if library_of(value) not in ("numpy", "pandas"):
            raise InputError(
                "a matrix may hold a word's entries in its rows or in its columns; give a vector"
            )
        return rows
    value = plain_array(value)
    if isinstance(value, numpy.ndarray) and value.ndim:
        return list(value if library_of(value) == "galois" else value.tolist())
    return (
        list(value) if isinstance(value, list | tuple | range) or _sage.is_vector(value) else None
    )


def coordinates_of(value: Any) -> list[Any] | None:
    """The entries of a list that stands for one element, from the constant term up."""
    entries = entries_of(value)
    # This is what `FieldArray.vector()` gives, and it starts with the highest power.
    is_descending = _galois.is_array(value) and value.ndim == 1 and type(value).degree == 1
    return entries[::-1] if entries and is_descending else entries
