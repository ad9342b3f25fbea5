"""The Gaussian process, the choice of a warp, and the record that they learn from."""

import numpy as np
import pytest

from paretoloom.components.adapters.adapter import adapted
from paretoloom.components.core.space import Space
from paretoloom.components.surrogates import GaussianProcess
from paretoloom.components.surrogates.observations import Observations
from paretoloom.components.surrogates.response import Response
from paretoloom.components.surrogates.unit_cube import UnitCube

X, UNSEEN = np.random.default_rng(0).random((2, 80, 3))


def wave(x):
    return np.sin(5 * x[:, 0]) * x[:, 1]


@pytest.mark.parametrize(("noise", "error"), [(0, 0.02), (0.2, 0.13)])
def test_the_process_predicts_well_and_knows_how_well(noise, error):
    y, model = wave(X) + np.random.default_rng(1).normal(0, noise, len(X)), GaussianProcess(40)
    model.tune(X, y)
    model.fit(X, y)
    mean, deviation = model.predict(UNSEEN)
    assert np.std(mean - wave(UNSEEN)) < error
    assert 0.3 < np.std((mean - wave(UNSEEN)) / deviation) < 2


def test_noise_is_recognised_although_the_first_few_rows_hid_it():
    y, model = X[:, 0] ** 2 + np.random.default_rng(1).normal(0, 0.1, len(X)), GaussianProcess()
    for count in (4, 5, 6, 8, 12, 20, 40, 80):
        model.tune(X[:count], y[:count])
    model.fit(X, y)
    assert np.std(model.predict(X)[0] - X[:, 0] ** 2) < 0.05


def test_values_that_span_orders_of_magnitude_get_a_logarithmic_scale():
    widths = []
    for y in (np.exp(10 * wave(X)), wave(X)):
        response = Response(adapted("model", GaussianProcess, "model"), is_constraint=False)
        response.learn(X, y, 1e-4 * np.ptp(y), len(X))
        widths.append(response.warp.width / np.ptp(y))
    assert widths[0] < 0.001 and widths[1] > 1


def test_a_long_record_stays_bounded_and_keeps_its_front():
    rng, data = np.random.default_rng(0), Observations(2, 2)
    points = rng.random((6000, 2))
    for part in np.split(points, 12):
        data.add(part, part, np.empty((len(part), 0)))
    assert data.total == 6000 and len(data.points) <= 1500
    assert data.f[data.front].min(axis=0).tolist() == points.min(axis=0).tolist()
    assert data.taken(points).all() and not data.taken(points / 2).any()


def test_a_proposal_is_pending_until_it_arrives_even_if_it_was_moved():
    data = Observations(1, 1)
    for value in (0.2, 0.8):
        data.propose(np.array([value]))
    data.add(np.array([[0.75]]), np.zeros((1, 1)), np.empty((1, 0)))
    assert data.pending.tolist() == [[0.2]]


def test_models_see_logarithms_and_labels_but_no_fixed_variable():
    kinds = ["real", "category", "integer"]
    cube = UnitCube(Space("mixed", 3, [1e-6, 0, 4], [1, 2, 4], kinds, [True, False, False]))
    points = cube.points(np.array([[1e-3, 2, 4]]))
    np.testing.assert_allclose(cube.inputs(points), [[0.5, 0, 0, 0.5]])
    np.testing.assert_allclose(cube.designs(points), [[1e-3, 2, 4]])
