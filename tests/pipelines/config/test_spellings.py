import numpy as np
import pytest
import yaml

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom.components.scalarizer import Tchebycheff

PRESET = """\
# @package _global_
defaults: [moead, _self_]
scalarizer: {%s: true}
"""


def run(algorithm="moead", **settings):
    return loom.optimize("wfg4", algorithm, population=15, evaluations=150, **settings)


def stored(result):
    return yaml.safe_load(result.attrs["config"])["scalarizer"]


def test_both_spellings_give_one_job():
    british, american = (run(overrides={f"scalarizer.normali{c}e": True}) for c in "sz")
    assert american.attrs["config"] == british.attrs["config"]
    np.testing.assert_array_equal(run(scalarizer=Tchebycheff(normalize=True)).f, british.f)
    assert not np.array_equal(run().f, british.f)


@pytest.mark.parametrize("in_file", ["normalise", "normalize"])
def test_an_override_wins_over_a_preset_in_either_spelling(tmp_path, in_file):
    (tmp_path / "algorithm").mkdir()
    (tmp_path / "algorithm" / "mine.yaml").write_text(PRESET % in_file)
    assert stored(run("mine", config_dir=tmp_path))["normalise"] is True
    for typed in ("normalise", "normalize"):
        found = stored(run("mine", config_dir=tmp_path, overrides={f"scalarizer.{typed}": False}))
        assert found["normalise"] is False and "normalize" not in found


def test_a_sweep_and_a_stage_take_the_other_spelling(tmp_path):
    small = ["problem=zdt1", "algorithm=moead", "population=10", "evaluations=40"]
    assert (
        main(["-m", *small, "scalarizer.normalize=true,false", f"hydra.sweep.dir={tmp_path}"]) == 0
    )
    assert loom.open_results(tmp_path)["scalarizer.normalize"].size == 2
    plans = ({"stages.plan": [{f"scalarizer.normali{c}e": True}]} for c in "sz")
    british, american = (run(stages="sequence", overrides=plan) for plan in plans)
    np.testing.assert_array_equal(american.f, british.f)


def test_an_own_class_keeps_its_own_spelling(tmp_path):
    (tmp_path / "spelled_z.py").write_text(
        "class Sum:\n"
        "    def __init__(self, normalize=False): pass\n"
        "    def scalarize(self, f, weight, run): return (f * weight).sum(axis=-1)\n"
    )
    given = {"scalarizer": "spelled_z.Sum", "scalarizer.normalize": True}
    assert stored(run(config_dir=tmp_path, overrides=given))["normalize"] is True


def test_a_part_without_the_key_refuses_both():
    with pytest.raises(loom.InputError, match=r"unknown key selection\.normalize"):
        run(overrides={"selection.normalize": True})


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("NSGA2", "nsga2"), ("NSGA-III", "nsga3"), ("MOEA/D", "moead"), ("SMS-EMOA", "sms_emoa")],
)
def test_a_name_from_a_paper_suggests_ours(typed, meant):
    with pytest.raises(loom.InputError, match=f"named '{typed}'; did you mean {meant}\\?"):
        loom.optimize("zdt1", typed)
