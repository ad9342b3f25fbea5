"""The other name of `BaseProblem`, for users' programs."""

from paretoloom.components.core.base_problem import BaseProblem

Problem = BaseProblem
