"""The explorer as HTML: its frame, its data and its scripts."""

import base64
import gzip
import json
from importlib import resources

from paretoloom.analysis._reporting import page
from paretoloom.analysis._reporting.explorer.content import Content

# Joined in this order into one module, so later files see the names of earlier ones.
SCRIPTS = ("columns", "selection", "filters", "figures", "scatter", "parallel", "table", "main")


def section(content: Content) -> str:
    # As Base64, no text of a user can end the element or start a tag.
    packed = gzip.compress(json.dumps(content.data, allow_nan=False).encode(), 4, mtime=0)
    return "\n".join(
        [
            f"<style>\n{_file('explorer.css')}</style>",
            page.heading("Designs"),
            page.paragraph(content.description),
            _file("explorer.html"),
            f'<template id="design-data">{base64.b64encode(packed).decode()}</template>',
        ]
    )


def scripts() -> list[str]:
    """BokehJS, which draws the plots, and then our own."""
    from bokeh.resources import Resources

    library = Resources(mode="inline", components=["bokeh", "bokeh-api"], log_level="warn").js_raw
    own = "\n".join(_file(f"{name}.js") for name in SCRIPTS)
    return [*library, f'(async () => {{\n"use strict";\n{own}}})();\n']


def _file(name: str) -> str:
    return (resources.files(__package__) / name).read_text("utf-8")
