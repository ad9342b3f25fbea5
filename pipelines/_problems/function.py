"""A problem given by a Python function."""

import json
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import Executor, as_completed
from contextlib import closing
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretoloom._problems.answers import AnswerReader, Values
from paretoloom._problems.designs import row_order
from paretoloom._problems.labels import label_attributes, plain_json
from paretoloom._problems.repairing import RowRepair
from paretoloom._problems.units import checked_units
from paretoloom._problems.variables import Mixed, Variables
from paretoloom.components import checks
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.space import Space
from paretoloom.components.errors import InputError, ParameterError
from paretoloom.components.limits import MAX_CONSTRAINTS, MAX_OBJECTIVES
from paretoloom.components.problems.external import ExternalProblem

# The values of a batch as they become known: which rows, and their values.
Answers = Generator[tuple[Any, Values], None, None]
ValueSource = Callable[[NDArray[Any]], Answers]


class Problem(ExternalProblem):
    """Your own problem.

    `evaluate(x)` takes one row a solution and returns `f`, one row a solution and one column an
    objective; with constraints it returns `(f, g)`, where `g <= 0` is feasible. With
    `batch=False` it takes one solution and returns its values. Values that have names, as in a
    dict or a DataFrame, are matched by name. NaN or infinity marks a solution as failed.
    `evaluate` may be None for `AskTell`.

    `senses` has "min" or "max" for each objective; a dict names the objectives too. Without it,
    `n_objectives` objectives are minimised.

    `repair(x)` gets each new design in the form that `evaluate` gets, and returns the one that
    takes its place. `objective_units` and `constraint_units` are lists of text, or dicts by name.
    """

    def __init__(
        self,
        evaluate: Callable[[Any], Any] | None,
        variables: Variables | Mapping[str, Any],
        senses: Sequence[str] | Mapping[str, str] | None = None,
        *,
        n_objectives: int | None = None,
        n_constraints: int = 0,
        batch: bool = True,
        name: str | None = None,
        objective_names: Sequence[str] | None = None,
        variable_names: Sequence[str] | None = None,
        repair: Callable[[Any], Any] | None = None,
        objective_units: Sequence[str | None] | Mapping[str, str] | None = None,
        constraint_units: Sequence[str | None] | Mapping[str, str] | None = None,
    ) -> None:
        for key, function in (("evaluate", evaluate), ("repair", repair)):
            if function is not None and not callable(function):
                raise ParameterError(key, f"must be a function; got {function!r:.200}")
        if isinstance(variables, Mapping):
            variables = Mixed(variables)
        if not isinstance(variables, Variables):
            raise ParameterError(
                "variables",
                "must be Real, Integer, Binary, Permutation or Mixed, or else a Simplex or Subset; "
                f"got {variables!r:.200}",
            )
        if isinstance(senses, Mapping):
            if objective_names is not None:
                raise ParameterError("objective_names", "repeats the keys of senses; drop it")
            objective_names, senses = list(senses), list(senses.values())
        super().__init__(
            _name_of(evaluate) if name is None else name,
            _space_of(self, variables, repair),
            _checked_senses(senses, n_objectives),
            objective_names=objective_names,
            variable_names=variables._names() if variable_names is None else variable_names,
        )
        if self.variable_names and len(set(self.variable_names)) < len(variables):
            raise ParameterError("variable_names", f"must all differ; got {variable_names!r:.200}")
        self.function = evaluate
        self.variables = variables
        self.n_constraints = checks.integer("n_constraints", n_constraints, 0, MAX_CONSTRAINTS)
        self.batch = checks.flag("batch", batch)
        self._repair = repair
        self.objective_units = checked_units(
            "objective_units", objective_units, self.n_objectives, self.objective_names
        )
        self.constraint_units = checked_units(
            "constraint_units", constraint_units, self.n_constraints
        )
        self._reader = AnswerReader(
            f"the function of {self.name!r}",
            self.objective_names,
            self.n_constraints,
            named=objective_names is not None,
        )

    def __repr__(self) -> str:
        return f"Problem({self.name!r}, {self.variables!r}, senses={list(self.senses)})"

    def __reduce__(self) -> tuple[Any, ...]:
        names = {"objective_names": self.objective_names, "variable_names": self.variable_names}
        return _restored, (type(self), self.name, self.senses, names, vars(self))

    def decode(self, x: Any) -> Any:
        """Rows of a result's `x` as a batch function gets them: by name, categories as labels."""
        return self.variables._natural(self.space.decode(self.space.encode(x)))

    def values(self, x: NDArray[Any]) -> Values:
        return _gathered(call_function(self, None, x), len(x), self.n_objectives)

    def instance_data(self) -> Sequence[Any]:
        categories = self._categories()
        return [self.n_constraints], list(plain_json(categories).encode() if categories else b"")

    def result_attributes(self) -> dict[str, str]:
        attributes = label_attributes(self._categories())
        # Other encodings store whole numbers as such.
        if self.space.encoding == "mixed":
            whole = zip(self._titles(), self.space.whole, strict=True)
            categories = self._categories()
            if integers := [
                name for name, is_whole in whole if is_whole and name not in categories
            ]:
                attributes["integers"] = json.dumps(integers)
        return attributes

    def result_coordinates(self) -> dict[str, tuple[str, Any]]:
        units = {
            "unit": ("variable", self.variables._units()),
            "objective_unit": ("objective", self.objective_units),
            "constraint_unit": ("constraint", self.constraint_units),
        }
        return {name: (dim, np.array(texts)) for name, (dim, texts) in units.items() if any(texts)}

    def _titles(self) -> Sequence[str]:
        return self.variable_names or [str(i) for i in range(self.space.n)]

    def _categories(self) -> dict[str, list[Any]]:
        return self.variables._categories(self._titles())


class Rerouted(ExternalProblem):
    """One run's view of a problem, whose values come from `source`.

    `listener` is called between the answers for a batch, and aborts it by raising.
    """

    def __init__(self, problem: Problem, source: ValueSource, listener: Callable[[], None]) -> None:
        super().__init__(
            problem.name,
            problem.space,
            problem.senses,
            objective_names=problem.objective_names,
            variable_names=problem.variable_names,
            conventions=problem.conventions,
        )
        vars(self)["provides"] = problem.provides
        self._problem, self._source, self._listener = problem, source, listener

    def __getattr__(self, name: str) -> Any:
        return getattr(self._problem, name)

    def values(self, x: NDArray[Any]) -> Values:
        return _gathered(self._source(x), len(x), self.n_objectives, self._listener)


def call_function(problem: Problem, executor: Executor | None, x: NDArray[Any]) -> Answers:
    """Call the problem's function. An executor gets one task a solution."""
    function, variables, read = problem.function, problem.variables, problem._reader.read
    if function is None:
        raise InputError(f"{problem.name} has no function; give it one, or use AskTell")
    if executor is None and problem.batch:
        first = problem._reader.telling_size(len(x))
        for part in (slice(None),) if first == len(x) else np.split(np.arange(len(x)), [first]):
            asked = x[part]
            answer = function(variables._natural(asked))
            yield part, read(answer, len(asked), partial(row_order, problem, asked))
        return
    if problem.batch:
        count, inputs = 1, [variables._natural(x[i : i + 1]) for i in range(len(x))]
    else:
        count, inputs = None, variables._each(x)
    if executor is None:
        for i, solution in enumerate(inputs):
            yield [i], read(function(solution), count)
        return
    rows = {}
    try:
        for i, solution in enumerate(inputs):
            rows[executor.submit(function, solution)] = i
        for future in as_completed(list(rows)):
            if future.exception() is not None:
                # Those that are under way may be costly, so their values are still handed on.
                for other in [other for other in rows if not other.cancel()]:
                    if other.exception() is None:
                        yield [rows[other]], read(other.result(), count)
            yield [rows.pop(future)], read(future.result(), count)
    finally:
        for future in rows:
            future.cancel()


def _gathered(
    parts: Answers, count: int, n_objectives: int, listener: Callable[[], None] | None = None
) -> Values:
    f, violation = np.empty((count, n_objectives)), np.empty(count)
    with closing(parts):
        for rows, values in parts:
            f[rows], violation[rows] = values
            if listener is not None:
                listener()
    return f, violation


def _checked_senses(senses: Any, n_objectives: int | None) -> list[str]:
    if n_objectives is not None:
        n_objectives = checks.integer("n_objectives", n_objectives, 1, MAX_OBJECTIVES)
        if senses is None:
            return ["min"] * n_objectives
    senses = [senses] if isinstance(senses, str) else senses
    if not hasattr(senses, "__len__") or len(senses) != (n_objectives or len(senses)):
        raise ParameterError(
            "senses", f'must list "min" or "max" for each objective; got {senses!r:.200}'
        )
    return list(senses)


def _name_of(function: Any) -> str:
    name = getattr(function, "__name__", None)
    return name if isinstance(name, str) and name.isidentifier() else "problem"


def _space_of(problem: Problem, variables: Variables, repair: Callable[[Any], Any] | None) -> Space:
    if repair is None:
        return variables._space
    return Space(*variables._space.description, repair=RowRepair(repair, problem))


def _restored(kind: Any, name: str, senses: Any, names: Any, attributes: Any) -> Any:
    problem = kind.__new__(kind)
    space = _space_of(problem, attributes["variables"], attributes.get("_repair"))
    BaseProblem.__init__(problem, name, space, senses, **names)
    vars(problem).update(attributes)
    return problem
