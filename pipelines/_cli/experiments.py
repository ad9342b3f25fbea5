"""The arguments that `tune` and `ablate` share: a job's overrides, on one or more problems."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.errors import HydraException

from paretoloom._cli.session import attended, resumable
from paretoloom._config.errors import explained
from paretoloom._config.quoting import quoting_hint
from paretoloom._files.spelling import did_you_mean
from paretoloom._tuning.instances import Named, Request
from paretoloom._tuning.journal import journal_in
from paretoloom._tuning.ranges import is_interval
from paretoloom.components.errors import InputError, ParameterError

_PATHS = ("output", "space")


class ExperimentArguments:
    """Of two words with the same key, the later one counts."""

    def __init__(self, command: str, argv: Sequence[str], keys: Sequence[str]) -> None:
        self.command, self._keys = command, keys
        self.config_dir, words = _config_dir(argv)
        for word in words:
            if word.startswith("-") or "=" not in word:
                raise InputError(
                    quoting_hint(words)
                    or f"cannot read {word}: write settings as key=value; see --help"
                )
        self._words = {word.partition("=")[0]: word for word in words}
        self._problem_words: dict[str, str] = {}
        for key in self._words:
            if key.lstrip("+").startswith("hydra"):
                raise InputError(f"{key} has no effect here; the folder is {command}.output=DIR")
            group, _, name = key.partition(".")
            if group in ("tune", "ablate") and (
                group != command or name.partition(".")[0] not in keys
            ):
                known = [f"{command}.{name}" for name in keys]
                raise InputError(
                    f"{key} is not a setting of {command}{did_you_mean(key, known)} "
                    f"Choose from: {', '.join(known)}"
                )

    def take(self, key: str, default: Any = None) -> Any:
        """The one value of a key, which then no longer counts as an override."""
        if (word := self._words.pop(key, None)) is None:
            return default
        text = word.partition("=")[2]
        if not text:
            raise InputError(f"{key} has no value; give one or leave it out")
        if key.rpartition(".")[2] in _PATHS and text[0] not in "'\"":
            return text
        if len(values := _values(word)) > 1:
            raise InputError(f"{key} takes one value; got {text}")
        return values[0]

    def problems(self, key: str) -> list[Named] | None:
        """One for each combination of the values of `key` and the keys below it, if any.

        Keys that it does not set keep the values of the problems that were taken before.
        """
        keys = [k for k in self._words if f"{k.lstrip('+')}.".startswith(f"{key}.")]
        own = {k.replace(key, "problem", 1): self._words.pop(k) for k in keys}
        if not own:
            return None
        self._problem_words |= own
        given = dict(self._problem_words)
        if "problem" not in given:
            raise InputError(f"{keys[0]} needs a problem; add problem=NAME")
        values = _values(given.pop("problem"))
        names = [name for v in values for name in (v if isinstance(v, list) else [v])]
        settings = [[f"{k}={text}" for text in _spellings(word)] for k, word in given.items()]
        chosen = (name for name in names if name not in (None, "none"))
        return [Named(str(name), rest) for name, *rest in product(chosen, *settings)]

    def ranges(self) -> dict[str, Any]:
        """The keys with several values or an interval, which no longer count as overrides."""
        found: dict[str, Any] = {}
        for key, word in list(self._words.items()):
            text = word.partition("=")[2]
            if is_interval(text):
                found[key] = text
            elif len(values := _values(word)) > 1:
                found[key] = values
        for key in found:
            del self._words[key]
        return {key.lstrip("+").replace("/", "."): value for key, value in found.items()}

    def request(self) -> Request:
        """With all words that are left as its overrides."""
        if unknown := [key for key in self._words if key.startswith(f"{self.command}.")]:
            raise InputError(f"{unknown[0]} is not a setting of {self.command}")
        return Request(list(self._words.values()), config_dir=self.config_dir)

    @contextmanager
    def naming_own_keys(self) -> Iterator[None]:
        """Make an error name a setting as the user has typed it."""
        try:
            yield
        except ParameterError as error:
            if error.name in self._keys:
                raise error.under(self.command) from None
            raise


@contextmanager
def session(folder: Path) -> Iterator[None]:
    import matplotlib

    matplotlib.use("agg")
    with attended(), resumable(folder, lambda place: journal_in(place).is_file()):
        yield


def _config_dir(argv: Sequence[str]) -> tuple[str | None, list[str]]:
    folder, rest, words = None, [], iter(argv)
    for word in words:
        flag, equals, value = word.partition("=")
        if flag not in ("--config-dir", "-cd"):
            rest.append(word)
        elif not (folder := value if equals else next(words, "")):
            raise InputError(f"{flag} needs a folder")
    return folder, rest


def _spellings(word: str) -> list[str]:
    """The one or more values of an override, each as an override would spell it."""
    try:
        parsed = OverridesParser.create().parse_override(word)
        if not parsed.is_sweep_override():
            return [word.partition("=")[2]]
        if parsed.is_interval_sweep():
            raise InputError(f"{word}: give a list such as 1,2,3, or for tune real(LOW,HIGH,log)")
        return list(parsed.sweep_string_iterator())
    except HydraException as error:
        hint = quoting_hint([word, "-m"])
        raise InputError(hint) if hint else explained(error, [word]) from None


def _values(word: str) -> list[Any]:
    return [OverridesParser.create().parse_override(f"x={t}").value() for t in _spellings(word)]
