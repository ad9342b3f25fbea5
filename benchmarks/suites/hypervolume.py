"""SMS-EMOA against the peers, and full runs of SMS-EMOA and HypE on the knapsack."""

from functools import partial

import genoxide
from pymoo.algorithms.moo.sms import SMSEMOA

from benchmarks.harness import Bound, Contender, Race, median_seconds, ours
from benchmarks.knapsack_peers import genoxide_knapsack, knapsack, pymoo_knapsack
from benchmarks.relative import cost_ratio
from benchmarks.suites.continuous import GENOXIDE_SBX, _genoxide, _problem, _pymoo

POPULATIONS = {2: 100, 4: 120, 6: 126, 8: 120, 10: 220}
# Both peers are generational unless told otherwise.
PYMOO = {"n_offsprings": 1, "eliminate_duplicates": False}
GENOXIDE = {"offspring": 1, "eliminate_duplicates": False}


def _race(m: int, evaluations: int, speedup: float) -> Race:
    size = POPULATIONS[m]
    return Race(
        f"SMS-EMOA, knapsack {m}-500 ({size}; {evaluations // 1000}k), long",
        ours(knapsack(m), "sms_emoa", population=size, evaluations=evaluations),
        {
            "pymoo": pymoo_knapsack(m, evaluations, partial(SMSEMOA, pop_size=size, **PYMOO)),
            "genoxide": genoxide_knapsack(
                m, evaluations, partial(genoxide.SmsEmoa, population_size=size, **GENOXIDE)
            ),
        },
        speedup=speedup,
    )


def _full_run(name: str, algorithm: str, m: int, at_most: float) -> Bound:
    size = POPULATIONS[m]
    contender = ours(knapsack(m), algorithm, population=size, evaluations=400_000)
    title = f"{name}, knapsack {m}-500 ({size}; 400k)"
    if algorithm == "sms_emoa" and m >= 8:
        title += ", long"

    def seconds() -> float:
        ours(knapsack(m), algorithm, population=size, evaluations=size)(0)  # imports and configs
        return median_seconds(contender)

    return Bound(title, seconds, "s", at_most=at_most)


def _on_dtlz2(population: int) -> Contender:
    return ours(_problem("dtlz2"), "sms_emoa", population=population, evaluations=100_000)


ROWS = [
    _race(2, 20_000, speedup=20),
    _race(4, 20_000, speedup=25),
    _race(6, 2_000, speedup=30),
    Race(
        "SMS-EMOA, DTLZ2 (100; 25k), long",
        ours(_problem("dtlz2"), "sms_emoa", population=100, evaluations=25_000),
        {
            "pymoo": _pymoo("dtlz2", 25_000, SMSEMOA, pop_size=100, **PYMOO),
            "genoxide": _genoxide(
                "dtlz2",
                25_000,
                genoxide.SmsEmoa,
                population_size=100,
                crossover=GENOXIDE_SBX,
                **GENOXIDE,
            ),
        },
        speedup=10,
    ),
    Bound(
        "SMS-EMOA, DTLZ2 (5,000; 100k)",
        partial(cost_ratio, _on_dtlz2(5000), _on_dtlz2(100)),
        "times as long as with population 100",
        at_most=15,
    ),
    *(
        _full_run("SMS-EMOA", "sms_emoa", m, seconds)
        for m, seconds in {2: 0.8, 4: 5.6, 6: 23, 8: 60, 10: 55}.items()
    ),
    *(
        _full_run("HypE, 10,000 samples", "hype", m, seconds)
        for m, seconds in {2: 5.2, 6: 28, 10: 40}.items()
    ),
]
