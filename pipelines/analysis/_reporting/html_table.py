"""A grid as HTML. Every text is escaped here."""

from dataclasses import replace
from html import escape

from paretoloom.analysis._reporting.table_grid import TableCell, TableGrid

MAX_OPEN_REFERENCES, MAX_UNSTACKED = 3, 6


def html_grid(grid: TableGrid, caption: str | None) -> str:
    def line(row: list[TableCell]) -> str:
        keys = (f'<td class="key">{escape(cell.text)}</td>' for cell in row[: grid.n_keys])
        values = (f"<td>{_value(cell)}</td>" for cell in row[grid.n_keys :])
        return f"<tr>{''.join([*keys, *values])}</tr>"

    titles = "".join(
        f'<th class="key">{escape(text)}</th>' if i < grid.n_keys else f"<th>{escape(text)}</th>"
        for i, text in enumerate(grid.header)
    )
    is_wide = len(grid.header) - grid.n_keys > MAX_UNSTACKED
    lines = ['<table class="stacked">' if is_wide else "<table>"]
    lines += [f"<caption>{escape(caption)}</caption>"] if caption else []
    lines += [f"<thead><tr>{titles}</tr></thead>", *map(line, grid.rows)]
    lines += ["<tfoot>", *map(line, grid.tally), "</tfoot>"] * bool(grid.tally)
    return "\n".join([*lines, "</table>"])


def html_notes(grid: TableGrid, said: set[str]) -> str:
    """The notes that are not in `said`, which gains them."""
    legend = [" ".join(text for text in line if text not in said) for line in grid.legend]
    references = [text for text in grid.references if text not in said]
    said.update(*grid.legend, grid.references)
    if len(references) <= MAX_OPEN_REFERENCES:
        return _paragraph(legend + references)
    summary = "<summary>Reference points and fronts</summary>"
    return f"{_paragraph(legend)}<details>{summary}{_paragraph(references)}</details>"


def _paragraph(lines: list[str]) -> str:
    text = "<br>".join(map(escape, filter(None, lines)))
    return f'<p class="notes">{text}</p>' if text else ""


def _value(cell: TableCell) -> str:
    """In a wide table, the page's style puts the spread below the centre."""
    parts = (
        [TableCell(cell.centre, best=cell.best), replace(cell, centre="")]
        if cell.spread
        else [cell]
    )
    texts = (part.written(escape, "<strong>{}</strong>", "<i>{}</i>".format) for part in parts)
    return " ".join(f"<span>{text}</span>" for text in texts)
