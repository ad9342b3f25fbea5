"""The reference-solution method, the focused search, and stages that users list."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom.components.repair import WeightedRatioRepair
from paretoloom.components.scalarizer import ReferenceDistance
from support.short_runs import arc, knapsack, run, same

PRESETS = [
    "soga",
    "scalar_hybrid",
    "reference_solution",
    "reference_hybrid",
    "f100_nsga2",
    "f90_nsga2",
]
SMALL = knapsack(2, 60)


def own(variables, evaluate):
    return loom.Problem(evaluate, variables=variables, senses=["min", "max"])


def staged(problem, plan, *overrides, algorithm="nsga2", **settings):
    return run(problem, algorithm, "stages=sequence", f"stages.plan={plan}", *overrides, **settings)


@pytest.mark.parametrize("algorithm", PRESETS)
@pytest.mark.parametrize(
    "problem",
    [
        knapsack(4, 60),
        arc(lowest=0.3),
        own(loom.Permutation(9), lambda x: x[:, :2] * 1.0),
    ],
    ids=["knapsack", "constrained", "permutation"],
)
def test_every_preset_runs_as_it_is_and_spends_its_budget(problem, algorithm):
    ds = run(problem, algorithm, population=23, evaluations=1003)
    assert ds.evaluations.item() == 1003
    assert ds.sizes["solution"] == 23
    f, violation = problem.evaluate(ds.x.values[0])
    assert np.array_equal(f, ds.f.values[0])
    assert (violation == 0).all()


@pytest.mark.parametrize("algorithm", PRESETS)
def test_presets_end_early_on_an_exhausted_problem(algorithm):
    tiny = own(loom.Binary(4), lambda x: x[:, :2] * 1.0)
    ds = run(tiny, algorithm, "unique=true", population=4, evaluations=48)
    assert ds.evaluations.item() == 16
    assert ds.sizes["solution"] > 0


@pytest.mark.parametrize("algorithm", ["reference_hybrid", "f90_nsga2"])
def test_stages_do_not_depend_on_threads(algorithm):
    settings = {"population": 12, "evaluations": 600, "runs": 3}
    assert same(*(loom.optimize(SMALL, algorithm, threads=n, **settings) for n in (1, 3)))


@pytest.mark.parametrize(
    "reference",
    ["scalarizer.reference=[-0.5,-500]", "stages.normalised_reference=[3,1]"],
)
def test_the_reference_method_finds_the_nearest_point_in_normalised_units(reference):
    t = np.linspace(0, 1, 10_001)
    nearest = t[np.argmin(np.hypot(t**2 + 0.5, (1 - t) ** 2 - 0.5))]
    ds = run(arc(1000, ("min", "max")), "reference_solution", reference, evaluations=3000)
    assert ds.x.values[0, :, 0] == pytest.approx(nearest, abs=0.02)


def test_the_reference_method_takes_any_number_of_objectives():
    problem = knapsack(3, 100)
    favoured = [
        run(problem, "reference_solution", f"stages.normalised_reference={r}", evaluations=8000)
        for r in ([6, 0, 0], [0, 6, 0], [0, 0, 6])
    ]
    means = np.array([ds.f.values[0].mean(axis=0) for ds in favoured])
    assert list(means.argmax(axis=0)) == [0, 1, 2]


def test_the_archive_covers_the_extremes_only_on_request():
    def best(*overrides):
        ds = run(arc(), "reference_solution", "archive=unbounded", *overrides, evaluations=3000)
        return ds.archive_f.values[0].min(axis=0)

    assert (best("stages.plain_extremes=false") < 1e-3).all()
    assert (best() > 1e-3).any()


def test_the_repair_of_the_reference_method_is_the_weighted_one_unless_chosen():
    default = run(SMALL, "reference_solution")
    assert same(default, run(SMALL, "reference_solution", "repair=weighted_ratio"))
    assert not same(default, run(SMALL, "reference_solution", "repair=greedy"))
    assert not same(default, run(SMALL, "reference_solution", "repair.vector=[1,1]"))


def test_f100_gathers_at_the_centre_and_at_each_optimum():
    ds = run(arc(), "f100_nsga2", "stages.normalise=false", population=30, evaluations=3000)
    t = ds.x.values[0, :, 0]
    assert t.reshape(3, 10).mean(axis=1) == pytest.approx([0.5, 0, 1], abs=0.12)


def test_a_listed_plan_can_spell_out_f90():
    plan = (
        "[{share:0.3,population:7,transform:focus},"
        "{share:0.3,population:7,start:fresh,transform:focus,transform.objective:1},"
        "{share:0.3,population:7,start:fresh,transform:focus,transform.objective:f2},"
        "{start:all}]"
    )
    assert same(staged(SMALL, plan, population=21), run(SMALL, "f90_nsga2", population=21))


@pytest.mark.parametrize(
    ("entry", "algorithm", "typed"),
    [
        ("{}", "moead", []),
        ("{algorithm:nsga2}", "nsga2", []),
        ("{algorithm:soga,weights.vector:[1,4]}", "soga", ["weights.vector=[1,4]"]),
        (
            "{scalarizer:pbi,scalarizer.theta:0.1}",
            "moead",
            ["scalarizer=pbi", "scalarizer.theta=0.1"],
        ),
        ("{variation.crossover:one_point}", "moead", ["variation.crossover=one_point"]),
        (
            "{mating:switch,mating.first:similarity}",
            "moead",
            ["mating=switch", "mating.first=similarity"],
        ),
    ],
)
def test_one_stage_equals_typing_its_settings(entry, algorithm, typed):
    kept = "variation.mutation.probability=0.1"
    found = staged(SMALL, f"[{entry}]", kept, algorithm="moead")
    assert same(found, run(SMALL, algorithm, kept, *typed))


def test_an_algorithm_in_a_stage_brings_its_own_repair():
    assert same(staged(SMALL, "[{algorithm:nsga2}]", algorithm="mogls"), run(SMALL, "nsga2"))


def test_a_stage_takes_a_component_by_its_class():
    target = "paretoloom.components.selection.random.RandomSelection"
    found = staged(SMALL, f"[{{selection:{{_target_:{target}}}}}]")
    assert same(found, run(SMALL, "nsga2", "selection=random"))


def test_a_smaller_stage_starts_from_the_fittest_at_no_cost():
    whole = run(SMALL, "nsga2")
    cut = staged(SMALL, "[{share:1},{population:2}]")
    assert cut.evaluations.item() == 1000
    assert np.array_equal(cut.f.max("solution"), whole.f.max("solution"))


def test_a_plan_in_a_file_of_the_user(tmp_path):
    (tmp_path / "stages").mkdir()
    (tmp_path / "stages" / "mine.yaml").write_text(
        "defaults: [sequence]\nplan:\n- {share: 0.25, algorithm: moead}\n- population: 30\n"
    )
    typed = ["stages=mine", "evaluations=2000", f"hydra.run.dir={tmp_path / 'out'}"]
    assert main(["--config-dir", str(tmp_path), *typed]) == 0
    with xr.open_dataset(tmp_path / "out" / "result.nc") as ds:
        assert (ds.sizes["solution"], ds.evaluations.item()) == (30, 2000)


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ("null", "stages.plan must list"),
        ("[3]", "stages.plan must list"),
        ("[{share:0.5},{share:0.2}]", "add up to 0.7"),
        ("[{share:0.001},{}]", "leaves 1 for stages.plan.0"),
        ("[{},{mating:similar}]", "stages.plan.1: there is no mating named 'similar'"),
        ("[{},{shar:0.5}]", "stages.plan.1: unknown key shar; did you mean share"),
        ("[{},{mating.beta:3}]", "stages.plan.1: unknown key mating.beta"),
        ("[{},{start:last}]", "stages.plan.1: start must be one of"),
        ("[{},{survival:scalar}]", "stages.plan.1: survival=scalar needs"),
        ("[{},{algorithm:f90_nsga2}]", "has stages of its own"),
    ],
)
def test_a_bad_plan_is_refused_before_any_evaluation(plan, message):
    seen = []
    with pytest.raises(loom.InputError, match=message):
        staged(arc(seen=seen), plan)
    assert not seen


@pytest.mark.parametrize(
    ("algorithm", "overrides", "message"),
    [
        ("reference_solution", ["scalarizer=pbi"], "scalarizer=pbi does not measure"),
        ("reference_solution", ["scalarizer.reference=[1,2,3]"], "scalarizer.reference must"),
        ("reference_solution", ["stages.normalised_reference=[1]"], "stages.normalised_ref"),
        ("reference_solution", ["stages.share=0.01"], "leaves 5 for optimising f1"),
        ("reference_solution", ["stages.share=1"], "leaves 0 for the search near"),
        (
            "reference_hybrid",
            ["scalarizer.reference=[1,2]", "stages.normalised_reference=[1,3]"],
            "drop one of them",
        ),
        ("f100_nsga2", ["transform=beta_rule"], "transform=beta_rule would have no effect"),
        ("f100_nsga2", ["stages.epsilon=-1"], "stages.epsilon must be"),
        ("f100_nsga2", ["problem.n_objectives=20"], "population must be at least 21"),
        ("moead", ["stages=focused"], "nor survival=decomposition uses a transform"),
        (
            "nsga2",
            ["stages=sequence", "stages.plan=[{mating:extreme}]", "mating=similarity"],
            "mating=similarity would have no effect",
        ),
    ],
)
def test_refusals_name_the_setting(algorithm, overrides, message):
    with pytest.raises(loom.InputError, match=message):
        run("knapsack", algorithm, *overrides)


def near_a_reference(**slots):
    algorithm = loom.Algorithm("reference_solution", **slots)
    return loom.optimize(SMALL, algorithm, population=10, evaluations=300)


def test_a_subclass_of_the_distance_keeps_its_reference():
    class Fixed(ReferenceDistance):
        def __init__(self):
            super().__init__(reference=[2500, 1000])

    own = near_a_reference(scalarizer=Fixed())
    assert own["f"].equals(near_a_reference(scalarizer=ReferenceDistance([2500, 1000]))["f"])
    assert not own["f"].equals(near_a_reference()["f"])


def test_the_vector_of_a_repair_holds_however_it_is_passed():
    by_position = near_a_reference(repair=WeightedRatioRepair([1, 3]))
    assert by_position["f"].equals(near_a_reference(repair=WeightedRatioRepair(vector=[1, 3]))["f"])
    assert not by_position["f"].equals(near_a_reference()["f"])


def test_a_seed_may_stop_before_the_stage_that_keeps_an_archive(tmp_path):
    loom.optimize(
        arc(),
        population=10,
        evaluations=200,
        runs=2,
        callback=lambda seen: seen.seed == 1,
        overrides=["stages=sequence", "stages.plan=[{},{archive:unbounded}]"],
        output=tmp_path,
    )
    ds = loom.open_results(tmp_path).squeeze()
    assert ds.stop_reason.values.tolist() == ["callback", "budget"]
    members = ds.archive_f.notnull().all("objective").sum("member").values
    assert members[0] == 0 and members[1] > 10
    assert (ds.pareto.hypervolume([2, 2]) > 0).all()


@pytest.mark.parametrize(
    "overrides",
    [
        ["stages=sequence", "stages.plan=[{share:0.5},{mating:similarity}]"],
        ["stages=focused"],
        ["stages=model_start"],
        ["algorithm=reference_solution"],
    ],
)
def test_a_run_that_ends_before_its_first_stage_keeps_its_evaluations(overrides):
    problem = own({"a": loom.Real(0, 1)}, lambda x: np.c_[x["a"], x["a"]])
    known = pd.DataFrame({"a": [0.1, 0.2, 0.3]})
    result = loom.optimize(
        problem, population=12, evaluations=200, known=known, overrides=overrides, callback=bool
    )
    assert result["stop_reason"].item() == "callback"
    assert loom.solutions(result)["a"].tolist() == [0.1, 0.2, 0.3]
