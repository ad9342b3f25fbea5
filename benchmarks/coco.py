"""python -m benchmarks.coco ALGORITHM [KEY=VALUE ...]: the share of COCO's targets that is reached.

COCO's own logger measures each front: the hypervolume between the ideal and the nadir point, or
minus the distance to that box, against its best known value. Each budget is a run of its own.
"""

import argparse
import contextlib
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

FUNCTIONS = range(1, 56)
TARGETS = np.concatenate([-np.logspace(-4, -5, 6), [0], np.logspace(-5, 0, 51)])
BUDGETS = (20, 100, 1000, 10_000)  # evaluations per variable


def shortfall(x: NDArray[np.float64], function: int, instance: int) -> float:
    """By how much the indicator of these designs misses the best known one."""
    import cocoex

    cocoex.log_level("warning")
    options = f"function_indices: {function} dimensions: {x.shape[1]}"
    suite = cocoex.Suite("bbob-biobj", f"instances: {instance}", options)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        observer = cocoex.Observer("bbob-biobj", "result_folder: run log_nondominated: none")
        problem = suite.get_problem(0, observer)
        for row in np.ascontiguousarray(x):
            problem(row)
        problem.free()  # which writes the line of the last evaluation
        [log] = Path().rglob("*_hyp.tdat")
        evaluations, value = log.read_text().splitlines()[-1].split()[:2]
    assert int(evaluations) == len(x)
    return float(value)


def reached(
    algorithm: str,
    overrides: Sequence[str],
    per_variable: int,
    dimension: int = 5,
    instance: int = 1,
    seed: int = 1,
) -> float:
    """The mean over all functions. An unbounded archive stands for everything evaluated."""
    import paretoloom as loom

    shares = []
    for function in FUNCTIONS:
        result = loom.optimize(
            loom.make_problem("coco", function=function, instance=instance, dimension=dimension),
            algorithm,
            evaluations=per_variable * dimension,
            progress=False,
            seed=len(FUNCTIONS) * seed
            + function,  # so that one lucky start is not counted 55 times
            overrides=[*overrides, "archive=unbounded"],
        )
        shares.append(np.mean(shortfall(result.archive_x.values[0], function, instance) <= TARGETS))
    return float(np.mean(shares))


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.coco", description=__doc__)
    parser.add_argument("algorithm")
    parser.add_argument("overrides", nargs="*")
    parser.add_argument("--budgets", type=int, nargs="+", default=BUDGETS, help="per variable")
    parser.add_argument("--dimension", type=int, default=5)
    parser.add_argument("--instances", type=int, nargs="+", default=[1])
    parser.add_argument("--seeds", type=int, default=5, help="per instance")
    given = parser.parse_args()
    for budget in given.budgets:
        began = time.process_time()
        shares = [
            reached(given.algorithm, given.overrides, budget, given.dimension, instance, seed)
            for instance in given.instances
            for seed in range(1, given.seeds + 1)
        ]
        seconds = (time.process_time() - began) / (len(shares) * len(FUNCTIONS))
        print(
            f"{budget:>6,} per variable: median {np.median(shares):.3f}, worst {min(shares):.3f} "
            f"of {len(shares)}; {seconds:.2f} s per run",
            flush=True,
        )


if __name__ == "__main__":
    main()
