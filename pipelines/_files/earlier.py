"""Results that have made room for newer ones, in a hidden folder that no report looks into."""

from collections.abc import Iterator
from pathlib import Path

EARLIER = ".earlier"


def new_shelf(folder: Path) -> Path:
    """Make the next of the numbered folders in which `folder` keeps its earlier results."""
    shelf = folder / EARLIER / str(1 + max(map(int, _numbers(folder)), default=0))
    shelf.mkdir(parents=True)
    return shelf


def whereabouts(path: Path) -> Iterator[Path]:
    """`path`, and then each place to which a file that stood there may have been set aside."""
    yield path
    for folder in path.parents:
        for number in sorted(_numbers(folder), key=int, reverse=True):
            yield folder / EARLIER / number / path.relative_to(folder)


def _numbers(folder: Path) -> list[str]:
    try:
        return [path.name for path in (folder / EARLIER).iterdir() if path.name.isdecimal()]
    except OSError:
        return []
