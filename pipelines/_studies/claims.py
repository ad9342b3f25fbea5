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
HOLDS, IN_PART, UNDECIDED, CONTRADICTED = "holds", "holds in part", "undecided", "contradicted"
NOT_CONTRADICTED, NOT_RUN, TOO_FEW = "not contradicted", "not run", "too few runs"
NOT_TESTED = "not tested"
MEDIAN_ONLY = "holds for the median but not for the mean"
# For each relation: whether it speaks for its subject, and its verdict without a significant test.
RELATIONS = {
    "better": (True, UNDECIDED),
    "worse": (False, UNDECIDED),
    "not_worse": (True, NOT_CONTRADICTED),
    "not_better": (False, NOT_CONTRADICTED),
}


@dataclass(frozen=True)
class Comparison:
    """`failed` counts the failed runs of the side that the claim speaks for."""

    subject: str
    verdict: str
    figures: str = ""
    failed: int = 0

    @property
    def tested(self) -> bool:
        return self.verdict not in (NOT_RUN, TOO_FEW)

    @property
    def hides_failures(self) -> bool:
        """Whether the verdict alone would give too good a picture."""
        in_favour = self.verdict in (HOLDS, NOT_CONTRADICTED)
        return self.verdict == MEDIAN_ONLY or (in_favour and self.failed > 0)


@dataclass(frozen=True)
class CheckedClaim:
    """A `variant` is about settings that the paper does not have."""

    text: str
    variant: bool
    comparisons: list[Comparison]

    @property
    def outcome(self) -> str:
        if not any(comparison.tested for comparison in self.comparisons):
            return NOT_TESTED
        verdicts = {comparison.verdict for comparison in self.comparisons}
        if CONTRADICTED in verdicts:
            return CONTRADICTED
        return HOLDS if verdicts == {HOLDS} else IN_PART if HOLDS in verdicts else UNDECIDED

    @property
    def verdict(self) -> str:
        """In words, with the number of comparisons that got each verdict."""
        counts = Counter(comparison.verdict for comparison in self.comparisons)
        verdict = self.comparisons[0].verdict
        if (total := len(self.comparisons)) > 1:
            verdict = "; ".join(f"{name} in {n} of {total}" for name, n in counts.most_common())
        return verdict + "; some runs failed" * self.has_failed_runs

    @property
    def has_failed_runs(self) -> bool:
        return any(c.hides_failures and c.failed for c in self.comparisons)

    def to_markdown(self) -> str:
        several = len(self.comparisons) > 1
        details = [
            f"{c.subject}: {c.verdict}; " * several + c.figures
            for c in self.comparisons
            if c.figures
        ]
        text = self.text + " (Our variant, not the paper's.)" * self.variant
        return "\n  - ".join([f"- {text} **{self.verdict}**", *details])


def pairs(study: Study, claim: Spec) -> list[tuple[Labels, Labels]]:
    """Each cell that the claim is about, with each of its rivals; itself against a number."""
    than = claim["than"] if isinstance(claim["than"], dict) else {}
    study.chosen(than)
    changes = combinations({axis: listed(labels) for axis, labels in than.items()})
    found = [
        (at, at | other) for at in combinations(study.chosen(claim["of"])) for other in changes
    ]
    return [pair for pair in found if all(study.cell(side) for side in pair)]


def check(claim: Spec, measures: Measures) -> CheckedClaim:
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
    return CheckedClaim(claim["text"], claim.get("variant", False), comparisons)


def _compare(
    subject: str, claim: Spec, measures: Measures, at: Labels, rival: Labels
) -> Comparison:
    ours, bound = measures.values(at), not isinstance(claim["than"], dict)
    theirs = np.array([float(claim["than"])]) if bound else measures.values(rival)
    theirs = theirs * claim.get("times", 1)
    if not len(ours) or not len(theirs):
        return Comparison(subject, NOT_RUN)
    test, alpha = claim.get("test", measures.results.study.test), claim.get("alpha", ALPHA)
    if bound:
        p, larger = _against_number(ours, theirs[0])
    else:
        p, larger = _against_runs(ours, theirs, test, alpha)
    failed = measures.failed(at), 0 if bound else measures.failed(rival)
    middles = (np.median, np.mean) if test == "rank_sum" and not bound else (np.mean,)
    figures = [f"{of.__name__} {of(ours):.5g} against {of(theirs):.5g}" for of in middles]
    if any(failed):
        against = "" if bound else f" against {failed[1]} of {len(theirs)}"
        figures.append(f"failed runs {failed[0]} of {len(ours)}{against}")
    if math.isnan(p):
        return Comparison(subject, TOO_FEW, ", ".join(figures))
    for_subject, verdict = RELATIONS[claim["is"]]
    claims_larger = for_subject == (measures.sign(at) > 0)
    if p < alpha:
        verdict = HOLDS if larger == claims_larger else CONTRADICTED
        # Ranks do not see how bad the bad runs are.
        if (ours.mean() < theirs.mean()) if larger else (ours.mean() > theirs.mean()):
            verdict = MEDIAN_ONLY if verdict == HOLDS else verdict
            figures.append("the test and the means disagree")
    figures.append(f"p = {p:.2g}")
    return Comparison(subject, verdict, ", ".join(figures), failed[0 if for_subject else 1])


def _against_runs(ours: Floats, theirs: Floats, test: str, alpha: float) -> tuple[float, bool]:
    p, a12, d = two_samples(ours, theirs, test)
    if test != "rank_sum":
        return p, d > 0
    # So few runs that even the most extreme ranks would not be significant.
    powerless = 2 / math.comb(len(ours) + len(theirs), len(ours)) >= alpha
    return math.nan if powerless else p, a12 > 0.5


def _against_number(ours: Floats, number: float) -> tuple[float, bool]:
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
        p = stats.ttest_1samp(ours, number).pvalue if len(ours) > 1 else math.nan
    return float(p), bool(ours.mean() > number)
