import subprocess
import sys

import pytest

import paretoloom as loom
from paretoloom import components
from support.own_problems import (
    SIGNED,
    small,
)
from support.public_files import ROOT


def test_the_include_folder_of_a_regular_install(tmp_path, monkeypatch):
    (tmp_path / "paretoloom").mkdir()
    (tmp_path / "paretoloom" / "__init__.py").touch()
    monkeypatch.setattr(components, "__file__", f"{tmp_path}/paretoloom/components/__init__.py")
    assert loom.get_include() == str(tmp_path)


def test_the_cython_example_builds_outside_the_repository(project, monkeypatch):
    monkeypatch.setenv("CFLAGS", "-O0 -g0")
    pytest.importorskip("Cython")
    page = (ROOT / "docs" / "how-to" / "own-component.md").read_text()
    for name, language in (("creep.pyx", "cython"), ("setup.py", "py")):
        (project / name).write_text(page.split(f"```{language}\n")[1].split("```")[0])
    build = [sys.executable, "setup.py", "build_ext", "--inplace"]
    built = subprocess.run(build, capture_output=True, text=True)
    assert built.returncode == 0, built.stderr
    typed = ["variation.mutation=creep.Creep", "variation.crossover=none"]
    still = small(SIGNED, evaluations=2000, overrides=[*typed, "variation.mutation.step=0"])
    moved = small(SIGNED, evaluations=2000, overrides=typed)
    assert moved["x"][..., 1:].mean() < 0.05 < still["x"][..., 1:].mean()
