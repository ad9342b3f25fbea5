"""The command, end to end on shortened runs."""

import csv
import re
import shutil

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom._studies import plan
from paretoloom._studies.study import find, load, study_names
from support.public_files import public

SMALL = "li2007/small_population"


def reproduce(output, *words):
    return main(["reproduce", *words, f"output={output}", "threads=1"])


def rows(folder, pattern):
    (file,) = folder.glob(f"{pattern}*.csv")
    return list(csv.DictReader(file.read_text("utf-8").splitlines()))


def stamps(output):
    return {file: file.stat().st_mtime_ns for file in output.rglob("result.nc")}


@pytest.fixture
def without_figures(monkeypatch):
    monkeypatch.setattr("paretoloom._studies.figures.draw", lambda *_: None)


def test_without_a_name_it_lists_the_studies(capsys):
    assert main(["reproduce"]) == 0
    printed = capsys.readouterr().out
    assert all(name in printed for name in study_names())


def test_an_interrupted_study_carries_on(tmp_path, monkeypatch, capsys):
    run_into = plan.run_into

    def first_job_only(overrides, folder):
        if stamps(tmp_path):
            raise KeyboardInterrupt
        run_into(overrides, folder)

    with monkeypatch.context() as patch:
        patch.setattr(plan, "run_into", first_job_only)
        assert reproduce(tmp_path, SMALL, "quick=true") == 130
    before = stamps(tmp_path)
    assert reproduce(tmp_path, SMALL, "quick=true") == 0
    assert len(before) == 1
    assert before.items() < stamps(tmp_path).items()

    printed = capsys.readouterr().out
    assert "Runs: 4." in printed
    assert "Not comparable" not in printed
    settings = {"population": 20, "evaluations": 5000, "runs": 4, "mating": "distinct"}
    igd = loom.optimize("zdt1", "moead", **settings).pareto.igd().values
    ours = rows(tmp_path / SMALL, "section")[1]
    assert float(ours["mean"]) == pytest.approx(igd.mean())
    assert float(ours["worst"]) == pytest.approx(igd.max())
    assert f"{igd.mean():.4f} [{np.median(igd):.4f}; {igd.max():.4f}]" in printed
    (figure,) = (tmp_path / SMALL).glob("*.png")
    assert figure.name in (tmp_path / SMALL / "report.md").read_text("utf-8")


@pytest.mark.usefixtures("without_figures")
def test_more_runs_add_to_the_stored_ones_and_fewer_take_the_first(tmp_path):
    def table(runs):
        assert reproduce(tmp_path, SMALL, f"runs={runs}", "only.algorithm=NSGA*") == 0
        return rows(tmp_path / SMALL, "section")

    two, three = table(2), table(3)
    assert {file.parent.name for file in stamps(tmp_path)} == {"seeds-1-2", "seeds-3-3"}
    assert [row["runs"] for row in three] == ["3", "0"]
    assert (table(2), table(0)) == (two, three)
    assert table(1)[0]["mean"] in (two[0]["min"], two[0]["max"])


@pytest.mark.parametrize(
    ("given", "cheap", "costly"),
    [
        ({"runs": 10, "costly_runs": 3}, 10, 3),
        ({"runs": 10}, 10, 10),
        ({"costly_runs": 0}, 100, None),
        ({"runs": 0, "costly_runs": 3}, None, 3),
        ({"costly_runs": 3, "quick": True}, 4, 1),
    ],
)
def test_costly_jobs_have_their_own_number_of_runs(given, cheap, costly):
    study = load("ishibuchi2015/table2")
    wanted = plan.Plan(**given).wanted(study)
    cells = (study.cell({"problem": "10-500", "algorithm": name}) for name in ("WS", "HypE"))
    assert [wanted.get(cell) for cell in cells] == [cheap, costly]


def test_a_figure_is_drawn_again_only_for_other_runs(tmp_path):
    def drawn(runs):
        assert reproduce(tmp_path, SMALL, f"runs={runs}", "only.algorithm=NSGA*") == 0
        (figure,) = (tmp_path / SMALL).glob("*.png")
        assert figure.name in (tmp_path / SMALL / "report.md").read_text("utf-8")
        return figure.stat().st_mtime_ns

    assert drawn(2) == drawn(0) < drawn(1)


def test_a_summary_holds_the_stored_results_and_what_is_missing(tmp_path, monkeypatch, capsys):
    parts = ("claims", "contradicted", "failed runs", "tables of li2007/zdt_dtlz")
    marked = (
        f"On {part}.\n<!-- reproduce: {part} -->\n<!-- reproduce: end -->\n" for part in parts
    )
    (page := tmp_path / "page.md").write_text(empty := "".join(marked), "utf-8")
    words = [f"summary={page}", "budget=0.02"]
    assert reproduce(tmp_path, "all", "runs=0", *words) == 2
    assert "holds no runs" in capsys.readouterr().err
    assert page.read_text("utf-8") == empty

    only = ["only.problem=ZDT2", "only.algorithm=WS,Tche*"]
    assert (
        reproduce(tmp_path, "li2007/weighted_sum", "li2007/zdt_dtlz", "runs=2", *only, *words) == 0
    )
    text = page.read_text("utf-8")
    total = sum(not c.get("variant") for study in find("li2007") for c in study.claims)
    untested = rf"(0 +\| ){{4}}{total} +\| 0 of (\d+) \(\2 not tested\)"
    assert re.search(rf"`li2007` +\| {total} +\| {untested} +\| 2 ", text)
    assert "20 of 21 in `li2007/zdt_dtlz`" in text
    assert "3 of 3 in `ishibuchi2008/table1`" in text
    assert "Not comparable with the paper" in text
    assert "may be incomplete" in text
    assert re.search(r"ZDT2 +\| – / 0.0049 +\| [.\d]+ \[[.\d]+; [.\d]+\] / 0.0079", text)
    assert re.search(r"ZDT1 +\| – / 0.0050 ", text)
    assert {file.name for file in tmp_path.iterdir()} == {"page.md", "runs"}

    monkeypatch.setattr("paretoloom._studies.results.open_results", None)
    assert reproduce(tmp_path, "all", "runs=0", *words) == 0
    assert page.read_text("utf-8") == text


@pytest.mark.usefixtures("without_figures")
def test_generated_instances_are_not_comparable(tmp_path, capsys):
    words = ["runs=2", "budget=0.005", "only.problem=2-500", "only.algorithm=NSGA-II"]
    assert reproduce(tmp_path, "ishibuchi2015/table2", *words) == 0
    printed = capsys.readouterr().out
    assert "Not comparable with the paper:** the instances are generated" in printed
    assert re.search(r"WS +\| 100.0 ± [.\d]+ / 100.0", printed)  # the baseline is run too
    ours = rows(tmp_path / "ishibuchi2015/table2", "table-ii-")[0]
    assert (ours["runs"], ours["published"], ours["comparable"]) == ("2", "96.5", "False")


@pytest.mark.usefixtures("without_figures")
def test_public_instances_may_lie_flat_and_move(tmp_path, capsys):
    flat, output = tmp_path / "it's, flat", tmp_path / "out"
    flat.mkdir()
    for name in ("knapsack.500.2", "knapsack.500.2.pareto"):
        shutil.copy(public(f"knapsack/zitzler/{name}"), flat)
    words = ["ishibuchi2008/table1", "runs=1", "budget=0.005", "only.mating=plain"]
    assert reproduce(output, *words, f"data={flat}") == 0
    before = stamps(output)
    assert reproduce(output, *words, f"data={public('.')}") == 0
    assert stamps(output) == before
    assert "generated" not in capsys.readouterr().out


@pytest.mark.usefixtures("without_figures")
def test_a_damaged_result_is_named(tmp_path, capsys):
    words = [SMALL, "runs=1", "only.algorithm=NSGA-II"]
    assert reproduce(tmp_path, *words) == 0
    (file,) = stamps(tmp_path)
    file.write_bytes(b"nonsense")
    assert reproduce(tmp_path, *words) == 2
    assert f"Delete {file.parent}" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["li2007/nbj"], "did you mean li2007/nbi"),
        (["runs=3"], "name a study"),
        ([SMALL, "--quick"], "quick=true"),
        ([SMALL, "run=3"], "did you mean runs"),
        ([SMALL, "runs=-1"], "runs"),
        ([SMALL, "costly_runs=few"], "costly_runs"),
        ([SMALL, "summary={tmp}/absent.md"], "a page that exists"),
        ([SMALL, "budget=0"], "budget"),
        ([SMALL, "quick=perhaps"], "quick"),
        ([SMALL, "data="], "no value"),
        ([SMALL, "data=nowhere"], "is not a folder"),
        ([SMALL, "only.colour=red"], "choose from: algorithm"),
        ([SMALL, "only.algorithm=SPEA"], "choose from: NSGA-II, Tchebycheff"),
        (["ishibuchi2008", "data={tmp}"], "knapsack.500.2 is neither in"),
    ],
)
def test_bad_input_is_refused_before_any_run(words, message, tmp_path, capsys):
    assert reproduce(tmp_path / "out", *(word.format(tmp=tmp_path) for word in words)) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
