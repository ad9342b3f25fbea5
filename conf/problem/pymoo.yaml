# @package _global_
# One of pymoo's test problems, by its name. It needs paretoloom[pymoo].
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom._problems.pymoo.by_name
  name: mw1  # as for pymoo's get_problem; add other parameters of it as in +problem.k=4
  n_var: null  # variables; null takes pymoo's default
  n_obj: null  # objectives; null takes pymoo's default
  difficulty: null  # of dascmop1 to dascmop9, which need it: 1 to 16, or a list of three factors
