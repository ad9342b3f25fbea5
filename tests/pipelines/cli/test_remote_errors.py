import os
import pickle

import pytest

from paretoloom._cli.messages import show_own_error
from paretoloom._cli.remote_errors import traceback_received, traceback_sent


def rig():
    raise ValueError("no flow")


def test_an_error_from_a_launchers_worker_shows_the_users_line(capsys):
    with pytest.raises(ValueError, match="no flow") as sent, traceback_sent(os.getpid() + 1):
        rig()
    with pytest.raises(ValueError, match="no flow") as received, traceback_received():
        raise pickle.loads(pickle.dumps(sent.value))
    assert show_own_error(received.value)
    shown = capsys.readouterr().err
    assert 'in rig\n    raise ValueError("no flow")' in shown
    assert "During handling" not in shown


def test_an_error_in_the_launching_process_stays_as_it_is():
    error = ValueError("no flow")
    with (
        pytest.raises(ValueError, match="no flow") as caught,
        traceback_received(),
        traceback_sent(os.getpid()),
    ):
        raise error
    assert caught.value is error
    assert not vars(error)
