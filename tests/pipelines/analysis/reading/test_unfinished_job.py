import shutil
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import paretoloom as loom
from paretoloom._cli import export, report
from paretoloom._files.records import RecordFile
from paretoloom.analysis import SkippedJobWarning
from paretoloom.components.errors import InputError, RunWarning
from support.own_problems import Counted

OLD = Path(__file__).parents[3] / "compatibility" / "format_1" / "problem_file"


def beam(x):
    return {"mass": x["gap"], "life": x["gap"] * x["fins"], "heat": 3 - x["fins"], "by": x["kind"]}


def run(folder, function=beam, algorithm="nsga2", **settings):
    variables = {"gap": loom.Real(0, 1), "fins": loom.Integer(1, 9), "kind": ["pin", "plate"]}
    senses = {"mass": "min", "life": "max"}
    options = {"constraint_names": ["heat"], "batch": False, "name": "beam"}
    problem = loom.Problem(function, variables, senses, **options)
    settings = {"population": 10, "evaluations": 40, "threads": 1} | settings
    return loom.optimize(problem, algorithm, output=folder, **settings)


def break_off(folder, after, **settings):
    with pytest.raises(Exception, match="went away"):
        run(folder, Counted(beam, after), **settings)
    return folder


def designs(result):
    return loom.solutions(result, of="evaluated").drop(columns="seconds")


def test_a_broken_job_gives_what_the_whole_one_had_by_then(tmp_path, monkeypatch, capsys):
    whole = run(tmp_path / "whole", runs=3, overrides=["archive=unbounded"])
    folder = break_off(tmp_path / "job", 65, runs=3, overrides=["archive=unbounded"])
    journal = folder / "checkpoint" / "run-2.records"
    journal.write_bytes(journal.read_bytes()[:-9])
    before = {path: path.read_bytes() for path in (folder / "checkpoint").iterdir()}

    with pytest.warns(RunWarning, match="its 64 evaluations so far") as caught:
        ds = loom.open_results(folder)
    assert len(caught) == 1
    assert ds.stop_reason.values.tolist() == ["budget", "unfinished"]
    assert ds.evaluations.values.tolist() == [40, 24]
    assert designs(ds).equals(designs(whole)[:64])
    so_far = whole.sel(run=[2]).isel(evaluation=slice(24)).pareto.front(of="evaluated")
    np.testing.assert_array_equal(ds.sel(run=[2]).pareto.front().f, so_far.f)

    with pytest.warns(RunWarning):
        export.main([str(folder), "of=evaluated"])
    assert "Wrote 64 rows" in capsys.readouterr().out
    monkeypatch.setattr(Figure, "savefig", lambda *args, **options: None)
    report.main([str(folder)])
    assert "is not finished" in capsys.readouterr().err
    assert 'id="designs"' in (folder / "report.html").read_text("utf-8")
    assert before == {path: path.read_bytes() for path in (folder / "checkpoint").iterdir()}


@pytest.mark.filterwarnings("ignore::paretoloom.components.errors.RunWarning")
def test_a_job_is_read_while_it_holds_its_lock(tmp_path):
    seen = []

    def watched(x):
        if not seen:
            with pytest.raises(InputError, match="still running"):
                loom.open_results(tmp_path)
        seen.append(len(designs(tmp_path)) if 0 < len(seen) < 3 else 0)
        return beam(x)

    assert run(tmp_path, watched).evaluations.item() == 40 and seen[:3] == [0, 1, 2]


def test_partial_runs_join_a_comparison_only_on_request(tmp_path):
    run(tmp_path / "a")
    break_off(tmp_path / "b", 15, algorithm="spea2")
    with pytest.warns(SkippedJobWarning, match="failed or is still running"):
        assert loom.open_results(tmp_path).stop_reason.values.ravel().tolist() == ["budget"]
    with pytest.warns(RunWarning, match="b is not finished"):
        both = loom.open_results(tmp_path, unfinished=True)
    assert both.stop_reason.sel(algorithm="spea2").item() == "unfinished"
    with pytest.warns(RunWarning, match="b is not finished"):
        assert designs(tmp_path).algorithm.value_counts().to_dict() == {"nsga2": 40, "spea2": 15}


def test_an_earlier_result_does_not_hide_a_newer_job(tmp_path):
    run(tmp_path)
    break_off(tmp_path, 15, seed=7)
    with pytest.warns(SkippedJobWarning, match="newer job"):
        assert loom.open_results(tmp_path).run.item() == 1
    with pytest.warns(RunWarning, match="not finished"):
        assert designs(tmp_path).run.tolist() == [7] * 15


@pytest.mark.filterwarnings("ignore:.*has changed since")
@pytest.mark.parametrize("larger", [{"evaluations": 80}, {"runs": 2}])
def test_a_job_that_goes_on_is_read_with_its_earlier_and_its_new_designs(tmp_path, larger):
    earlier = designs(run(tmp_path / "a"))
    break_off(tmp_path / "a", 15, resume=True, **larger)
    with pytest.warns(RunWarning, match="its 55 evaluations so far"):
        assert designs(loom.open_results(tmp_path / "a"))[:40].equals(earlier)

    run(tmp_path / "b", algorithm="spea2")
    with pytest.warns(SkippedJobWarning, match="more evaluations or runs"):
        assert loom.open_results(tmp_path).evaluations.values.ravel().tolist() == [40, 40]


def test_a_damaged_journal_is_named(tmp_path):
    journal = break_off(tmp_path, 15) / "checkpoint" / "run-1.records"
    content = bytearray(journal.read_bytes())
    content[len(content) // 2] ^= 1
    journal.write_bytes(content)
    with pytest.raises(InputError, match=r"run-1\.records is damaged"):
        loom.open_results(tmp_path)


@pytest.mark.filterwarnings("ignore:the result lacks 100 evaluations")
def test_a_checkpoint_of_the_first_release(tmp_path):
    shutil.copytree(OLD / "checkpoint", tmp_path / "checkpoint")
    answers = RecordFile(tmp_path / "checkpoint" / "run-2.records").read()
    with pytest.warns(RunWarning, match="evaluations so far$"):
        table = loom.solutions(tmp_path, of="evaluated")
    np.testing.assert_array_equal(table[["cost", "mass"]], np.vstack([a["f"] for a in answers]))

    job = RecordFile(tmp_path / "checkpoint" / "job.records")
    first, *runs = job.read()
    first["config"]["problem"] = {"name": "made in Python"}
    job.create([first, *runs])
    with pytest.warns(RunWarning, match="read as minimised"):
        assert loom.solutions(tmp_path, of="evaluated").f2.equals(table.mass)


@pytest.mark.filterwarnings("ignore::paretoloom.components.errors.RunWarning")
def test_broken_jobs_on_bits_and_tours_give_the_designs_that_were_asked_for(tmp_path):
    asked = {"bits": [], "tour": []}
    for name, variables in (("bits", loom.Binary(11)), ("tour", loom.Permutation(5))):

        def function(x, seen=asked[name]):
            seen += x.tolist()
            return x[:, :2] * 1.0

        problem = loom.Problem(Counted(function, 12), variables, ["max", "min"], name=name)
        with pytest.raises(Exception, match="went away"):
            loom.optimize(problem, population=6, evaluations=60, output=tmp_path / name)
    table = designs(tmp_path).set_index("job")
    assert table.order["tour"].tolist() == [*map(tuple, asked["tour"])]
    assert table["items"]["bits"].tolist() == [tuple(np.flatnonzero(x)) for x in asked["bits"]]
