import datetime
import enum

import numpy as np
import pandas as pd
import pytest

import paretoloom as loom
from paretoloom._problems.designs import coded_rows
from support.instance_files import saved
from support.own_problems import small

pytestmark = pytest.mark.filterwarnings("error::paretoloom.RunWarning")

Wood = enum.Enum("Wood", "OAK FIR")
DAY = datetime.date(2024, 5, 1)
LABELS = [
    [(3, 3), (5, 5), [3, 3], ("a", (1, None))],
    [1, 1.0, True, "1", None, "None"],
    ["oak", None, "=fir"],
    [DAY, str(DAY), datetime.datetime(2024, 5, 1, 8), datetime.timedelta(1)],
    ["a b", "a\u00a0b", "a\u2009b", "a\tb", "a\nb", "a\u200bb", "a;\u00a0=b"],
    [0.5, 2],
]
LAYOUTS = ["compact", "wide", "long"]


def problem(variables, **options):
    return loom.Problem(None, variables, {"cost": "min", "life": "max"}, **options)


def result_of(own, rows):
    """A result whose front is `rows`, in their order."""
    with loom.AskTell(own, population=len(rows), evaluations=len(rows), start=rows) as run:
        run.tell(np.c_[range(len(rows)), range(len(rows))])
        return run.result()


def started(own, start, count):
    with loom.AskTell(own, population=count, start=start) as run:
        return run.ask()


def test_every_form_of_start_goes_by_name(tmp_path):
    parts = {"run": loom.Integer(0, 9), "w": loom.Real(0, 9, 2), "cost": ["a", "b", "c"]}
    earlier = result_of(problem(parts), [[1, 2, 3, 0], [4, 5, 6, 2]])
    earlier.to_netcdf(tmp_path / "r.nc")
    columns = {"run": [1, 4], "w": [[2, 3], [5, 6]], "cost": ["a", "c"]}
    table = pd.DataFrame(columns)
    fields = [("run", int), ("w", float, 2), ("cost", "U1")]
    np.save(tmp_path / "r.npy", np.array(list(table.itertuples(index=False)), fields))
    changed = problem({"cost": ["c", "new", "a"], "w": parts["w"], "run": parts["run"]})
    for start in [
        *(earlier, earlier.pareto.front(), earlier.pareto.front("run"), earlier.transpose()),
        *(tmp_path / "r.nc", tmp_path / "r.npy", loom.open_results(tmp_path / "r.nc")),
        *(columns, table, table.rename(columns=str.upper), table.to_dict("records")),
        list(table.itertuples()),
        *(loom.solutions(earlier, layout=layout) for layout in LAYOUTS),
    ]:
        asked = pd.DataFrame({k: v.tolist() for k, v in started(changed, start, 2).items()})
        assert asked.sort_values("run").to_dict("list") == columns
    for one in (table.iloc[1], loom.solutions(earlier).iloc[1], earlier.pareto.weighted([0, 1])):
        assert started(changed, one, 2)["cost"][0] == "c"
    assert loom.solutions(earlier)["run_"].dtype == np.int64
    with pytest.raises(loom.InputError, match="start: cost: 'c' is not exactly one of"):
        started(problem(parts | {"cost": ["a", "b", "d"]}), earlier, 2)


def test_variable_names_decide():
    own = problem(loom.Real(0, 9, 2), variable_names=["a", "b"])
    other = result_of(problem(loom.Real(0, 9, 2), variable_names=["b", "a"]), [[2, 1]])
    for table in (pd.DataFrame({"b": [2], "a": [1]}), other, other["x"], pd.DataFrame([[1, 2]])):
        assert coded_rows(table, own).tolist() == [[1, 2]]
    with pytest.raises(loom.InputError, match="no values are given for a"):
        coded_rows({"b": [2], "c": [1]}, own)
    with pytest.warns(loom.RunWarning, match="by position"):
        assert coded_rows(pd.DataFrame({"p": [2], "q": [1]}), own).tolist() == [[2, 1]]


@pytest.mark.parametrize("labels", [*LABELS, [*Wood, min, max]])
def test_labels_survive_results_tables_export_and_start(labels, tmp_path):
    codes = [[i] for i in range(len(labels))]
    result_of(problem({"order": labels}), codes).to_netcdf(tmp_path / "r.nc")
    earlier = loom.open_results(tmp_path / "r.nc")
    turned = problem({"order": labels[::-1]})
    assert coded_rows(earlier, turned).tolist() == codes[::-1]
    assert coded_rows({"order": labels}, turned).tolist() == codes[::-1]
    for layout, title in (("compact", "order"), ("long", "value")):
        table = loom.solutions(earlier, layout=layout)
        assert labels not in LABELS or repr(table[title].tolist()) == repr(labels)
        assert coded_rows(table, turned).tolist() == codes[::-1]
        path = loom.export(earlier, tmp_path / "out.csv", layout=layout)
        read = pd.read_csv(path, dtype=str, keep_default_na=False)
        assert coded_rows(read, turned).tolist() == codes[::-1]


def test_labels_of_format_1_are_found():
    earlier = result_of(problem({"k": [(3, 3), DAY, 1, True]}), [[0], [1], [2], [3]])
    del earlier.attrs["typed_categories"]
    turned = problem({"k": [True, 1, DAY, (3, 3)]})
    assert coded_rows(earlier, turned).tolist() == [[3], [2], [1], [0]]


def test_true_is_not_the_first_of_some_numbers():
    assert coded_rows({"k": [2.0]}, problem({"k": [1, 2]})).tolist() == [[1]]
    with pytest.raises(loom.InputError, match="True is not"):
        coded_rows({"k": [True]}, problem({"k": [1, 2]}))


@pytest.mark.parametrize(
    ("kind", "header", "rows", "end"),
    [
        (
            "knapsack",
            "name,profit A,profit B,weight",
            ["a,9,1,2", "b,1,9,2", "c,1,1,1"],
            "capacity,,,3",
        ),
        ("flowshop", "job,m1,m2,due", ["a,5,1,6", "b,1,5,20", "c,3,3,9"], ""),
    ],
)
def test_items_and_jobs_go_by_name(kind, header, rows, end, tmp_path):
    first, second, third = (
        loom.make_problem(kind, file=saved(tmp_path, "\n".join([header, *body, end, ""]), name))
        for name, body in [
            ("1.csv", rows),
            ("2.csv", rows[1:] + rows[:1]),
            ("3.csv", ["z" + rows[0], *rows[:0:-1]]),
        ]
    )
    earlier = small(first, population=8, evaluations=80).pareto.front("run")
    for layout in LAYOUTS:
        exported = pd.read_csv(loom.export(earlier, tmp_path / "out.csv", layout=layout))
        for table in (earlier, loom.solutions(earlier, layout=layout), exported):
            np.testing.assert_array_equal(second.evaluate(coded_rows(table, second))[0], earlier.f)
            with pytest.raises(loom.InputError):
                coded_rows(table, third)
