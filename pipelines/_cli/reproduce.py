"""`paretoloom reproduce`: run a paper's experiments and print ours beside its values."""

import textwrap
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from paretoloom._cli.arguments import Arguments, asks_for_help
from paretoloom._cli.messages import say
from paretoloom._files.atomic import make_writable_folder
from paretoloom._studies.instances import Instances
from paretoloom._studies.plan import Plan, run_missing
from paretoloom._studies.store import Store
from paretoloom._studies.study import Study, find, papers
from paretoloom.components import checks, limits
from paretoloom.components.errors import InputError

USAGE = """\
usage: paretoloom reproduce STUDY [MORE ...] [key=value ...]

Runs a study, all of a paper's, or `all`; prints our values beside the published ones, and writes
tables and figures. Runs are kept, so the same command carries on after an interruption.

keys:
  data=DIR          the public instances; without it, generated ones, which are not comparable
  quick=true        at most 4 runs a job, and 1 of those that take minutes
  runs=N            in place of the paper's number; 0 only reports the runs that are stored
  only.AXIS=A,B     run just these labels, where * is any text: only.problem=2-500
  budget=SHARE      of the paper's evaluations, for a first look; not comparable
  threads=N         runs at a time; by default all usable cores
  output=DIR        by default outputs/studies

example:
  paretoloom reproduce ishibuchi2008/table1 data=instances quick=true
"""
KEYS = ("data", "quick", "runs", "budget", "threads", "output", "only.")


def main(argv: list[str]) -> None:
    if not argv or asks_for_help(argv):
        say(USAGE + _listing())
        return
    arguments = Arguments(argv, "quick=true")
    if not (names := arguments.names):
        raise InputError("name a study or a paper; `paretoloom reproduce` lists them")
    studies = list({study.name: study for name in names for study in find(name)}.values())
    plan, store = _settings(arguments)
    studies = _matching(studies, plan)
    for study in studies:  # so that a missing file does not stop a paper half way
        for cell in study.cells:
            store.instances.identity(cell.overrides)
            if "published" in study.fronts:
                store.instances.front(cell.overrides)
        make_writable_folder(store.output / study.name, "choose another output=DIR")

    import matplotlib

    matplotlib.use("agg")
    from paretoloom._studies.report import REPORT_NAME, StudyReport
    from paretoloom._studies.results import Results

    for study in studies:
        run_missing(study, plan, store)
        report = StudyReport(Results(study, store, plan.reported(study)))
        say(report.text)
        report.write(store.output / study.name)
        say(f"Report, tables and figures: {store.output / study.name / REPORT_NAME}\n")


def _listing() -> str:
    lines = []
    for paper, spec in papers().items():
        lines += ["", *textwrap.wrap(f"{paper}: {spec['source']}", 100, subsequent_indent="  ")]
        for study in find(paper):
            shown = dict.fromkeys(part["name"] for part in (*study.tables, *study.figures))
            runs = sum({frozenset(c.overrides.items()): c.runs for c in study.cells}.values())
            text = f"{study.title} (runs: {runs:,}). {'; '.join(shown)}"
            lead = f"  {study.name:<32}"
            lines += textwrap.wrap(
                text, 100, initial_indent=lead, subsequent_indent=" " * len(lead)
            )
    return "\n".join(lines)


def _settings(arguments: Arguments) -> tuple[Plan, Store]:
    arguments.allow("a study", KEYS)
    given, only = arguments.settings, {}
    for key, text in given.items():
        if not text:
            raise InputError(f"{key} has no value; give one or leave it out")
        if key.startswith("only."):
            only[key.removeprefix("only.")] = text.strip("[]").split(",")

    def count(key: str, low: int, high: int) -> int | None:
        return checks.integer(key, arguments.value(key), low, high) if key in given else None

    budget = checks.probability("budget", arguments.value("budget", 1))
    if budget == 0:
        raise InputError("budget must be above 0, and at most 1")
    quick = checks.flag("quick", arguments.value("quick", False))
    data = Path(given["data"]).expanduser() if "data" in given else None
    output = Path(given.get("output", "outputs/studies")).expanduser()
    return (
        Plan(count("runs", 0, limits.MAX_RUNS), quick, only),
        Store(output, Instances(data), budget, count("threads", 1, 4096)),
    )


def _matching(studies: Sequence[Study], plan: Plan) -> list[Study]:
    for axis, patterns in plan.only.items():
        labels = dict.fromkeys(label for study in studies for label in study.axes.get(axis, ()))
        if not labels:
            axes = dict.fromkeys(axis for study in studies for axis in study.axes)
            raise InputError(f"only.{axis} names no axis; choose from: {', '.join(axes)}")
        for pattern in patterns:
            if not any(fnmatchcase(label, pattern) for label in labels):
                raise InputError(f"no {axis} matches {pattern!r}; choose from: {', '.join(labels)}")
    found = [study for study in studies if plan.matching(study)]
    if not found:
        raise InputError("no job has all the labels that `only` names; drop one of them")
    return found
