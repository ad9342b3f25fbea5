# Two variations, with odds that follow how often their children survive: SBX and DE, or else with and without crossover.
defaults:
  - _self_
  - /variation@first: _first_${encoding}
  - /variation@second: _second_${encoding}

_target_: paretoloom.components.combinators.adaptive.AdaptiveVariation
floor: 0.1  # the least probability of each
memory: 10.0  # the generations over which a child's fate counts
pressure: 2.0  # the odds are the ratio of the survival rates to this power

# tune floor: real(0.02, 0.4, log)
# tune memory: real(2, 50, log)
# tune pressure: real(0.5, 4, log)
