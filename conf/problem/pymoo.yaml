# @package _global_
# One of pymoo's test problems, by its name. It needs paretoloom[pymoo].
defaults:
  - override /encoding: real

problem:
  _target_: paretoloom._problems.pymoo.by_name
  name: mw1  # the name that pymoo's get_problem takes; add its other parameters as in +problem.k=4
  n_var: null  # the number of variables; null takes pymoo's default
  n_obj: null  # the number of objectives; null takes pymoo's default
  difficulty: null  # the difficulty that dascmop1 to dascmop9 need: 1 to 16, or a list of three factors
