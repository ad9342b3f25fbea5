"""A status in words, the same for every display."""

from dataclasses import dataclass

from paretoloom._engine.monitor import Status
from paretoloom._files.markup import printable

_SHOWN_OBJECTIVES = 6
_LONGEST_NAME = 24


@dataclass(frozen=True)
class Phrases:
    """Each is one line of plain text, or empty."""

    share: float
    title: str
    times: str
    counts: str
    front: str

    @staticmethod
    def of(status: Status, seconds: float, left: float | None) -> "Phrases":
        times = f"{duration(seconds)} so far" + (f", about {duration(left)} left" if left else "")
        return Phrases(
            status.share, printable(status.title), times, _counts(status), _front(status)
        )

    @property
    def percent(self) -> str:
        return f"{int(100 * self.share + 1e-9)}%"

    def line(self) -> str:
        parts = f"{self.title}: {self.percent}", self.times, self.counts, self.front
        return "; ".join(filter(None, parts))


def closing(status: Status, seconds: float, ended_well: bool) -> list[str]:
    ending = f"{'done in' if ended_well else 'ended after'} {duration(seconds)}"
    first, front = f"{printable(status.title)}: {ending}; {_counts(status)}", _front(status)
    return [first, f"  {front}"] if front else [first]


def duration(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    hours, minute = divmod(minutes, 60)
    days, hour = divmod(hours, 24)
    if days:
        return f"{days:,} d {hour} h"
    if hours:
        return f"{hours} h {minute} min"
    return f"{minute} min {second} s" if minute else f"{second} s"


def _counts(status: Status) -> str:
    counts = [f"{status.evaluations:,} of {status.budget:,} evaluations"]
    if status.failures:
        counts.append(f"{status.failures:,} failed")
    if status.parts > 1:
        counts.append(f"{status.parts_done:,} of {status.parts:,} {status.part_name}s done")
    if failed := status.parts_failed:
        counts.append(f"{failed:,} {status.part_name}{'s' * (failed > 1)} failed")
    return ", ".join(counts)


def _front(status: Status) -> str:
    if status.best:
        values = [f"{_short(name)} {value:.6g}" for name, value in status.best[:_SHOWN_OBJECTIVES]]
        text = "best " + ", ".join(values + ["..."] * (len(status.best) > _SHOWN_OBJECTIVES))
        if status.front is not None and len(status.best) > 1:
            text = f"front of {status.front:,}, {text}"
    elif status.violation is not None:
        text = f"nothing feasible, least violation {status.violation:.3g}"
    else:
        return ""
    return printable(f"{status.front_of}: {text}" if status.front_of else text)


def _short(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 3] + "..."
