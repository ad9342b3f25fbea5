"""The job or sweep in a folder as a checkpoint would describe it, even if it has finished."""

import json
import re
from dataclasses import asdict
from pathlib import Path
from typing import Any

from paretoloom._config.user_options import as_typed
from paretoloom._files.netcdf import RESULT_NAME, load_result, read_attributes
from paretoloom._files.records import FOLDER, JOB_FILE, Record, RecordFile
from paretoloom._files.yaml_text import YAMLError, parse_yaml
from paretoloom._problems.evaluated_variables import evaluations_of
from paretoloom._problems.known.designs import KnownDesigns
from paretoloom._store.folders import is_interrupted
from paretoloom._store.identity import Origin, is_from_memory
from paretoloom._store.setting_aside import SWEEP_MARK, hydra_node, job_hydra_node, sweep_jobs
from paretoloom._store.sweep import SweepPlan, has_plan, read_plan
from paretoloom.components.errors import InputError


def holds_job(folder: Path) -> bool:
    return is_interrupted(folder) or (folder / RESULT_NAME).is_file()


def job_record(folder: Path) -> Record:
    """The record from its checkpoint, or else from its result, which holds no `start` rows."""
    if is_interrupted(folder):
        file = RecordFile(folder / FOLDER / JOB_FILE)
        with file.interpreting():
            record = file.read()[0]
            return record | asdict(Origin.of(record))
    stored = read_attributes(folder / RESULT_NAME)
    try:
        config = parse_yaml(stored["config"])
        # Version 0.1.0 left it to Hydra to say where a job began.
        origin = json.loads(stored["origin"]) if "origin" in stored else None
        origin = origin or asdict(_origin(job_hydra_node(folder)))
        origin["scripted"] |= "_target_" not in config["problem"] or any(
            is_from_memory(config.get(key)) for key in ("start", "known")
        )
        decoded = {
            "overrides": json.loads(stored["overrides"]),
            "conventions": json.loads(stored.get("conventions", "{}")),
            "budgets": [*json.loads(stored.get("earlier_budgets", "[]")), config["evaluations"]],
        }
        decoded |= _known_rows(folder, stored)
    except (ValueError, KeyError, TypeError, YAMLError):
        raise InputError(
            f"{folder / RESULT_NAME} does not say how it was made, so it cannot be continued; "
            "give it to a new job as known"
        ) from None
    return {**stored, **origin, **decoded, "config": config}


def _known_rows(folder: Path, stored: Record) -> Record:
    """The known designs. A run's log begins with them, unless it dropped some or ended early."""
    if "known_counts" not in stored:
        return {}
    if "evaluated_x" not in (result := load_result(folder / RESULT_NAME)):
        return {}
    valued, unvalued = json.loads(stored["known_counts"])
    log = evaluations_of(result.isel(run=0))
    known = KnownDesigns(log[:valued], log.x[valued : valued + unvalued])
    return known.as_record() if known.digest == stored["known_digest"] else {}


def is_sweep(folder: Path) -> bool:
    """Whether it holds a sweep that we can launch again, unlike a plugin's or another app's."""
    hydra = hydra_node(folder / SWEEP_MARK)
    is_grid = str((hydra.get("sweeper") or {}).get("_target_")).endswith(".BasicSweeper")
    return has_plan(folder) or (is_grid and (hydra.get("job") or {}).get("name") == "paretoloom")


def sweep_plan(folder: Path) -> SweepPlan:
    if has_plan(folder):
        return read_plan(folder)
    hydra = hydra_node(folder / SWEEP_MARK)
    own = [entry for entry in hydra["overrides"]["hydra"] if not entry.startswith("hydra.mode=")]
    places = sorted(filter(holds_job, sweep_jobs(folder)), key=lambda p: (len(p.name), p))
    jobs = [job_record(place) | {"folder": str(place.relative_to(folder))} for place in places]
    typed = list(map(_as_typed_sweep, hydra["overrides"]["task"]))
    return SweepPlan(_origin(hydra), hydra["job"]["config_name"], [*typed, *own], jobs)


def _as_typed_sweep(override: str) -> str:
    key, equals, values = override.partition("=")
    typed = re.sub(r"[^,]+", lambda value: as_typed(f"={value[0]}")[1:], values)
    return key + equals + typed


def _origin(hydra: dict[str, Any]) -> Origin:
    if not (runtime := hydra.get("runtime")):
        return Origin()
    folders = (s["path"] for s in runtime["config_sources"] if s["provider"] == "command-line")
    return Origin(runtime["cwd"], next(folders, None))
