"""Hydra's messages about jobs, with the user's own files and classes named as they were typed."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from copy import copy
from typing import Any

from hydra.core.utils import JobReturn

from paretoloom._config.hydra_internals import LAUNCHER_MODULES, replaced
from paretoloom._config.user_options import as_typed


@contextmanager
def overrides_as_typed() -> Iterator[None]:
    """In a launcher's list of jobs, and in the line "Error executing job"."""
    original = vars(JobReturn)["return_value"]

    def return_value(job: JobReturn) -> Any:
        shown = copy(job)
        shown.overrides = [as_typed(override) for override in job.overrides or ()]
        return original.fget(shown)

    with ExitStack() as stack:
        stack.enter_context(replaced(JobReturn, "return_value", original.getter(return_value)))
        for logger in map(logging.getLogger, LAUNCHER_MODULES):
            logger.addFilter(_reworded)
            stack.callback(logger.removeFilter, _reworded)
        yield


def _reworded(record: logging.LogRecord) -> bool:
    record.msg, record.args = " ".join(map(as_typed, record.getMessage().split(" "))), None
    return True
