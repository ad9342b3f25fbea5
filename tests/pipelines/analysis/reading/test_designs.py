"""`of="evaluated"`: tables, fronts and indicators of the log, alone and in sweeps."""

import tracemalloc

import numpy as np
import pytest
import xarray as xr
from matplotlib import pyplot as plt

import paretoloom as loom
from paretoloom._cli import export
from paretoloom.analysis import SkippedJobWarning, plots
from paretoloom.components.errors import InputError, RunWarning
from support.logs import heat_sink, logged
from support.results import result, write_sweep

NAN = np.nan


@pytest.fixture
def job():
    """In its first run: known, dominated, infeasible, failed, and two more of the front."""
    return logged(
        np.arange(8.0)[:, None],
        [[1, 4], [5, 5], [0, 0], [NAN, NAN], [2, 2], [4, 1], [3, 3], [0.5, 5]],
        g={"heat": [-1, -1, 2, NAN, 0, -3, -1, -1]},
        outputs={"peak": [7, 8, 9, NAN, 1, 2, 3, 4], "file": [*"abc", "", *"efgh"]},
        statuses=["known", "ok", "ok", "timeout", "ok", "ok", "ok", "ok"],
        variables=["gap"],
        runs=[6, 2],
    )


def test_the_table_has_every_design_in_order(job, tmp_path, capsys):
    table = loom.solutions(job, of="evaluated")
    assert " ".join(table) == "run evaluation gap f1 f2 heat peak file status error seconds"
    assert table.gap.tolist() == list(range(8)) and table.run.tolist() == [1] * 6 + [2] * 2
    assert table.iloc[2].tolist() == [1, 2, 2, 0, 0, 2, 9, "c", "ok", "", 0.5]
    assert len(loom.solutions(job.sel(run=2), of="evaluated")) == 2
    assert loom.solutions(job, of="evaluated", layout="long").value.tolist() == list(range(8))
    assert " ".join(loom.solutions(job)) == "solution run f1 f2 gap"

    job.to_netcdf(tmp_path / "result.nc")
    assert loom.solutions(tmp_path, of="evaluated").equals(table)
    export.main([str(tmp_path), "of=evaluated", "output=-"])
    assert capsys.readouterr().out.splitlines()[4] == "1,3,3,,,,,,timeout,exit 1,0.75"


def test_a_later_title_gains_an_underscore():
    ds = logged([[1.0]], [[2, 3]], variables=["f1"], g={"run": [0]}, outputs={"status": ["mine"]})
    row = loom.solutions(ds, of="evaluated").iloc[0]
    assert (row.f1, row.f1_, row.run_, row.status, row.status_) == (1, 2, 0, "mine", "ok")


def test_the_front_keeps_what_is_known_about_its_designs(job):
    front = job.pareto.front("run", of="evaluated")
    assert front.f.values.tolist() == [[0.5, 5], [1, 4], [2, 2], [4, 1]]
    assert front.from_evaluation.values.tolist() == [1, 0, 4, 5]
    assert loom.solutions(front).file.tolist() == [*"haef"]
    assert loom.solutions(job.pareto.knee(of="evaluated")).peak.tolist() == [1]
    assert job.pareto.front(of="evaluated").status.values.tolist() == [[1, 0, 0], [0, 0, -1]]
    assert not any(name.startswith("evaluated") for name in job.pareto.front())


def test_indicators_see_the_feasible_and_successful_designs(job):
    same = result([[1, 4], [5, 5], [2, 2], [4, 1]], [[3, 3], [0.5, 5]])
    listed = "indicators=[hypervolume,relative_hypervolume,gd,igd,igd_plus,epsilon,range,count]"
    xr.testing.assert_equal(
        job.pareto.indicators([listed, "of=evaluated"]), same.pareto.indicators([listed])
    )
    assert job.pareto.count().values.tolist() == [1, 1]
    assert job.pareto.hamming(of="evaluated").values.tolist() == [1, 1]
    figure = plots.fronts(job, run=1, of="evaluated")
    assert figure.axes[0].lines[0].get_xydata().tolist() == [[1, 4], [2, 2], [4, 1]]
    plt.close(figure)


def test_evaluations_to_counts_exactly_and_known_designs_are_free(job):
    def spent(target):
        return job.pareto.evaluations_to(target, of="evaluated", reference=6).values.tolist()

    assert [spent(10), spent(10.5), spent(20), spent(21)] == [
        [0, 2],
        [4, 2],
        [5, np.inf],
        [np.inf, np.inf],
    ]
    ds = heat_sink(60)
    point = ds.pareto.reference_point(of="evaluated")
    target = 0.95 * ds.pareto.hypervolume(of="evaluated").item()
    first = int(ds.pareto.evaluations_to(target, of="evaluated").item())
    for n, reached in ((first - 1, False), (first, True)):
        volume = ds.isel(evaluation=slice(n)).pareto.hypervolume(point, of="evaluated")
        assert (volume.item() >= target) == reached
    with pytest.raises(InputError, match="can get worse"):
        job.pareto.evaluations_to(1, "gd", of="evaluated")


def test_a_result_without_a_log_says_why():
    ds = result([[1, 2]])
    for use in (loom.solutions, lambda ds, of: ds.pareto.hamming(of=of), plots.fronts):
        with pytest.raises(InputError, match="only for your own function"):
            use(ds, of="evaluated")


def test_rows_past_the_size_limit_are_mentioned(job):
    job["evaluated_dropped"][0] = 1200
    with pytest.warns(RunWarning, match="lacks 1,200 evaluations"):
        loom.solutions(job, of="evaluated")


@pytest.mark.parametrize("digest", ["toy2", "another"])
def test_jobs_line_up_by_the_names_of_outputs_and_constraints(job, digest, tmp_path):
    other = logged(
        [[9.0]],
        [[1, 1]],
        g={"load": [-5], "heat": [-6]},
        outputs={"noise": [3], "peak": ["high"]},
        variables=["gap"],
        instance_digest=digest,
    )
    plain = job.drop_dims(["evaluation", "constraint", "number_output", "text_output"])
    jobs = [(["k=1"], job), (["k=2"], other), (["k=3"], plain.drop_vars("evaluated_dropped"))]
    sweep = loom.open_results(write_sweep(tmp_path, ["k=1,2,3"], jobs))
    counts = sweep.pareto.count(of="evaluated").values
    np.testing.assert_array_equal(counts, [[3, 2], [1, NAN], [NAN, NAN]])
    assert sweep.evaluated_status.values[1, 0].tolist() == [0, -1, -1, -1, -1, -1]
    assert sweep.evaluated_status.flag_meanings == "ok known failed timeout"
    with pytest.warns(SkippedJobWarning, match="k=3"):
        table = loom.solutions(tmp_path, of="evaluated")
    assert len(table) == 9 and list(table)[-3:] == ["status", "error", "seconds"]
    assert table.iloc[8][["heat", "load", "noise", "peak"]].tolist() == [-6, -5, 3, "high"]
    assert table.iloc[0][["heat", "peak"]].tolist() == [-1, 7]
    sweep.to_netcdf(tmp_path / "merged.nc")


def test_a_sweep_reads_one_log_at_a_time(tmp_path):
    rng = np.random.default_rng(0)
    long = logged(rng.random((20_000, 10)), rng.random((20_000, 2)))
    short = long.isel(evaluation=slice(5))
    write_sweep(tmp_path, [], [([f"k={k}"], short if k else long) for k in range(8)])
    loom.open_results(tmp_path / "1").pareto.front(of="evaluated")  # the imports
    tracemalloc.start()
    loom.open_results(tmp_path).pareto.front(of="evaluated")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5 * long.evaluated_x.nbytes
