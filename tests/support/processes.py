"""Hangs that leave descendants, and the means to see that all of them have gone."""

import time

import psutil

# A child that ignores SIGTERM, and an orphan in a session of its own. Each notes its number.
HANG = """
echo $$ >> "$0"
sh -c 'trap "" TERM; echo $$ >> "$0"; exec sleep 600' "$0" &
(setsid sh -c 'echo $$ >> "$0"; exec sleep 600' "$0" &)
echo 'stuck in the mesher' >&2
wait
"""


def until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def noted(file, count=3):
    """The processes of a hang, once it has started them all."""
    until(lambda: file.exists() and len(file.read_text().split()) >= count)
    return [int(pid) for pid in file.read_text().split()]


def alive(pids):
    found = []
    for pid in pids:
        try:
            if psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
                found.append(pid)
        except psutil.NoSuchProcess:
            pass
    return found
