import multiprocessing
import os
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import xarray as xr
from xarray.backends.netCDF4_ import NETCDF4_PYTHON_LOCK

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom._files import guarded, netcdf
from support.own_problems import assert_same, small, zdt1_problem
from support.public_files import ROOT

OLD_RESULT = ROOT / "tests/compatibility/format_1/problem_file/result.nc"

pytestmark = pytest.mark.filterwarnings("ignore:the folder held earlier work")


def in_a_fork(work):
    """So that a crash or a deadlock fails one test only."""
    child = multiprocessing.get_context("fork").Process(target=work)
    child.start()
    child.join(60)
    child.kill()
    return child.exitcode


def test_threads_write_and_read_at_once(tmp_path):
    small("zdt1", output=tmp_path / "shared")

    def work(number):
        folder = tmp_path / str(number)
        for seed in range(4):
            made = small("zdt1", seed=seed, output=folder)
            np.testing.assert_array_equal(loom.open_results(folder).x, made.x)
            assert_same(small("zdt1", seed=seed, output=folder, reuse=True), made)
            if number == 0:
                small("zdt1", seed=seed, output=tmp_path / "shared")
            shared = loom.open_results(tmp_path / "shared")
            np.testing.assert_array_equal(shared.x[0, :, 0], shared.f[0, :, 0])

    assert in_a_fork(lambda: list(ThreadPoolExecutor(4).map(work, range(4)))) == 0


def test_a_read_waits_for_xarray_and_a_fork_for_both(tmp_path):
    small("zdt1", output=tmp_path)
    opened = loom.open_results(tmp_path)
    NETCDF4_PYTHON_LOCK.acquire()
    reader = threading.Thread(target=opened.load)
    reader.start()
    reader.join(0.2)
    waited = reader.is_alive()
    threading.Timer(0.1, NETCDF4_PYTHON_LOCK.release).start()
    assert in_a_fork(lambda: loom.open_results(tmp_path).load()) == 0
    reader.join()
    assert waited


def test_an_opened_result_keeps_its_values_or_refuses(tmp_path):
    first = small("zdt1", output=tmp_path)
    opened, late = loom.open_results(tmp_path), loom.open_results(tmp_path)
    for seed in (2, 3):
        small("zdt1", seed=seed, output=tmp_path)
    np.testing.assert_array_equal(opened.x, first.x)
    newest = loom.open_results(tmp_path)
    shutil.copy(tmp_path / ".earlier" / "2" / "result.nc", tmp_path)
    shutil.rmtree(tmp_path / ".earlier")
    for dataset in (late, newest):
        with pytest.raises(loom.InputError, match="changed, moved or deleted after it was opened"):
            dataset.x.load()


@pytest.mark.parametrize(
    "name", ["a\\b", "a#mode=zarr", "a?b", "[a] 'é'", "a\nb", os.fsdecode(b"\xff"), "link/../a"]
)
def test_any_folder_takes_a_result(tmp_path, name):
    (tmp_path / "deep" / "er").mkdir(parents=True)
    (tmp_path / "link").symlink_to(tmp_path / "deep" / "er")
    folder = tmp_path / name
    made = small("zdt1", output=folder)
    np.testing.assert_array_equal(loom.open_results(folder).x, made.x)
    xr.testing.assert_equal(small("zdt1", output=folder, reuse=True), made)
    assert small("zdt1", start=folder / "result.nc").sizes["run"] == 1


@pytest.mark.parametrize("name", ["it's a\\b", "{a}\\"])
def test_any_working_directory_takes_a_job_and_a_sweep(tmp_path, monkeypatch, name):
    (tmp_path / name).mkdir()
    monkeypatch.chdir(tmp_path / name)
    typed = ["problem=zdt1", "evaluations=100"]
    for more in (["hydra.run.dir=job"], ["-m", "seed=1,2", "hydra.sweep.dir=sweep"]):
        assert main([*typed, *more]) == 0
    assert loom.open_results("job").x.notnull().all()
    assert loom.open_results("sweep").sizes["seed"] == 2


def test_a_record_of_many_chunks_is_read_back_whole(tmp_path):
    problem = loom.Problem(lambda x: x[:, :2], loom.Real(0, 1, 100), n_objectives=2)
    result = loom.optimize(problem, evaluations=1001, runs=2, output=tmp_path)
    with xr.open_dataset(tmp_path / "result.nc") as stored:
        assert stored["evaluated_x"].encoding["chunksizes"][1] < 1001
        xr.testing.assert_equal(stored["evaluated_x"], result["evaluated_x"])


def with_zeroed_text(content):
    """HDF5 keeps text in heaps without a checksum, and loops for ever on a zeroed part of one."""
    heap = content.index(b"GCOL")
    return content[: heap + 16] + bytes(512) + content[heap + 528 :]


@pytest.mark.parametrize(
    ("is_old", "use"),
    [
        (False, loom.open_results),
        (True, loom.open_results),
        (True, netcdf.read_attributes),
        (False, lambda path: small("zdt1", start=path)),
        (True, lambda path: small(zdt1_problem(), known=path)),
    ],
)
def test_a_file_on_which_hdf5_stalls_is_refused(tmp_path, monkeypatch, is_old, use):
    monkeypatch.setattr(guarded, "SECONDS", 0.2)
    small("zdt1", output=tmp_path)
    path = tmp_path / "result.nc"
    path.write_bytes(with_zeroed_text((OLD_RESULT if is_old else path).read_bytes()))

    def refused():
        with pytest.raises(loom.InputError, match=r"result\.nc is damaged"):
            use(path)

    assert in_a_fork(refused) == 0


def test_a_damaged_file_opens_once_it_is_copied_again(tmp_path):
    whole, path = OLD_RESULT.read_bytes(), tmp_path / "result.nc"
    for damaged in (b"", whole[:9000] + bytes(len(whole) - 9000)):
        path.write_bytes(damaged)
        with pytest.raises(loom.InputError, match="is damaged"):
            loom.open_results(path)
    path.write_bytes(whole)
    np.testing.assert_array_equal(loom.open_results(path).x, xr.load_dataset(OLD_RESULT).x)


def test_a_file_whose_checksum_holds_needs_no_other_process(tmp_path, monkeypatch):
    made = small("zdt1", output=tmp_path)
    monkeypatch.delattr(netcdf, "guarded")
    np.testing.assert_array_equal(loom.open_results(tmp_path).x, made.x)
    assert_same(small("zdt1", output=tmp_path, reuse=True), made)
