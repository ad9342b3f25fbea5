"""The reference of the commands, from what `--help` prints."""

from contextlib import redirect_stdout, suppress
from io import StringIO

from paretoloom._cli.main import COMMANDS, main


def markdown() -> str:
    return "\n".join(_section(words) for words in ([], *([name] for name in COMMANDS)))


def _section(words: list[str]) -> str:
    with redirect_stdout(StringIO()) as printed, suppress(SystemExit):
        main([*words, "--help"])
    title = " ".join(["paretoloom", *words])
    return f"## {title}\n\n```text\n{printed.getvalue().strip()}\n```\n"
