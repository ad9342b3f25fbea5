import pickle

import numpy as np
import pytest
import xarray as xr

from paretoloom._files import netcdf
from paretoloom._files.netcdf import write_result
from paretoloom.analysis import SkippedJobWarning, compare, open_results
from paretoloom.components.errors import InputError
from support.results import noisy, result, write_sweep


def test_each_swept_key_is_a_dimension_with_typed_labels(tmp_path):
    values = {"problem.file": ["a/b.txt", "'é, c/d'"], "+w": ["[1,2]", "[3]"], "p": ["0.5", "1e-3"]}
    jobs = [
        ([f"problem.file={a}", f"+w={b}", f"p={c}", "runs=1"], result([[i, j + 10 * k]]))
        for i, a in enumerate(values["problem.file"])
        for j, b in enumerate(values["+w"])
        for k, c in enumerate(values["p"])
    ]
    arguments = [f"{key}={','.join(listed)}" for key, listed in values.items()] + ["runs=1"]
    ds = open_results(write_sweep(tmp_path, arguments, jobs))
    assert ds.f.dims == ("problem.file", "w", "p", "run", "solution", "objective")
    assert ds.f.shape[:3] == (2, 2, 2)
    cell = ds.sel({"problem.file": "é, c/d", "w": "[1,2]", "p": 0.001})
    assert cell.f.values.tolist() == [[[1, 10]]]
    assert ds.sense.dims == ("objective",)


def test_unequal_populations_runs_and_objectives_are_padded(tmp_path):
    small, large = result([[1, 2]], senses=("max", "max")), noisy(1, m=3, runs=2, n=4)
    ds = open_results(write_sweep(tmp_path, ["m=2,3"], [(["m=2"], small), (["m=3"], large)]))
    np.testing.assert_equal(ds.f.sel(m=3).values, large.f.values)
    np.testing.assert_equal(ds.f.sel(m=2, run=1).values[0], [1, 2, np.nan])
    assert ds.present.values.tolist() == [[True, False], [True, True]]
    assert ds.sense.values.tolist() == [["max", "max", ""], ["min"] * 3]
    assert ds.pareto.hypervolume(0).sel(m=2, run=1) == 2
    assert ds.pareto.front().x.sel(m=3, run=2).values[:, 0].tolist() == [1] * 4
    ds.to_netcdf(tmp_path / "joined.nc")
    xr.testing.assert_equal(xr.load_dataset(tmp_path / "joined.nc").f, ds.f)


def test_failed_missing_damaged_and_newer_jobs_are_named_and_skipped(tmp_path):
    good = result([[1, 2]])
    jobs = [good, None, good, good.assign_attrs(format_version=2), good.drop_vars("f")]
    write_sweep(tmp_path, ["a=range(6)"], [([f"a={i}"], ds) for i, ds in enumerate(jobs)])
    damaged = tmp_path / "2" / "result.nc"
    damaged.write_bytes(damaged.read_bytes()[:3000])
    with pytest.warns(SkippedJobWarning) as caught:
        ds = open_results(tmp_path)
    for words in (
        "1 (a=1) has no result.nc",
        "2/result.nc is damaged",
        "upgrade",
        "has no f",
        "5 (a=5) is missing",
    ):
        assert words in str(caught[0].message)
    assert len(ds.attrs["skipped"]) == 5
    np.testing.assert_equal(ds.pareto.count().values.ravel(), [1] + [np.nan] * 5)
    with pytest.raises(InputError, match="is damaged"):
        open_results(damaged)


def test_one_changed_byte_among_the_values_is_noticed(tmp_path):
    ds, path = noisy(1), tmp_path / "result.nc"
    write_result(ds, path)
    np.testing.assert_equal(pickle.loads(pickle.dumps(open_results(path))).f.values, ds.f.values)
    content = bytearray(path.read_bytes())
    content[content.index(ds.f.values[2, 3].tobytes())] ^= 1
    path.write_bytes(content)
    with pytest.raises(InputError, match="is damaged"):
        open_results(path)


def test_decision_vectors_are_read_only_for_the_jobs_asked_for(tmp_path, monkeypatch):
    reads, read = [], netcdf._read_variable
    monkeypatch.setattr(
        netcdf,
        "_read_variable",
        lambda p, stamp, name: reads.append((p.parent.name, name)) or read(p, stamp, name),
    )
    jobs = [([f"a={i}"], noisy(1, steps=2)) for i in range(3)]
    ds = open_results(write_sweep(tmp_path, ["a=0,1,2"], jobs))
    repr(ds), ds.pareto.indicators()
    assert reads == []
    np.testing.assert_equal(ds.x.sel(a=1, run=[3, 2]).values, jobs[1][1].x.values[[2, 1]])
    assert reads == [("1", "x")]


def test_swept_seeds_are_repeats_and_count_once(tmp_path):
    jobs = [([f"seed={s}"], result([[s, s]], [[s + 1, s + 1]], seed=s)) for s in (1, 2, 7)]
    ds = open_results(write_sweep(tmp_path, ["seed=1,2,7"], jobs))
    assert ds.f.shape[:2] == (3, 2)
    summary = compare(ds.pareto.max_sum())
    assert (summary.runs, summary["mean"]) == (5, -2 * np.mean([1, 2, 3, 7, 8]))
    assert ds.pareto.typical_run(ds.pareto.max_sum()) == 3


def test_swept_evaluations_keep_the_spent_ones(tmp_path):
    jobs = [([f"evaluations={n}"], result([[1, 1]])) for n in (1000, 2000)]
    ds = open_results(write_sweep(tmp_path, ["evaluations=1000,2000"], jobs))
    assert ds.evaluations.values.tolist() == [1000, 2000]
    assert ds.evaluations_spent.values.tolist() == [[1000], [1000]]


def test_separate_results_are_labelled_by_how_they_differ():
    a, b = result([[1, 1]]), result([[2, 2]], overrides=["algorithm=moead", "runs=5", "k=3"])
    sized = [ds.assign_attrs(config=f"population: {n}") for ds, n in ((a, 10), (a, 20), (b, 30))]
    assert open_results(*sized[:2]).population.values.tolist() == [10, 20]
    assert "population" not in open_results(*sized[1:]).dims
    ds = open_results(a, b)
    assert ds.algorithm.values.tolist() == ["nsga2", "moead"]
    assert ds.k.values.tolist() == ["default", 3]
    assert open_results(a, a).f.dims[0] == "copy"
    assert open_results({"old": a, "new": a}).algorithm.values.tolist() == ["old", "new"]
    unrelated = [a.assign_attrs(overrides=f'["a={i}", "b={i}", "c={i}"]') for i in range(11)]
    assert open_results(*unrelated).sizes["job"] == 11


def test_nothing_to_open(tmp_path):
    with pytest.raises(InputError, match="holds no result"):
        open_results(tmp_path)
    with pytest.raises(InputError, match="does not exist"):
        open_results(tmp_path / "absent")
