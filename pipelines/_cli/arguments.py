"""The words after a command: names of things, and settings as key=value."""

import os
from collections.abc import Sequence
from contextlib import suppress

from paretoloom._files.spelling import did_you_mean
from paretoloom.components.errors import InputError

_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def asks_for_help(argv: Sequence[str]) -> bool:
    return "-h" in argv or "--help" in argv


class Arguments:
    def __init__(self, argv: Sequence[str], example: str) -> None:
        # Hydra's folder names can hold an equals sign too.
        existing = [word for word in argv if os.path.exists(word)]  # noqa: PTH110 (never raises)
        if flags := [word for word in argv if word.startswith("-") and word not in existing]:
            raise InputError(
                f"cannot read {flags[0]}: write settings as key=value, such as {example}"
            )
        self.names = [word for word in argv if "=" not in word or word in existing]
        self.overrides = [word for word in argv if word not in self.names]
        self.settings = dict(word.partition("=")[::2] for word in self.overrides)

    def allow(self, command: str, keys: Sequence[str]) -> None:
        """Refuse all other keys. One that ends in a dot stands for all that begin with it."""
        for key in self.settings:
            if not any(key == k or (k.endswith(".") and key.startswith(k)) for k in keys):
                raise InputError(
                    f"{key} is not a setting of {command}{did_you_mean(key, keys)} "
                    f"Choose from: {', '.join(k + 'NAME' * k.endswith('.') for k in keys)}"
                )

    def value(self, key: str, default: object = None) -> object:
        """A number or a flag where the text is one."""
        if (text := self.settings.get(key)) is None:
            return default
        for number in (int, float):
            with suppress(ValueError):
                return number(text)
        return None if text == "null" else _FLAGS.get(text.lower(), text)

    def one_name(self, command: str) -> str:
        if not self.names and self.overrides and "/" in self.overrides[0].partition("=")[0]:
            return self.overrides[0]  # a mistyped folder, which the command will name
        if len(self.names) != 1:
            raise InputError(
                f"name one folder, in quotes if it has spaces: paretoloom {command} DIR"
            )
        return self.names[0]
