"""Functions and files that stand in for a user's."""

import threading

import numpy as np
import xarray as xr

import paretoloom as loom


def zdt1(x):
    g = 1 + 9 * x[:, 1:].mean(axis=1)
    return np.column_stack([x[:, 0], g * (1 - np.sqrt(x[:, 0] / g))])


def zdt1_problem(function=zdt1, n=5, **options):
    return loom.Problem(function, loom.Real(0, 1, n), ["min", "min"], name="own", **options)


def small(problem, algorithm="nsga2", **settings):
    return loom.optimize(problem, algorithm, **{"population": 20, "evaluations": 400} | settings)


def front_of(result):
    return result.pareto.front()["f"].values[0]


def assert_same(first, second):
    results = (
        r.drop_vars(["seconds", "evaluated_seconds", "present"], errors="ignore")
        for r in (first, second)
    )
    xr.testing.assert_equal(*results)


class Counted:
    """Counts the solutions it is asked about, and raises instead of passing `limit`."""

    def __init__(self, function=zdt1, limit=np.inf):
        self.function, self.limit, self.count = function, limit, 0

    def __call__(self, x):
        rows = len(np.atleast_2d(x))
        if self.count + rows > self.limit:
            raise ConnectionError("the simulator went away")
        self.count += rows
        return self.function(x)


# The environment variable TROUBLE="N:SIGNAL" ends the process at the function's Nth call.
MODEL = """
import os
import signal
import numpy as np

calls = 0

def evaluate(x):
    global calls
    calls += 1
    at, _, how = os.environ.get("TROUBLE", "0").partition(":")
    if calls == int(at):
        if not how:
            raise ConnectionError("the simulator went away")
        signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell may have it ignored
        os.kill(os.getpid(), int(how))
    g = 1 + 9 * x[:, 1:].mean(axis=1)
    return np.column_stack([x[:, 0], g * (1 - np.sqrt(x[:, 0] / g))])
"""
PROBLEM_FILE = """
evaluate: model.evaluate
variables: {type: real, lower: 0, upper: 1, n: 4}
senses: {cost: min, mass: min}
population: 10
evaluations: 100
"""


def write_project(folder):
    folder.mkdir(exist_ok=True)
    (folder / "model.py").write_text(MODEL)
    (folder / "beam.yaml").write_text(PROBLEM_FILE)


# The second objective is maximised, so a part that saw minimised values would go astray.
SIGNED = loom.Problem(lambda x: zdt1(x) * [1, -1], loom.Real(0, 1, 3), ["min", "max"])


def plain(method, function, **attributes):
    return type("Mine", (), {method: staticmethod(function), **attributes})()


class Cooling:
    def __init__(self, scale=0.2):
        self.scales, self.lock = [scale], threading.Lock()

    def mutate(self, x, run):
        self.scales.append(self.scales[-1] * 0.99)
        return x + run.rng.normal(0, self.scales[-1], len(x))


# Generational, steady-state, in stages, and outside the loop.
METHODS = ["nsga2", "moead", "sms_emoa", "f100_nsga2", "nbi"]
