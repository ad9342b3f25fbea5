"""What the stored runs of all studies say, in the few parts of one page."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property, partial

from paretoloom._files.markup import markdown_table
from paretoloom._studies.claims import (
    CONTRADICTED,
    HOLDS,
    IN_PART,
    NOT_TESTED,
    UNDECIDED,
    CheckedClaim,
    Comparison,
    check,
)
from paretoloom._studies.measures import FAILURE, Measures
from paretoloom._studies.results import Results
from paretoloom._studies.store import Store
from paretoloom._studies.study import Study, span
from paretoloom._studies.tables import NOTHING, StudyTable

# A list names this many of a claim's comparisons. The study's report has them all.
MOST_NAMED = 3
COLUMNS = {HOLDS: "hold", IN_PART: "hold in part", UNDECIDED: UNDECIDED, CONTRADICTED: CONTRADICTED}
COUNTING = """\
A claim consists of one or more comparisons, such as one for each problem. It **holds** if every
comparison is significant in the claimed direction, and the means agree. It is **contradicted** if
even one is significant in the other direction. Otherwise it **holds in part** if some comparisons
hold, and is **undecided** if none does. A comparison that is not significant never holds, even for
a claim that something is no worse. Our own variants of an experiment are not counted."""
UNTESTED = """\
A comparison is **not tested** if a job that it needs has too few runs, or none. A claim is not
tested if none of its comparisons is."""


class Summary:
    """`parts` maps the name of each part to the function that writes it as Markdown."""

    def __init__(self, studies: Sequence[Study], store: Store) -> None:
        self._store = store
        self._measures = {study.name: Measures(Results(study, store)) for study in studies}
        self._studies = studies
        self.parts: dict[str, Callable[[], str]] = {
            "claims": self._counts,
            "contradicted": self._contradicted,
            "failed runs": self._with_failed_runs,
        }
        headlined = [s for s in studies if any(table.get("headline") for table in s.tables)]
        self.parts["tables"] = partial(self._tables, headlined)
        self.parts |= {f"tables of {s.name}": partial(self._tables, [s]) for s in headlined}

    @property
    def has_runs(self) -> bool:
        return any(any(self._runs(study)) for study in self._studies)

    @cached_property
    def _claims(self) -> list[tuple[Study, CheckedClaim]]:
        checked = ((s, check(c, self._measures[s.name])) for s in self._studies for c in s.claims)
        return [(study, claim) for study, claim in checked if not claim.variant]

    def _counts(self) -> str:
        gaps = not all(c.tested for _, claim in self._claims for c in claim.comparisons)
        columns = COLUMNS | {NOT_TESTED: NOT_TESTED} if gaps else COLUMNS
        lines = [["paper", "claims", *columns.values(), "comparisons that hold", "runs per job"]]
        for paper in dict.fromkeys(study.paper for study in self._studies):
            claims = [claim for study, claim in self._claims if study.paper == paper]
            outcomes = Counter(claim.outcome for claim in claims)
            comparisons = [c for claim in claims for c in claim.comparisons]
            # A study that measures nothing draws a single run.
            measured = [s for s in self._studies if s.paper == paper and s.measures]
            runs = {count for study in measured for count in self._runs(study)} - {0}
            numbers = {outcome: str(outcomes[outcome]) for outcome in columns}
            if flawed := sum(c.outcome == HOLDS and c.has_failed_runs for c in claims):
                numbers[HOLDS] += f" ({flawed} with failed runs)"
            held = f"{sum(c.verdict == HOLDS for c in comparisons)} of {len(comparisons)}"
            if untested := sum(not c.tested for c in comparisons):
                held += f" ({untested} {NOT_TESTED})"
            lines.append(
                [f"`{paper}`", str(len(claims)), *numbers.values(), held, span(runs) or NOTHING]
            )
        warnings = self._warnings(self._studies)
        return _paragraphs(*warnings, markdown_table(lines), COUNTING, UNTESTED * gaps)

    def _contradicted(self) -> str:
        found = self._listed(lambda comparison: comparison.verdict == CONTRADICTED)
        return _paragraphs(self._incomplete(), found or "No claim is contradicted.")

    def _with_failed_runs(self) -> str:
        found = self._listed(lambda comparison: comparison.hides_failures)
        none = "No verdict in favour of a claim comes with failed runs."
        return _paragraphs(self._incomplete(), found or none, FAILURE)

    def _listed(self, wanted: Callable[[Comparison], bool]) -> str:
        lines = []
        for study, claim in self._claims:
            if found := list(filter(wanted, claim.comparisons)):
                lines.append(f"- `{study.name}`: {claim.text} **{claim.verdict}**")
                several = len(claim.comparisons) > 1
                lines += [
                    f"  - {f'{c.subject}: ' * several}{c.figures}" for c in found[:MOST_NAMED]
                ]
                if len(found) > MOST_NAMED:
                    lines.append(f"  - and {len(found) - MOST_NAMED} more")
        return "\n".join(lines)

    def _tables(self, studies: Sequence[Study]) -> str:
        paragraphs = self._warnings(studies)
        for study in studies:
            for spec in study.tables:
                if spec.get("headline"):
                    table = StudyTable(spec, self._measures[study.name])
                    paragraphs += [f"**{table.title}** (`{study.name}`)", table.to_markdown()]
        return _paragraphs(*paragraphs)

    def _runs(self, study: Study) -> list[int]:
        return list(map(self._measures[study.name].results.count, study.cells))

    def _incomplete(self) -> str:
        complete = all(all(self._runs(study)) for study in self._studies)
        return "" if complete else "Some jobs have no runs, so this list may be incomplete."

    def _warnings(self, studies: Sequence[Study]) -> list[str]:
        missing = ", ".join(
            f"{runs.count(0)} of {len(runs)} in `{study.name}`"
            for study in studies
            if 0 in (runs := self._runs(study))
        )
        caveat = self._store.caveat(cell for study in studies for cell in study.cells)
        return [caveat, f"**Jobs without runs:** {missing}." if missing else ""]


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(filter(None, texts))
