"""Small tunings, and parts of the user's own to tune."""

import time

import numpy as np

import paretoloom as loom
from paretoloom._tuning.instances import Request
from paretoloom._tuning.tuning import Tuner, TuneSettings

SMALL = {"evaluations": 300, "population": 20}


class Gaussian:
    def __init__(self, sigma=0.1):
        self.sigma = sigma

    def mutate(self, x, run):
        return x + (run.rng.random(len(x)) < 1 / len(x)) * run.rng.normal(0, self.sigma, len(x))


class Doubling(Gaussian):
    def __init__(self, sigma=0.1):
        self.sigma = 2 * sigma


class Dawdling:
    def mutate(self, x, run):
        until = time.thread_time() + 0.01
        while time.thread_time() < until:
            pass
        return x


def two_bowls(x):
    """A cost, and a profit a million times as large, with no known front."""
    return np.column_stack([(x**2).sum(axis=1), -1e6 * ((x - 1) ** 2).sum(axis=1)])


def own_problem(function=two_bowls, **more):
    return loom.Problem(function, loom.Real(-4, 4, 6), ["min", "max"], name="bowls", **more)


def space_of(problem="zdt1", algorithm="nsga2", space=None, overrides=(), config_dir=None):
    request = Request(list(overrides), {"evaluations": 300}, config_dir)
    return Tuner(problem, algorithm, request, TuneSettings(space=space, held_out=[])).space
