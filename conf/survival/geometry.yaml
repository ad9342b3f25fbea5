# The best fronts, spread by geodesic distances on the front's estimated shape (AGE-MOEA-II).
_target_: paretoloom.components.survival.rated.GeometrySurvival
ties: null  # random, or by_position, which favours the last objective; null takes the problem's convention
