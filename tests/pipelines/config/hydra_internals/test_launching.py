import argparse
from copy import deepcopy
from dataclasses import dataclass

import hydra
import pytest
from hydra._internal.utils import get_args_parser
from hydra.core.config_store import ConfigStore
from hydra.core.global_hydra import GlobalHydra
from hydra.errors import ConfigCompositionException
from hydra.plugins.sweeper import Sweeper
from omegaconf import OmegaConf
from omegaconf.basecontainer import BaseContainer

import paretoloom as loom
from paretoloom._cli.main import COMMANDS, main
from paretoloom._config.hydra_internals import application, config_loader, discover_plugins

SMALL = ["population=4", "evaluations=8"]


@pytest.fixture(autouse=True)
def shelf(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shelf.yaml").write_text(
        "evaluate: numpy.negative\nvariables: {type: real, lower: [0, 0], upper: 1}\n"
        "senses: [min, max]\n"
    )


def test_every_command_works_where_argparse_checks_help_texts(monkeypatch, capsys):
    add = argparse._ActionsContainer.add_argument

    def add_as_python_3_14(parser, *names, **options):
        action = add(parser, *names, **options)
        if action.help and hasattr(parser, "_get_formatter"):
            "%" in action.help  # noqa: B015 (raises on what is no text)
            parser._get_formatter()._expand_help(action)
        return action

    monkeypatch.setattr(argparse._ActionsContainer, "add_argument", add_as_python_3_14)
    with pytest.raises((TypeError, ValueError)):
        get_args_parser()
    job = ["problem=zdt1", *SMALL]
    for argv in (
        [*job, "hydra.run.dir=one"],
        ["-m", *job, "hydra.sweep.dir=many"],
        ["--cfg", "job"],
        ["--info", "searchpath"],
        ["--hydra-help"],
        ["list", "mating"],
        ["resume", "many"],
        ["export", "one"],
        *([name, "--help"] for name in COMMANDS if name != "list"),
    ):
        assert main(argv) == 0, argv
    assert "--multirun" in capsys.readouterr().out


@dataclass
class Theirs:
    rate: float = 0.1


def test_the_users_own_hydra_is_neither_read_nor_changed(monkeypatch):
    expected = loom.optimize("shelf.yaml", overrides=SMALL)
    store = ConfigStore.instance()
    monkeypatch.setattr(store, "repo", deepcopy(store.repo))
    monkeypatch.setattr(BaseContainer, "_resolvers", dict(BaseContainer._resolvers))
    for group, name in [(None, "config"), ("algorithm", "nsga2"), ("seed", "a"), ("mating", "b")]:
        store.store(name, Theirs, group)
    with hydra.initialize(version_base="1.3"):
        OmegaConf.register_new_resolver("now", lambda: "theirs", replace=True)
        OmegaConf.clear_resolver("python_version")
        before = deepcopy(store.repo), GlobalHydra.instance().hydra
        found = loom.optimize("shelf.yaml", overrides=[*SMALL, "seed=1", "runs=${seed}"])
        assert main(["problem=shelf.yaml", *SMALL, "seed=1", "hydra.run.dir=out"]) == 0
        with pytest.raises(loom.InputError, match="no mating named 'b'"):
            loom.optimize("shelf.yaml", overrides=["mating=b"])
        assert (store.repo, GlobalHydra.instance().hydra) == before
        assert hydra.compose("config").rate == 0.1
        assert OmegaConf.create({"a": "${now:}"}).a == "theirs"
        assert not OmegaConf.has_resolver("python_version")
    for result in (found, loom.open_results("out")):
        assert (result.f.values == expected.f.values).all()


def test_a_sweeper_still_refuses_a_batch_before_its_first_job():
    discover_plugins()
    started, validate = [], Sweeper.validate_batch_is_legal
    overrides = ["mating=similarity,distinct", "mating.beta=2", "hydra.mode=MULTIRUN"]
    with (
        application(config_loader()) as app,
        pytest.raises(ConfigCompositionException, match="beta"),
    ):
        app.multirun("config", started.append, overrides, with_log_configuration=False)
    assert started == [] and Sweeper.validate_batch_is_legal is validate
