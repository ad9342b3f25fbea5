from types import SimpleNamespace

import numpy as np
import pytest

from paretoloom._studies import claims
from paretoloom._studies.study import load

SMALL = "li2007/small_population"


LOW, HIGH = np.arange(10.0), np.arange(10.0) + 20


@pytest.mark.parametrize("test", ["rank_sum", "welch"])
@pytest.mark.parametrize(
    ("relation", "ours", "theirs", "verdict"),
    [
        ("better", LOW, HIGH, "holds"),
        ("better", HIGH, LOW, "contradicted"),
        ("better", LOW, LOW + 1, "undecided"),
        ("worse", HIGH, LOW, "holds"),
        ("not_worse", LOW + 1, LOW, "not contradicted"),
        ("not_worse", HIGH, LOW, "contradicted"),
        ("not_better", LOW, HIGH, "contradicted"),
        ("not_worse", HIGH[:1], LOW, "too few runs"),
        ("better", LOW[:0], LOW, "not run"),
        ("better", LOW, 20.0, "holds"),
        ("better", HIGH, 10.0, "contradicted"),
    ],
)
def test_verdicts_where_smaller_is_better(test, relation, ours, theirs, verdict):
    samples = {"Tchebycheff": ours, "NSGA-II": theirs}
    measured = SimpleNamespace(
        results=SimpleNamespace(study=load(SMALL)),
        values=lambda labels: samples[labels["algorithm"]],
        sign=lambda _: -1,
    )
    than = theirs if isinstance(theirs, float) else {"algorithm": "NSGA-II"}
    claim = {"of": {"algorithm": "Tchebycheff"}, "is": relation, "than": than, "test": test}
    assert [comparison.verdict for comparison in claims.check(claim, measured)] == [verdict]
