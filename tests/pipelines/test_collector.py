import gc
import weakref

import pytest

from paretoloom._collector import collector_paused


class Cycle:
    def __init__(self):
        self.itself = self


def test_the_collector_is_back_after_an_error_and_still_finds_the_garbage():
    garbage = []

    def failing_import():
        with collector_paused():
            garbage.append(weakref.ref(Cycle()))
            raise ImportError(gc.isenabled())

    with pytest.raises(ImportError, match="False"):
        failing_import()
    assert gc.isenabled()
    gc.collect()
    assert garbage[0]() is None


def test_a_collector_that_the_user_has_turned_off_stays_off():
    gc.disable()
    try:
        with collector_paused():
            pass
        assert not gc.isenabled()
    finally:
        gc.enable()


def test_what_the_user_has_frozen_stays_frozen():
    gc.freeze()
    try:
        with collector_paused():
            pass
        assert gc.get_freeze_count() > 1000
    finally:
        gc.unfreeze()
