"""Runs a sweep and two reports with the installed command, in an empty folder."""

import subprocess
import tempfile
from pathlib import Path

with tempfile.TemporaryDirectory() as folder:
    for arguments in (
        "-m algorithm=nsga2,moead runs=3 hydra.sweep.dir=sweep",
        "report sweep",
        "report sweep/0",
    ):
        subprocess.run(["paretoloom", *arguments.split()], cwd=folder, check=True)
    assert "moead" in Path(folder, "sweep/report.html").read_text("utf-8")
    assert 'id="designs"' in Path(folder, "sweep/0/report.html").read_text("utf-8")
