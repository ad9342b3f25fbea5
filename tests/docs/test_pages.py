"""The examples of the README and the manual run as they stand, and their links lead somewhere."""

import re
import shlex
import sys
import types

import pytest
import yaml

import paretoloom as loom
from paretoloom._cli.main import main
from support.public_files import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(DOCS.rglob("*.md"))]
# Elsewhere, commands need the reader's files or take minutes.
WITH_COMMANDS = {DOCS / "tutorials" / "benchmark-sweep.md"}
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def named(page):
    return page.relative_to(ROOT).as_posix()


def examples(page):
    languages = ("python", "sh") if page in WITH_COMMANDS else ("python",)
    return [block for block in BLOCK.findall(page.read_text("utf-8")) if block[0] in languages]


def prose(page):
    return BLOCK.sub("", page.read_text("utf-8"))


def links(page):
    """Each as the file and the anchor that it leads to."""
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=named)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    module = types.ModuleType("example")
    monkeypatch.setitem(sys.modules, "example", module)
    for number, (language, code) in enumerate(examples(page), 1):
        if language == "python":
            exec(compile(code, f"{page.name}, example {number}", "exec"), module.__dict__)
        else:
            program, *arguments = shlex.split(code.replace("\\\n", ""))
            assert program == "paretoloom" and main(arguments) == 0


@pytest.mark.parametrize("page", PAGES, ids=named)
def test_links_lead_somewhere(page):
    assert [path for path, _ in links(page) if not path.exists()] == []
    assert [(path, at) for path, at in links(page) if at and at not in anchors(path)] == []


def test_the_index_lists_every_page():
    listed = {path for path, _ in links(DOCS / "index.md")}
    assert {page.resolve() for page in DOCS.rglob("*.md") if page.name != "index.md"} <= listed


@pytest.mark.parametrize("page", PAGES, ids=named)
def test_the_source_files_that_a_page_names_exist(page):
    paths = re.findall(r"`((?:components|conf|docs|pipelines|tests)/[a-z0-9_./]*)`", prose(page))
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_citation_names_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))["version"] == loom.__version__
