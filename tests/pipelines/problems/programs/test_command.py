import json
import math
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

import paretoloom as loom
from paretoloom._problems.programs.keeper import KEPT_OUTPUT_BYTES
from paretoloom._problems.programs.supervisor import Aborted, Died, Supervisor, TimedOut
from support.processes import HANG, alive, noted

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the programs use sh and setsid")

NASTY = "a b; $(touch hacked) '\"{gap}\\1 é"
VARIABLES = {"gap": loom.Real(0, 1), "fins": loom.Integer(1, 9, n=2), "kind": ["plain", NASTY]}
DESIGN = {"gap": 0.1 + 0.2, "fins": [3, 4], "kind": NASTY}
ANSWER = """echo '{"mass": 1, "life": 2}'"""


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def fitted(arguments, **options):
    command = loom.Command(arguments, **options)
    return loom.Problem(command, VARIABLES, {"mass": "min", "life": "max"}).function


def script(text, name="run.sh"):
    Path(name).write_text(text)
    return ["sh", name]


def run(command, timeout=None, aborted=None):
    with closing(Supervisor()) as supervisor:
        return command._run(DESIGN, supervisor, Path("calls").absolute(), timeout, aborted)


def kept():
    return list(Path("calls").absolute().iterdir())


def test_json_goes_in_and_comes_out_and_the_folder_goes():
    code = """echo solving; printf '{"Mass": 1, "life": "2", "got": %s}' "$(cat)";"""
    assert run(fitted(script(code))) == {"Mass": 1, "life": 2, "got": DESIGN}
    assert kept() == []


def test_a_label_reaches_the_program_as_one_untouched_argument():
    code = f"""printf '%s\\n' "$@" > got; {ANSWER}"""
    arguments = ["{kind}", "--gap={gap}", "{gap:.2e}", "{fins}", "{fins[1]}", r"\{print}", 5, ""]
    folder = Path(run(fitted([*script(code), *arguments], keep=True))["folder"])
    assert (folder / "got").read_text().splitlines() == [
        NASTY, "--gap=0.30000000000000004", "3.00e-01", "3", "4", "4", "{print}", "5", "",
    ]  # fmt: skip
    assert not (folder / "hacked").exists()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize(
    ("template", "filled"),
    [
        (
            'µ {gap:.1f} { a; }\r\n{fins} ${HOME} {"k": {kind}}',
            'µ 0.3 { a; }\r\n3 4 ${HOME} {"k": %s}',
        ),
        ("µ \\end{gap} {{ gap:.1f }} {{fins[0]}} {{kind}}", "µ \\end{gap} 0.3 3 %s"),
    ],
)
def test_a_template_changes_in_its_placeholders_alone(template, filled, encoding):
    Path("deck.in.template").write_bytes(template.encode(encoding))
    code = "cat > piped; printf 'mass = 1\\nlife = 2\\n' > out.txt"
    command = fitted(script(code), template="deck.in.template", output="out.txt", keep=True)
    folder = Path(run(command)["folder"])
    assert (folder / "deck.in").read_bytes() == (filled % NASTY).encode(encoding)
    assert (folder / "piped").read_bytes() == (folder / "deck.in").read_bytes()


def test_paths_mean_the_folder_of_construction(here, monkeypatch):
    for name in ("mesh.dat", "out.txt", "case/grid", "meshes/3.dat", "solve/unused"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(name)
    code = """printf '%s\\n' "$@" "$MODE" > got; cat case/grid >> got"""
    script(f"#!/bin/sh\n{code}; {ANSWER} > out.txt")
    Path("run.sh").chmod(0o755)
    arguments = ["./run.sh", "--mesh=mesh.dat", "out.txt", "case/grid", "meshes/{fins[0]}.dat"]
    options = {"files": ["case"], "output": "out.txt", "environment": {"MODE": 2}, "keep": True}
    command = fitted([*arguments, "solve", ".", "{here}"], **options)
    monkeypatch.chdir("solve")
    assert (Path(run(command)["folder"]) / "got").read_text().splitlines() == [
        f"--mesh={here}/mesh.dat", "out.txt", "case/grid", f"{here}/meshes/3.dat", "solve", ".",
        str(here), "2", "case/grid",
    ]  # fmt: skip


def test_a_copied_output_file_does_not_pass_for_a_new_one():
    Path("case").mkdir()
    Path("case/out.txt").write_text("mass = 1\nlife = 2")
    with pytest.raises(loom.EvaluationError, match=r"did not write out\.txt"):
        run(fitted(["true"], files=["case"], output="case/out.txt"))


@pytest.mark.parametrize(
    ("code", "kind", "message"),
    [
        (f"{ANSWER}; exit 3", loom.EvaluationError, "run.sh ended with exit code 3"),
        ("kill -SEGV $$", Died, "SIGSEGV"),
        ("echo done", loom.EvaluationError, "must be a JSON object, but is 'done'"),
        ("", loom.EvaluationError, "printed nothing"),
        ("""echo '{"mass": 1}'""", loom.EvaluationError, "no values are given for life"),
    ],
)
def test_a_failed_call_keeps_its_folder_and_tells_why(code, kind, message):
    with pytest.raises(kind, match=message) as caught:
        run(fitted(script(f"echo 'mesh is bad' >&2; {code}")))
    (folder,) = kept()
    assert "mesh is bad" in str(caught.value)
    assert str(folder) in str(caught.value)
    assert (folder / "stderr.txt").read_text() == "mesh is bad\n"
    assert json.loads((folder / "design.json").read_text()) == DESIGN


def test_an_answer_of_nan_keeps_its_folder():
    answer = run(fitted(script("""echo '{"mass": NaN, "life": 2}'""")))
    assert math.isnan(answer["mass"])
    assert kept() == [Path(answer["folder"])]


def test_a_hang_is_ended_with_all_that_it_started(here):
    with pytest.raises(TimedOut, match=r"(?s)timeout of 0\.5 s.*stuck in the mesher"):
        run(fitted(["sh", "-c", HANG, here / "pids"]), timeout=0.5)
    assert alive(noted(here / "pids")) == []
    assert len(kept()) == 1


def test_an_aborted_call_leaves_nothing(here):
    aborted = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        call = pool.submit(run, fitted(["sh", "-c", HANG, here / "pids"]), aborted=aborted)
        pids = noted(here / "pids")
        aborted.set()
        assert isinstance(call.exception(), Aborted)
    assert (alive(pids), kept()) == ([], [])


def test_a_good_call_leaves_no_background_process(here):
    assert run(fitted(script(f"setsid sleep 600 & echo $! > {here}/pids; {ANSWER}")))["mass"] == 1
    assert alive(noted(here / "pids", 1)) == []


def test_of_a_huge_output_only_the_end_is_kept():
    code = f"yes | head -c 30000000; yes | head -c 30000000 >&2; {ANSWER}"
    folder = Path(run(fitted(script(code), keep=True))["folder"])
    assert all(file.stat().st_size <= 2 * KEPT_OUTPUT_BYTES for file in folder.iterdir())


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (["no-such-solver"], {}, "neither in .* nor on the PATH"),
        ("sh run.sh", {}, r"as in \[sh, run.sh\]"),
        (["./run.sh"], {}, "not executable"),
        (["sh", "rum.sh"], {}, "did you mean run.sh"),
        (["./{kind}"], {}, "cannot depend on a variable"),
        ([], {}, "must list a program"),
        (["true", True], {}, "put quotes"),
        (["true", "{gpa}"], {}, "has {gpa}, which is not a variable; did you mean gap"),
        (["true", "{fins[2]}"], {}, "counts from 0"),
        (["true", "{kind:.2f}"], {}, "correct its format"),
        (["sh", "-c", "echo {kind}"], {}, "would read the label"),
        (["true"], {"template": "deck"}, r"deck, line 2, has {fin}"),
        (["true"], {"template": "run.sh"}, "nor the arguments use gap"),
        (["true"], {"template": "absent"}, "does not exist"),
        (["true"], {"files": ["absent"]}, "does not exist"),
        (["true"], {"output": "/tmp/shared.txt"}, "call's own folder"),
        (["true"], {"template": "deck", "output": "deck"}, "must differ"),
    ],
)
def test_a_wrong_command_is_refused_before_any_call(arguments, options, message):
    script(ANSWER)
    Path("deck").write_text("{gap}\n{fin}")
    with pytest.raises(loom.InputError, match=message):
        fitted(arguments, **options)


def test_a_variable_that_reaches_no_input_is_pointed_out():
    Path("deck").write_text("{gap} {fins}")
    with pytest.warns(UserWarning, match="use kind"):
        fitted(["true"], template="deck")


def test_variables_and_values_without_names_are_vectors():
    command = loom.Command(script("""sed 's/"x"/"f"/; s/}/, "g": [0.5]}/'"""))
    problem = loom.Problem(command, loom.Real(0, 1, n=2), n_objectives=2, n_constraints=1)
    f, violation = problem.evaluate([[0.25, 0.75]])
    assert (f.tolist(), violation.tolist()) == ([[0.25, 0.75]], [0.5])


@pytest.mark.parametrize("output", [None, "stdout.txt"])
def test_text_in_a_code_page_is_read_as_named_and_guessed_with_a_warning(output, recwarn):
    def note(text, written_as, log="", **options):
        line = json.dumps({"mass": 1, "life": 2, "note": text}, ensure_ascii=False)
        Path("said").write_bytes(f"{log}\n{line}".encode(written_as))
        return run(fitted(["cat", "said"], output=output, **options))["note"]

    assert note("表面", "shift_jis", encoding="shift_jis") == "表面"
    assert note("сталь", "utf-8") == "сталь"
    assert note("plain", "cp1252", log="20 °C") == "plain"
    assert not recwarn
    with pytest.warns(loom.RunWarning, match="the command's encoding"):
        assert note("Größe", "cp1252") == "Größe"


def test_the_encoding_holds_for_templates_and_error_output_too():
    Path("deck").write_bytes("зазор {gap:.1f} {fins} {kind:.0}".encode("cp1251"))
    with pytest.raises(loom.EvaluationError, match=r"зазор 0\.3 3 4"):
        run(fitted(script("cat >&2; exit 1"), template="deck", encoding="cp1251"))
    with pytest.raises(loom.InputError, match="is not valid utf-8"):
        fitted(["cat"], template="deck", encoding="utf-8")
    with pytest.raises(loom.InputError, match="encoding must be"):
        loom.Command(["cat"], encoding="russian")
