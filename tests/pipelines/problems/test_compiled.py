import ctypes
import gc
import shutil
import signal
import subprocess
from ctypes import CFUNCTYPE, POINTER, c_double, c_float, c_int, c_size_t

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._config.composing import compose
from paretoloom._engine.job import build_job, usable_cores
from support.journals import general_path, journalled
from support.own_problems import assert_same, small

pytestmark = pytest.mark.filterwarnings("ignore:.*evaluations:paretoloom.RunWarning")

SOURCE = """
#include <signal.h>
#include <stddef.h>
#include <unistd.h>
int calls, interrupt_at, microseconds;
void plain(const double *x, double *f) {
    if (++calls == interrupt_at) raise(SIGINT);
    if (microseconds) usleep(microseconds);
    f[0] = x[0] - x[2];
    f[1] = x[1] - x[0];
}
void other(const double *x, double *f) { f[0] = x[1], f[1] = x[2]; }
int limited(double *x, double *f, double *g) {
    plain(x, f);
    g[0] = x[1] - x[2];
    x[0] = -7;
    return 0;
}
void sized(int n, const double *x, double *f) { if (n == 3) plain(x, f); }
void all_sized(const double *x, size_t n, double *f, size_t m, double *g, int k) {
    if (n == 3 && m == 2 && k == 1) limited((double *)x, f, g);
}
int fragile(const double *x, double *f) {
    f[0] = x[0];
    if (x[1] > 0.8) return 0;
    f[1] = x[2] - x[0];
    return x[1] < 0.2 ? -3 : 0;
}
int hopeless(const double *x, double *f) { return 4; }
"""
ARRAY, REAL, SENSES = POINTER(c_double), loom.Real(0, 1, 3), {"a": "min", "b": "max"}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    if (compiler := shutil.which("cc")) is None:
        pytest.skip("needs a C compiler")
    file = tmp_path_factory.mktemp("library") / "model.so"
    command = [compiler, "-shared", "-fPIC", "-x", "c", "-", "-o", file]
    subprocess.run(command, input=SOURCE, text=True, check=True)
    return file


@pytest.fixture
def library(path):
    library = ctypes.CDLL(str(path))
    for name in ("calls", "interrupt_at", "microseconds"):
        variable(library, name).value = 0
    return library


def variable(library, name):
    return c_int.in_dll(library, name)


def declared(library, name="plain", result=None, *parameters):
    function = library[name]
    function.restype, function.argtypes = result, parameters or [ARRAY, ARRAY]
    return function


def twin(variables=REAL, **options):
    """The same in Python."""

    def function(x):
        if isinstance(x, dict):
            x = np.hstack([x["u"], x["v"], "pqr".index(x["w"])])
        f = x[0] - x[2], x[1] - x[0]
        return (f, x[1] - x[2]) if options else f

    return loom.Problem(function, variables, SENSES, batch=False, **options)


@pytest.mark.parametrize(
    "variables",
    [
        REAL,
        loom.Integer(-9, 9, 3, step=3),
        loom.Binary(70),
        loom.Permutation(5),
        loom.Simplex(3),
        loom.Subset(6, 2),
        {"u": loom.Real(1e-3, 1, log=True), "v": loom.Integer(0, 4), "w": ["p", "q", "r"]},
    ],
    ids=repr,
)
def test_every_kind_of_variable_arrives_as_a_result_holds_it(library, variables, tmp_path):
    function = declared(library, "limited", c_int, ARRAY, ARRAY, ARRAY)
    problem = loom.Problem(function, variables, SENSES, constraint_names=["heat"])
    result, stored = journalled(problem, "nsga2", tmp_path / "a")
    python = twin(variables, constraint_names=["heat"])
    expected, expected_stored = journalled(python, "nsga2", tmp_path / "b")
    assert_same(result, expected)
    np.testing.assert_equal(stored, expected_stored)
    assert variable(library, "calls").value == 400


@pytest.mark.parametrize(
    "settings",
    [
        {"algorithm": "moead"},
        {"algorithm": "nbi"},
        {"runs": 3},
        {"workers": 2},
        {"unique": True},
        {"asynchronous": True},
        {"known": [{"x0": 0.5, "x1": 1, "x2": 1, "a": -9, "b": 9}, {"x0": 0, "x1": 0, "x2": 0}]},
        {"overrides": ["evaluated_mib=1"], "evaluations": 20_000, "population": 200},
    ],
    ids=lambda settings: str(next(iter(settings.items())))[:30],
)
def test_settings_work_as_for_a_python_function(library, settings):
    problem = loom.Problem(declared(library), REAL, SENSES)
    assert_same(small(problem, **settings), small(twin(), **settings))


def test_each_of_several_runs_has_its_own_record(library):
    problem = loom.Problem(declared(library), REAL, SENSES)
    together = small(problem, runs=3, threads=2)
    for seed in (1, 2, 3):
        assert_same(together.sel(run=[seed]), small(problem, seed=seed))
    assert (together["evaluated_seconds"] >= 0).all() and together["evaluated_seconds"].sum() > 0


def test_sizes_and_other_ways_to_declare_an_array(library):
    expected, typed = small(twin()), np.ctypeslib.ndpointer(np.float64)
    for function in (
        declared(library, "sized", None, c_int, typed, ctypes.c_void_p),
        declared(library, "plain", None, c_double * 3, c_double * 2),
        CFUNCTYPE(None, ARRAY, ARRAY)(("plain", library)),
    ):
        assert_same(small(loom.Problem(function, REAL, SENSES)), expected)
    function = declared(library, "all_sized", None, ARRAY, c_size_t, ARRAY, c_size_t, ARRAY, c_int)
    problem = loom.Problem(function, REAL, SENSES, n_constraints=1)
    assert_same(small(problem), small(twin(n_constraints=1)))


def test_without_a_declared_result_that_is_ignored_with_a_warning(library):
    with pytest.warns(loom.RunWarning, match="restype = None"):
        problem = loom.Problem(library["plain"], REAL, SENSES)
    assert_same(small(problem), small(twin()))


@pytest.mark.parametrize(
    ("types", "n_constraints", "fault"),
    [
        ((c_double, ARRAY, ARRAY), 0, r"signature double\(double\*, double\*\); it must be void"),
        ((ctypes.c_bool, ARRAY, ARRAY), 0, r"bool\("),
        ((None, POINTER(c_float), ARRAY), 0, r"void\(float\*, double\*\).*POINTER\(c_double\)"),
        ((None, np.ctypeslib.ndpointer(np.int32), ARRAY), 0, r"int32\*"),
        ((None, POINTER(c_int), ARRAY, ARRAY), 0, "by value"),
        ((None, ARRAY, ARRAY), 1, r"no array for g.*double\* f, double\* g\)"),
        ((None, ARRAY, ARRAY, ARRAY), 0, "n_constraints is 0"),
        ((None, c_int, c_int, ARRAY, ARRAY, ARRAY), 1, "2 sizes for 3 arrays"),
        ((None, c_double * 4, ARRAY), 0, "4 values in x and not 3"),
    ],
)
def test_a_wrong_signature_is_refused_with_the_right_one(library, types, n_constraints, fault):
    with pytest.raises(loom.InputError, match=fault):
        loom.Problem(declared(library, "plain", *types), REAL, SENSES, n_constraints=n_constraints)


def test_other_misuse_is_refused(library, path):
    for function, options, fault in (
        (CFUNCTYPE(None, ARRAY, ARRAY)(), {}, "null pointer"),
        (declared(ctypes.PyDLL(str(path))), {}, "needs the GIL"),
        (declared(library), {"repair": declared(library)}, "repair must be a Python function"),
        (declared(library), {"timeout": 5}, "only from a problem file"),
    ):
        with pytest.raises(loom.InputError, match=fault):
            small(loom.Problem(function, REAL, SENSES, **options))
    with pytest.raises(loom.EvaluationError, match=r"writes f\[1\], but the problem has 1 obj"):
        small(loom.Problem(declared(library), REAL, ["min"]))
    library.limited.restype = c_int
    with pytest.raises(loom.EvaluationError, match=r"writes g\[0\].*n_constraints"):
        small(loom.Problem(library.limited, REAL, SENSES))


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
def test_a_status_or_an_unwritten_value_fails_the_design(library, algorithm, tmp_path, monkeypatch):
    problem = loom.Problem(declared(library, "fragile", c_int), REAL, SENSES)
    result, stored = journalled(problem, algorithm, tmp_path / "a")
    x, errors = result["evaluated_x"].values[0, :, 1], result["evaluated_error"].values[0]
    assert set(errors[x > 0.8]) == {"the function left f[1] unwritten"}
    assert set(errors[x < 0.2]) == {"the function returned -3"}
    assert (np.isnan(result["evaluated_f"].values[0, :, 0]) == ((x > 0.8) | (x < 0.2))).all()
    assert result["failures"].item() == (errors != "").sum()
    general_path(monkeypatch)
    expected, expected_stored = journalled(problem, algorithm, tmp_path / "b")
    assert_same(result, expected)
    np.testing.assert_equal(stored, expected_stored)


def test_if_all_designs_fail_the_error_gives_the_status(library):
    with pytest.raises(loom.EvaluationError, match=r"(?s)all 400 .*returned 4"):
        small(loom.Problem(declared(library, "hopeless", c_int), REAL, SENSES))


def test_ctrl_c_ends_a_batch_and_resuming_repeats_no_call(library, tmp_path):
    problem = loom.Problem(declared(library), REAL, SENSES)
    variable(library, "microseconds").value, variable(library, "interrupt_at").value = 5000, 2
    with pytest.raises(KeyboardInterrupt):
        small(problem, population=100, output=tmp_path)
    assert variable(library, "calls").value < 20
    variable(library, "microseconds").value = 0
    assert_same(small(problem, population=100, output=tmp_path), small(twin(), population=100))
    assert variable(library, "calls").value == 400


def test_a_time_limit_ends_a_batch_and_keeps_its_values(library):
    variable(library, "microseconds").value = 500
    problem = loom.Problem(declared(library), REAL, SENSES)
    result = small(problem, population=5000, evaluations=9000, overrides=["stop.seconds=0"])
    assert result["stop_reason"].item() == "time"
    assert result["evaluations"].item() == variable(library, "calls").value < 5000
    assert (result["evaluated_status"] == 0).sum() == result["evaluations"].item()


def test_reuse_tells_one_function_from_another(library, tmp_path):
    def run(name):
        problem = loom.Problem(declared(library, name), REAL, SENSES, name="own")
        return small(problem, output=tmp_path, reuse=True)

    assert_same(run("plain"), run("plain"))
    assert variable(library, "calls").value == 400
    with pytest.warns(loom.RunWarning) as caught:
        run("other")
    assert "problem.evaluate has changed" in str(caught[0].message)


def test_a_rebuilt_library_is_known_by_the_code_that_still_runs(path, tmp_path):
    file = tmp_path / "rebuilt.so"

    def code(content):
        file.unlink(missing_ok=True)  # as a linker does
        file.write_bytes(content)
        return loom.Problem(declared(ctypes.CDLL(str(file))), REAL, SENSES).function.code()

    first = code(path.read_bytes())
    assert code(path.read_bytes()) == first
    with pytest.warns(loom.RunWarning, match="rebuilt.so has changed since it was loaded"):
        assert code(path.read_bytes() + b"new") == first


def test_runs_share_the_cores_unless_python_is_called(library):
    def threads(function):
        return build_job(
            compose(["problem=zdt1", "runs=2"]), [], loom.Problem(function, REAL, SENSES)
        ).threads

    assert threads(declared(library)) == min(2, usable_cores())
    assert threads(callback(lambda: None)) == 1


def test_a_problem_file_names_it_and_takes_it_to_other_processes(path, tmp_path):
    (tmp_path / "wrapped_c.py").write_text(
        f"import ctypes\nplain = ctypes.CDLL({str(path)!r}).plain\nplain.restype = None\n"
    )
    (file := tmp_path / "model.yaml").write_text(
        "evaluate: wrapped_c.plain\nsenses: {a: min, b: max}\n"
        "variables: {type: real, lower: 0, upper: 1, n: 3}\n"
    )
    expected = small(twin(), evaluations=40)
    assert_same(small(file, evaluations=40), expected)
    assert_same(small(file, evaluations=40, overrides=["problem.timeout=30"]), expected)


def callback(before, make=None):
    def function(x, f):
        before()
        f[0], f[1] = x[0] - x[2], x[1] - x[0]

    return (make or CFUNCTYPE(c_int, ARRAY, ARRAY))(function)


@pytest.mark.parametrize("library_name", ["ctypes", "cffi"])
def test_a_callback_into_python_works_and_its_exceptions_arrive(library_name):
    make = None
    if library_name == "cffi":
        make = pytest.importorskip("cffi").FFI().callback("void(double*, double*)")
    assert_same(small(loom.Problem(callback(lambda: None, make), REAL, SENSES)), small(twin()))
    with pytest.raises(ZeroDivisionError):
        small(loom.Problem(callback(lambda: 1 / 0, make), REAL, SENSES))
    with pytest.raises(KeyboardInterrupt):
        small(loom.Problem(callback(lambda: signal.raise_signal(2), make), REAL, SENSES))


def test_cffi_and_its_library_stays_loaded(path, tmp_path):
    ffi = pytest.importorskip("cffi").FFI()
    ffi.cdef("void sized(int, const double*, double*); void plain(float*, double*);")
    library = ffi.dlopen(str(shutil.copy(path, tmp_path)))
    with pytest.raises(loom.InputError, match=r"void\(float\*, double\*\)"):
        loom.Problem(library.plain, REAL, SENSES)
    problem = loom.Problem(library.sized, REAL, SENSES)
    ffi.dlclose(library)
    gc.collect()
    assert_same(small(problem), small(twin()))


def test_numba():
    numba = pytest.importorskip("numba")

    def function(x, f):
        f[0], f[1] = x[0] - x[2], x[1] - x[0]

    expected = small(twin())
    compiled = numba.cfunc("void(CPointer(float64), CPointer(float64))")(function)
    assert_same(small(loom.Problem(compiled, REAL, SENSES)), expected)
    jitted = numba.njit(lambda x: (x[0] - x[2], x[1] - x[0]))
    assert_same(small(loom.Problem(jitted, REAL, SENSES, batch=False)), expected)
    with pytest.raises(loom.InputError, match=r'cfunc\("void\(CPointer\(float64\), CP'):
        loom.Problem(numba.cfunc("void(float64[:], float64[:])")(function), REAL, SENSES)
