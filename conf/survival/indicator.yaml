# Removes the worst by the additive epsilon indicator, one by one (IBEA).
_target_: paretoloom.components.survival.rated.IndicatorSurvival
kappa: 0.05  # the scale of the indicator; the smaller it is, the more the closest rival alone counts
ties: null  # how ties for the last places are settled: random, or by_position, which favours the last objective; null takes the problem's convention

# tune kappa: real(0.005, 0.5, log)
