"""A call of `sys.exit` in the user's code, as an error instead of a silent end."""

import signal
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from paretoloom.components.errors import EvaluationError, InputError


@contextmanager
def no_exit_in_setup() -> Iterator[None]:
    """For importing the user's modules and building their problems and components."""
    try:
        yield
    except SystemExit as ending:
        if from_signal_handler(ending):
            raise
        raise InputError(
            f"{_described(ending)} before the run; remove that call, or put a module's own "
            'program under `if __name__ == "__main__":`'
        ) from ending


@contextmanager
def no_exit_in_run() -> Iterator[None]:
    try:
        yield
    except SystemExit as ending:
        if from_signal_handler(ending):
            raise
        raise EvaluationError(
            f"{_described(ending)} during the run; return NaN to mark a failed solution, or "
            "True from a callback to stop early"
        ) from ending


def _described(ending: SystemExit) -> str:
    call = f"your code called sys.exit({'' if ending.code is None else repr(ending.code)})"
    if hasattr(ending.__cause__, "tb"):  # the frames stayed behind in another process
        return f"{call} in a worker"
    frames = list(traceback.walk_tb(ending.__traceback__))
    # The user's line says more than that of argparse or `exit`, which it called.
    frame, line = next((at for at in reversed(frames) if not _is_standard(at[0])), frames[-1])
    return f"{call} at line {line} of {frame.f_code.co_filename}"


def _is_standard(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).partition(".")[0] in sys.stdlib_module_names


def from_signal_handler(ending: BaseException) -> bool:
    """Such an exit only passes through the code that the signal interrupted."""
    if not isinstance(ending, SystemExit):
        return False
    handlers = {getattr(signal.getsignal(n), "__code__", None) for n in signal.valid_signals()}
    return any(frame.f_code in handlers for frame, _ in traceback.walk_tb(ending.__traceback__))
