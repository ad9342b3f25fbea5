"""Small results in the stored format, for tests that need no optimisation."""

import json

import numpy as np
import xarray as xr

import paretoloom  # noqa: F401 (registers ds.pareto)


def padded(sets, n_objectives):
    out = np.full((len(sets), max(map(len, sets)), n_objectives), np.nan)
    for i, points in enumerate(sets):
        out[i, : len(points)] = np.reshape(points, (-1, n_objectives))
    return out


def result(*runs, senses=("min", "min"), violation=None, archive=None, history=None, **attrs):
    """One list of points a run. Each `x` holds its run's position and its own row."""
    m = len(senses)
    f = padded(runs, m)
    seed = attrs.pop("seed", 1)
    if violation is None:
        violation = np.where(np.isnan(f[..., 0]), np.nan, 0.0)
    ds = xr.Dataset(
        {
            "f": (("run", "solution", "objective"), f),
            "x": (("run", "solution", "variable"), np.stack(np.indices(f.shape[:2]), axis=-1)),
            "violation": (("run", "solution"), np.asarray(violation, dtype=float)),
            "evaluations": ("run", np.full(len(runs), 1000)),
            "seconds": ("run", np.full(len(runs), 0.5)),
            "stop_reason": ("run", ["budget"] * len(runs)),
        },
        coords={
            "run": seed + np.arange(len(runs)),
            "objective": attrs.pop("names", [f"f{i + 1}" for i in range(m)]),
            "sense": ("objective", list(senses)),
            "variable": [0, 1],
        },
        attrs={
            "format_version": 1,
            "config": "{}",
            "algorithm": "nsga2",
            "problem": "toy",
            "encoding": "integer",
            "instance_digest": f"toy{m}",
            **attrs,
            "overrides": json.dumps(attrs.get("overrides", [])),
        },
    )
    if archive is not None:
        ds["archive_f"] = (("run", "member", "objective"), padded(archive, m))
        rows = np.stack(np.indices(ds.archive_f.shape[:2]), axis=-1)
        ds["archive_x"] = (("run", "member", "variable"), rows + np.array([0, 100]))
    if history is not None:
        steps = max(map(len, history))
        flat = [run[i] if i < len(run) else [] for run in history for i in range(steps)]
        points = padded(flat, m).reshape(len(runs), steps, -1, m)
        ds["history_f"] = (("run", "step", "point", "objective"), points)
        spent = [[100 * (i + 1) if i < len(r) else np.nan for i in range(steps)] for r in history]
        ds["history_evaluations"] = (("run", "step"), np.array(spent, dtype=float))
    return ds


def write_sweep(folder, arguments, jobs):
    """A folder as Hydra leaves it. `jobs` lists (overrides, result); None is a job that failed."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "multirun.yaml").write_text(json.dumps({"hydra": {"overrides": {"task": arguments}}}))
    for number, (overrides, ds) in enumerate(jobs):
        (folder / str(number) / ".hydra").mkdir(parents=True)
        (folder / str(number) / ".hydra" / "overrides.yaml").write_text(json.dumps(overrides))
        if ds is not None:
            stored = ds.assign_attrs(overrides=json.dumps(overrides))
            stored.to_netcdf(folder / str(number) / "result.nc")
    return folder


def noisy(quality, m=2, runs=6, n=20, seed=0, steps=0, **attrs):
    """Runs whose fronts lie near a sphere of radius `quality`; smaller is better."""
    rng = np.random.default_rng(seed)
    directions = np.abs(rng.normal(size=(runs, n, m)))
    directions /= np.linalg.norm(directions, axis=-1, keepdims=True)
    fronts = directions * (quality + 0.01 * rng.random((runs, 1, 1)))
    history = [[f * (1 + (steps - 1 - i) ** 2 / steps**2) for i in range(steps)] for f in fronts]
    return result(*fronts, senses=["min"] * m, history=history if steps else None, **attrs)


def indicator(better="max", **samples):
    coords = {"algorithm": list(samples), "run": range(len(next(iter(samples.values()))))}
    return xr.DataArray(list(samples.values()), coords, name="score", attrs={"better": better})
