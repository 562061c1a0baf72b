"""Other people's instances in a dataset."""

import json
import random
import re

import pytest

import tardygen
from tardygen.formats.scheduling import orlib
from tests.commands import cli, shell
from tests.oracles import least_by_subsets
from tests.pipelines.datasets import contents, forge, manifest_of
from tests.solvers import require_solver
from tests.support import CASES, EXAMPLES, public

LOGS = CASES / "logs"


def random_jobs(seed, count=8):
    draw = random.Random(seed)
    return [(draw.randint(1, 9), draw.randint(1, 9), draw.randint(5, 20)) for _ in range(count)]


OPTIMA = [least_by_subsets(random_jobs(seed)) for seed in range(3)]


@pytest.fixture(autouse=True)
def theirs(here):
    """The same three instances, as files and as a collection."""
    (here / "theirs").mkdir()
    for seed in range(3):
        tardygen.write(tardygen.load(random_jobs(seed)), f"theirs/t{seed}.pwd")
    columns = (column for seed in range(3) for column in zip(*random_jobs(seed), strict=True))
    (here / "all.txt").write_text("".join(" ".join(map(str, it)) + "\n" for it in columns))


def build(item, status=0, top=""):
    return cli("tardygen build -o out", status, f"{top}\ninstances: [{item}]".encode())


COLLECTION = "jobs: all.txt, from: orlib, jobs_per_instance: 8"


def test_they_are_labelled_verified_exported_run_and_scored_like_ours(here):
    top = "formats: [pwd, opb]\nshuffle: 3\nproofs: true\nencoding: tight\ncompression: gzip"
    assert "warning" not in build(f"{{jobs: theirs/*}}, {{{COLLECTION}}}, {{k: 2}}", top=top).err
    *given, ours = manifest_of(here / "out")["instances"]
    assert [it["name"] for it in given] == ["t0", "t1", "t2", "all-1", "all-2", "all-3"]
    assert [int(it["optimum"]) for it in given] == OPTIMA * 2
    assert {(it["threshold"], it["graph"], it["answer"]) for it in given} == {(None, None, "none")}
    assert ("proof" in given[0]["files"], "proof" in ours["files"]) == (False, True)
    cli("tardygen verify out && tardygen export out -o plain && tardygen verify plain")
    assert "6 were converted from files of jobs" in (here / "plain/README.md").read_text()
    cli("tardygen export out --blind --key key -o blind && tardygen run blind --with solve -o r")
    assert tardygen.score("out", "r", key="key")[0].total.proved_optimal == 7
    assert (
        "0 built, 7 unchanged"
        in build(f"{{jobs: theirs/*}}, {{{COLLECTION}}}, {{k: 2}}", top=top).err
    )


@pytest.mark.parametrize("key", ["lower_bound", "upper_bound"])
def test_verify_finds_a_false_label(key, here):
    build("{jobs: theirs/t0.pwd}")
    change = {"lower_bound": 1, "upper_bound": -1}[key]
    labels = dict.fromkeys(("optimum", "lower_bound", "upper_bound"), str(OPTIMA[0] + change))
    forge(here / "out", lambda entries: entries["t0"].update(labels))
    assert "the label is false" in cli("tardygen verify out", 1).err


@pytest.mark.parametrize("steps", [0, 300, 1000, 3000])
def test_too_few_steps_leave_true_bounds_and_the_same_bytes(steps, here):
    tardygen.write(tardygen.load(jobs := random_jobs(5, 14)), "more.pwd")
    build(f"{{jobs: more.pwd, work_limit: {steps}}}")
    (entry,) = manifest_of(here / "out")["instances"]
    assert int(entry["lower_bound"]) <= least_by_subsets(jobs) <= int(entry["upper_bound"])
    assert steps or entry["optimum"] is None
    cli("tardygen verify out")
    tardygen.build({"instances": {"jobs": "more.pwd", "work_limit": steps}}, "again")
    assert contents(here / "out") == contents(here / "again")


@pytest.mark.parametrize(
    "text",
    [
        "=opt= all_1 {}\n=opt= ALL-002 {}\n=best= all3.txt 999\n=opt= all-3 {}\n=unkn= x\n",
        "instance,n,optimum\n1,8,{}\n2,8,{}\n3,8,{}\n",
        "  {}\n  {}\n  {}\n",
        "Results of 2020,\n,\ninstance,optimum\n1,{}\n2,{}\n3,{}\n",
    ],
    ids=["solu", "table", "column", "heading"],
)
def test_published_optima_are_kept_as_only_stated(text, here):
    (here / "optima").write_text(text.format(*OPTIMA))
    build(f"{{{COLLECTION}, optima: optima}}")
    assert [int(it["stated_optimum"]) for it in manifest_of(here / "out")["instances"]] == OPTIMA


def build_two(here, files, text, status=0):
    for seed, file in enumerate(files):
        (here / file).parent.mkdir(exist_ok=True)
        tardygen.write(tardygen.load(random_jobs(seed)), f"{file}.pwd")
    (here / "optima").write_text(text.format(*OPTIMA))
    return build(f"{{jobs: [{files[0]}.pwd, {files[1]}.pwd], optima: optima}}", status)


@pytest.mark.parametrize(
    ("files", "text", "has_a_value"),
    [
        (["r0.05", "r0.5"], "r0.5 {1}\nr0.05 {0}\n", [True, True]),
        (["r0.05", "r0.5"], "r0.05 {0}\n", [True, False]),
        (["i.n8", "i.n9"], "i.n9.txt.gz {1}\ni.n8 {0}\n", [True, True]),
        (["i", "i.n9"], "i.n9 {1}\n", [False, True]),
        (["i", "j"], "i.n9 999\ni {0}\nj {1}\n", [True, True]),
        (["a/x", "b/x"], "data/b/x.pwd {1}\na\\x {0}\n", [True, True]),
        (["a/x", "a/y"], "b/x 999\na/x {0}\nelsewhere/y {1}\n", [True, True]),
    ],
)
def test_like_names_keep_their_own_optima(files, text, has_a_value, here):
    build_two(here, files, text)
    stated = [entry.get("stated_optimum") for entry in manifest_of(here / "out")["instances"]]
    assert stated == [str(OPTIMA[at]) if has_a_value[at] else None for at in range(2)]


@pytest.mark.parametrize(
    ("files", "text", "cause"),
    [
        (["a/x", "b/x"], "x {0}\n", "optima:1: 'x' could be 'a/x' or 'b/x'"),
        (["x1", "x2"], "x1 {0}\nX01 999\n", "optima:2: 'x1' has another value on line 1"),
    ],
)
def test_an_optimum_that_could_mean_two_things_is_refused(files, text, cause, here):
    assert cause in build_two(here, files, text, 2).err


def test_optima_of_another_objective_are_caught_and_reported_once(here):
    (here / "optima").write_text("913\n1225\n537\n")
    said = build(f"{{{COLLECTION}, optima: optima}}", 1).err
    assert len(re.findall("another objective", said)) == 1
    assert (
        f"(and 2 more like it): `optima` states 913, but the least tardy weight is {OPTIMA[0]}"
        in said
    )


def test_a_solver_that_beats_a_stated_optimum_is_reported_and_not_wrong(here):
    (here / "optima").write_text(f"t0 {OPTIMA[0] + 1}\n")
    build("{jobs: theirs/t0.pwd, optima: optima, work_limit: 0}")
    cli("tardygen run out --with solve -o mine")
    done = cli("tardygen score out mine --json")
    assert "t0: the known bounds cannot tell; beats the stated optimum by 1" in done.err
    assert (json.loads(done.out)["wrong"], json.loads(done.out)["unsettled"]) == (0, 1)


@pytest.mark.parametrize(
    ("item", "top", "cause"),
    [
        ("{jobs: all.txt}", "", "does not say what its numbers are. Pass .*`from: pwd`"),
        ("{jobs: theirs/*}", "formats: [cnf]", "no threshold to decide"),
        (
            "{job_count: 1000, seeds: 1..2}",
            "formats: [lp]",
            "1 more like it.*Pass `decision: true`",
        ),
    ],
)
def test_a_dry_run_tells_what_would_fail(item, top, cause):
    recipe = f"{top}\ninstances: [{item}]".encode()
    assert re.search(f"would fail.*{cause}", cli("tardygen build --dry-run", 1, recipe).err)


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        ("{jobs: theirs/*, k: 3}", "'k' is for instances from a graph"),
        ("{k: 3, optima: all.txt}", "'optima' is for 'jobs'"),
        ("{jobs: theirs/*, optima: all.txt}", "all.txt:1: it is unclear which column"),
        ("{jobs: theirs/*, optima: theirs/t0.pwd}", "unclear which column"),
    ],
)
def test_mistakes_in_the_recipe(item, cause):
    assert cause in build(item, 2).err


@pytest.mark.parametrize("command", ["run theirs --with solve -o r", "score theirs theirs"])
def test_a_bare_folder_is_told_how_to_become_a_dataset(command):
    assert "instances: {jobs: theirs/*.pwd}" in cli(f"tardygen {command}", 2).err


@pytest.mark.parametrize("solver", ["--with solve", "--solver 'tardygen solve'"])
def test_run_takes_one_instance_of_a_collection(solver):
    cli(f"tardygen run all.txt --from orlib --jobs-per-instance 8 --instance 2 {solver} -o answer")
    assert tardygen.check("theirs/t1.pwd", "answer").tardy_weight == OPTIMA[1]


def test_an_ending_names_the_format_in_every_command():
    cli("tardygen write theirs/t0.pwd -o t.pdw.gz && tardygen solve t.pdw.gz -o answer")
    assert f"tardy weight  {OPTIMA[0]}\n" in cli("tardygen check theirs/t0.pwd answer").out
    assert json.loads(cli("tardygen info t.pdw.gz --json").out)["jobs"] == 8


def test_files_of_jobs_as_they_are_found():
    assert "o 2\n" in cli(f"tardygen solve {LOGS}/titles.csv").out
    assert "a count of jobs" in cli(f"tardygen solve {LOGS}/two-rows.txt --from orlib", 2).err


def test_the_script_for_the_customary_random_instances(here):
    shell(f"python {EXAMPLES}/random_jobs.py random 20")
    build("{jobs: random/*.pwd}")
    entries = manifest_of(here / "out")["instances"]
    assert (len(entries), {it["jobs"] for it in entries if it["optimum"]}) == (12, {20})


def test_or_librarys_collection_is_settled_and_cpsat_agrees(here):
    build(f"{{jobs: '{public('scheduling/orlib/wt40.txt')}', from: orlib}}")
    optima = [int(it["optimum"]) for it in manifest_of(here / "out")["instances"]]
    assert (len(optima), optima[:5]) == (125, [6, 5, 4, 9, 4])
    require_solver("cpsat")
    cli("tardygen run out --with cpsat --only 'wt40-0[159]7' -o cpsat")
    assert tardygen.score("out", "cpsat")[0].total.proved_optimal == 3


def stated_optima(here):
    return {it["name"]: it["stated_optimum"] for it in manifest_of(here / "out")["instances"]}


def test_values_without_names_are_in_natural_order(here):
    build_two(here, ["job2", "job10"], "{0}\n{1}\n")
    build("{jobs: job*.pwd, optima: optima}")
    assert stated_optima(here) == {"job2": str(OPTIMA[0]), "job10": str(OPTIMA[1])}


@pytest.mark.parametrize(
    "text",
    [
        "id,instance,opt\n7,a,{0}\n8,b,{1}\n",
        "name,best_bound,best,optimal,opt_time\na,0,{0},1,3\nb,0,{1},0,4\n",
        "=opt= a {0}\n=opt= b {1}.0000000001\n=opt= other 923.5\n=best= third -12.5\n",
    ],
)
def test_optima_are_read_by_their_titles_and_only_for_our_instances(text, here):
    build_two(here, "ab", text)
    assert stated_optima(here) == {"a": str(OPTIMA[0]), "b": str(OPTIMA[1])}


@pytest.mark.parametrize("title", ["LB", "best_bound", "optimal", "lower bound", "time"])
def test_a_bound_or_a_flag_is_no_optimum(title, here):
    done = build_two(here, "ab", f"instance,{title}\na,1\nb,0\n", 2)
    assert f"optima:1: the column '{title}' holds a bound, a flag" in done.err


def test_a_collection_is_read_once_however_many_instances_it_has(monkeypatch):
    readings, read = [], orlib._read_numbers
    monkeypatch.setattr(orlib, "_read_numbers", lambda *given: readings.append(1) or read(*given))
    assert "3 built" in build(f"{{{COLLECTION}}}").err
    assert len(readings) == 1


def test_only_the_instance_with_a_negative_weight_fails(here):
    (here / "all.txt").write_text("1 1 -1\n1 -1 1\n1 1 1\n")
    said = build("{jobs: all.txt, from: orlib, jobs_per_instance: 1}", 1).err
    assert re.search("all-2 failed: .*all.txt:2: a processing time or weight is negative", said)
    assert "2 built" in said


def test_too_many_jobs_or_instances_are_refused_before_they_are_read(here):
    (here / "huge.pwd").write_text("900000000\nnot read\n")
    header = {"format": "tardygen-jobs", "version": 1, "jobs": 900_000_000}
    (here / "huge.jsonl").write_text(f"{json.dumps(header)}\nnot read\n")
    assert "(and 1 more like it)" in (said := build("{jobs: huge.*}", 1).err)
    assert "900,000,000 jobs to solve is past the limit" in said
    (here / "all.txt").write_text("1 1 1\n" * 20_001 + "not read\n")
    done = build("{jobs: all.txt, from: orlib, jobs_per_instance: 1}", 2)
    assert "more instances than the limit of 20,000" in done.err


@pytest.mark.parametrize("listing", ["pwd", "jsonl"])
def test_a_model_of_shuffled_identical_jobs_is_verified(listing, here):
    (here / "same.pwd").write_text("4\n" + "5 12 5\n" * 3 + "5 25 5\n")
    build("{jobs: same.pwd}", top=f"formats: [{listing}, smt2]\nshuffle: 4")
    assert tardygen.verify("out").problems == []
