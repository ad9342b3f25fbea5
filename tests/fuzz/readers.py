"""For each reader: sound files, the ways to damage them, and the call that reads them."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import numpy as np

import paretoloom as loom
from fuzz import mutations
from fuzz.mutations import archive, binary, index, record, text, yaml_tree
from paretoloom._files.netcdf import load_result
from paretoloom._problems.flowshop import flowshop
from paretoloom._problems.knapsack import knapsack
from paretoloom._problems.known.reading import read_known
from paretoloom._problems.problem_file import as_option
from paretoloom._problems.programs.readers import printed_values, written_values
from paretoloom._store.sweep import read_plan
from paretoloom.analysis._reading.front_files import read_fronts
from support.instance_files import FLOWSHOPS, KNAPSACKS
from support.own_problems import MODEL, PROBLEM_FILE
from support.public_files import ROOT
from support.workbooks import FAILED, Formula, workbook

RELEASED = ROOT / "tests/compatibility/format_1"


@dataclass(frozen=True)
class Sample:
    name: str
    content: bytes
    mutations: list[Callable]
    read: Callable[[Path], object]
    beside: dict[str, bytes] = field(default_factory=dict)
    #: False where the caller adds the place to the reader's errors.
    names_file: bool = True


def _texts(name, contents, read, **more):
    return [Sample(name, content.encode(), [text], read, **more) for content in contents]


def _flowshop(path):
    return flowshop(path, objectives=["makespan", "total_flow_time"])


def instances(scratch):
    knapsacks, shops = ({**known, "table": None} for known in (KNAPSACKS, FLOWSHOPS))
    return [
        *_texts("items.txt", filter(None, knapsacks.values()), knapsack),
        *_texts("jobs.txt", filter(None, shops.values()), _flowshop),
    ]


def _simulate(x):
    if x["fins"] == 9:
        raise ValueError("too many fins")
    return {"mass": x["gap"] * x["fins"], "life": x["gap"], "heat": -1, "note": x["alloy"]}


def _rig(function=_simulate):
    variables = {
        "gap": loom.Real(0.1, 1, step=0.05, unit="mm"),
        "fins": loom.Integer(2, 9),
        "alloy": ["copper", "NO", "010"],
    }
    senses = {"mass": "min", "life": "max"}
    return loom.Problem(
        function, variables, senses, constraint_names=["heat"], batch=False, on_error="fail"
    )


def tables(scratch):
    items = 'Stock\n\nname;profit 1;profit 2;weight (kg)\n"a;b";5,7;20;1.094\nc;9,4;19;74\n'
    known = [
        "gap,fins,alloy,mass,life,heat\n0.15,3,NO,1.5,20,-1\n1,9,010,2,30,0.5\n0.2,4,copper,,,\n",
        "Trials\ngap [mm];fins;alloy;mass;life;heat;status;seconds;note\n"
        "0,15;3;NO;1,5;20;-1;ok;2;a\n1;9;010;#N/A;;;failed;3;b\nmean;6;;1,5;20;-1;;;\n",
    ]
    return [
        *_texts("items.csv", [KNAPSACKS["table"], items + "limit;;;900\n"], knapsack),
        *_texts("jobs.csv", [FLOWSHOPS["table"] + "total,152,103,\n"], _flowshop),
        *_texts("known.csv", known, partial(read_known, problem=_rig())),
    ]


def workbooks(scratch):
    rows = [
        ["name", "profit 1", "profit 2", "weight", "note"],
        ["a", 57, 20.5, 94, True],
        ["b", 94, Formula(19), 74, FAILED],
        ["capacity", None, None, 122],
    ]
    samples = []
    for name in ("items.xlsx", "items.ods", "items.xls"):
        data = workbook(scratch / name, Notes=[["none"]], Items=rows).read_bytes()
        if name.endswith(".xls"):
            samples.append(Sample(name, data, [binary], knapsack))
        else:
            data = mutations.packed(mutations.unpacked(data))
            samples.append(Sample(name, data, [binary, *[archive] * 5], knapsack))
    return samples


def fronts(scratch):
    contents = [
        "# a tool\n1.5 2.5\n2 1e-3\n\n3 4\n# the third run\n0.5 7\n",
        ',algorithm,run,cost,mass\n0,"a, b",1,1.5,2\n1,"a, b",2,2.5,1\n2,c,1,3,0.5\n',
        "Front\ncost;mass\nEUR;kg\n1,5;2\n2,5;1\n",
        "problem\tseed\tf1\tf2\nzdt1\t7\t1\t2\nzdt2\t7\t2\t1\n",
    ]

    def opened(path):
        return loom.open_results(path, senses="min")

    return [*_texts("front.txt", contents, read_fronts) * 4, *_texts("front.txt", contents, opened)]


def problem_files(scratch):
    mixed = """
name: rig
evaluate: model.evaluate
variables:
  gap: {type: real, lower: 0.1, upper: 1, step: 0.05, unit: mm}
  flow: {type: real, lower: [1.0e-6, 1], upper: [0.01, 2], log: true}
  fins: {type: integer, lower: 2, upper: 9}
  alloy: [copper, NO, 010]
  shares: {type: simplex, n: 3}
  sites: {type: subset, n: 5, k: 2}
  switches: {type: binary, n: 2}
senses: {mass: min, life: max}
constraint_names: [heat]
objective_units: {mass: kg}
batch: false
on_error: fail
timeout: 60
known: [earlier.csv]
"""
    # The program is only looked for. Reading a problem file runs nothing.
    program = """
command: {arguments: [cat, "{x}"], template: input.template, output: out.txt, environment: {A: 1}}
variables: {type: permutation, n: 4}
n_objectives: 2
retries: 1
"""
    beside = {"model.py": MODEL.encode(), "input.template": b"first = {x}\n"}

    def read(path):
        return as_option(str(path), nullcontext)

    return [
        Sample("rig.yaml", content.encode(), [text, text, yaml_tree], read, beside)
        for content in (PROBLEM_FILE, mixed, mixed, program)
    ]


def outputs(scratch):
    printed = ['step 1\n{"mass": 1.5, "life": [2, 3], "note": "ok"}\n', '{\n "mass": 1e3\n}\n']
    written = [
        "! a solver\nmass [kg] = 1.5D+03\nlife: 2 h\na = 1, b = 2\nmodes = [1, 2, 3]\n",
        "# mass life note\nkg h -\n1.5 2 ok\n",
        "mass;life\n1,5;2\n",
        "name,value\nmass,1.5\nlife,2\n",
    ]
    read = partial(written_values, wanted=["mass", "life"])
    return [
        *_texts("stdout.txt", printed, printed_values, names_file=False),
        *_texts("values.json", ['[{"mass": 1.5, "life": 2}]'], read, names_file=False),
        *_texts("values.txt", printed + written, read, names_file=False),
    ]


def _in_folder(folder, read):
    """A sample for each file of the checkpoint. `read` takes the job's folder."""
    files = {
        str(f.relative_to(folder)): f.read_bytes() for f in folder.glob("checkpoint/*.records")
    }
    return [
        Sample(name, content, [binary, *[record] * 4], lambda path: read(path.parents[1]), files)
        for name, content in sorted(files.items())
    ]


def checkpoints(scratch):
    calls_left = [np.inf]

    def interruptible(x):
        calls_left[0] -= 1
        if calls_left[0] < 0:
            raise KeyboardInterrupt
        return _simulate(x)

    def own(folder):
        keys = {"population": 6, "evaluations": 18, "runs": 2, "overrides": ["history=2"]}
        return loom.optimize(_rig(interruptible), output=folder, **keys)

    def released(folder):
        overrides = ["problem.n_items=20", "population=6", "evaluations=30", "runs=2"]
        return loom.optimize("knapsack", overrides=overrides, output=folder)

    calls_left[0] = 28
    with suppress(KeyboardInterrupt):
        own(scratch)
    calls_left[0] = np.inf
    return [
        *_in_folder(scratch, own),
        *_in_folder(scratch, loom.open_results),
        *_in_folder(RELEASED / "knapsack", released),
        *_in_folder(RELEASED / "problem_file", loom.open_results),
        *_in_folder(RELEASED / "sweep", read_plan),
    ]


def _new_result(scratch):
    loom.optimize(_rig(), population=6, evaluations=18, overrides=["history=2"], output=scratch)
    return (scratch / "result.nc").read_bytes()


def _loaded(path):
    return loom.open_results(path).load()


def _designs(path):
    """All variables would take ten times as long."""
    return np.asarray(loom.open_results(path).get("x"))


def indexes(scratch):
    return [Sample("result.nc", _new_result(scratch), [index], _designs)]


def results(scratch):
    old = [(RELEASED / job / "result.nc").read_bytes() for job in ("knapsack", "problem_file")]
    return [
        Sample("result.nc", content, [binary], read)
        for content in (_new_result(scratch), *old)
        for read in (_loaded, load_result)
    ]


READERS = {
    reader.__name__: reader
    for reader in (
        *(instances, tables, workbooks, fronts, problem_files),
        *(outputs, checkpoints, indexes, results),
    )
}
