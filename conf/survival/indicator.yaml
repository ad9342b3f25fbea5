# Removes the worst by the additive epsilon indicator, one by one (IBEA).
_target_: paretoloom.components.survival.rated.IndicatorSurvival
kappa: 0.05  # the smaller, the more only the closest rival counts
ties: null  # random, or by_position, which favours the last objective; null takes the problem's convention

# tune kappa: real(0.005, 0.5, log)
