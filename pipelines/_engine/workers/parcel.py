"""A function, packed for another interpreter."""

import ast
import io
import marshal
import os
import pickle
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from types import CodeType
from typing import Any

import cloudpickle

from paretoloom._engine.workers.reply import Reply
from paretoloom.components.errors import EvaluationError

_registering = threading.Lock()  # cloudpickle has one list of modules that travel whole


@dataclass(frozen=True)
class Parcel:
    """Code travels by name if its module can be imported, and otherwise whole."""

    function: bytes = b""
    whole_modules: tuple[str, ...] = ()
    script: dict[str, str] | None = None  # how to import the main module, as a last resort
    path: list[str] = field(default_factory=lambda: [os.fspath(entry) for entry in sys.path])
    argv: list[str] = field(default_factory=lambda: list(sys.argv))

    def holding(self, function: Callable[[Any], Any]) -> "Parcel":
        return replace(self, function=self.dumps(function))

    def dumps(self, value: Any) -> bytes:
        if self.script is not None:
            return pickle.dumps(value)
        with _registering:
            names = {name for name in self.whole_modules if name in sys.modules}
            added = [sys.modules[n] for n in names - cloudpickle.list_registry_pickle_by_value()]
            for module in added:
                cloudpickle.register_pickle_by_value(module)
            try:
                _Pickler(packed := io.BytesIO()).dump(value)
                return packed.getvalue()
            finally:
                for module in added:
                    cloudpickle.unregister_pickle_by_value(module)

    def opened(self) -> Any:
        """The function, in the worker."""
        sys.argv = self.argv
        if self.script is not None:
            from multiprocessing import spawn

            spawn.prepare(self.script)
        return pickle.loads(self.function)

    def reply_in(self, packed: bytes) -> Reply:
        if self.script is not None:
            sys.modules.setdefault("__mp_main__", sys.modules["__main__"])  # its name over there
        try:
            reply: Reply = pickle.loads(packed)
        except Exception as error:
            return Reply.failure(unsendable(error))
        return reply


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: Any) -> Any:
        # cloudpickle drops the code's file name, which tracebacks need.
        if type(value) is CodeType:
            return marshal.loads, (marshal.dumps(value),)
        return super().reducer_override(value)


def unsendable(error: BaseException) -> EvaluationError:
    return EvaluationError(
        f"the function's answer cannot leave its worker process ({error}); return numbers and text"
    )


def guarded_script() -> dict[str, str] | None:
    """The main module, if it now runs under `if __name__ == "__main__"` and so can be imported."""
    main = sys.modules["__main__"]
    frame, line = sys._current_frames().get(threading.main_thread().ident or 0), 0
    while frame is not None:
        if frame.f_globals is vars(main):
            line = frame.f_lineno
        frame = frame.f_back
    with suppress(OSError, SyntaxError, ValueError, AttributeError, TypeError):
        file = Path(str(main.__file__)).absolute()
        for node in ast.parse(file.read_bytes()).body:
            if (
                isinstance(node, ast.If)
                and "__main__" in ast.dump(node.test)
                and node.lineno <= line <= (node.end_lineno or 0)
            ):
                if main.__spec__ is not None:
                    return {"init_main_from_name": main.__spec__.name}
                return {"init_main_from_path": str(file)}
    return None
