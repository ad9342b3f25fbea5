"""The kinds of decision variables, and the form in which a user's function sees them."""

import numbers
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paretoloom.components import checks
from paretoloom.components.core.space import Space
from paretoloom.components.errors import ParameterError
from paretoloom.components.limits import MAX_VARIABLES


class Variables:
    """Base of the kinds of variables. `x` below is rows of numbers, as a result holds them."""

    _space: Space
    _kind = "category"  # what it is among mixed variables
    _single = False  # whether it is a number there, rather than a vector

    def _natural(self, x: NDArray[Any]) -> Any:
        # Wide integers, so that the user's arithmetic on bits does not overflow.
        return x.astype(np.int64)

    def _each(self, x: NDArray[Any]) -> list[Any]:
        return list(self._natural(x))

    def _names(self) -> list[str] | None:
        return None

    def _categories(self, names: Sequence[str]) -> dict[str, list[Any]]:
        return {}

    def __getstate__(self) -> dict[str, Any]:
        space = self._space
        return vars(self) | {"_space": (space.encoding, space.n, *space.bounds, self._kinds())}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _space=Space(*state["_space"]))

    def _kinds(self) -> list[str]:
        return [self._kind] * len(self)

    def __len__(self) -> int:
        return self._space.n

    def __repr__(self) -> str:
        return f"{type(self).__name__}(n={len(self)})"


class _Bounded(Variables):
    def __init__(self, lower: ArrayLike, upper: ArrayLike, n: int | None = None) -> None:
        given: dict[str, Any] = {"lower": lower, "upper": upper}
        lists = {
            name: checks.array(name, bound)
            for name, bound in given.items()
            if not isinstance(bound, numbers.Real)
        }
        self._single = n is None and not lists
        if n is None:
            n = max(map(len, lists.values()), default=1)
        n = checks.integer("n", n, 1, MAX_VARIABLES)
        low, high = (
            lists[name] if name in lists else np.full(n, checks.number(name, bound))
            for name, bound in given.items()
        )
        self._space = Space(self._kind, n, low, high)


class Real(_Bounded):
    """Real numbers within inclusive bounds. A bound that is one number holds for all `n`."""

    _kind = "real"

    def _natural(self, x: NDArray[Any]) -> Any:
        return x.astype(np.float64)


class Integer(_Bounded):
    """Whole numbers within inclusive bounds. A bound that is one number holds for all `n`."""

    _kind = "integer"


class Binary(Variables):
    """`n` bits, as the integers 0 and 1."""

    def __init__(self, n: int | None = None) -> None:
        self._single = n is None
        self._space = Space("binary", checks.integer("n", 1 if n is None else n, 1, MAX_VARIABLES))


class Permutation(Variables):
    """An order of the integers 0 to `n` - 1."""

    def __init__(self, n: int) -> None:
        self._space = Space("permutation", checks.integer("n", n, 1, MAX_VARIABLES))


class Category(Variables):
    """One of some labels, which have no order. A result holds the label's position."""

    _single = True

    def __init__(self, labels: Sequence[Any]) -> None:
        given: Any = labels.tolist() if isinstance(labels, np.ndarray) else labels
        if isinstance(given, str) or not isinstance(given, Sequence) or not given:
            raise ParameterError("labels", f"must be a list of one or more; got {labels!r:.200}")
        checks.integer("the number of labels", len(given), 1, MAX_VARIABLES)
        self._labels = list(given)
        if len(set(map(repr, given))) < len(given):
            raise ParameterError("labels", f"must all differ; got {labels!r:.200}")
        kinds = set(map(type, given))
        if len(kinds) == 1 and kinds <= {str, bool, int, float}:
            self._table = np.array(given)
        else:
            self._table = np.fromiter(given, object, len(given))
        self._space = Space("mixed", 1, [0], [len(given) - 1], ["category"])

    def _natural(self, x: NDArray[Any]) -> Any:
        return self._table[x.astype(np.intp)]

    def _categories(self, names: Sequence[str]) -> dict[str, list[Any]]:
        return {names[0]: self._labels}


class Mixed(Variables):
    """Named variables of any kind but permutations; a plain list stands for a `Category`.

    The function gets a dict by name. An entry is a vector where `n` or a list of bounds was given.
    """

    def __init__(self, variables: Mapping[str, Variables | Sequence[Any]]) -> None:
        if not isinstance(variables, Mapping) or not variables:
            raise ParameterError(
                "variables", f"must map names to variables; got {variables!r:.200}"
            )
        self._parts: dict[str, tuple[Variables, slice]] = {}
        end = 0
        for name, given in variables.items():
            part = Category(given) if isinstance(given, list | tuple) else given
            if not isinstance(name, str) or not isinstance(part, _Bounded | Binary | Category):
                raise ParameterError(
                    f"variables[{name!r}]",
                    f"must have a text name and be Real, Integer, Binary or Category; got {part!r}",
                )
            end = checks.integer("n_variables", end + len(part), 1, MAX_VARIABLES)
            self._parts[name] = part, slice(end - len(part), end)
        kinds = self._kinds()
        lower, upper = np.hstack([part._space.bounds for part, _ in self._parts.values()])
        # Named variables that are all real can use every algorithm for real variables.
        encoding = "real" if set(kinds) == {"real"} else "mixed"
        self._space = Space(encoding, len(kinds), lower, upper, kinds)

    def _natural(self, x: NDArray[Any]) -> dict[str, NDArray[Any]]:
        return {
            name: part._natural(x[:, columns.start if part._single else columns])
            for name, (part, columns) in self._parts.items()
        }

    def _each(self, x: NDArray[Any]) -> list[Any]:
        natural = self._natural(x)
        columns = [c.tolist() if c.ndim == 1 else list(c) for c in natural.values()]
        return [dict(zip(natural, row, strict=True)) for row in zip(*columns, strict=True)]

    def _kinds(self) -> list[str]:
        return [kind for part, _ in self._parts.values() for kind in part._kinds()]

    def _names(self) -> list[str]:
        return [
            name if part._single else f"{name}[{i}]"
            for name, (part, _) in self._parts.items()
            for i in range(len(part))
        ]

    def _categories(self, names: Sequence[str]) -> dict[str, list[Any]]:
        found: dict[str, list[Any]] = {}
        for part, columns in self._parts.values():
            found |= part._categories(names[columns])
        return found

    def __repr__(self) -> str:
        return f"Mixed({ {name: part for name, (part, _) in self._parts.items()} })"
