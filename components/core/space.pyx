"""The decision space, and the passage between natural form and packed genomes."""

cimport cython
from libc.math cimport floor
from libc.stdint cimport uint64_t

from paretoloom.components.core.groups cimport Groups
from paretoloom.components.core.scales cimport Scales
from paretoloom.components.kernels.bits cimport hamming, tail_mask
from paretoloom.components.kernels.random cimport Rng, random_word, seed_rng, shuffle, uniform

import numpy as np

from paretoloom.components import checks
from paretoloom.components.core.description import Description
from paretoloom.components.errors import EvaluationError, ParameterError
from paretoloom.components.limits import MAX_VARIABLES

ENCODINGS = ("binary", "real", "integer", "permutation", "mixed")
KINDS = ("real", "integer", "category")  # in the order of the enum Kind


@cython.final
cdef class Space:
    """`n` variables of one encoding; `Description` explains the arguments.

    Rows in natural form hold the user's own values. Compiled operators work on genes, which are
    logarithms or numbers of steps where a variable has those. They need only keep `gene_bounds`.
    """

    def __cinit__(
        self, encoding, n, lower=None, upper=None, kinds=None, log=None, step=None,
        simplexes=(), subsets=(), names=None, repair=None,
    ):
        self.encoding = checks.choice("encoding", encoding, ENCODINGS)
        self.n = checks.integer("n_variables", n, 1, MAX_VARIABLES)
        self.repair = repair
        log = np.zeros(self.n, bool) if log is None else np.array(log, bool)
        step = np.zeros(self.n) if step is None else checks.array("step", step)
        if encoding == "binary":
            self.storage, self.words = BITS, (self.n + 63) // 64
            lower, upper = np.zeros(self.n), np.ones(self.n)
        elif encoding == "permutation":
            self.storage, self.words = ORDER, (self.n + 1) // 2
            lower, upper = np.zeros(self.n), np.full(self.n, self.n - 1.0)
        else:
            self.storage, self.words = NUMBERS, self.n
            lower, upper = checks.array("lower", lower), checks.array("upper", upper)
        if encoding == "mixed":
            kinds = tuple([checks.choice("kinds", kind, KINDS) for kind in kinds or ()])
        else:
            kinds = ("real" if encoding == "real" else "integer",) * self.n
        given = {"lower": lower, "upper": upper, "kinds": kinds, "log": log, "step": step}
        if names is not None:
            given["names"] = names = tuple(names)
        for name, values in given.items():
            if len(values) != self.n:
                raise ParameterError(name, f"must have {self.n} values; got {len(values)}")
        if self.storage == NUMBERS:
            upper = self._lay_out_genes(lower, upper, kinds, log, step)
        elif log.any() or step.any() or (self.storage == ORDER and (simplexes or subsets)):
            raise ParameterError("encoding", f"{encoding} does not take these settings")
        if simplexes or subsets:
            self.groups = Groups(self.n, self.storage == BITS, simplexes, subsets)
        for values in (lower, upper, log, step):
            values.flags.writeable = False
        self.description = Description(
            encoding, self.n, lower, upper, kinds, log, step, tuple(simplexes), tuple(subsets),
            names,
        )

    def _lay_out_genes(self, lower, upper, kinds, log, step):
        """Returns the highest value that each variable can take."""
        codes = np.array([KINDS.index(kind) for kind in kinds], np.uint8)
        _check_bounds(lower, upper, codes != REAL)
        if log.any() or step.any():
            self.scales, self.words = Scales(lower, upper, codes != REAL, log, step), 2 * self.n
            upper, self.lower, self.upper = self.scales.limits()
            codes[step > 0], codes[log] = INTEGER, REAL
        else:
            self.lower, self.upper = lower, upper
        self.kinds = codes
        return upper

    @property
    def plain(self):
        """Whether genes are the values themselves, and all within the bounds are valid."""
        return self.scales is None and self.groups is None and self.repair is None

    @property
    def bounds(self):
        """Copies of the lowest and the highest value of each variable."""
        return self.description.lower.copy(), self.description.upper.copy()

    @property
    def gene_bounds(self):
        """Copies of the lowest and the highest value of each gene."""
        return self.bounds if self.scales is None else (np.array(self.lower), np.array(self.upper))

    @property
    def discrete(self):
        """For each gene, whether it takes whole numbers only."""
        return np.array(self.kinds) != REAL if self.storage == NUMBERS else np.ones(self.n, bool)

    @property
    def whole(self):
        """For each variable, whether it takes whole numbers only."""
        if self.scales is None:
            return self.discrete
        return np.array([kind != "real" for kind in self.description.kinds])

    def decode(self, genomes):
        """Packed genomes, one per row, in natural form. The result is a fresh array."""
        packed = np.array(genomes, dtype=np.uint64, order="C")
        if self.storage == BITS:
            as_bytes = packed.astype("<u8", copy=False).view(np.uint8)
            return np.unpackbits(as_bytes, 1, self.n, "little").view(np.int8)
        if self.storage == ORDER:
            return np.ascontiguousarray(packed.view(np.int32)[:, :self.n])
        values = packed.view(np.float64)
        if self.scales is not None:
            values = self.scales.unpack(values)
        return values.astype(np.int64) if self.encoding == "integer" else values

    def encode(self, x, name="x", settled=True, titles=None):
        """Rows in natural form, checked and packed; errors call them `name`.

        Steps and groups are checked only if the rows must be `settled`. `titles` are the
        variables' names, for a space that has none itself.
        """
        titles = titles or self.description.names
        try:
            values = checks.array(name, x, 2)
        except ParameterError:
            self._refuse_named_gap(x, name, titles)
            raise
        if values.shape[1] != self.n:
            raise ParameterError(
                name, f"must have {self.n} columns, one per variable; got {values.shape[1]}"
            )
        self._check_each(values, name, settled, titles)
        if self.storage == ORDER:
            repeated = (np.sort(values) != np.arange(self.n)).any(axis=1)
            if repeated.any():
                raise ParameterError(
                    f"{name}[{repeated.argmax()}]", f"must hold each of 0 to {self.n - 1} once"
                )
        if self.groups is None or not settled:
            return self.pack(values)
        self.groups.check(values, name, titles)
        return self._settled(self.pack(values))

    def _refuse_named_gap(self, x, name, titles):
        """Say which variable is not finite, if that is what is wrong with the rows."""
        try:
            values = np.array(x, np.float64)
        except (TypeError, ValueError, OverflowError):
            return
        if titles and values.shape[1:] == (self.n,) and len(values):
            row, column = np.argwhere(~np.isfinite(values))[0]
            raise ParameterError(
                f"{name}[{row}, {column}]",
                f"is {values[row, column]}, but {titles[column]} takes finite numbers",
            ) from None

    def _check_each(self, values, name, on_steps, titles):
        low, high, whole = self.description.lower, self.description.upper, self.whole
        wrong = False
        if self.scales is not None:
            wrong = self.scales.forgive_rounding(values) & on_steps
        wrong = wrong | (values < low) | (values > high) | (whole & (values != np.floor(values)))
        if wrong.any():
            row, column = np.argwhere(wrong)[0]
            kind = "whole numbers" if whole[column] else "values"
            step = self.description.step[column]
            title = titles[column] if titles else f"variable {column}"
            raise ParameterError(
                f"{name}[{row}, {column}]",
                f"is {values[row, column]:g}, but {title} takes {kind} within the "
                f"bounds {low[column]:g} to {high[column]:g}"
                + (f", in steps of {step:g}" if step else ""),
            )

    def pack(self, values):
        """The genomes of contiguous rows of doubles, whose values are not checked."""
        if self.storage == NUMBERS:
            return (values if self.scales is None else self.scales.pack(values)).view(np.uint64)
        packed = np.zeros((len(values), self.words), np.uint64)
        if self.storage == BITS:
            as_bytes = np.packbits(values != 0, axis=1, bitorder="little")
            packed.view(np.uint8)[:, :as_bytes.shape[1]] = as_bytes
            return packed.view("<u8").astype(np.uint64, copy=False)
        packed.view(np.int32)[:, :self.n] = values
        return packed

    def _settled(self, uint64_t[:, ::1] genomes not None):
        cdef Rng rng
        cdef Py_ssize_t row
        if genomes.shape[1] != self.words:
            raise ValueError(f"genomes must have {self.words} words; got {genomes.shape[1]}")
        seed_rng(&rng, 0, 0)
        for row in range(genomes.shape[0]):
            self.settle(&rng, &genomes[row, 0], NULL, NULL)
        return np.asarray(genomes)

    def repaired_genomes(self, x):
        """The genomes of valid rows in natural form, after the space's repair."""
        return self.encode(x) if self.repair is None else self.encode_repaired(x, self.repair(x))

    def encode_repaired(self, x, rows):
        """The genomes of the `rows` that the repair has given for `x`."""
        low, high = self.description.lower, self.description.upper
        try:
            # Arithmetic may pass a bound by its last digits.
            rows = checks.array("x", rows, 2)
            if rows.shape == np.shape(x):
                inside = np.minimum(np.maximum(rows, low), high)
                rows = np.where(np.abs(rows - inside) <= 1e-12 * (high - low), inside, rows)
            return self.encode(rows)
        except ParameterError as error:
            designs = np.asarray(x).tolist()
            if (names := self.description.names) and np.shape(x) == (1, self.n):
                designs = dict(zip(names, designs[0]))
            shown = " ".join(f"{designs!r:.200}".split())
            raise EvaluationError(f"repair gave no valid design for {shown}: {error}") from None

    def to_genes(self, x):
        """Rows in natural form as operators see them. Models should work on these too."""
        values = checks.array("x", x, 2)
        return values if self.scales is None else self.scales.pack(values)[:, :self.n]

    def from_genes(self, genes):
        """Valid, repaired rows in natural form, near any rows of genes. Not for permutations."""
        genes = np.clip(checks.array("genes", genes, 2), *self.gene_bounds)
        genes = np.where(self.discrete, np.floor(genes + 0.5), genes)
        if self.scales is None:
            genomes = self.pack(genes)
        else:
            genomes = np.hstack([genes, np.zeros_like(genes)]).view(np.uint64)
        return self.decode(self.repaired_genomes(self.decode(self._settled(genomes))))

    cdef void sample(self, Rng* rng, uint64_t* genome) noexcept nogil:
        cdef int i
        cdef double value
        if self.storage == BITS:
            for i in range(self.words):
                genome[i] = random_word(rng)
            genome[self.words - 1] &= tail_mask(self.n)
        elif self.storage == ORDER:
            for i in range(self.n):
                (<int*>genome)[i] = i
            shuffle(rng, <int*>genome, self.n)
        else:
            for i in range(self.n):
                value = self.upper[i] - self.lower[i]
                if self.kinds[i] == REAL:
                    value = uniform(rng) * value
                else:
                    value = floor(uniform(rng) * (value + 1))
                (<double*>genome)[i] = min(self.lower[i] + value, self.upper[i])
        if self.groups is not None:
            (<Groups>self.groups).sample(rng, genome)
        if self.scales is not None:
            (<Scales>self.scales).sample(rng, <double*>genome)

    cdef void settle(
        self, Rng* rng, uint64_t* genome, const uint64_t* first, const uint64_t* second
    ) noexcept nogil:
        if self.groups is not None:
            (<Groups>self.groups).settle(rng, genome, first, second)
        if self.scales is not None:
            (<Scales>self.scales).settle(
                rng, <double*>genome, <const double*>first, <const double*>second
            )

    cdef double distance(self, const uint64_t* a, const uint64_t* b) noexcept nogil:
        cdef int i, differing = 0
        cdef double gap, total = 0
        if self.storage == BITS:
            return hamming(a, b, self.words)
        if self.storage == ORDER:
            for i in range(self.n):
                differing += (<const int*>a)[i] != (<const int*>b)[i]
            return differing
        for i in range(self.n):
            gap = (<const double*>a)[i] - (<const double*>b)[i]
            if gap != 0:
                gap = 1 if self.kinds[i] == CATEGORY else gap / (self.upper[i] - self.lower[i])
                total += gap * gap
        return total


cdef _check_bounds(low, high, discrete):
    # The limits keep every difference finite and every whole number exact.
    for name, values in (("lower", low), ("upper", high)):
        for wrong, wanted in (
            (np.abs(values) > 1e300, "between -1e300 and 1e300"),
            (
                discrete & ((values != np.floor(values)) | (np.abs(values) > 2.0**52)),
                "a whole number between -2^52 and 2^52",
            ),
        ):
            if wrong.any():
                at = wrong.argmax()
                raise ParameterError(f"{name}[{at}]", f"must be {wanted}; got {values[at]:g}")
    if (low > high).any():
        at = (low > high).argmax()
        raise ParameterError(
            f"lower[{at}]", f"is {low[at]:g}, above upper[{at}], {high[at]:g}; swap or correct them"
        )
