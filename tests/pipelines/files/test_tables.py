"""CSV tables as people save them."""

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._files import table_layout
from paretoloom._problems.instances.flowshop import read_flowshop
from paretoloom._problems.instances.knapsack import read_knapsack
from paretoloom.components.errors import InputError
from support.instance_files import KNAPSACKS, saved

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

HEADER = "name,profit A,profit B,weight\n"
BODY = "Café,12.5,3,4.25\n=1+1,1200,8.75,10\n"
CLEAN = HEADER + BODY
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
RESAVED = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", " | "),
    "spaces": "name  profit_A profit_B weight\n" + BODY.replace(",", "  "),
    "decimal commas": GERMAN,
    "quoted decimal commas": HEADER + 'Café,"12,5",3,"4,25"\n=1+1,1200,"8,75",10\n',
    "thousands points": GERMAN.replace("1200", "1.200"),
    "thousands commas": CLEAN.replace("1200", '"$1,200.00"'),
    "thousands spaces": GERMAN.replace("1200", "1\u202f200 €"),
    "declared separator": "sep=;\n" + GERMAN,
    "title": "Profit, weight and names\n\n" + CLEAN,
    "year as title": "2024\n" + CLEAN,
    "title with a number": "Exported,2024,,\n" + CLEAN,
    "empty rows and columns": ",,,,,\n"
    + "".join(f",{row},\n,,,,,\n" for row in CLEAN.splitlines()),
    "upper case": HEADER.upper() + BODY,
    "decomposed accent": CLEAN.replace("é", "e\u0301"),
    "index": ",name,profit A,profit B,weight\n0,Café,12.5,3,4.25\n1,=1+1,1200,8.75,10\n",
    "notes": "note,id,item,value,gain,kg cost\nx,7,Café,12.5,3,4.25\n,8,=1+1,1200,8.75,10\n",
    "total": CLEAN + "Total,1212.5,11.75,14.25\n",
    "repeated header": CLEAN.replace("=1+1", HEADER + "=1+1"),
    "comment": CLEAN + "# checked, twice\n",
    "no last line break": CLEAN.rstrip(),
}


@pytest.mark.parametrize("name", RESAVED)
def test_a_resaved_table_gives_the_clean_result(tmp_path, name):
    data = read_knapsack(saved(tmp_path, RESAVED[name]), capacities=10)
    assert data.profits.tolist() == [[12.5, 1200], [3, 8.75]]
    assert data.weights.tolist() == [[4.25, 10]]
    assert data.item_names == ("Café", "=1+1")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (HEADER + "a,1,2,3\nb,1,,3\nc,1,2,3\n", {}, "line 3: 'profit B' has no value"),
        (HEADER + '"a\nb",1,2,3\nc,1,n/a,3\n', {}, "line 4: 'profit B' is 'n/a'"),
        (HEADER + "a,1,2,-3\n", {}, "line 2: 'weight' must not be negative"),
        (HEADER + "a,1,1e999,3\n", {}, "line 2: 'profit B' must be at most"),
        (HEADER + "a,1,5,2,3\n", {}, "line 2: this row has more cells"),
        (HEADER + "-,EUR,EUR,kg\n" + BODY, {}, "line 2: 'profit A' is 'EUR'"),
        (CLEAN + "Café,1,2,3\n", {}, "line 4: the name 'Café' is also on line 2"),
        (CLEAN + "Total,1,2,3\n", {}, "line 4: this row is called a total"),
        (GERMAN + "b;1.5;2;3\n", {}, "line 4: .* read with a decimal comma"),
        ("name;profit;weight\na;1.234;5\n", {}, r"line 2: '1.234' is 1.234 .* 1234 .*decimal="),
        ('name,profit,weight\na,"1,234",5\n', {}, "problem.decimal=point"),
        ("name,Profit,profit,weight\na,1,2,3\n", {}, "two columns are called 'profit'"),
        ("name,fun,kg\na,1,2\n", {}, "profit_columns.*The columns are 'name', 'fun', 'kg'"),
        (CLEAN, {"weight_columns": "kg"}, "weight_columns names 'kg', which is not a column"),
        (CLEAN, {"capacities": None}, r"no capacity for 'weight'.*capacities=\[7.125\]"),
        (CLEAN, {"capacities": [1, 2]}, r"must list 1 finite number .*\('weight'\)"),
        (CLEAN, {"capacities": np.nan}, "problem.capacities must"),
        (CLEAN, {"capacities": "much"}, "problem.capacities must"),
        (CLEAN, {"decimal": "dot"}, "point, comma"),
        (CLEAN, {"encoding": "klingon"}, "not a text encoding"),
        (CLEAN, {"encoding": "ascii"}, "line 2: the text is not valid ascii"),
        (KNAPSACKS["mobkp"], {"decimal": "comma"}, "applies to a CSV table"),
    ],
)
def test_a_fault_is_named(tmp_path, text, options, message):
    with pytest.raises(InputError, match=message):
        read_knapsack(saved(tmp_path, text), **{"capacities": 10} | options)


def test_options_settle_what_the_file_leaves_open(tmp_path):
    path = saved(tmp_path, "код;вещь;радость;2024;кг\nA;Чай;1.234;2;5\n".encode("cp1251"))
    data = read_knapsack(
        path,
        capacities=[9],
        encoding="cp1251",
        decimal="comma",
        name_column="Вещь",
        profit_columns=[2024, "радость"],
        weight_columns="кг",
    )
    assert data.profits.tolist() == [[2], [1234]]
    assert (data.item_names, data.objective_names) == (("Чай",), ("2024", "радость"))


def test_guesses_are_told(tmp_path):
    with pytest.warns(UserWarning, match="line 2: .*cp1252, which gives 'Café'"):
        data = read_knapsack(saved(tmp_path, GERMAN.encode("cp1252")), capacities=1)
    assert data.item_names[0] == "Café"
    with pytest.warns(UserWarning, match="the numbers in 'proft B' are not used"):
        read_knapsack(saved(tmp_path, CLEAN.replace("profit B", "proft B")), capacities=1)
    with pytest.warns(UserWarning, match="line 3: the file stops at '1'"):
        read_flowshop(saved(tmp_path, "job,M1,M2\na,10,20\nb,30,1"))


def test_the_capacity_option_wins_over_the_row(tmp_path):
    path = saved(tmp_path, "item,profit,weight,volume\nCapacity,,5,6.5\nBudget,1,2,3\n")
    assert read_knapsack(path).capacities.tolist() == [5, 6.5]
    assert read_knapsack(path).item_names == ("Budget",)
    assert read_knapsack(path, capacities=[1, 2]).capacities.tolist() == [1, 2]


def test_too_many_rows_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(table_layout, "MAX_ITEMS", 3)
    with pytest.raises(InputError, match="the limit is 3 rows"):
        read_knapsack(saved(tmp_path, "profit,weight\n" + "1,2\n" * 9), capacities=1)


@pytest.mark.parametrize("text", [CLEAN + "," * 20_000, "profit,weight" + ",x" * 2000 + "\n1,2\n"])
def test_too_many_columns_are_refused(tmp_path, text):
    with pytest.raises(InputError, match="more than 2,000 columns"):
        read_knapsack(saved(tmp_path, text), capacities=1)


def test_machines_may_have_any_names(tmp_path):
    path = saved(tmp_path, "Week 7\nOrder;Deadline;Saw;Milling machine\n17;9;1,5;2\n18;8;3;4\n")
    data = read_flowshop(path)
    assert data.processing_times.tolist() == [[1.5, 2], [3, 4]]
    assert data.due_dates.tolist() == [9, 8]
    assert (data.job_names, data.machine_names) == (("17", "18"), ("Saw", "Milling machine"))
    route = read_flowshop(path, machine_columns=["milling machine", "saw"])
    assert route.processing_times.tolist() == [[2, 1.5], [4, 3]]


def test_a_priority_is_no_machine(tmp_path):
    with pytest.warns(UserWarning, match="'priority' are not used"):
        data = read_flowshop(saved(tmp_path, "job,saw,drill,priority\na,1,2,3\n"))
    assert data.machine_names == ("saw", "drill")


@pytest.mark.parametrize("problem", ["knapsack", "kumar_knapsack", "flowshop"])
def test_a_mistyped_reader_option_is_refused_with_the_known_keys(problem):
    expected = rf"problem.seperator; did you mean separator\? {problem} takes file, .*name_column"
    with pytest.raises(InputError, match=expected):
        loom.optimize(problem, overrides=["+problem.seperator=tab"])
