"""A study's outcome as text, tables and figures in its folder."""

import re
from contextlib import suppress
from pathlib import Path

import matplotlib.pyplot as plt

from paretoloom._files.atomic import replacing, write_text
from paretoloom._studies import claims, figures
from paretoloom._studies.measures import FAILURE, Measures
from paretoloom._studies.results import Results
from paretoloom._studies.store import NOT_COMPARABLE, digest
from paretoloom._studies.study import Spec
from paretoloom._studies.tables import StudyTable

REPORT_NAME = "report.md"


class StudyReport:
    def __init__(self, results: Results) -> None:
        self._results, self._study = results, results.study
        self._measures = Measures(results)
        self._tables = [StudyTable(spec, self._measures) for spec in self._study.tables]
        self._caveat = results.store.caveat(self._study.cells)
        self.text = self._text()

    def _text(self) -> str:
        study = self._study
        parts = [f"# {study.name}: {study.title}", study.source, study.note, self._caveat]
        parts += [f"## {table.title}\n\n{table.to_markdown()}" for table in self._tables]
        if study.claims:
            text = "\n".join(claims.check(c, self._measures).to_markdown() for c in study.claims)
            parts += ["## Claims", text, FAILURE * ("failed runs" in text)]
        return "\n\n".join(filter(None, parts)) + "\n"

    def write(self, folder: Path) -> None:
        for table in self._tables:
            write_text(folder / f"{_stem(table.spec)}.csv", table.to_csv(not self._caveat))
        links = []
        for spec in self._study.figures:
            if self._update_figure(spec, path := folder / f"{_stem(spec)}.png"):
                links.append(f"\n![{spec['name']}]({path.name})\n")
        write_text(
            folder / REPORT_NAME, self.text + "\n## Figures\n" * bool(links) + "".join(links)
        )

    def _update_figure(self, spec: Spec, path: Path) -> bool:
        """Whether there is one. It holds a digest of what it shows, and is drawn only once."""
        results, study = self._results, self._study
        runs = [
            [results.count(cell), *(batch.stamp for batch in results.batches(cell))]
            for cell in study.with_baselines(study.select(spec.get("where", {})))
        ]
        shows = f"shows {digest(repr([spec, study.axes, study.measures, self._caveat, runs]))}"
        with suppress(OSError):
            if shows.encode() in path.read_bytes():
                return True
        figure = figures.draw(spec, self._measures, NOT_COMPARABLE * bool(self._caveat))
        if figure is None:
            path.unlink(missing_ok=True)  # it would show other settings
            return False
        try:
            with replacing(path) as temporary:
                figure.savefig(temporary, format="png", dpi=110, metadata={"Comment": shows})
        finally:
            plt.close(figure)
        return True


def _stem(spec: Spec) -> str:
    return re.sub(r"[^a-z0-9.]+", "-", f"{spec['name']} {spec['title']}".lower())[:60].strip("-.")
