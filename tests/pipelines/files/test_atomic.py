import pytest
import xarray as xr

import paretoloom as loom
from paretoloom._files.atomic import StorageError
from paretoloom._files.netcdf import write_result


def test_a_failed_write_leaves_the_earlier_result(tmp_path, monkeypatch):
    ds = loom.optimize(evaluations=100)
    path = tmp_path / "result.nc"
    write_result(ds, path)
    earlier = path.read_bytes()

    def fill_the_disk(self, store, **_):
        store.set_attribute("half", 1)
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(xr.Dataset, "dump_to_store", fill_the_disk)
    with pytest.raises(StorageError, match="No space left"):
        write_result(ds, path)
    assert path.read_bytes() == earlier
    assert list(tmp_path.iterdir()) == [path]
