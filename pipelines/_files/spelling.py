"""What a mistyped name may have been meant to be."""

import difflib
import re
from collections.abc import Collection, Iterable


def closest(word: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    others = [name for name in known if name != word]
    alike = [name for name in others if _bare(name) == _bare(word) != ""]
    for spelled in (word, word.lower()):
        alike = alike or difflib.get_close_matches(spelled, others, 1, likeness)
    return next(iter(alike), None)


def _bare(name: str) -> str:
    """Without what papers and keys write differently: NSGA-II and nsga2 are one name."""
    name = re.sub(r"(?<=[\W_])I{2,3}$", lambda numeral: str(len(numeral[0])), str(name).upper())
    return re.sub(r"[\W_]", "", name.replace("+", "PLUS"))


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The end of a sentence that names an unknown word."""
    meant = closest(word, known)
    return "." if meant is None else f"; did you mean {meant}?"


def hint(word: str, known: Collection[str]) -> str:
    """As `did_you_mean`, for a list that is short enough to show where nothing is close."""
    meant = closest(word, known)
    return f"did you mean {meant}?" if meant else f"choose from {', '.join(known)}"
