"""The hint is pasted into a real shell, and what that passes on must work."""

import shutil
import subprocess

import pytest

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom._config.quoting import quoting_hint
from support.instance_files import KNAPSACKS, saved

SHORT = ["population=4", "evaluations=8"]


def pasted(message):
    if shutil.which("sh") is None:
        pytest.skip("there is no POSIX shell")
    hint = message.strip().splitlines()[-1]
    words = subprocess.run(["sh", "-c", f"printf '%s\\0' {hint}"], capture_output=True, check=True)
    return words.stdout.decode().split("\0")[:-1]


@pytest.mark.parametrize(
    "name", ["données.csv", "my items.csv", "l'été (2) $x.csv", "a,b.csv", 'größe "1" - b.csv']
)
def test_the_hint_works_when_pasted(tmp_path, monkeypatch, capsys, name):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, KNAPSACKS["table"], name)
    assert main([*f"problem.file={name}".split(), *SHORT]) == 2
    assert main([*pasted(capsys.readouterr().err), *SHORT, "hydra.run.dir=out"]) == 0
    assert loom.open_results("out")["variable"].values.tolist() == ["a", "b", "c"]


def test_lists_and_sweeps_are_quoted_by_element():
    assert pasted(quoting_hint(["problem.profit_columns=[Qualité,net", "gain]"])) == [
        'problem.profit_columns=["Qualité","net gain"]'
    ]
    assert pasted(quoting_hint(["-m", "problem.file=é.csv,b.csv"])) == [
        'problem.file="é.csv","b.csv"'
    ]


@pytest.mark.parametrize(
    "arguments",
    [
        ["problem.file=my items.csv", "runs=2"],
        ["problem.file='é.csv'", "--cfg", "job"],
        ["-m", "problem.file=a.csv,b.csv", "~history"],
        ["runs=3", "moead"],
    ],
)
def test_what_needs_no_quotes_gets_no_hint(arguments):
    assert quoting_hint(arguments) is None


def test_python_gets_the_form_without_a_shell():
    with pytest.raises(loom.InputError, match=r"""'problem\.file="é\.csv"'"""):
        loom.optimize("knapsack", overrides=["problem.file=é.csv"])
