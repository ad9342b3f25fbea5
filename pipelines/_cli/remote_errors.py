"""A job's traceback, which pickling drops on the way back from a launcher's worker."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from paretoloom._engine.workers.packed_errors import PackedError

_ATTRIBUTE = "_paretoloom_packed"


@contextmanager
def traceback_sent(launching_process: int) -> Iterator[None]:
    """Around a job. The error keeps its class, since Hydra's callbacks see it too."""
    try:
        yield
    except Exception as error:
        if os.getpid() != launching_process:
            vars(error)[_ATTRIBUTE] = PackedError.of(error)
        raise


@contextmanager
def traceback_received() -> Iterator[None]:
    """Around a launch."""
    try:
        yield
    except Exception as error:
        if (packed := vars(error).get(_ATTRIBUTE)) is None:
            raise
        whole = packed.unpacked()
        # Raising here makes the bare error its context, so the true one is shown as the cause.
        raise whole from whole.__cause__ or whole.__context__
