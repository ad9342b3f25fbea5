import pytest

from paretoloom._cli.arguments import Arguments
from paretoloom.components.errors import InputError


@pytest.mark.parametrize(
    ("text", "value"),
    [("4", 4), ("0.5", 0.5), ("True", True), ("no", False), ("off", False), ("null", None)],
)
def test_a_value_is_a_number_or_a_flag_where_it_can_be(text, value):
    assert repr(Arguments([f"key={text}"], "a=1").value("key", "unset")) == repr(value)


def test_a_folder_may_have_an_equals_sign_in_its_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "algorithm=nsga2").mkdir()
    arguments = Arguments(["algorithm=nsga2", "workers=2"], "a=1")
    assert (arguments.one_name("resume"), arguments.settings) == (
        "algorithm=nsga2",
        {"workers": "2"},
    )


def test_an_unknown_key_is_refused_with_the_likeliest_one():
    Arguments(["only.problem=x"], "a=1").allow("a study", ["runs", "only."])
    with pytest.raises(InputError, match="did you mean runs"):
        Arguments(["run=3"], "a=1").allow("a study", ["runs", "only."])
