import subprocess
import sys

COMMAND = """
import sys
from paretoloom._cli.main import main

assert main() == 0
print(*{name.partition(".")[0] for name in sys.modules})
"""


def test_a_job_imports_no_heavy_library_and_no_launcher(tmp_path):
    command = [sys.executable, "-c", COMMAND, "evaluations=200", "hydra.run.dir=job"]
    imported = subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()[-1].split()
    assert (tmp_path / "job" / "result.nc").is_file() and "hydra" in imported
    heavy = {"xarray", "pandas", "scipy", "matplotlib", "rich", "hydra_plugins", "joblib"}
    assert heavy.isdisjoint(imported)
