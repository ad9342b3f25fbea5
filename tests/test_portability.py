"""The Python source imports nothing that only POSIX has, and tests for such names before use."""

import ast
import re

import pytest

from support.public_files import ROOT

MODULES = {
    "fcntl",
    "grp",
    "posix",
    "pty",
    "pwd",
    "readline",
    "resource",
    "syslog",
    "termios",
    "tty",
}
NAMES = {
    "os": re.compile(
        r"fork(pty)?|register_at_fork|killpg|[gs]etsid|[gs]etpg(id|rp)|[gs]ete?[ug]id|uname|nice"
        r"|[gs]etpriority|getloadavg|sched_\w+|sysconf|wait(id|3|4)?|W[A-Z]+|p(read|write)v?|pipe2"
        r"|mkfifo|openpty|lockf|f(chmod|chdir|datasync)|[fl]?chown|f?statvfs|sync|posix_\w+|RTLD_\w+"
        r"|O_(CLOEXEC|DIRECTORY|NOCTTY|NOFOLLOW|NONBLOCK|D?SYNC|TMPFILE)"
    ),
    "signal": re.compile(
        r"SIG(?!(ABRT|FPE|ILL|INT|SEGV|TERM|_DFL|_IGN)$)\w+|alarm|pause|[gs]etitimer|ITIMER_\w+"
        r"|pthread_\w+|sig\w+wait|sigwait\w*|siginterrupt"
    ),
    "select": re.compile(r"e?poll|kqueue"),
    "socket": re.compile(r"AF_UNIX"),
    "time": re.compile(r"clock_\w+|CLOCK_\w+|tzset"),
}
GUARD = re.compile(r"sys\.platform|os\.name|(has|get)attr\((os|signal|select|socket|time),")


def is_posix(module, name):
    return module in MODULES or bool(module in NAMES and NAMES[module].fullmatch(name))


def unguarded(node):
    """The lines with such a name that is neither under a test for it nor behind an early exit."""
    match node:
        case ast.If() | ast.IfExp() if GUARD.search(ast.unparse(node.test)):
            return
        case ast.Import() if any(is_posix(alias.name, "") for alias in node.names):
            yield node.lineno
        case ast.ImportFrom() if any(is_posix(node.module, alias.name) for alias in node.names):
            yield node.lineno
        case ast.Attribute(ast.Name(module), name) if module in NAMES and is_posix(module, name):
            yield node.lineno
    for child in ast.iter_child_nodes(node):
        leaves = isinstance(child, ast.If) and isinstance(child.body[-1], ast.Return | ast.Raise)
        if leaves and GUARD.search(ast.unparse(child.test)):
            return
        yield from unguarded(child)


def test_the_source_needs_nothing_of_posix():
    files = [file for top in ("pipelines", "components") for file in (ROOT / top).rglob("*.py")]
    assert files
    assert not [f"{f}:{line}" for f in files for line in unguarded(ast.parse(f.read_bytes()))]


def test_the_compiled_modules_import_nothing_of_posix():
    statement = re.compile(
        rf"^\s*(import ({'|'.join(MODULES)})\b|from ({'|'.join(MODULES)}) )", re.M
    )
    assert not [f for f in (ROOT / "components").rglob("*.pyx") if statement.search(f.read_text())]


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        ("import os, fcntl\nfrom resource import getrusage\nfrom os import fork", [1, 2, 3]),
        ("def f():\n os.killpg(1, signal.SIGTERM)\n return signal.SIGHUP", [2, 3]),
        ("if hasattr(os, 'fork'):\n os.fork()\nos.setsid()", [3]),
        ("def f():\n os.nice(1)\n if sys.platform == 'win32':\n  return\n os.wait()", [2]),
    ],
)
def test_each_kind_of_use_is_found(source, lines):
    assert list(unguarded(ast.parse(source))) == lines
