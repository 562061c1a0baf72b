"""From results to tables and plots, and from a dataset to a folder to publish."""

import csv
import json
import pickle
import re
from xml.etree import ElementTree

import pytest

import tardygen
from tardygen.formats.text.markup import latex
from tests.commands import cli, shell
from tests.pipelines.datasets import (
    NO,
    SMALL,
    STORED,
    YES,
    contents,
    edit,
    in_first,
    manifest_of,
)

ODD = "=a_$x^2$ <b>&[1]%"
CREDITS = "description: |\n  One *pair*.\n\n  <script>\nauthors: [A. Author, B]\nlicense: CC0-1.0\n"


def test_several_solvers_side_by_side_with_names_that_stay_text(small, here):
    tardygen.run("small", ODD, "solve", only="path3-n2-*")
    tardygen.run("small", "_liar", "echo o 1 #", only=["path3-n2-*"], time_limit=5)
    files = "--csv t.csv --latex t.tex --plot p.svg --html r.html"
    done = cli(f"tardygen score small '{ODD}' _liar {files} --json", 1)
    reports = list(map(json.loads, done.out.splitlines()))
    assert [(it["solver"], it["solved"], it["wrong"]) for it in reports] == [
        (ODD, 8, 0),
        ("_liar", 0, 8),
    ]
    assert reports[1]["par2"] == 10
    rows = list(csv.DictReader((here / "t.csv").read_text().splitlines()))
    assert [(it["group"], it["solved"]) for it in rows if it["solver"] == f"'{ODD}"] == [
        ("all", "8"),
        ("fits-31", "4"),
        ("unbounded", "4"),
        ("path", "8"),
        ("yes", "4"),
        ("no", "4"),
    ]
    assert (
        r"=a\_\$x\textasciicircum{}2\$ \textless{}b\textgreater{}\&{[}1{]}\%"
        in (here / "t.tex").read_text()
    )
    assert {f"{ODD} (8)", "_liar (0)"} <= set(ElementTree.parse("p.svg").getroot().itertext())
    page = (here / "r.html").read_text()
    assert "<svg" in page
    assert not re.search(r"<b>|(src|href)=\"[^#d]", page)
    assert latex("a--b\\") == r"a{-}-b\textbackslash{}"


@pytest.mark.parametrize(("name", "start"), [("p.pdf", b"%PDF"), ("p.png", b"\x89PNG")])
def test_a_plot_with_nothing_timed_in_it(pair, here, name, start):
    cli(f"tardygen score small small/certificates --plot {name}")
    assert (here / name).read_bytes().startswith(start)


def test_a_plot_that_cannot_be_written_leaves_no_table(small, here):
    assert ".pdf, .png or .svg" in cli("tardygen score small small --csv t.csv --plot p.gif", 2).err
    cli("tardygen score small small/certificates --csv t.csv --plot none/p.pdf", 2)
    assert not (here / "t.csv").exists()


def test_an_export_is_a_dataset_with_a_readme_whose_commands_run(here):
    recipe = (
        f"{CREDITS}formats: [pwd, smt2]\ninstances: {{k: 3, class_size: 2..3, encoding: tight}}"
    )
    cli("tardygen build -o mine", stdin=recipe.encode())
    cli("tardygen export mine --max-bits 13 -o public && tardygen verify public")
    assert len(manifest_of(here / "public")["instances"]) == 1
    readme = (here / "public/README.md").read_text()
    assert all(it in readme for it in ("One \\*pair\\*.\n\n&lt;script", "A. Author, B", "CC0-1.0"))
    assert ':license "CC0-1.0"' in next(here.glob("public/instances/*.smt2")).read_text()
    cli("tardygen export mine -o public")
    commands = re.search(r"```shell\n(.*)```", (here / "public/README.md").read_text(), re.DOTALL)[
        1
    ]
    (here / "public/my-solver").write_text('#!/bin/sh\ntardygen solve "$1" --from pwd\n')
    shell(f"set -e; cd public; chmod +x my-solver; echo early: > answer.txt\n{commands}")
    assert "move it away" in cli("tardygen export mine -o public", 2).err
    assert (here / "public/results").is_dir()


@pytest.mark.parametrize("decision", [True, False])
def test_a_blind_export_gives_nothing_away_and_is_scored_with_its_key(decision, here):
    recipe = (
        f"formats: [jsonl, pwd, smt2]\ndecision: {decision}\ncompression: gzip\n"
        if decision
        else ""
    )
    recipe += (
        "instances: {name: hard, pattern: 'path:3', class_size: 2, answer: [yes, no], seeds: 1..8}"
    )
    cli("tardygen build -o mine", stdin=recipe.encode())
    cli("tardygen export mine --blind --key key.json -o public && tardygen verify public")
    everything = shell("cd public; find . -type f; find . -type f | xargs zcat -f").out
    assert not re.search(
        r"\b(yes|sat|unsat)\)|-yes|-no|hard|path3|x_1|digest\"|seed|\.psi",
        everything.replace("check-sat", "").replace("W[1]-hard", ""),
    )
    originals = manifest_of(here / "mine")["instances"]
    assert decision or not any(entry["threshold"] in everything for entry in originals)
    keys = json.loads((here / "key.json").read_text())["instances"]
    assert [it["original"] for it in keys] != [entry["name"] for entry in originals]

    cli(f"tardygen run public --with {'z3' if decision else 'solve'} --only 'i0[1-4]' -o theirs")
    assert json.loads(cli("tardygen score mine theirs --key key.json --json").out)["solved"] == 4
    assert "--key" in cli("tardygen score public theirs", 2).err
    cli("tardygen build -o mine", stdin=f"shuffle: 1\n{recipe}".encode())
    assert json.loads(cli("tardygen score mine theirs --key key.json --json").out)["stale"] == 4


def test_a_key_is_never_lost_or_published(small, here):
    cli("tardygen export small --blind --key key.json -o public")
    first, key = contents(here / "public"), (here / "key.json").read_bytes()
    cli("tardygen export small --blind --key key.json -o public")
    assert (
        "another export"
        in cli("tardygen export small --blind --key key.json --only 'p*' -o public", 2).err
    )
    assert (contents(here / "public"), (here / "key.json").read_bytes()) == (first, key)
    assert "private" in cli("tardygen export small --blind --key out/key -o out", 2).err
    assert "go together" in cli("tardygen export small --blind -o out", 2).err
    assert sorted(path.name for path in here.iterdir()) == ["key.json", "public", "small"]


@pytest.mark.parametrize(
    ("file", "options"),
    [("instances/*.lp", ""), ("sources/*", ""), ("sources/*", "--blind --key key")],
)
def test_a_damaged_dataset_is_not_exported(pair, here, file, options):
    next(pair.glob(file)).write_text("p psi 1 0 1 0\nn 1 1\n")
    assert "run `verify`" in cli(f"tardygen export small {options} -o public", 2).err
    assert [path.name for path in here.iterdir()] == ["small"]


def test_the_whole_way_in_python(here):
    built = tardygen.build(SMALL, "data", jobs=1)
    checked = tardygen.verify("data")
    assert (
        tardygen.export("data", "public", blind=True, key="key", max_bits=15, only="*-p-yes") == 1
    )
    ran = tardygen.run("public", "own", "solve", memory_limit="1GB")
    (results,) = tardygen.score("data", "own", key="key")
    assert (built.built, checked.problems, ran.statuses) == (30, [], {"finished": 1})
    assert [it.solved for it in results.instances] == [True]
    for value in (built, checked, ran, results):
        assert len(repr(value)) < 100
        assert pickle.loads(pickle.dumps(value)) == value


def test_the_next_export_removes_what_a_killed_one_left_and_a_full_disk_names_it(small, here):
    (here / ".tardygen-0123/.tardygen/scratch").mkdir(parents=True)
    (here / ".tardygen-mine").mkdir()
    done = shell("ulimit -f 4; tardygen export small -o public", 2)
    assert re.fullmatch(r"tardygen: public/instances/\S+: cannot write: .*\n", done.err)
    assert sorted(path.name for path in here.iterdir()) == [".tardygen-mine", "small"]


def test_an_empty_dataset_is_not_exported_and_an_empty_folder_is_no_obstacle(small, here):
    tardygen.build({"max_bits": 1, "instances": {"k": 3}}, "empty")
    assert "has no instances" in cli("tardygen export empty -o public", 2).err
    (here / "public").mkdir()
    assert tardygen.export("small", "public", only=YES) == 1


def test_a_key_is_only_for_its_own_export(small, here):
    cli(again := f"tardygen export small --blind --key key --only '{YES} {NO}' -o public")
    (here / "said").mkdir()
    for name in ("i1", "i2"):
        (here / "said" / name).write_text("o -1\n")
    assert "no records to test the key" in cli("tardygen score small said --key key", 1).err
    assert "for another dataset" in cli(f"tardygen score {STORED}/dataset said --key key", 2).err
    edit(here / "key", in_first(jobs_sha256="0"))
    assert "the key of another export" in cli(again, 2).err
    edit(here / "key", lambda it: it.update(instances=1))
    assert "key: 'instances' is missing" in cli(again, 2).err
