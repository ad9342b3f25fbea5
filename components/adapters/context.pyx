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
    """The argument `run` that the methods of a plain Python component receive.

    It shows the state of the run, with objective values in the problem's own signs. The run makes
    it; you never do.

    Examples
    --------
    >>> import paretoloom as loom
    >>> class Gaussian:
    ...     def mutate(self, x, run):
    ...         lower, upper = run.bounds
    ...         return x + run.rng.normal(0, 0.01 * (upper - lower))
    >>> result = loom.optimize("zdt1", mutation=Gaussian(), evaluations=200)
    """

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
        """A NumPy generator derived from the run's seed. With any other, runs do not repeat."""
        self.seed()
        return self.generator

    @property
    def problem(self):
        """The problem of the run."""
        return self.state.problem

    @property
    def bounds(self):
        """The lowest and the highest value of each variable."""
        return self.state.space.bounds

    @property
    def evaluations(self):
        """The number of evaluations that are spent."""
        return self.state.evaluations

    @property
    def remaining(self):
        """The number of evaluations that are left."""
        return self.state.remaining()

    @property
    def population(self):
        """The members, as read-only arrays `x`, `f` and `violation`.

        They are empty while the first population is made.
        """
        if self.seen != (self.state.revision, self.state.size):
            self.seen = self.state.revision, self.state.size
            self.members = samples_of(self.state.pool, self.state.size, self.signs)
        return self.members

    @property
    def archive(self):
        """The members of the archive, in the form of `population`. None without an archive."""
        cdef Archive archive = self.state.parts.archive
        if archive is None or archive.members is None:
            return None
        return samples_of(archive.members, archive.size, self.signs)

    @property
    def ideal(self):
        """The best feasible value seen in each objective; infinite while there is none."""
        return array_of(&self.state.ideal[0], self.state.m, False) * self.signs

    @property
    def nadir(self):
        """The population's worst feasible value in each objective; infinite without one."""
        self.state.update_nadir()
        return array_of(&self.state.nadir[0], self.state.m, False) * self.signs

    @property
    def weights(self):
        """The weight vectors, with one row per subproblem."""
        return np.array(self.state.weights)

    @property
    def weight(self):
        """The weight vector of the current child, or None if the call concerns no child."""
        if self.birth == NULL:
            return None
        return array_of(self.birth.weight, self.state.m, False)

    @property
    def subproblem(self):
        """The index of the current child's subproblem, or None if there is none."""
        return None if self.birth == NULL or self.birth.subproblem < 0 else self.birth.subproblem

    @property
    def neighbours(self):
        """The indices of the neighbours of `subproblem`, nearest first, or None."""
        subproblem = self.subproblem
        return None if subproblem is None else np.array(self.state.neighbours[<int>subproblem])

    def stop(self, reason):
        """End the run after the current step.

        Parameters
        ----------
        reason : str
            The reason that the result records.
        """
        self.state.stop(str(reason))

    def pick(self):
        """Draw one candidate parent from the selection. Only a mating's ``choose`` may call it.

        Returns
        -------
        int
            An index into the population. A larger index stands for a solution from elsewhere, such
            as the archive; ``choose`` may return it too.
        """
        if self.selection is None:
            raise InputError("run.pick can only be called in the method choose of a mating")
        row = self.selection.pick(self.state, self.birth)
        self.picks.add(row)
        return row

    def scalarize(self, f, weight):
        """Ask the run's scalarizer for the value of one objective vector.

        Parameters
        ----------
        f : array_like
            One value per objective, in the problem's own signs.
        weight : array_like
            One weight per objective.

        Returns
        -------
        float
            The value. Smaller is better.
        """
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
        """One objective vector as ranking sees it.

        Parameters
        ----------
        f : array_like
            One value per objective, in the problem's own signs.

        Returns
        -------
        numpy.ndarray
            The values after the run's transform, if there is one. All are to be minimised.
        """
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
        """Spend one evaluation on a solution. Only an improvement's ``improve`` may call it.

        Parameters
        ----------
        x : array_like
            One value per variable.

        Returns
        -------
        tuple or None
            The objective values and the violation. None if the budget is spent, or if `x` is a
            repeat and the run refuses repeats.
        """
        cdef int row = self.trial_row
        if self.evaluator is None:
            raise InputError("run.evaluate can only be called in the method improve")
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
        """As `store`, for an answer of any form, and with a message for each fault."""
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
    """Prepare the adapter for a call. It is bound now if its owner's `children` left it out."""
    if adapter.run is None:
        adapter.bind(state)
    cdef Context run = adapter.run
    run.seed()
    return run
