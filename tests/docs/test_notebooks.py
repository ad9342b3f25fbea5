import nbformat
import pytest
from nbclient import NotebookClient

from support.public_files import ROOT

FIGURES = {"ablation": 3, "new_mutation": 1, "own_problem": 1}
SHOWING_PROGRESS = """
import paretoloom as loom
problem = loom.Problem(lambda x: x, loom.Real(0, 1, 2), {"<b>cost": "min", "$life$": "max"})
loom.optimize(problem, evaluations=200, progress=True);
"""


def read(name):
    return nbformat.read(ROOT / "docs" / "notebooks" / f"{name}.ipynb", as_version=4)


def test_every_notebook_is_stored_clean():
    assert {path.stem for path in (ROOT / "docs" / "notebooks").glob("*.ipynb")} == set(FIGURES)
    for name in FIGURES:
        assert not any(cell.get("outputs") for cell in read(name).cells), name


@pytest.fixture(scope="module")
def executed(tmp_path_factory):
    """The cells of each notebook. They share a kernel, whose start takes longer than they do."""
    cells = {name: read(name).cells for name in FIGURES}
    joined = read("ablation")
    joined.cells = []
    for own in cells.values():
        joined.cells += [nbformat.v4.new_code_cell("%reset -f"), *own]
    cells["progress"] = [nbformat.v4.new_code_cell(SHOWING_PROGRESS)]
    joined.cells += cells["progress"]
    folder = tmp_path_factory.mktemp("notebooks")
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("MPLBACKEND", raising=False)
        NotebookClient(joined, timeout=300, resources={"metadata": {"path": folder}}).execute()
    return cells


@pytest.mark.parametrize("name", FIGURES)
def test_notebook_runs_and_shows_its_figures(executed, name):
    outputs = [output for cell in executed[name] for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == FIGURES[name]


def test_progress_is_one_output_that_is_replaced(executed):
    (output,) = executed["progress"][0]["outputs"]
    assert "200 of 200 evaluations" in output["data"]["text/plain"]
    assert "best &lt;b&gt;cost" in output["data"]["text/html"]
