"""The page as a reader uses it, in Chromium and without a network."""

import csv
import os
import shutil

import numpy as np
import pytest
from matplotlib.figure import Figure

import paretoloom as loom
from paretoloom._cli.report import main
from support.logs import heat_sink, logged

playwright = pytest.importorskip("playwright.sync_api", reason="needs playwright")
expect = playwright.expect

OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
FIGURES = """(window.Bokeh?.documents ?? []).flatMap((document) => document.roots())"""
AWKWARD = ["</script>", "<b>x</b>", "$$x$$", "@x", "=1+1", 'a,"b";=c']


@pytest.fixture(scope="module")
def browser():
    if (program := shutil.which("chromium")) is None:
        pytest.skip("needs Chromium: apt-get install chromium")
    if "asan" in os.environ.get("LD_PRELOAD", ""):
        pytest.skip("the browser would inherit AddressSanitizer, and it runs none of our C code")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=[*OFFLINE, "--disable-gpu"])


@pytest.fixture
def report(browser, tmp_path, monkeypatch):
    """Opens the report of a result. The page must log no error and ask for no other file."""
    monkeypatch.setattr(Figure, "savefig", lambda *args, **options: None)
    page = browser.new_page(viewport={"width": 1400, "height": 1500}, offline=True)
    path, faults = tmp_path / "report.html", []
    allowed = (path.as_uri(), "data:", "blob:")
    page.on("pageerror", faults.append)
    page.on("console", lambda said: said.type in ("error", "warning") and faults.append(said.text))
    page.on("request", lambda asked: asked.url.startswith(allowed) or faults.append(asked.url))

    def opened(ds):
        ds.to_netcdf(tmp_path / "result.nc")
        main([str(tmp_path)])
        page.goto(path.as_uri())
        settle(page)
        return page

    yield opened
    page.close()
    assert faults == []


def settle(page):
    page.evaluate(
        "async () => { for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame) }"
    )
    count = "document.querySelectorAll('#designs .plot').length"
    page.wait_for_function(
        f"() => {FIGURES}.length == {count} && {FIGURES}.every((f) => f.document.is_idle)"
    )


def drawn(page, glyph, field):
    """For each figure, the values of a field in each layer of that glyph."""
    return page.evaluate(
        f"""() => {FIGURES}.map((figure) => figure.renderers
            .filter((layer) => layer.glyph.type == "{glyph}")
            .map((layer) => [...layer.data_source.data.{field}]))"""
    )


def drag(page, selector, start, end):
    """Between two places, given as shares of the element's width and height."""
    box = page.locator(selector).first.bounding_box()
    for (across, down), act in ((start, page.mouse.down), (end, page.mouse.up)):
        page.mouse.move(box["x"] + across * box["width"], box["y"] + down * box["height"], steps=4)
        act()
    settle(page)


def limits(page, title):
    return [float(page.get_by_label(f"{title} {end}").input_value()) for end in ("from", "to")]


def downloaded(page):
    with page.expect_download() as started:
        page.get_by_text("Download CSV").click()
    return started.value.path().read_text("utf-8-sig").splitlines()


def selected(page):
    return [int(row["evaluation"]) for row in csv.DictReader(downloaded(page))]


def test_filters_link_the_plots_the_table_and_the_file(report):
    ds = heat_sink(120)
    page, table = report(ds), loom.solutions(ds, of="evaluated")
    assert page.locator("h2").first.inner_text() == "Designs"
    knee = ds.pareto.knee(of="evaluated")
    assert drawn(page, "Scatter", "x")[0][-2] == [float(knee["f"][0])]
    expect(page.locator("#design-table tr.chosen")).to_contain_text(
        f"knee{int(knee.from_evaluation)}"
    )

    page.get_by_label("mass to").fill("9")
    page.get_by_label("copper").uncheck()
    wanted = table[(table.mass <= 9) & (table.material != "copper")]
    expect(page.locator("#count")).to_have_text(f"{len(wanted)} of 120 selected")
    objectives, variables, _ = drawn(page, "Scatter", "x")
    assert sorted(np.concatenate(objectives[1:5])) == sorted(wanted.mass)
    assert sorted(np.concatenate(variables[1:5])) == sorted(wanted.gap)
    assert sum(map(len, drawn(page, "MultiLine", "ys")[2][1:5])) == len(wanted)

    page.locator("th", has_text="heat margin").click()
    by_margin = wanted.sort_values("heat", ascending=False)
    assert selected(page) == by_margin.evaluation.tolist()
    worst = float(page.locator("td.violated").first.inner_text())
    assert worst == pytest.approx(-by_margin.heat.iloc[0], rel=1e-4)
    page.locator("th", has_text="heat margin").click()
    assert selected(page) == by_margin.evaluation.tolist()[::-1]

    page.get_by_text("Reset filters").click()
    drag(page, "#parallel .plot", (3.5 / 7, 0.95), (3.52 / 7, 0.5))
    low, high = limits(page, "flow")
    assert 5e-5 < high < 2e-4  # half way up a log axis from 1e-6 to 1e-2
    assert sorted(selected(page)) == table.evaluation[table.flow.between(low, high)].tolist()

    page.get_by_text("Reset filters").click()
    drag(page, ".scatter .plot", (0.2, 0.3), (0.5, 0.7))
    inside = table.mass.between(*limits(page, "mass")) & table.life.between(*limits(page, "life"))
    assert 0 < inside.sum() < 100 and sorted(selected(page)) == table.evaluation[inside].tolist()

    page.get_by_text("Reset filters").click()
    for kind in ("front", "dominated", "infeasible"):
        page.locator("#kinds").get_by_label(kind).uncheck()
    settle(page)
    assert selected(page) == table.evaluation[table.status == "failed"].tolist()
    page.locator("#design-table tbody tr").first.click()
    expect(page.locator("#chosen")).to_contain_text("exit 1")


def test_users_text_stays_text(report, tmp_path):
    names = ["$$m$$", "<img src=x onerror=alert(1)>"]
    ds = heat_sink(40, AWKWARD, names, note="</template><script>alert(1)</script>")
    page = report(ds)
    assert page.locator(".axis-titles b").all_inner_texts()[:2] == names
    assert page.locator("#filters .labels").first.locator("label").all_inner_texts() == AWKWARD
    assert set(AWKWARD) <= set(drawn(page, "Text", "text")[2][0])
    expect(page.locator("#chosen")).to_contain_text("</template><script>alert(1)</script>")

    page.get_by_label("x axis").first.select_option("material")
    settle(page)
    labels = page.evaluate(
        f"() => [...{FIGURES}.at(-1).below[0].major_label_overrides.values()]"
        ".map((label) => [label.type, label.text])"
    )
    assert labels == [["PlainText", label] for label in AWKWARD]
    assert page.locator("#designs").locator("img, script, td b").count() == 0

    exported = loom.export(ds, tmp_path / "all.csv", of="evaluated").read_text("utf-8-sig")
    lines = [line.rpartition(",")[0] for line in downloaded(page)]
    assert sorted(lines) == sorted(exported.splitlines()) and ",'=1+1," in exported


def test_ten_thousand_designs_are_all_selectable_and_few_are_drawn(report):
    page = report(heat_sink(10_000))
    assert sum(map(len, drawn(page, "MultiLine", "ys")[2])) < 1000
    assert sum(map(len, drawn(page, "Scatter", "x")[0])) < 6000
    assert page.locator("#design-table tbody tr").count() == 15
    assert sorted(selected(page)) == list(range(10_000))


def test_items_filter_by_whole_names(report):
    x = np.zeros((3, 30), np.int8)
    x[0, [1, 2]] = x[1, [11, 2]] = x[2, [1]] = 1
    page = report(logged(x, [[1, 3], [2, 2], [3, 1]], encoding="binary"))
    page.get_by_label("items contains").fill("2 | 1")
    settle(page)
    assert selected(page) == [0]


def test_one_objective_and_nothing_but_failures(report):
    page = report(logged([[0.5], [0.5]], [[np.nan], [np.nan]], senses=["min"]))
    expect(page.locator("#kinds")).to_have_text("✕failed (2)")
    assert selected(page) == [0, 1]
