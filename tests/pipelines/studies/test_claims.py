from types import SimpleNamespace

import numpy as np
import pytest

from paretoloom._studies import claims
from paretoloom._studies.measures import count_failed
from paretoloom._studies.study import load

SMALL = "li2007/small_population"
LOW, HIGH = np.arange(10.0) + 10, np.arange(10.0) + 30


def checked(relation, ours, theirs, test, sign=-1):
    samples = {"Tchebycheff": ours, "NSGA-II": theirs}
    measured = SimpleNamespace(
        results=SimpleNamespace(study=load(SMALL)),
        values=lambda labels: samples[labels["algorithm"]],
        failed=lambda labels: count_failed(samples[labels["algorithm"]], sign),
        sign=lambda _: sign,
    )
    than = theirs if isinstance(theirs, float) else {"algorithm": "NSGA-II"}
    claim = {"of": {"algorithm": "Tchebycheff"}, "is": relation, "than": than, "test": test}
    return claims.check(claim | {"text": "So it is."}, measured)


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
        ("better", LOW, 30.0, "holds"),
        ("better", HIGH, 20.0, "contradicted"),
    ],
)
def test_verdicts(test, relation, ours, theirs, verdict):
    assert checked(relation, ours, theirs, test).verdict == verdict
    assert checked(relation, 100 - ours, 100 - theirs, test, sign=1).verdict == verdict


@pytest.mark.parametrize(
    ("bad_run", "verdict", "outcome"),
    [
        (60, "holds; some runs failed", "holds"),
        (900, "holds for the median but not for the mean; some runs failed", "undecided"),
        (np.inf, "holds for the median but not for the mean; some runs failed", "undecided"),
    ],
)
def test_ranks_do_not_hide_a_failed_run(bad_run, verdict, outcome):
    ours = np.append(LOW, bad_run)
    for claim in (
        checked("better", ours, HIGH, "rank_sum"),
        checked("worse", HIGH, ours, "rank_sum"),
    ):
        assert (claim.verdict, claim.outcome) == (verdict, outcome)
        assert "1 of 11" in claim.to_markdown()
        assert claim.comparisons[0].hides_failures


def test_the_rivals_failed_runs_do_not_weaken_a_claim():
    claim = checked("better", LOW, np.append(HIGH, 900), "rank_sum")
    assert claim.verdict == "holds"
    assert "failed runs 0 of 10 against 1 of 11" in claim.to_markdown()


def test_a_contradiction_stands_though_the_means_disagree():
    claim = checked("better", HIGH, np.append(LOW, 900), "rank_sum")
    assert claim.verdict == "contradicted"
    assert "the test and the means disagree" in claim.to_markdown()


@pytest.mark.parametrize(
    ("verdicts", "outcome"),
    [
        (["holds", "holds"], "holds"),
        (["holds", "undecided"], "holds in part"),
        (["holds", "not run"], "holds in part"),
        (["holds", claims.MEDIAN_ONLY], "holds in part"),
        (["not contradicted", "too few runs"], "undecided"),
        (["not run", "too few runs"], "not tested"),
        (["holds"] * 20 + ["contradicted"], "contradicted"),
    ],
)
def test_only_a_claim_whose_comparisons_all_hold_holds(verdicts, outcome):
    comparisons = [claims.Comparison("", verdict) for verdict in verdicts]
    assert claims.CheckedClaim("", False, comparisons).outcome == outcome
