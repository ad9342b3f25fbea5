"""The front that 100 and 300 evaluations buy, beside Optuna's TPE and pymoo's NSGA-II."""

from benchmarks.small_budgets import SmallBudget

ROWS = [SmallBudget("ehvi", 100, 0.94, as_fast_as_tpe=True), SmallBudget("ehvi", 300, 0.98)]
