import json
import re
import shutil

import pytest

import tardygen
from tests.commands import cli
from tests.pipelines.datasets import NO, YES, forge, manifest_of


def change_a_digit(path):
    text = path.read_text()
    at = [match.start() for match in re.finditer(r"\d", text)][-1]
    path.write_text(f"{text[:at]}{(int(text[at]) + 1) % 10}{text[at + 1 :]}")


def test_verify_says_what_each_label_rests_on(small):
    def bases():
        report = json.loads(cli("tardygen verify small --json").out)
        return {(it["answer"], it["basis"]) for it in report["instances"]}

    assert bases() == {("yes", "certificate"), ("no", "search")}
    shutil.rmtree(small / "certificates")
    assert bases() == {("yes", "search"), ("no", "search")}


@pytest.mark.parametrize(
    "path", [f"instances/{YES}.pwd", f"sources/{NO}.psi", "small.solu", "manifest.json"]
)
def test_a_cut_file(pair, path):
    (pair / path).write_bytes((pair / path).read_bytes()[:-9])
    assert path in cli("tardygen verify small", 1).err


@pytest.mark.parametrize("format", ["pwd", "jsonl", "lp"])
def test_a_changed_digit_even_with_a_true_hash(pair, format):
    change_a_digit(pair / f"instances/{NO}.{format}")
    assert "manifest's hash" in cli("tardygen verify small", 1).err
    forge(pair, lambda entries: None)
    assert f"tardygen: {NO}: " in cli("tardygen verify small", 1).err


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [(YES, "answer", "no"), (NO, "answer", "yes"), (NO, "optimum", "5"), (NO, "distinct_p", 2)],
)
def test_a_false_label(pair, name, key, value):
    forge(pair, lambda entries: entries[name].update({key: value}))
    assert re.search(f"{name}: .*false", cli("tardygen verify small", 1).err)


def test_a_false_threshold_in_a_job_stream_is_not_hidden_by_the_meta_file(pair):
    path = pair / f"instances/{NO}.jsonl"
    path.write_text(path.read_text().replace('"threshold":"', '"threshold":"9', 1))
    forge(pair, lambda entries: None)
    assert re.search(f"{NO}: .*another threshold", cli("tardygen verify small", 1).err)


def test_a_false_no_with_a_valid_certificate_is_refuted_by_search(pair):
    worse = tardygen.certify(tardygen.read(pair / f"sources/{YES}.psi"), work_limit=0)
    tardygen.write(worse, pair / f"certificates/{YES}.sol")
    bounds = dict.fromkeys(("optimum", "lower_bound", "upper_bound"), str(worse.tardy_weight))
    forge(pair, lambda entries: entries[YES].update(bounds, answer="no"))
    assert "search refutes it" in cli("tardygen verify small", 1).err


def test_a_manifest_cannot_point_outside_its_folder(small):
    path = small / "manifest.json"
    path.write_text(path.read_text().replace(f"sources/{NO}.psi", "../elsewhere"))
    assert "not inside the dataset" in cli("tardygen verify small", 1).err


def test_bounds_are_never_passed_off_as_an_optimum(here):
    cli("tardygen generate -k 4 --class-size 6 --answer no -o g.psi")
    done = cli("tardygen build -o out", stdin=b"instances: {graphs: g.psi, work_limit: 0}")
    assert "g-p has bounds but no optimum" in done.err
    (entry,) = manifest_of(here / "out")["instances"]
    assert (entry["answer"], entry["optimum"]) == ("unknown", None)
    assert (here / "out/dataset.solu").read_text().startswith("=best= ")
    cli("tardygen verify out")


def test_score(small, here):
    best = (small / f"certificates/{YES}.sol").read_text()
    outputs = {
        YES: (best, "optimal"),
        NO: ("s UNSATISFIABLE\n", "optimal"),
        "path3-n2-s1-w-yes": ("s UNSATISFIABLE\n", "wrong"),
        "path3-n2-s1-w-no": ("s OPTIMUM FOUND\nv x1\n", "wrong"),
        "path3-n3-s1-p-yes": ("s SATISFIABLE\no 1\nv x1\n", "wrong"),
        "path3-n3-s1-p-no": ("s SATISFIABLE\nv x1\n", "suboptimal"),
        "path3-n3-s1-w-yes": ("s UNKNOWN\n", "missing"),
        "path3-n3-s1-w-no": ("", "missing"),
    }
    (here / "results").mkdir()
    for name, (text, _) in outputs.items():
        (here / "results" / f"{name}.out").write_text(text)
    report = json.loads(cli("tardygen score small results --json", 1).out)
    results = {it["name"]: it["result"] for it in report["instances"]}
    assert {name: results.pop(name) for name in outputs} == {n: it[1] for n, it in outputs.items()}
    assert set(results.values()) == {"missing"}
    assert re.search(r"all +30 +0 +0 +0 +30", cli("tardygen score small small/certificates").out)


def test_check_and_score_agree_on_a_false_satisfiable(small, here):
    best = (small / f"certificates/{NO}.sol").read_text()
    (here / "results").mkdir()
    (here / f"results/{NO}.out").write_text("s SATISFIABLE\n" + best[best.index("\nv ") + 1 :])
    checked = cli(f"tardygen check small/instances/{NO}.jsonl results/{NO}.out --decision", 1)
    report = json.loads(cli("tardygen score small results --decision --json", 1).out)
    (scored,) = (it for it in report["instances"] if it["name"] == NO)
    assert scored["result"] == "wrong"
    assert scored["note"] in checked.out


def test_a_dataset_knows_its_smt_status(small):
    for name, status in ((YES, "sat"), (NO, "unsat")):
        assert f"(set-info :status {status})" in (small / f"instances/{name}.smt2").read_text()


def test_a_twins_meta_file_or_graph_is_the_users_mistake(small):
    check = f"tardygen check small/instances/{YES}.pwd --from pwd"
    for meta, graph, blamed in ((NO, NO, f"{NO}.meta"), (YES, NO, f"{NO}.psi")):
        files = f"--meta small/instances/{meta}.meta --graph small/sources/{graph}.psi"
        done = cli(f"{check} {files}", 2, b"s UNSATISFIABLE\n")
        assert (done.out, blamed in done.err) == ("", True)


def test_two_answers_for_one_instance(small):
    shutil.copy(small / f"certificates/{YES}.sol", small / f"certificates/{YES}.out")
    assert "keep one" in cli("tardygen score small small/certificates", 2).err
