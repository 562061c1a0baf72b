import csv
import json
import os
import re
import shutil
import signal
import subprocess
from collections import Counter

import pytest

import tardygen
from tardygen import TardygenWarning
from tardygen.pipelines.datasets.workers import Failure, Workers, run_all
from tests.commands import cli, shell
from tests.pipelines.datasets import (
    LONG,
    SMALL,
    contents,
    dask_cluster,
    manifest_of,
    rendered,
    stamps,
)
from tests.support import EXAMPLES, ROOT, require, wait_until


def built_so_far(folder):
    return len(list(folder.glob("certificates/*")))


@pytest.fixture(scope="session")
def long_contents(tmp_path_factory):
    """Of an undisturbed build in one process."""
    folder = tmp_path_factory.mktemp("long")
    (folder / "r.yaml").write_text(LONG)
    cli(f"tardygen build {folder}/r.yaml -o {folder}/out -j 1")
    return contents(folder / "out")


def test_solve_confirms_every_label_of_the_small_recipe(small):
    entries = manifest_of(small)["instances"]
    assert {entry["answer"] for entry in entries} == {"yes", "no"}
    for entry in entries:
        solution = tardygen.solve(tardygen.load(small / entry["files"]["pwd"]["path"], "pwd"))
        assert (solution.optimal, solution.tardy_weight) == (True, int(entry["optimum"]))
        assert (solution.tardy_weight <= int(entry["threshold"])) == (entry["answer"] == "yes")
        assert f"=opt= {entry['name']} {entry['optimum']}\n" in (small / "small.solu").read_text()


def test_the_standard_suite_is_a_ladder_of_pairs_in_every_tier(here):
    # Its models take most of the time, and say nothing about the ladder.
    shell(f"grep -v ^formats {EXAMPLES}/standard.yaml | tardygen build -o standard")
    entries = manifest_of(here / "standard")["instances"]
    assert len(entries) >= 200
    assert all(entry["optimum"] for entry in entries)
    kinds = Counter(
        (it["tier"], it["parameter"], it["answer"], "clique" in it["name"]) for it in entries
    )
    assert len(kinds) == 4 * 2 * 2 * 2
    assert sum(it["encoding"] == "compact" for it in entries) == 292
    assert sum(it["jobs"] > 100 and it["bits"] <= 31 for it in entries) >= 40
    patterns = {it["options"].get("pattern") for it in entries if it["bits"] <= 63}
    assert {f"clique:{k}" for k in range(4, 13)} <= patterns
    named = {(it["graph"], it["options"]["k"], it["answer"]) for it in entries if it["graph"]}
    assert {("johnson:8-2-4", 4, "yes"), ("hamming:6-4", 5, "no")} <= named


def test_identical_instances_are_reported_even_if_shuffled(here):
    recipe = (
        b"shuffle: 1\ninstances: {pattern: 'path:2', class_size: 2, density: 1/4, seeds: 1..40}"
    )
    assert (
        "only 4 of the 40 instances are distinct" in cli("tardygen build -o out", stdin=recipe).err
    )


def test_max_bits_leaves_instances_out_as_the_dry_run_says(here):
    recipe = b"max_bits: 21\nencoding: tight\ninstances: {k: [3, 4, 40], class_size: 3..4}"
    *rows, summary = cli("tardygen build --dry-run", stdin=recipe).out.splitlines()[1:]
    assert "3 left out" in cli("tardygen build -o out", stdin=recipe).err
    built = [
        (it["name"], str(it["jobs"]), str(it["bits"]))
        for it in manifest_of(here / "out")["instances"]
    ]
    assert [(name, jobs, bits) for name, jobs, _, bits in map(str.split, rows)] == built
    assert "3 more are past max_bits" in summary


@pytest.mark.parametrize(
    "options", ["-k 3 --seed -2", "--pattern cubic -k 6 --answer no --density 0.25 --seed 5"]
)
def test_the_comment_of_a_generated_file_replays_it(options):
    text = cli(f"tardygen generate {options}").out
    assert shell(text.splitlines()[0].removeprefix("c ")).out == text
    assert cli(f"tardygen generate --pattern {EXAMPLES}/hamming3-2.clq").out.startswith("p psi")


def test_in_the_page_twins_and_families_can_be_told_apart(small):
    page = (small / "index.html").read_text()
    marks = {
        it[1]: (it[0], it[2])
        for it in re.findall(r'fill="([^"]+)" data-name="([^"]+)" d="([^"]+)"', page)
    }
    yes, no = (marks[f"path3-n2-s1-p-{answer}"] for answer in ("yes", "no"))
    assert (yes[0] == no[0], yes[1] == no[1]) == (True, False)
    assert len({colour for colour, _ in marks.values()}) == page.count('class="family"') == 3


def test_the_same_bytes_with_two_jobs_another_hash_seed_and_another_place(small, here):
    shutil.copytree(EXAMPLES, here / "moved")
    shell("PYTHONHASHSEED=77 tardygen build moved/small.yaml -o other --jobs 2")
    assert contents(here / "other") == contents(small)
    assert not [path for path, data in contents(small).items() if os.fsencode(ROOT) in data]


def test_only_what_is_damaged_is_rewritten(small):
    before, original = stamps(small), contents(small)
    assert "0 built" in cli(f"tardygen build {SMALL} -o small").err
    assert stamps(small) == before
    victims = {"instances/path3-n2-s1-p-no.lp", "index.html"}
    for victim in victims:
        (small / victim).write_text("damage")
    assert "1 built" in cli(f"tardygen build {SMALL} -o small").err
    assert {path for path, stamp in stamps(small).items() if stamp != before[path]} == victims
    assert contents(small) == original


def test_a_changed_recipe_or_graph_gives_what_a_fresh_build_gives(here):
    (here / "g.clq").write_text("p edge 3 3\ne 1 2\ne 1 3\ne 2 3\n")
    (here / "r.yaml").write_text("instances: [{graphs: g.clq, k: 3}, {k: [2, 3]}]")
    cli("tardygen build r.yaml -o out")
    untouched = stamps(here / "out")["instances/clique-k3-n4-s0-p-yes.jsonl"]
    (here / "g.clq").write_text("p edge 3 2\ne 1 2\ne 1 3\n")
    (here / "r.yaml").write_text(
        "formats: [jsonl, pwd]\ninstances: [{graphs: g.clq, k: 3}, {k: 3}]"
    )
    cli("tardygen build r.yaml -o out && tardygen build r.yaml -o fresh")
    assert contents(here / "out") == contents(here / "fresh")
    assert stamps(here / "out")["instances/clique-k3-n4-s0-p-yes.jsonl"] == untouched
    assert manifest_of(here / "out")["instances"][0]["answer"] == "no"


def test_files_that_the_build_did_not_write_survive(small, here):
    theirs = ["notes.txt", "instances/mine.pwd", "instances/path3-n2-s1-p-no.pwd"]
    for path in theirs:
        (small / path).write_text("theirs")
    cli("tardygen build -o small", stdin=b"instances: {k: 2}")
    assert [(small / path).read_text() for path in theirs] == ["theirs"] * 3
    assert not (small / "instances/path3-n2-s1-p-no.lp").exists()
    shell("mkdir site; echo theirs > site/index.html")
    assert "did not write" in cli(f"tardygen build {SMALL} -o site", 2).err
    assert (here / "site/index.html").read_text() == "theirs\n"


def test_a_failing_instance_does_not_lose_the_rest(here):
    shell(f"cp {EXAMPLES}/hamming3-2.clq good.clq; echo 'p edge 2 9' > bad.clq")
    recipe = b"instances: {graphs: '*.clq', k: [4, 5], answer: yes}"
    message = cli("tardygen build -o out", 1, recipe).err
    assert re.search(r"bad-k4-p failed \(and 1 more like it\): .*bad.clq:1: .*cut off", message)
    assert "good-k5-p failed: the recipe says 'yes', but the answer is no" in message
    assert [entry["name"] for entry in manifest_of(here / "out")["instances"]] == ["good-k4-p"]


def die_at_three(number):
    if number == 3:
        os.kill(os.getpid(), signal.SIGKILL)
    return number


def test_a_worker_that_dies_fails_only_its_own_task():
    outcomes = run_all(die_at_three, range(8), Workers(jobs=2))
    assert isinstance(outcomes.pop(3), Failure)
    assert outcomes == [0, 1, 2, 4, 5, 6, 7]


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_a_rerun_completes_a_killed_build(number, here, long_contents):
    (here / "r.yaml").write_text(LONG)
    process = subprocess.Popen(["tardygen", "build", "r.yaml", "-o", "out", "-j", "2"])
    wait_until(lambda: built_so_far(here / "out") >= 3)
    process.send_signal(number)
    process.wait()
    assert not (here / "out/manifest.json").exists()
    assert ", 0 unchanged" not in cli("tardygen build r.yaml -o out").err
    assert contents(here / "out") == long_contents


def test_two_builds_into_one_folder(here):
    (here / "r.yaml").write_text(LONG)
    done = shell("tardygen build r.yaml -o out & tardygen build r.yaml -o out && wait $!")
    assert sorted(re.findall(r"(\d+) built", done.err)) == ["0", "40"]
    cli("tardygen verify out")


def test_dask_with_a_worker_killed_part_way(here, long_contents):
    (here / "r.yaml").write_text(LONG)
    with dask_cluster(here) as (address, workers):
        build = subprocess.Popen(f"tardygen build r.yaml -o out --scheduler {address}".split())
        wait_until(lambda: built_so_far(here / "out") >= 4)
        workers[0].kill()
        assert built_so_far(here / "out") < 40
        assert build.wait(120) == 0
        shell(f"tardygen verify out --scheduler {address}")
    assert contents(here / "out") == long_contents


def test_shuffled_and_compressed(here):
    recipe = "formats: [orlib, smt2]\ninstances: {k: 3, class_size: 2}\ncompression: gzip\n"
    cli("tardygen build -o plain", stdin=recipe.encode())
    cli("tardygen build -o out && tardygen verify out", stdin=f"{recipe}shuffle: 1".encode())
    name = "instances/clique-k3-n2-s0-p-yes.orlib.gz"
    plain, shuffled = (list(tardygen.load(here / it / name, "orlib")) for it in ("plain", "out"))
    assert plain != shuffled
    assert sorted(plain) == sorted(shuffled)
    assert (here / "out" / name).read_bytes()[4:8] == bytes(4), "gzip's time stamp"


def test_file_names_stay_text(here):
    name = "=cmd|'a' <img src=x> $(b).clq"
    shutil.copy(EXAMPLES / "hamming3-2.clq", here / name)
    cli("tardygen build -o out", stdin=b"name: <b>$x\ninstances: {graphs: '*.clq', k: 2}")
    page = (here / "out/index.html").read_text()
    assert "&lt;img src=x&gt;" in page
    assert not re.search("<img|<b>", page)
    (row,) = csv.DictReader((here / "out/manifest.csv").read_text().splitlines())
    assert row["graph"] == f"'{name}"
    assert all(re.fullmatch(r"[\w./-]+", path) for path in contents(here / "out"))


def test_the_page_sorts_long_numbers_exactly_in_a_browser(small):
    require("chromium")
    click = (
        "<script>for (const _ of [1, 2]) document.querySelectorAll('th button')[9].click()</script>"
    )
    (small / "test.html").write_text((small / "index.html").read_text() + click)
    page = rendered(small / "test.html")
    entries = sorted(manifest_of(small)["instances"], key=lambda it: -int(it["optimum"]))
    assert re.findall(r"<tr[^>]*><td>([^<]+)", page) == [entry["name"] for entry in entries]


def test_a_dry_run_names_what_would_fail(here):
    (here / "bad.gz").write_bytes(b"\x1f\x8b damaged")
    recipe = {"limb_bits": 0, "instances": [{"graphs": "bad.gz", "k": 2}, {"k": 2}]}
    with pytest.warns(TardygenWarning, match="raw or wide coefficients"):
        assert "1 predicted, 1 would fail" in repr(tardygen.build(recipe, dry_run=True, jobs=1))
    done = cli("tardygen build --dry-run", 1, json.dumps(recipe).encode())
    assert "bad-k2-p would fail" in done.err
