import numpy as np

import paretoloom as loom


def test_achievement_reaches_the_front_from_a_point_that_can_be_surpassed():
    def gap(scalarizer):
        overrides = [f"scalarizer={scalarizer}", "scalarizer.reference=[0.6,0.6]"]
        f = loom.optimize("zdt1", "moead", overrides=overrides).f.values[0]
        return np.median(f[:, 1] - (1 - np.sqrt(f[:, 0])))

    assert gap("achievement") < 0.01
    assert gap("tchebycheff") > 0.3
