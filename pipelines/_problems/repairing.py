"""A problem's repair function, which sees designs in the same form as its main function."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from paretoloom._problems.designs import coded_rows
from paretoloom._problems.labels import LabelIndex
from paretoloom._problems.variables import Category, Mixed
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import EvaluationError, InputError


class RowRepair:
    """From rows of numbers to repaired rows. `problem` is the `Problem` that has the function."""

    def __init__(self, function: Callable[[Any], Any], problem: Any) -> None:
        self._function, self._problem = function, problem
        self._labels: dict[str, LabelIndex] = {}

    def __call__(self, x: AnyArray) -> AnyArray:
        if len(x) == 1:
            return self._repaired(x)
        # One design per call, so that no answer can be taken for another's.
        return np.concatenate([self._repaired(x[i : i + 1]) for i in range(len(x))])

    def _repaired(self, x: AnyArray) -> AnyArray:
        problem, variables = self._problem, self._problem.variables
        answer = self._function(variables._natural(x) if problem.batch else variables._each(x)[0])
        try:
            if answer is None:
                raise InputError("got None")
            row = np.asarray(self._coded(answer), dtype=np.float64)
            if row.shape not in (x.shape, x.shape[1:]):
                raise InputError(f"got shape {row.shape} for {x.shape[1]} variables")
        except (InputError, TypeError, ValueError) as error:
            raise EvaluationError(
                f"the repair of {problem.name!r} must return the design in the form in which it "
                f"gets it: {error}"
            ) from None
        return row.reshape(x.shape)

    def _coded(self, answer: Any) -> Any:
        """`coded_rows` reads any form, but the usual ones have a faster way here."""
        variables = self._problem.variables
        if type(answer) is np.ndarray and answer.dtype.kind in "fiub":
            if not isinstance(variables, Mixed | Category):
                return answer
        elif isinstance(variables, Mixed) and type(answer) is dict:
            row = self._by_name(answer, variables)
            if row is not None:
                return row
        if isinstance(variables, Category) and not self._problem.batch:
            answer = [answer]
        return coded_rows(answer, self._problem)

    def _by_name(self, answer: Mapping[str, Any], variables: Mixed) -> AnyArray | None:
        if answer.keys() != variables._parts.keys():
            return None
        row = np.empty(len(variables))
        for name, (part, columns) in variables._parts.items():
            value = answer[name]
            if isinstance(part, Category):
                if name not in self._labels:
                    self._labels[name] = LabelIndex(part._labels)
                is_column = self._problem.batch and getattr(value, "shape", None) == (1,)
                value = self._labels[name].get(next(iter(value)) if is_column else value)
            if type(value) in (float, int) and part._single:
                row[columns.start] = value
            elif value is None or np.size(value) != len(part):
                return None
            else:
                row[columns] = np.ravel(value)
        return row
