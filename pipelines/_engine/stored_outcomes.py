"""A job's result as the outcomes that it was made of: the inverse of `dataset.py`."""

from typing import TYPE_CHECKING

import numpy as np

from paretoloom._engine.history import History
from paretoloom._engine.log import Logged
from paretoloom._engine.outcome import Outcome, Penalties
from paretoloom._problems.evaluated_variables import evaluations_of
from paretoloom._problems.evaluations import Evaluations
from paretoloom._problems.function import Problem
from paretoloom._problems.known.designs import new_rows
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.samples import Samples

if TYPE_CHECKING:
    import xarray as xr


def outcomes_of(result: "xr.Dataset", problem: BaseProblem) -> list[Outcome]:
    return [_outcome(result.isel(run=i), problem) for i in range(result.sizes["run"])]


def _outcome(run: "xr.Dataset", problem: BaseProblem) -> Outcome:
    population = Samples(*(run[name].values for name in ("x", "f", "violation")))
    population, archive = population[~np.isnan(population.violation)], None
    if "archive_f" in run:
        f = run["archive_f"].values
        archive = Samples(run["archive_x"].values, f, np.zeros(len(f)))[~np.isnan(f[:, 0])]
    kept = Samples.join([population, *filter(None, [archive])])
    no_penalties = np.full(problem.n_objectives, np.inf)
    return Outcome(
        seed=int(run["run"]),
        population=population,
        archive=archive,
        evaluations=int(run["evaluations"]),
        failures=int(run["failures"]),
        seconds=float(run["seconds"]),
        stop_reason=str(run["stop_reason"].item()),
        history=_history(run),
        penalties=Penalties(np.asarray(run.get("least_penalty", no_penalties))),
        log=_log(run, kept, problem) if isinstance(problem, Problem) else None,
    )


def _history(run: "xr.Dataset") -> History:
    if "history_f" not in run:
        return History()
    spent = run["history_evaluations"].values
    taken = ~np.isnan(spent)
    hamming, merged_counts = (
        np.asarray(run.get(name, spent * np.nan))[taken].tolist()
        for name in ("history_hamming", "history_merged_count")
    )
    fronts = [front[~np.isnan(front[:, 0])] for front in run["history_f"].values[taken]]
    return History(spent[taken].astype(np.int64).tolist(), fronts, hamming, merged_counts)


def _log(run: "xr.Dataset", kept: Samples, problem: Problem) -> Logged:
    """Version 0.1.0 kept none, so the designs that it did keep must do."""
    if "evaluated_x" in run and len(evaluations := evaluations_of(run)):
        dropped = int(run["evaluated_dropped"])
    else:
        kept = kept[new_rows(kept.x)]
        g, seconds = np.full((len(kept), problem.n_constraints), np.nan), np.full(len(kept), np.nan)
        evaluations = Evaluations(kept.x, kept.f, g, kept.violation, seconds)
        dropped = max(int(run["evaluations"]) - len(kept), 0)
    return Logged(evaluations, dropped, dropped_before=dropped)
