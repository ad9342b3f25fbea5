"""The rules of `auto`. docs/explanation/auto.md gives the measurements behind them."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, sqrt

from paretoloom._config.auto.traits import Traits

MODEL_INPUTS = 200  # beyond it, a model learns little from its few hundred designs
EXPENSIVE = 10_000  # up to this budget, an evaluation is too costly to repeat
ARCHIVED_VALUES = 2**27  # a GiB, if every design should stay on the front
ARCHIVED_DESIGNS = 100_000  # with many objectives, most do, and each slows the next insertion
BOUNDED_ARCHIVE = 2000
PARALLEL_SEARCHES = 4  # of quadratic models; more learn too little from each other


def _first_designs(job: Traits) -> int:
    return min(max(2 * job.variables + 2, 8), 20)


def _by_budget(job: Traits) -> int:
    """Half the square root of the budget. A small population advances; the archive is the front."""
    return min(max(round(sqrt(job.evaluations + job.known) / 20) * 10, 10), 100)


def _for_constraints(job: Traits) -> int:
    """The second population needs about a hundred generations to come to the constraints."""
    return min(max(job.evaluations // 1000 * 10, 20), 100)


def _for_few_reals(job: Traits) -> int:
    per_variable = job.evaluations / max(job.variables, 1)
    return min(max(round(sqrt(per_variable) / 4) * 10, 20), 300)


def _can_model(job: Traits, evaluations: int, for_program: int) -> bool:
    """A model takes milliseconds per design, which only a slow evaluation repays for long."""
    most = for_program if job.is_program else evaluations
    return job.evaluations <= most and job.inputs <= MODEL_INPUTS and job.encoding != "permutation"


@dataclass(frozen=True)
class Rule:
    reason: str
    applies: Callable[[Traits], bool]
    preset: str
    settings: tuple[str, ...] = ()
    population: Callable[[Traits], int] = _by_budget
    steady: bool = True  # whether it learns from each child, and so wants a small brood


# The first rule that applies decides.
RULES = (
    Rule(
        "a knapsack",
        lambda job: "knapsack" in job.features,
        "knapsack_memetic",
        population=lambda job: min(max(job.evaluations // 10, 10), 100),
    ),
    Rule(
        "a schedule and a large budget",
        lambda job: "schedule" in job.features and job.evaluations > 100_000,
        "nsga2",
        ("variation=genetic",),
        population=lambda job: 200,
        steady=False,
    ),
    Rule(
        "a very small budget",
        lambda job: _can_model(job, 400, for_program=1000),
        "ehvi",
        population=_first_designs,
    ),
    Rule(
        "a small budget",
        lambda job: _can_model(job, 3000, for_program=10_000),
        "nsga2",
        ("variation=screened", "variation@variation.source=versatile"),
        population=lambda job: 20,
        steady=False,
    ),
    Rule(
        "constraints and many objectives",
        lambda job: job.constrained and job.objectives > 3,
        "ccmo",
        ("survival@survival.first=niching", "survival@survival.second=niching"),
        population=_for_constraints,
        steady=False,
    ),
    Rule(
        "constraints",
        lambda job: job.constrained,
        "ccmo",
        population=_for_constraints,
        steady=False,
    ),
    Rule(
        "many objectives",
        lambda job: job.objectives > 5,
        "ibea",
        ("selection=random", "survival=two_views"),
        steady=False,
    ),
    Rule(
        "few real variables",
        lambda job: (
            (job.encoding == "real" and job.variables <= 20 and job.objectives <= 2)
            and job.workers <= PARALLEL_SEARCHES
            and not job.asynchronous
        ),
        "sms_emoa",
        (
            "variation=continuous",
            "mating=nearest",
            "stages=model_start",
            "stages.parallel={together}",
        ),
        population=_for_few_reals,
    ),
    Rule("few objectives", lambda job: True, "sms_emoa"),
)


@dataclass(frozen=True)
class Choice:
    preset: str
    settings: tuple[str, ...]  # overrides of slots
    population: int
    brood: int | None
    unique: bool
    reason: str


def choose(job: Traits, population: int | None = None, brood: int | None = None) -> Choice:
    """`population` and `brood` are the user's, if any."""
    rule = next(rule for rule in RULES if rule.applies(job))
    together = 1 if job.asynchronous else brood or job.workers
    if population is None:
        population = _rounded_up(max(rule.population(job), job.workers), together)
        population = min(population, job.evaluations)
    settings = [entry.format(together=together) for entry in rule.settings]
    return Choice(
        preset=rule.preset,
        settings=(*_variation(job, rule), *settings, *_archive(job, rule)),
        population=population,
        brood=brood or _brood(job, rule, population),
        unique=job.is_program or job.evaluations <= EXPENSIVE,
        reason=f"{rule.reason}: {_described(job)}",
    )


def _variation(job: Traits, rule: Rule) -> tuple[str, ...]:
    """Unless the rule names one. The mix of `ccmo` has no operators for tours."""
    if any(entry.startswith("variation=") for entry in rule.settings):
        return ()
    is_general = rule.preset in ("sms_emoa", "ibea")
    return ("variation=versatile",) * (is_general or job.encoding == "permutation")


def _brood(job: Traits, rule: Rule, population: int) -> int | None:
    """None leaves it to the survival."""
    if job.asynchronous:
        return 1 if rule.steady else None
    if not rule.steady:
        return None if population % job.workers == 0 else _rounded_up(population, job.workers)
    # A cheap function is called for several designs at once, since each call has a fixed cost.
    is_cheap = job.is_function and not job.is_program and rule.preset != "ehvi"
    return _rounded_up(max(population // 5, 1) if is_cheap else 1, job.workers)


def _archive(job: Traits, rule: Rule) -> tuple[str, ...]:
    fits = job.evaluations * (job.variables + job.objectives) <= ARCHIVED_VALUES
    fits &= job.objectives <= 3 or job.evaluations <= ARCHIVED_DESIGNS
    if fits or rule.preset == "knapsack_memetic":  # which has a limit of its own
        return ("archive=unbounded",)
    return "archive=grid", f"archive.capacity={BOUNDED_ARCHIVE}"


def _rounded_up(count: int, unit: int) -> int:
    return ceil(count / unit) * unit


def _described(job: Traits) -> str:
    def counted(count: int, noun: str) -> str:
        return f"{count:,} {noun}{'s' * (count != 1)}"

    facts = [
        counted(job.evaluations, "evaluation") + " of a program" * job.is_program,
        counted(job.variables, f"{job.encoding} variable"),
        counted(job.objectives, "objective"),
    ]
    return ", ".join(facts + [counted(job.workers, "worker")] * (job.workers > 1))
