import shlex

import pytest
import xarray as xr

from paretoloom._cli.main import main
from paretoloom._tuning import ablation, tuning

TUNE = ["tune", "problem=knapsack", "problem.n_items=30", "problem.instance_seed=1,2"]
TUNE += ["evaluations=300", "population=20", "tune.output=my design"]


@pytest.fixture(autouse=True)
def _in_a_folder_without_pages(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for module in (tuning, ablation):
        monkeypatch.setattr(module, "write_report", lambda *_: None)


def test_tune_resume_and_ablate(capsys):
    words = ["tune.runs=80", "tune.held_out.instance_seed=9", "initialisation=random,relaxation"]
    assert main([*TUNE, *words, "progress=plain"]) == 0
    printed = capsys.readouterr()
    assert "knapsack instance_seed=9" in printed.out
    assert "paretoloom --config-dir 'my design' algorithm=tuned problem=knapsack" in printed.out
    assert "runs done" in printed.err
    first = xr.load_dataset("my design/trials.nc")
    assert main(["resume", "my design", "tune.runs=120"]) == 0
    assert first.attrs["runs"] <= 80 < xr.load_dataset("my design/trials.nc").attrs["runs"]
    words = ["problem=knapsack", "problem.n_items=30", "evaluations=300", "population=20", "runs=6"]
    assert main(["ablate", "--config-dir", "my design", "ablate.to=tuned", *words]) == 0
    assert "The greedy path from nsga2 to tuned" in capsys.readouterr().out


def test_several_values_or_an_interval_narrow_the_space(capsys):
    words = ["survival=indicator,strength", "survival.kappa=real(0.1,0.2)", "--dry-run"]
    assert main([*TUNE, *words]) == 0
    assert (
        "survival: indicator, strength\n  indicator: kappa real(0.1, 0.2)"
        in capsys.readouterr().out
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([*TUNE, "tune.run=5"], "did you mean tune.runs"),
        ([*TUNE, "tune.runs=5"], "tune.runs must be at least"),
        ([*TUNE, "runs=500"], "tune.runs is the budget"),
        ([*TUNE, "tune.space=absent.yaml"], "absent.yaml"),
        ([*TUNE, "algorithm=nsga2,moead"], "takes one value"),
        ([*TUNE, "hydra.run.dir=x"], "tune.output=DIR"),
        ([*TUNE, "-m"], "cannot read -m"),
        ([*TUNE, "threads=0"], "threads must be"),
        (["tune", "evaluations=100"], "name the problems"),
        (["ablate", "problem=zdt1"], "ablate.to=NAME"),
        (["ablate", "problem=zdt1", "ablate.to=ibea", "population=10,20"], "one value"),
    ],
)
def test_bad_input(words, message, capsys, tmp_path):
    assert main(words) == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_the_printed_command_runs_a_preset_for_a_problem_of_the_user(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tuned_rig.py").write_text("def rig(x):\n    return x ** [1, 2] * [1, -1]\n")
    (tmp_path / "my rig.yaml").write_text(
        "evaluate: tuned_rig.rig\nbatch: false\nsenses: [min, min]\n"
        "variables: {type: real, n: 2, lower: 0, upper: 1}\n"
    )
    small = ["evaluations=40", "population=10", "threads=1"]
    words = ["problem=my rig.yaml", "variation.crossover.eta=2,5", "tune.runs=30", "tune.output=d"]
    assert main(["tune", *words, *small]) == 0
    command = shlex.split(capsys.readouterr().out.partition("To run it: paretoloom")[2])
    assert command[-2:] == ["problem='my rig.yaml'", "evaluations=40"]
    assert main([*command, *small]) == 0
