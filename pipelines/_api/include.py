"""Where Cython and the C compiler find our declarations."""

from contextlib import suppress
from pathlib import Path

from paretoloom import components


def get_include() -> str:
    """The folder for Cython's `include_path` and the extension's `include_dirs`."""
    folder = Path(components.__file__).parent
    if folder.parent.name == "paretoloom" and (folder.parent / "__init__.py").is_file():
        return str(folder.parents[1])
    # In an editable install the folders do not spell the import path, so a link does.
    package = folder.parent / "build" / "include" / "paretoloom"
    package.mkdir(parents=True, exist_ok=True)
    (package / "__init__.py").touch()
    with suppress(FileExistsError):
        (package / "components").symlink_to(Path("..", "..", "..", folder.name))
    return str(package.parent)
