import pytest

from paretoloom._studies.page import MarkedPage
from paretoloom.components.errors import InputError

PARTS = {"claims": lambda: "one\ntwo", "tables": lambda: r"β \1"}
CLAIMS, TABLES, END = (f"<!-- reproduce: {name} -->" for name in (*PARTS, "end"))


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("start", ["", "\ufeff", "# Title  \n\n"])
def test_only_the_marked_parts_change(tmp_path, start, newline):
    def page(claims, tables):
        text = f"{start}{CLAIMS}{claims}{END}\nWrite `{END}` here.\n{TABLES}{tables}{END}"
        return text.replace("\n", newline).encode()

    (file := tmp_path / "page.md").write_bytes(page("\nstale\n", "\n"))
    for _ in range(2):
        assert MarkedPage(file, PARTS).fill() == ["one\ntwo", r"β \1"]
        assert file.read_bytes() == page("\n\none\ntwo\n\n", "\n\nβ \\1\n\n")


def test_prose_that_is_written_in_the_meantime_stays(tmp_path):
    (file := tmp_path / "page.md").write_text(f"{CLAIMS}\n{END}\n")

    def slow():
        file.write_text(f"New.\n{CLAIMS}\n{END}\n")
        return "text"

    MarkedPage(file, {"claims": slow}).fill()
    assert file.read_text() == f"New.\n{CLAIMS}\n\ntext\n\n{END}\n"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"Prose.", "has no marked part"),
        (f"Prose.\n{CLAIMS}\nMore.".encode(), "line 2: this part has no end"),
        (f"{CLAIMS}\nProse.\n{TABLES}\n{END}".encode(), "line 1: this part has no end"),
        (END.encode(), "ends no part"),
        (f"<!-- reproduce: claim -->\n{END}".encode(), "did you mean claims"),
        (f"{CLAIMS}\n{END}".encode("utf-16"), "not UTF-8"),
    ],
)
def test_a_badly_marked_page_is_refused(tmp_path, content, message):
    (file := tmp_path / "page.md").write_bytes(content)
    with pytest.raises(InputError, match=message):
        MarkedPage(file, PARTS).check()
