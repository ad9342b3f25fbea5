import warnings

import numpy as np
import pandas as pd
import pytest

import paretoloom as loom
from paretoloom._problems.evaluations import STATUSES
from paretoloom._problems.known.reading import read_known
from paretoloom.components.errors import InputError, RunWarning
from support.own_problems import small, zdt1_problem
from support.workbooks import FAILED, workbook

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

VARIABLES = {
    "gap": loom.Real(0.1, 1, step=0.05, unit="mm"),
    "fins": loom.Integer(2, 9),
    "alloy": ["copper", "NO", "010"],
}
HEADER = "gap,fins,alloy,mass,life,heat\n"


def simulate(x):
    if x["fins"] == 9:
        raise ValueError("too many fins")
    mass = x["gap"] * x["fins"]
    return {"mass": mass, "life": mass**0.5, "heat": 0.3 - x["gap"], "note": x["alloy"], "n": 3}


def rig(variables=VARIABLES, constraints=("heat",)):
    senses = {"mass": "min", "life": "max"}
    return loom.Problem(
        simulate, variables, senses, constraint_names=constraints, batch=False, on_error="fail"
    )


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "earlier.csv").write_text(text)
        return read_known(tmp_path / "earlier.csv", rig())

    return read


@pytest.fixture(scope="module")
def result():
    with warnings.catch_warnings(action="ignore"):
        return loom.optimize(rig(), population=20, evaluations=60, unique=True)


def statuses(known):
    return [STATUSES[code] for code in known.evaluated.statuses()]


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}0.15,3,NO,1.5,20,-1\n1,9,010,2,30,0.5\n",
        "Tests of March\n\nHEAT;Life [h];Mass (kg);Alloy;FINS;Gap / mm\n"
        "-1;20;1,5;no;3;0,15\n\n;;;;;\n0,5;30;2;010;9;1\n",
        f"{HEADER}mm,-,,kg,[h],K\n0.15,3,NO,1.5,20,-1\n1,9,010,2,30,0.5\n",
        "gap_mm,fins,alloy,mass in kg,life,heat\n0.15,3.0,NO,1.5,20,-1\n1,9,010,2,30,.5\n",
    ],
)
def test_sheets_are_read_as_people_write_them(read, text):
    known = read(text).evaluated
    assert known.x.tolist() == [[0.15, 3, 1], [1, 9, 2]]
    assert known.f.tolist() == [[1.5, 20], [2, 30]]
    assert (known.violation.tolist(), known.outputs) == ([0, 0.5], {})


def test_other_columns_are_kept_as_outputs(read):
    known = read("by,gap,fins,alloy,mass,life,heat,rpm\nJo,1,3,NO,1,2,0,\nAl,1,4,NO,1,2,0,7\n")
    assert known.evaluated.outputs["by"].tolist() == ["Jo", "Al"]
    np.testing.assert_array_equal(known.evaluated.outputs["rpm"], [np.nan, 7])


def test_rows_that_are_no_designs_are_named(read):
    rows = ["1,3,NO", "2,3,NO", "0.12,3,NO", "1,3.5,NO", "1,3,tin", "1,,NO"]
    with pytest.warns(RunWarning, match="5 of 6 rows are left out") as caught:
        known = read(HEADER + "".join(f"{row},1,2,0\n" for row in rows))
    assert known.evaluated.x.tolist() == [[1, 3, 1]]
    for fault in (
        "row 3: gap is outside its bounds, 0.1 to 1",
        "row 4: gap is between its steps",
        "row 5: fins is not a whole number",
        "row 6: alloy is none of copper, NO, 010, as with 'tin'",
        "row 7: fins is not a number",
    ):
        assert fault in str(caught[0].message)


def test_rows_without_all_their_values_are_evaluated(read):
    with pytest.warns(RunWarning, match="evaluated again, for lack of heat: row 4$"):
        known = read(f"{HEADER}1,2,NO,1,2,0\n1,3,NO,,n/a,-\n1,4,NO,1,2,\n1,3,NO,,,\n1,2,NO,,,\n")
    assert known.unvalued.tolist() == [[1, 3, 1], [1, 4, 1]]
    assert len(read("gap,fins,alloy\n1,2,NO\n").unvalued) == 1
    with pytest.warns(RunWarning, match="no column for mass, life, heat; so every row is eval"):
        read("gap,fins,alloy,weight\n1,2,NO,5\n")
    assert len(read(HEADER)) == 0


def test_failures_stay_failures(read):
    rows = "1,2,NO,FAILED,,,\n1,3,NO,,,,timed out\n1,4,NO,inf,2,0,\n1,5,NO,1,2,0,done\n"
    with pytest.warns(RunWarning, match="counted as failed, and not .* again: rows 2, 3, 4$"):
        known = read(HEADER.replace("\n", ",Status\n") + rows)
    assert statuses(known) == ["failed", "timeout", "failed", "known"]


def test_repeats_summaries_and_other_units_draw_a_warning(read):
    assert len(read(HEADER + "1,2,NO,1,2,0\n" * 2)) == 1
    with pytest.warns(RunWarning, match="1 of the designs come more than once"):
        assert len(read(f"{HEADER}1,2,NO,1,2,0\n1,2,NO,1.1,2,0\n")) == 2
    with pytest.warns(RunWarning, match="as a summary of the rows above: row 3"):
        assert len(read(f"id,{HEADER}a,1,2,NO,1,2,0\nMean,1,3,NO,1,2,0\n")) == 1
    with pytest.warns(RunWarning, match="gap is given in cm, but the problem has it in mm"):
        read(f"{HEADER}cm,,,,,\n1,2,NO,1,2,0\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("gap,fin,alloy,mass,life,heat\n1,2,NO,1,2,0\n", "no column for fins.*'fin'"),
        ("gap,fins,alloy,mass,lief,heat\n1,2,NO,1,2,0\n", "no column for life.*'lief'"),
        ("gap,fins,alloy,mass,life\n1,2,NO,1,2\n", "no column for heat"),
        (f"{HEADER}1,2,NO,1 kg,2,0\n", "in row 2, mass is '1 kg', which is not a number"),
        (f"{HEADER}10,2,NO,1,2,0\n", "no row is a design of this problem; row 2: gap is outside"),
        ("gap,fins,alloy,mass (a),mass (b),life,heat\n1,2,NO,1,1,2,0\n", "fits more than once"),
    ],
)
def test_bad_tables_are_refused(read, text, message):
    with pytest.raises(InputError, match=f"^known: .*{message}"):
        read(text)


@pytest.mark.parametrize(
    "given", ["nowhere.csv", "nowhere.nc", ".", 5, [[1, 2]], {"gap": []}.keys()]
)
def test_bad_sources_are_refused(given):
    with pytest.raises(InputError, match=r"^known: "):
        read_known(given, rig())


def test_workbooks(tmp_path):
    header = HEADER.strip().split(",")
    march, april = [header, [1, 2, "NO", 1, 2, 0]], [header, [1, 3, "NO", FAILED, 2, 0]]
    path = workbook(tmp_path / "tests.xlsx", Notes=[["gap", 5]], March=march, April=april)
    with pytest.warns(UserWarning, match="only this sheet is read, although 'April'"):
        assert read_known(path, rig()).evaluated.x.tolist() == [[1, 2, 1]]
    with pytest.raises(InputError, match="mass is '#DIV/0!'"):
        read_known(f"{path}:april", rig())


def test_every_form_of_a_result_gives_all_its_evaluations(result, tmp_path):
    result.to_netcdf(tmp_path / "result.nc")
    table = loom.solutions(result, of="evaluated")
    exported = loom.export(
        result, tmp_path / "all.csv", of="evaluated", separator="semicolon", decimal="comma"
    )
    expected = read_known(result, rig())
    np.testing.assert_array_equal(expected.evaluated.f, result["evaluated_f"][0])
    assert set(statuses(expected)) == {"known", "failed"}
    for source in (tmp_path, table, exported, [result, exported], loom.open_results(tmp_path)):
        known = read_known(source, rig())
        assert known.digest == expected.digest
        assert set(known.evaluated.outputs) == {"note", "n"}
        assert "too many fins" in "".join(known.evaluated.errors())
    front = loom.solutions(result)
    with pytest.warns(RunWarning, match="a front without constraint values"):
        assert read_known(front, rig()).digest == read_known(result.pareto.front(), rig()).digest


def test_a_result_is_matched_by_names_and_labels(result):
    changed = {"alloy": ["010", "copper"], "fins": VARIABLES["fins"], "gap": VARIABLES["gap"]}
    with pytest.warns(RunWarning, match="alloy is none of 010, copper"):
        known = read_known(result, rig(changed, None)).evaluated
    worked = known[np.flatnonzero(known.succeeded)]
    assert [changed["alloy"][int(code)] for code in worked.x[:, 0]] == list(worked.outputs["note"])
    assert "heat" in known.outputs and not worked.violation.any()
    with pytest.raises(InputError, match="no values for the constraint noise"):
        read_known(result, rig(constraints=["noise"]))


@pytest.mark.parametrize(
    "variables",
    [loom.Permutation(5), loom.Subset(6, 2), loom.Simplex(3), loom.Real(1e-3, 1, 3, log=True)],
)
def test_every_kind_of_variable_comes_back(variables, tmp_path):
    def function(x):
        return np.column_stack([x @ np.arange(x.shape[1]), x @ np.arange(x.shape[1])[::-1] ** 2])

    problem = loom.Problem(function, variables, ["min", "min"])
    result = loom.optimize(problem, population=6, evaluations=12, unique=True)
    files = [
        loom.export(result, tmp_path / f"{layout}.csv", of="evaluated", layout=layout)
        for layout in ("compact", "wide")
    ]
    for source in (result, loom.solutions(result, of="evaluated"), *files):
        known = read_known(source, problem).evaluated
        np.testing.assert_allclose(known.x, result["evaluated_x"][0], rtol=1e-14)
        assert not known.outputs


def test_tables_in_python():
    problem = zdt1_problem(n=2)
    frame = pd.DataFrame({"x1": [0.1, 0.3], "x2": [0.2, 0.4], "F1": [1, None], "F2": [2, pd.NA]})
    for source in (frame, frame.to_dict("records"), frame.set_index("x1"), frame.to_dict("list")):
        known = read_known(source, problem)
        assert (known.evaluated.x.tolist(), known.unvalued.tolist()) == ([[0.1, 0.2]], [[0.3, 0.4]])
    assert read_known(np.eye(2), problem).unvalued.tolist() == [[1, 0], [0, 1]]
    assert len(read_known([], problem)) == len(read_known(frame[:0], problem)) == 0


def test_an_objective_may_be_a_variable_too():
    problem = loom.Problem(None, {"depth": loom.Real(0, 5)}, {"depth": "min", "sag": "min"})
    assert read_known({"Depth": 2, "sag": 3}, problem).evaluated.f.tolist() == [[2, 3]]


def test_the_values_of_a_compiled_problem_are_checked():
    result = small("zdt1")
    assert len(read_known(result, loom.make_problem("zdt1")).evaluated) > 10
    with pytest.raises(InputError, match="zdt2 gives other values for rows 0, 1"):
        read_known(result, loom.make_problem("zdt2"))


@pytest.mark.parametrize("names", [None, ["a, b", "it's", "3"]])
@pytest.mark.parametrize("variables", [loom.Binary(3), loom.Permutation(3), loom.Subset(3, 1)])
def test_a_table_that_pandas_saved_comes_back(variables, names, tmp_path):
    problem = loom.Problem(lambda x: x[:, :2], variables, ["min", "max"], variable_names=names)
    result = loom.optimize(problem, population=20, evaluations=20)
    loom.solutions(result, of="evaluated").to_csv(tmp_path / "saved.csv")
    known = read_known(tmp_path / "saved.csv", problem).evaluated
    assert set(map(tuple, known.x)) == set(map(tuple, result["evaluated_x"].values[0]))
