"""The pieces of LaTeX that the results about a polynomial share."""

from collections.abc import Mapping


def display(formula: str) -> str:
    return f"${formula}$"


def bracketed(formula: str, exponent: int = 1) -> str:
    return rf"\left({formula}\right)" + (f"^{{{exponent}}}" if exponent != 1 else "")


def named_rows(rows: Mapping[str, str]) -> str:
    lines = r" \\ ".join(rf"\text{{{name}}} & {formula}" for name, formula in rows.items())
    return display(rf"\begin{{array}}{{ll}} {lines} \end{{array}}")
