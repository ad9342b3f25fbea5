import pytest

from paretoloom._cli.main import main

PROBLEM = """
evaluate: broken_rig.rig
variables: {type: real, lower: 0, upper: 1, n: 2}
n_objectives: 2
"""


@pytest.mark.parametrize("flags", [[], ["-m"]])
def test_a_failed_job_is_named_as_it_was_typed(flags, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my rigs").mkdir()
    (tmp_path / "my rigs/broken_rig.py").write_text("def rig(x):\n    raise ValueError('no')\n")
    (tmp_path / "my rigs/rig.yaml").write_text(PROBLEM)
    assert main([*flags, "problem='my rigs/rig.yaml'", "evaluations=200"]) == 1
    out, err = capfd.readouterr()
    assert "Error executing job with overrides: [\"problem='my rigs/rig.yaml'\"" in err
    assert ("#0 : problem='my rigs/rig.yaml' evaluations=200" in out) == bool(flags)
    assert "_own_" not in out + err
