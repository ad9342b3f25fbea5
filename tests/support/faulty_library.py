"""What a compiled library may do on a damaged file. A guarded process imports this."""

import os
import time


def process_id(caller):
    caller.allow(0)
    os.write(1, b"chatter")
    return os.getpid()


def add(caller, number):
    return number + caller.ask("how much?")


def crash(caller):
    caller.allow(0)
    os.abort()


def spin(caller):
    caller.allow(0)
    while True:
        pass


def wait(caller, seconds):
    caller.allow(0)
    time.sleep(seconds)
    return "done"


def allocate(caller, size, allowed):
    caller.allow(allowed)
    return len(bytes(size))
