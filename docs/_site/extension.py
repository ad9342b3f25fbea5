"""Adds to the plain Markdown pages what only the site has: its navigation and its references."""

import re
from functools import partial
from pathlib import Path

from sphinx.application import Sphinx

from _site import api, commands, config

GENERATORS = {
    "commands": commands.markdown,
    "config": config.markdown,
    **{page: partial(api.markdown, page) for page in api.PAGES},
}
MARKER = re.compile(r"^<!-- generated: (\S+) -->$", re.MULTILINE)


def navigation(index: str) -> str:
    """One table of contents per section of the index, from the links that begin its rows."""
    trees = []
    for section in index.split("\n## ")[1:]:
        links = re.findall(r"^\| \[(.+?)\]\((.+?)\.md\)", section, re.MULTILINE)
        entries = "\n".join(f"{title} <{page}>" for title, page in links)
        caption = section.partition("\n")[0]
        trees.append(f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}\n```\n")
    return "".join(trees)


def complete(app: Sphinx, page: str, source: list[str]) -> None:
    if page == "index":
        source[0] += navigation(source[0])
    elif page == "contributing":
        guide = Path(app.srcdir).parent / "CONTRIBUTING.md"
        app.env.note_dependency(guide)
        source[0] = guide.read_text("utf-8").replace("](docs/", "](")
    elif MARKER.search(source[0]):
        app.env.note_reread()  # Sphinx cannot see when the generators' input changes
        source[0] = MARKER.sub(lambda found: GENERATORS[found[1]](), source[0])


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", complete)
    return {"parallel_read_safe": True}
