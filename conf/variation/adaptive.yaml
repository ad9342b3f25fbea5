# Two variations, with odds that follow how often their children survive. For numbers they are SBX and differential evolution; otherwise one has crossover and the other has none.
defaults:
  - _self_
  - /variation@first: _first_${encoding}
  - /variation@second: _second_${encoding}

_target_: paretoloom.components.combinators.adaptive.AdaptiveVariation
floor: 0.1  # the least probability of each variation
memory: 10.0  # the number of generations for which the success or failure of a child counts
pressure: 2.0  # the odds are the ratio of the two survival rates, raised to this power

# tune floor: real(0.02, 0.4, log)
# tune memory: real(2, 50, log)
# tune pressure: real(0.5, 4, log)
