"""`score` compares like with like, and says what was checked."""

import json
import re

import pytest

import tardygen
from tests.commands import cli, shell
from tests.pipelines.datasets import NO, YES

PAIR = f"{YES} {NO}"
CERTIFICATE = "cat small/certificates/$(basename {instance} .pwd).sol"

pytestmark = pytest.mark.filterwarnings("ignore::tardygen.TardygenWarning")


def run(folder, solver=CERTIFICATE, only=PAIR, **options):
    return tardygen.run("small", folder, solver, only=only, jobs=1, **options)


def totals(*folders, **options):
    return [it.total for it in tardygen.score("small", folders, jobs=1, **options)]


def edit_record(path, **changes):
    path = path.with_name(f"{path.name}.out.run.json")
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def test_the_solved_are_split_by_their_evidence_in_every_table(small, here):
    run("echo", "echo s OPTIMUM FOUND; echo o {threshold} #", YES)
    run("bare", f"{CERTIFICATE} | grep ^v", YES)
    run("full", only=YES)
    folders = "full", "bare", "echo"
    split = [(it.proved_optimal, it.found, it.objective_only) for it in totals(*folders)]
    assert split == [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    for require, solved in ((None, [1, 1, 1]), ("schedule", [1, 1, 0]), ("optimality", [1, 0, 0])):
        assert [it.solved for it in totals(*folders, require=require)] == solved
    done = cli("tardygen score small full bare echo --csv t.csv --latex t.tex --html t.html")
    for table in (done.out, *((here / f"t.{it}").read_text() for it in ("csv", "tex", "html"))):
        assert re.search(r"proved.*found.*objective\W*_?only", table)
    assert "schedule or optimality" in cli("tardygen score small full --require all", 2).err


def test_on_a_blind_set_an_objective_never_counts_and_a_wrong_key_is_named(here):
    recipe = "formats: [pwd, cnf]\ndecision: true\ninstances: {job_count: 40, seeds: 1..12}"
    cli("tardygen build -o small", stdin=recipe.encode())
    for key in ("other", "key"):
        tardygen.export("small", "public", blind=True, key=key, jobs=1)
    tardygen.run("public", "echo", "echo o {threshold} #", jobs=1)
    (scored,) = tardygen.score("small", "echo", key="key", jobs=1)
    assert ({it.result for it in scored.instances}, scored.total.solved) == ({"optimal"}, 0)
    assert "other: this is not the key" in cli("tardygen score small echo --key other", 2).err
    assert "--key missing" in cli("tardygen score small echo").err
    assert "publish its answers" in cli("tardygen export small -o public", 2).err
    assert not (here / "public/sources").exists()


def test_the_least_limits_hold_for_all(small, here):
    run("short", time_limit=20, memory_limit="1GB")
    run("long", time_limit=300)
    edit_record(here / "long" / YES, wall_seconds=25)
    edit_record(here / "long" / NO, peak_bytes=2 * 10**9)
    edit_record(here / "short" / YES, wall_seconds=20, status="timeout")
    edit_record(here / "short" / NO, status="memory")
    short, long = totals("short", "long")
    assert short == long
    assert (long.timeout, long.memory, long.par2) == (1, 1, 40)
    assert "time limit differs" in cli("tardygen score small short long").err


def test_only_what_all_were_asked_is_compared(small):
    run("few")
    run("many", only="path3-n2-*")
    assert [(it.instances, it.solved) for it in totals("few", "many")] == [(2, 2)] * 2
    assert "6 are left out" in cli("tardygen score small few many").err


@pytest.mark.parametrize("lost", ["*", ".out.run.json", ".out"])
def test_losing_a_result_never_improves_a_score(small, here, lost):
    run("own", time_limit=50)
    edit_record(here / "own" / NO, status="timeout", wall_seconds=50)
    (before,) = totals("own")
    shell(f"rm own/{NO}{lost}")
    (after,) = totals("own")
    assert (after.instances, after.solved, after.par2) == (2, 1, before.par2)


@pytest.mark.parametrize(
    "damage",
    [
        """sed -i 's/"wall_seconds": /&-1/' own/NAME.out.run.json""",
        "truncate -s 99 own/NAME.out.run.json",
        "sed -i s/-x/x/g own/NAME.out",
    ],
    ids=["negative", "record", "answer"],
)
def test_damage_costs_one_instance_and_is_run_again(small, damage):
    run("own")
    shell(damage.replace("NAME", NO) + f" && sed -i 's/$/\\r/' own/{YES}.out")
    done = cli("tardygen score small own --json")
    assert [json.loads(done.out)[key] for key in ("solved", "wrong")] == [1, 0]
    assert f"{NO}.out" in done.err
    assert run("own").unchanged == 1
    assert totals("own")[0].solved == 2


def test_the_page_and_the_latex_answer_a_referee(small, here):
    run("exact", "z3", time_limit=30, memory_limit="2GB")
    run("mine", time_limit=30, memory_limit="2GB")
    edit_record(here / "mine" / NO, machine={"processor": "Z80"})
    done = cli("tardygen score small exact mine --latex t.tex --html t.html")
    assert re.search("task differs.*decide.*minimise.*\n.*machine differs.*Z80", done.err)
    version = re.search(r"\d[\d.]+", shell("z3 --version").out)[0]
    for text in ((here / name).read_text() for name in ("t.tex", "t.html")):
        facts = ["2 of the dataset", "30 s and 2.0 GB", "task differs", "Z80", "cores", version]
        facts += ["cat small/certificates", "with z3", "solving times"]
        assert [it for it in facts if it not in text] == []
        groups = re.findall(r"(?m)(?:^|<tbody><tr><td>)([\w-]+)(?: & |</td><td>)exact", text)
        assert groups[-3:] == ["all", "yes", "no"]
    assert "time limit, 30 s" in (here / "t.html").read_text()


def test_two_solvers_in_one_folder_are_shown_apart(small, here):
    (here / "both").mkdir()
    for name, solver in ((YES, "--with solve"), (NO, "--solver 'echo s UNKNOWN #'")):
        cli(f"tardygen run small/instances/{name}.pwd {solver} -o both/{name}.out")
    assert sorted(it.solved for it in totals("both")) == [0, 1]


def test_versions_and_a_folder_without_records_are_said_to_differ(small, here):
    run("own")
    edit_record(here / "own" / NO, solver_version="2", status="timeout")
    done = cli("tardygen score small own small/certificates --html page.html")
    assert re.search("own was run in several versions.*\n.*certificates has no records", done.err)
    assert "timeout, optimum found" in (here / "page.html").read_text()


def test_a_damaged_instance_is_not_run_and_infeasible_is_false_for_a_minimiser(small):
    (small / f"instances/{YES}.pwd").write_text("damage")
    report = run("own", "echo s UNSATISFIABLE #", format="pwd")
    assert (list(report.failed), report.statuses) == ([YES], {"finished": 1})
    edit_record(small.parent / "own" / NO, decision=False)
    assert totals("own", only=NO)[0].wrong == 1
