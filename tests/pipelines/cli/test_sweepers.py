import json
import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
import yaml

import paretoloom as loom
from paretoloom._cli.main import main

PLUGINS = Path(__file__).parents[2] / "support" / "plugins"
HAS_OPTUNA = bool(find_spec("hydra_plugins") and find_spec("hydra_plugins.hydra_optuna_sweeper"))
SMALL = ["population=20", "runs=2"]
ETA = "variation.crossover.eta=interval(2,50)"
# Hydra looks for plugins once in a process, so one new process makes all these sweeps.
SWEEPS = {
    "front": ["problem=zdt1", "evaluations=200", ETA, "survival=choice(indicator,decomposition)"],
    "no_front": ["problem.n_items=30", "evaluations=choice(40,4000,400,100)"],
    "fixed": ["problem.n_items=30", "evaluations=choice(40,400)", "tune.reference=0"],
    "problems": ["problem=choice(zdt1,zdt2)"],
    "whole": ["selection.size=interval(2,5)"],
    "beyond": ["variation.crossover.probability=interval(0.5,1.5)"],
    "stored": ["hydra.sweeper.storage=study.db"],
}
SWEEPS["fixed"].append("hydra.sweeper.direction=maximize")
DRIVER = """
import contextlib, io, json, sys
from paretoloom._cli.main import main
ends = {}
for name, words in json.loads(sys.argv[1]).items():
    with contextlib.redirect_stderr(io.StringIO()) as errors:
        ends[name] = main(["-m", *words, f"hydra.sweep.dir={name}"]), errors.getvalue()
print(json.dumps(ends))
"""


def swept(folder, sweeps):
    path = os.pathsep.join([str(PLUGINS), *sys.path])
    ended = subprocess.run(
        [sys.executable, "-c", DRIVER, json.dumps(sweeps)],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": path},
        capture_output=True,
        text=True,
    )
    assert ended.returncode == 0, ended.stderr
    return json.loads(ended.stdout.splitlines()[-1])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("sweeps")


@pytest.fixture(scope="module")
def ends(folder):
    common = ["hydra/sweeper=listing", *SMALL]
    return swept(folder, {name: [*common, *words] for name, words in SWEEPS.items()})


def returned(folder, name):
    return json.loads((folder / name / "returned.json").read_text())


def test_a_job_returns_its_igd_plus_and_one_that_clashes_the_worst(folder, ends):
    code, errors = ends["front"]
    assert code == 0
    assert "this job gets the worst score: survival=decomposition needs" in errors
    values = returned(folder, "front")
    for number in (0, 2):
        result = loom.open_results(folder / "front" / str(number))
        assert values[number] == pytest.approx(result.pareto.igd_plus(normalize=True).mean().item())
    assert values[1] == values[3] > 1000


def test_without_a_front_all_jobs_share_one_scale(folder, ends):
    assert ends["no_front"][0] == 0
    values = returned(folder, "no_front")
    assert np.argsort(values).tolist() == [1, 2, 3, 0]  # by their budgets
    scale = json.loads((folder / "no_front" / "scale.json").read_text())
    sweep = loom.open_results(folder / "no_front")
    volumes = sweep.pareto.hypervolume(-np.array(scale["high"])).mean("run")
    box = np.prod(np.subtract(scale["high"], scale["low"]))
    np.testing.assert_allclose(np.sort(volumes), np.sort(values)[::-1] * -box)


def test_a_reference_point_gives_the_plain_volume_in_the_sweepers_direction(folder, ends):
    result = loom.open_results(folder / "fixed" / "1")
    assert returned(folder, "fixed")[1] == pytest.approx(result.pareto.hypervolume(0).mean().item())


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("problems", "all must have the same problem"),
        ("whole", "int(interval(LOW,HIGH))"),
        ("beyond", "from 0 to 1; got 1.5"),
        ("stored", "add tune.reference"),
    ],
)
def test_what_cannot_work_is_refused_before_any_job(folder, ends, name, message):
    assert ends[name][0] == 2
    assert message in ends[name][1]
    assert not (folder / name).exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["-m", ETA], "add hydra/sweeper=optuna"),
        (["-m", "selection.size=tag(log,int(interval(1,8)))"], "add hydra/sweeper=optuna"),
        (["tune.indicator=igd_plus"], "only for a sweeper plugin"),
        (["tune.runs=100"], "paretoloom tune"),
        pytest.param(
            ["-m", "hydra/sweeper=optuna"],
            "paretoloom[sweeper]",
            marks=pytest.mark.skipif(HAS_OPTUNA, reason="the plugin is installed"),
        ),
    ],
)
def test_without_a_plugin(words, message, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(words) == 2
    assert message in capsys.readouterr().err


@pytest.mark.skipif(not HAS_OPTUNA, reason="needs hydra-optuna-sweeper, the extra `sweeper`")
def test_optuna_finds_the_best_of_its_jobs(tmp_path):
    words = ["hydra/sweeper=optuna", "hydra.sweeper.n_trials=6", "hydra.sweeper.sampler.seed=1"]
    words += ["problem=zdt1", "evaluations=200", ETA, "survival=choice(indicator,strength)"]
    words += ["selection.size=int(interval(1,4))", *SMALL]
    assert swept(tmp_path, {"sweep": words})["sweep"][0] == 0
    best = yaml.safe_load((tmp_path / "sweep" / "optimization_results.yaml").read_text())
    values = loom.open_results(tmp_path / "sweep").pareto.igd_plus(normalize=True).mean("run")
    assert values.count() == 6
    assert best["best_value"] == pytest.approx(values.min().item())
