"""Where Cython and the C compiler find our declarations."""

from contextlib import suppress
from pathlib import Path

from paretoloom import components


def get_include() -> str:
    """Return the folder with paretoloom's Cython and C declarations.

    You need it to compile a component of your own.

    Returns
    -------
    str
        The folder for Cython's ``include_path`` and for the extension's ``include_dirs``.

    Examples
    --------
    >>> from pathlib import Path
    >>> Path(loom.get_include(), "paretoloom", "components", "core", "slots.pxd").is_file()
    True
    """
    folder = Path(components.__file__).parent
    if folder.parent.name == "paretoloom" and (folder.parent / "__init__.py").is_file():
        return str(folder.parents[1])
    # In an editable install, the folders do not match the import path, so a link provides it.
    package = folder.parent / "build" / "include" / "paretoloom"
    package.mkdir(parents=True, exist_ok=True)
    (package / "__init__.py").touch()
    with suppress(FileExistsError):
        (package / "components").symlink_to(Path("..", "..", "..", folder.name))
    return str(package.parent)
