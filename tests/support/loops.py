"""Loops built straight from overrides, for tests that look inside a run."""

from functools import cache

from paretoloom._config.building import composition_from_config
from paretoloom._config.composing import compose
from paretoloom.components.core.loop import Loop


def make_loop(problem, *overrides, **settings):
    return Loop(problem, composition_from_config(compose(overrides)), **settings)


@cache
def composition(*overrides):
    """Composing takes longer than these tests' runs do."""
    return composition_from_config(compose(overrides))


def watch(loop):
    """Runs the loop and returns its population after each step."""
    populations = []

    def observe(loop):
        populations.append(loop.population())
        return 0

    loop.observer = observe
    loop.run()
    return populations


def final_population(problem, *overrides, **settings):
    loop = make_loop(problem, *overrides, **settings)
    loop.run()
    return loop.population()
