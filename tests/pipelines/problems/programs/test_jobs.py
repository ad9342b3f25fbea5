"""Programs in whole jobs, from a problem file."""

import json
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import paretoloom as loom
from paretoloom._cli.main import main
from support.processes import HANG, alive, noted, until
from support.public_files import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the programs use sh and setsid")

RIG = """
command:
  arguments: [sh, rig.sh, {a}, "{here}"]
  template: deck.template
  output: out.txt
senses: {low: min, high: max}
variables:
  a: {type: integer, lower: 0, upper: 99}
  b: {type: integer, lower: 0, upper: 99}
population: 4
evaluations: 12
"""
# It fails from its seventh call on, for as long as the file `broken` exists.
SCRIPT = """
read b
if [ -e "$2/broken" ] && [ "$(cat "$2/log" | wc -l)" -ge 6 ]; then echo no licence >&2; exit 2; fi
echo $1 $b >> "$2/log"
printf 'low = %d\\nhigh = %d\\nmesh = fine\\n' $(($1 + b)) $(($1 - b)) > out.txt
"""
FIRST = [[1, 2], [3, 4], [5, 6], [7, 8]]


@pytest.fixture
def rig(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "my rig").mkdir()
    for name, text in {"rig.yaml": RIG, "rig.sh": SCRIPT, "deck.template": "{b}\n"}.items():
        (folder / name).write_text(text)
    return folder


def calls(rig):
    return (rig / "log").read_text().splitlines()


def test_each_design_is_run_once_and_kept_with_its_outputs(rig):
    result = loom.optimize(rig / "rig.yaml", overrides=["workers=2"], output="job")
    assert len(set(calls(rig))) == len(calls(rig)) == result.sizes["evaluation"] == 12
    assert (
        result["evaluated_f"].sel(objective="low") == result["evaluated_x"].sum("variable")
    ).all()
    assert (result["evaluated_texts"].sel(text_output="mesh") == "fine").all()
    assert not Path("job/calls").exists()


def test_a_config_dir_can_hold_the_problem_of_a_program(rig):
    rig = rig.rename("problem").absolute()
    result = loom.optimize("rig", evaluations=4, config_dir=".")
    assert len(calls(rig)) == result.sizes["evaluation"] == 4


def test_a_job_resumes_only_with_the_same_template(rig, capsys):
    (rig / "broken").touch()
    assert main([f"problem={rig / 'rig.yaml'}", "hydra.run.dir=job"]) == 1
    told = capsys.readouterr().err
    assert "no licence" in told
    assert "The design was a=" in told
    (rig / "broken").unlink()
    (rig / "deck.template").write_text("1{b}\n")
    assert main(["resume", "job"]) == 2
    assert "problem.command.template" in capsys.readouterr().err
    (rig / "deck.template").write_text("{b}\n")
    (rig / "rig.sh").write_text(f"{SCRIPT}# mended\n")
    assert main(["resume", "job", "slurm.partition=long", "slurm.gres=gpu"]) == 0
    assert "rig.sh has changed" in capsys.readouterr().err
    failed = int(loom.open_results("job")["evaluated_f"].isnull().any("objective").sum())
    assert len(set(calls(rig))) == len(calls(rig)) == 12 - failed > 6


@pytest.mark.parametrize("threads", [1, 2])
def test_runs_at_the_same_time_share_their_calls(rig, threads):
    (rig / "rig.sh").write_text(f"sleep 0.05{SCRIPT}")
    settings = {"runs": 2, "threads": threads, "workers": 8, "evaluations": 4}
    result = loom.optimize(rig / "rig.yaml", start=FIRST, **settings)
    assert len(calls(rig)) == 4
    assert result["evaluated_f"].sel(objective="low").values.tolist() == [[3, 7, 11, 15]] * 2


def test_a_later_run_shares_the_calls_that_were_replayed(rig):
    with pytest.raises(ZeroDivisionError):
        loom.optimize(rig / "rig.yaml", start=FIRST, runs=2, output="job", callback=lambda _: 1 / 0)
    loom.optimize(rig / "rig.yaml", start=FIRST, runs=2, output="job", callback=lambda _: True)
    assert len(calls(rig)) == 4


def test_a_resumed_run_takes_the_calls_that_another_unfinished_run_holds(rig):
    settings = {"start": FIRST, "runs": 2, "output": "job"}
    with pytest.raises(ZeroDivisionError):
        loom.optimize(rig / "rig.yaml", callback=lambda _: 1 / 0, **settings)
    # As if both had been under way, and the second had been the quicker.
    Path("job/checkpoint/run-1.records").rename("job/checkpoint/run-2.records")
    loom.optimize(rig / "rig.yaml", callback=lambda _: True, **settings)
    assert len(calls(rig)) == 4


def test_arguments_stay_as_they_are_typed(rig):
    (rig / "rig.yaml").write_text(RIG.replace("{a},", "{a}, 007, 0.10, true, no, null, 1e3,"))
    typed = loom.make_problem(rig / "rig.yaml").function._settings()["arguments"]
    assert typed[2:-1] == ["{a}", "007", "0.10", "true", "no", "null", "1e3"]


def test_a_job_that_slurm_refuses_ends_the_run_instead_of_failing_designs(rig, monkeypatch):
    for name in ("sbatch", "srun"):
        (rig / name).write_text("#!/bin/sh\necho invalid partition >&2; exit 1")
        (rig / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(rig), prepend=":")
    keys = ["pool=slurm", "problem.on_error=fail"]
    with pytest.raises(loom.EvaluationError, match=r"^Slurm did not take.*invalid partition"):
        loom.optimize(rig / "rig.yaml", overrides=keys, output="job")


def test_a_program_runs_as_slurm_jobs(rig):
    keys = ["pool=slurm", "workers=2", "slurm.local=true"]
    result = loom.optimize(rig / "rig.yaml", population=2, evaluations=2, overrides=keys)
    designs = result["evaluated_x"].values[0].astype(int)
    assert sorted(calls(rig)) == sorted(f"{a} {b}" for a, b in designs)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("output:", "ouput:"), "unknown key ouput; did you mean output"),
        (("senses:", "evaluate: a.b\nsenses:"), "both evaluate and command"),
        (("{a}", "{c}"), "which is not a variable"),
    ],
)
def test_a_wrong_problem_file_is_refused(rig, change, message):
    (rig / "rig.yaml").write_text(RIG.replace(*change))
    with pytest.raises(loom.InputError, match=message):
        loom.optimize(rig / "rig.yaml")


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_the_job(rig, ending):
    (rig / "rig.sh").write_text('exec sh -c "$(cat "$2/hang")" "$2/pids"')
    (rig / "hang").write_text(HANG)
    typed = [sys.executable, "-m", "paretoloom", "problem=rig.yaml", "workers=2"]
    with subprocess.Popen(typed, cwd=rig, stderr=subprocess.DEVNULL) as job:
        pids = noted(rig / "pids", 6)
        job.send_signal(ending)
        job.wait(30)
    until(lambda: not alive(pids), 0.01 if ending == signal.SIGINT else 30)


def test_the_example_runs(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples" / "heat_sink", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SLOWNESS", "0")
    typed = Path("heat_sink.yaml").read_text().splitlines()[1].split()[2:]
    assert main([*typed, "evaluations=40", "hydra.run.dir=job"]) == 0
    table = loom.solutions(loom.open_results("job"), of="evaluated")
    counts = table["status"].value_counts()
    assert (counts["known"], len(table)) == (60, 100)
    assert counts["ok"] >= 25
    failed = table[table["status"].isin(["failed", "timeout"])]
    kept = [json.loads(file.read_text()) for file in Path("job/calls").glob("*/design.json")]
    assert sorted(design["height"] for design in kept) == sorted(failed["height"])
