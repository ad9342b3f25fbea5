from pathlib import Path

import hydra.conf
import pytest
from hydra.types import RunMode
from omegaconf import OmegaConf

from paretoloom._config import catalog
from paretoloom._config.hydra_internals import config_loader
from paretoloom._config.omegaconf_internals import from_yaml, to_yaml, unresolved


def test_built_in_files_are_read_as_omegaconf_reads_them():
    files = [*catalog.ROOT.rglob("*.yaml"), *Path(hydra.conf.__file__).parent.rglob("*.yaml")]
    for file in files:
        if "study" not in file.relative_to(file.parents[2]).parts:
            assert repr(from_yaml(file.read_text("utf-8"))) == repr(OmegaConf.load(file)), file


def test_a_jobs_config_is_written_as_omegaconf_writes_it():
    config = config_loader().load_configuration("config", ["hydra.mode=RUN"], RunMode.RUN)
    assert to_yaml(config) == OmegaConf.to_yaml(config)
    assert repr(unresolved(config)) == repr(OmegaConf.to_container(config))


@pytest.mark.parametrize("text", ["1e3", "no", "12", "", "é 😀", "a\udcffb", "a\tb " * 40, "~"])
def test_written_text_is_read_back(text):
    written = to_yaml(OmegaConf.create({"key": text}))
    assert OmegaConf.create(written).key == text
