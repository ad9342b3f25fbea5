"""A sweeper plugin that draws values at random, and lists each job with what it returned."""

import json
import random
from dataclasses import dataclass
from pathlib import Path

from hydra.core.config_store import ConfigStore
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.plugins import Plugins
from hydra.plugins.sweeper import Sweeper


@dataclass
class Settings:
    _target_: str = "hydra_plugins.listing_sweeper.ListingSweeper"
    direction: str = "minimize"
    storage: str | None = None


ConfigStore.instance().store("listing", Settings, group="hydra/sweeper")


class ListingSweeper(Sweeper):
    def __init__(self, direction, storage):
        self.rng = random.Random(1)

    def setup(self, *, hydra_context, task_function, config):
        self.folder = Path(config.hydra.sweep.dir)
        self.launcher = Plugins.instance().instantiate_launcher(
            hydra_context=hydra_context, task_function=task_function, config=config
        )

    def sweep(self, arguments):
        parsed = OverridesParser.create().parse_overrides(arguments)
        jobs = [[self.drawn(override, number) for override in parsed] for number in range(4)]
        returned = [job.return_value for job in self.launcher.launch(jobs, initial_job_idx=0)]
        (self.folder / "returned.json").write_text(json.dumps(returned))

    def drawn(self, override, number):
        if override.is_interval_sweep():
            value = self.rng.uniform(override.value().start, override.value().end)
        elif override.is_sweep_override():
            values = list(override.sweep_string_iterator())
            value = values[number % len(values)]
        else:
            value = override.get_value_element_as_str()
        return f"{override.get_key_element()}={value}"
