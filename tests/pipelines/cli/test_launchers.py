from types import SimpleNamespace

import pytest
import xarray as xr
from hydra.types import RunMode
from omegaconf import OmegaConf

import paretoloom as loom
from paretoloom._cli import launchers
from paretoloom._cli.main import main
from paretoloom._config.composing import compose
from paretoloom._engine.job import build_job
from paretoloom.analysis import combine
from support.commands import command

SETTINGS = ["problem.n_items=30", "population=10", "evaluations=300", "runs=2"]
OWN = """
evaluate: {}.evaluate
variables: {{type: real, lower: [0, 0], upper: 1}}
senses: [min, min]
"""


@pytest.mark.parametrize("launcher", ["parallel", "submitit_local"])
def test_a_parallel_sweep_equals_serial_runs(tmp_path, launcher):
    sweep = ["-m", "algorithm=nsga2,moead", f"hydra/launcher={launcher}", "hydra.sweep.dir=out"]
    ended = command(*sweep, *SETTINGS, cwd=tmp_path)
    assert ended.returncode == 0, ended.stderr
    serial = combine(
        ({"algorithm": name}, loom.optimize("knapsack", name, overrides=SETTINGS))
        for name in ("nsga2", "moead")
    )
    xr.testing.assert_equal(loom.open_results(tmp_path / "out")[["f", "x"]], serial[["f", "x"]])


@pytest.mark.parametrize(
    ("launcher", "granted", "overrides", "threads"),
    [
        ({"_target_": "x.BasicLauncher"}, "", [], 8),
        ({"_target_": "x.JoblibLauncher", "n_jobs": 2}, "", [], 4),
        ({"_target_": "x.JoblibLauncher", "n_jobs": 16}, "", [], 1),
        ({"_target_": "x.JoblibLauncher", "n_jobs": 16}, "", ["threads=3"], 3),
        ({"_target_": "x.LocalLauncher"}, "", [], 1),
        ({"_target_": "x.SlurmLauncher"}, "2", [], 2),
    ],
)
def test_a_job_takes_only_its_share_of_eight_cores(
    monkeypatch, launcher, granted, overrides, threads
):
    for module in ("_engine.job", "_cli.launchers"):
        monkeypatch.setattr(f"paretoloom.{module}.usable_cores", lambda: 8)
    monkeypatch.setenv("SLURM_CPUS_PER_TASK", granted)
    monkeypatch.delenv("SLURM_CPUS_ON_NODE", raising=False)
    job = build_job(compose(["runs=30", *overrides]), [])
    hydra = SimpleNamespace(launcher=OmegaConf.create(launcher), mode=RunMode.MULTIRUN, sweeper={})
    assert launchers.with_share_of_cores(job, hydra).threads == threads


def test_local_jobs_start_in_batches_and_a_missing_plugin_names_its_extra(monkeypatch):
    monkeypatch.setattr(launchers, "usable_cores", lambda: 8)
    local = ["hydra/launcher=submitit_local"]
    assert launchers.launcher_overrides(local) == ["hydra.sweeper.max_batch_size=8"]
    monkeypatch.setattr(launchers, "find_spec", lambda name: None)
    with pytest.raises(loom.InputError, match=r"paretoloom\[slurm\]"):
        launchers.launcher_overrides(["hydra/launcher=slurm"])


def test_the_slurm_config_composes(capsys):
    slurm = ["hydra/launcher=slurm", "hydra.launcher.partition=short"]
    assert compose([*slurm, "runs=3"])["runs"] == 3
    assert main([*slurm, "--cfg", "hydra", "--package", "hydra.launcher"]) == 0
    launcher = OmegaConf.create(capsys.readouterr().out)
    assert launcher._target_.endswith("SlurmLauncher")
    assert (launcher.partition, launcher.cpus_per_task) == ("short", 1)
    assert launcher.max_num_timeout > 0


@pytest.mark.parametrize("launcher", ["parallel", "submitit_local"])
def test_a_launched_job_can_have_worker_processes(tmp_path, monkeypatch, launcher):
    (tmp_path / "launched.py").write_text("def evaluate(x):\n    return x * [1, -1]\n")
    (tmp_path / "own.yaml").write_text(OWN.format("launched"))
    small = ["population=4", "evaluations=12"]
    sweep = ["-m", "problem=own.yaml", f"hydra/launcher={launcher}", "hydra.sweep.dir=out"]
    sweep += ["hydra.launcher.n_jobs=2"] * (launcher == "parallel")
    ended = command(*sweep, *small, "pool=processes", "workers=2", cwd=tmp_path)
    assert ended.returncode == 0, ended.stderr
    monkeypatch.chdir(tmp_path)
    serial = loom.optimize("own.yaml", overrides=small)
    assert (loom.open_results("out/0").f.values == serial.f.values).all()


OUT_OF_TIME = """
import os, signal
from pathlib import Path

def evaluate(x):
    with open("calls", "a") as calls:
        calls.write(".")
    if len(Path("calls").read_text()) == 3:
        os.kill(os.getpid(), signal.SIGUSR2)  # as Slurm does shortly before the time is up
    return x * [1, -1]
"""


def test_a_job_that_runs_out_of_time_is_requeued_and_carries_on(tmp_path):
    (tmp_path / "slow.py").write_text(OUT_OF_TIME)
    (tmp_path / "own.yaml").write_text(OWN.format("slow"))
    sweep = ["-m", "problem=own.yaml", "population=4", "evaluations=16", "hydra.sweep.dir=out"]
    local = ["hydra/launcher=submitit_local", "hydra.launcher.timeout_min=5"]
    ended = command(*sweep, *local, cwd=tmp_path)
    assert ended.returncode == 0, ended.stderr
    logs = "".join(log.read_text() for log in tmp_path.glob("out/.submitit/*/*_log.*"))
    assert "this job is timed-out" in logs
    assert "Traceback" not in logs + ended.stderr
    # Four batches, and the one that was cut short.
    assert len((tmp_path / "calls").read_text()) == 5
    assert loom.open_results(tmp_path / "out").evaluations.item() == 16


def test_a_job_that_is_not_requeued_ends_with_the_way_to_resume(tmp_path, monkeypatch, capsys):
    from submitit.core.utils import UncompletedJobError

    def give_up(*_, **__):
        raise UncompletedJobError("Job not requeued because: timed-out too many times.")

    monkeypatch.setattr("paretoloom._cli.tasks.run_and_tell", give_up)
    assert main(["-m", *SETTINGS, f"hydra.sweep.dir={tmp_path}"]) == 1
    message = capsys.readouterr().err
    assert "raise hydra.launcher.timeout_min" in message
    assert "paretoloom resume" in message
