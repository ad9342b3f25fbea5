"""A paper's statements, each checked as a set of two-sided tests."""

import math
import warnings
from collections import Counter
from dataclasses import dataclass

import numpy as np
from scipy import stats

from paretoloom._studies.measures import Measures
from paretoloom._studies.study import MEASURE, Labels, Spec, Study, combinations, listed, named
from paretoloom.analysis._indicators.statistics import two_samples
from paretoloom.components.arrays import Floats

ALPHA = 0.05
NOT_RUN, TOO_FEW = "not run", "too few runs"
# The verdict where the subject is significantly better, is so in neither direction, or is worse.
VERDICTS = {
    "better": ("holds", "undecided", "contradicted"),
    "worse": ("contradicted", "undecided", "holds"),
    "not_better": ("contradicted", "not contradicted", "holds"),
    "not_worse": ("holds", "not contradicted", "contradicted"),
}


@dataclass(frozen=True)
class Comparison:
    subject: str
    verdict: str
    figures: str = ""


def pairs(study: Study, claim: Spec) -> list[tuple[Labels, Labels]]:
    """Each cell that the claim is about, with each of its rivals; itself against a number."""
    than = claim["than"] if isinstance(claim["than"], dict) else {}
    study.chosen(than)
    changes = combinations({axis: listed(labels) for axis, labels in than.items()})
    found = [
        (at, at | other) for at in combinations(study.chosen(claim["of"])) for other in changes
    ]
    return [pair for pair in found if all(study.cell(side) for side in pair)]


def check(claim: Spec, measures: Measures) -> list[Comparison]:
    found = pairs(measures.results.study, claim)
    varying = [
        [axis for axis in side[0] if len({labels[axis] for labels in side}) > 1]
        for side in zip(*found, strict=True)
    ]
    comparisons = []
    for ours, theirs in found:
        rival = named(theirs, [axis for axis in varying[1] if theirs[axis] != ours[axis]])
        subject = " against ".join(filter(None, (named(ours, varying[0]), rival)))
        comparisons.append(_compare(subject or ours[MEASURE], claim, measures, ours, theirs))
    return comparisons


def _compare(
    subject: str, claim: Spec, measures: Measures, at: Labels, rival: Labels
) -> Comparison:
    ours, bound = measures.values(at), not isinstance(claim["than"], dict)
    theirs = np.array([float(claim["than"])]) if bound else measures.values(rival)
    theirs = theirs * claim.get("times", 1)
    if not len(ours) or not len(theirs):
        return Comparison(subject, NOT_RUN)
    test = claim.get("test", measures.results.study.test)
    p, larger = _against_number(ours, theirs[0]) if bound else _against_runs(ours, theirs, test)
    middle = np.median if test == "rank_sum" and not bound else np.mean
    figures = f"{middle.__name__} {middle(ours):.5g} against {middle(theirs):.5g}"
    if math.isnan(p):
        return Comparison(subject, TOO_FEW, figures)
    better, neither, worse = VERDICTS[claim["is"]]
    significant = p < claim.get("alpha", ALPHA)
    verdict = (better if larger == (measures.sign(at) > 0) else worse) if significant else neither
    return Comparison(subject, verdict, f"{figures}, p = {p:.2g}")


def _against_runs(ours: Floats, theirs: Floats, test: str) -> tuple[float, bool]:
    p, a12, d = two_samples(ours, theirs, test)
    if test != "rank_sum":
        return p, d > 0
    # So few runs that even the most extreme ranks would not be significant.
    powerless = 2 / math.comb(len(ours) + len(theirs), len(ours)) >= ALPHA
    return math.nan if powerless else p, a12 > 0.5


def _against_number(ours: Floats, number: float) -> tuple[float, bool]:
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
        p = stats.ttest_1samp(ours, number).pvalue if len(ours) > 1 else math.nan
    return float(p), bool(ours.mean() > number)


def to_markdown(claim: Spec, comparisons: list[Comparison]) -> str:
    counts = Counter(comparison.verdict for comparison in comparisons)
    if len(comparisons) == 1:
        verdict, details = comparisons[0].verdict, [comparisons[0].figures]
    else:
        verdict = ", ".join(f"{name} in {count}" for name, count in counts.most_common())
        verdict += f" of {len(comparisons)}"
        details = [f"{c.subject}: {c.verdict}; {c.figures}" for c in comparisons if c.figures]
    return "\n  - ".join([f"- {claim['text']} **{verdict}**", *filter(None, details)])
