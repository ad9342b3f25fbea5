"""A study's outcome as text, tables and figures in its folder."""

import re
from pathlib import Path

import matplotlib.pyplot as plt

from paretoloom._files.atomic import replacing, write_text
from paretoloom._studies import claims, figures
from paretoloom._studies.measures import Measures
from paretoloom._studies.results import Results
from paretoloom._studies.study import Spec
from paretoloom._studies.tables import StudyTable

REPORT_NAME = "report.md"


class StudyReport:
    def __init__(self, results: Results) -> None:
        self._study, store = results.study, results.store
        self._measures = Measures(results)
        self._tables = [StudyTable(spec, self._measures) for spec in self._study.tables]
        self._doubts = []
        if any(store.instances.stands_in(cell.overrides) for cell in self._study.cells):
            self._doubts.append("the instances are generated (data=DIR reads the public ones)")
        if store.budget != 1:
            self._doubts.append(f"runs have {store.budget:.3g} of the paper's evaluations")
        self.text = self._text()

    def _text(self) -> str:
        study = self._study
        parts = [f"# {study.name}: {study.title}", study.source, study.note.strip()]
        if self._doubts:
            parts.append(f"**Not comparable with the paper:** {' and '.join(self._doubts)}.")
        parts += [table.to_markdown() for table in self._tables]
        if study.claims:
            checked = [claims.to_markdown(c, claims.check(c, self._measures)) for c in study.claims]
            parts += ["## Claims", "\n".join(checked)]
        return "\n\n".join(filter(None, parts)) + "\n"

    def write(self, folder: Path) -> None:
        for table in self._tables:
            write_text(folder / f"{_stem(table.spec)}.csv", table.to_csv(not self._doubts))
        links, remark = [], "Not comparable with the paper" * bool(self._doubts)
        for spec in self._study.figures:
            path = folder / f"{_stem(spec)}.png"
            if (figure := figures.draw(spec, self._measures, remark)) is None:
                path.unlink(missing_ok=True)  # it would show other settings
                continue
            try:
                with replacing(path) as temporary:
                    figure.savefig(temporary, format="png", dpi=110)
            finally:
                plt.close(figure)
            links.append(f"\n![{spec['name']}]({path.name})\n")
        write_text(
            folder / REPORT_NAME, self.text + "\n## Figures\n" * bool(links) + "".join(links)
        )


def _stem(spec: Spec) -> str:
    return re.sub(r"[^a-z0-9.]+", "-", f"{spec['name']} {spec['title']}".lower())[:60].strip("-.")
