"""The labels of categories: how a result stores them, how they are written, and found again."""

import datetime
import json
import numbers
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from paretoloom._files.markup import escaped
from paretoloom.components.errors import InputError

Categories = Mapping[str, Sequence[Any]]

# Rarer in names than a comma, and no spreadsheet splits cells at it.
BETWEEN_NAMES = " | "

_COLLECTIONS: dict[str, Any] = {"tuple": tuple, "frozenset": frozenset, "set": set}
# Types that their text restores. A datetime is a date too, so it comes first.
_FROM_TEXT: dict[type, Callable[[str], Any]] = {
    datetime.datetime: datetime.datetime.fromisoformat,
    datetime.date: datetime.date.fromisoformat,
    datetime.time: datetime.time.fromisoformat,
    np.datetime64: np.datetime64,
    Decimal: Decimal,
    Fraction: Fraction,
    complex: complex,
    Path: Path,
}


def plain_json(value: Any) -> str:
    """The form of the attribute `categories`. It enters digests, so it must never change."""
    return json.dumps(value, default=_stand_in)


def label_attributes(categories: Categories) -> dict[str, str]:
    """`typed_categories` repeats the lists whose labels plain JSON would change."""
    attributes = {"categories": plain_json(categories)} if categories else {}
    typed = {name: _stored(list(labels)) for name, labels in categories.items()}
    typed = {n: form for n, form in typed.items() if plain_json(form) != plain_json(categories[n])}
    return attributes | ({"typed_categories": json.dumps(typed)} if typed else {})


def categories_of(attributes: Mapping[Any, Any]) -> dict[str, list[Any]]:
    """The labels in a result. An object that cannot be stored comes back as its name or text."""
    typed = json.loads(attributes.get("typed_categories", "{}"))
    plain: dict[str, list[Any]] = json.loads(attributes.get("categories", "{}"))
    return plain | {name: _restored(labels) for name, labels in typed.items()}


def label_texts(labels: Sequence[Any]) -> list[str]:
    """Text for each label. Where the text "1" is a label too, the number becomes "1 (int)"."""
    texts = [str(label) for label in as_restored(labels)]
    counts = Counter(texts)
    return [
        text if counts[text] == 1 or isinstance(label, str) else f"{text} ({type(label).__name__})"
        for label, text in zip(labels, texts, strict=True)
    ]


def unguarded(text: str) -> str:
    """Exported text without the apostrophes that kept it from acting as a formula."""
    return re.sub(r"""(^|[,;])'(?=[\s"]*[-=+@])""", r"\1", text)


def as_restored(labels: Sequence[Any]) -> list[Any]:
    """The labels as they come back from a result."""
    return [_restored(_stored(label)) for label in labels]


class LabelIndex:
    """Finds a label's position, also from the form that a result, a table or a file gave it."""

    def __init__(self, labels: Sequence[Any]) -> None:
        self._labels = labels
        texts = label_texts(labels)
        bits = all(isinstance(label, numbers.Real) and label in (0, 1) for label in labels)

        def number(value: Any) -> Any:
            is_flag = isinstance(value, bool | np.bool_)
            counts = bits if is_flag else isinstance(value, numbers.Real)
            return value if counts else None

        # From the strictest comparison to the loosest: the key of a value, and those of the labels.
        keys: list[Callable[[Any], Any]] = [id, _typed_json, plain_json, number]
        ways = [(key, list(map(key, labels))) for key in keys]
        ways.append((_cell_text, texts))
        ways.append((lambda value: unguarded(_cell_text(value)), [*map(escaped, texts)]))
        self._ways = [(key, _places(of_labels)) for key, of_labels in ways]

    def get(self, value: Any) -> int | None:
        for key, places in self._ways:
            if len(found := places.get(key(value), [])) == 1:
                return found[0]
        return None

    def position(self, value: Any) -> int:
        if (place := self.get(value)) is None:
            raise InputError(f"{value!r:.100} is not exactly one of {list(self._labels)!r:.200}")
        return place


def _places(keys: Sequence[Any]) -> dict[Any, list[int]]:
    places: dict[Any, list[int]] = {}
    for place, key in enumerate(keys):
        if key is not None:
            places.setdefault(key, []).append(place)
    return places


def _cell_text(value: Any) -> str:
    """pandas turns None into NaN, and a date into its midnight."""
    if isinstance(value, float) and np.isnan(value):
        return "None"
    return str(value).removesuffix(" 00:00:00" if isinstance(value, datetime.datetime) else "")


def _stand_in(label: Any) -> Any:
    if isinstance(label, np.generic):
        return label.item()
    return getattr(label, "__name__", None) or str(label)


def _typed_json(label: Any) -> str:
    return json.dumps(_stored(label))


def _stored(label: Any) -> Any:
    """JSON in which an object with one key names a type that JSON lacks."""
    if isinstance(label, np.generic) and not isinstance(label, np.datetime64):
        label = label.item()
    if label is None or isinstance(label, str | int | float):
        return label
    if isinstance(label, list):
        return [_stored(item) for item in label]
    if isinstance(label, dict):
        return {"dict": [_stored(list(pair)) for pair in label.items()]}
    if isinstance(label, datetime.timedelta):
        return {"timedelta": [label.days, label.seconds, label.microseconds]}
    for name, kind in _COLLECTIONS.items():
        if isinstance(label, kind):
            return {name: _stored(list(label) if kind is tuple else sorted(label, key=repr))}
    for kind in _FROM_TEXT:
        if isinstance(label, kind):
            return {kind.__name__: str(label)}
    # An address would differ from process to process.
    return re.sub(r" at 0x[0-9a-f]+>", ">", str(_stand_in(label)))


def _restored(form: Any) -> Any:
    if isinstance(form, list):
        return [_restored(item) for item in form]
    if not isinstance(form, dict):
        return form
    ((name, content),) = form.items()
    makers = {kind.__name__: make for kind, make in _FROM_TEXT.items()} | _COLLECTIONS
    makers |= {"dict": dict, "timedelta": lambda parts: datetime.timedelta(*parts)}
    return makers[name](_restored(content))
