import subprocess
import sys

HYDRA_APP = """
import hydra
from hydra.core.hydra_config import HydraConfig
import paretoloom as loom

@hydra.main(config_path=None, version_base="1.3")
def main(config):
    for problem in ("zdt1", "beam.yaml"):
        print(loom.optimize(problem, evaluations=config.budget)["evaluations"].item())
    print(HydraConfig.get().job.name, hydra.compose(overrides=["+a=1"]).a)

main()
"""


def test_optimize_works_inside_another_hydra_app(project):
    (project / "app.py").write_text(HYDRA_APP)
    printed = subprocess.check_output([sys.executable, "app.py", "+budget=200"], text=True)
    assert printed.split() == ["200", "200", "app", "1"]
