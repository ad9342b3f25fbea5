import os

import numpy as np
import pytest
import xarray as xr

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom._tuning import racing, runners
from support.tuning import SMALL, Dawdling, Doubling, Gaussian, own_problem, two_bowls

FEW = {
    "others": "start",
    "selection.size": "integer(1, 8)",
    "variation.mutation.eta": "real(2, 90)",
}


@pytest.fixture(scope="module")
def tuning(tmp_path_factory):
    folder = tmp_path_factory.mktemp("design")
    return loom.tune(["zdt1", "zdt2"], evaluations=1000, runs=300, output=folder)


@pytest.fixture
def made(monkeypatch):
    """The seed of each run that is made."""
    seeds, run = [], runners._run
    monkeypatch.setattr(runners, "_run", lambda job, *r: seeds.append(job.seeds[0]) or run(job, *r))
    return seeds


def test_the_preset_gives_the_reported_values_on_a_held_out_problem(tuning):
    assert tuning.gained
    assert tuning.comparison["problem"].values.tolist() == ["zdt1", "zdt2", "zdt3", "zdt4", "zdt6"]
    for name in ("nsga2", "tuned"):
        result = loom.optimize("zdt3", name, evaluations=1000, runs=6, config_dir=tuning.output)
        reported = tuning.comparison.sel(algorithm=name, problem="zdt3")
        np.testing.assert_allclose(result.pareto.igd_plus(normalize=True), reported)


def test_losers_get_few_runs_on_seeds_that_the_comparison_does_not_use(tuning):
    trials = xr.load_dataset(tuning.output / "trials.nc")
    counts = trials["igd_plus"].count(("problem", "run"))
    assert counts.median() == 2
    assert counts[trials["status"] == "winner"].item() >= 8
    assert trials["problem"].values.tolist() == ["zdt1", "zdt2"]
    assert not set(trials["run"].values) & set(tuning.comparison["run"].values)
    assert 270 <= trials.attrs["runs"] <= 300
    assert trials["survival"].values[0] == "rank_and_crowding"
    assert "Held-out problems" in (tuning.output / "report.html").read_text()


def test_the_preset_runs_alone_and_with_other_slots(tuning, tmp_path):
    words = ["--config-dir", str(tuning.output), "algorithm=tuned", "evaluations=200"]
    assert main([*words, f"hydra.run.dir={tmp_path}/1"]) == 0
    assert main([*words, "variation=cma", "population=20", f"hydra.run.dir={tmp_path}/2"]) == 0


@pytest.mark.parametrize("runs", [32, 45, 77])
def test_the_budget_holds(runs, made, no_pages, tmp_path):
    tuning = loom.tune("zdt1", runs=runs, held_out=[], space=FEW, output=tmp_path, **SMALL)
    assert len(made) == tuning.trials.attrs["runs"] <= runs


def test_it_says_when_nothing_was_gained(no_pages, tmp_path):
    space = {"others": "start", "constraints": ["start", "epsilon"]}  # ZDT1 has none
    tuning = loom.tune("zdt1", runs=90, space=space, output=tmp_path, **SMALL)
    assert not tuning.gained
    assert tuning.changes == ()
    assert str(tuning).startswith("Nothing was gained")
    assert "Nothing was gained" in (tmp_path / "algorithm" / "tuned.yaml").read_text()


def test_a_change_that_does_nothing_stays_out_of_the_preset(no_pages, tmp_path):
    space = {"others": "start", "constraints": ["epsilon"], "population": [10]}
    tuning = loom.tune("zdt1", evaluations=500, runs=200, space=space, output=tmp_path)
    assert tuning.changes == ("population=10",)


class Simulator:
    def __init__(self, fails_at=None):
        self.fails_at, self.calls = fails_at, 0

    def __call__(self, x):
        self.calls += 1
        if self.calls == self.fails_at:
            raise KeyboardInterrupt
        return two_bowls(x)


@pytest.mark.filterwarnings("ignore:.*has changed")
@pytest.mark.parametrize("fails_at", [100, 700])
def test_an_interrupted_tuning_ends_as_an_unbroken_one(fails_at, made, no_pages, tmp_path):
    def tune(simulator, folder, threads=1):
        problem = own_problem(simulator)
        return loom.tune(problem, runs=100, space=FEW, output=folder, threads=threads, **SMALL)

    whole = tune(Simulator(), tmp_path / "whole", threads=3)
    count = len(made)
    with pytest.raises(KeyboardInterrupt):
        tune(Simulator(fails_at), tmp_path / "broken")
    resumed = tune(Simulator(), tmp_path / "broken")
    assert count < len(made) - count <= count + 2
    xr.testing.assert_equal(resumed.trials.drop_vars("seconds"), whole.trials.drop_vars("seconds"))
    xr.testing.assert_equal(resumed.comparison, whole.comparison)
    assert whole.comparison.name == "hypervolume"
    assert (whole.comparison.median("run") > 0.1).all()


def test_a_folder_keeps_other_work_apart(made, no_pages, tmp_path):
    def tune(function, **more):
        return loom.tune(own_problem(function), runs=40, space=FEW, output=tmp_path, **SMALL | more)

    tune(two_bowls)
    count = len(made)
    tune(two_bowls)
    assert len(made) == count
    with pytest.warns(loom.RunWarning, match="earlier work"):
        tune(lambda x: 2 * two_bowls(x))
    assert (tmp_path / ".earlier" / "1" / "algorithm" / "tuned.yaml").is_file()
    with pytest.warns(loom.RunWarning, match="earlier work"), pytest.raises(KeyboardInterrupt):
        tune(Simulator(50), seed=2, threads=1)
    with pytest.raises(loom.InputError, match="seed was 2 and is now 3"):
        tune(Simulator(), seed=3)


def test_a_slow_candidate_is_stopped(no_pages, tmp_path, monkeypatch):
    monkeypatch.setattr(racing, "_LEAST_LIMIT", 0.05)
    monkeypatch.setattr(racing, "_PYTHON_SECONDS", 0)
    space = {"others": "start", "variation.mutation": ["start", "long_tailed", Dawdling]}
    tuning = loom.tune("zdt1", runs=60, held_out=[], space=space, output=tmp_path, **SMALL)
    slow = tuning.trials.isel(trial=tuning.trials["status"] == "too slow")
    assert slow["variation.mutation"].item().endswith("Dawdling")
    assert slow["igd_plus"].isnull().all()
    assert "1 of them were stopped" in str(tuning)


def test_python_code_runs_in_other_processes_with_the_same_result(no_pages, tmp_path, monkeypatch):
    def noting_process(x):
        (tmp_path / f"{os.getpid()}.pid").touch()
        return two_bowls(x)

    def tune(folder, threads):
        start = loom.Algorithm(mutation=Gaussian(0.2))
        space = {"others": "start", "variation.mutation.sigma": loom.Real(0.01, 2, log=True)}
        problem = own_problem(noting_process)
        return loom.tune(
            problem, start, runs=50, space=space, threads=threads, output=folder, **SMALL
        )

    alone = tune(tmp_path / "alone", 1)
    monkeypatch.setattr(runners, "PROCESSES_AFTER", 0)
    shared = tune(tmp_path / "shared", 2)
    assert len(list(tmp_path.glob("*.pid"))) == 2
    xr.testing.assert_equal(alone.trials["hypervolume"], shared.trials["hypervolume"])


def test_runs_without_a_feasible_solution_are_ranked_by_violation(no_pages, tmp_path):
    problem = own_problem(lambda x: (two_bowls(x), 1 + (x**2).sum(axis=1)), n_constraints=1)
    tuning = loom.tune(problem, runs=60, space=FEW, output=tmp_path, **SMALL)
    assert (tuning.comparison == 0).all()
    assert tuning.trials["standing"].std() > 0
    assert not tuning.gained


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"runs": 10}, "runs must be at least"),
        ({"held_out": "zdt1"}, "given twice"),
        ({"held_out": "knapsack"}, "need the same algorithm"),
        ({"name": "nsga2"}, "has a meaning already"),
        ({"name": "../up"}, "lower-case letters"),
        ({"name": "mine"}, "mine.yaml would be replaced"),
        ({"reference": [1, 2, 3]}, "reference"),
        ({"algorithm": loom.Algorithm(mutation=Doubling())}, "cannot be made again"),
    ],
)
def test_bad_input_is_refused_before_any_run(arguments, message, made, tmp_path):
    (tmp_path / "algorithm").mkdir()
    (tmp_path / "algorithm" / "mine.yaml").write_text("algorithm: mine\n")
    with pytest.raises(loom.InputError, match=message):
        loom.tune("zdt1", output=tmp_path, **SMALL | arguments)
    assert not made
