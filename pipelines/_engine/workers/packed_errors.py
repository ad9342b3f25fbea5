"""An exception on its way to another process, with what pickling it would lose."""

import pickle
from contextlib import suppress
from dataclasses import dataclass
from types import TracebackType
from typing import Any

_MAX_CHAIN = 10
_MAX_FRAMES = 100  # an endless recursion leaves more than can be pickled


@dataclass(frozen=True)
class PackedError:
    name: str
    text: str
    forms: list[bytes]  # ways to rebuild it, the most faithful first
    trace: dict[str, Any] | None
    notes: list[str]
    cause: "PackedError | None"
    context: "PackedError | None"

    @staticmethod
    def of(error: BaseException, depth: int = 0) -> "PackedError":
        import cloudpickle
        from tblib import Traceback

        kind, text, forms = type(error), _text_of(error), []
        for form in (error, (kind, error.args, vars(error)), (kind, (text,), {})):
            with suppress(Exception):
                forms.append(cloudpickle.dumps(form))
        end = _end_of(error.__traceback__)
        trace = None if end is None else Traceback(end).to_dict()
        chained = error.__cause__, None if error.__suppress_context__ else error.__context__
        cause, context = (
            None if other is None or depth == _MAX_CHAIN else PackedError.of(other, depth + 1)
            for other in chained
        )
        notes = [str(note) for note in getattr(error, "__notes__", ())]
        return PackedError(kind.__name__, text, forms, trace, notes, cause, context)

    def unpacked(self) -> BaseException:
        from tblib import Traceback

        error = self._rebuilt()
        # These work on a frozen dataclass too.
        if self.notes:
            vars(error)["__notes__"] = self.notes
        if self.context is not None:
            BaseException.__setattr__(error, "__context__", self.context.unpacked())
        if self.cause is not None:
            BaseException.__setattr__(error, "__cause__", self.cause.unpacked())
        trace = None if self.trace is None else Traceback.from_dict(self.trace).as_traceback()
        return error.with_traceback(trace)

    def _rebuilt(self) -> BaseException:
        # Pickle calls the class with `args`, which fails or garbles the text for many classes.
        for form in self.forms:
            with suppress(Exception):
                error = pickle.loads(form)
                if isinstance(error, tuple):
                    kind, arguments, attributes = error
                    error = kind.__new__(kind)
                    error.args = arguments
                    vars(error).update(attributes)
                if isinstance(error, BaseException) and _text_of(error) == self.text:
                    return error
        stand_in: BaseException = type(self.name, (Exception,), {"__module__": "builtins"})(
            self.text
        )
        return stand_in


def _text_of(error: BaseException) -> str:
    try:
        return str(error)
    except Exception:
        return ""


def _end_of(trace: TracebackType | None) -> TracebackType | None:
    levels = []
    while trace is not None:
        levels.append(trace)
        trace = trace.tb_next
    return levels[-_MAX_FRAMES:][0] if levels else None
