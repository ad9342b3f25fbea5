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
    """NSGA-III; see `Niching`."""

    def __init__(
        self,
        divisions: int | list[int] | None = None,
        directions: Any = None,
        ties: str | None = None,
    ) -> None:
        super().__init__(Niching(divisions, directions), ties)


class StrengthSurvival(_Rated):
    """SPEA2; see `StrengthAndDensity`."""

    def __init__(
        self,
        normalise: bool | None = None,
        ties: str | None = None,
        normalize: bool | None = None,
    ) -> None:
        super().__init__(StrengthAndDensity(normalise, normalize), ties)


class IndicatorSurvival(_Rated):
    """IBEA; see `EpsilonIndicator`."""

    def __init__(self, kappa: float = 0.05, ties: str | None = None) -> None:
        super().__init__(EpsilonIndicator(kappa), ties)


class GeometrySurvival(_Rated):
    """AGE-MOEA-II; see `FrontGeometry`."""

    def __init__(self, ties: str | None = None) -> None:
        super().__init__(FrontGeometry(), ties)


class ReferencePointSurvival(_Rated):
    """R-NSGA-II; see `PreferenceDistance`."""

    def __init__(
        self,
        points: Any = None,
        epsilon: float = 0.001,
        weights: Any = None,
        ranges: str = "front",
        ties: str | None = None,
    ) -> None:
        super().__init__(PreferenceDistance(points, epsilon, weights, ranges), ties)
