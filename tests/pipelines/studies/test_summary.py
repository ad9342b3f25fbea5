from dataclasses import replace

import numpy as np

from paretoloom._studies.instances import Instances
from paretoloom._studies.measures import Measures
from paretoloom._studies.results import Results
from paretoloom._studies.store import Store
from paretoloom._studies.study import load
from paretoloom._studies.summary import Summary

GOOD = np.arange(10.0) + 10
IGD = {
    ("ZDT1", "WS"): GOOD + 20,
    ("ZDT2", "WS"): GOOD,
    ("ZDT3", "WS"): GOOD / 10,
    ("ZDT1", "Tchebycheff"): np.append(GOOD, 60),
}


def test_claims_are_counted_and_listed(tmp_path, monkeypatch):
    def values(_, at):
        return IGD.get((at["problem"], at["algorithm"]), GOOD)

    def claim(*problems, **more):
        of = {"problem": list(problems), "algorithm": "Tchebycheff"}
        text = f"On {' and '.join(problems)}."
        return {"text": text, "of": of, "is": "better", "than": {"algorithm": "WS"}} | more

    monkeypatch.setattr(Measures, "values", values)
    monkeypatch.setattr(Results, "count", lambda self, cell: len(values(self, cell.labels)))
    claims = [claim("ZDT1"), claim("ZDT1", "ZDT2"), claim("ZDT2"), claim("ZDT1", "ZDT3")]
    study = replace(load("li2007/weighted_sum"), claims=[*claims, claim("ZDT3", variant=True)])
    parts = Summary([study], Store(tmp_path, Instances(None))).parts
    row = parts["claims"]().splitlines()[2]
    expected = ["`li2007`", "4", "1 (1 with failed runs)", "1", "1", "1", "3 of 6", "10 to 11"]
    assert [cell.strip() for cell in row.strip("|").split("|")] == expected
    first, detail = parts["contradicted"]().splitlines()
    assert "On ZDT1 and ZDT3. **holds in 1 of 2; contradicted in 1 of 2" in first
    assert detail.startswith("  - ZDT3: median 14.5 against 1.45")
    assert parts["failed runs"]().count("failed runs 1 of 11 against 0 of 10") == 3
