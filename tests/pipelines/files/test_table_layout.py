"""Any table, through `read_columns`."""

import pytest

from paretoloom._files.table_layout import read_columns
from support.instance_files import saved
from support.table_cells import typed_column


@pytest.mark.parametrize("units", ["-,$,h", ",[kg],(years)", ",kg,km/h"])
def test_a_row_of_units_is_not_the_header(tmp_path, units):
    table = read_columns(saved(tmp_path, f"name,cost,life\n{units}\na,1,2\n", "a.csv"))
    assert (table.header.cells, typed_column(table, 2)) == (["name", "cost", "life"], [2])


def test_a_cell_may_hold_a_line_break(tmp_path):
    table = read_columns(saved(tmp_path, 'name,"unit\ncost",life\n"a\nb",1,2\nc,3,4\n', "a.csv"))
    assert table.header.cells == ["name", "unit\ncost", "life"]
    assert (table.texts(0), typed_column(table, 1)) == (["a\nb", "c"], [1, 3])


def test_labels_in_a_guessed_encoding_draw_a_warning(tmp_path):
    path = saved(tmp_path, "name;cost\nCafé;1,5\n".encode("cp1252"), "a.csv")
    with pytest.warns(UserWarning, match="gives 'Café'"):
        table = read_columns(path, ["name", "cost"])
    assert (typed_column(table, 0), typed_column(table, 1)) == (["Café"], [1.5])
