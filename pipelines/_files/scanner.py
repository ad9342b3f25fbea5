"""Reads the numbers of a benchmark file in order, and knows the line of each."""

import re
import warnings
from array import array
from collections import deque

import numpy as np
from numpy.typing import ArrayLike

from paretoloom._files.text import TextFile, shown
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

MAX_ITEMS = 1_000_000
MAX_COLUMNS = 1_000
# Whole numbers up to here are exact in a double.
MAX_VALUE = 1e15

NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
CUT_SHORT = "it is cut short, so copy or download it again"


def out_of_range(value: float, signed: bool = False) -> str | None:
    """What is wrong with a value, if anything."""
    if value < 0 and not signed:
        return "must not be negative"
    if not abs(value) <= MAX_VALUE:
        return f"must be at most {MAX_VALUE:g}"
    return None


def looks_cut(source: TextFile, peers: ArrayLike) -> bool:
    """Whether the file stops, with no line break, in a number shorter than most of its peers."""
    last = re.search(r"(?<![0-9.])[0-9]+\Z", source.text[-40:])
    return last is not None and len(last[0]) < len(str(int(np.median(np.asarray(peers)))))


class Scanner:
    """A cursor over the lines of a file.

    Nothing is allocated from a header's counts: arrays grow with the numbers really present.
    """

    def __init__(self, source: TextFile) -> None:
        self.source = source
        self.line = 1
        self._lines = source.lines()
        self._next = next(self._lines, None)
        self._words: deque[str] = deque()

    def error(self, message: str) -> InputError:
        return self.source.error(self.line, message)

    def peek(self) -> str | None:
        """The next line, left unread."""
        return None if self._next is None else self._next[1]

    def text(self, what: str) -> str:
        """The next line."""
        if self._next is None:
            raise self.error(f"the file ends before {what}; {CUT_SHORT}")
        self.line, text = self._next
        self._next = next(self._lines, None)
        return text

    def unexpected(self, what: str, found: str) -> InputError:
        fix = "correct this line" if self._next else f"if the file ends too early, {CUT_SHORT}"
        return self.error(f"expected {what}, found {found}; {fix}")

    def number(self, word: str, what: str, signed: bool = False) -> float:
        if not NUMBER.fullmatch(word):
            raise self.unexpected(f"a number such as 12 or 12.5 for {what}", shown(word))
        value = float(word)
        if fault := out_of_range(value, signed):
            raise self.error(f"{what} {fault}, but {shown(word)} is given; correct this line")
        return value

    def count(self, word: str, what: str, limit: int) -> int:
        """A header's number of items, jobs, objectives or machines."""
        if not (NUMBER.fullmatch(word) and 1 <= float(word) <= limit and float(word) % 1 == 0):
            raise self.error(
                f"the number of {what} must be a whole number from 1 to the limit of {limit:,}, "
                f"but the header says {shown(word)}; correct the header"
            )
        return int(float(word))

    def words(self, n: int, what: str) -> list[str]:
        """The next line, which must hold `n` words."""
        words = self.text(what).split()
        if len(words) != n:
            raise self.unexpected(f"{n} number{'s' * (n > 1)} for {what}", str(len(words)))
        return words

    def row(self, n: int, what: str, signed: bool = False) -> list[float]:
        """The next line, which must hold `n` numbers."""
        return [self.number(word, what, signed) for word in self.words(n, what)]

    def word(self, what: str) -> str:
        """The next word, on this line or a later one."""
        if not self._words:
            self._words.extend(self.text(what).split())
        return self._words.popleft()

    def vector(self, n: int, what: str) -> Floats:
        """The next `n` numbers, however they are spread over lines."""
        values = array("d")
        for index in range(n):
            values.append(self.number(self.word(f"number {index + 1} of {n} of {what}"), what))
        return np.array(values)

    def end_line(self, what: str) -> None:
        if self._words:
            raise self.error(f"there are too many numbers for {what}; check the header's counts")

    def finish(self, peers: ArrayLike | None) -> None:
        """Check that nothing is left, and that the last number, one like `peers`, is whole."""
        if self._words or self._next:
            extra = self.word("its end")
            raise self.error(
                f"{shown(extra)} follows the end of the instance; correct the header's counts or "
                "remove it"
            )
        last_line = self.source.text.rpartition("\n")[2]
        if peers is None or "#" in last_line or last_line[-1:] not in set("0123456789."):
            return
        message = (
            f"the file stops at {shown(last_line.split()[-1])} with no line break, so this number "
            "may be cut short; copy the file again or, if the number is right, add a line break"
        )
        if looks_cut(self.source, peers):
            raise self.error(message)
        warnings.warn(self.source.at(self.line, message), stacklevel=2)
