"""What Hydra's sweeper plugins need. They choose each job from the scores of those before it."""

from collections.abc import Callable, Iterator, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.errors import HydraException
from omegaconf import DictConfig, OmegaConf

from paretoloom._config.errors import explained
from paretoloom._engine.job import Job
from paretoloom._files.spelling import did_you_mean
from paretoloom.components.errors import CompositionError, InputError, ParameterError

if TYPE_CHECKING:
    from paretoloom._tuning.job_scores import JobScorer

SCORE_KEYS = ("tune.indicator", "tune.reference")


def check_installed(overrides: Sequence[str]) -> None:
    if "hydra/sweeper=optuna" in overrides and not (
        find_spec("hydra_plugins") and find_spec("hydra_plugins.hydra_optuna_sweeper")
    ):
        raise InputError(
            "hydra/sweeper=optuna is not installed; pip install 'paretoloom[sweeper]', which "
            "takes Optuna back to version 2. `paretoloom tune` needs no plugin"
        )


def is_plugin(sweeper: DictConfig) -> bool:
    return not str(sweeper["_target_"]).endswith(".BasicSweeper")


def split_score_keys(overrides: Sequence[str]) -> tuple[list[str], list[str]]:
    """Those for Hydra, and those that say how jobs are scored."""
    own = [entry for entry in overrides if entry.startswith("tune.")]
    for key in (entry.partition("=")[0] for entry in own):
        if key not in SCORE_KEYS:
            raise InputError(
                f"a job or sweep has no key {key}{did_you_mean(key, SCORE_KEYS)} "
                "To tune, begin with `paretoloom tune`"
            )
    return [entry for entry in overrides if entry not in own], own


def scorer_for(
    overrides: Sequence[str],
    score_keys: Sequence[str],
    sweeper: DictConfig,
    folder: Path,
    checked: Callable[[list[str]], Job],
) -> "JobScorer":
    """Raises what is certain to go wrong. Options that clash in some jobs only may stay."""
    from paretoloom._tuning.job_scores import JobScorer
    from paretoloom._tuning.scores import Measure

    configured = [f"{key}={value}" for key, value in (sweeper.get("params") or {}).items()]
    jobs, clashes = [], []
    try:
        given = {
            o.key_or_group: o.value()
            for o in OverridesParser.create().parse_overrides([*score_keys])
        }
        probes = list(_probes([*configured, *overrides]))
    except HydraException as error:
        raise explained(error, overrides) from None
    for probe in probes:
        try:
            jobs.append(checked(probe))
        except CompositionError as clash:
            clashes.append(clash)
        except ParameterError as error:
            if "whole number" in error.complaint and "interval(" in "".join(
                [*configured, *overrides]
            ):
                error.add_note("For whole numbers, write int(interval(LOW,HIGH)).")
            raise
    if not jobs:
        raise clashes[0]
    if len({(job.problem.digest(), repr(job.problem.origin)) for job in jobs}) > 1:
        raise InputError(
            "the sweeper compares its jobs, so all must have the same problem; "
            "`paretoloom tune` takes several"
        )
    try:
        indicator, reference = given.get("tune.indicator", "auto"), given.get("tune.reference")
        measure = Measure.chosen(indicator, reference, [jobs[0].problem])
    except ParameterError as error:
        raise error.under("tune") from None
    if sweeper.get("storage") and measure == Measure("hypervolume"):
        raise InputError(
            "a stored study compares the jobs of several sweeps, so hypervolume needs a fixed "
            "reference point; add tune.reference=[X,Y]"
        )
    return JobScorer(measure, folder, _maximises(sweeper))


def _maximises(sweeper: DictConfig) -> bool:
    direction: Any = sweeper.get("direction", "minimize")
    if OmegaConf.is_list(direction):
        if len(direction) != 1:
            raise InputError("a job returns one number; give hydra.sweeper.direction one value")
        direction = direction[0]
    return str(getattr(direction, "name", direction)) == "maximize"


def _probes(overrides: Sequence[str]) -> Iterator[list[str]]:
    """A job with the first value of each key, and then one for each other value."""
    samples = {entry.partition("=")[0]: _samples(entry) for entry in overrides}
    first = {key: entries[0] for key, entries in samples.items()}
    yield list(first.values())
    for key, entries in samples.items():
        yield from (list((first | {key: entry}).values()) for entry in entries[1:])


def _samples(entry: str) -> list[str]:
    """Every choice, or the ends of a range and a value between them."""
    parsed, key = OverridesParser.create().parse_override(entry), entry.partition("=")[0]
    if not parsed.is_sweep_override():
        return [entry]
    if parsed.is_interval_sweep():
        interval: Any = parsed.value()
        low, high = interval.start, interval.end
        values = [low, high] if isinstance(low, int) else [low, high, low + (high - low) / 3.1416]
    else:
        values = list(parsed.sweep_string_iterator())
        values = values[:1] + values[1:][-1:] if parsed.is_range_sweep() else values
    if not values:
        raise InputError(f"{entry} yields no value")
    return [f"{key}={value}" for value in values]
