# Children that are dominated or crowded are bred again; then each walks as in paes.
_target_: paretoloom.components.improvement.rebreeding.Rebreeding
trials: 25  # the most children bred for one place
divisions: 32  # of each objective's range, for crowding
walk:
  _target_: paretoloom.components.improvement.paes.PaesWalk
  moves: 50  # the most mutants of a walk
  failures: 20  # dominated mutants since the last improvement that end a walk
  capacity: 100  # of the walk's local archive
  divisions: 32  # of each objective's range, for crowding

# tune trials: integer(1, 50, log)
