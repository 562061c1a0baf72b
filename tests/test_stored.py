"""Files that a release wrote must open whole in every later one. They are never rewritten."""

import shutil

import pytest

import tardygen
from tests.commands import cli
from tests.support import ROOT

V1 = ROOT / "tests" / "stored" / "v1"
# The same format version, with the keys and the kinds of file that version 0.2 added.
V1_02 = V1.with_name("v1-0.2")
V1_03 = V1.with_name("v1-0.3")
V1_04 = V1.with_name("v1-0.4")
V1_05 = V1.with_name("v1-0.5")
V1_06 = V1.with_name("v1-0.6")


def test_psi():
    psi = tardygen.read(V1 / "path.psi")
    assert psi.classes == [["a", "b c"], ["é", " d"], ["e", "f"]]
    assert tardygen.check(tardygen.reduce(psi), tardygen.certify(psi)).vertices == ["b c", "é", "f"]


@pytest.mark.parametrize("stored", [V1, V1_02], ids=lambda it: it.name)
@pytest.mark.parametrize("name", ["path.jsonl", "path.json", "path.pwd"])
def test_jobs(stored, name):
    options = {"format": "pwd", "meta": stored / "path.meta"} if name == "path.pwd" else {}
    instance = tardygen.load(stored / name, **options)
    verdict = tardygen.check(instance, stored / "path.sol", graph=tardygen.read(V1 / "path.psi"))
    assert (verdict.valid, verdict.meets_threshold) == (True, True)
    assert verdict.vertices == ["b c", "é", "f"]


@pytest.mark.parametrize(
    ("stored", "count"),
    [(V1, 2), (V1_02, 3), (V1_03, 3), (V1_04, 3), (V1_05, 2), (V1_06, 3)],
    ids=["v1", "v1-0.2", "v1-0.3", "v1-0.4", "v1-0.5", "v1-0.6"],
)
def test_dataset_and_recipe(here, stored, count):
    shutil.copytree(stored / "dataset", here / "dataset")
    cli("tardygen verify dataset && tardygen score dataset dataset/certificates")
    # That of 0.5 is an export, which no build may replace.
    if stored is V1_05:
        shutil.rmtree("dataset")
    assert f"{count} built" in cli(f"tardygen build {stored}/recipe.yaml -o dataset").err


def test_a_psi_by_size_with_its_variant_and_its_proof():
    jobs = tardygen.load(V1_03 / "sized.pwd", "pwd")
    drawn = tardygen.generate(job_count=21, answer="no", parameter="w")
    assert list(jobs) == list(tardygen.reduce(V1_03 / "sized.psi")) == list(tardygen.reduce(drawn))
    proof, schedule = (tardygen.check(jobs, V1_03 / f"sized.{it}") for it in ("vipr", "sol"))
    assert (proof.proved, proof.tardy_weight) == (True, schedule.tardy_weight)


@pytest.mark.parametrize("answer", ["yes", "no"])
def test_a_seed_with_few_distinct_values_gives_what_it_gave(answer):
    (stored,) = V1_04.glob(f"dataset/instances/j40-*-{answer}.pwd")
    drawn = tardygen.generate(job_count=40, distinct=3, answer=answer, seed=1)
    assert list(tardygen.load(stored)) == list(tardygen.reduce(drawn))


@pytest.mark.parametrize("stored", [V1_02, V1_03, V1_04, V1_06], ids=lambda it: it.name)
def test_recorded_runs(stored):
    (scored,) = tardygen.score(stored / "dataset", stored / "results", jobs=1)
    assert (scored.solver, scored.total.solved) == ("results", 3)
    assert all(it.status == "finished" and it.wall_seconds > 0 for it in scored.instances)


@pytest.mark.filterwarnings("ignore:the (clock|time limit|machine) differs")
def test_a_blind_export_and_its_key(here):
    tardygen.run(V1_02 / "blind", "again", "solve", jobs=1)
    folders = [V1_02 / "blind-results", "again"]
    scores = tardygen.score(V1_02 / "dataset", folders, key=V1_02 / "key.json", jobs=1)
    assert [it.total.solved for it in scores] == [3, 3]


def test_a_twins_meta_file_without_a_digest_is_caught_by_its_graph(here):
    """Unshuffled twins have equal totals, and version 0.1 wrote nothing else to tell them by."""
    for answer in ("yes", "no"):
        psi = tardygen.read(V1 / f"dataset/sources/path3-n2-s1-p-{answer}.psi")
        tardygen.write(tardygen.reduce(psi), f"{answer}.pwd")
    meta = V1 / "dataset/instances/path3-n2-s1-p-no.meta"
    assert tardygen.check(tardygen.load("no.pwd", "pwd", meta=meta), [], graph=psi).valid
    with pytest.raises(tardygen.TardygenError, match="belong to other jobs"):
        tardygen.check(tardygen.load("yes.pwd", "pwd", meta=meta), [], graph=psi)


def test_a_maximum_clique_with_and_without_a_stated_threshold():
    solution = tardygen.certify(V1_05 / "pentagon.psi")
    verdict = tardygen.check(V1_05 / "pentagon.jsonl", solution, graph=V1_05 / "pentagon.clq")
    assert len(verdict.clique) == 2
    assert verdict.meets_threshold is None
    decided = tardygen.load(V1_05 / "three.pwd", meta=V1_05 / "three.meta")
    verdict = tardygen.check(decided, solution, graph=V1_05 / "pentagon.psi")
    assert len(verdict.clique) == 2
    assert verdict.meets_threshold is False


def test_a_seed_gives_the_random_jobs_and_a_graph_the_colours_that_they_gave(here):
    shutil.copy(V1_05 / "dataset/recipe.yaml", here)
    for name in ("pentagon.clq", "cliques.solu"):
        shutil.copy(V1_05 / name, here)
    assert tardygen.build("recipe.yaml", "again").built == 2
    for path in (here / "again/instances").glob("*.pwd"):
        assert path.read_bytes() == (V1_05 / "dataset/instances" / path.name).read_bytes()


def test_bounds_from_an_earlier_solver_are_confirmed():
    """Version 0.4 reached them within a work limit that is too small for today's first pass."""
    assert tardygen.verify(V1_04.with_name("v1-0.4-bounds")).problems == []


def test_a_deal_with_its_kept_solution():
    solution = tardygen.certify(V1_06 / "kept.psi", work_limit=0)
    for answer in (solution, V1_06 / "kept.sol"):
        verdict = tardygen.check(V1_06 / "kept.jsonl", answer, graph=V1_06 / "tailed.clq")
        assert (verdict.meets_threshold, sorted(verdict.vertices)) == (True, ["1", "2", "3"])


def test_a_seed_gives_the_ring_and_the_deals_that_it_gave(here):
    assert len(tardygen.build(V1_06 / "recipe.yaml", "again").settled) == 1
    for path in (V1_06 / "dataset/instances").glob("*.pwd"):
        assert path.read_bytes() == (here / "again/instances" / path.name).read_bytes()


def test_an_earlier_instance_by_size_is_a_star():
    (scored,) = tardygen.score(V1_04 / "dataset", V1_04 / "dataset/certificates", only="j40-*")
    assert {score.shape for score in scored.instances} == {"star"}
