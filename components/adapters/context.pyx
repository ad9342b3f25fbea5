"""What a Python component sees of its run, and the checks on what it hands back."""

cimport cython
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from paretoloom.components.core.component cimport Component
from paretoloom.components.core.row_coder cimport RowCoder
from paretoloom.components.core.slots cimport Archive, Scalarizer, Transform
from paretoloom.components.core.space cimport NUMBERS
from paretoloom.components.core.state cimport MAX_PARENTS, Birth, State
from paretoloom.components.core.validity cimport make_valid
from paretoloom.components.kernels.plain_numbers cimport array_of, read_array, read_table

import numpy as np

from paretoloom.components import checks
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import EvaluationError, InputError, ParameterError


def _frozen(array):
    array.flags.writeable = False
    return array


def samples_of(table, int count, signs):
    f, violation = table.read_f(0, count)
    x = table.read_x(0, count)
    return Samples(_frozen(_wide(x)), _frozen(f * signs + 0.0), _frozen(violation))


cdef _wide(x):
    return x if x.dtype.kind == "f" else x.astype(np.int64)


cdef bint read_design(answer, double* values, int n) except -1:
    if type(answer) is list:
        return read_table(answer, values, 0, n)
    return read_array(answer, "fiub", values, 0, n) and answer.ndim == 1


@cython.final
cdef class Context:
    """The `run` argument of a Python component's methods. Values are in the user's signs."""

    def __cinit__(self, part, State state not None, bint seeded=True):
        self.part = part
        self.state = state
        self.sign_of = self.signs = state.problem.signs
        self.coder, self.point = RowCoder(state.space), np.empty(state.m)
        self.parents = None
        if seeded:
            self.seed()
        self.repaired = state.space.storage == NUMBERS and (
            "bounds" in state.parts.provided(state.problem)
        )

    cdef int seed(self) except -1:
        if self.generator is None:
            self.generator = np.random.default_rng(self.state.draw_seed())
        return 0

    @property
    def rng(self):
        self.seed()
        return self.generator

    @property
    def problem(self):
        return self.state.problem

    @property
    def bounds(self):
        """The lowest and the highest value of each variable."""
        return self.state.space.bounds

    @property
    def evaluations(self):
        return self.state.evaluations

    @property
    def remaining(self):
        return self.state.remaining()

    @property
    def population(self):
        """`x`, `f` and `violation` of the members; empty while the first are being made."""
        if self.seen != (self.state.revision, self.state.size):
            self.seen = self.state.revision, self.state.size
            self.members = samples_of(self.state.pool, self.state.size, self.signs)
        return self.members

    @property
    def archive(self):
        """Like `population`, or None without an archive."""
        cdef Archive archive = self.state.parts.archive
        if archive is None or archive.members is None:
            return None
        return samples_of(archive.members, archive.size, self.signs)

    @property
    def ideal(self):
        """The best feasible value seen in each objective; infinite before there is one."""
        return array_of(&self.state.ideal[0], self.state.m, False) * self.signs

    @property
    def nadir(self):
        """The worst feasible value of each objective in the population; likewise."""
        self.state.update_nadir()
        return array_of(&self.state.nadir[0], self.state.m, False) * self.signs

    @property
    def weights(self):
        """A row a subproblem."""
        return np.array(self.state.weights)

    @property
    def weight(self):
        """That of the child at hand, or None if there is no child at hand."""
        if self.birth == NULL:
            return None
        return array_of(self.birth.weight, self.state.m, False)

    @property
    def subproblem(self):
        """That of the child at hand, or None."""
        return None if self.birth == NULL or self.birth.subproblem < 0 else self.birth.subproblem

    @property
    def neighbours(self):
        """Those of `subproblem`, nearest first, or None."""
        subproblem = self.subproblem
        return None if subproblem is None else np.array(self.state.neighbours[<int>subproblem])

    def stop(self, reason):
        """End the run after the current step."""
        self.state.stop(str(reason))

    def pick(self):
        """In `choose`: one draw of the selection, as an index into the population."""
        if self.selection is None:
            raise InputError("run.pick works inside a mating's choose only")
        row = self.selection.pick(self.state, self.birth)
        self.picks.add(row)
        return row

    def scalarize(self, f, weight):
        """The scalarizer's value of one objective vector; smaller is better."""
        cdef Scalarizer scalarizer = self.state.parts.scalarizer
        if scalarizer is None or self.state.evaluations + self.state.size == 0 or (
            getattr(scalarizer, "run", None) is self
        ):
            raise InputError("run.scalarize needs another part as scalarizer, and a run under way")
        cdef double[::1] point = checks.per_objective("f", f, self.state.m) * self.signs
        cdef double[::1] weights = checks.per_objective("weight", weight, self.state.m)
        scalarizer.refresh(self.state)
        return scalarizer.value(&point[0], &weights[0])

    def transform(self, f):
        """One objective vector as ranking sees it: transformed, and all to be minimised."""
        cdef Transform transform = self.state.parts.transform
        cdef double[::1] point = checks.per_objective("f", f, self.state.m) * self.signs
        cdef double[::1] view = np.zeros(self.state.n_view)
        if transform is None:
            return np.asarray(point)
        if self.state.evaluations + self.state.size == 0:
            raise InputError("run.transform needs a run under way")
        transform.apply(&point[0], &view[0])
        return np.asarray(view)

    def evaluate(self, x):
        """In `improve`: (f, violation) of one solution, at the cost of an evaluation.

        Returns None once the budget is spent, and for a repeat where repeats are refused.
        """
        cdef int row = self.trial_row
        if self.evaluator is None:
            raise InputError("run.evaluate works inside an improvement's improve only")
        self.state.pool.inherit(row, self.birth.row)
        self.store(row, x, True)
        if self.state.remaining() == 0 or not self.evaluator.admits(self.state, row):
            return None
        self.evaluator.evaluate(self.state, row, 1)
        f, violation = self.state.pool.read_f(row, 1)
        view = [self.state.pool.view_of(row)[k] for k in range(self.state.n_view)]
        self.trials[self.x_of(row).tobytes()] = f[0], violation[0], view
        return f[0] * self.signs + 0.0, violation[0].item()

    def _start(self):
        self.notify("start")

    cdef call(self, str method, Birth* birth, tuple arguments):
        self.method, self.birth = method, birth
        try:
            return getattr(self.part, method)(*arguments, self)
        finally:
            self.birth, self.selection, self.evaluator = NULL, None, None

    cdef int notify(self, str method) except -1:
        """Call a method that the part need not have."""
        if hasattr(self.part, method):
            self.call(method, NULL, ())
        return 0

    cdef refusal(self, str wanted, answer):
        shown = " ".join(f"{answer!r:.200}".split())
        return EvaluationError(
            f"{type(self.part).__name__}.{self.method} must return {wanted}; got {shown}"
        )

    cdef numbers(self, answer, tuple shape, str wanted):
        """A fresh array without NaN."""
        try:
            values = np.asarray(answer)
        except (TypeError, ValueError):
            raise self.refusal(wanted, answer) from None
        if values.dtype.kind not in "fiub" or values.shape != shape or np.isnan(values).any():
            raise self.refusal(wanted, answer)
        return values.astype(np.float64, order="C")

    cdef indices(self, answer, int count, int limit):
        """`count` indices below `limit`; any number of them where `count` is -1."""
        if type(answer) in (list, tuple) and len(answer) == count:
            for index in answer:
                if type(index) not in (int, np.int64) or not 0 <= index < limit:
                    break
            else:
                return np.array(answer, np.intc)
        wanted = f"{'' if count < 0 else f'{count} '}whole numbers from 0 to {limit - 1}"
        try:
            values = np.asarray(answer)
        except (TypeError, ValueError):
            raise self.refusal(wanted, answer) from None
        if values.ndim != 1 or (count >= 0 and len(values) != count) or (
            len(values)
            and (values.dtype.kind not in "iu" or values.min() < 0 or values.max() >= limit)
        ):
            raise self.refusal(wanted, answer)
        return values.astype(np.intc)

    cdef in_users_signs(self, const double* f):
        cdef int k
        for k in range(self.state.m):
            self.point[k] = f[k] * self.sign_of[k] + 0.0
        return array_of(&self.point[0], self.state.m, False)

    cdef x_of(self, int row):
        cdef RowCoder coder = self.coder
        coder.read(self.state.pool.genome(row), &coder.values[0])
        return array_of(&coder.values[0], coder.space.n, coder.integral)

    cdef parents_of(self, Birth* birth):
        cdef int i, n = self.state.space.n
        if self.parents is None:
            self.parents = np.empty((MAX_PARENTS, n))
        for i in range(birth.n_parents):
            self.coder.read(self.state.pool.genome(birth.parents[i]), &self.parents[i, 0])
        return array_of(&self.parents[0, 0], (birth.n_parents, n), self.coder.integral)

    cdef int store(self, int row, answer, bint final) except -1:
        """Unless it is `final`, a solution may leave its bounds where a repair follows."""
        cdef Birth trial
        cdef RowCoder coder = self.coder
        if not (
            read_design(answer, &coder.values[0], coder.space.n)
            and coder.encode(self.state.pool.genome(row), final or not self.repaired)
        ):
            self.store_checked(row, answer, final)
        if self.method == "improve":  # local search, which no repair follows
            trial.row, trial.n_parents = row, 0
            make_valid(self.state, &trial, coder)
        return 0

    cdef int store_checked(self, int row, answer, bint final) except -1:
        """The same for an answer of any form, with a message for each fault."""
        cdef const uint64_t[:, ::1] packed
        space = self.state.space
        wanted = f"one solution of {space.n} numbers"
        x = self.numbers(answer, (space.n,), wanted)[None]
        if self.repaired and not final and (np.abs(x) <= 1e300).all() and (
            (x == np.floor(x))[0, space.whole].all()
        ):
            packed = space.pack(x)
        else:
            try:
                packed = space.encode(x, settled=False)
            except ParameterError as error:
                name = error.name.replace("[0, ", "[").replace("[0]", "")
                raise EvaluationError(
                    f"{type(self.part).__name__}.{self.method} gave no valid solution: "
                    f"{name} {error.complaint}"
                ) from None
        memcpy(self.state.pool.genome(row), &packed[0, 0], 8 * self.state.space.words)
        return 0


cdef Context context(Component adapter, State state):
    """Readies the adapter for a call. One that its owner's `children` leaves out is bound now."""
    if adapter.run is None:
        adapter.bind(state)
    cdef Context run = adapter.run
    run.seed()
    return run
