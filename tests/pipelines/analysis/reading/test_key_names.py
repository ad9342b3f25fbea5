import pickle

import pytest
import xarray as xr

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom.analysis import combine, compare, pairwise, plots, table
from support.results import noisy

DOTTED, SLASHED = "variation.crossover", "variation/crossover"


@pytest.fixture(scope="module")
def sweep(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sweep")
    job = ["problem.n_items=20", "population=6", "evaluations=30", "runs=3"]
    swept = [f"{DOTTED}=uniform,one_point", "brood=null,2"]
    assert main(["-m", *job, *swept, f"hydra.sweep.dir={folder}"]) == 0
    return loom.open_results(folder)


def test_a_sweep_over_a_sub_group_and_mixed_labels_saves(sweep, tmp_path):
    assert sweep.f.dims[:2] == (DOTTED, "brood")
    volumes = sweep.pareto.hypervolume(0)
    for i, data in enumerate((sweep, volumes.to_dataset(), compare(volumes))):
        data.to_netcdf(tmp_path / f"{i}.nc")
        saved = xr.load_dataset(tmp_path / f"{i}.nc")
        assert saved[DOTTED].values.tolist() == ["uniform", "one_point"]
        assert saved["brood"].values.tolist() == ["null", "2"]
    assert sweep["brood"].values.tolist() == ["null", 2]


@pytest.mark.parametrize("key", [DOTTED, SLASHED])
def test_both_spellings_select(sweep, key):
    volumes = sweep.pareto.hypervolume(0)
    for data in (sweep, sweep.f, volumes, pickle.loads(pickle.dumps(volumes)), compare(volumes)):
        xr.testing.assert_equal(data.sel({key: "one_point"}), data.isel({DOTTED: 1}))
        assert data[key].values.tolist() == ["uniform", "one_point"]
        assert DOTTED not in data.isel({key: 0}).dims
        assert DOTTED not in data.count(key).dims
    assert DOTTED not in sweep.pareto.front(across=[key, "run"]).dims
    assert sweep.pareto.front().f.sel({key: "uniform"}).dims[0] == "brood"
    assert "covered" in sweep.pareto.coverage(key).dims
    baseline = {key: "uniform", "brood": 2}
    relative = sweep.pareto.relative_hypervolume(0, baseline=baseline)
    assert relative.sel(baseline).mean() == pytest.approx(100)
    xr.testing.assert_equal(
        compare(volumes, baseline), compare(volumes, {DOTTED: "uniform", "brood": 2})
    )
    assert pairwise(volumes, key).sel({key: "uniform"}).sizes["versus"] == 2
    assert f"{DOTTED}=uniform" in str(table(volumes, columns=[key]))
    assert plots.heatmap(volumes, x=key).axes[0].get_xlabel() == DOTTED


def test_other_datasets_stay_as_xarray_made_them(sweep):
    assert SLASHED not in sweep.dims
    with pytest.raises(KeyError):
        xr.Dataset(coords={DOTTED: ["uniform"]}).sel({SLASHED: "uniform"})
    assert type(combine([({"mating.beta": 1}, noisy(0))])) is xr.Dataset


@pytest.mark.parametrize("key", ["kg/m", "+extra", "a@b", "~gone", "(x) "])
def test_any_key_saves_and_selects_as_given(key, tmp_path):
    ds = combine(({key: label}, noisy(seed)) for seed, label in enumerate([1, "two"]))
    ds.to_netcdf(tmp_path / "saved.nc")
    assert (ds.sel({key: "two"}).f.values == noisy(1).f.values).all()
    assert ds.pareto.hypervolume(2).sel({key: 1}).dims == ("run",)
