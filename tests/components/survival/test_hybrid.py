import numpy as np

import paretoloom as loom
from support.short_runs import run


def test_hybrid_survival_fills_about_its_share_of_places_by_the_scalarizer():
    seen = []
    line = loom.Problem(
        lambda x: seen.extend(x[:, 0]) or np.column_stack([x[:, 0], 1 - x[:, 0]]),
        variables=loom.Real([0], [1]),
        senses=["min", "min"],
    )
    settings = "weights.vector=[1,0]", "survival.probability=0.3", "selection=random"
    ds = run(line, "scalar_hybrid", *settings, population=400, evaluations=800)
    kept = np.isin(np.sort(seen), ds.x.values[0, :, 0])
    # Crowding takes some of the smallest too, which lengthens their unbroken run.
    assert 0.25 * 400 < np.argmin(kept) < 0.6 * 400
    assert kept[-1]
