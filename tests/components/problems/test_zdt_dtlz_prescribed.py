import moocore
import numpy as np
import pytest
from numpy import cos, pi, sin, sqrt
from scipy.spatial import KDTree

import paretoloom as loom
from paretoloom.components.errors import InputError
from paretoloom.components.problems import dtlz, prescribed, zdt
from support.public_files import public

ZDT = [zdt.ZDT1, zdt.ZDT2, zdt.ZDT3, zdt.ZDT4, zdt.ZDT6]


def sample(problem, count=50):
    return np.random.default_rng(0).uniform(*problem.space.bounds, (count, problem.space.n))


def assert_same_front(f, front, tolerance):
    """The non-dominated part of f and the front lie near each other, both ways."""
    f = moocore.filter_dominated(f)
    assert KDTree(f).query(front)[0].max() < tolerance
    assert KDTree(front).query(f)[0].max() < tolerance


@pytest.mark.parametrize("kind", [*ZDT, dtlz.DTLZ1, dtlz.DTLZ2])
def test_values_match_the_published_vectors(kind):
    x, f = (np.loadtxt(public(f"vectors/{kind.__name__}.{end}")) for end in "xf")
    np.testing.assert_allclose(kind(n_variables=10).evaluate(x)[0], f, rtol=1e-12)


@pytest.mark.parametrize("kind", ZDT)
def test_zdt_fronts_are_the_images_of_their_pareto_sets(kind):
    problem = kind(n_variables=3, f2_scale=2)
    x = np.outer(np.linspace(0, 1, 20_000), [1, 0, 0])
    assert_same_front(problem.evaluate(x)[0], problem.reference_front(20_000), 0.015)
    assert problem.reference_front().shape == (500, 2)
    assert problem.digest() != kind(n_variables=3).digest()


def naive_dtlz(name, x, m):
    position, rest = x[: m - 1], x[m - 1 :]
    g = ((rest - 0.5) ** 2).sum()
    if name in ("1", "3", "1Thesis"):
        g = 100 * (len(rest) + g - cos(20 * pi * (rest - 0.5)).sum())
    if name == "7":
        g = 1 + 9 * rest.mean()
        return [
            *position,
            (1 + g) * (m - (position / (1 + g) * (1 + sin(3 * pi * position))).sum()),
        ]
    if name.startswith("1"):
        kept, last, g = position, 1 - position, (1 + g) / (2 if name == "1" else 1) - 1
    else:
        g = (rest**0.1).sum() if name == "6" else (rest**2).sum() if name == "2Thesis" else g
        angles = position ** (100 if name == "4" else 1) * pi / 2
        if name in ("5", "6"):
            angles[1:] = pi / (4 * (1 + g)) * (1 + 2 * g * position[1:])
        kept, last = cos(angles), sin(angles)
    return [(1 + g) * kept[:i].prod() * [*last, 1][i] for i in reversed(range(m))]


DTLZ = [*"1234567", "1Thesis", "2Thesis"]


@pytest.mark.parametrize("m", [2, 3, 7])
@pytest.mark.parametrize("name", DTLZ)
def test_dtlz_follows_its_formulas(name, m):
    problem = getattr(dtlz, f"DTLZ{name}")(m)
    x = sample(problem)
    expected = [naive_dtlz(name, row, m) for row in x]
    np.testing.assert_allclose(problem.evaluate(x)[0], expected, rtol=1e-11, atol=1e-14)
    assert problem.reference_front(37).shape == (37, m)


@pytest.mark.parametrize("m", [2, 3])
@pytest.mark.parametrize("name", DTLZ)
def test_dtlz_fronts_are_the_images_of_their_pareto_sets(name, m):
    problem = getattr(dtlz, f"DTLZ{name}")(m, m)
    steps = np.linspace(0, 1, 150 if m == 3 else 3000) ** (0.01 if name == "4" else 1)
    x = np.stack(np.meshgrid(*[steps] * (m - 1), 0 if name in ("6", "7", "2Thesis") else 0.5), -1)
    f = problem.evaluate(x.reshape(-1, m))[0]
    assert_same_front(f, problem.reference_front(), 0.25 if name == "7" and m == 3 else 0.045)


def test_the_arc_of_dtlz5_in_many_objectives():
    x = np.full((9, 8), 0.5)
    x[:, 0] = np.linspace(0, 1, 9)
    problem = dtlz.DTLZ5(6, 8)
    np.testing.assert_allclose(problem.evaluate(x)[0], problem.reference_front(9), atol=1e-15)


def best_values(k, x):
    """The Pareto set of appendix B, for variables j = 1..n."""
    n, a, b = len(x), x[0], x[1]
    j = np.arange(1, n + 1)
    angle, even = 6 * pi * a + j * pi / n, j % 2 == 0
    if k in (1, 10, 12):
        return a ** (0.5 * (1 + 3 * (np.maximum(j, 2) - 2) / (n - 2)))
    if k in (3, 4):
        return 0.8 * a * np.where(even, cos(angle / (3 if k == 4 else 1)), sin(angle))
    if k == 5:
        return 0.8 * np.choose(
            j % 3, [cos(a * pi), sin(a * pi) * cos(angle), sin(a * pi) * sin(angle)]
        )
    if k == 6:
        return 0.3 * a * (a * cos(4 * angle) + 2) * np.where(even, cos(angle), sin(angle))
    if k == 8:
        return j / n * a**2 + (n - j) / n * b
    return 2 * b * sin(2 * pi * a + j * pi / n) if k == 9 else sin(angle)


def naive_f(k, x):
    a, b, j, y = x[0], x[1], np.arange(1, len(x) + 1), x - best_values(k, x)
    f = [a, {13: 1 - a**2, 14: 1 - sqrt(a) - a * sin(10 * a**2 * pi)}.get(k, 1 - sqrt(a))]
    groups = [j % 2 == 0, j % 2 == 1]
    if k == 5:
        groups = [(j % 3 == 1) | (j % 6 == 3), (j % 3 == 2) | (j % 6 == 0)]
    if k in (8, 9):
        f = [cos(a * pi / 2) * cos(b * pi / 2), cos(a * pi / 2) * sin(b * pi / 2), sin(a * pi / 2)]
        groups = [j % 3 == 1, j % 3 == 2, j % 3 == 0]
    terms = 4 * y**2 - cos(8 * y * pi) + 1 if k in (10, 11) else y**2 * (sqrt(j) if k == 7 else 1)
    for i, group in enumerate(group & (j >= len(f)) for group in groups):
        total = terms[group].sum()
        if k == 12:
            total = 4 * total - 2 * cos(40 * y * pi / sqrt(j))[group].prod() + 2
        f[i] += 2 * total / group.sum()
    return f


@pytest.mark.parametrize("k", range(1, 15))
def test_f_problems_follow_their_formulas(k):
    kind = getattr(prescribed, f"F{k}")
    for problem in (kind(), kind(5 if k in (8, 9) else 3), kind(47)):
        x = sample(problem, 20)
        np.testing.assert_allclose(problem.evaluate(x)[0], [naive_f(k, r) for r in x], rtol=1e-11)


@pytest.mark.parametrize("k", range(1, 15))
def test_the_stated_pareto_set_lands_on_the_front(k):
    problem = getattr(prescribed, f"F{k}")()
    front = problem.reference_front()
    position = front[:, :1]
    if k in (8, 9):
        position = np.column_stack([np.arcsin(front[:, 2]), np.arctan2(front[:, 1], front[:, 0])])
        position /= pi / 2
    x = np.zeros((len(front), problem.space.n))
    given = position.shape[1]
    x[:, :given] = position
    x[:, given:] = [best_values(k, row)[given:] for row in x]
    assert len(front) == (990 if k in (8, 9) else 500)
    assert moocore.is_nondominated(front).all()
    np.testing.assert_allclose(problem.evaluate(x)[0], front, atol=1e-12)


@pytest.mark.parametrize(
    ("name", "keys", "complaint"),
    [
        ("zdt1", {"n_variables": 1}, "problem.n_variables must be a whole number from 2"),
        ("zdt1", {"f2_scale": 0}, "problem.f2_scale"),
        ("dtlz2", {"n_objectives": 5, "n_variables": 4}, "problem.n_variables .* from 5"),
        ("dtlz2", {"n_objectives": 1}, "problem.n_objectives"),
        ("f9", {"n_variables": 4}, "problem.n_variables .* from 5"),
    ],
)
def test_bad_sizes_are_refused(name, keys, complaint):
    with pytest.raises(InputError, match=complaint):
        loom.make_problem(name, **keys)
