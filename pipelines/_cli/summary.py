"""What the command prints at the end of a job."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from paretoloom._cli.messages import shown
from paretoloom._engine.job import Job
from paretoloom._engine.outcome import Outcome

_SHOWN_OBJECTIVES = 10


def summary(job: Job, outcomes: Sequence[Outcome], path: Path) -> str:
    problem = job.problem
    evaluations = sum(outcome.evaluations for outcome in outcomes)
    seconds = sum(outcome.seconds for outcome in outcomes)
    runs = f"{len(outcomes)} runs" if len(outcomes) > 1 else "1 run"
    lines = [
        f"{job.config['algorithm']} on {problem.name}: {runs} of "
        f"{evaluations // len(outcomes):,} evaluations, {seconds / len(outcomes):.2f} s a run"
    ]
    f = np.concatenate(
        [
            samples.f[(samples.violation == 0) & ~outcome.penalties.mark(samples.f * problem.signs)]
            for outcome in outcomes
            for samples in (outcome.population, outcome.archive)
            if samples is not None
        ]
    )
    if len(f):
        width = max(map(len, problem.objective_names))
        columns = zip(problem.objective_names, problem.senses, f.T, strict=True)
        for name, sense, values in list(columns)[:_SHOWN_OBJECTIVES]:
            lines.append(f"  {name:<{width}} ({sense}): {values.min():.6g} to {values.max():.6g}")
    for reason in sorted({outcome.stop_reason for outcome in outcomes} - {"budget"}):
        lines.append(f"  stopped early: {reason}")
    return "\n".join([*lines, f"Result: {shown(path)}"])
