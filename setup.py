"""Maps the three source folders into one package and compiles the Cython components.

PARETOLOOM_CHECKS=1 turns bounds checks on; PARETOLOOM_SANITIZE=1 adds AddressSanitizer.
"""

import gc
import os
import re
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_namespace_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

FOLDERS = {
    "paretoloom": "pipelines",
    "paretoloom.components": "components",
    "paretoloom.conf": "conf",
}
COMPONENTS = Path("components")
CHECKS = os.environ.get("PARETOLOOM_CHECKS") == "1"
SANITIZE = os.environ.get("PARETOLOOM_SANITIZE") == "1"
COMPILER = re.findall(r"\w+", os.environ.get("CC", ""))
# Each kind of build has its own folder, so that none picks up another's modules. Only the bounds
# checks change the C files, so the other kinds share them.
BUILD = Path("build", "-".join(COMPILER + ["checks"] * CHECKS + ["sanitize"] * SANITIZE))
GENERATED = Path("build", "checks" * CHECKS)
INCLUDE = GENERATED / "pxd"
TRANSLATED = GENERATED / "cython"
# One copy of Cython's memoryview code serves all modules.
SHARED_RUNTIME = "paretoloom.components._cython_runtime"

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": CHECKS,
    "initializedcheck": CHECKS,
    "wraparound": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,
    "embedsignature": True,
}
# Fused multiply-add would make results depend on the instruction set.
FLAGS = ["-O3", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math"]

# Most of the generated C handles Python objects, which the loop does not touch. Calling CPython
# for that work, in place of Cython's inline copies, leaves the compiler far less to optimise.
PRELUDE = """\
#define CYTHON_UNPACK_METHODS 0
#define CYTHON_USE_DICT_VERSIONS 0
#define CYTHON_USE_PYLIST_INTERNALS 0
#define CYTHON_USE_PYLONG_INTERNALS 0
#define CYTHON_USE_UNICODE_INTERNALS 0
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#undef Py_DECREF
#undef Py_XDECREF
#define Py_DECREF(object) Py_DecRef((PyObject *)(object))
#define Py_XDECREF(object) Py_DecRef((PyObject *)(object))
"""
# Our functions end here in each generated file. Start-up code and Cython's helpers follow.
END_OF_OUR_CODE = "/* #### Code section: module_exttypes ### */"
# Not O0, with which GCC keeps a frame pointer in the functions above as well. Before version 12,
# the pragma may drop the flags of the command line.
LIGHTLY_OPTIMISED = """
#if __GNUC__ >= 12 && !defined(__clang__)
#pragma GCC push_options
#pragma GCC optimize("Og")
#endif
{}
#if __GNUC__ >= 12 && !defined(__clang__)
#pragma GCC pop_options
#endif
"""
# These handle Python objects at each call of a user's function, so they get neither shortcut.
FULLY_OPTIMISED = {
    SHARED_RUNTIME,
    "paretoloom.components.core.solutions",
    "paretoloom.components.problems.external",
}


def packages() -> list[str]:
    found = list(FOLDERS)
    for package, folder in FOLDERS.items():
        below = find_namespace_packages(folder, exclude=["*__pycache__*"])
        found += [f"{package}.{name}" for name in below]
    return found


def extension(source: Path) -> Extension:
    name = ".".join(("paretoloom", *source.with_suffix("").parts))
    prelude = [] if name in FULLY_OPTIMISED else ["-include", str(INCLUDE / "prelude.h")]
    sanitizer = ["-fsanitize=address", "-O1", "-g1"] if SANITIZE else ["-g0"]
    return Extension(
        name,
        [str(source)],
        include_dirs=[str(INCLUDE)],
        define_macros=[("LOOM_CHECKS", "1")] if CHECKS else [],
        extra_compile_args=FLAGS + sanitizer + prelude,
        extra_link_args=sanitizer,
    )


def extensions() -> list[Extension]:
    sources = [COMPONENTS / "_cython_runtime.c", *sorted(COMPONENTS.rglob("*.pyx"))]
    return [extension(source) for source in sources]


def write_if_changed(path: Path, content: bytes) -> bool:
    """An unchanged file keeps its date, so that nothing is rebuilt for it."""
    if path.is_file() and path.read_bytes() == content:
        return False
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return True


def remove_strays(files: Iterable[Path], wanted: Iterable[Path | str]) -> bool:
    strays = {file for file in files if file.is_file()} - {Path(file) for file in wanted}
    for stray in strays:
        stray.unlink()
    return bool(strays)


def mirror_declarations() -> None:
    """Cython and the C compiler find declarations by import path, not by our folder names."""
    files = {
        INCLUDE / "paretoloom" / source: source.read_bytes()
        for pattern in ("*.pxd", "*.pxi", "*.h", "__init__.py")
        for source in COMPONENTS.rglob(pattern)
    }
    files[INCLUDE / "paretoloom" / "__init__.py"] = b""
    files[INCLUDE / "prelude.h"] = PRELUDE.encode()
    for copy, content in files.items():
        write_if_changed(copy, content)
    # Dates show neither that a declaration has gone nor that the flags have changed.
    gone = remove_strays(INCLUDE.rglob("*"), files)
    new_recipe = write_if_changed(GENERATED / "recipe", Path(__file__).read_bytes())
    if gone or new_recipe:
        shutil.rmtree(TRANSLATED, ignore_errors=True)


def included_headers(source: Path) -> set[Path]:
    """Our headers that a C file includes, directly or through one another."""
    found: set[Path] = set()
    unread = [source]
    while unread:
        file = unread.pop()
        for name in re.findall(rb'#[ \t]*include[ \t]*"([^"]+)"', file.read_bytes()):
            for folder in (file.parent, INCLUDE):
                header = Path(os.path.normpath(folder / name.decode()))
                if header.is_file() and header not in found:
                    found.add(header)
                    unread.append(header)
    return found


def optimise_helpers_lightly(source: Path) -> None:
    """Without the marker, the file stays as it is and only takes longer to compile."""
    ours, marker, helpers = source.read_text("utf-8").partition(END_OF_OUR_CODE)
    if marker:
        source.write_text(ours + LIGHTLY_OPTIMISED.format(helpers), "utf-8")


def translate(modules: list[Extension]) -> None:
    """Gives each module its up-to-date C file and the headers that it depends on."""
    mirror_declarations()
    # Cython otherwise spends a third of its time looking for garbage among live syntax trees.
    gc.disable()
    translated = cythonize(
        modules,
        build_dir=str(TRANSLATED),
        include_path=[str(INCLUDE)],
        shared_utility_qualified_name=SHARED_RUNTIME,
        nthreads=os.cpu_count(),
        compiler_directives=DIRECTIVES,
    )
    for module, result in zip(modules, translated, strict=True):
        source = Path(result.sources[0])
        if module.name not in FULLY_OPTIMISED:
            optimise_helpers_lightly(source)
        module.sources = result.sources
        module.depends = sorted(map(str, included_headers(source)))


class BuildModules(build_ext):
    def run(self) -> None:
        given = self.build_lib
        if self.editable_mode:
            # An editable install is handed an empty folder, where it would compile everything.
            self.build_lib = str(BUILD / "editable")
        super().run()
        self.build_lib = given

    def build_extensions(self) -> None:
        remove_strays(Path(self.build_lib, "paretoloom").rglob("*.so"), self.get_outputs())
        translate(self.extensions)
        # Largest first, so that no core is left alone with a long job at the end.
        self.extensions = sorted(self.extensions, key=lambda m: -Path(m.sources[0]).stat().st_size)
        super().build_extensions()


class CopyFiles(build_py):
    def run(self) -> None:
        # A wheel takes all that is in this folder, including what an earlier build left.
        earlier = Path(self.build_lib, "paretoloom").rglob("*")
        remove_strays((file for file in earlier if file.suffix != ".so"), wanted=[])
        super().run()


if __name__ == "__main__":
    if sys.platform == "win32":
        sys.exit("paretoloom does not compile on Windows; install it in WSL (wsl --install)")
    setup(
        package_dir=FOLDERS,
        packages=packages(),
        include_package_data=False,
        package_data={
            "": ["*.pxd", "*.pyi", "*.h", "*.yaml", "*.html", "*.css", "*.js", "py.typed"]
        },
        ext_modules=extensions(),
        cmdclass={"build_ext": BuildModules, "build_py": CopyFiles},
        options={"build": {"build_base": str(BUILD)}, "build_ext": {"parallel": os.cpu_count()}},
    )
