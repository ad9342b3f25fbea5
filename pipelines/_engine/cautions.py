"""What the user should know about finished runs."""

import warnings
from collections.abc import Iterator, Sequence

import numpy as np

from paretoloom._engine.failed_calls import last_series
from paretoloom._engine.job import Job
from paretoloom._engine.outcome import Outcome
from paretoloom._engine.watchers import OUTAGE
from paretoloom.components.core.loop import EXHAUSTED
from paretoloom.components.errors import RunWarning


def cautions(job: Job, outcomes: Sequence[Outcome]) -> Iterator[str]:
    def where(some: Sequence[Outcome]) -> str:
        return f" in {len(some)} of {len(outcomes)} runs" if len(outcomes) > 1 else ""

    if failures := sum(outcome.failures for outcome in outcomes):
        total = sum(outcome.evaluations for outcome in outcomes)
        given = 0 if job.known is None else len(job.known.evaluated)
        logs = (outcome.log.evaluations for outcome in outcomes if outcome.log)
        remarks = (said for log in logs for row, said in log.remarks.items() if row >= given)
        cause = next((remark.error for remark in remarks if remark.error), None)
        yield (
            f"{failures:,} of {total:,} evaluations of {job.problem.name} failed"
            f"{'' if cause else ' with NaN or infinity'}; those solutions rank last and are in no "
            f"front{f'. The first cause was: {cause}' if cause else ''}"
        )
    if broken := [outcome for outcome in outcomes if outcome.stop_reason == OUTAGE]:
        remarks_by_row = broken[0].log.evaluations.remarks if broken[0].log else {}
        last = remarks_by_row[max(remarks_by_row)].error if remarks_by_row else ""
        yield (
            f"the search ended after {broken[0].evaluations:,} evaluations{where(broken)}, since a "
            "long series of calls went wrong. With an output folder and its checkpoint, a job can "
            f"be resumed from there{f'. The last cause was: {last}' if last else ''}"
        )
    logs_with_failures = (o.log for o in outcomes if o.failures and o.stop_reason != OUTAGE)
    if series := max(
        (last_series(log.evaluations) for log in logs_with_failures if log), default=0
    ):
        yield (
            f"the last {series:,} evaluations{' of a run' * (len(outcomes) > 1)} all failed, "
            "although earlier ones worked. If the function broke at that point, correct it, and "
            "give this result to a new job as known"
        )
    if dropped := sum(o.log.dropped - o.log.dropped_before for o in outcomes if o.log):
        yield (
            f"the record of evaluations has reached {job.evaluated_mib} MiB, so {dropped:,} of "
            "them are left out; it keeps the front and the newest. Raise evaluated_mib to keep all"
        )
    if infeasible := [outcome for outcome in outcomes if _ends_infeasible(outcome)]:
        least = min(outcome.population.violation.min() for outcome in infeasible)
        yield (
            f"no feasible solution was found{where(infeasible)}, so the front is empty; the "
            f"population holds the least violating solutions, down to a violation of {least:g}"
        )
    yield from _about_penalties(job, outcomes)
    if exhausted := [outcome for outcome in outcomes if outcome.stop_reason == EXHAUSTED]:
        yield (
            f"the search ended after {exhausted[0].evaluations:,} evaluations{where(exhausted)}: "
            "repeats are refused, and no solution was found that had not been evaluated before"
        )


def warn_about(job: Job, outcomes: Sequence[Outcome]) -> None:
    """Warn on behalf of the caller's caller."""
    for caution in cautions(job, outcomes):
        warnings.warn(caution, RunWarning, stacklevel=3)


def _about_penalties(job: Job, outcomes: Sequence[Outcome]) -> Iterator[str]:
    """Silent if all objectives of a design had a penalty, since that cannot be a trade-off."""
    problem = job.problem
    for outcome in outcomes:
        least = outcome.penalties.least
        if least.min() == np.inf:
            continue
        nothing_else = outcome.penalties.mark(outcome.population.f * problem.signs).all()
        if outcome.penalties.partial or (nothing_else and not outcome.archive):
            values = " and ".join(
                f"{name} {'>=' if sign > 0 else '<='} {sign * value:g}"
                for name, sign, value in zip(
                    problem.objective_names, problem.signs, least, strict=True
                )
                if value < np.inf
            )
            yield (
                f"{values} stood far apart from all other values, or stood alone, and counted as "
                "a penalty; such solutions rank last and are in no front. If these are real "
                "values, set detect_penalties=false"
            )
            return


def _ends_infeasible(outcome: Outcome) -> bool:
    violation = outcome.population.violation
    return len(violation) > 0 and bool(0 < violation.min() < np.inf) and not outcome.archive
