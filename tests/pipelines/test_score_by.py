"""The table that papers print, and what an unknown optimum or a timeout does to it."""

import csv
import json
import pickle
import re
import shutil
from dataclasses import replace
from math import inf

import pandas as pd
import pytest

import tardygen
from tardygen.formats.reports import growth
from tests.commands import cli, shell
from tests.pipelines.datasets import NO, forge, rendered
from tests.support import require

RECIPE = b"instances: {random: [weak, strong], job_count: [100, 20], seeds: 1..2}"
SECONDS = {"s1": 1.0, "s2": 3.0}


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """`all` solves everything, and `some` times out on one instance. Their times are set."""
    folder = tmp_path_factory.mktemp("runs")
    cli(f"tardygen build -j 1 -o {folder}/set", stdin=RECIPE)
    solver = f"cat {folder}/set/certificates/$(basename {{instance}} .pwd).sol"
    tardygen.run(folder / "set", folder / "all", solver, time_limit=10, jobs=1)
    for path in (folder / "all").glob("*.run.json"):
        edit(path, wall_seconds=SECONDS[path.name.split(".")[0][-2:]])
    shutil.copytree(folder / "all", folder / "some")
    edit(folder / "some/strong-j100-due10-70-s2.out.run.json", status="timeout", wall_seconds=10.0)
    return folder


@pytest.fixture
def copied(runs, here):
    shutil.copytree(runs, here, dirs_exist_ok=True)


pytestmark = pytest.mark.usefixtures("copied")


def edit(path, **changes):
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def table(arguments):
    text = cli(f"tardygen score set {arguments}").out.partition("\n\n")[0]
    return [line.split() for line in text.splitlines()]


def test_one_row_for_each_family_and_size_and_no_column_that_says_nothing():
    assert table("all --by family,jobs") == [
        ["family", "jobs", "instances", "solved", "mean", "max"],
        *(
            [family, jobs, "2", "2", "2.00", "3.00"]
            for family in ("weak", "strong")
            for jobs in ("20", "100")
        ),
    ]


def test_a_key_without_values_is_left_out():
    assert table("all --by distinct,jobs")[0][0] == "jobs"


def test_a_timeout_is_in_par_2_and_not_in_the_mean():
    titles, *_, last = table("all some --by family,jobs")
    assert titles == ["family", "jobs", "solver", "instances", "solved", "mean", "max", "PAR-2"]
    assert last == ["strong", "100", "some", "2", "1", "1.00", "1.00", "10.50"]


def test_latex_has_the_solvers_side_by_side(here):
    tardygen.score("set", ["all", "some"], by=["family", "jobs"], latex="table.tex")
    text = (here / "table.tex").read_text()
    assert re.findall(r"multicolumn\{(\d)\}.*?\}\{(\w+)\}", text) == [("4", "all"), ("4", "some")]
    assert r"strong & 100 & 2 & 2 & 2.00 & 3.00 & 2.00 & 1 & 1.00 & 1.00 & 10.50 \\" in text
    table, _, notes = text.partition(r"\end{tabular}")
    assert table.endswith(
        "total &  & 8 & 8 & 2.00 & 3.00 & 2.00 & 7 & 1.86 & 3.00 & 4.12 \\\\\n\\hline\n"
    )
    assert "Compared on 8" in notes


def test_latex_reads_as_a_paper_does_and_leaves_advice_to_the_terminal(here):
    for path in (here / "all").glob("*.run.json"):
        edit(path, wall_seconds=0.004, solving_seconds=0.004)
    said = cli("tardygen score set all some --by due_dates --latex t.tex").err
    text = (here / "t.tex").read_text()
    assert r"10--70\% & 8 & 8 & $<0.01$ & $<0.01$" in text
    assert "--clock wall" in said
    assert "{-}-" not in text
    tardygen.build({"instances": {"job_count": 40, "distinct": 3}}, "few")
    tardygen.score("few", "few/certificates", by="distinct", latex="t.tex")
    assert "$K = 3$ & 1 & 1" in (here / "t.tex").read_text()


@pytest.mark.parametrize(("by", "tables"), [("family,jobs,due_dates", 3), (None, 1)])
def test_latex_sets_five_solvers_within_an_articles_page(by, tables, here):
    require("pdflatex")
    others = ["OR-Tools", "W" * 40, "a_solver/with&signs"]
    for name in others:
        shutil.copytree("some", name)
    tardygen.score("set", ["all", "some", *others], by=by, latex="table.tex")
    assert (here / "table.tex").read_text().count(r"\begin{tabular}") >= tables
    for size in (10, 12):
        page = (
            rf"\documentclass[{size}pt]{{article}}\begin{{document}}\input{{table}}\end{{document}}"
        )
        (here / "paper.tex").write_text(page)
        log = shell("pdflatex -interaction=nonstopmode -draftmode paper.tex").out
        assert "Overfull \\hbox" not in log


def test_python_gets_the_table_and_rows_for_pandas():
    scores = tardygen.score("set", ["all", "some"], by="family")
    assert f"{scores}\n" == cli("tardygen score set all some --by family").out
    assert "<td>strong</td><td>some</td>" in scores._repr_html_()
    frame = pd.DataFrame(pickle.loads(pickle.dumps(scores)).rows)
    assert frame.groupby("solver").solved.sum().to_dict() == {"all": 8, "some": 7}
    assert frame.set_index(["solver", "instance"]).seconds["all", "weak-j20-due10-70-s2"] == 3


def test_a_dataset_opens_with_its_labels_and_a_blind_one_without(here):
    items = tardygen.open_dataset("set", only="weak-j20-*")
    assert [it.name[-2:] for it in items] == ["s1", "s2"]
    for item in items:
        assert tardygen.solve(item.instance).tardy_weight == item.optimum == item.lower_bound
    tardygen.export("set", "blind", blind=True, key="key")
    blind = tardygen.open_dataset("blind")
    assert {(it.optimum, len(it.instance)) for it in blind} == {(None, 20), (None, 100)}
    next((here / "set/instances").glob("weak-j20-*s1.meta")).write_text("{}")
    with pytest.raises(tardygen.TardygenError, match="damaged"):
        assert tardygen.open_dataset("set", only="weak-j20-*")[0].instance


def test_the_csv_and_the_json_have_a_field_for_each_key(here):
    groups = json.loads(cli("tardygen score set some --by jobs --csv t.csv --json").out)["groups"]
    rows = list(csv.DictReader((here / "t.csv").read_text().splitlines()))
    assert [(it["jobs"], it["solved"]) for it in rows] == [("20", "4"), ("100", "3")]
    assert [(it["jobs"], it["max_seconds"]) for it in groups] == [("20", 3.0), ("100", 3.0)]


def test_instances_of_one_job_count_share_a_row_though_their_jobs_differ():
    tardygen.build({"instances": {"job_count": 100, "distinct": 3, "seeds": "1..4"}}, "set")
    assert table("set/certificates --by distinct,jobs")[1:] == [["3", "times", "100", "4", "4"]]


def test_an_unknown_key_is_refused():
    assert "--by takes family, jobs" in cli("tardygen score set all --by size", 2).err


def test_an_unknown_optimum_counts_for_and_against_no_solver(here):
    def open_two(entries):
        for name in ("strong-j100-due10-70-s1", "strong-j100-due10-70-s2"):
            entries[name].update(optimum=None, lower_bound="0")

    forge(here / "set", open_two)
    totals = [it.total for it in tardygen.score("set", ["all", "some"])]
    assert totals[0] == totals[1]
    assert totals[0].instances == totals[0].solved == 6
    assert totals[0].par2 == 2.0
    assert "2 have no known optimum" in " ".join(cli("tardygen score set some").out.split())
    assert table("some --by family,jobs")[-1] == ["strong", "100", "0", "2", "0", "-", "-"]


def test_bounds_are_enough_for_a_decision_that_they_settle(pair):
    forge(pair, lambda entries: entries[NO].update(optimum=None, upper_bound="9" * 9))
    assert tardygen.score("small", "small/certificates")[0].total.unknown_optimum == 0


def test_the_growth_plot_has_no_time_where_half_the_runs_failed():
    (some,) = tardygen.score("set", "some")
    rungs = growth.rungs_of(it for it in some.instances if it.family == "strong")
    assert rungs == [(20, 2.0, 0), (100, inf, 1)]


def test_each_solvers_failures_have_a_height_of_their_own_above_the_limit():
    (some,) = tardygen.score("set", "some")
    first, second = growth.heights_for_the_unsolved([some, replace(some, solver="twin")])
    assert 10 < first < second


@pytest.mark.parametrize("width", [800, 1280])
def test_the_page_shows_its_tables_whole(width, here):
    require("chromium")
    cli("tardygen score set all some --html page.html")
    edges = "[...document.querySelectorAll('th')].map(it => it.getBoundingClientRect().right)"
    right = f"Math.max(...{edges})"
    script = f"<script>document.title = {right} <= document.documentElement.clientWidth</script>"
    (here / "page.html").write_text((here / "page.html").read_text() + script)
    assert "<title>true</title>" in rendered(here / "page.html", f"--window-size={width},900")
