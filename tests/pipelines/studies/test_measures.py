import numpy as np

from paretoloom._studies import measures


def test_scalar_goals_on_worked_cases():
    points, goals = np.array([[0.0, 10], [6, 8], [10, 0]]), measures.FITNESSES
    assert goals["weighted_sum"](points, weights=[0.5, 0.5]) == 7
    assert goals["penalised"](points, level=7) == 7
    assert goals["distance"](points, point=[9, 12]) == 5
    assert goals["distance"](points, point=[4, 0], front=points) == 2
