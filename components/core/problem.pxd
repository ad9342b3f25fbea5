# The other name of BaseProblem, for users' modules.

from paretoloom.components.core.base_problem cimport BaseProblem as Problem
