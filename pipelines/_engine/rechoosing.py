"""A job of `auto` with a different choice from the one that it was built with."""

from dataclasses import replace

from paretoloom._config.auto.filling import chosen_keys, reopened
from paretoloom._config.building import composition_from_config, instantiate
from paretoloom._config.composing import Config
from paretoloom._engine.job import Job, build_job


def rechosen(job: Job) -> Job:
    """With what `auto` chooses for the budget that it has now."""
    if not chosen_keys(job.config):
        return job
    fresh = build_job(reopened(job.config), job.overrides, job.problem, job.start, job.known)
    return with_choice_of(fresh.config, job)


def with_choice_of(other: Config, job: Job) -> Job:
    """Stored work is replayed under the choice that it began with, whatever the workers are now."""
    keys = [key for key in chosen_keys(job.config) if key in chosen_keys(other)]
    if not keys:
        return job
    # A slot may hold an object of the user's, which a stored config has only as text.
    taken = {key: other[key] for key in (*keys, "choice") if not _has_object(job.config[key])}
    config = job.config | taken
    return replace(
        job,
        config=config,
        composition=composition_from_config(config),
        stages=instantiate(config["stages"], "stages"),
        population=config["population"],
        brood=config["brood"],
        unique=config["unique"],
    )


def _has_object(node: object) -> bool:
    if isinstance(node, dict):
        return any(map(_has_object, node.values()))
    return not isinstance(node, str | int | float | list | None)
