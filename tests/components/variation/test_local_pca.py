import numpy as np
import pytest
from scipy.stats import kstest

import paretoloom as loom
from paretoloom.components.kernels.local_pca_model import fit_local_pca
from support.breeding import children
from support.short_runs import igd


@pytest.mark.parametrize("algorithm", ["nsga2", "moead", "sms_emoa"])
def test_the_model_serves_any_survival(algorithm):
    problem = loom.make_problem("f1", n_variables=8)
    assert igd(problem, algorithm, "variation=local_pca", population=50, evaluations=6000) < 0.05


@pytest.mark.parametrize("d", [0, 1, 3])
def test_pieces_are_the_principal_components_of_their_points(d):
    points = np.random.default_rng(d).normal(size=(300, 7)) * 3.0 ** -np.arange(7)
    labels, centres, axes, noise = fit_local_pca(points, d, 3)
    distances = []
    for piece in range(3):
        members = points[labels == piece]
        variances, vectors = np.linalg.eigh(np.cov(members.T))
        top = vectors[:, 7 - d :]
        np.testing.assert_allclose(centres[piece], members.mean(axis=0), atol=1e-12)
        np.testing.assert_allclose(axes[piece].T @ axes[piece], top @ top.T, atol=1e-3)
        assert noise[piece] ** 2 == pytest.approx(variances[: 7 - d].mean(), rel=1e-4)
        offsets = points - centres[piece]
        distances.append(((offsets - offsets @ top @ top.T) ** 2).sum(axis=1))
    assert (np.argmin(distances, axis=0) == labels).mean() > 0.99


def test_the_model_samples_its_lengthened_piece_with_the_members_noise():
    across = np.random.default_rng(0).normal(0, 0.01, (200, 2))
    parents = np.column_stack([np.linspace(0.3, 0.7, 200), 0.5 + across])
    x = children(loom.Real(0, 1, 3), parents, "variation=local_pca", "variation.clusters=1")
    assert kstest(x[:, 0], "uniform", (0.2, 0.6)).statistic < 0.03
    assert kstest(x[:, 2], "norm", (parents[:, 2].mean(), across.std())).statistic < 0.04


@pytest.mark.parametrize(("sampling", "share"), [("volume", 0.75), ("parent", 0.2)])
def test_pieces_are_chosen_by_volume_or_by_the_parent(sampling, share):
    parents = [[t, 0.1] for t in np.linspace(0.1, 0.4, 20)]
    parents += [[0.9, t] for t in np.linspace(0.7, 0.8, 80)]
    overrides = ("variation=local_pca", "selection=random", f"variation.sampling={sampling}")
    x = children(loom.Real(0, 1, 2), parents, *overrides, "variation.clusters=2")
    assert (x[:, 0] < 0.6).mean() == pytest.approx(share, abs=0.03)
