"""Text with `{name}` in it. Filling it in is substitution alone: nothing is ever evaluated."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from paretoloom._files.spelling import hint
from paretoloom._problems.labels import plain_json
from paretoloom.components.errors import InputError

_WORD = r"[^\W\d]\w*"
_FORMAT = r"(?::(?P<format>[<>^]?[-+ ]?#?[0-9]{0,3}(?:\.[0-9]{1,2})?[A-Za-z]?))?"


class Placeholder(NamedTuple):
    name: str
    entry: int | None
    format: str

    def texts(self, values: Mapping[str, Any]) -> list[str]:
        """One for each entry of a vector."""
        value = values[self.name] if self.entry is None else values[self.name][self.entry]
        return [self._text(item) for item in (value if isinstance(value, list) else [value])]

    def _text(self, value: Any) -> str:
        if self.format:
            return format(value, self.format)
        return plain_json(value) if value is None or isinstance(value, bool) else str(value)


@dataclass(frozen=True)
class Pattern:
    pieces: tuple[str | Placeholder, ...]

    @staticmethod
    def of(text: str, names: Collection[str], where: str) -> "Pattern":
        """Where a text has `{{name}}`, its single braces are plain text, as in program code."""
        known = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
        inside = rf"(?P<name>{known}|{_WORD})(?:\[(?P<entry>[0-9]+)\])?{_FORMAT}"
        found = list(re.finditer(rf"(?P<mark>)\{{\{{ *{inside} *\}}\}}", text))
        found = found or list(re.finditer(rf"(?P<mark>[\\$]?)\{{{inside}\}}", text))
        pieces: list[str | Placeholder] = []
        end = 0
        for match in found:
            pieces.append(text[end : match.start()])
            name, end = match["name"], match.end()
            if match["mark"] == "\\" or (match["mark"] == "$" and name not in names):
                pieces.append(match[0].removeprefix("\\"))
            elif name in names:
                entry = None if match["entry"] is None else int(match["entry"])
                pieces.append(Placeholder(name, entry, match["format"] or ""))
            else:
                line = text.count("\n", 0, match.start()) + 1
                place = f"{where}, line {line}," if "\n" in text else where
                plain = "" if "{{" in match[0] else f" If it is plain text, write \\{match[0]}"
                advice = f"{hint(name, names):.300}".removesuffix("?")
                mark = "?" if advice.startswith("did you") else "."
                raise InputError(
                    f"{place} has {match[0]}, which is not a variable; {advice}{mark}{plain}"
                )
        return Pattern(tuple(piece for piece in (*pieces, text[end:]) if piece != ""))

    @property
    def placeholders(self) -> list[Placeholder]:
        return [piece for piece in self.pieces if isinstance(piece, Placeholder)]

    def filled(self, values: Mapping[str, Any]) -> str:
        return "".join(p if isinstance(p, str) else " ".join(p.texts(values)) for p in self.pieces)

    def as_arguments(self, values: Mapping[str, Any]) -> list[str]:
        """A vector that stands alone becomes one argument per entry."""
        if len(self.pieces) == 1 and isinstance(self.pieces[0], Placeholder):
            return self.pieces[0].texts(values)
        return [self.filled(values)]
