"""A bar that stands below the cursor.

The user's function, its programs and the workers of a sweep all print to the same terminal. So the
bar never moves the cursor and never erases what is before it, and their text is safe.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, TextIO

from paretoloom._progress.wording import Phrases

_ERASE_BELOW, _DOWN, _SAVE, _RESTORE = "\x1b[J", "\x1bD", "\x1b7", "\x1b8"
_BAR_CELLS = 20
_LEAST_TITLE_CELLS = 12


def is_terminal(stream: Any) -> bool:
    """Some editors call their window a terminal, but it has no file and obeys no escapes."""
    try:
        return os.isatty(stream.fileno()) and os.environ.get("TERM") != "dumb"
    except (AttributeError, OSError, ValueError):
        return False


@contextmanager
def bar_making_way() -> Iterator[None]:
    """Make what this process prints erase the bar first, whichever process has drawn that.

    The streams themselves stay, since logging holds on to them and the user may redirect them.
    """
    with ExitStack() as patches:
        for stream in (sys.stdout, sys.stderr):
            if is_terminal(stream) and "write" not in getattr(stream, "__dict__", ["write"]):

                def write(text: str, plain_write: Any = stream.write) -> int:
                    plain_write(_ERASE_BELOW + text if text and isinstance(text, str) else text)
                    return len(text)

                vars(stream)["write"] = write
                patches.callback(vars(stream).pop, "write", None)
        yield


class TerminalBar:
    """With `stays`, the closing lines take the place of the bar."""

    def __init__(self, stream: TextIO, stays: bool) -> None:
        self._stream, self._stays = stream, stays
        self._way: ExitStack | None = None
        self._full, self._empty = "█░"
        try:
            self._full.encode(stream.encoding)
            self._empty.encode(stream.encoding)
        except UnicodeError:
            self._full, self._empty = "#-"

    def pause(self, seconds: float) -> float:
        return 0.25

    def show(self, phrases: Phrases) -> None:
        from rich.cells import cell_len, set_cell_size

        def cropped(text: str, cells: int) -> str:
            return text if cell_len(text) <= cells else set_cell_size(text, cells - 3) + "..."

        if self._way is None:
            self._way = ExitStack()
            self._way.enter_context(bar_making_way())
        columns, rows = os.get_terminal_size(self._stream.fileno())
        width, filled = max((columns or 80) - 1, 4), int(_BAR_CELLS * phrases.share)
        bar = self._full * filled + self._empty * (_BAR_CELLS - filled)
        rest = f" {bar} {phrases.percent:>4}  {phrases.times}"
        title = cropped(phrases.title, max(width - len(rest), _LEAST_TITLE_CELLS))
        lines = [title + rest, f"  {phrases.counts}", f"  {phrases.front}"]
        lines = lines[: max((rows or 24) - 1, 1)]
        # Going down first scrolls the screen if need be, which would spoil a saved position.
        room = f"{_DOWN * len(lines)}\x1b[{len(lines)}A"
        text = "".join(f"\r\n{cropped(line, width)}" for line in lines)
        self._send(f"{_ERASE_BELOW}{room}{_SAVE}{text}{_RESTORE}")

    def close(self, lines: list[str]) -> None:
        if self._way is not None:
            self._way.close()
        with suppress(OSError, ValueError):
            self._stream.flush()
        self._send(_ERASE_BELOW + "".join(f"{line}\n" for line in lines if self._stays))

    def _send(self, text: str) -> None:
        # In one piece and past the stream's buffer, so that no other output gets in between.
        os.write(self._stream.fileno(), text.encode(self._stream.encoding, "replace"))
