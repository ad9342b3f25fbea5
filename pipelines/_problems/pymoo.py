"""pymoo's problems as ours. pymoo is imported only where one of them is asked for."""

import inspect
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from paretoloom._problems.function import Problem
from paretoloom._problems.variables import Binary, Category, Integer, Mixed, Real, Variables
from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError, ParameterError

EQUALITY_TOLERANCE = 1e-4  # pymoo's own
# Values and derivatives, and the copies that pymoo's wrappers keep of them.
_OWN_ENTRIES = {form.format(k) for k in "FGH" for form in ("{}", "d{}", "__{}__")}

_patching = threading.RLock()


def accepted(problem: Any) -> Any:
    """A pymoo problem as ours, and anything else as it is."""
    return from_pymoo(problem) if _is_pymoo(problem) else problem


def _is_pymoo(problem: Any) -> bool:
    return "pymoo.core.problem.Problem" in _ancestry(problem)


def from_pymoo(problem: Any, variables: Variables | None = None) -> Problem:
    """Turn a pymoo problem into a `Problem`.

    It keeps its bounds, variable types, constraints and known front. An equality constraint counts
    as met within 1e-4, as in pymoo. `optimize` makes this conversion by itself, so call this
    function only to give other `variables` or to look at the problem.

    Parameters
    ----------
    problem : pymoo.core.problem.Problem
        The problem to convert.
    variables : Permutation or other variables, optional
        These replace the variables that pymoo declares. pymoo cannot declare an order, so give
        `Permutation(n)` for one.

    Returns
    -------
    Problem
        It calls the pymoo problem's `evaluate`.

    Examples
    --------
    >>> from pymoo.core.problem import Problem as PymooProblem
    >>> class Line(PymooProblem):
    ...     def _evaluate(self, x, out):
    ...         out["F"] = np.column_stack([x, 1 - x])
    >>> loom.from_pymoo(Line(n_var=1, n_obj=2, xl=0, xu=1))
    Problem('Line', Real(n=1), senses=['min', 'min'])
    """
    if not _is_pymoo(problem):
        raise InputError(f"from_pymoo takes a pymoo problem; got {problem!r:.200}")
    return _adapted(_Adapted, problem, _name(problem), variables)


def by_name(name: str, **parameters: Any) -> Problem:
    """The problem that pymoo's `get_problem` makes. Parameters that are None are left out."""
    if find_spec("pymoo") is None:
        raise InputError("problem=pymoo is not installed; pip install 'paretoloom[pymoo]'")
    from pymoo.problems import get_problem

    name = str(name).lower()
    given = {key: value for key, value in sorted(parameters.items()) if value is not None}
    if name.startswith("bbob-"):
        raise ParameterError("name", f"is {name!r}; COCO's problems come from problem=coco")
    for key in given.keys() & {"n_var", "n_obj"}:
        given[key] = checks.integer(key, given[key], 1)
    keywords = dict(given)
    # The members of this family call their first parameter by different names.
    first = [_difficulty(keywords.pop("difficulty", None))] if name.startswith("dascmop") else []
    try:
        with _no_downloads():
            theirs = get_problem(name, *first, **keywords)
    except Exception as error:  # pymoo raises no narrower kind
        if "Problem not found" in str(error):
            raise ParameterError(
                "name", f"must be a name that pymoo's get_problem knows, such as mw5; got {name!r}"
            ) from None
        raise InputError(
            f"pymoo cannot make {name} from {given or 'its defaults'}: {error}. "
            "Set its parameters as in problem.n_var=10 or +problem.k=4"
        ) from None
    for key, value in keywords.items():
        if not _heeds(theirs, key, value):
            raise ParameterError(key, f"has no effect on pymoo's {name}; drop it")
    problem = _adapted(_Named, theirs, name)
    vars(problem)["settings"] = repr(given)
    return problem


def _difficulty(given: Any) -> int | tuple[float, ...]:
    if isinstance(given, list | tuple) and len(given) == 3:
        return tuple(checks.probability("difficulty", factor) for factor in given)
    return checks.integer("difficulty", given, 1, 16)


def _heeds(problem: Any, key: str, value: Any) -> bool:
    """pymoo's constructors take any keyword, and drop those that they have no use for."""
    constructors = (vars(kind).get("__init__") for kind in type(problem).__mro__[:-1])
    if not any(key in inspect.signature(made).parameters for made in constructors if made):
        return False
    return bool(np.all(getattr(problem, key, value) == value))


def _adapted(
    kind: type["_Adapted"], problem: Any, name: str, variables: Variables | None = None
) -> Problem:
    return kind(
        _Function(problem),
        _variables(problem) if variables is None else variables,
        n_objectives=problem.n_obj,
        n_constraints=problem.n_ieq_constr + problem.n_eq_constr,
        name=name,
    )


@contextmanager
def _no_downloads() -> Iterator[None]:
    """In this thread, pymoo gets only the data files that it already has."""
    from pymoo.util.remote import Remote

    thread = threading.get_ident()

    def load(remote: Any, *path: str, **options: Any) -> Any:
        if threading.get_ident() == thread and not Path(str(remote.folder), *path).is_file():
            raise _NotStored(f"it would download {'/'.join(path)}")
        return original(remote, *path, **options)

    with _patching:
        original, Remote.load = Remote.load, load
        try:
            yield
        finally:
            Remote.load = original


class _NotStored(Exception):
    """pymoo asked for a file that is not on this machine."""


class _Adapted(Problem):
    function: "_Function"

    def reference_front(self, n_points: int | None = None) -> Floats | None:
        """None where pymoo would have to download the front, or does not know it."""
        try:
            with _no_downloads():
                front = self.function.problem.pareto_front()
        except Exception as error:
            # A bare Exception is pymoo's way to say that it has no front of this size.
            if type(error) not in (_NotStored, Exception):
                raise
            return None
        if front is None:
            return None
        front = np.array(front, dtype=np.float64).reshape(-1, self.n_objectives)
        kept = np.linspace(0, len(front) - 1, min(len(front), n_points or len(front)))
        return np.asarray(front[kept.round().astype(int)])


class _Named(_Adapted):
    settings: str

    def instance_data(self) -> Sequence[Any]:
        return *super().instance_data(), list(self.settings.encode())


class _Function:
    def __init__(self, problem: Any) -> None:
        self.problem = problem

    def __call__(self, x: Any) -> Any:
        problem = self.problem
        if isinstance(x, dict):
            declared = zip(problem.vars.items(), x.values(), strict=True)
            columns = {
                name: column.astype(bool) if _is(variable, "Binary") else column
                for (name, variable), column in declared
            }
            rows = zip(*(column.tolist() for column in columns.values()), strict=True)
            x = np.array([dict(zip(columns, row, strict=True)) for row in rows])
        elif problem.vtype in (bool, np.bool_):
            x = x.astype(bool)
        # As pymoo's own evaluator asks: its wrappers rely on all three, and may drop G and H.
        out = problem.evaluate(x, return_values_of=["F", "G", "H"], return_as_dictionary=True)
        g = [out["G"]] if problem.n_ieq_constr else []
        g += [np.abs(out["H"]) - EQUALITY_TOLERANCE] if problem.n_eq_constr else []
        if extras := {name: value for name, value in out.items() if name not in _OWN_ENTRIES}:
            return extras | {"f": out["F"]} | ({"g": np.column_stack(g)} if g else {})
        return (out["F"], np.column_stack(g)) if g else out["F"]


def _name(problem: Any) -> str:
    """`name` is a method, unless the problem has put its own text there."""
    name = problem.name() if callable(problem.name) else problem.name
    return type(problem).__name__ if name is None else str(name)


def _ancestry(value: Any) -> list[str]:
    return [f"{kind.__module__}.{kind.__name__}" for kind in type(value).__mro__]


def _is(variable: Any, kind: str) -> bool:
    return f"pymoo.core.variable.{kind}" in _ancestry(variable)


def _variables(problem: Any) -> Variables:
    if declared := getattr(problem, "vars", None):
        return Mixed({str(name): _declared(variable) for name, variable in declared.items()})
    if problem.vtype in (bool, np.bool_):
        return Binary(problem.n_var)
    if problem.xl is None or problem.xu is None:
        raise InputError(f"{_name(problem)} has no bounds; set xl and xu, or pass variables")
    whole = problem.vtype is not None and np.issubdtype(problem.vtype, np.integer)
    n = problem.n_var if problem.n_var > 0 else None
    # pymoo lets an array of one bound stand for all variables.
    lower, upper = (
        np.ravel(bound)[0] if np.size(bound) == 1 else np.ravel(bound)
        for bound in (problem.xl, problem.xu)
    )
    return Integer(np.ceil(lower), np.floor(upper), n) if whole else Real(lower, upper, n)


def _distinct(options: Any) -> list[Any]:
    listed = options.tolist() if isinstance(options, np.ndarray) else options
    return list({repr(option): option for option in listed}.values())


def _declared(variable: Any) -> Variables:
    if _is(variable, "Choice"):
        return Category(_distinct(variable.options))
    if _is(variable, "Binary"):
        return Binary()
    return (Integer if _is(variable, "Integer") else Real)(*variable.bounds)
