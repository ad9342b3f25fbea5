import warnings

import netCDF4
import numpy as np
import pytest
import xarray as xr

import paretoloom as loom
from paretoloom._files import netcdf
from support.own_problems import small, zdt1_problem


@pytest.mark.parametrize("problem", ["knapsack", "flowshop", zdt1_problem()])
def test_the_index_gives_what_netcdf_gives(problem, tmp_path, monkeypatch):
    small(problem, runs=2, overrides=["archive=unbounded", "history=2"], output=tmp_path)
    with monkeypatch.context() as patch:
        patch.delattr(netCDF4, "Dataset")
        indexed = loom.open_results(tmp_path)
    monkeypatch.setattr(netcdf, "read_index", lambda *_: None)
    plain = loom.open_results(tmp_path)
    xr.testing.assert_identical(indexed, plain)
    assert repr((indexed.attrs, indexed.dtypes)) == repr((plain.attrs, plain.dtypes))


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_file_that_was_edited_is_read_as_it_is_now(tmp_path):
    small("zdt1", output=tmp_path)
    with netCDF4.Dataset(tmp_path / "result.nc", "a") as file:
        file["run"][0] = 7  # in place, without a change of size
    assert loom.open_results(tmp_path).run.values.tolist() == [7]
    with netCDF4.Dataset(tmp_path / "result.nc", "a") as file:
        file["f"][0, 0] = -1
        file.algorithm = "other"
    edited = loom.open_results(tmp_path)
    assert edited.attrs["algorithm"] == "other" and (edited.f[0, 0] == -1).all()


def test_damage_is_harmless_in_the_index_and_noticed_in_the_values(tmp_path):
    made, path = small("zdt1", output=tmp_path), tmp_path / "result.nc"
    whole = path.read_bytes()
    index = whole.rindex(b'{"attrs"')
    wrong_label = whole[:index] + whole[index:].replace(b'"f1"', b'"f9"')
    for content in (whole[:index], whole[:-1], whole + b"\n", wrong_label):
        path.write_bytes(content)
        with warnings.catch_warnings(record=True, action="always") as caught:
            opened = loom.open_results(path)
        assert any("checksum" in str(w.message) for w in caught) == (content is wrong_label)
        np.testing.assert_array_equal(opened.f, made.f)
        assert list(opened.objective) == list(made.objective)
    content = bytearray(whole)
    content[whole.index(made.f.values.tobytes()) + 9] ^= 1
    path.write_bytes(content)
    with pytest.raises(loom.InputError, match="is damaged"):
        loom.open_results(path)


def test_damage_that_netcdf_cannot_see_draws_a_warning(tmp_path):
    small("zdt1", output=tmp_path)
    path = tmp_path / "result.nc"
    path.write_bytes(path.read_bytes().replace(b"f2\0\0\0\0\0\0", b"f7\0\0\0\0\0\0"))
    with pytest.warns(UserWarning, match="result.nc is damaged.*labels and settings may be wrong"):
        assert "f7" in loom.open_results(path).objective
