"""Says how to quote a value that the shell has split or that Hydra's grammar refuses."""

import os
import re
import shlex
from collections.abc import Sequence

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Quote, QuotedString
from hydra.errors import HydraException

_OVERRIDE = re.compile(r"([+~]{0,2}[A-Za-z_][\w./@-]*)=(.*)", re.DOTALL | re.ASCII)
_TEXT_KEY = re.compile(r"(file|dir|path|front|columns?)$")


def quoting_hint(arguments: Sequence[str]) -> str | None:
    """A message with the quoted form of the first override that needs one, ready to paste."""
    sweeping = bool({"-m", "--multirun"} & set(arguments))
    for index, argument in enumerate(arguments):
        override = _OVERRIDE.fullmatch(argument)
        if override is None:
            continue
        key, value = override.groups()
        whole = " ".join([value, *_loose_words(arguments[index + 1 :])])
        is_text = _TEXT_KEY.search(key) is not None
        if whole != value and (is_text or _exists(whole)):
            cause = f"the shell split the value of {key} at a space"
        elif (is_text or not value.isascii()) and not _is_understood(argument):
            whole = value
            cause = f"the value of {key} has accents or punctuation that Hydra takes only in quotes"
        else:
            continue
        return f"{cause}. Write it with both pairs of quotes:\n  {quoted(key, whole, sweeping)}"
    return None


def quoted(key: str, value: str, sweeping: bool = False) -> str:
    """The override with inner quotes for Hydra and outer ones for a POSIX shell."""
    return shlex.quote(f"{key}={_quoted_value(value, sweeping)}")


def _loose_words(following: Sequence[str]) -> list[str]:
    """The arguments up to the next override or flag."""
    words = []
    for word in following:
        if _OVERRIDE.fullmatch(word) or re.match(r"--?[A-Za-z]|~[A-Za-z]", word):
            break
        words.append(word)
    return words


def _exists(path: str) -> bool:
    return os.path.exists(path)  # noqa: PTH110 (pathlib raises on a name that is too long)


def _is_understood(argument: str) -> bool:
    try:
        override = OverridesParser.create().parse_override(argument)
    except HydraException:
        return False
    # "a,b.csv" parses, but as two values.
    return not override.is_sweep_override() or not _exists(argument.partition("=")[2])


def _quoted_value(value: str, sweeping: bool) -> str:
    if not _exists(value):
        if value.startswith("[") and value.endswith("]"):
            return f"[{','.join(map(_quoted, value[1:-1].split(',')))}]"
        if sweeping:
            return ",".join(map(_quoted, value.split(",")))
    return _quoted(value)


def _quoted(text: str) -> str:
    text = text.strip()
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        text = text[1:-1]
    return QuotedString(text, Quote.double).with_quotes()
