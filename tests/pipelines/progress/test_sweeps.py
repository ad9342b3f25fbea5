import pickle

import pytest

from paretoloom._cli.main import main
from paretoloom._engine.monitor import Status
from paretoloom._progress.sweeps import Board, _Tally


def test_jobs_that_run_side_by_side_are_added_up(tmp_path):
    board, tally = pickle.loads(pickle.dumps(Board(tmp_path, None))), _Tally(tmp_path, 5, 1000)
    with board.place(0) as entry:
        entry.put(Status(title="a", budget=100, evaluations=60, share=1, parts_done=1))
    for number in (2, 1):
        with board.place(number) as entry:
            figures = {"evaluations": 100, "failures": 1, "share": 0.5, "front": number}
            entry.put(Status(title="b", budget=200, **figures))
    with pytest.raises(ConnectionError), board.place(3) as entry:
        entry.put(Status(title="c", budget=200))
        raise ConnectionError
    (tmp_path / "4.json").write_text('{"title": "half wri')
    status = tally.status()
    assert (status.evaluations, status.failures, status.share) == (260, 2, 0.5)
    assert (status.parts_done, status.parts_failed) == (1, 1)
    assert (status.front_of, status.front) == ("#1 b", 1)


def test_a_resumed_sweep_has_one_display_and_leaves_no_file(project, monkeypatch, capsys):
    monkeypatch.setenv("TROUBLE", "15")
    sweep = ["-m", "problem=beam.yaml", "seed=1,2", "hydra.sweep.dir=sweep"]
    assert main([*sweep, "progress=false"]) == 1
    assert "evaluations" not in capsys.readouterr().err
    monkeypatch.delenv("TROUBLE")
    assert main(["resume", "sweep", "progress=plain"]) == 0
    lines = [line for line in capsys.readouterr().err.splitlines() if "evaluations" in line]
    assert all(line.startswith("sweep: ") for line in lines)
    assert lines[-1].endswith("200 of 200 evaluations, 2 of 2 jobs done")
    assert not list(project.rglob("checkpoint"))
