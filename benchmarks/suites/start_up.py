"""What users wait for around the loop: the command, a sweep's jobs, one call and a whole script."""

import statistics
import tempfile
from collections.abc import Callable
from functools import cache, partial
from itertools import count

import paretoloom as loom
from benchmarks.harness import ROUNDS, Bound, python, timed

JOBS = 20
COMMAND = ("-m", "paretoloom", "evaluations=200")
CHOICES = (
    "algorithm=nsga2,moead,spea2,sms_emoa,ibea",
    "variation/crossover=uniform,one_point",
    "mating=independent,distinct",
)
PROCESSES = {
    "imports": ("-c", "import numpy, netCDF4, hydra, xarray"),
    "command": COMMAND,
    "one job": (*COMMAND, "-m", "seed=1"),
    "seeds": (*COMMAND, "-m", f"seed=range(1,{JOBS + 1})"),
    "choices": (*COMMAND, "-m", *CHOICES),
    "ours": (
        "-c",
        """
import paretoloom as loom
result = loom.optimize("zdt1", "nsga2", population=100, evaluations=25_000, seed=1)
print(result["f"].values[0])
""",
    ),
    "pymoo": (
        "-c",
        """
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem
algorithm = NSGA2(pop_size=100, eliminate_duplicates=False)
print(minimize(get_problem("zdt1"), algorithm, ("n_eval", 25_000), seed=1).F)
""",
    ),
}


def _seconds(*names: str) -> list[float]:
    """Of each fresh process: the median of interleaved rounds, after an untimed one."""
    with tempfile.TemporaryDirectory() as folder:
        run = partial(python, cwd=folder)
        rounds = [[timed(run, *PROCESSES[name])[0] for name in names] for _ in range(1 + ROUNDS)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def _ratio(first: str, second: str) -> float:
    one, other = _seconds(first, second)
    return one / other


def _one_more_job(sweep: str) -> float:
    many, one, imports = _seconds(sweep, "one job", "imports")
    return (many - one) / (JOBS - 1) / imports


@cache
def _calls() -> dict[str, float]:
    """Milliseconds for a call of 200 evaluations: the median of ten rounds of ten calls."""
    numbers = count(1)

    def call(eta: float = 15, output: str | None = None) -> None:
        overrides = [f"variation.crossover.eta={eta}"]
        loom.optimize("zdt1", evaluations=200, overrides=overrides, output=output)

    with tempfile.TemporaryDirectory() as folder:
        calls: dict[str, Callable[[], None]] = {
            "repeat": call,
            "unseen": lambda: call(eta=15 + next(numbers) / 1000),
            "stored": lambda: call(output=f"{folder}/{next(numbers)}"),
        }
        times = {name: [] for name in calls}
        for _ in range(10):
            for name, function in calls.items():
                times[name].append(timed(lambda f=function: [f() for _ in range(10)])[0] / 10)
    return {name: 1e3 * statistics.median(seconds) for name, seconds in times.items()}


ROWS = [
    Bound(
        "paretoloom evaluations=200",
        partial(_ratio, "command", "imports"),
        "times the imports",
        at_most=1.3,
    ),
    Bound(
        "one more job in a sweep of seeds",
        partial(_one_more_job, "seeds"),
        "of the imports",
        at_most=0.08,
    ),
    Bound(
        "one more job in a sweep of options", partial(_one_more_job, "choices"), "of the imports"
    ),
    Bound("optimize, 200 evaluations, repeated", lambda: _calls()["repeat"], "ms"),
    Bound(
        "optimize with unseen overrides",
        lambda: _calls()["unseen"] / _calls()["repeat"],
        "times a repeat",
        at_most=5 / 3,
    ),
    Bound(
        "optimize with a checkpoint and result.nc",
        lambda: _calls()["stored"] - _calls()["repeat"],
        "ms more",
    ),
    Bound(
        "a whole script from a cold start, NSGA-II on ZDT1 (100; 25k)",
        partial(_ratio, "pymoo", "ours"),
        "times as fast as pymoo",
    ),
]
