"""The text files beside this one: a pin per line, and comments that start with #."""

from pathlib import Path

FOLDER = Path(__file__).parent


def read(name):
    lines = (FOLDER / name).read_text("utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def rewrite(name, old, new):
    lines = (FOLDER / name).read_text("utf-8").splitlines()
    lines[lines.index(old)] = new
    (FOLDER / name).write_text("\n".join(lines) + "\n", "utf-8")
