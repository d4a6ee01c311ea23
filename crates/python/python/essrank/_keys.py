"""The keys of a new code, from any objects to the values that a recipe holds."""

from typing import Any

from . import _native
from ._data import library_of
from ._entries import Entries
from ._errors import InputError, natural
from ._fields import Field
from ._libraries import element_from, entries_of, items_of, rows_of
from ._texts import polynomial_text, text_in_t, univariate
from ._word import Word


class Keys:
    """Lists of words wait in `words`, since only the code with no such word can read them."""

    def __init__(self, family: str, base: Field, keys: dict[str, Any]) -> None:
        self.family = family
        self.base = base
        self.values: dict[str, Any] = {}
        self.words: dict[str, list[Any]] = {}
        self._elements: list[Any] = []
        kinds = dict(_native.family_keys(family))
        for key, value in keys.items():
            if key not in kinds and value is not None:
                raise InputError(f"unknown key `{key}` for the family `{family}`")
            if value is not None:
                self.values[key] = self._value(key, kinds[key], value)
        for key, words in self.words.items():
            if words and kinds[key] != "Forms":
                self._take_sizes_from(words[0], is_matrix=kinds[key] == "Matrices")

    def _text(self, element: Any) -> str:
        # Sage's automorphisms stand for the image of the generator.
        if library_of(element) == "sage" and hasattr(element, "codomain"):
            element = element(element.domain().gen())
        self._elements.append(element)
        return text_in_t(element, self.base)

    def _value(self, key: str, kind: str, value: Any) -> Any:
        match kind:
            case "Number":
                return natural(key, value)
            case "Polynomial":
                return self._text(value)
            case "Elements":
                return [self._text(element) for element in items_of(value)]
            case "ElementLists":
                return [[self._text(e) for e in items_of(row)] for row in items_of(value)]
            case "Positions":
                rows = [[natural(key, r) for r in rows_of(row)] for row in items_of(value)]
                return {"positions": rows}
        items = items_of(value)
        if kind != "Forms" and all(isinstance(item, str) for item in items):
            return items
        self.words[key] = items
        return []

    def _take_sizes_from(self, first: Any, *, is_matrix: bool) -> None:
        """The sizes, and any modulus, that the first vector or matrix shows."""
        if isinstance(first, str):
            raise InputError("give every generator as a text, or none")
        entries = entries_of(first) if not is_matrix else None
        rows = first.coefficients if isinstance(first, Word) else entries or rows_of(first)
        if is_matrix:
            self.values.setdefault("m", len(rows))
            self.values.setdefault("n", len(rows_of(rows[0])) if rows else 0)
            return
        self.values.setdefault("n", len(rows))
        named = [found.field for found in map(element_from, rows) if found and found.field]
        own = max(named, key=lambda field: field.degree, default=None)
        if own and own.modulus and not self.base.modulus:
            self.values.setdefault("modulus", polynomial_text(univariate(own.modulus, self.base)))

    def build(self) -> _native.Code:
        code = _native.Code.build(self.family, self.base.name, list(self.values.items()))
        # Only now is the modulus known, which an element that has a field must share.
        if elements := list(filter(element_from, self._elements)):
            needs_powers = (
                self.base.modulus and "d" not in self.values and "distance" not in self.values
            )
            space = code.spaces()[0] if needs_powers else None
            Entries(self.base, tuple(code.modulus()), space).flat(elements)
        return code
