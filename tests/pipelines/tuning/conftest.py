import pytest

from paretoloom._tuning import ablation, tuning


@pytest.fixture
def no_pages(monkeypatch):
    """Drawing a report takes longer than a small tuning."""
    for module in (tuning, ablation):
        monkeypatch.setattr(module, "write_report", lambda *_: None)
