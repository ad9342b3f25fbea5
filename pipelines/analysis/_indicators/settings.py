"""The analysis config: a preset of `conf/analysis/` or the user's YAML file, and overrides."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.errors import HydraException

from paretoloom import conf
from paretoloom._config.python_values import Overrides
from paretoloom._files.spelling import hint
from paretoloom._files.text import load
from paretoloom._files.yaml_text import YAMLError, parse_yaml
from paretoloom.components.errors import InputError

Settings = dict[str, Any]

PRESETS = Path(conf.__file__).parent / "analysis"
CHOICES: dict[str, tuple[Any, ...]] = {
    "of": (None, "all", "population", "archive", "history", "evaluated"),
    "exact": (None, True, False),
    "normalize": (False, True),
    "unfinished": (False, True),
    "test": ("rank_sum", "welch", "student"),
    "statistic": ("mean", "median"),
    "format": ("markdown", "latex", "csv"),
}
TEXTS = ("caption", "label")  # in which a comma or a bracket means nothing


def default_settings() -> Settings:
    return dict(parse_yaml((PRESETS / "default.yaml").read_text("utf-8")))


def load_settings(overrides: Overrides) -> Settings:
    """Hydra's syntax without its global state, so that this works inside any Hydra app."""
    settings = default_settings()
    if isinstance(overrides, Mapping):
        pairs = [(str(key), value) for key, value in overrides.items()]
    else:
        pairs = [
            _pair(entry) for entry in ([overrides] if isinstance(overrides, str) else overrides)
        ]
    presets = [pair for key, name in pairs if key == "analysis" for pair in _preset(str(name))]
    for key, value in presets + [pair for pair in pairs if pair[0] != "analysis"]:
        key = "normalize" if key == "normalise" else key
        if key.startswith("baseline."):
            known = settings["baseline"] if isinstance(settings["baseline"], dict) else {}
            key, value = "baseline", {**known, key.removeprefix("baseline."): value}
        if key not in settings:
            raise InputError(f"{key} is not a setting of the analysis; {hint(key, settings)}")
        if key in CHOICES and value not in CHOICES[key]:
            allowed = ", ".join(
                str(choice).lower().replace("none", "null") for choice in CHOICES[key]
            )
            raise InputError(f"{key} must be one of {allowed}, not {value!r}")
        settings[key] = value
    return settings


def _pair(override: str) -> tuple[str, Any]:
    key, equals, text = str(override).partition("=")
    if not equals:
        raise InputError(f"an override must have the form key=value, not {override!r}")
    key = key.lstrip("+").removeprefix("analysis.")
    if key in TEXTS and text != "null":
        is_quoted = len(text) > 1 and text[0] == text[-1] and text[0] in "'\""
        return key, text[1:-1] if is_quoted else text
    try:
        parsed = OverridesParser.create().parse_overrides([f"key={text}"])[0]
        values = list(parsed.sweep_iterator()) if parsed.is_sweep_override() else parsed.value()
    except HydraException:
        if text.startswith(("[", "{")):
            raise InputError(
                f"{override} is not a whole list or mapping; check its brackets"
            ) from None
        return key, text  # a path with characters that Hydra would want quoted
    return key, values


def _preset(name: str) -> list[tuple[str, Any]]:
    if name.endswith((".yaml", ".yml")):
        text = load(name).text
    else:
        known = sorted(file.stem for file in PRESETS.glob("*.yaml"))
        if name not in known:
            raise InputError(
                f"analysis={name} is neither a preset nor a YAML file; {hint(name, known)}"
            )
        text = (PRESETS / f"{name}.yaml").read_text("utf-8")
    try:
        content = parse_yaml(text)
    except YAMLError as error:
        raise InputError(f"{name} is not valid YAML: {error}") from None
    if not isinstance(content, dict):
        raise InputError(f"{name} must hold settings, such as `indicators: [hypervolume]`")
    return [(str(key), value) for key, value in content.items()]
