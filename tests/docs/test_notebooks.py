import nbformat
import pytest
from nbclient import NotebookClient

from support.public_files import ROOT


@pytest.mark.parametrize(("name", "figures"), [("ablation", 3), ("own_problem", 1)])
def test_notebook_is_stored_clean_and_runs(tmp_path, monkeypatch, name, figures):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(ROOT / "docs" / "notebooks" / f"{name}.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == figures
