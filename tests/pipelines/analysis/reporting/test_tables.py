import re
import shutil
import subprocess

import numpy as np
import pytest
import xarray as xr

from paretoloom.analysis import table
from paretoloom.components.errors import InputError

NOISE = np.linspace(-0.01, 0.01, 8)


def study(qualities, problems=("p", "q"), objectives=(2, 3), algorithms="abc", scale=1.0):
    """`qualities` has a row per instance and a column per algorithm; smaller is better."""
    means = np.reshape(qualities, (len(problems), len(objectives), -1, 1))
    coords = {"problem": list(problems), "problem.n_objectives": list(objectives)}
    values = xr.DataArray(
        scale * (means + NOISE), coords | {"algorithm": list(algorithms), "run": range(8)}
    )
    digests = [[f"{p}{m}" for m in objectives] for p in problems]
    values = values.assign_coords(instance_digest=(list(coords), digests))
    return values.rename("igd").assign_attrs(better="min").transpose("algorithm", ...)


FOUR = study([[2, 1, 3], [2, 1, 2], [2, 3, 2], [5, 4, 4]])


def cells(shown):
    lines = [line for line in shown.to_markdown().splitlines() if line.startswith("|")]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines[:1] + lines[2:]]


def marks(rows):
    return ["".join(c[-1] if c[-1] in "+−≈" else " " for c in row[2:]) for row in rows[1:-1]]


def test_a_row_per_instance_has_marks_against_the_baseline_and_a_tally():
    rows = cells(table(FOUR, "a", rows="problem"))
    assert rows[0] == ["problem", "M", "a", "b", "c"]
    assert [row[:2] for row in rows[1:-1]] == [["p", "2"], ["p", "3"], ["q", "2"], ["q", "3"]]
    assert marks(rows) == [" +−", " +≈", " −≈", " ++"]
    assert rows[1][3] == "**1.0000 ± 0.0070** +"
    assert rows[-1] == ["+/−/≈", "", "", "3/1/0", "1/1/2"]


def test_without_a_baseline_the_tally_counts_against_the_best():
    rows = cells(table(FOUR, rows="problem"))
    assert marks(rows) == ["−+−", "−+−", "≈−≈", "−≈≈"]
    assert rows[-1][2:] == ["0/3/1", "2/1/1", "0/2/2"]


@pytest.mark.parametrize("baseline", [None, "a"])
@pytest.mark.parametrize("values", [FOUR, FOUR.drop_vars("instance_digest")])
def test_algorithms_as_columns_keep_their_marks(values, baseline):
    expected = cells(table(FOUR, baseline, rows="problem"))
    assert cells(table(values, baseline, columns="algorithm")) == expected


def test_a_key_in_the_columns_is_compared_along_the_baseline():
    values = FOUR.isel(problem=0, drop=True).rename({"problem.n_objectives": "beta"})
    values = values.drop_vars("instance_digest")
    assert cells(table(values, columns="algorithm"))[1][2] == "**1.0000 ± 0.0070**"
    assert cells(table(values, "a", columns="algorithm"))[-1] == ["+/−/≈", "", "2/0/0", "0/1/1"]
    rows = cells(table(values, {"algorithm": "a", "beta": 2}, rows="algorithm", columns="beta"))
    assert [cell[-1] for cell in rows[3][1:]] == ["−", "≈"]


def test_latex_and_html_have_a_row_per_instance_where_those_are_more():
    shown, by_row = table(FOUR), table(FOUR, rows="problem")
    assert (shown.to_latex(), shown.to_html()) == (by_row.to_latex(), by_row.to_html())
    assert cells(shown)[0][0] == "algorithm"
    for kept in (table(FOUR, rows="configuration"), table(FOUR.isel(problem=[0]))):
        assert "\nalgorithm & " in kept.to_latex()


def test_several_indicators_missing_runs_and_powers_of_ten():
    gaps = (1e6 * FOUR).where((FOUR.algorithm != "c") | (FOUR.problem != "p"))
    rows = cells(table({"x": FOUR, "y": gaps.assign_attrs(better="min")}, "a", rows="problem"))
    assert rows[5][:4] == ["y", "p", "2", "×1e6"] and rows[5][-1] == "–"
    assert [(row[0], row[-1]) for row in rows[-2:]] == [
        ("x: +/−/≈", "1/1/2"),
        ("y: +/−/≈", "1/0/1"),
    ]


def test_caption_and_label():
    shown = table(FOUR, caption="50% <b>", label="tab:a_b")
    assert r"\caption{50\% \textless{}b\textgreater{}}\label{tab:a_b}" in shown.to_latex()
    assert r"\caption{Other}\label{tab:a_b}" in shown.to_latex("Other")
    assert "<caption>50% &lt;b&gt;</caption>" in shown.to_html()
    assert r"\begin{table}" not in table(FOUR).to_latex()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"label": r"a}\input{b"}, "label takes letters"),
        ({"rows": "problems"}, "rows: 'problems' is not one of the keys"),
        ({"rows": "algorithm", "columns": "algorithm"}, "both rows and columns"),
    ],
)
def test_mistakes_are_named(options, message):
    with pytest.raises(InputError, match=message):
        table(FOUR, **options)


def test_a_table_of_zeros_draws_a_warning(recwarn):
    table({"igd": (0 * FOUR).assign_attrs(better="min"), "other": FOUR})
    assert not recwarn
    with pytest.warns(UserWarning, match="igd is 0 in every run"):
        table(0 * FOUR)


def test_a_reference_that_instances_share_is_said_once():
    same = FOUR.assign_coords(reference_point=("problem", ["(1, 1)", "(1, 1)"]))
    assert [n for n in table(same).notes if "Reference" in n] == ["Reference point: (1, 1)."]


def large(problems, algorithms, scale):
    qualities = np.random.default_rng(0).uniform(1, 9, (2 * problems, len(algorithms)))
    return study(qualities, [f"dtlz{i}" for i in range(problems)], (3, 10), algorithms, scale)


def test_a_table_that_is_split_keeps_every_value():
    values = large(12, [f"algorithm{i}" for i in range(11)], 1)
    text = table(values).to_latex("Large")
    assert text.count(r"\begin{tabular}") > 2 and text.count("(continued)") > 1
    assert all(f"{mean:.4f}" in text for mean in values.mean("run").values.flat)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_fits_the_page(tmp_path):
    five = ["nsga2", "moead_de", "sms_emoa", "age_moea2", "rm_meda"]
    papers = [table(large(4, five, s), "nsga2").to_latex() for s in (1e-3, 1, 1e4, 1e7)]
    assert [text.count(r"\begin{tabular}") for text in papers] == [1] * 4
    many = large(12, [f"MOEA/D-WM{i}" for i in range(11)], 0.01)
    others = [table(many).to_latex("Large", "tab:a"), table(many, rows="algorithm").to_latex("B")]
    body = "\n\\clearpage\n".join(papers + others)
    preamble = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "paper.tex").write_text(f"{preamble}\n{body}\\end{{document}}", "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "paper.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout.decode()
    assert not re.findall("Overfull.*|Float too large.*", log)


def test_greek_letters_in_names_and_captions_become_latex_commands():
    values = FOUR.assign_coords(algorithm=["ε-MOEA", "(μ+λ)", "Ω"])
    text = table(values, rows="problem", caption="θ ≤ 5").to_latex()
    assert r"$\varepsilon$-MOEA & ($\mu$+$\lambda$) & $\Omega$" in text
    assert r"\caption{$\theta$ $\leq$ 5}" in text
