"""Writing in each format: users' names kept as text, and rows as a table."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

LATEX = {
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


def printable(text: str) -> str:
    """One line, without the control characters that a terminal would act on."""
    return "".join(character if character.isprintable() else " " for character in text)


def latex(text: str) -> str:
    return "".join(LATEX.get(character, character) for character in printable(text))


def markdown(text: str) -> str:
    # An underscore inside a word is plain text already.
    return re.sub(r"[\\`*\[\]<>|&$~]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", printable(text))


def spreadsheet(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the text as a formula."""
    text = printable(text)
    harmless = re.fullmatch(r"-([0-9]+\.?[0-9]*([eE][+-]?[0-9]+)?)?", text)
    return "'" + text if text.lstrip().startswith(tuple("=+-@")) and not harmless else text


def markdown_table(rows: Sequence[Sequence[str]]) -> str:
    """The first row is the header and the cells are escaped already, as in the other tables."""
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    lines = [rows[0], ["-" * width for width in widths], *rows[1:]]
    return "\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)


def html_table(rows: Sequence[Sequence[str]]) -> str:
    def line(row: Sequence[str], tag: str = "td") -> str:
        return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in row) + "</tr>"

    return "\n".join(["<table>", line(rows[0], "th"), *map(line, rows[1:]), "</table>"])


def csv_table(rows: Iterable[Iterable[object]]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return stream.getvalue()
