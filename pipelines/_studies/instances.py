"""The papers' instances: public files where the user has them, and generated ones otherwise."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from paretoloom._studies.study import ROOT, Overrides, Study, parsed, read
from paretoloom.components.errors import InputError

FILE = "problem.file"


@dataclass(frozen=True)
class Instances:
    folder: Path | None

    def __post_init__(self) -> None:
        if self.folder is not None and not self.folder.is_dir():
            raise InputError(
                f"data={self.folder} is not a folder; name the one with the public instances, "
                "or leave data out for generated ones"
            )

    def stands_in(self, overrides: Overrides) -> bool:
        return FILE in overrides and self.folder is None

    def resolved(self, overrides: Overrides) -> Overrides:
        """The overrides with a file's name replaced by its path, or by a recipe of its size."""
        if FILE not in overrides:
            return overrides
        if self.folder is None:
            recipe = parsed(_known(overrides[FILE])["generated"])
            return recipe | {key: value for key, value in overrides.items() if key != FILE}
        path = str(self._find(overrides[FILE], overrides[FILE]))
        return overrides | {FILE: "'" + path.replace("'", r"\'") + "'"}

    def identity(self, overrides: Overrides) -> Overrides:
        """As `resolved`, with a file known by its content, so that it may move."""
        if FILE not in overrides or self.folder is None:
            return self.resolved(overrides)
        path = self._find(overrides[FILE], overrides[FILE])
        try:
            return overrides | {FILE: hashlib.sha256(path.read_bytes()).hexdigest()}
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from None

    def check(self, study: Study) -> None:
        """Raise if a file that the study needs is missing."""
        for name in sorted({c.overrides[FILE] for c in study.cells if FILE in c.overrides}):
            self.identity({FILE: name})
            if "published" in study.fronts:
                self.front({FILE: name})

    def front(self, overrides: Overrides) -> Path | None:
        """The published front of the job's instance, if there is one."""
        if FILE not in overrides or self.folder is None:
            return None
        name = _known(overrides[FILE]).get("front")
        return None if name is None else self._find(name, overrides[FILE])

    def _find(self, name: str, instance: str) -> Path:
        assert self.folder is not None
        below = _known(instance)["folder"]
        for path in (self.folder / name, self.folder / below / name):
            if path.is_file():
                return path.absolute()
        raise InputError(
            f"{name} is neither in {self.folder} nor in its folder {below}; add it, "
            "or leave data out for generated instances"
        )


def _known(name: str) -> dict[str, str]:
    return dict(read(ROOT / "_instances.yaml")[name])
