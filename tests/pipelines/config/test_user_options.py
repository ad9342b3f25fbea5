import pytest

import paretoloom as loom
from paretoloom._cli.main import main
from support.own_problems import PROBLEM_FILE, SIGNED, assert_same, small, write_project

OWN_MODULE = """
class Shrink:
    def __init__(self, factor=0.5):
        self.factor = factor

    def mutate(self, x, run):
        return x * self.factor
"""


@pytest.mark.parametrize(
    "typed",
    [
        ["variation.mutation=shrinking.Shrink", "variation.mutation.factor=0"],
        ["variation.mutation._target_=shrinking.Shrink", "+variation.mutation.factor=0"],
    ],
)
def test_a_class_by_name_replaces_the_option_whole(project, typed):
    (project / "shrinking.py").write_text(OWN_MODULE)
    assert main(["problem=beam.yaml", "hydra.run.dir=out", *typed]) == 0
    result = loom.open_results("out")
    assert (result["x"] == 0).all("variable").any()
    assert_same(result, loom.optimize("beam.yaml", overrides=typed))


def test_the_keys_of_a_class_are_checked(project):
    (project / "shrinking.py").write_text(OWN_MODULE.replace("factor=0.5", "factor"))
    typed = ["variation.mutation=shrinking.Shrink"]
    with pytest.raises(loom.InputError, match=r"variation\.mutation\.factor: Missing"):
        small(SIGNED, overrides=typed)
    typed += ["variation.mutation.factor=1", "variation.mutation.eta=1"]
    with pytest.raises(loom.InputError, match=r"unknown key variation\.mutation\.eta"):
        small(SIGNED, overrides=typed)


def test_a_sweep_takes_a_glob(project):
    typed = ["problem=zdt1", "evaluations=100", "archive=glob([none,unbounded])"]
    assert main(["-m", *typed, "hydra.sweep.dir=out"]) == 0
    assert len(list(project.glob("out/*/result.nc"))) == 2


def test_a_config_dir_holds_presets_problems_and_their_modules(project):
    write_project(project / "mine")
    for group in ("algorithm", "problem"):
        (project / "mine" / group).mkdir()
    (project / "mine/problem/beam.yaml").write_text(PROBLEM_FILE)
    (project / "mine/algorithm/lazy.yaml").write_text(
        "# @package _global_\ndefaults:\n  - nsga2\n  - override /selection: random\n"
        "algorithm: lazy"
    )
    assert (
        main(["--config-dir", "mine", "algorithm=lazy", "problem=beam", "hydra.run.dir=out"]) == 0
    )
    expected = loom.optimize("beam.yaml", overrides=["selection=random"])
    assert_same(loom.open_results("out"), expected)
    assert_same(loom.optimize("beam", "lazy", config_dir="mine"), expected)
