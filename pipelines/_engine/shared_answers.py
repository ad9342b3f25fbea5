"""What lets the runs of one job pay only once for a design that several of them ask for."""

from paretoloom._problems.calling import CUT_SHORT
from paretoloom._problems.evaluations import Evaluations
from paretoloom.components.arrays import AnyArray


class SharedAnswers:
    """Runs on several threads use it at once, so each change is one operation on a dict."""

    def __init__(self) -> None:
        self._answers: dict[bytes, Evaluations] = {}
        self._claims: dict[bytes, object] = {}

    def add(self, evaluations: Evaluations) -> None:
        for row, design in enumerate(evaluations.x):
            if evaluations.remarks.get(row) != CUT_SHORT:  # which says nothing about the design
                self._answers.setdefault(design.tobytes(), evaluations[row : row + 1])

    def get(self, x: AnyArray) -> Evaluations | None:
        """For a table of one design."""
        return self._answers.get(x.tobytes())

    def claim(self, x: AnyArray, claimant: object) -> bool:
        """Whether `claimant` is the one to evaluate the design. Others wait for its answer."""
        return self._claims.setdefault(x.tobytes(), claimant) is claimant

    def release(self, claimant: object) -> None:
        """Drop its open claims, since it will not evaluate any more designs."""
        for design, holder in self._claims.copy().items():
            if holder is claimant and design not in self._answers:
                del self._claims[design]
