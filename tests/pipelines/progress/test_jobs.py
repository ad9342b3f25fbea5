import io
import sys
import threading

import pytest

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom._engine.monitor import Status
from paretoloom._progress import ticking
from paretoloom._progress.displays import PlainLines
from support.own_problems import SIGNED, Counted, assert_same, small, zdt1, zdt1_problem
from support.terminals import on_terminal


def test_python_is_silent_for_a_short_call_and_where_nobody_watches(monkeypatch, capsys):
    monkeypatch.setattr(ticking, "PYTHON_DELAY", 600)
    with on_terminal() as terminal:
        small(SIGNED)
        assert terminal.lines() == []
    monkeypatch.setattr(ticking, "PYTHON_DELAY", 0)
    with on_terminal() as terminal:
        small(SIGNED, progress=False)
        assert terminal.lines() == []
    small(SIGNED)
    assert capsys.readouterr() == ("", "")
    assert "paretoloom-progress" not in [thread.name for thread in threading.enumerate()]


def test_the_bar_appears_during_a_long_call_and_closes_with_advice(monkeypatch):
    monkeypatch.setattr(ticking, "PYTHON_DELAY", 0.01)

    def waiting_to_be_seen(x):
        while not seen:
            seen.extend(terminal.lines())
        small("zdt1", evaluations=20)  # which must not draw a second bar
        return zdt1(x)

    with on_terminal() as terminal:
        seen = []
        result = small(zdt1_problem(waiting_to_be_seen, n=2), population=8, evaluations=200)
        closing, _, better, how = terminal.lines()
    assert seen[1] == "  0 of 200 evaluations"
    assert closing.endswith("200 of 200 evaluations")
    front = eval(how.partition(": ")[2], {"result": result})
    assert f"better front: {front.sizes['solution']} designs" in better


def test_plain_lines_go_to_stderr_and_change_nothing(capsys):
    assert_same(small(SIGNED, progress=True), small(SIGNED))
    out, err = capsys.readouterr()
    assert (out, "\x1b" in err) == ("", False)
    assert err.splitlines()[0].endswith(": 0%; 0 s so far; 0 of 400 evaluations")
    assert "400 of 400 evaluations\n  front of " in err


def test_plain_lines_slow_down():
    seconds, count = ticking.LINES_DELAY, 0
    while seconds < 3600:
        seconds, count = seconds + PlainLines(None).pause(seconds), count + 1
    assert 15 < count < 30


def test_a_closed_stream_does_not_end_the_run(monkeypatch):
    monkeypatch.setattr(sys, "stderr", closed := io.StringIO())
    closed.close()
    assert small(SIGNED, progress=True)["evaluations"] == 400


@pytest.mark.filterwarnings("ignore:problem.evaluate.limit has changed")
def test_a_broken_job_says_so_and_goes_on_with_other_progress(tmp_path, capsys):
    problem = zdt1_problem(function := Counted(limit=100))
    with pytest.raises(ConnectionError):
        small(problem, output=tmp_path, progress="plain")
    assert "ended after" in capsys.readouterr().err
    function.limit = 400
    small(problem, output=tmp_path, progress=False)
    assert function.count == 400


def test_the_time_left_counts_down_and_leaves_out_a_head_start():
    forecast, status = ticking.TimeLeft(), Status(title="", budget=1, share=0.5, head_start=0.5)
    assert forecast.left(status, 1) is None
    status = Status(title="", budget=1, share=0.6, head_start=0.5)
    assert [forecast.left(status, now) for now in (10, 15)] == pytest.approx([40, 35])


def test_time_in_a_queue_does_not_count_for_the_pace():
    forecast = ticking.TimeLeft()
    assert forecast.left(Status(title="", budget=1, waiting=True), 100) is None
    assert forecast.left(Status(title="", budget=1, share=0.5), 110) == 10


def test_a_wrong_value_is_refused(capsys):
    with pytest.raises(loom.InputError, match="progress must be one of auto, true, false, plain"):
        small(SIGNED, progress="bar")
    assert main(["progress=2"]) == 2
