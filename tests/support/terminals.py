"""A pseudo-terminal, and what a person would see on it."""

import fcntl
import os
import pty
import select
import struct
import sys
import termios
from contextlib import contextmanager

import pyte
import pytest


class Terminal:
    def __init__(self, controller, rows, columns):
        self._controller, self._screen = controller, pyte.Screen(columns, rows)
        self._stream = pyte.ByteStream(self._screen)

    def lines(self):
        while select.select([self._controller], [], [], 0.05)[0]:
            self._stream.feed(os.read(self._controller, 65536))
        return [line.rstrip() for line in self._screen.display if line.strip()]


@contextmanager
def on_terminal(rows=24, columns=100, encoding="utf-8"):
    controller, device = pty.openpty()
    fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
    with (
        os.fdopen(device, "w", encoding=encoding, errors="replace") as stream,
        pytest.MonkeyPatch.context() as patch,
    ):
        patch.setenv("TERM", "xterm")
        patch.setattr(sys, "stdout", stream)
        patch.setattr(sys, "stderr", stream)
        yield Terminal(controller, rows, columns)
    os.close(controller)
