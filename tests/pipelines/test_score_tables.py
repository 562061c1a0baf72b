"""`score`'s tables: their clock, their versions and their counts."""

import csv
import json
import re

import pytest

import tardygen
from tardygen.formats.reports import cactus
from tardygen.formats.text.markup import latex
from tests.commands import cli
from tests.pipelines.datasets import NO, YES


def test_an_unreadable_answer_is_not_the_same_as_none(pair, here):
    (here / "mine").mkdir()
    (here / f"mine/{YES}.out").write_text("c fine\nthe best is 12\n")
    assert re.search(f"{YES}: no answer can be read: line 2", cli("tardygen score small mine").err)


def test_one_clock_versions_and_a_row_for_each_run(pair, here):
    own = "--solver 'tardygen solve' --solver-version"
    cli(f"tardygen run small --with solve -o known && tardygen run small {own} 1.2 -j 2 -o mine")
    assert "--clock wall" in cli("tardygen score small known mine").err
    assert "no solving time" in cli("tardygen score small known mine --clock solving", 2).err
    done = cli("tardygen score small known mine --clock cpu --instances-csv all.csv --latex t.tex")
    assert ("CPU times" in done.out, done.err) == (True, "")
    rows = list(csv.DictReader((here / "all.csv").read_text().splitlines()))
    assert [(it["solver"], it["instance"]) for it in rows][1:3] == [("known", NO), ("mine", YES)]
    assert all(it["seconds"] == it["cpu_seconds"] and it["excess"] == "0" for it in rows)
    assert re.search(
        "known - .*runs at once: 1.*\n.*version: 1.2.*at once: 2", (here / "t.tex").read_text()
    )
    assert "2 earlier results" in cli(f"tardygen run small {own} 1.3 -o mine").err


def test_runs_that_time_out_show_their_best_schedules(pair, here):
    (here / f"{YES}.pwd").write_text((pair / f"certificates/{YES}.sol").read_text())
    (here / f"{NO}.pwd").write_text("early:\n")
    # The solver is told the limit, so it has time to print however slow the machine is.
    solver = "sleep {seconds}; cat $(basename {instance})"
    cli(f"tardygen run small --solver '{solver}' --time-limit 0.05 -o slow")
    (results,) = tardygen.score("small", "slow")
    total, worst = results.total, results.instances[1]
    assert (total.timeout_with_schedule, total.timeout_optimal, total.timeout_excess) == (2, 1, "0")
    optimum = tardygen.solve(pair / f"instances/{NO}.pwd").tardy_weight
    assert (
        int(worst.excess)
        == sum(it.w for it in tardygen.load(pair / f"instances/{NO}.pwd")) - optimum
    )
    assert "median excess" in cli("tardygen score small slow").out


def test_instances_that_were_never_asked_are_not_missing(pair):
    cli("tardygen run small --with solve --only '*yes' -o mine")
    counts = json.loads(cli("tardygen score small mine --json").out)
    assert (counts["missing"], counts["unasked"]) == (0, 1)


def test_python_refuses_two_reports_in_one_file(pair, here):
    cli("tardygen run small --with solve -o mine")
    with pytest.raises(tardygen.TardygenError, match="`csv` and `instances_csv` name the same"):
        tardygen.score("small", "mine", csv="table.csv", instances_csv=here / "table.csv")
    assert not (here / "table.csv").exists()


def test_names_outside_latin_stay_readable(pair):
    assert latex("Müller ≤ 求") == r"Müller $\le$ {[}U+6C42{]}"
    cli("tardygen run small --with solve -o 求解")
    assert "求解" in cactus.draw(tardygen.score("small", "求解"), "svg").decode()
    assert "shown as [U+6C42][U+89E3]" in cli("tardygen score small 求解 --plot p.png").err
