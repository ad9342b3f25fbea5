# The design that a model expects most of, among children of variation.source and local steps.
defaults:
  - _self_
  - /variation@source: genetic
  - model: gaussian_process
  - acquisition: hypervolume_improvement

_target_: paretoloom.components.variation.screening.ModelSearch
candidates: 32  # children bred for each design that is evaluated
memory: 250  # the most evaluations that a model learns from
steps: 450  # further designs that the models rate for each one that is evaluated

# tune: slow
# tune candidates: integer(8, 128, log)
