"""What the command needs of `hydra.main`: its application, and the parser of its flags."""

import argparse
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import deepcopy
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from hydra import version
from hydra._internal import utils
from hydra._internal.core_plugins import basic_launcher
from hydra._internal.hydra import Hydra
from hydra.core import utils as job_utils
from hydra.core.hydra_config import HydraConfig
from hydra.core.utils import JobRuntime
from hydra.plugins.sweeper import Sweeper
from omegaconf import DictConfig

from paretoloom._config.hydra_internals.loader import Loader
from paretoloom._config.hydra_internals.patching import replaced
from paretoloom._config.hydra_internals.resolving import resolvers_restored
from paretoloom._config.omegaconf_internals import to_yaml, unresolved

LAUNCHER_MODULES = (
    basic_launcher.__name__,
    "hydra_plugins.hydra_joblib_launcher._core",
    "hydra_plugins.hydra_submitit_launcher.submitit_launcher",
)
_COMPLETION_HELP = """Install or uninstall Tab completion; uninstall=SHELL takes it away again:
    Bash: eval "$(paretoloom -sc install=bash)"
    Zsh:  eval "$(paretoloom -sc install=zsh)"
    Fish: paretoloom -sc install=fish | source"""


@contextmanager
def application(loader: Loader) -> Iterator[Hydra]:
    """What `hydra.main` runs, but on our loader, and with `GlobalHydra` left to the user's code."""
    running, runtime, base = HydraConfig.instance(), JobRuntime(), version.VersionBase.instance()
    before = running.cfg, deepcopy(runtime.conf), base.version_base
    validate_in_full = Sweeper.validate_batch_is_legal

    def validate(sweeper: Any, batch: Sequence[Sequence[str]]) -> None:
        """Hydra's own builds each job's whole config, only to drop it."""
        if getattr(getattr(sweeper, "hydra_context", None), "config_loader", None) is not loader:
            validate_in_full(sweeper, batch)
            return
        name, of_hydra = sweeper.config.hydra.job.config_name, sweeper.config.hydra.overrides.hydra
        for overrides in batch:
            loader.job_config(name, [*unresolved(of_hydra), *overrides])

    try:
        version.setbase("1.3")
        with (
            resolvers_restored(),
            replaced(job_utils, "_save_config", _save_config),
            replaced(Sweeper, "validate_batch_is_legal", validate),
        ):
            yield Hydra("paretoloom", loader)
    finally:
        running.cfg, runtime.conf, base.version_base = before


def _save_config(cfg: DictConfig, filename: str, output_dir: Path) -> None:
    """Hydra's own writes YAML in pure Python."""
    output_dir.mkdir(parents=True, exist_ok=True)
    (output_dir / filename).write_text(to_yaml(cfg), encoding="utf-8")


class _PlainHelpParser(argparse.ArgumentParser):
    def add_argument(self, *names: Any, **options: Any) -> argparse.Action:
        # From Python 3.14, argparse refuses the lazy object that Hydra gives as one help text.
        if not isinstance(options.get("help", ""), str):
            options["help"] = _COMPLETION_HELP
        return super().add_argument(*names, **options)


def arguments_parser() -> argparse.ArgumentParser:
    """The parser of Hydra's flags."""
    plain = SimpleNamespace(**vars(argparse) | {"ArgumentParser": _PlainHelpParser})
    with replaced(utils, "argparse", plain):
        return utils.get_args_parser()
