import subprocess
import sys

import pytest

from paretoloom._config import catalog
from paretoloom._config.composing import OURS, _load
from paretoloom._config.hydra_internals import quick_compose

PROBLEMS = ("knapsack", "zdt1", "flowshop")


@pytest.mark.parametrize(
    "overrides",
    [
        *(
            f"algorithm={name} problem={PROBLEMS[i % 3]}"
            for i, name in enumerate(catalog.option_names("algorithm"))
        ),
        "mating=switch mating@mating.first=similarity mating.first.beta=3 runs=${seed}",
        "survival=either variation=switch +note=[1,{a:2}] ~history stop.seconds=1e-3",
        "algorithm=mogls problem=_object encoding=mixed variation/mutation=none",
    ],
)
def test_quick_composition_equals_hydras(overrides):
    assert repr(quick_compose(overrides.split())) == repr(_load(overrides.split(), OURS))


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


def test_values_do_not_leak_into_later_compositions():
    plain = repr(quick_compose(["algorithm=soga"]))
    for _ in range(2):
        changed = quick_compose(["algorithm=soga", "weights.vector=[1,2]", "~stop.tolerance"])
        assert changed["weights"]["vector"] == [1, 2] and "tolerance" not in changed["stop"]
        changed["weights"]["vector"].append(3)
    assert repr(quick_compose(["algorithm=soga"])) == plain
