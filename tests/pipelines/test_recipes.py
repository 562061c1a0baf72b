import os

import pytest

import tardygen
from tardygen import TardygenError
from tardygen.pipelines.datasets.plan import plan_of
from tests.commands import cli
from tests.support import EXAMPLES

BOMB = "a0: &a0 [1, 1]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 40))


def names(text, folder):
    (folder / "r.yaml").write_text(text)
    return [spec.name for spec in plan_of(str(folder / "r.yaml")).specs]


def test_sweeps_and_yes_and_no_in_any_spelling(tmp_path):
    text = "parameter: w\ninstances:\n- &a {k: 3, answer: [no, 'yes']}\n"
    text += "- {<<: *a, name: My set, seeds: 4..5, answer: false}\n"
    assert names(text, tmp_path) == [
        "clique-k3-n4-s0-w-no",
        "clique-k3-n4-s0-w-yes",
        "My_set-clique-k3-n4-s4-w-no",
        "My_set-clique-k3-n4-s5-w-no",
    ]


def test_globs_start_at_the_recipe_and_equal_names_are_told_apart(tmp_path):
    folder = tmp_path / "odd [name]"
    for name in ("a/g.clq", "b/g.clq", "b/C125.9.clq.gz"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()
    found = names("instances: {graphs: '**/*.clq*', k: 2}", folder)
    assert len(set(found)) == 3
    assert "C125_9-k2-p" in found


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("instances:\n- k: 3\n  sedes: 1\n", ":3: unknown key 'sedes'; did you mean 'seeds'"),
        ("instances:\n- k: three\n", ":2: k should be a whole number"),
        ("instances:\n- k: 2.5\n", ":2: k should be a whole number"),
        ("instances:\n- k: {a: 1}\n", ":2: k should be .* not a mapping"),
        ("instances:\n- k: 3\n  k: 4\n", ":3: 'k' is given twice"),
        ("instances:\n- k: 3\n  answer: maybe\n", ":3: answer should be yes or no"),
        ("instances:\n- k: 3\n  density: lots\n", ":3: the density"),
        ("instances:\n- k: 3\n  name: ../up\n", ":3: .*leave the output folder"),
        ("name: /tmp/x\ninstances: {k: 3}\n", ":1: .*leave the output folder"),
        ("formats: [pwd, xls]\ninstances: {k: 3}\n", ":1: formats should be one of"),
        ("instances:\n- k: 3\n  graphs: none*.clq\n", ":3: no file matches"),
        ("instances:\n- k: 3\n- k: 3\n", ":3: two instances"),
        ("instances:\n- pattern: cubic:5\n", ":2: .*even number"),
        ("instances:\n- k: 3\n  complement: true\n", ":3: 'complement' is for 'graphs'"),
        ("instances:\n- {k: 1..1000, seeds: 1..1000}\n", ":2: 1,000,000 instances is past"),
        ("instances:\n- k: 3\n  seeds: 0..99999999999\n", ":3: .*past the limit"),
        ("instances: !!python/object/apply:os.getcwd []\n", ":1: the tag"),
        ("instances: &a [*a]\n", ":1: an alias"),
        ("version: 2\ninstances: {k: 3}\n", ":1: .*newer tardygen"),
        ("name: x\n", "no 'instances'"),
        ("instances: [\n", "bad YAML"),
        pytest.param("[" * 500, "nesting", id="deep"),
        pytest.param(BOMB, "aliases expanded", id="bomb"),
    ],
)
def test_refusals(text, message, tmp_path):
    with pytest.raises(TardygenError, match=message):
        names(text, tmp_path)


def test_a_bad_recipe_starts_no_work(here):
    cli("tardygen build -o out", 2, b"instances:\n- k: 3\n- k: 4\n  sedes: 1\n")
    assert not list(here.iterdir())


def test_a_dry_run_predicts_and_writes_nothing(here):
    *rows, _ = cli(f"tardygen build {EXAMPLES}/small.yaml -o out --dry-run").out.splitlines()[1:]
    assert not list(here.iterdir())
    cli(f"tardygen build {EXAMPLES}/small.yaml -o out")
    for name, _, predicted, _ in map(str.split, rows):
        written = sum(path.stat().st_size for path in here.glob(f"out/*/{name}.*"))
        assert int(predicted) == pytest.approx(written, rel=0.25)


def test_a_range_of_patterns_and_empty_credits(tmp_path):
    text = "description:\nauthors: []\nlicense: ''\ninstances: {pattern: 'clique:3..4'}"
    assert names(text, tmp_path) == ["clique3-n4-s0-p-yes", "clique4-n4-s0-p-yes"]
    with pytest.raises(TardygenError, match="should rise"):
        names("instances: {pattern: 'path:4..3'}", tmp_path)


def test_a_recipe_as_a_mapping_and_a_dry_run_in_python(here):
    item = {
        "graphs": EXAMPLES / "hamming3-2.clq",
        "k": range(2, 4),
        "answer": "yes",
        "prune": False,
    }
    recipe = {"formats": ("pwd",), "instances": [item, {"k": 9, "max_bits": 20}]}
    planned = tardygen.build(recipe, dry_run=True, jobs=1)
    assert (os.listdir(), planned.built, len(planned.too_wide)) == ([], 0, 1)
    assert tardygen.build(recipe, "out", jobs=1).built == len(planned.predicted) == 2
    for name, size in planned.predicted.items():
        assert len(tardygen.load(f"out/instances/{name}.pwd", "pwd")) == size.jobs
    with pytest.raises(TardygenError, match=r"^unknown key 'sedes'"):
        tardygen.build({"instances": {"k": 3, "sedes": 1}}, "out")
    with pytest.raises(TypeError, match="`output` takes a path"):
        tardygen.build(recipe)
