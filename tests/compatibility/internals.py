"""The only private names that these tests use. Repoint them when they move."""

from dataclasses import replace

from paretoloom._api import optimizing
from paretoloom._config.composing import compose
from paretoloom._engine.job import build_job
from paretoloom._store.releases import RELEASE_CONVENTIONS


def composed(overrides):
    return compose(overrides)


def build_stored(config):
    """The job of a stored config. As on resuming, keys that it lacks take their defaults."""
    return build_job(compose([]) | config, [])


def follow_release(version, monkeypatch):
    """Make `optimize` search as it does when it resumes a checkpoint of that version."""
    finish, conventions = optimizing.finish, RELEASE_CONVENTIONS[version]
    monkeypatch.setattr(
        optimizing,
        "finish",
        lambda job, *rest, **how: finish(replace(job, conventions=conventions), *rest, **how),
    )
