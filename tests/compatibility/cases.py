"""The runs behind digests.txt. Functions use + - * / only, which round alike on every machine."""

import hashlib
import tempfile
from pathlib import Path

import numpy as np

import paretoloom as loom

SETTINGS = ("population=12", "evaluations=300", "history=3")
VARIABLES = (
    "x", "f", "violation", "archive_x", "archive_f", "evaluations", "failures", "stop_reason",
    "history_f", "history_evaluations", "history_hamming",
)  # fmt: skip


def total(columns):
    """Adds from left to right, where NumPy's `sum` chooses its own order."""
    return sum(columns.T.astype(float))


def bits(x):
    ramp = np.arange(1, x.shape[1] + 1)
    return np.column_stack([total(x * ramp), total(x * ramp[::-1])]), total(x) - 14


def parabolas(x):
    return np.column_stack([total(x * x), -total((x - 2) * (x - 2))])


def design(x):
    f = np.column_stack([x["size"] * x["count"], (x["kind"] == "a") + 1 / x["size"] - x["count"]])
    return f, x["size"] - 8


def tour(x):
    return np.column_stack([total(abs(np.diff(x))), total(x * np.arange(x.shape[1]))])


def fragile(x):
    return [np.nan, np.nan] if x[0] > 2 else parabolas(x[None])[0]


def own_problem(kind):
    mixed = {
        "size": loom.Real(1, 9),
        "count": loom.Integer(1, 50),
        "kind": loom.Category(["a", "b", "c"]),
    }
    function, variables, senses, options = {
        "binary": (bits, loom.Binary(30), ["max", "min"], {"n_constraints": 1}),
        "real": (parabolas, loom.Real(-1, 3, 4), ["min", "max"], {}),
        "integer": (parabolas, loom.Integer([-9] * 5, [9] * 5), ["min", "max"], {}),
        "mixed": (design, mixed, ["min", "min"], {"n_constraints": 1}),
        "permutation": (tour, loom.Permutation(9), ["min", "max"], {}),
        "fragile": (fragile, loom.Real(-1, 3, 4), ["min", "max"], {"batch": False}),
    }[kind]
    return loom.Problem(function, variables, senses, **options)


class Jitter:
    def mutate(self, x, run):
        return x + (run.rng.random(len(x)) - 0.5) / 4


class WorstObjective:
    def rate(self, f, run):
        return f.max(axis=1)


def with_callback(problem, **settings):
    return loom.optimize(problem, callback=lambda seen: seen.evaluations >= 100, **settings)


def with_python_parts(problem, **settings):
    from paretoloom.components.survival import Truncation

    algorithm = loom.Algorithm(mutation=Jitter(), survival=Truncation(WorstObjective()))
    return loom.optimize(problem, algorithm, **settings)


def from_rows(problem, **settings):
    return loom.optimize(problem, start=np.arange(20).reshape(5, 4) / 20, **settings)


def from_result(problem, **settings):
    return loom.optimize(problem, start=loom.optimize(problem, seed=9, **settings), **settings)


def by_ask_and_tell(problem, rounds=1000, **settings):
    with loom.AskTell(problem, **settings) as search:
        while rounds and not search.done:
            search.tell(problem.function(search.ask()))
            rounds -= 1
        return search.result()


def ended_early(problem, **settings):
    return by_ask_and_tell(problem, rounds=4, **settings)


def into_folder(problem, **settings):
    with tempfile.TemporaryDirectory() as folder:
        loom.optimize(problem, output=Path(folder), **settings)
        return loom.optimize(problem, output=Path(folder), reuse=True, **settings)


CALLS = {
    call.__name__: call
    for call in (
        with_callback, with_python_parts, from_rows, from_result, by_ask_and_tell, ended_early,
        into_folder,
    )
}  # fmt: skip


def run(case):
    """A case reads `[CALL] PROBLEM OVERRIDE...`, where own_KIND is a problem of this module."""
    words = case.split()
    call = CALLS[words.pop(0)] if words[0] in CALLS else loom.optimize
    name, *overrides = words
    problem = own_problem(name.removeprefix("own_")) if name.startswith("own_") else name
    settings = {word.partition("=")[0]: word for word in (*SETTINGS, *overrides)}
    algorithm = settings.pop("algorithm", "algorithm=nsga2").partition("=")[2]
    chosen = {} if call is with_python_parts else {"algorithm": algorithm}
    return call(problem, overrides=list(settings.values()), **chosen)


def digest(result):
    """Of the values alone, so that a result may gain variables and attributes."""
    hashed = hashlib.sha256()
    for name in VARIABLES:
        if name in result:
            values = result[name].values
            values = values if name == "stop_reason" else values.astype(float) + 0.0  # no -0.0
            hashed.update(f"{name}{values.tolist()}".encode())
    return hashed.hexdigest()[:12]
