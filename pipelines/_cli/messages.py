"""Paths, warnings and errors as a person at a terminal should see them."""

import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FrameType, TracebackType
from typing import Any

from paretoloom._files.markup import printable
from paretoloom.components.errors import RunWarning


def shown(path: Path) -> str:
    return str(path.relative_to(Path.cwd()) if Path.cwd() in path.parents else path)


def say(text: str, end: str = "\n") -> None:
    """Print, whatever the terminal can encode."""
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), end=end, flush=True)


def complain(message: str, error: BaseException) -> None:
    print(message, *getattr(error, "__notes__", ()), sep="\n", file=sys.stderr)


def show_own_error(error: Exception) -> bool:
    """If the user's code is what raised, print its part of the traceback and return True."""
    trace = _from_own_code(error.__traceback__)
    if trace is None:
        return False
    print(f"error: your code raised {type(error).__name__}", file=sys.stderr)
    traceback.print_exception(type(error), error, trace)
    return True


def _from_own_code(trace: TracebackType | None) -> TracebackType | None:
    while trace is not None and _is_library(trace.tb_frame):
        trace = trace.tb_next
    return trace


def _is_library(frame: FrameType) -> bool:
    package = frame.f_globals.get("__name__", "paretoloom").partition(".")[0]
    installed = {"site-packages", "dist-packages"} & set(Path(frame.f_code.co_filename).parts)
    return bool(installed) or package == "paretoloom" or package in sys.stdlib_module_names


@contextmanager
def plain_warnings() -> Iterator[None]:
    before = warnings.showwarning
    if not isinstance(before, _PlainWarnings):
        warnings.showwarning = _PlainWarnings(before)
    try:
        yield
    finally:
        warnings.showwarning = before


class _PlainWarnings:
    def __init__(self, fallback: Callable[..., None]) -> None:
        self._fallback = fallback
        self._shown: set[str] = set()

    def __call__(self, message: Any, category: Any, *where: Any, **options: Any) -> None:
        if not issubclass(category, UserWarning):
            self._fallback(message, category, *where, **options)
        # Each job reads its instance anew, whereas a RunWarning is about one run.
        elif issubclass(category, RunWarning) or str(message) not in self._shown:
            self._shown.add(str(message))
            print(f"warning: {printable(str(message))}", file=sys.stderr, flush=True)
