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
  runs=N            runs per job, in place of the paper's number; 0 only reports what is stored
  costly_runs=N     runs of the slowest jobs, such as HypE's, in place of `runs`; 0 skips them
  quick=true        at most 4 runs per job, and 1 of the slowest jobs
  only.AXIS=A,B     run just these labels, where * is any text: only.problem=2-500
  budget=SHARE      of the paper's evaluations, for a first look; not comparable
  threads=N         runs at a time; by default all usable cores
  output=DIR        by default outputs/studies
  summary=PAGE      write no reports or figures, but sum up the stored runs of all studies in a
                    Markdown page, between the lines <!-- reproduce: PART --> and
                    <!-- reproduce: end -->. PART is claims, contradicted, failed runs, tables,
                    or tables of STUDY. The rest of the page stays as it is

examples:
  paretoloom reproduce ishibuchi2008/table1 data=instances quick=true
  paretoloom reproduce all data=instances runs=10 costly_runs=3
  paretoloom reproduce all data=instances runs=0 summary=reproductions.md
"""
KEYS = ("data", "quick", "runs", "costly_runs", "budget", "threads", "output", "summary", "only.")
OTHER_OUTPUT = "choose another output=DIR"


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
        store.instances.check(study)
    if "summary" in arguments.settings:
        _sum_up(studies, plan, store, Path(arguments.settings["summary"]).expanduser())
    else:
        _report(studies, plan, store)


def _sum_up(studies: Sequence[Study], plan: Plan, store: Store, path: Path) -> None:
    from paretoloom._studies.page import MarkedPage
    from paretoloom._studies.summary import Summary

    summary = Summary(everything := find("all"), store)
    page = MarkedPage(path, summary.parts)
    page.check()
    for study in everything:
        store.instances.check(study)
    if any(map(plan.wanted, studies)):
        make_writable_folder(store.output, OTHER_OUTPUT)
    for study in studies:
        run_missing(study, plan, store)
    if not summary.has_runs:  # the page would lose all its values
        raise InputError(
            f"{store.output} holds no runs to sum up; give the output, data and budget that the "
            "studies were run with"
        )
    say("\n\n".join([*page.fill(), f"Written into {path}"]))


def _report(studies: Sequence[Study], plan: Plan, store: Store) -> None:
    for study in studies:
        make_writable_folder(store.output / study.name, OTHER_OUTPUT)

    import matplotlib

    matplotlib.use("agg")
    from paretoloom._studies.report import REPORT_NAME, StudyReport
    from paretoloom._studies.results import Results

    for study in studies:
        run_missing(study, plan, store)
        report = StudyReport(Results(study, store, plan.wanted(study)))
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
    runs, costly_runs = (count(key, 0, limits.MAX_RUNS) for key in ("runs", "costly_runs"))
    return (
        Plan(runs, costly_runs, quick, only),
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
