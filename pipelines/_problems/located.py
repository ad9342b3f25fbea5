"""A function that a problem file names."""

from pathlib import Path
from typing import Any

from paretoloom._files.modules import imported
from paretoloom.components.errors import InputError, ParameterError


class Located:
    """A function that travels to worker processes by its name and folder."""

    def __init__(self, name: Any, folder: Path, key: str) -> None:
        self._arguments = name, folder, key
        if not isinstance(name, str) or not ("." in name or ":" in name):
            raise ParameterError(key, f"must have the form module.function; got {name!r}")
        try:
            self.function = imported(name, folder)
        except (ImportError, AttributeError, SyntaxError) as error:
            raise InputError(
                f"{key}: cannot import {name} ({error}); give module.function of a module that "
                "lies beside this file or is installed"
            ) from None
        if not callable(self.function):
            raise ParameterError(key, f"must name a function; {name} is {self.function!r:.100}")

    def __call__(self, x: Any) -> Any:
        return self.function(x)

    def __reduce__(self) -> tuple[Any, ...]:
        return Located, self._arguments
