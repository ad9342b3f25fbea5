from pathlib import Path

import numpy as np
import pytest
import yaml

import paretoloom as loom
from paretoloom._cli import tasks
from paretoloom._cli.main import main

SMALL = ["population=4", "evaluations=4"]
JOB = ["problem=zdt1", *SMALL]


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def config_of(folder):
    return yaml.safe_load(loom.open_results(folder).attrs["config"])


def test_a_job_reads_hydras_keys():
    np.save("a.npy", np.zeros((1, 30)))
    keys = ["start=${hydra:runtime.cwd}/a.npy", "seed=${hydra:job.num}"]
    assert main([*JOB, *keys, "hydra.run.dir=${hydra:runtime.choices.problem}"]) == 0
    config = config_of("zdt1")
    assert (config["start"], config["seed"]) == (str(Path("a.npy").absolute()), 0)
    assert loom.optimize("zdt1", overrides=[*SMALL, *keys]).run.values.tolist() == [0]


@pytest.mark.parametrize("more", [[], ["-m", "seed=1,2"]])
def test_the_name_of_the_working_directory_stays_text(more, monkeypatch):
    Path("p${a}q").mkdir()
    monkeypatch.chdir("p${a}q")
    np.save("a.npy", np.zeros((1, 30)))
    assert main([*JOB, "start=${hydra:runtime.cwd}/a.npy", *more]) == 0
    assert len(list(Path("outputs").rglob("result.nc"))) == max(len(more), 1)
    assert [path.name for path in Path("..").iterdir()] == ["p${a}q"]


def test_each_job_of_a_sweep_is_checked_with_its_own_number(capsys):
    sweep = ["-m", *JOB, "+k=1,2", "start=${hydra:job.num}.npy", "hydra.sweep.dir=out"]
    np.save("0.npy", np.zeros((1, 30)))
    assert main(sweep) == 2
    assert "1.npy" in capsys.readouterr().err
    assert not Path("out").exists()
    assert main([*JOB, "start=${hydra:runtime.cdw}"]) == 2
    assert "Hydra has no key runtime.cdw" in capsys.readouterr().err


def test_a_resumed_sweep_keeps_its_values(monkeypatch, capsys):
    keys = ["seed=${hydra:job.num}", "+at=${now:%f}", "+to=${hydra:runtime.output_dir}"]
    run = tasks.run_and_tell

    def stop_at_the_second(job, *rest, **how):
        if job.config["seed"] == 1:
            raise KeyboardInterrupt
        run(job, *rest, **how)

    with monkeypatch.context() as patch:
        patch.setattr(tasks, "run_and_tell", stop_at_the_second)
        assert main(["-m", *JOB, "+k=1,1", *keys, "hydra.sweep.dir=out"]) == 130
    assert main(["resume", "out"]) == 0
    assert capsys.readouterr().out.count("Already finished") == 1
    for number in (0, 1):
        config = config_of(f"out/{number}")
        assert (config["seed"], config["to"]) == (number, str(Path(f"out/{number}").absolute()))


@pytest.mark.parametrize("name", ["${seed}", "a${b", "a\\${b}"])
def test_a_path_given_in_python_is_not_interpolated(name):
    folder = Path(name)
    folder.mkdir()
    np.save(folder / "a.npy", np.full((1, 2), 0.5))
    file = folder / f"{name}.yaml"
    file.write_text(
        "evaluate: numpy.negative\nvariables: {type: real, lower: [0, 0], upper: 1}\n"
        "senses: [min, max]\n"
    )
    result = loom.optimize(file, start=folder / "a.npy", config_dir=folder, overrides=SMALL)
    assert result.attrs["problem"] == name
    assert yaml.safe_load(result.attrs["config"])["start"] == f"{name}/a.npy"
    assert [0.5, 0.5] in result.x.values[0].tolist()
    (folder / "k.csv").write_text("name,profit 1,profit 2,weight\na,1,2,3\nb,2,1,3\ncapacity,,,4\n")
    assert loom.make_problem("knapsack", file=f"{name}/k.csv").origin["file"] == f"{name}/k.csv"
