"""A table as rows of cells, before it is written in a format."""

from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass(frozen=True)
class TableCell:
    centre: str
    spread: str = ""  # with its sign or its brackets
    best: bool = False
    mark: str = ""
    estimated: bool = False

    @property
    def text(self) -> str:
        return " ".join(filter(None, (self.centre, self.spread))) + "†" * self.estimated

    def written(self, escape: Callable[[str], str], bold: str, mark: Callable[[str], str]) -> str:
        """`bold` is a format with a place for the text."""
        text = bold.format(escape(self.text)) if self.best else escape(self.text)
        return f"{text} {mark(self.mark)}" if self.mark else text


@dataclass(frozen=True)
class TableGrid:
    header: list[str]
    n_keys: int  # the columns on the left that name a row
    rows: list[list[TableCell]]
    tally: list[list[TableCell]] = field(default_factory=list)  # closing rows
    legend: list[list[str]] = field(default_factory=list)  # lines of sentences
    references: list[str] = field(default_factory=list)

    @property
    def notes(self) -> list[str]:
        return [*map(" ".join, self.legend), *self.references]
