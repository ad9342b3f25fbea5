"""The published formats, whole and damaged."""

import itertools
import tracemalloc
import warnings

import moocore
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paretoloom._files.text import MAX_FILE_BYTES
from paretoloom._problems.instances.flowshop import read_flowshop
from paretoloom._problems.instances.knapsack import read_knapsack
from paretoloom.components.errors import InputError
from support.instance_files import (
    CAPACITY,
    DUE_DATES,
    FLOWSHOPS,
    KNAPSACKS,
    PROFITS,
    TIMES,
    WEIGHTS,
    saved,
)
from support.public_files import public

SAMPLES = {f"knapsack-{name}": (read_knapsack, text) for name, text in KNAPSACKS.items()} | {
    f"flowshop-{name}": (read_flowshop, text) for name, text in FLOWSHOPS.items()
}


def contents(data):
    return [np.asarray(value).tolist() for value in vars(data).values()]


@pytest.mark.parametrize("name", KNAPSACKS)
def test_knapsack_formats_hold_the_same_instance(tmp_path, name):
    data = read_knapsack(saved(tmp_path, KNAPSACKS[name]))
    n_constraints = 2 if name == "zitzler" else 1
    assert data.profits.tolist() == PROFITS
    assert data.weights.tolist() == WEIGHTS * n_constraints
    assert data.capacities.tolist() == [CAPACITY] * n_constraints
    assert data.profits.flags.c_contiguous
    assert data.weights.flags.c_contiguous


@pytest.mark.parametrize("name", FLOWSHOPS)
def test_flowshop_formats_hold_the_same_instance(tmp_path, name):
    data = read_flowshop(saved(tmp_path, FLOWSHOPS[name]))
    assert data.processing_times.tolist() == TIMES
    assert np.asarray(data.due_dates).tolist() == (None if name == "taillard" else DUE_DATES)


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"])
def test_encoding_case_and_line_endings_change_nothing(tmp_path, name, encoding):
    read, text = SAMPLES[name]
    clean = contents(read(saved(tmp_path, text.upper())))
    for ending in ("\r\n", "\r", " \n\n"):
        resaved = text.upper().replace("\n", ending).encode(encoding)
        assert contents(read(saved(tmp_path, resaved))) == clean


@pytest.mark.parametrize("name", [name for name in SAMPLES if name != "flowshop-table"])
def test_a_file_cut_anywhere_is_never_read_as_another_instance(tmp_path, name):
    read, text = SAMPLES[name]
    whole = contents(read(saved(tmp_path, text)))
    for end in range(len(text)):
        path = saved(tmp_path, text[:end])
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always")
            try:
                found = contents(read(path))
            except InputError as error:
                assert str(error).startswith((f"{path}, line ", f"{path} gives no capacity"))
                assert len(str(error)) < 260 + len(str(path))
            else:
                assert found == whole or (name == "knapsack-table" and warned), text[:end]


@pytest.mark.parametrize(
    ("name", "ends_before", "message"),
    [
        (
            "knapsack-zitzler",
            "=\nknapsack 2",
            "line 13: the file ends before knapsack 2 of 2; it is",
        ),
        ("knapsack-zitzler", "7\n", "line 25: the file stops at '\\+7' with no line break"),
        ("knapsack-kirlik", "7]\n", "line 6: expected ']'"),
        ("flowshop-reldue", "Reldue", "line 4: the file ends before the due dates"),
        ("flowshop-job_rows", "0\n", "line 5: the file stops at '23'"),
        ("flowshop-table", ",230", "line 4: the file ends in the middle of a row"),
    ],
)
def test_a_cut_is_named(tmp_path, name, ends_before, message):
    read, text = SAMPLES[name]
    with pytest.raises(InputError, match=message):
        read(saved(tmp_path, text[: text.rindex(ends_before)]))


def test_a_plausible_last_number_without_a_line_break_only_warns(tmp_path):
    with pytest.warns(UserWarning, match="line 25: the file stops at"):
        data = read_knapsack(saved(tmp_path, KNAPSACKS["zitzler"].rstrip()))
    assert data.profits.tolist() == PROFITS


def test_due_dates_are_demanded_only_for_tardiness(tmp_path):
    path = saved(tmp_path, "3 2\n54 79\n83 13\n15 11\n")
    assert read_flowshop(path, needs_due_dates=False).processing_times.tolist() == TIMES
    for text in (FLOWSHOPS["taillard"], "job,M1,M2\na,1,2\n"):
        with pytest.raises(InputError, match=r"tardiness needs due dates.*problem\.objectives"):
            read_flowshop(saved(tmp_path, text), needs_due_dates=True)


def test_one_of_several_instances_is_chosen(tmp_path):
    path = saved(tmp_path, FLOWSHOPS["taillard"] + FLOWSHOPS["taillard"].replace("54", "55"))
    assert [read_flowshop(path, instance=i).processing_times[0, 0] for i in (1, 2)] == [54, 55]
    for instance in (0, 3, 1.5, "1", True):
        with pytest.raises(InputError, match="must be from 1 to 2"):
            read_flowshop(path, instance=instance)


@pytest.mark.parametrize("count", ["1000000000", "1000000", "9" * 5000, "-3", "0", "2.5"])
@pytest.mark.parametrize("name", [name for name in SAMPLES if "table" not in name])
def test_a_false_header_allocates_nothing(tmp_path, name, count):
    read, text = SAMPLES[name]
    path = saved(tmp_path, text.replace("3", count, 1))
    tracemalloc.start()
    try:
        with pytest.raises(
            InputError, match="limit of 1,000,000" if count == "1" + "0" * 9 else "line"
        ):
            read(path)
        assert tracemalloc.get_traced_memory()[1] < 500_000
    finally:
        tracemalloc.stop()


def test_files_that_cannot_be_instances_are_named(tmp_path):
    saved(tmp_path, "", "knapsack.500.2")
    saved(tmp_path, b"PK\x03\x04...", "items.xlsx")
    saved(tmp_path, "4037 3344\n4036 3350\n4030 3360\n4020 3370\n", "front")
    with (tmp_path / "huge").open("wb") as stream:
        stream.truncate(MAX_FILE_BYTES + 1)
    for name, message in {
        "knapsack.500": r"does not exist; did you mean .*knapsack\.500\.2\?",
        "knapsack.500.2": "is empty",
        "items.xlsx": "damaged .* save the sheet as CSV",
        "front": "such as a front",
        "huge": "larger than 64 MiB",
        ".": "is a folder",
    }.items():
        with pytest.raises(InputError, match=message):
            read_knapsack(tmp_path / name)


PIECES = [
    "",
    "\n",
    " ",
    ",",
    ";",
    '"',
    "-",
    ".",
    "1e999",
    "nan",
    "#",
    "[",
    "]",
    "0",
    "é",
    "\0",
    "²",
]
EDITS = st.tuples(
    st.integers(0, 400), st.integers(0, 12), st.sampled_from(PIECES) | st.text("0189+e:=\t\r")
)


@settings(max_examples=200)
@given(st.sampled_from(list(SAMPLES.values())), st.lists(EDITS, max_size=4), st.binary(max_size=3))
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_any_damage_gives_a_sound_instance_or_a_message(tmp_path, sample, edits, start):
    _, text = sample
    for position, length, piece in edits:
        position %= len(text) + 1
        text = text[:position] + piece + text[position + length :]
    for read, content in itertools.product(
        (read_knapsack, read_flowshop), (text.encode(), start + text.encode())
    ):
        path = saved(tmp_path, content)
        try:
            data = read(path)
        except InputError as error:
            assert str(path) in str(error)
        else:
            for array in (v for v in vars(data).values() if isinstance(v, np.ndarray)):
                assert array.size
                assert (np.isfinite(array) & (array >= 0)).all()


def test_every_public_instance_is_read():
    knapsacks = [
        path
        for pattern in ("**/knapsack.???.?", "*/*.dat", "*/*.in")
        for path in public("knapsack").glob(pattern)
    ]
    assert len(knapsacks) == 24
    for path in knapsacks:
        data = read_knapsack(path)
        assert data.profits.shape[1] == data.weights.shape[1]
        assert (data.capacities < data.weights.sum(axis=1)).all()
        if path.parent.name == "zitzler":
            assert (data.capacities == data.weights.sum(axis=1) / 2).all()
    for n_jobs in (20, 40, 60, 80):
        data = read_flowshop(public(f"flowshop/ishibuchi_derived/ishibuchi_{n_jobs}x20.txt"))
        assert (data.processing_times.shape, data.due_dates.shape) == ((n_jobs, 20), (n_jobs,))


@pytest.mark.parametrize(
    ("taillard", "other"),
    [
        ("tai20_5.txt", "paradiseo/020_05_01.txt"),
        ("tai50_20.txt", "paradiseo/050_20_01.txt"),
        ("tai50_20.txt", "dd_ta/DD_Ta051.txt"),
    ],
)
def test_public_copies_of_taillards_times_agree(taillard, other):
    original = read_flowshop(public(f"flowshop/taillard/{taillard}"))
    copy = read_flowshop(public(f"flowshop/{other}"))
    assert (original.processing_times == copy.processing_times).all()


def test_a_public_instance_enumerates_to_its_published_front():
    data = read_knapsack(public("knapsack/kirlik/KP_p-3_n-10_ins-1.dat"))
    x = np.array(list(itertools.product((0, 1), repeat=10)))
    feasible = x[x @ data.weights[0] <= data.capacities[0]]
    front = moocore.filter_dominated(-feasible @ data.profits.T)
    published = np.loadtxt(public("knapsack/kirlik/EffSet_KP_p-3_n-10_ins-1.txt"))
    assert sorted(front.tolist()) == sorted(published.tolist())
