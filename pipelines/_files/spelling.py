"""What a mistyped name may have been meant to be."""

import difflib
from collections.abc import Collection, Iterable


def closest(word: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    others = [name for name in known if name != word]
    return next(iter(difflib.get_close_matches(word, others, 1, likeness)), None)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The end of a sentence that names an unknown word."""
    meant = closest(word, known)
    return "." if meant is None else f"; did you mean {meant}?"


def hint(word: str, known: Collection[str]) -> str:
    """As `did_you_mean`, for a list that is short enough to show where nothing is close."""
    meant = closest(word, known)
    return f"did you mean {meant}?" if meant else f"choose from {', '.join(known)}"
