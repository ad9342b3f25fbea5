"""Writing in each format: users' names kept as text, and rows as a table."""

import math
import re
import shlex
import unicodedata
from collections.abc import Iterable, Sequence
from numbers import Real

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
# pdfLaTeX stops at these characters, which names such as ε-MOEA and (μ+λ) hold.
_SYMBOLS = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", _GREEK.split(), strict=True))
_SYMBOLS |= {"ϵ": "epsilon", "ϕ": "phi", "≤": "leq", "≥": "geq", "≠": "neq", "∞": "infty"}
LATEX = {
    **{character: f"$\\{name}$" for character, name in _SYMBOLS.items()},
    **{character: "\\" + character for character in "&%$#_{}"},
    # Brackets and stars would be read as arguments of the line break before them.
    **{character: "{" + character + "}" for character in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "×": r"$\times$",
    "±": r"$\pm$",
    "≈": r"$\approx$",
    "−": "$-$",
    "†": r"$^\dagger$",
    "–": "--",
}
_NUMBER = r"[0-9]+\.?[0-9]*([eE][+-]?[0-9]+)?"


def printable(text: str) -> str:
    """One line, without the control characters that a terminal would act on."""
    return "".join(character if character.isprintable() else " " for character in text)


def escaped(text: str) -> str:
    """One line in which different texts stay different: a tab is written as `\\t`."""

    def is_kept(character: str) -> bool:
        # Every kind of space, and the two joiners that some scripts are spelled with.
        is_spacing = unicodedata.category(character) == "Zs" or character in "\u200c\u200d"
        return is_spacing or character.isprintable()

    return "".join(c if is_kept(c) else c.encode("unicode_escape").decode() for c in text)


def shell_word(path: str) -> str:
    """A path as an argument that no shell expands and no parser takes for a flag."""
    return shlex.quote("./" * path.startswith("-") + path)


def latex(text: str) -> str:
    return "".join(LATEX.get(character, character) for character in printable(text))


def markdown(text: str) -> str:
    # An underscore inside a word is plain text already.
    return re.sub(r"[\\`*\[\]<>|&$~]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", printable(text))


def markdown_table(rows: Sequence[Sequence[str]]) -> str:
    """The first row is the header and the cells are escaped already, as in the other tables."""
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    lines = [rows[0], ["-" * width for width in widths], *rows[1:]]
    return "\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)


def html_table(rows: Sequence[Sequence[str]]) -> str:
    def line(row: Sequence[str], tag: str = "td") -> str:
        return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in row) + "</tr>"

    return "\n".join(["<table>", line(rows[0], "th"), *map(line, rows[1:]), "</table>"])


def csv_table(rows: Iterable[Iterable[object]], separator: str = ",", decimal: str = ".") -> str:
    """Rows as CSV in which no text can act as a formula. None and NaN give empty cells."""

    def cell(value: object) -> str:
        if value is None or (isinstance(value, float) and math.isnan(value)):
            return ""
        if isinstance(value, Real):
            text = str(value).replace(".", decimal)
            return f'"{text}"' if separator in text else text
        text = _without_formulas(escaped(str(value)), separator)
        return '"' + text.replace('"', '""') + '"' if set(text) & set(',;"') else text

    return "".join(separator.join(map(cell, row)) + "\n" for row in rows)


def _without_formulas(text: str, separator: str) -> str:
    """Put an apostrophe wherever a spreadsheet could begin a cell with a formula.

    One that expects another separator splits at that, even inside quotes.
    """
    if text.lstrip().startswith(tuple("=+-@")) and not re.fullmatch(f"-({_NUMBER})?", text):
        text = "'" + text
    others = ",;".replace(separator, "")
    harmless = rf" *-{_NUMBER}[)\]]*([,;]|$)"
    return re.sub(rf'[{others}](?=[\s"]*[-=+@])(?!{harmless})', r"\g<0>'", text)
