"""Our loader against Hydra's own, which works everything out anew for each call."""

import pickle
import random
from copy import deepcopy

import pytest
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.errors import HydraException
from hydra.types import RunMode
from omegaconf import Container, OmegaConf

from paretoloom._config import catalog
from paretoloom._config.composing import normalised
from paretoloom._config.hydra_internals import config_loader, discover_plugins
from paretoloom._config.hydra_internals.parsing import parsed_override

PROBLEMS = ("knapsack", "zdt1", "flowshop")
VALUES = (
    "3", "-7", "0.25", "1e-3", "2e5", "null", "true", "word", "'1'", "''", "[1,2]", "[]", "{a:1}",
    "{seconds:2}", "[1,{a:2}]", "${seed}", "'${'", "???", "${now:%Y}", "inf", "1_000", "007",
)  # fmt: skip
OF_HYDRA = (
    "hydra.run.dir=here", "hydra.job.chdir=true", "hydra.job.chdir=3.5", "hydra.nothing=1",
    "hydra/job_logging=none", "+hydra.job.env_set.A=b", "hydra={verbose:true}",
    "hydra.job.config.override_dirname.exclude_keys=[seed]",
)  # fmt: skip


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except (HydraException, ValueError) as error:
        return type(error), str(error)


def anatomy(node):
    """Values, order, types and flags, which decide what later changes a config allows."""
    if isinstance(node, tuple):
        return node
    content = node._value()
    if isinstance(node, Container) and isinstance(content, dict | list):
        children = dict(enumerate(content)) if isinstance(content, list) else content
        assert all(child._parent is node for child in children.values())
        content = [(key, anatomy(child)) for key, child in children.items()]
    facts = node._metadata
    flags = [bool(node._get_flag(name)) for name in ("struct", "readonly")]
    return (
        repr(content) if not isinstance(content, list) else content,
        facts.key,
        flags,
        (OmegaConf.get_type(node) if OmegaConf.is_dict(node) else None),
    )


def assert_as_in_hydra(overrides, folder=None, name="config", mode=RunMode.RUN):
    discover_plugins()
    ours = config_loader(folder, (), overrides)
    theirs = ConfigLoaderImpl(ours.config_search_path)
    expected = outcome(theirs.load_configuration, name, overrides, mode, False)
    for _ in range(2):
        found = outcome(ours.load_configuration, name, overrides, mode, False)
        assert anatomy(found) == anatomy(expected) == anatomy(deepcopy(found)), overrides
    if not isinstance(expected, tuple):
        expected = OmegaConf.to_container(expected)
        del expected["hydra"]
    if mode == RunMode.RUN:
        assert repr(outcome(ours.job_config, name, overrides)) == repr(expected), overrides
    return not isinstance(expected, tuple)


def generated(rng, algorithm):
    overrides = [f"algorithm={algorithm}", f"problem={rng.choice(PROBLEMS)}"]
    for group in rng.sample([g for g in catalog.groups()[2:] if "/" not in g], rng.randrange(3)):
        overrides.append(f"{group}={rng.choice(catalog.option_names(group))}")
    config = outcome(config_loader().job_config, "config", overrides)
    keys = list(catalog.flattened(config)) if isinstance(config, dict) else ["seed"]
    for key in rng.sample(keys, min(len(keys), rng.randrange(4))):
        sign = rng.choices(["", "++", "+", "~"], [12, 2, 1, 1])[0]
        key = rng.choices([key, key.partition(".")[0], f"{key}_new"], [12, 1, 1 + len(sign)])[0]
        overrides.append(f"~{key}" if sign == "~" else f"{sign}{key}={rng.choice(VALUES)}")
    overrides += rng.sample(OF_HYDRA, rng.random() < 0.3)
    rng.shuffle(overrides)
    return overrides


def test_generated_overrides_compose_as_in_hydra():
    rng = random.Random(15)
    algorithms = rng.sample([n for n in catalog.option_names("algorithm") if n != "auto"], 12)
    composed = [assert_as_in_hydra(generated(rng, algorithm)) for algorithm in algorithms]
    assert len(composed) / 2 < sum(composed) < len(composed)


def test_auto_composes_as_in_hydra_but_leaves_the_slots_until_it_has_chosen():
    overrides = ["algorithm=auto", "problem=zdt1", "seed=3"]
    assert assert_as_in_hydra(overrides)
    loader = config_loader()
    with_slot = loader.job_config("config", [*overrides, "survival=cellular"])
    assert with_slot == loader.job_config("config", overrides)


def test_every_preset_is_merged_as_hydra_merges_it():
    loader = config_loader()
    for number, name in enumerate(catalog.option_names("algorithm")):
        overrides = [f"algorithm={name}", f"problem={PROBLEMS[number % 3]}"]
        parsed, files = loader._parse_overrides_and_create_caching_repo("config", overrides)
        plan, _ = files.plan("config", parsed, skip_missing=False)
        of_job = [one for one in plan.listed.defaults if not one.package.startswith("hydra")]
        merged = ConfigLoaderImpl._compose_config_from_defaults_list(loader, of_job, files)
        del merged["hydra"]
        assert repr(plan.job) == repr(OmegaConf.to_container(merged)), name


def test_values_are_set_as_hydra_sets_them():
    """Hydra's code applies them to the whole config, but ours to the plain one."""
    loader, rng = config_loader(), random.Random(1)
    keys = ["seed", "start", "stop", "stop.seconds", "stop.new", "new", "new.key", "seed.key"]
    for _ in range(100):
        overrides = [
            f"{rng.choice(['', '', '+', '++', '~'])}{rng.choice(keys)}={rng.choice(VALUES)}"
            for _ in range(rng.choice([1, 1, 2]))
        ]
        whole = outcome(loader.load_configuration, "config", overrides, RunMode.RUN, False)
        if not isinstance(whole, tuple):
            whole = {k: v for k, v in OmegaConf.to_container(whole).items() if k != "hydra"}
        assert repr(outcome(loader.job_config, "config", overrides)) == repr(whole), overrides


@pytest.mark.parametrize(
    "overrides",
    [
        "mating=switch mating.first=similarity mating.first.beta=3 runs=${seed}",
        "algorithm=mogls problem=_object encoding=mixed variation/mutation=none ~archive",
        "+analysis=full hydra/launcher=basic seed=2 seed=3",
    ],
)
def test_rare_choices_compose_as_in_hydra(overrides):
    assert assert_as_in_hydra([normalised(entry) for entry in overrides.split()])


def test_a_sweep_composes_as_in_hydra():
    overrides = ["algorithm=nsga2,moead", "seed=range(1,4)", "runs=2"]
    assert assert_as_in_hydra(overrides, mode=RunMode.MULTIRUN)
    assert not assert_as_in_hydra(overrides)


@pytest.mark.parametrize(
    ("text", "sound"),
    [
        ("seed: ???\nnew: ???", True),
        ("stop: null\nstart: {a: 1e-3}", True),
        ("stop: [1]", False),
        ("hydra: {job: {name: mine}}\nruns: 4", True),
        ("hydra: {job: {nothing: 1}}", False),
        ("hydra: {searchpath: [pkg://hydra]}", False),
        ("defaults: [{/analysis: '${algorithm}_${oc.select:none,1}'}]", False),
        ("defaults: [{/encoding@copy: '${nothing}'}]", False),
        ("defaults: [/linked, _self_]\nlink: {more: 1}", True),
    ],
)
def test_the_users_files_compose_as_in_hydra(tmp_path, text, sound):
    (tmp_path / "algorithm").mkdir()
    (tmp_path / "algorithm/mine.yaml").write_text(f"# @package _global_\n{text}")
    (tmp_path / "linked.yaml").write_text("link: ${stop}")
    assert assert_as_in_hydra(["algorithm=mine", "population=5"], str(tmp_path)) == sound


def test_a_search_path_is_followed_and_read_anew(tmp_path):
    (tmp_path / "more/mating").mkdir(parents=True)
    path = f"[file://{tmp_path}/more]"
    primary = f"defaults: [config, _self_]\nhydra: {{searchpath: ['file://{tmp_path}/more']}}"
    (tmp_path / "top.yaml").write_text(primary)
    (tmp_path / "more/mating/mine.yaml").write_text("size: 1")
    overrides = ["mating=mine", f"hydra.searchpath={path}"]
    assert assert_as_in_hydra(overrides)
    assert assert_as_in_hydra(["mating=mine"], str(tmp_path), "top")
    (tmp_path / "more/mating/mine.yaml").write_text("size: 2")
    assert config_loader(None, (), overrides).job_config("config", overrides)["mating"]["size"] == 2


@pytest.mark.parametrize("key", ["a.b", "+a", "~a", "a@b", "a b", "", "a=b"])
def test_numbers_are_parsed_as_by_hydra(key):
    parser = OverridesParser.create()
    for value in (
        "0",
        "-0",
        "12",
        "-3",
        "1.50",
        "-0.0",
        "1e3",
        "2.5e-12",
        "1e05",
        "9" * 30,
        "1e999",
    ):
        override = f"{key}={value}"
        expected = outcome(lambda text: parser.parse_overrides([text])[0], override)
        assert repr(outcome(parsed_override, override)) == repr(expected)


def test_changes_do_not_leak_into_later_compositions():
    loader, soga = config_loader(), ["algorithm=soga"]
    plain = repr(loader.job_config("config", soga))
    whole = repr(loader.load_configuration("config", soga, RunMode.RUN))
    for _ in range(2):
        changed = loader.job_config("config", [*soga, "weights.vector=[1,2]"])
        assert changed["weights"]["vector"] == [1, 2]
        changed["weights"]["vector"].append(3)
        del changed["stop"]["tolerance"]
        node = loader.load_configuration("config", [*soga, "~history"], RunMode.RUN)
        node.stop.tolerance, node.hydra.job.num = 0.5, 7
        OmegaConf.set_readonly(node.hydra, True)
    assert repr(loader.job_config("config", soga)) == plain
    assert repr(loader.load_configuration("config", soga, RunMode.RUN)) == whole


def test_the_jobs_in_a_worker_share_a_loader(tmp_path):
    discover_plugins()
    sent = pickle.dumps(loader := config_loader(str(tmp_path)))
    assert pickle.loads(sent) is pickle.loads(sent) is not loader
    assert pickle.loads(sent).job_config("config", []) == loader.job_config("config", [])
