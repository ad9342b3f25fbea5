"""The only private names that these tests use. Repoint them when they move."""

from paretoloom._config.composing import compose
from paretoloom._engine.job import build_job


def composed(overrides):
    return compose(overrides)


def build_stored(config):
    """The job of a stored config. As on resuming, keys that it lacks take their defaults."""
    return build_job(compose([]) | config, [])
