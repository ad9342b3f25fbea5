"""Results with a log of every evaluation, built by hand in the stored format."""

import json

import numpy as np

from support.results import result

STATUSES = ["ok", "known", "failed", "timeout"]


def logged(x, f, *, g=None, outputs=None, statuses=None, variables=None, runs=None, **options):
    """`g` and `outputs` map names to columns. `runs` lists how many of the rows each run has.

    The population is each run's last design alone, so that it differs from the log.
    """
    x, f = np.asarray(x), np.asarray(f, dtype=float)
    ends = np.cumsum(runs or [len(x)])
    failed = np.isnan(f).any(axis=1)
    limits = np.transpose(list(g.values())).astype(float) if g else np.zeros((len(x), 0))
    violation = np.where(failed, np.inf, limits.clip(0).sum(axis=1))
    statuses = statuses or np.where(failed, "failed", "ok").tolist()

    def by_run(rows, fill, *tail):
        parts = np.split(rows, ends[:-1])
        out = np.full((len(parts), max(map(len, parts)), *rows.shape[1:]), fill, rows.dtype)
        for target, part in zip(out, parts, strict=True):
            target[: len(part)] = part
        return ("run", "evaluation", *tail), out

    last = ends - 1
    ds = result(*f[last, None], violation=violation[last, None], **{"encoding": "real"} | options)
    ds = ds.drop_dims("variable").assign_coords(variable=variables or range(x.shape[1]))
    ds["x"] = ("run", "solution", "variable"), x[last, None]
    ds["evaluated_x"] = by_run(x, 0, "variable")
    ds["evaluated_f"] = by_run(f, np.nan, "objective")
    ds["evaluated_violation"] = by_run(violation, np.nan)
    ds["evaluated_status"] = by_run(np.int8([*map(STATUSES.index, statuses)]), -1)
    ds["evaluated_seconds"] = by_run(np.arange(len(x)) / 4, np.nan)
    ds["evaluated_dropped"] = "run", np.zeros(len(ends), int)
    if failed.any():
        ds["evaluated_error"] = by_run(np.where(failed, "exit 1", "").astype(object), "")
    if g:
        ds.coords["constraint"] = list(g)
        ds["evaluated_g"] = by_run(limits, np.nan, "constraint")
    for kind, fill, dtype in (("number", np.nan, float), ("text", "", object)):
        own = {n: c for n, c in (outputs or {}).items() if isinstance(c[0], str) == (fill == "")}
        if own:
            ds.coords[f"{kind}_output"] = list(own)
            columns = np.array(list(own.values()), dtype).T
            ds[f"evaluated_{kind}s"] = by_run(columns, fill, f"{kind}_output")
    return ds


def heat_sink(
    count, materials=("steel", "copper", "aluminium"), names=("mass", "life"), note="log"
):
    """Mixed variables with units, a constraint, outputs and some failures."""
    rng = np.random.default_rng(1)
    gap, flow = rng.uniform(0.1, 1, count), 10 ** rng.uniform(-6, -2, count)
    fins, material = rng.integers(2, 10, count), rng.integers(len(materials), size=count)
    mass = fins * (1.2 - gap) * (1 + material) + 80 * flow + 1
    life = 900 * np.log(mass + 0.2) * rng.uniform(0.4, 1, count) + 40 * np.log10(flow) + 400
    heat = 60 - 4 * fins - 6 * np.log10(flow) + 10 * gap
    failed = np.arange(count) % 25 == 7
    ds = logged(
        np.column_stack([gap, flow, fins, material]),
        np.where(failed[:, None], np.nan, np.column_stack([mass, life])),
        g={"heat": np.where(failed, np.nan, heat - 82)},
        outputs={
            "peak": np.where(failed, np.nan, heat),
            "file": [f"{note} {i}" for i in range(count)],
        },
        variables=["gap", "flow", "fins", "material"],
        names=list(names),
        senses=("min", "max"),
        encoding="mixed",
        categories=json.dumps({"material": list(materials)}),
        integers='["fins"]',
    )
    return ds.assign_coords(
        unit=("variable", ["mm", "m³/s", "", ""]),
        variable_scale=("variable", ["", "log", "", ""]),
        objective_unit=("objective", ["kg", "h"]),
        constraint_unit=("constraint", ["K"]),
    )
