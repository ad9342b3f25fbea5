import numpy as np
import pytest

from support.scripted import CLONING, SUM, scripted_loop


@pytest.mark.parametrize("brood", [1, 7])
@pytest.mark.parametrize(("population", "size", "growth"), [(4, 3, 2), (70, 60, 3)])
def test_the_elite_queue_matches_a_list(population, size, growth, brood):
    rng = np.random.default_rng(1)
    points = rng.integers(0, 40, (1500, 2)) - np.arange(1500)[:, None] // 10
    violations = (rng.random(1500) < 0.1) * rng.integers(1, 3, 1500)
    queue = [(violations[i], points[i].sum(), *points[i]) for i in range(1500)]
    queue, children = queue[:population], queue[population:]
    for child in children:
        if child[:2] < sorted(queue)[:size][-1][:2] and child not in queue:
            queue = [*queue, child][-population * growth :]
    loop, _ = scripted_loop(
        points,
        *CLONING,
        *SUM,
        "selection=random",
        "survival=elite_queue",
        f"survival.size={size}",
        f"survival.growth={growth}",
        "weights=fixed",
        population=population,
        violations=violations,
        brood=brood,
    )
    loop.run()
    assert len(queue) == population * growth
    assert sorted(map(tuple, loop.population().f)) == sorted(member[2:] for member in queue)
