"""The input files of a program, written anew for each design."""

import codecs
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paretoloom._problems.programs.paths import existing, inner_name
from paretoloom.components.errors import InputError, ParameterError

_MARKS = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}


@dataclass(frozen=True)
class Template:
    """Encoding the text gives the file's exact bytes, since old programs are strict about them."""

    path: Path
    text: str
    encoding: str

    @staticmethod
    def read(name: Any, base: Path, given: str | None) -> "Template":
        if not isinstance(name, str | os.PathLike) or "\n" in str(name):
            raise ParameterError("template", f"must be the path of a file; got {name!r:.200}")
        path = existing(name, base, "the template")
        try:
            data = path.read_bytes()
        except OSError as error:
            raise InputError(f"the template {path} cannot be read ({error.strerror})") from None
        encoding = _MARKS.get(data[:2], given or "utf-8")
        try:
            return Template(path, data.decode(encoding), encoding)
        except UnicodeDecodeError:
            if given is not None:
                raise InputError(
                    f"the template {path} is not valid {encoding}; save it in the command's "
                    "encoding, or correct that"
                ) from None
            return Template(path, data.decode("latin-1"), "latin-1")


def templates_of(given: Any, base: Path, encoding: str | None) -> dict[str, Template]:
    """By the name that each has in a call's folder."""
    if given is None:
        return {}
    if isinstance(given, Mapping):
        return {
            inner_name(k, "each key of template"): Template.read(given[k], base, encoding)
            for k in given
        }
    template = Template.read(given, base, encoding)
    return {re.sub(r"(?<=.)\.(template|tmpl|tpl)$", "", template.path.name): template}
