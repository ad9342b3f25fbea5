"""Truncations that take their fitness's parameters, so that users type `survival.kappa`."""

from typing import Any

from paretoloom.components.core.component import Component
from paretoloom.components.fitness.density import StrengthAndDensity
from paretoloom.components.fitness.geometry import FrontGeometry
from paretoloom.components.fitness.indicator import EpsilonIndicator
from paretoloom.components.fitness.niching import Niching
from paretoloom.components.fitness.preference import PreferenceDistance
from paretoloom.components.survival.truncation import Truncation


class _Rated(Truncation):
    def children(self) -> list[Component]:
        """Messages about the fitness name the keys of its owner."""
        (fitness,) = super().children()
        fitness.path, fitness.choice = self.path, self.choice
        return [fitness]


class NichingSurvival(_Rated):
    """The survival of NSGA-III: fronts, then reference directions (Deb and Jain, 2014).

    This is a `Truncation` by the fitness `Niching`.

    Parameters
    ----------
    divisions : int or list of two int, optional
        The divisions of the simplex lattice that gives the reference directions. Two numbers, such
        as ``[3, 2]``, give an outer and an inner layer. By default, the finest lattice that fits
        the population.
    directions : array_like, optional
        Your own reference directions, one per row, in place of `divisions`.
    ties : {"random", "by_position"}, optional
        How equally fit solutions compete for the last places: by chance, or by the better last
        objective. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``survival=niching``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import NichingSurvival
    >>> survival = NichingSurvival(divisions=12)
    >>> result = loom.optimize("dtlz2", population=92, survival=survival, evaluations=500)
    """

    def __init__(
        self,
        divisions: int | list[int] | None = None,
        directions: Any = None,
        ties: str | None = None,
    ) -> None:
        super().__init__(Niching(divisions, directions), ties)


class StrengthSurvival(_Rated):
    """The survival of SPEA2: strength, then density (Zitzler, Laumanns and Thiele, 2001).

    This is a `Truncation` by the fitness `StrengthAndDensity`.

    Parameters
    ----------
    normalise, normalize : bool, optional
        Whether each objective is divided by its range. Give one of the two spellings. By default,
        the problem's convention decides.
    ties : {"random", "by_position"}, optional
        How equally fit solutions compete for the last places: by chance, or by the better last
        objective. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``survival=strength``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import StrengthSurvival
    >>> survival = StrengthSurvival(normalise=True)
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    def __init__(
        self,
        normalise: bool | None = None,
        ties: str | None = None,
        normalize: bool | None = None,
    ) -> None:
        super().__init__(StrengthAndDensity(normalise, normalize), ties)


class IndicatorSurvival(_Rated):
    """The survival of IBEA, by the additive ε indicator (Zitzler and Künzli, 2004).

    This is a `Truncation` by the fitness `EpsilonIndicator`.

    Parameters
    ----------
    kappa : float
        The scale κ. The smaller it is, the more the closest rival alone counts.
    ties : {"random", "by_position"}, optional
        How equally fit solutions compete for the last places: by chance, or by the better last
        objective. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``survival=indicator``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import IndicatorSurvival
    >>> survival = IndicatorSurvival(kappa=0.1)
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    def __init__(self, kappa: float = 0.05, ties: str | None = None) -> None:
        super().__init__(EpsilonIndicator(kappa), ties)


class GeometrySurvival(_Rated):
    """The survival of AGE-MOEA-II: fronts, then geodesic distances (Panichella, 2022).

    This is a `Truncation` by the fitness `FrontGeometry`.

    Parameters
    ----------
    ties : {"random", "by_position"}, optional
        How equally fit solutions compete for the last places: by chance, or by the better last
        objective. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``survival=geometry``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import GeometrySurvival
    >>> survival = GeometrySurvival()
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    def __init__(self, ties: str | None = None) -> None:
        super().__init__(FrontGeometry(), ties)


class ReferencePointSurvival(_Rated):
    """The survival of R-NSGA-II: fronts, then nearness to given points (Deb and Sundar, 2006).

    This is a `Truncation` by the fitness `PreferenceDistance`.

    Parameters
    ----------
    points : array_like
        The reference points, one per row, in the problem's units. They are required.
    epsilon : float
        The least distance between favoured solutions. The larger it is, the wider they spread.
    weights : array_like, optional
        The importance of each objective in the distance. By default, all are equal.
    ranges : {"front", "population", "none"}
        Each objective is divided by its range in the first front, by its range in the population,
        or by nothing.
    ties : {"random", "by_position"}, optional
        How equally fit solutions compete for the last places: by chance, or by the better last
        objective. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``survival=reference_points``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import ReferencePointSurvival
    >>> survival = ReferencePointSurvival(points=[[0.2, 0.4], [0.8, 0.1]], epsilon=0.01)
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    def __init__(
        self,
        points: Any = None,
        epsilon: float = 0.001,
        weights: Any = None,
        ranges: str = "front",
        ties: str | None = None,
    ) -> None:
        super().__init__(PreferenceDistance(points, epsilon, weights, ranges), ties)
