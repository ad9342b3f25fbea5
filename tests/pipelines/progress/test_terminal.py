import os
import sys

from paretoloom._engine.monitor import Status
from paretoloom._progress.terminal import TerminalBar
from paretoloom._progress.wording import Phrases
from support.terminals import on_terminal


def phrases(title="job", name="mass"):
    status = Status(title=title, budget=10, evaluations=5, share=0.5, best=((name, 1.5),))
    return Phrases.of(status, 61, 7200)


def test_the_bar_leaves_what_is_printed_whole_and_nothing_of_itself():
    with on_terminal(rows=8) as terminal:
        bar = TerminalBar(sys.stderr, stays=False)
        for number in range(6):
            bar.show(phrases())
            print("first\nline", end=" ", flush=True)
            bar.show(phrases())
            print(number)
        bar.show(phrases())
        os.write(sys.stdout.fileno(), b"from a program\n")
        bar.show(phrases())
        printed = ["line 4", "first", "line 5", "from a program"]
        assert terminal.lines() == [
            *printed,
            "job ██████████░░░░░░░░░░  50%  1 min 1 s so far, about 2 h 0 min left",
            "  5 of 10 evaluations",
            "  best mass 1.5",
        ]
        bar.close(["done"])
        assert terminal.lines() == printed
        assert "write" not in vars(sys.stdout)


def test_names_stay_text_and_within_the_width():
    with on_terminal(columns=40) as terminal:
        print("before")
        bar = TerminalBar(sys.stderr, stays=False)
        bar.show(phrases("[/b]\x1b[2J" + "質" * 50, "a\nb"))
        before, first, _, last = terminal.lines()
        bar.close([])
    assert (before, first[:8], last) == ("before", "[/b] [2J", "  best a b 1.5")


def test_a_terminal_without_unicode_gets_a_plain_bar():
    with on_terminal(encoding="ascii") as terminal:
        bar = TerminalBar(sys.stderr, stays=True)
        bar.show(phrases("é"))
        assert terminal.lines()[0].startswith("? ##########----------")
        bar.close(["done"])
        assert terminal.lines() == ["done"]
