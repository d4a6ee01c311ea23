"""The keys of a new code, from any objects to the values that a recipe holds."""

import numbers
from typing import Any

from . import _native
from ._adapters import _flint
from ._adapters._libraries import (
    coordinates_of,
    element_from,
    entries_of,
    field_from,
    items_of,
    rows_of,
)
from ._data import library_of
from ._entries import Entries
from ._errors import InputError, natural
from ._origin import Origin
from ._texts import array_text, polynomial_text, text_in_t, univariate
from ._variables import listed, names_in_text
from ._word import Word


def names_text(names: Any) -> str:
    """From a text, a list of names, or a dictionary that gives each name's degree."""
    if isinstance(names, dict):
        return ", ".join(f"{name}:{degree}" for name, degree in names.items())
    return names if isinstance(names, str) else ", ".join(map(str, items_of(names)))


class Keys:
    """Lists of words wait in `words`, since only the code with no such word can read them."""

    def __init__(self, family: str, field: Any, keys: dict[str, Any]) -> None:
        self.family = family
        self.base = field_from(field)
        self.elements = keys.pop("elements", None) or "polynomials"
        self.variables = listed(keys.pop("variables", None))
        self.values: dict[str, Any] = {}
        self.words: dict[str, list[Any]] = {}
        self._elements: list[Any] = []
        self._has_modulus = keys.get("modulus") is not None
        kinds = dict(_native.family_keys(family))
        for key, value in keys.items():
            if key not in kinds and value is not None:
                raise InputError(f"unknown key `{key}` for the family `{family}`")
            if value is not None:
                self.values[key] = self._value(key, kinds[key], value)
        for key, words in self.words.items():
            if words and kinds[key] != "Forms":
                self._take_sizes_from(words, is_matrix=kinds[key] == "Matrices")
        is_conway = str(self.values.get("modulus")).strip().lower() == "conway"
        #: What the code's words go back in.
        self.origin = Origin(
            context=_flint.zero_among([self._elements, *self.words.values(), field]),
            is_conway=is_conway or None,
            sage_subfield=field
            if self.base.is_number_field and library_of(field) == "sage"
            else None,
        )

    def _text(self, element: Any) -> str:
        # Sage's automorphisms stand for the image of the generator.
        if library_of(element) == "sage" and hasattr(element, "codomain"):
            element = element(element.domain().gen())
        self._elements.append(element)
        return text_in_t(element, self.base, keeps_name=not self._has_modulus)

    def _element_text(self, element: Any) -> str:
        coordinates = coordinates_of(element)
        return self._text(element) if coordinates is None else array_text(coordinates)

    def _value(self, key: str, kind: str, value: Any) -> Any:
        match kind:
            case "Number":
                return natural(key, value)
            case "Flag":
                return int(bool(value))
            case "Names":
                return names_text(value)
            case "Linearized":
                texts = [value] if isinstance(value, str) else items_of(value)
                return {"pasted": [str(text) for text in texts]}
            case "Polynomial":
                return self._text(value) if key == "modulus" else self._element_text(value)
            case "Positions":
                rows = [[natural(key, r) for r in rows_of(row)] for row in items_of(value)]
                return {"positions": rows}
            case _ if isinstance(value, str):
                return {"pasted": [value]}
            case "Sizes":
                return [str(natural(key, size)) for size in items_of(value)]
            case "Elements":
                return [self._element_text(element) for element in items_of(value)]
        items = items_of(value)
        are_texts = all(isinstance(item, str) for item in items)
        if kind == "ElementLists" and are_texts:
            return {"pasted": items}
        if kind == "ElementLists":
            return [[self._element_text(e) for e in items_of(row)] for row in items]
        if kind != "Forms" and are_texts:
            return items
        self.words[key] = items
        return []

    def _take_sizes_from(self, words: list[Any], *, is_matrix: bool) -> None:
        """The sizes, and any modulus, that the first vector or matrix shows."""
        first = words[0]
        if is_matrix and {"m", "n"} <= self.values.keys():
            # One matrix may come as the flat list of its entries.
            if isinstance(first, numbers.Number) or element_from(first):
                words[:] = [words[:]]
            return
        if isinstance(first, str):
            raise InputError("give every generator as a text, or none")
        entries = entries_of(first) if not is_matrix else None
        rows = first.coefficients if isinstance(first, Word) else entries or rows_of(first)
        if is_matrix:
            self.values.setdefault("m", len(rows))
            self.values.setdefault("n", len(rows_of(rows[0])) if rows else 0)
            return
        self.values.setdefault("n", len(rows))
        if "modulus" not in self.values:
            self.values |= self._field_keys(words)

    def _field_keys(self, words: list[Any]) -> dict[str, str]:
        """The modulus that some vectors carry with them."""
        if isinstance(first := words[0], Word):
            keys = first._code._file_keys() if first._entries.modulus else {}
            carried = ["modulus"] if self.base.characteristic else ["modulus", "sigma"]
            return {key: keys[key] for key in carried if key in keys and key not in self.values}
        found = (element_from(entry, self.base) for entry in entries_of(first) or rows_of(first))
        elements = list(filter(None, found))
        own = max((e.field for e in elements if e.field), key=lambda f: f.degree, default=None)
        if tower := next((element.modulus for element in elements if element.modulus), None):
            return {"modulus": polynomial_text(univariate(tower, self.base, self.base.degree))}
        if own and own.modulus and not self.base.modulus:
            return {"modulus": polynomial_text(univariate(own.modulus, self.base))}
        return {}

    def build(self) -> _native.Code:
        # Words that were read already are in x1, …, xn.
        names = None if self.words else names_in_text(self.variables)
        keys = list(self.values.items())
        code = _native.Code.build(self.family, self.base.name, keys, self.elements, names)
        # Only now is the modulus known, which an element that has a field must share.
        if elements := list(filter(element_from, self._elements)):
            needs_powers = (
                self.base.modulus and "d" not in self.values and "distance" not in self.values
            )
            space = code.spaces()[0] if needs_powers else None
            Entries(self.base, tuple(code.modulus()), space).flat(elements)
        return code
