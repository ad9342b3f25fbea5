"""A Markdown page in which the parts between marker comments are written by the command."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from paretoloom._files.atomic import make_writable_folder, replacing
from paretoloom._files.spelling import did_you_mean
from paretoloom.components.errors import InputError

END = "end"
_MARKER = re.compile(r"(?<![^\n\ufeff])<!-- *reproduce: *(.*?) *-->[ \t]*(?=\r?$)", re.MULTILINE)


@dataclass(frozen=True)
class MarkedPage:
    """`parts` maps each name that a marker may have to the function that gives its text."""

    path: Path
    parts: Mapping[str, Callable[[], str]]

    def check(self) -> None:
        self._gaps(self._read())
        make_writable_folder(self.path.resolve().parent, "give summary a page elsewhere")

    def fill(self) -> list[str]:
        """Replace each marked part, and keep every other byte. Returns the new parts."""
        texts = {name: self.parts[name]() for name, _, _ in self._gaps(self._read())}
        page = self._read()  # its prose may have been edited in the meantime
        newline = "\r\n" if "\r\n" in page else "\n"
        for name, start, stop in reversed(self._gaps(page)):
            text = texts[name] if name in texts else self.parts[name]()
            page = page[:start] + f"\n\n{text}\n\n".replace("\n", newline) + page[stop:]
        with replacing(self.path.resolve()) as temporary:
            temporary.write_bytes(page.encode())
        return list(texts.values())

    def _read(self) -> str:
        try:
            return self.path.read_bytes().decode()
        except OSError as error:
            raise InputError(
                f"cannot read {self.path}: {error.strerror}; give summary a page that exists"
            ) from None
        except UnicodeDecodeError:
            raise InputError(f"{self.path} is not UTF-8 text; save it as that") from None

    def _gaps(self, page: str) -> list[tuple[str, int, int]]:
        """The name of each part, and where its text starts and stops."""

        def refuse(marker: re.Match[str], why: str) -> InputError:
            line = page.count("\n", 0, marker.start()) + 1
            return InputError(f"{self.path}, line {line}: {why}")

        gaps, markers = [], _MARKER.finditer(page)
        for first in markers:
            if (name := first[1]) == END:
                raise refuse(first, "this marker ends no part; remove it, or begin one above it")
            if name not in self.parts:
                raise refuse(
                    first,
                    f"there is no part {name!r}{did_you_mean(name, self.parts)} "
                    f"Choose from: {', '.join(self.parts)}",
                )
            if (last := next(markers, None)) is None or last[1] != END:
                raise refuse(first, f"this part has no end; add the line {_marker(END)}")
            gaps.append((name, first.end(), last.start()))
        if not gaps:
            first_part = next(iter(self.parts))
            raise InputError(
                f"{self.path} has no marked part; add the two lines {_marker(first_part)} and "
                f"{_marker(END)}"
            )
        return gaps


def _marker(name: str) -> str:
    return f"<!-- reproduce: {name} -->"
