"""What a compiled library may do on a damaged file. A guarded process imports this."""

import os
import time


def process_id(requester):
    requester.allow(0)
    os.write(1, b"chatter")
    return os.getpid()


def add(requester, number):
    return number + requester.ask("how much?")


def crash(requester):
    requester.allow(0)
    os.abort()


def spin(requester):
    requester.allow(0)
    while True:
        pass


def wait(requester, seconds):
    requester.allow(0)
    time.sleep(seconds)
    return "done"


def allocate(requester, size, allowed):
    requester.allow(allowed)
    return len(bytes(size))
