"""The one door to netCDF files."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from paretoloom._files.atomic import replacing

if TYPE_CHECKING:
    import xarray as xr

RESULT_NAME = "result.nc"


def load_result(path: Path) -> "xr.Dataset":
    import xarray as xr

    return xr.load_dataset(path, engine="netcdf4")


def read_attributes(path: Path) -> dict[str, Any]:
    import netCDF4

    with netCDF4.Dataset(path.absolute()) as file:
        return {name: file.getncattr(name) for name in file.ncattrs()}


def write_result(dataset: "xr.Dataset", path: Path) -> None:
    # Bits and job orders shrink tenfold; reals barely do.
    encoding = {
        name: {"zlib": True, "complevel": 1}
        for name in ("x", "archive_x")
        if name in dataset and dataset[name].dtype.kind == "i" and dataset[name].size
    }
    # Without a checksum, a damaged byte would be read as a wrong value.
    for name, variable in dataset.data_vars.items():
        if variable.dtype.kind in "fi" and variable.ndim and variable.size:
            encoding.setdefault(str(name), {})["fletcher32"] = True
    with replacing(path) as temporary:
        dataset.to_netcdf(temporary, engine="netcdf4", encoding=encoding)
