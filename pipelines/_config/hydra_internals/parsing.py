"""One override in Hydra's grammar, parsed once."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override
from hydra.errors import HydraException

_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e-?[1-9][0-9]*)?")


@lru_cache(maxsize=4096)
def parsed_override(override: str) -> Override:
    key, _, value = override.partition("=")
    if value != "0" and _NUMBER.fullmatch(value):
        # Hydra's parser takes longer than all else that a changed number needs.
        with suppress(HydraException):
            number = int(value) if value.lstrip("-").isdigit() else float(value)
            return replace(parsed_override(f"{key}=0"), _value=number, input_line=override)
    return _parser().parse_overrides([override])[0]


@cache
def _parser() -> OverridesParser:
    return OverridesParser.create()
