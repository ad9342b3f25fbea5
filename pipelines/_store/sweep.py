"""The plan of a sweep, written before its first job starts."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from paretoloom._files.records import FOLDER, Record, RecordFile
from paretoloom._store.checkpoint import occupied
from paretoloom._store.identity import Origin, changed_input, changed_setting
from paretoloom._store.releases import conventions_of

SWEEP_FILE = "sweep.records"


@dataclass(frozen=True)
class SweepPlan:
    """The command that started the sweep, and each job as it was configured then."""

    origin: Origin
    config_name: str
    overrides: list[str]
    jobs: list[Record]

    def write(self, folder: Path) -> None:
        """Store it in a sweep's folder, unless that holds the plan of another sweep.

        Jobs that were planned there before keep the conventions of that time.
        """
        if has_plan(folder):
            earlier = read_plan(folder)
            if len(earlier.jobs) != len(self.jobs):
                change = f"it has {len(earlier.jobs)} jobs, and this one {len(self.jobs)}"
                raise occupied(folder / FOLDER, "sweep", change)
            for then, now in zip(earlier.jobs, self.jobs, strict=True):
                if changed := changed_setting(then, now) or changed_input(then, now):
                    raise occupied(folder / FOLDER, "sweep", changed)
                now["conventions"] = conventions_of(then)
        self.overwrite(folder)

    def overwrite(self, folder: Path) -> None:
        command = {"config_name": self.config_name, "overrides": self.overrides}
        header = asdict(self.origin) | command | {"jobs": len(self.jobs)}
        plan_file(folder).create([header, *self.jobs])


def find(jobs: Sequence[Record], overrides: list[str]) -> Record | None:
    """Launchers pass on a job's overrides without Hydra's own, and with its former size."""

    def own(typed: Sequence[str], job: Record) -> list[str]:
        ignored = ("hydra.", "hydra/", *(f"{key}=" for key in job.get("grown", ())))
        return [entry for entry in typed if not entry.lstrip("+~").startswith(ignored)]

    return next((job for job in jobs if own(job["overrides"], job) == own(overrides, job)), None)


def plan_file(folder: Path) -> RecordFile:
    return RecordFile(folder / FOLDER / SWEEP_FILE)


def has_plan(folder: Path) -> bool:
    return plan_file(folder).path.is_file()


def read_plan(folder: Path) -> SweepPlan:
    file = plan_file(folder)
    with file.interpreting():
        header, *jobs = file.read()
        if header["jobs"] != len(jobs):
            raise file.damaged()
        return SweepPlan(
            Origin.of(header), str(header["config_name"]), list(header["overrides"]), jobs
        )
