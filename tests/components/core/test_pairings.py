"""Every selection, mating, survival and archive with every other, on each encoding."""

import re
from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._config import catalog
from paretoloom._config.building import composition_from_config, instantiate
from paretoloom._config.composing import compose
from paretoloom.components.core.loop import Loop

SLOTS = ("selection", "mating", "survival", "archive")
POPULATION, EVALUATIONS = 8, 44
WITH_CELLS = {"cellular", "decomposition", "generational", "limited_decomposition"}
WITH_FITNESS = {
    "either", "geometry", "hybrid", "indicator", "niching", "paired", "rank_and_crowding",
    "reference_points", "scalar", "strength", "switch",
}  # fmt: skip


def must_be_refused(selection, mating, survival, archive):
    """The only reasons to refuse a pairing. Every other one must run."""
    needs_cells = mating == "incumbent" or selection in (
        "mostly_neighbourhood", "neighbourhood", "roulette",
    )  # fmt: skip
    needs_subproblems = needs_cells or survival in ("decomposition", "limited_decomposition")
    needs_archive = selection in ("strength", "with_archive") or survival == "cellular"
    return (
        (needs_cells and survival not in WITH_CELLS)
        or (needs_subproblems and selection in ("hybrid", "scalar_tournament"))  # one fixed weight
        or (selection == "survival_tournament" and survival not in WITH_FITNESS)
        or (needs_archive and archive == "none")
    )


def two_parabolas(x):
    return np.column_stack([(x**2).sum(axis=1), ((x - 9) ** 2).sum(axis=1)])


def constrained_design(x):
    f = np.column_stack([x["size"] * x["count"], (x["kind"] == "a") + 1 / x["size"] - x["count"]])
    return f, x["size"] - 8


def make(encoding):
    if encoding == "integer":
        return loom.Problem(two_parabolas, loom.Integer([0] * 5, [30] * 5), ["min", "min"])
    if encoding == "mixed":
        variables = {
            "size": loom.Real(1, 9),
            "count": loom.Integer(1, 50),
            "kind": loom.Category(["a", "b", "c"]),
        }
        return loom.Problem(
            constrained_design, loom.Mixed(variables), ["min", "min"], n_constraints=1
        )
    name, parameters = {
        "binary": ("knapsack", {"n_items": 70}),
        "real": ("zdt1", {"n_variables": 6}),
        "permutation": ("flowshop", {"n_jobs": 12, "n_machines": 3}),
    }[encoding]
    return loom.make_problem(name, **parameters)


@cache
def part(slot, option, *settings):
    if (slot, option) == ("survival", "reference_points"):
        settings = ("survival.points=[[0,0]]",)  # it has no default
    if (slot, option) == ("survival", "hype"):
        settings = ("survival.samples=200",)
    if (slot, option) == ("selection", "hype"):
        settings = ("selection.fitness.samples=200",)
    return instantiate(compose([f"{slot}={option}", *settings])[slot], slot)


@cache
def needs(slot, option):
    built = part(slot, option)
    return frozenset().union(*(p.needs for p in built.walk())) if built else frozenset()


def supported(base, choice):
    """The chosen parts, with the scalarizer and weights that they ask for."""
    parts = {slot: part(slot, option) for slot, option in choice.items()}
    wanted = frozenset().union(*(needs(slot, option) for slot, option in choice.items()))
    if "scalarizer" in wanted:
        parts["scalarizer"] = part("scalarizer", "tchebycheff")
    weights = [part("weights", "lattice", "weights.neighbours=3")]
    if "subproblems" not in wanted:
        weights = [part("weights", "fixed"), part("weights", "random")]
    if not wanted & {"scalarizer", "weights", "subproblems"}:
        weights = [None]
    return [replace(base, **parts, weights=option) for option in weights]


def run(problem, base, choice):
    """The finished loop, or None after a refusal that names one of the chosen options."""
    for composition in supported(base, choice):
        try:
            loop = Loop(problem, composition, population=POPULATION, evaluations=EVALUATIONS)
        except loom.CompositionError as refusal:
            message = str(refusal)
            continue
        loop.run()
        return loop
    # A combinator's branch is named as `survival.second=scalar`.
    names = [rf"{slot}(={option}|\.(first|second)=)" for slot, option in choice.items()]
    assert re.search("|".join(names), message), message
    return None


def pairings():
    """All triples of selection, mating and survival, and each archive with each of those."""
    selections, matings, survivals, archives = map(catalog.option_names, SLOTS)
    return sorted(
        {
            *product(selections, matings, survivals, ["unbounded"]),
            *product(selections, ["independent"], survivals, archives),
            *product(["random", "neighbourhood"], matings, ["decomposition", "hype"], archives),
        }
    )


@pytest.mark.parametrize("encoding", ["binary", "real", "integer", "permutation", "mixed"])
def test_each_pairing_runs_or_is_refused_by_name(encoding):
    problem = make(encoding)
    default = "problem=knapsack" if encoding == "binary" else "problem=_object"
    base = composition_from_config(compose([default, f"encoding={encoding}"]))
    outcomes, solutions = {}, []
    for options in pairings():
        choice = dict(zip(SLOTS, options, strict=True))
        loop = run(problem, base, choice)
        assert (loop is None) == must_be_refused(*options), choice
        if loop:
            population, archive = loop.population(), loop.archived()
            assert loop.state.evaluations == EVALUATIONS, choice
            # RVEA keeps no solution for a direction that none is near.
            assert len(population) >= (1 if "angle_penalty" in options else POPULATION), choice
            assert archive is None if choice["archive"] == "none" else len(archive), choice
            solutions += [population] if archive is None else [population, archive]
            outcomes[options] = population.x.tobytes()

    # Evaluating checks bounds, whole numbers and permutations too.
    everything = solutions[0].join(solutions)
    f, violation = problem.evaluate(everything.x)
    np.testing.assert_array_equal(everything.f, f)
    np.testing.assert_array_equal(everything.violation, violation)
    assert encoding == "mixed" or not violation.any()

    for index, slot in enumerate(SLOTS):
        assert {options[index] for options in outcomes} == set(catalog.option_names(slot))
    # A slot is ignored where all its options give one result with the others held fixed.
    for index, slot in enumerate(SLOTS[:3]):
        results = defaultdict(list)
        for options, outcome in outcomes.items():
            results[options[:index] + options[index + 1 :]].append(outcome)
        ignored = [
            rest for rest, found in results.items() if len(found) > 3 and len(set(found)) == 1
        ]
        assert ignored == [], f"{slot} has no effect beside these"
