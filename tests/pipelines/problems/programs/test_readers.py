import math

import pytest

import paretoloom as loom
from paretoloom._problems.programs.form import Form
from paretoloom._problems.programs.readers import printed_values, written_values

FORM = Form({}, objectives=["mass", "life"])


def read(tmp_path, content, name="result.txt"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return FORM.checked(written_values(tmp_path / name, FORM.wanted))


@pytest.mark.parametrize(
    "content",
    [
        '{"mass": 1.5, "life": 2000}',
        '{\n  "mass": "1.5",\n  "life": [2e3]\n}\n',
        '{"mass": 9, "life": 9}\n{"mass": 1.5, "life": 2000}\n',
        '{"f": [1.5, 2000]}',
        "mass = 1.5\nlife = 2000\n",
        "mass = 1.5\r\nlife = 2000\r\n".encode("utf-16"),
        "[results]\nmass: 1.5 kg  # dry\nlife: 0.2D+04;\n",
        "mass [kg] = 1,5\nlife (h) = 2000\n",
        "Solver 3\nmass=9, life=9\nmass=1.5, life=2000\ndone\n",
        "mass=1,5 life=2000,0",
        "mass,life\n1.5,2000\n",
        "mass,life\n1.5,2000",
        "life;mass\n2000;1,5\n",
        "mass [kg]\tlife [h]\n1.5\t2000\n",
        "# mass life\n1.500000e+00 2.000000e+03\n",
        "   mass      life\n 1.5D+00   2.0D+03\n",
        "mass,life\nkg,h\n1.5,2000\n",
        "Run: 7\nmass,life\n1.5,2000\n",
        "name,value\nmass,1.5\nlife,2000\n",
        "mass 1.5\nlife 2000\n",
    ],
)
def test_forms_of_an_output_file(tmp_path, content):
    assert read(tmp_path, content) == {"mass": 1.5, "life": 2000}


def test_further_outputs_keep_their_kind(tmp_path):
    content = 'MASS = nan\nLife = 1.0-100\nmesh = fine one\nid = 007\nmodes = 1 2.5\ntag = "3"'
    values = read(tmp_path, content)
    assert math.isnan(values.pop("MASS"))
    assert values == {
        "Life": 1e-100,
        "mesh": "fine one",
        "id": "007",
        "modes": [1, 2.5],
        "tag": "3",
    }
    assert read(tmp_path, "mass,mesh,life\n1.234,fine,2\n") == {
        "mass": 1.234, "mesh": "fine", "life": 2,
    }  # fmt: skip


def test_a_table_may_have_one_column(tmp_path):
    (tmp_path / "result").write_text("mass\n1.5\n")
    assert written_values(tmp_path / "result", ["mass"]) == {"mass": 1.5}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "left result.txt empty"),
        ("mass = 1.5\n", "no values are given for life"),
        ("mass = 1,234\nlife = 2", "mass must be a number"),
        ("mass = 1.234\nlife = 2,5", "mass must be a number"),
        ("mass = 1.5 e-3\nlife = 2", "mass must be a number"),
        ("mass = 1 234\nlife = 2", "mass must be a number"),
        ("mass = *******\nlife = 2", "mass must be a number"),
        ("mass = 1\nlife = 2\nmass =\n", "mass must be a number"),
        ('{"mass": null, "life": 2}', "mass must be a number"),
        ('{"mass": 1.5, "life": 2', "not valid JSON"),
        ('{"f": [1]}', "f must list 2 numbers"),
        ("mass,life\n1,2\n3,4\n", "2 rows instead of one"),
        ("mass,life,mass\n1,2,3\n", "two columns called mass"),
        ("mass,life\n1,5,2,5\n", "4 cells"),
        ("run id mass life x\n1 2 3 4\n", "5 titles but 4 cells"),
        ("mass,life\n", "0 rows"),
        (b"\x00\x01\x02\xff" * 9, "result.txt"),
    ],
)
def test_what_is_unreadable_or_ambiguous_is_refused(tmp_path, content, message):
    with pytest.raises(loom.InputError, match=message):
        read(tmp_path, content)


def test_only_the_end_of_the_printed_output_counts(tmp_path):
    file = tmp_path / "stdout.txt"
    file.write_bytes(b'{"mass": 9}\n\xff 10%\r 100%\r{"mass": 1.5}\n\n')
    assert printed_values(file) == {"mass": 1.5}
    file.write_text('{"mass": 9}\nsolver diverged\n')
    with pytest.raises(loom.InputError, match="but is 'solver diverged'"):
        printed_values(file)
