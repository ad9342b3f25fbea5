import csv

import numpy as np
import pytest

from paretoloom._files.markup import csv_table

FORMULAS = ["=1+1", " @x", "a;=1+1", "a,=1+1,b", 'a;"=1+1', "a; +b;-c", "a\t=1", "a\n=1", "-1+b"]


@pytest.mark.parametrize("written", ",;\t")
@pytest.mark.parametrize("read", ",;\t")
def test_no_cell_is_a_formula_whatever_the_separator(written, read):
    text = csv_table([[name, "plain", name, 1.5] for name in FORMULAS], written)
    cells = [cell for row in csv.reader(text.splitlines(), delimiter=read) for cell in row]
    assert len(cells) >= len(FORMULAS)
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]


def test_harmless_cells_stay_as_they_are():
    row = ["(3, -3)", "a;b", "-", "-2.5", -2.5, np.float32(0.5), 7, True, None, np.nan]
    assert csv_table([row], ";", ",") == '"(3, -3)";"a;b";-;-2.5;-2,5;0,5;7;True;;\n'
    assert csv_table([[0.5]], ",", ",") == '"0,5"\n'
