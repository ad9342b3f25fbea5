"""What `setup.py` rebuilds and what it removes, on a small project and without a C compiler."""

import gc
import importlib.util
import os
import shutil
from pathlib import Path

import pytest
from Cython.Compiler.Code import GlobalState
from setuptools import Distribution
from setuptools.command.build_ext import build_ext

from support.public_files import ROOT

MIRROR = "build/pxd/paretoloom/components"
SOURCES = {
    "pipelines/__init__.py": "",
    "conf/config.yaml": "",
    "components/__init__.py": "",
    "components/inner.h": '#include <math.h>\n#include "deep/outer.h"\n',
    "components/deep/outer.h": '#include "../inner.h"\n',
    "components/other.h": "",
    "components/kernel.pxd": 'cdef extern from "paretoloom/components/deep/outer.h":\n    int N\n',
    "components/user.pyx": "from paretoloom.components.kernel cimport N\nn = N\n",
}


def write(name, text=""):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text)
    return Path(name)


def dates(folder):
    return {file: file.stat().st_mtime_ns for file in Path(folder).rglob("*") if file.is_file()}


@pytest.fixture
def script(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PARETOLOOM_CHECKS", raising=False)
    monkeypatch.delenv("PARETOLOOM_SANITIZE", raising=False)
    monkeypatch.setattr(gc, "disable", lambda: None)
    for name, text in SOURCES.items():
        write(name, text)
    shutil.copy(ROOT / "setup.py", ".")
    spec = importlib.util.spec_from_file_location("setup", "setup.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_a_module_depends_only_on_the_headers_that_it_reaches(script):
    module = script.extension(Path("components/user.pyx"))
    script.translate([module])
    assert module.depends == [f"{MIRROR}/deep/outer.h", f"{MIRROR}/inner.h"]


def test_an_edit_renews_only_the_copy_of_that_header(script):
    script.mirror_declarations()
    write("build/cython/components/user.c")
    for file in dates("build"):
        os.utime(file, ns=(0, 0))
    write("components/inner.h", "enum { N = 2 };")
    Path("components/other.h").touch()
    script.mirror_declarations()
    assert [file for file, date in dates("build").items() if date] == [Path(MIRROR, "inner.h")]
    assert Path(MIRROR, "inner.h").read_text() == "enum { N = 2 };"
    assert Path("build/cython/components/user.c").exists()


@pytest.mark.parametrize("name", ["kernel.pxd", "inner.h"])
def test_a_rename_leaves_no_copy_and_no_c_file_made_from_it(script, name):
    script.mirror_declarations()
    translated = write("build/cython/components/user.c")
    Path("components", name).rename(f"components/new_{name}")
    script.mirror_declarations()
    assert Path(MIRROR, f"new_{name}").exists()
    assert not Path(MIRROR, name).exists()
    assert not translated.exists()


def test_new_flags_rebuild_everything(script):
    script.mirror_declarations()
    translated = write("build/cython/components/user.c")
    write("setup.py", Path("setup.py").read_text().replace('"-O3"', '"-O2"'))
    script.mirror_declarations()
    assert not translated.exists()


def test_compilers_share_the_c_files_but_no_modules(script, monkeypatch):
    folders = []
    for name, value in [("CC", "clang"), ("PARETOLOOM_SANITIZE", "1"), ("PARETOLOOM_CHECKS", "1")]:
        monkeypatch.setenv(name, value)
        script.__spec__.loader.exec_module(script)
        folders.append((str(script.BUILD), str(script.TRANSLATED)))
    assert folders == [
        ("build/clang", "build/cython"),
        ("build/clang-sanitize", "build/cython"),
        ("build/clang-checks-sanitize", "build/checks/cython"),
    ]


def test_files_of_an_earlier_build_do_not_reach_the_wheel(script, monkeypatch):
    monkeypatch.setattr(build_ext, "build_extensions", lambda self: None)
    monkeypatch.setattr(script, "translate", lambda modules: None)
    module = script.extension(Path("components/user.pyx"))
    project = Distribution(
        {
            "script_name": "setup.py",
            "package_dir": script.FOLDERS,
            "packages": script.packages(),
            "ext_modules": [module],
            "cmdclass": {"build_ext": script.BuildModules, "build_py": script.CopyFiles},
            "options": {"build": {"build_lib": "lib"}},
        }
    )
    current = write(project.get_command_obj("build_ext").get_ext_filename(module.name))
    shutil.move("paretoloom", "lib/paretoloom")
    for name in ("gone.py", "conf/gone.yaml", "components/gone.pxd", "components/gone.so"):
        write(f"lib/paretoloom/{name}")
    project.run_command("build")
    assert {str(file.relative_to("lib")) for file in dates("lib")} == {
        "paretoloom/__init__.py",
        "paretoloom/components/__init__.py",
        str(current),
    }


def test_the_fully_optimised_modules_exist(script, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert script.FULLY_OPTIMISED - {module.name for module in script.extensions()} == set()


def test_only_what_follows_our_code_is_lightly_optimised(script):
    section = script.END_OF_OUR_CODE.split()[-3]
    layout = list(GlobalState.code_layout)
    assert layout[layout.index("module_code") + 1] == section

    source = write("module.c", f"ours\n{script.END_OF_OUR_CODE}\nhelpers\n")
    script.optimise_helpers_lightly(source)
    text, date = source.read_text(), source.stat().st_mtime_ns
    assert text.index("ours") < text.index("GCC optimize") < text.index("helpers")
    script.optimise_helpers_lightly(source)
    assert (source.read_text(), source.stat().st_mtime_ns) == (text, date)
