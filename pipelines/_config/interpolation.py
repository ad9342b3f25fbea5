"""What `${hydra:KEY}` stands for before Hydra has started a job."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import cache
from pathlib import Path
from typing import Any

from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from paretoloom._config.hydra_internals import config_loader, resolvers

_ABSENT = object()


def as_launched(config: DictConfig, number: int | None = None) -> DictConfig:
    """Hydra's node with what a launcher adds. `number` is the job's place in its sweep."""
    node: DictConfig = config.hydra
    node.mode = RunMode.RUN if number is None else RunMode.MULTIRUN
    if number is not None:
        node.job.num = node.job.id = number
    return node


def output_folder(node: DictConfig) -> Path:
    in_sweep = node.mode == RunMode.MULTIRUN
    parts = (node.sweep.dir, node.sweep.subdir) if in_sweep else (node.run.dir,)
    return Path(*map(str, parts)).absolute()


def default_node() -> DictConfig:
    return as_launched(config_loader().load_configuration("config", [], RunMode.RUN))


def interpolating(load_node: Callable[[], Any] = default_node) -> AbstractContextManager[None]:
    """Let configs resolve. Hydra's node is slow to load, so that waits until a key is asked for."""
    node = cache(load_node)

    def hydra_value(key: str) -> Any:
        if key == "runtime.output_dir" and OmegaConf.is_missing(node().runtime, "output_dir"):
            return str(output_folder(node()))
        if (value := OmegaConf.select(node(), key, default=_ABSENT)) is _ABSENT:
            raise LookupError(f"Hydra has no key {key}; `paretoloom --cfg hydra` shows its keys")
        return value

    return resolvers(hydra_value)
