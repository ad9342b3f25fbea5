"""The values that a key may take in a tuning."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from paretoloom._problems.variables import Integer, Real
from paretoloom.components.errors import InputError

_INTERVAL = re.compile(r"(real|integer|interval)\(([^,()]+),([^,()]+)(, *log *)?\)")


@dataclass(frozen=True)
class Interval:
    low: float
    high: float
    log: bool = False
    whole: bool = False

    def __str__(self) -> str:
        kind = "integer" if self.whole else "real"
        return f"{kind}({self.low:.12g}, {self.high:.12g}{', log' * self.log})"

    @property
    def extremes(self) -> tuple[Any, ...]:
        return self.at(0), self.at(1)

    def at(self, share: float) -> float:
        """The value at this share of the way. Its digits are few, so that a preset reads well."""
        low, high = self._ends()
        value = low + float(share) * (high - low)
        value = math.exp(value) if self.log else value
        if self.whole:
            return int(min(max(round(value), self.low), self.high))
        width = min(value, self.high - self.low) if self.log else self.high - self.low
        return min(max(round(value, 2 - math.floor(math.log10(width))), self.low), self.high)

    def share_of(self, value: Any) -> float | None:
        """The inverse of `at`, or None for a value outside."""
        if type(value) not in (int, float) or not self.low <= value <= self.high:
            return None
        low, high = self._ends()
        share: float = ((math.log(value) if self.log else value) - low) / (high - low)
        return min(max(share, 0.0), 1.0)

    def _ends(self) -> tuple[float, float]:
        # The first and the last whole number get as wide a share as the others.
        low, high = self.low - self.whole / 2, self.high + self.whole / 2
        return (math.log(low), math.log(high)) if self.log else (low, high)


@dataclass(frozen=True)
class ChoiceRange:
    values: tuple[Any, ...]

    def __str__(self) -> str:
        return f"[{', '.join(map(as_typed, self.values))}]"

    @property
    def extremes(self) -> tuple[Any, ...]:
        return self.values


Range = Interval | ChoiceRange


def as_typed(value: Any) -> str:
    """A value as the command line spells it."""
    if isinstance(value, list | tuple):
        return f"[{','.join(map(as_typed, value))}]"
    return "null" if value is None else str(value).lower() if type(value) is bool else str(value)


def is_interval(text: str) -> bool:
    return _INTERVAL.fullmatch(text.strip()) is not None


def range_of(given: Any, where: str, names: Mapping[str, Any]) -> Range:
    """From a list of values, `real(…)`, `integer(…)` or one value. `names` has `n` and `start`."""
    if isinstance(given, Real | Integer) and len(given) == 1:
        given = _spelled(given, where)
    if isinstance(given, list | tuple | range):
        if not given:
            raise InputError(f"{where} lists no value; give at least one")
        return ChoiceRange(tuple({repr(value): value for value in given}.values()))
    if isinstance(given, str) and "(" in given:
        return _interval(given, where, names)
    if given is not None and not isinstance(given, bool | int | float | str):
        raise _unreadable(given, where)
    return ChoiceRange((names["start"] if given == "start" else given,))


def _spelled(variable: Real | Integer, where: str) -> str:
    about = variable._space.description
    low, high = (float(bound[0]) for bound in variable._space.bounds)
    if about.step[0] not in (0, isinstance(variable, Integer)):
        raise InputError(f"{where} cannot have a step; list its values")
    return f"{type(variable).__name__.lower()}({low}, {high}{', log' * bool(about.log[0])})"


def _interval(text: str, where: str, names: Mapping[str, Any]) -> Range:
    if (parts := _INTERVAL.fullmatch(text.strip())) is None:
        raise _unreadable(text, where)
    whole, log = parts[1] == "integer", bool(parts[4])
    try:
        low, high = (_bound(part.strip(), names) for part in parts.group(2, 3))
    except (ValueError, TypeError):
        raise _unreadable(text, where) from None
    if "start" in parts[3]:
        low = min(low, high)
    if not -math.inf < low <= high < math.inf or (log and low <= 0):
        raise InputError(
            f"{where}: the bounds of {text} must be finite and increasing{', and above 0' * log}"
        )
    if whole and (low % 1 or high % 1):
        raise InputError(f"{where}: the bounds of {text} must be whole numbers")
    return (
        Interval(low, high, log, whole)
        if low < high
        else ChoiceRange((int(low) if whole else low,))
    )


def _bound(text: str, names: Mapping[str, Any]) -> float:
    if text == "start":
        return float(names["start"])
    number, _, divisor = (part.strip() for part in text.partition("/"))
    return min(float(f"{float(number) / names['n']:.3g}"), 1.0) if divisor == "n" else float(text)


def _unreadable(given: Any, where: str) -> InputError:
    return InputError(
        f"{where}: cannot read {given!r:.100}; give a value, a list of values, real(LOW, HIGH) or "
        "integer(LOW, HIGH), where a third argument `log` is optional"
    )
