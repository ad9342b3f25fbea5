"""A grid as LaTeX that fits the text block of a standard article, with no package but booktabs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from paretoloom._files.markup import latex, printable
from paretoloom.analysis._reporting.table_grid import TableCell, TableGrid
from paretoloom.components.errors import InputError

# At 10 pt the class article has 345 pt, and a paragraph is indented by 15 pt.
WIDTH = 328.0
LINES_PER_PAGE = 36
# Upper bounds in points, for Computer Modern at 10 pt.
_CHARACTERS = {
    **dict.fromkeys(".,:;!'il|[]", 2.8),
    **dict.fromkeys(" fjrst()-_I", 4.0),
    **dict.fromkeys("0123456789aceogz/*†", 5.0),
    **dict.fromkeys("bdhknpquvxy", 5.6),
    **dict.fromkeys("mMW%", 10.3),
}
_OTHER_CHARACTER, _BOLD = 7.8, 1.16


@dataclass(frozen=True)
class _Style:
    size: str = ""
    scale: float = 1.0
    padding: int = 6  # on each side of a column, in points
    stacked: bool = False  # whether spreads and the parts of a title get lines of their own


_STYLES = (
    _Style(),
    _Style(r"\small", 0.93, 4),
    _Style(r"\small", 0.93, 4, stacked=True),
    _Style(r"\footnotesize", 0.86, 3, stacked=True),
    _Style(r"\scriptsize", 0.8, 2, stacked=True),
)


def checked_label(label: object) -> str:
    if not isinstance(label, str) or not re.fullmatch(r"[\w:./+-]+", label, re.ASCII):
        raise InputError(
            f"label takes letters, digits and the signs : . / + - _, as in tab:igd; got {label!r}"
        )
    return label


def latex_table(grid: TableGrid, caption: str | None, label: str | None) -> str:
    """In the first style that needs fewest parts. Columns that do not fit go on below."""
    tried = ((style, list(_side_by_side(grid, style))) for style in _STYLES)
    style, parts = min(tried, key=lambda found: len(found[1]))
    tabulars = [_tabular(piece, style) for part in parts for piece in _page_long(part, style)]
    setup = [rf"{style.size}\setlength{{\tabcolsep}}{{{style.padding}pt}}"] * bool(style.size)
    lines = [f"% {printable(line)}" for line in grid.notes]
    if caption is None and label is None:
        body = _joined(tabulars)
        return "\n".join(lines + ([r"\par{" + setup[0], *body, r"\par}"] if setup else body)) + "\n"
    is_long = sum(map(len, tabulars)) > LINES_PER_PAGE + 5 * len(tabulars)
    for number, shown in enumerate([[one] for one in tabulars] if is_long else [tabulars]):
        title = latex(caption or "")
        heading = rf"\caption{{{title}}}" + rf"\label{{{label}}}" * (label is not None)
        if number:
            heading = rf"\addtocounter{{table}}{{-1}}\caption[]{{{title} (continued)}}"
        lines += [r"\begin{table}", r"\centering", heading, r"\smallskip", *setup]
        lines += [*_joined(shown), r"\end{table}"]
    return "\n".join(lines) + "\n"


def _joined(tabulars: Sequence[list[str]]) -> list[str]:
    return [line for tabular in tabulars for line in (r"\par\medskip", *tabular)][1:]


def _tabular(grid: TableGrid, style: _Style) -> list[str]:
    def rows(listed: list[list[TableCell]]) -> list[str]:
        lines = []
        for row in listed:
            parts = list(zip(*(_stacked(cell) for cell in row), strict=True))
            has_two = style.stacked and any(cell.spread for cell in row)
            for cells in parts if has_two else [row]:
                texts = (cell.written(latex, r"\textbf{{{}}}", latex) for cell in cells)
                lines.append(" & ".join(texts) + r" \\")
            lines[-1] += "[2pt]" * has_two
        return lines

    def title(text: str) -> str:
        lines = list(map(latex, _title_lines(text, style)))
        return lines[0] if len(lines) == 1 else r"\shortstack{" + r"\\".join(lines) + "}"

    columns = "l" * grid.n_keys + "rc"[style.stacked] * (len(grid.header) - grid.n_keys)
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\toprule"]
    lines += [" & ".join(map(title, grid.header)) + r" \\", r"\midrule", *rows(grid.rows)]
    lines += [r"\midrule"] * bool(grid.tally) + rows(grid.tally)
    return [*lines, r"\bottomrule", r"\end{tabular}"]


def _stacked(cell: TableCell) -> tuple[TableCell, TableCell]:
    return replace(cell, spread=""), TableCell(cell.spread)


def _title_lines(text: str, style: _Style) -> list[str]:
    """Broken after commas, before a unit, and within long keys."""
    if not style.stacked:
        return [text]
    parts = re.split(r"(?<=,) | (?=\()", text)
    return [
        line
        for part in parts
        for line in (re.split(r"(?<=\.)(?=[a-z])", part) if len(part) > 14 else [part])
    ]


def _side_by_side(grid: TableGrid, style: _Style) -> Iterator[TableGrid]:
    """The fewest grids that fit the page, each with the keys and some of the other columns."""
    keys = list(range(grid.n_keys))
    widths = [_column_width(grid, i, style) for i in range(len(grid.header))]
    groups: list[list[int]] = [[]]
    for column in range(grid.n_keys, len(widths)):
        if groups[-1] and sum(widths[i] for i in (*keys, *groups[-1], column)) > WIDTH:
            groups.append([])
        groups[-1].append(column)
    for group in groups:
        kept = keys + group
        yield replace(
            grid,
            header=[grid.header[i] for i in kept],
            rows=[[row[i] for i in kept] for row in grid.rows],
            tally=[[row[i] for i in kept] for row in grid.tally],
        )


def _page_long(grid: TableGrid, style: _Style) -> Iterator[TableGrid]:
    has_two = style.stacked and any(cell.spread for row in grid.rows for cell in row)
    step = LINES_PER_PAGE // (1 + has_two)
    for start in range(0, len(grid.rows), step):
        is_last = start + step >= len(grid.rows)
        yield replace(grid, rows=grid.rows[start : start + step], tally=grid.tally * is_last)


def _column_width(grid: TableGrid, column: int, style: _Style) -> float:
    cells = [row[column] for row in (*grid.rows, *grid.tally)]
    cells = [part for cell in cells for part in _stacked(cell)] if style.stacked else cells
    widths = [_width(c.text) * (_BOLD if c.best else 1) + 11.2 * bool(c.mark) for c in cells]
    widths += map(_width, _title_lines(grid.header[column], style))
    return style.scale * max(widths) + 2 * style.padding


def _width(text: str) -> float:
    return sum(_CHARACTERS.get(character, _OTHER_CHARACTER) for character in text)
