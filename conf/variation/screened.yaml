# Of several children of variation.source, only the one that a model expects most of is evaluated.
defaults:
  - _self_
  - /variation@source: genetic
  - model: gaussian_process
  - acquisition: hypervolume_improvement

_target_: paretoloom.components.variation.screening.Screening
candidates: 32  # children bred for each one that is evaluated
memory: 150  # the most evaluations that a model learns from

# tune: slow
# tune candidates: integer(2, 64, log)
