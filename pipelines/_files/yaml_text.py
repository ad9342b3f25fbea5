"""Plain data to YAML and back, by PyYAML's compiled code where that is installed."""

import re
from typing import Any

import yaml
from yaml import YAMLError as YAMLError


def parse_yaml(text: str | bytes) -> Any:
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def as_yaml(data: Any) -> str:
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    return str(yaml.dump(data, Dumper=dumper, sort_keys=False, allow_unicode=True))


def uninterpolated(text: str) -> str:
    """Text as a config must hold it for `${...}` in it to stay as it is."""
    return re.sub(r"(\\*)\$\{", r"\1\1\\${", text)
