"""The share of COCO's targets on bbob-biobj in five variables, on instance 1 with one seed."""

from functools import partial

from benchmarks.coco import reached
from benchmarks.harness import Bound

PARTS = ("stages=model_start", "variation=continuous", "mating=nearest")

ROWS = [
    Bound(
        f"COCO at {budget:,} evaluations per variable",
        partial(reached, "sms_emoa", [*PARTS, f"population={population}"], budget),
        "of the targets",
        at_least=target,
    )
    for budget, population, target in [
        (20, 20, 0.17),
        (100, 25, 0.26),
        (1000, 80, 0.40),
        (10_000, 250, 0.51),
    ]
]
