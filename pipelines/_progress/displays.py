"""The places where progress appears."""

import sys
from html import escape
from typing import Any, Protocol, TextIO

from paretoloom._progress.terminal import TerminalBar, is_terminal
from paretoloom._progress.wording import Phrases

_SHORTEST_PAUSE, _LONGEST_PAUSE = 5.0, 300.0  # between plain lines


class Display(Protocol):
    def pause(self, seconds: float) -> float:
        """The time until the next `show`, when the work has lasted this long."""

    def show(self, phrases: Phrases) -> None: ...
    def close(self, lines: list[str]) -> None: ...


def live_display(stays: bool) -> Display | None:
    """One that is redrawn, if a person is watching. With `stays`, its closing lines remain."""
    # Whoever runs in a notebook has imported IPython already.
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    if getattr(shell, "kernel", None) is not None:
        return NotebookBar()
    return TerminalBar(sys.stderr, stays) if is_terminal(sys.stderr) else None


class PlainLines:
    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream

    def pause(self, seconds: float) -> float:
        return min(max(seconds / 2, _SHORTEST_PAUSE), _LONGEST_PAUSE)

    def show(self, phrases: Phrases) -> None:
        self.close([phrases.line()])

    def close(self, lines: list[str]) -> None:
        if self._stream is not None:
            self._stream.write("".join(f"{line}\n" for line in lines))
            self._stream.flush()


class NotebookBar:
    """One output that is replaced, which needs no widgets."""

    def __init__(self) -> None:
        self._handle: Any = None

    def pause(self, seconds: float) -> float:
        return 0.5

    def show(self, phrases: Phrases) -> None:
        bar = f'<progress value="{phrases.share:.4f}" style="vertical-align: middle"></progress>'
        first = f"{escape(phrases.title)} {bar} {phrases.percent}, {phrases.times}"
        self._publish([first, escape(phrases.counts), escape(phrases.front)], phrases.line())

    def close(self, lines: list[str]) -> None:
        self._publish(list(map(escape, lines)), "\n".join(lines))

    def _publish(self, rows: list[str], text: str) -> None:
        # The classes keep dollar signs in names from being set as formulas.
        html = f'<div class="tex2jax_ignore mathjax_ignore">{"<br>".join(rows)}</div>'
        output = {"text/html": html, "text/plain": text}
        if self._handle is None:
            self._handle = sys.modules["IPython.display"].display(output, raw=True, display_id=True)
        else:
            self._handle.update(output, raw=True)
