"""No command destroys what it was given, or a process that it did not start."""

import hashlib
import multiprocessing
import os
import shutil
import stat
import time

import pytest

import tardygen
from tardygen import TardygenError
from tardygen.pipelines.datasets.sources import by_solving
from tests.commands import cli, shell
from tests.pipelines.datasets import YES, contents, manifest_of
from tests.support import CASES, EXAMPLES

REFUSAL = "this is an input, and the output would replace or remove it"


def jobs_in(folder, *names):
    folder.mkdir(exist_ok=True)
    for weight, name in enumerate(names, 1):
        (folder / f"{name}.pwd").write_text(f"2\n3 {weight} 3\n3 9 3\n")


@pytest.fixture
def files(here):
    shutil.copy(CASES / "paw.clq", "g.clq")
    shutil.copy(EXAMPLES / "tiny.psi", "q.psi")
    texts = {"h.txt": "a b\n", "classes": "1\n1\n2\n2\n", "hint": "a z\n", "two.g6": "Cx\nCx\n"}
    for name, text in (texts | {"two.orlib": "1 2 3\n4 5 6\n", "mine.sh": "echo 1\n"}).items():
        (here / name).write_text(text)
    cli("tardygen convert q.psi -o j.pwd --meta j.meta && tardygen solve j.pwd -o j.sol")
    return here


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("read g.clq --pattern h.txt -o {}", "h.txt"),
        ("read g.clq --classes classes -o {}", "classes"),
        ("read two.g6 -k 2 --index 2 -o {}", "two.g6"),
        ("convert q.psi -o other.pwd --meta {}", "q.psi"),
        ("generate --pattern h.txt -o {}", "h.txt"),
        ("write j.pwd --from-meta j.meta -o {}", "j.meta"),
        ("write j.pwd -o other.pwd --meta {}", "j.pwd"),
        ("write two.orlib --jobs-per-instance 1 --instance 2 -o {}", "two.orlib"),
        ("info g.clq -o {}", "g.clq"),
        ("solve j.pwd -o {}", "j.pwd"),
        ("certify q.psi -o {}", "q.psi"),
        ("certify q.psi --hint hint --proof {}", "hint"),
        ("check j.pwd j.sol -o {}", "j.sol"),
        ("check j.pwd j.sol --meta j.meta --graph q.psi -o {}", "q.psi"),
        ("explain q.psi --svg {}", "q.psi"),
        ("run j.pwd --with solve -o {}", "j.pwd"),
        ("run j.pwd --with solve -o {}", "j.meta"),
        ("run j.pwd --solver 'sh mine.sh' -o {}", "mine.sh"),
    ],
)
def test_an_output_is_never_an_input_under_any_name(command, name, files):
    os.symlink(name, "soft")
    os.link(name, "hard")
    before = contents(files)
    for spelling in (name, f"../{files.name}/{name}", "soft", "hard"):
        assert REFUSAL in cli(f"tardygen {command.format(spelling)}", 2).err
    assert contents(files) == before


def test_nor_one_that_comes_on_standard_input_or_from_python(files):
    assert REFUSAL in shell("tardygen solve --from pwd -o j.pwd < j.pwd", 2).err
    with open("q.psi") as question, pytest.raises(TardygenError, match=REFUSAL):
        tardygen.certify(question, proof="q.psi")


def test_a_file_is_converted_onto_itself_and_keeps_its_permissions(files):
    jobs = list(tardygen.load("j.pwd"))
    os.chmod("j.pwd", 0o640)
    cli("tardygen write j.pwd --from-meta j.meta --to pdw -o j.pwd --meta j.meta")
    assert list(tardygen.load("j.pwd", "pdw", meta="j.meta")) == jobs
    assert stat.S_IMODE(os.stat("j.pwd").st_mode) == 0o640


@pytest.mark.parametrize(
    "report",
    ["key.json", "small/manifest.json", "small/index.html", "said/i1.out", "said/i1.out.run.json"],
)
def test_a_report_replaces_nothing_that_is_scored(report, pair, here):
    cli("tardygen export small -o blind --blind --key key.json")
    cli("tardygen run blind --solver 'echo s UNKNOWN #' -o said")
    before = contents(here)
    assert REFUSAL in cli(f"tardygen score small said --key key.json --csv {report}", 2).err
    with pytest.raises(TardygenError, match=REFUSAL):
        tardygen.score("small", "said", key="key.json", instances_csv=report)
    assert contents(here) == before


def test_a_report_among_the_results_can_be_written_again(pair):
    for _ in range(2):
        cli("tardygen score small small/certificates --csv small/certificates/table.csv")
    assert (pair / "certificates/table.csv").read_text().count("certificates") > 1


def test_an_export_does_not_remove_what_the_dataset_links_to(pair, here):
    cli("tardygen export small -o public")
    (pair / f"instances/{YES}.pwd").unlink()
    (pair / f"instances/{YES}.pwd").symlink_to(here / f"public/instances/{YES}.pwd")
    assert REFUSAL in cli("tardygen export small -o public", 2).err


@pytest.mark.parametrize(
    "item",
    [
        {"jobs": "pub/instances/*.pwd"},
        {"jobs": "link/*.pwd", "name": "again"},
        {"jobs": "*/instances/*.pwd"},
        {"jobs": "own/*.pwd", "optima": "pub/dataset.solu"},
    ],
)
@pytest.mark.parametrize("dry_run", [False, True])
def test_a_build_does_not_read_what_it_would_replace_or_remove(item, dry_run, here):
    jobs_in(here / "own", "a", "b")
    tardygen.build({"formats": "pwd", "instances": {"jobs": "own/*.pwd"}}, "pub")
    os.symlink("pub/instances", "link")
    before = contents(here)
    with pytest.raises(TardygenError, match=REFUSAL):
        tardygen.build({"formats": "csv", "instances": item}, "pub", dry_run=dry_run)
    assert contents(here) == before


@pytest.mark.parametrize("output", ["pub", "."])
def test_a_glob_does_not_see_the_builds_own_output(output, here):
    jobs_in(here / "own", "a", "b", "c")
    recipe = {"formats": "pwd", "instances": {"jobs": "**/*.pwd"}}
    assert [tardygen.build(recipe, output).built for _ in range(3)] == [3, 0, 0]
    (here / "own/b.pwd").unlink()
    report = tardygen.build(recipe, output)
    assert report.removed == ["b"]
    assert report.summary == "0 built, 2 unchanged, 0 failed, 1 removed"


def test_the_hash_is_that_of_the_jobs_that_were_read(here, monkeypatch):
    jobs_in(here, "a")
    digest, solve = hashlib.sha256((here / "a.pwd").read_bytes()).hexdigest(), by_solving.solve

    def solve_while_it_is_edited(*arguments, **named):
        (here / "a.pwd").write_text("1\n1 1 1\n")
        return solve(*arguments, **named)

    monkeypatch.setattr(by_solving, "solve", solve_while_it_is_edited)
    tardygen.build(recipe := {"instances": {"jobs": "a.pwd"}}, "pub")
    assert manifest_of(here / "pub")["instances"][0]["jobs_file_sha256"] == digest
    assert tardygen.build(recipe, "pub").built == 1


def test_only_our_own_workers_are_ended(pair):
    theirs = multiprocessing.get_context("spawn").Process(target=time.sleep, args=(600,))
    theirs.start()
    try:
        with pytest.raises(TardygenError, match="cannot start"):
            tardygen.run("small", "results", "./mistyped", jobs=2)
        theirs.join(0.1)
        assert theirs.is_alive()
    finally:
        theirs.kill()


def test_a_build_works_inside_the_callers_pool(here):
    recipe = {"instances": {"k": 2, "seeds": [1, 2]}}
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.apply(tardygen.build, (recipe, here / "pub"), {"jobs": 2}).built == 2
