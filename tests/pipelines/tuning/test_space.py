from itertools import islice

import pytest

import paretoloom as loom
from paretoloom._config import catalog
from paretoloom._config.composing import Sources, compose
from paretoloom._engine.execution import execute
from paretoloom._tuning.designs import SLOTS, VALUES, digest
from paretoloom._tuning.instances import Request
from paretoloom._tuning.options import Library
from paretoloom._tuning.presets import write_preset
from paretoloom._tuning.proposals import Proposer
from paretoloom._tuning.ranges import Interval, range_of
from paretoloom._tuning.space import GROUPS, _check_range
from paretoloom._tuning.tuning import Tuner, TuneSettings
from support.tuning import Gaussian, space_of


def designs(space, count, race=0):
    proposals = Proposer(space, 1).proposals(race, [], ())
    return [space.design(choices) for choices in islice(proposals, count)]


def test_every_built_in_range_is_of_a_key_that_takes_it():
    library, checked = Library("real", None), 0
    for group in GROUPS:
        for name in catalog.option_names(group):
            option = library.option(group, name)
            for key, given in option.marks.ranges.items():
                _check_range(option, key, range_of(given, key, {"n": 30, "start": None}), key)
                checked += 1
    assert checked > 60


def test_ranges_stay_out_of_the_listing():
    option = catalog.read_option("variation/crossover", "sbx")
    assert "tune" not in repr(option)


def test_the_default_space_follows_the_problem():
    real, binary = space_of("zdt1"), space_of("knapsack")
    assert "bit_flip" not in real.options["variation/mutation"]
    assert set(binary.options["variation/mutation"]) == {"bit_flip", "none"}
    assert ("refill" in binary.options["improvement"]) and "refill" not in real.options[
        "improvement"
    ]
    assert not {"hype", "scalar", "either"} & set(real.options["survival"])
    assert real.ranges["population"] == Interval(10, 100, log=True, whole=True)
    assert real.ranges["variation.mutation=polynomial:probability"].high == pytest.approx(
        5 / 30, 0.01
    )


def test_a_slow_start_keeps_its_own_slow_options_only():
    space = space_of(algorithm="hype")
    assert "hype" in space.options["survival"]
    assert not {"cma", "model_search"} & set(space.options["variation"])


def test_what_is_set_is_not_tuned():
    space = space_of(overrides=["population=30", "survival=indicator", "variation.crossover.eta=7"])
    drawn = designs(space, 12)
    assert {(d["population"], d["variation"]["crossover"]["eta"]) for d in drawn} == {(30, 7)}
    assert all("kappa" in design["survival"] for design in drawn)
    assert len({design["survival"]["kappa"] for design in drawn}) > 1


def test_a_new_file_joins_with_its_range(tmp_path):
    (folder := tmp_path / "variation" / "mutation").mkdir(parents=True)
    text = "_target_: support.tuning.Gaussian\nsigma: 0.1\n# tune sigma: real(0.01, 1, log)\n"
    (folder / "gaussian.yaml").write_text(text)
    (folder / "broken.yaml").write_text("_target_: nowhere.Nothing\n")
    with pytest.warns(loom.RunWarning, match="broken.yaml is left out"):
        space = space_of(config_dir=tmp_path)
    assert space.ranges["variation.mutation=gaussian:sigma"] == Interval(0.01, 1, log=True)
    assert designs(space, 1)[0]["variation"]["mutation"]["_target_"].endswith("Gaussian")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_narrows_and_extends(tmp_path, encoding):
    (file := tmp_path / "space.yaml").write_text(
        "others: start  # é\nsurvival: [indicator, hype]\nsurvival.indicator.kappa: [0.1, 0.2]\n"
        "variation:\n  mutation: [..., support.tuning.Gaussian]\n",
        encoding,
    )
    assert space_of(space=file).lines() == [
        "variation.mutation: polynomial, long_tailed, none, support.tuning.Gaussian",
        "survival: indicator, hype",
        "  indicator: kappa [0.1, 0.2]",
    ]


def test_a_small_space_is_tried_whole_and_then_ends():
    wishes = {
        "others": "start",
        "selection.size": [3, 4],
        "variation.mutation": ["start", Gaussian],
    }
    drawn = designs(space_of(space=wishes), 100)
    assert sorted(d["selection"]["size"] for d in drawn) == [3, 3, 4, 4]


@pytest.mark.parametrize(
    ("wishes", "message"),
    [
        ({"survival": ["indikator"]}, "did you mean indicator"),
        ({"variation.crossover.etaa": 3}, "did you mean variation.crossover.eta"),
        ({"variation.mutation": ["bit_flip"]}, "does not work on the real variables"),
        ({"variation.crossover.probability": "real(0, 2)"}, "from 0 to 1"),
        ({"improvement": ["refill"]}, "needs knapsack"),
        ({"population": "integer(0, 9)"}, "population must be"),
        ({"survival": []}, "lists no option"),
        ({"others": "start"}, "the start alone"),
        (["survival"], "must map keys"),
    ],
)
def test_a_bad_space_is_refused(wishes, message):
    with pytest.raises(loom.InputError, match=message):
        space_of(space=wishes)


@pytest.mark.parametrize(
    ("problem", "start"),
    [
        ("zdt1", "nsga2"),
        ("knapsack", "moead"),
        ("flowshop", "spea"),
        ("tnk", "ccmo"),
    ],
)
def test_proposals_run_and_their_presets_compose_to_the_same(problem, start, tmp_path):
    space = space_of(problem, start, {"variation": ["start", "genetic", "adaptive"]})
    drawn, usual = designs(space, 20), compose([f"problem={problem}"])
    assert len(set(map(digest, drawn))) == 20
    for design in drawn:
        assert execute(space.instances[0].job_for(design))[0].evaluations == 300
    for design in drawn[::7]:
        write_preset(tmp_path, "tuned", design, usual, ["a comment"], problem)
        config = compose(["algorithm=tuned"], Sources(folder=str(tmp_path)))
        assert {key: config[key] for key in (*SLOTS, *VALUES)} == design


def test_what_auto_chooses_is_the_start_and_can_be_written(tmp_path):
    request = Request(values={"evaluations": 20_000})
    space = Tuner("dtlz2", "auto", request, TuneSettings(held_out=[])).space
    usual = compose(["problem=dtlz2"])
    assert space.start["variation"] != usual["variation"]
    write_preset(tmp_path, "tuned", space.start, usual, [], "dtlz2")
    config = compose(["algorithm=tuned"], Sources(folder=str(tmp_path)))
    assert {key: config[key] for key in (*SLOTS, *VALUES)} == space.start
