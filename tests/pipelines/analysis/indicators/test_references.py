import json

import pytest

from paretoloom.components.errors import InputError
from support.results import result


@pytest.mark.parametrize(
    "problem",
    [
        {"_target_": "os.mkdir", "path": "ran"},
        {
            "_target_": "paretoloom.components.problems.__builtins__.open",
            "file": "ran",
            "mode": "w",
        },
        {
            "_target_": "paretoloom.components.problems.zdt.ZDT1",
            "n_variables": {"_target_": "os.mkdir", "path": "ran"},
        },
    ],
)
def test_code_that_a_file_names_is_not_run(tmp_path, monkeypatch, problem):
    monkeypatch.chdir(tmp_path)
    values = result([[1, 2]], config=json.dumps({"problem": problem})).pareto.igd()
    assert "union" in values.reference_front.item()
    assert not (tmp_path / "ran").exists()


def test_objectives_that_differ_only_in_case_find_their_own_columns(tmp_path):
    ds, file = result([[1, 20]]).assign_coords(objective=["T", "t"]), tmp_path / "front.csv"
    file.write_text("t,T\n20,1\n")
    assert ds.pareto.igd(file).item() == 0
    file.write_text("t,other\n20,1\n")
    with pytest.raises(InputError, match="one column with its exact name"):
        ds.pareto.igd(file)
