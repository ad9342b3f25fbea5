"""The options that an error offers in place of a part that clashes."""

import pytest

import paretoloom as loom
from paretoloom._files.spelling import did_you_mean


def run(*overrides):
    return loom.optimize("zdt1", population=8, evaluations=8, overrides=overrides)


def offers(*overrides):
    with pytest.raises(loom.CompositionError) as clash:
        run(*overrides)
    entries = str(clash.value).partition("What would fit: ")[2].split("; ")
    pairs = (entry.split("=") for entry in entries)
    return [f"{group}={name}" for group, names in pairs for name in names.split(" or ")]


def test_an_option_is_not_offered_in_its_own_place():
    offered = offers("variation=recombination")
    assert "variation=genetic" in offered and "variation=recombination" not in offered


def test_a_missing_mutation_is_offered_where_it_is_missing():
    offered = offers("variation/mutation=none", "improvement=paes", "archive=grid")
    assert [o for o in offered if o.startswith("variation")] == [
        "variation/mutation=long_tailed",
        "variation/mutation=polynomial",
    ]


def test_a_word_is_never_its_own_correction():
    assert did_you_mean("grid", ["grid", "grids"]) == "; did you mean grids?"
    assert did_you_mean("grid", ["grid"]) == "."
