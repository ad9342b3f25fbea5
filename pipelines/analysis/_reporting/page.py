"""The pieces of a self-contained HTML page. Every text is escaped here."""

import base64
import hashlib
import io
from collections.abc import Sequence
from html import escape
from importlib import resources

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from paretoloom._files.markup import html_table
from paretoloom.analysis._reporting.html_table import html_grid, html_notes
from paretoloom.analysis._reporting.tables import Table

DPI = 130
CSS_PIXELS_PER_INCH = 86


def page(title: str, parts: Sequence[str], scripts: Sequence[str] = ()) -> str:
    """The page may load nothing, and run no script but these."""
    style = (resources.files(__package__) / "page.css").read_text("utf-8")
    policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
    if scripts:
        digests = (base64.b64encode(hashlib.sha256(s.encode()).digest()).decode() for s in scripts)
        policy += "; script-src " + " ".join(f"'sha256-{digest}'" for digest in digests)
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
            f"<title>{escape(title)}</title>\n<style>\n{style}</style>\n</head>\n<body>",
            f"<h1>{escape(title)}</h1>",
            *parts,
            *(f"<script>{script}</script>" for script in scripts),
            "</body>\n</html>\n",
        ]
    )


def heading(text: str) -> str:
    return f"<h2>{escape(text)}</h2>"


def paragraph(text: str) -> str:
    return f'<p class="summary">{escape(text)}</p>'


def warnings(lines: Sequence[str]) -> str:
    items = "".join(f"<li>{escape(line)}</li>" for line in lines)
    return f'<ul class="warning">{items}</ul>' if lines else ""


def folded(summary: str, text: str) -> str:
    return f"<details><summary>{escape(summary)}</summary><pre>{escape(text)}</pre></details>"


def table(shown: Table, said: set[str] | None = None) -> str:
    """Notes that are in `said` already are left out, and the others are added to it."""
    sources = {"Markdown": shown.to_markdown(), "LaTeX": shown.to_latex(), "CSV": shown.to_csv()}
    listings = "".join(folded(name, text) for name, text in sources.items())
    notes = html_notes(shown._for_page, set() if said is None else said)
    return f'<div class="wide">{html_grid(shown._for_page, shown._caption)}</div>{notes}{listings}'


def figure(drawn: Figure, caption: str) -> str:
    """The figure as an embedded image. Closes it."""
    stream = io.BytesIO()
    try:
        drawn.savefig(stream, format="png", dpi=DPI, metadata={"Software": None})
    finally:
        plt.close(drawn)
    data = base64.b64encode(stream.getvalue()).decode()
    width = round(drawn.get_figwidth() * CSS_PIXELS_PER_INCH)
    return (
        f'<figure><img src="data:image/png;base64,{data}" width="{width}" alt="{escape(caption)}">'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )


def gallery(figures: Sequence[str]) -> str:
    return f'<div class="figures">{"".join(figures)}</div>'


def rows(header: Sequence[str], body: Sequence[Sequence[str]]) -> str:
    return html_table([[escape(text) for text in row] for row in (header, *body)])
