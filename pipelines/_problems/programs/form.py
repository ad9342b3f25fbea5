"""What a problem gives to a program, and what it wants back."""

import numbers
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from paretoloom._problems.names import find, mismatch
from paretoloom._problems.programs.readers import number_in
from paretoloom.components.errors import InputError


@dataclass(frozen=True)
class Form:
    design: Any  # any one, as a function gets it
    variable_names: Sequence[str] | None = None
    labels: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    objectives: Sequence[str] = ()
    constraints: Sequence[str] = ()

    @property
    def sample(self) -> dict[str, Any]:
        return self.by_name(self.design)

    @property
    def wanted(self) -> list[str]:
        return [*self.objectives, *self.constraints, "f", "g"]

    def by_name(self, design: Any) -> dict[str, Any]:
        """Variables without names are the vector `x`."""
        if isinstance(design, Mapping):
            return {name: _plain(value) for name, value in design.items()}
        if self.variable_names:
            return dict(zip(self.variable_names, _plain(design), strict=True))
        return {"x": _plain(design)}

    def cases(self, name: str) -> Iterator[dict[str, Any]]:
        """Designs with every kind of value that one variable may have."""
        yield (sample := self.sample)
        for label in self.labels.get(name, ()):
            yield sample | {name: label}

    def checked(self, answer: dict[str, Any]) -> dict[str, Any]:
        """With a number for each objective and constraint, by name or in the lists `f` and `g`."""
        answer, titles = dict(answer), list(answer)
        for vector, names in (("f", self.objectives), ("g", self.constraints)):
            places = find(names, titles)
            if None not in places:
                for title in (titles[place] for place in places if place is not None):
                    answer[title] = _number(title, answer[title])
            elif (place := find([vector], titles)[0]) is not None and set(places) == {None}:
                given = answer.pop(titles[place])
                entries = given if isinstance(given, list) else [given]
                if len(entries) != len(names):
                    raise InputError(f"{vector} must list {len(names)} numbers; got {given!r:.100}")
                answer |= {n: _number(n, entry) for n, entry in zip(names, entries, strict=True)}
            else:
                raise InputError(mismatch(names, places, titles))
        return answer

    def numbers_in(self, checked: dict[str, Any]) -> list[float]:
        values = list(checked.values())
        places = find([*self.objectives, *self.constraints], list(checked))
        return [values[place] for place in places if place is not None]


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value


def _number(name: str, value: Any) -> float:
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    number = number_in(value.strip()) if isinstance(value, str) else value
    if isinstance(number, bool) or not isinstance(number, numbers.Real):
        raise InputError(f"{name} must be a number, written as in 1234.5; got {value!r:.100}")
    try:
        return float(number)
    except OverflowError:
        raise InputError(f"{name} is too large for a number") from None
