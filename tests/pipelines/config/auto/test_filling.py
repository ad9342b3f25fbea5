import moocore
import numpy as np
import pytest
import yaml

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom.components.errors import InputError
from support.short_runs import same

LARGE = 12_000  # no model is used, so a run is quick


def curve(x):
    return np.column_stack([x[:, 0], 1 - x[:, 0] ** 2 + ((x[:, 1:] - 0.3) ** 2).sum(axis=1)])


def problem(function=curve, variables=None):
    return loom.Problem(function, variables or loom.Real(0, 1, 3), n_objectives=2)


def config_of(result):
    return yaml.safe_load(result.attrs["config"])


def test_it_says_in_one_line_what_it_chose(capsys):
    loom.optimize(problem(), "auto", evaluations=12)
    [line] = capsys.readouterr().err.splitlines()
    assert line.startswith("auto chose algorithm=ehvi")
    assert line.endswith("12 evaluations, 3 real variables, 2 objectives")
    loom.optimize(problem(), "auto", evaluations=12, progress=False)
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "evaluations"), [("bnh", 20), ("osy", 4000), ("flowshop", 900), ("knapsack", 500)]
)
def test_the_recorded_settings_give_the_same_run(name, evaluations):
    result = loom.optimize(name, "auto", evaluations=evaluations)
    settings = config_of(result)["choice"]["settings"]
    assert result.attrs["algorithm"] == "auto"
    assert same(result, loom.optimize(name, evaluations=evaluations, overrides=settings))


def test_the_front_is_the_best_of_all_and_nothing_is_repeated():
    result = loom.optimize(
        problem(lambda x: curve(x / 40), loom.Integer(0, 40, 3)), "auto", evaluations=4000
    )
    assert len(np.unique(result.evaluated_x.values[0], axis=0)) == 4000
    best = moocore.filter_dominated(result.evaluated_f.values[0])
    assert {*map(tuple, result.pareto.front().f.values.reshape(-1, 2))} == {*map(tuple, best)}


def test_the_users_settings_win():
    config = config_of(
        loom.optimize(
            problem(),
            "auto",
            evaluations=14,
            population=6,
            brood=2,
            unique=False,
            archive=None,
            overrides={"variation.steps": 40},
        )
    )
    assert (config["population"], config["brood"], config["unique"]) == (6, 2, False)
    assert not config["archive"]
    assert config["variation"]["steps"] == 40


def test_a_named_operator_is_used_whatever_the_budget():
    result = loom.optimize("zdt1", "auto", evaluations=50, overrides=["variation.crossover.eta=5"])
    assert config_of(result)["variation"]["crossover"]["eta"] == 5


def test_an_object_is_used():
    calls = []

    class Nudge:
        def mutate(self, x, run):
            calls.append(1)
            return np.clip(x + run.rng.normal(0, 0.1, x.shape), 0, 1)

    loom.optimize(problem(), "auto", evaluations=30, mutation=Nudge())
    assert calls


def test_a_key_that_the_choice_lacks_is_refused_with_the_choice():
    with pytest.raises(InputError, match=r"auto chose algorithm=ehvi.*survival\.kappa"):
        loom.optimize(problem(), "auto", evaluations=20, overrides=["survival.kappa=1"])


def test_it_cannot_be_a_stage():
    with pytest.raises(InputError, match="cannot be a stage"):
        loom.optimize("zdt1", overrides=["stages=sequence", "stages.plan=[{algorithm:auto}]"])


def test_the_population_makes_room_for_the_start():
    start = np.random.default_rng(1).random((25, 3))
    result = loom.optimize(problem(), "auto", evaluations=27, start=start)
    assert np.array_equal(result.evaluated_x.values[0, :25], start)


def test_ask_and_tell_gives_the_same_run():
    with loom.AskTell(problem(None), "auto", evaluations=14) as search:
        while not search.done:
            search.tell(curve(search.ask()))
        assert same(search.result(), loom.optimize(problem(), "auto", evaluations=14))


@pytest.mark.filterwarnings("error")
def test_a_larger_budget_gets_a_new_choice_and_keeps_the_work(tmp_path):
    first = loom.optimize(problem(), "auto", evaluations=15, output=tmp_path)
    grown = loom.optimize(problem(), "auto", evaluations=LARGE, output=tmp_path, resume=True)
    assert np.array_equal(grown.evaluated_x.values[0, :15], first.evaluated_x.values[0])
    assert grown.evaluations.item() == LARGE
    assert "algorithm=ehvi" not in config_of(grown)["choice"]["settings"]


@pytest.mark.filterwarnings("ignore:problem.evaluate.failing has changed")
@pytest.mark.parametrize("evaluations", [20, LARGE])
def test_an_interrupted_job_is_replayed_under_its_choice(tmp_path, evaluations):
    seen, failing = [], [True]

    def flaky(x):
        if len(seen) >= 12 and failing:
            raise KeyboardInterrupt
        seen.extend(x)
        return curve(x)

    whole = loom.optimize(problem(), "auto", evaluations=20)
    with pytest.raises(KeyboardInterrupt):
        loom.optimize(problem(flaky), "auto", evaluations=20, output=tmp_path)
    failing.clear()
    result = loom.optimize(
        problem(flaky), "auto", evaluations=evaluations, workers=2, output=tmp_path, resume=True
    )
    assert len(seen) == evaluations
    assert np.array_equal(result.evaluated_x.values[0, :20], whole.evaluated_x.values[0])


def test_the_command_sweeps_and_goes_on(project, capsys):
    own = ["archive=grid", "archive.capacity=7"]
    swept = ["algorithm=auto,nsga2", "problem=osy", "evaluations=4000"]
    main(["-m", *swept, *own, "hydra.sweep.dir=out"])
    assert capsys.readouterr().out.count("auto chose algorithm=ccmo population=40") == 1
    results = loom.open_results("out")
    assert results.algorithm.values.tolist() == ["auto", "nsga2"]
    assert results.sizes["member"] == 7
    main(["resume", "out", "evaluations=6000"])
    assert "auto chose algorithm=ccmo population=60" in capsys.readouterr().out
    unbroken = loom.optimize("osy", "auto", evaluations=6000, overrides=own)
    assert same(loom.open_results("out/0").squeeze(), unbroken.squeeze())


def test_each_stored_or_shown_config_runs_the_same_job(project, capsys):
    typed = ["algorithm=auto", "problem=osy", "evaluations=4000", "survival.probability=0.6"]
    main([*typed, "--cfg", "job"])
    texts = [capsys.readouterr().out]
    main([*typed, "hydra.run.dir=first"])
    first = loom.open_results("first")
    texts += [first.attrs["config"], (project / "first/.hydra/config.yaml").read_text()]
    for number, text in enumerate(texts):
        (project / "again.yaml").write_text(text)
        main(["--config-dir=.", "--config-name=again", f"hydra.run.dir=again{number}"])
        assert same(first, loom.open_results(f"again{number}"))


def test_a_slot_from_the_users_own_config_stays(project):
    (project / "mine.yaml").write_text(
        "defaults:\n  - config\n  - override algorithm: auto\n  - override archive: grid\n"
        "  - override problem: osy\n  - _self_\nevaluations: 4000\n"
    )
    main(["--config-dir=.", "--config-name=mine", "archive.capacity=9", "hydra.run.dir=out"])
    config = config_of(loom.open_results("out"))
    assert config["archive"]["_target_"].endswith("GridArchive")
    assert config["archive"]["capacity"] == 9
    assert config["choice"]["settings"][0] == "algorithm=ccmo"
