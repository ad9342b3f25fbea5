import json

import pytest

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
