# Keeps the best fronts, and spreads them by geodesic distances on the estimated shape of the front (AGE-MOEA-II).
_target_: paretoloom.components.survival.rated.GeometrySurvival
ties: null  # how ties for the last places are settled: random, or by_position, which favours the last objective; null takes the problem's convention
