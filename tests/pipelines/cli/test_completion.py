import shlex
import shutil
import subprocess
import sys

import pytest

from paretoloom._cli.main import COMMANDS, main


@pytest.fixture
def offered(monkeypatch, capsys):
    def ask(line):
        monkeypatch.setenv("COMP_LINE", f"paretoloom {line}")
        assert main(["-sc", "query=bash"]) == 0
        return capsys.readouterr().out.split()

    return ask


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("repo", "report"),
        ("algo", "algorithm="),
        ("runs=3 repo", ""),
        ("-m algorithm=moead,nsga3", "algorithm=moead,nsga3"),
        ("problem=wfg9", "problem=wfg9"),
        ("sto", "stop."),
        ("stop.se", "stop.seconds="),
        ("unique=", "unique=true unique=false"),
        ("problem=zdt1 variation", "variation= variation."),
        ("problem=zdt1 variation.cr", "variation.crossover="),
        ("problem=zdt1 variation.crossover.e", "variation.crossover.eta="),
        ("variation.crossover=sb", "variation.crossover=sbx"),
        ("variation/mutation=po", "variation/mutation=polynomial"),
        ("algorithm=moead scalarizer=pbi,tchebycheff scalarizer.th", "scalarizer.theta="),
        ("algorithm=moead scalarizer.th", ""),
        ("mating=either mating.first=sim", "mating.first=similarity"),
        ("--config-d", "--config-dir"),
        ("--config-dir ", ""),
        ("--cfg j", "job"),
        ("list muta", "mutation"),
        ("list --c", "--config-dir"),
        ("report ", ""),
        ("report out form", "format="),
        ("report out format=l", "format=latex"),
        ("export out lay", "layout="),
        ("resume out work", "workers="),
        ("tune tune.ru", "tune.runs="),
        ("tune ru", ""),
        ("tune tune.held_out=zdt1,wfg9", "tune.held_out=zdt1,wfg9"),
        ("tune tune.indicator=i", "tune.indicator=igd_plus"),
        ("ablate ablate.to=moead_", "ablate.to=moead_de"),
        ("ablate algo", ""),
        ("reproduce al", "all"),
        ("problem='open q", ""),
    ],
)
def test_what_is_offered(offered, line, expected):
    assert offered(line) == expected.split()


def test_every_command_is_offered_and_answers(offered):
    assert COMMANDS.keys() <= set(offered(""))
    for command in COMMANDS:
        assert "--help" in offered(f"{command} -") and offered(f"{command} out a=1 ")


def test_own_options_are_offered_unless_a_shell_would_act_on_their_names(offered, tmp_path):
    (tmp_path / "algorithm").mkdir()
    for name in ("zeta", "z $(date)"):
        (tmp_path / "algorithm" / f"{name}.yaml").touch()
    assert offered(f"--config-dir {shlex.quote(str(tmp_path))} algorithm=z") == ["algorithm=zeta"]


@pytest.mark.skipif(not shutil.which("bash"), reason="bash is not installed")
def test_bash_gets_only_the_part_after_the_equals_sign(capsys):
    assert main(["--hydra-help"]) == 0
    install = 'eval "$(paretoloom -sc install=bash)"'
    assert install in capsys.readouterr().out
    script = f"""
        paretoloom() {{ {shlex.quote(sys.executable)} -m paretoloom "$@"; }}
        {install}
        complete -p paretoloom
        COMP_LINE="paretoloom algorithm=sms runs=3" COMP_POINT=24
        _paretoloom_complete paretoloom sms =
        echo "${{COMPREPLY[@]}}"
    """
    lines = subprocess.check_output(["bash", "-c", script], text=True).splitlines()
    assert lines == ["complete -o default -F _paretoloom_complete paretoloom", "sms_emoa"]
