"""Workbooks give the tables that their CSV files would."""

import datetime
import zipfile

import pytest
import xlsxwriter

import paretoloom as loom
from paretoloom._files.table_layout import read_columns
from paretoloom._problems.instances.flowshop import read_flowshop
from paretoloom._problems.instances.knapsack import read_knapsack
from paretoloom.analysis._reading.front_files import read_fronts
from paretoloom.components.errors import InputError
from support.table_cells import typed_column
from support.workbooks import FAILED, Formula, workbook

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

NOTES = [["Read me"], ["Author", "the workshop"], ["Version", 3]]
HEADER = ["name", "profit A", "profit B", "weight"]


@pytest.fixture(params=[".xlsx", ".xls", ".ods"])
def path(request, tmp_path):
    return tmp_path / f"book{request.param}"


def test_each_kind_of_cell(path):
    columns = {
        "code": ["010", "NO"],
        "count": [3, "4"],
        "gap": [1.234, "2,5"],
        "cost": [Formula(1e-9), None],
        "life": [FAILED, -1e22],
        "on": [True, False],
        "when": [datetime.date(2024, 3, 1), datetime.time(1, 30)],
    }
    header, first, second = (
        [None, *row] for row in (columns, *zip(*columns.values(), strict=True))
    )
    rows = [[], ["Trials", 2024], [], header, first, [], second]
    table = read_columns(workbook(path, Empty=[], Notes=NOTES, Data=rows))
    assert (table.source.name, [row.line for row in table.rows]) == ("Data", [5, 7])
    read = {table.title(i): typed_column(table, i) for i in range(1, 8)}
    assert repr(read) == repr(
        {
            "code": ["010", "NO"],
            "count": [3, 4],
            "gap": [1.234, 2.5],
            "cost": [1e-9, None],
            "life": [None, -1e22],
            "on": [True, False],
            "when": ["2024-03-01", "1:30"],
        }
    )
    assert table.texts(2) == ["3", "4"]


def test_titles_find_a_table_that_has_no_numbers(path, tmp_path):
    rows = [["Land"], ["land", "Cost", "remark"], ["NO"], ["SE", None, "next"]]
    text = tmp_path / "designs.csv"
    text.write_text("Land\nland,Cost,remark\nNO\nSE,,next\n")
    for file in (text, workbook(path, Other=[["a", "b"], [1, 2]], Designs=rows)):
        table = read_columns(file, ["land", "cost"])
        assert table.header.cells == rows[1]
        assert [typed_column(table, 0), typed_column(table, 1)] == [["NO", "SE"], [None, None]]
        assert read_columns(file, ["land"]).texts(0) == ["NO", "SE"]


def test_instances(path):
    items = [["Items"], HEADER, ["010", 1.234, Formula(3), 4.125], [7, "1,200.5", 8, 10]]
    items += [["Total", Formula(1201.734), 11, 14.125], ["capacity", None, None, 12]]
    jobs = [["job", "M1", "M2", "due"], ["door", 1.125, 2, 9], ["shelf", 3, 4, 8]]
    other = [HEADER, ["a", 1, 2, 3], ["b", 2, 1, 3]]
    workbook(path, Notes=NOTES, Jobs=jobs, Items=items, **{"2024": other})
    data = read_knapsack(path)
    assert data.profits.tolist() == [[1.234, 1200.5], [3, 8]]
    assert (data.weights.tolist(), data.capacities.tolist()) == ([[4.125, 10]], [12])
    assert data.item_names == ("010", "7")
    assert read_flowshop(path).processing_times.tolist() == [[1.125, 2], [3, 4]]
    keys = [f"problem.file='{path}'", "problem.sheet=2024", "problem.capacities=[3]"]
    result = loom.optimize("knapsack", population=8, evaluations=80, overrides=keys)
    assert result.f.max().item() == 2
    with pytest.raises(InputError, match=r"no sheet 'Itms'; did you mean Items\?"):
        read_knapsack(path, sheet="Itms")


@pytest.mark.parametrize("cell", [FAILED, True, datetime.date(2024, 3, 1), "many"])
def test_what_is_no_number_is_refused_with_its_place(path, cell):
    workbook(path, Items=[[], HEADER, ["a", 1, 2, 3], ["b", 1, cell, 3]])
    with pytest.raises(InputError, match="sheet 'Items', row 4: 'profit B'"):
        read_knapsack(path, capacities=3)


def test_fronts(path):
    rows = [["#", "run", "cost", "life"], [1, 1, 0.5, 2], [2, 1, 1.125, 1], [3, 2, 3, 4]]
    front = read_fronts(workbook(path, Notes=NOTES, Front=rows))
    assert front.objectives == ["cost", "life"]
    assert {run: points.tolist() for run, points in front.groups[0][1].items()} == {
        1: [[0.5, 2], [1.125, 1]],
        2: [[3, 4]],
    }
    workbook(path, Front=[["Two runs"], [1, 2], [], [3, 4]])
    assert loom.open_results(path.parent).f.values.ravel().tolist() == [1, 2, 3, 4]
    (path.parent / "theirs.txt").write_text("5 6\n")
    with pytest.warns(UserWarning, match="workbook beside text"):
        assert loom.open_results(path.parent).f.values.ravel().tolist() == [5, 6]


@pytest.mark.parametrize("suffix", [".xlsx", ".ods", ".csv", ".txt"])
@pytest.mark.parametrize(
    "points", [[[FAILED, FAILED], [1, 2]], [[FAILED, 1], [2, 3]], [[1, FAILED], [2, FAILED]]]
)
def test_failed_formulas_do_not_vanish_from_a_front(tmp_path, suffix, points):
    path, rows = tmp_path / f"front{suffix}", [["cost", "life"], *points]
    if separator := {".csv": ",", ".txt": " "}.get(suffix):
        cells = ([str(getattr(cell, "value", cell)) for cell in row] for row in rows)
        path.write_text("".join(separator.join(row) + "\n" for row in cells))
    else:
        workbook(path, Front=rows)
    with pytest.raises(InputError, match=r"(row|line) 2: .* '#DIV/0!'; correct its formula"):
        read_fronts(path)


@pytest.mark.parametrize("stored", [0, ""])
def test_a_formula_that_a_program_wrote_has_no_value(tmp_path, stored):
    path = workbook(tmp_path / "a.xlsx", A=[["cost", "life"], [1, Formula(stored)]])
    with pytest.raises(InputError, match="recalculate"):
        read_fronts(path)
    workbook(path, A=[["cost", "life"], [Formula(1), Formula(0)]])
    assert typed_column(read_columns(path), 1) == [0]


def test_merged_labels_and_hidden_sheets(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        old, sheet = book.add_worksheet("Old"), book.add_worksheet("New")
        old.write_row(0, 0, [8, 9])
        for index, row in enumerate([["algorithm", "a", "b"], ["", 1, 2], ["", 2, 1]], 1):
            sheet.write_row(index, 1, row)
        sheet.merge_range("B3:B4", "theirs")
        sheet.activate()
        old.hide()
    assert read_columns(book.filename).texts(0) == ["theirs", "theirs"]
    assert typed_column(read_columns(book.filename, sheet="old"), 0) == [8]


def test_a_faulty_table_is_not_passed_over_for_a_later_one(path):
    workbook(path, First=[["a", "b"], [1, 2], [3, 4, 5]], Second=[["a", "b"], [6, 7]])
    with pytest.raises(InputError, match="sheet 'First', row 3"):
        read_columns(path)


def test_empty_and_cut_workbooks(path):
    with pytest.raises(InputError, match="is empty"):
        read_columns(workbook(path, A=[]))
    path.write_bytes(workbook(path, A=[[1, 2]]).read_bytes()[:600])
    with pytest.raises(InputError, match="damaged"):
        read_columns(path)


def test_files_that_are_not_what_they_seem(tmp_path):
    path = tmp_path / "a.xls"
    path.write_text("a\tb\n1\t2\n")
    assert typed_column(read_columns(path), 1) == [2]
    with pytest.raises(InputError, match="not a workbook"):
        read_columns(path, sheet="A")
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("a.csv", "1,2\n")
    with pytest.raises(InputError, match="unpack it"):
        read_columns(path)
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("ZZ30000", 2)
    with pytest.raises(InputError, match="column ZZ and row 30000"):
        read_columns(book.filename)
