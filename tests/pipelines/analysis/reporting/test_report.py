import csv
import io
import re
from html.parser import HTMLParser

import pytest
from matplotlib.figure import Figure

import paretoloom as loom
from paretoloom._cli.report import main
from paretoloom.components.errors import InputError
from support.results import noisy, result, write_sweep


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.captions, self.text = set(), [], [], ""
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.links += [value for name, value in attrs if name in ("src", "href")]
        self.captions += [value for name, value in attrs if name == "alt"]

    def handle_data(self, data):
        self.text += data


@pytest.fixture(autouse=True)
def skip_rendering(request, monkeypatch):
    """Turning figures into pixels takes most of the time, so only one test does it."""
    if "single_run" not in request.node.name:
        monkeypatch.setattr(Figure, "savefig", lambda *args, **options: None)


def test_report_of_a_sweep_with_a_failed_job(tmp_path, capsys):
    name = "<script>alert(1)</script>"
    jobs = [
        ([f"algorithm='{a}'", f"k={k}"], None if (a, k) == ("b", 2) else noisy(k, steps=3))
        for a in (name, "b")
        for k in (1, 2)
    ]
    main([str(write_sweep(tmp_path, [f"algorithm='{name}',b", "k=1,2"], jobs))])
    out, err = capsys.readouterr()
    assert "| hypervolume" in out and "Reference point: (" in out and "**" in out
    assert "(algorithm='b' k=2) has no result.nc" in err
    page = Page(tmp_path / "report.html")
    assert name in page.text and "script" not in page.tags and "has no result.nc" in page.text
    assert len(page.captions) == 5 and "left out" not in page.text
    assert all(link.startswith("data:image/png") for link in page.links)


def test_report_of_a_single_run(tmp_path, capsys):
    result([[1, 3], [3, 1]]).to_netcdf(tmp_path / "result.nc")
    main([str(tmp_path), "reference=4", "format=csv", f"output={tmp_path / 'new' / 'a.html'}"])
    out, err = capsys.readouterr()
    rows = {row["indicator"]: row["mean"] for row in csv.DictReader(io.StringIO(out))}
    assert rows == {"hypervolume": "5.0", "count": "2.0"}
    assert "Reference point: (4, 4)" in err
    assert Page(tmp_path / "new" / "a.html").links[0].startswith("data:image/png;base64,iVBOR")


def test_report_of_several_instances_and_seeds(tmp_path, capsys):
    jobs = [
        ([f"algorithm={a}", f"m={m}", f"seed={s}"], noisy(q, m, runs=1, seed=s, steps=2))
        for a, q in (("a", 1), ("b", 2))
        for m in (2, 4)
        for s in (1, 2)
    ]
    write_sweep(tmp_path, ["algorithm=a,b", "m=2,4", "seed=1,2"], jobs)
    main([str(tmp_path), "reference=[[3],[9]]", "baseline=b"])
    assert "reference=9, m=4" in capsys.readouterr().out
    text = Page(tmp_path / "report.html").text
    assert "Friedman ranks" in text and "of 2 runs" in text and "left out" not in text


def test_report_says_when_nothing_is_feasible(tmp_path, capsys):
    result([[1, 3]], [[1, 3]], violation=[[1], [2]]).to_netcdf(tmp_path / "result.nc")
    main([str(tmp_path)])
    assert "2 of 2 runs found no feasible solution" in capsys.readouterr().err


def test_mistakes_come_before_any_output(tmp_path, capsys):
    result([[1, 3]]).to_netcdf(tmp_path / "result.nc")
    for words, message in [
        (["output=result.nc"], "end in .html"),
        ([f"output={tmp_path}/result.nc/a.html"], "cannot be written"),
        (["baseline=moead"], "nothing was swept"),
        (["alpha=5"], "between 0 and 1"),
    ]:
        with pytest.raises(InputError, match=message):
            main([str(tmp_path), *words])
    with pytest.raises(InputError, match="name the folder"):
        main([])
    assert capsys.readouterr().out == ""


def test_the_default_reference_point_lies_beyond_the_true_front(tmp_path, capsys):
    loom.optimize("dtlz1", population=12, evaluations=24, output=tmp_path)
    main([str(tmp_path), "indicators=[hypervolume]", "target=1"])
    out, err = capsys.readouterr()
    assert "Reference point: (0.55, 0.55, 0.55)" in out
    assert err.count("hypervolume is 0 in every run") == 1
    assert "target has no effect on hypervolume; it is an option of evaluations_to" in err
    main([str(tmp_path), "indicators=[hypervolume]", "reference=worst"])
    assert not capsys.readouterr().err


def test_a_report_for_a_paper(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("paretoloom.analysis._reporting.report_figures.MAX_INSTANCES", 0)
    jobs = [
        ([f"algorithm={a}", f"problem={p}"], noisy(q, instance_digest=p))
        for a, q in (("a", 1), ("b", 2))
        for p in "xyz"
    ]
    write_sweep(tmp_path, ["algorithm=a,b", "problem=x,y,z"], jobs)
    main([str(tmp_path), "format=latex", "baseline=b", "caption=One, [two]", "label=tab:a"])
    out = capsys.readouterr().out
    assert r"\caption{One, {[}two{]}}\label{tab:a}" in out and r"& 3/0/0 &  \\" in out
    shown = re.sub("<pre>.*?</pre>", "", (tmp_path / "report.html").read_text("utf-8"), flags=re.S)
    assert shown.count("<tfoot>") == 4 and "<h2>IGD+</h2>" in shown
    assert shown.count("Mean ± standard deviation") == shown.count("Marks (") == 1
    assert any("A bar joins" in caption for caption in Page(tmp_path / "report.html").captions)


@pytest.mark.parametrize(("statistic", "winner"), [("mean", "steady"), ("median", "erratic")])
def test_ranks_follow_the_statistic_of_the_tables(statistic, winner, tmp_path, monkeypatch):
    monkeypatch.setattr("paretoloom.analysis._reporting.report_figures.MAX_INSTANCES", 0)
    corners = {"steady": [2, 2, 2], "erratic": [1.9, 1.9, 9]}
    jobs = [
        ([f"algorithm={a}", f"problem={p}"], result(*([[c, c]] for c in runs), instance_digest=p))
        for a, runs in corners.items()
        for p in "xy"
    ]
    write_sweep(tmp_path, ["algorithm=steady,erratic", "problem=x,y"], jobs)
    main([str(tmp_path), "indicators=[hypervolume]", "reference=10", f"statistic={statistic}"])
    assert f"<td>{winner}</td><td>1.00</td>" in (tmp_path / "report.html").read_text("utf-8")
