import pytest

from paretoloom._cli.main import main
from paretoloom._config import catalog


@pytest.fixture
def listed(capsys):
    def run(*words):
        assert main(["list", *map(str, words)]) == 0
        return capsys.readouterr().out

    return run


def test_the_overview_names_every_option_on_two_screens(listed):
    text = listed()
    assert len(text.splitlines()) <= 50 and max(map(len, text.splitlines())) <= 80
    assert {name for g in catalog.groups() for name in catalog.option_names(g)} <= set(text.split())
    assert "paretoloom list GROUP" in text and "list all" in text


def test_a_sub_group_an_option_and_the_top_level_keys(listed):
    assert listed("mutation") == listed("variation/mutation")
    assert "variation.mutation.eta=" in listed("mutation") and "sbx" not in listed("mutation")
    text = listed("nsga3")
    assert text.startswith("algorithm=nsga3\n") and "survival.divisions=null" in text
    assert "moead" not in text
    assert {"selection=random", "weights=random"} <= set(listed("random").splitlines())
    assert "weights" not in listed("selection=random")
    assert "stop.seconds=null" in listed("keys") and "nsga2" not in listed("keys")


def test_own_options_are_listed(listed, tmp_path, capsys):
    for path, text in {
        "algorithm/mine": "# @package _global_\r\n# Größer.\r\ndefaults: [moead]\r\nbrood: 4\r\n",
        "variation/mutation/gauss": "_target_: absent.Gauss\nsigma: 0.1  # the step\n",
        "problem/rig": "evaluate: absent.f\n",
    }.items():
        (tmp_path / path).parent.mkdir(parents=True)
        (tmp_path / f"{path}.yaml").write_bytes(text.encode("utf-8-sig"))
    assert {"mine*", "gauss*", "rig*"} <= set(listed("--config-dir", tmp_path).split())
    assert "Größer.\n      as moead, brood=4" in listed("mine", "--config-dir", tmp_path)
    assert "variation.mutation.sigma=0.1" in listed("--config-dir", tmp_path, "all")
    assert main(["--config-dir", str(tmp_path), "list", "gauss"]) == 0
    assert "the step" in capsys.readouterr().out
    (tmp_path / "algorithm" / "bad.yaml").write_text("a: [")
    assert main(["list", "algorithm", "--config-dir", str(tmp_path)]) == 2
    assert "bad.yaml is not valid YAML" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("NSGA3", "did you mean nsga3?"),
        ("selektion=random", "did you mean selection?"),
        ("--config-dir absent", "is not a folder"),
    ],
)
def test_mistakes_are_named(words, expected, capsys):
    assert main(["list", *words.split()]) == 2
    assert expected in capsys.readouterr().err


def test_a_part_with_the_name_of_its_algorithm_is_shown_once(capsys):
    assert main(["list", "hype"]) == 0
    assert capsys.readouterr().out.splitlines().count("survival=hype") == 1


def test_the_config_dir_may_stand_before_the_command(tmp_path, capsys):
    (tmp_path / "algorithm").mkdir()
    (tmp_path / "algorithm" / "mine.yaml").write_text("algorithm: mine\n")
    for flag in (["--config-dir", str(tmp_path)], [f"--config-dir={tmp_path}"]):
        assert main([*flag, "list"]) == 0
        assert "mine*" in capsys.readouterr().out
