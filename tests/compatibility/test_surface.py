"""Nothing public goes away or changes. Additions pass."""

import json
import pkgutil
import re
import runpy
import shlex
import sys
from functools import reduce
from importlib.resources import files
from operator import getitem
from pathlib import Path

import pytest
import xarray as xr
import yaml

import paretoloom as loom
from compatibility import pins
from compatibility.internals import composed
from compatibility.signatures import breaks, signature_of


def test_names_and_parameters():
    broken = []
    for line in pins.read("names.txt"):
        name, bracket, rest = line.partition("(")
        try:
            target = pkgutil.resolve_name(name)
        except (ImportError, AttributeError) as error:
            broken.append(f"{name}: {error}")
            continue
        if bracket:
            broken += [f"{name}: {why}" for why in breaks(bracket + rest, signature_of(target))]
    assert broken == []


@pytest.mark.parametrize("package", ["paretoloom", "paretoloom.analysis"])
def test_a_star_import_gives_the_pinned_names(package):
    names = re.findall(rf"^{package}:([A-Za-z]\w*)", "\n".join(pins.read("names.txt")), re.M)
    assert names
    assert set(names) <= set(pkgutil.resolve_name(package).__all__)


def test_datasets_have_the_accessor():
    result = loom.optimize("zdt1", population=4, evaluations=4)
    assert isinstance(result, xr.Dataset)
    assert type(result.pareto) is pkgutil.resolve_name(
        "paretoloom.analysis.accessor:ParetoAccessor"
    )


@pytest.mark.parametrize(
    ("new", "reasons"),
    [
        ("(a, b=1, *, c=2)", []),
        ("(a=0, b=1, c=2, d=3, *, e=4)", []),
        ("(a, *, c=2)", ["b is gone"]),
        ("(a, z=0, b=1, *, c=2)", ["b has moved"]),
        ("(a, *, b=1, c=2)", ["b is now keyword"]),
        ("(a, b=1, *, c=3)", ["the default of c is now 3"]),
        ("(a, b=1, *, c=2, d)", ["d is required"]),
    ],
)
def test_what_counts_as_a_broken_signature(new, reasons):
    assert list(breaks("(a, b=1, *, c=2)", new)) == reasons


def test_options_keep_their_keys_and_defaults():
    broken = []
    for line in pins.read("options.txt"):
        option, _, keys = line.partition(" ")
        config = composed([option])
        for key, default in json.loads(keys).items():
            *path, name = key.split(".")
            if (now := reduce(getitem, path, config).get(name, "gone")) != default:
                broken.append(f"{option}: {key} was {default!r} and is {now!r}")
    assert broken == []


def test_other_config_files_keep_their_keys():
    for line in pins.read("config_files.txt"):
        name, *keys = line.split()
        text = (files("paretoloom.conf") / f"{name}.yaml").read_text("utf-8")
        assert not keys or set(keys) <= set(yaml.safe_load(text)), name


def test_the_declarations_that_the_manual_teaches_stay():
    for line in pins.read("cimports.txt"):
        module, scope, declaration = line.split(" | ")
        text = Path(loom.get_include(), *module.split(".")).with_suffix(".pxd").read_text("utf-8")
        blocks = re.split(r"\n(?=\S)", re.sub(r" *#.*", "", text))
        block = " ".join(next(b for b in blocks if b.startswith(scope)).split())
        assert declaration in block.replace("( ", "(").replace(" )", ")"), line


def test_commands_take_their_flags_and_keys(project, monkeypatch, capsys):
    (project / "mine").mkdir()
    for line in pins.read("commands.txt"):
        command, _, sign = line.partition("  -> ")
        monkeypatch.setattr(sys, "argv", shlex.split(command))
        try:
            runpy.run_module("paretoloom", run_name="__main__")
        except SystemExit as end:
            assert not end.code, (command, capsys.readouterr().err)
        assert sign in capsys.readouterr().out or (project / sign).is_file(), command
