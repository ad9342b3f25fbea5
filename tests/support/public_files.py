"""The public instances, which live beside the checkout and not in it."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("PARETOLOOM_DATA", ROOT.parent / "shared" / "data"))


def public(relative):
    """The path of a public file; skips the test where it is absent."""
    path = DATA / relative
    if not path.exists():
        pytest.skip(f"the public file {relative} is absent; set PARETOLOOM_DATA to its folder")
    return path
