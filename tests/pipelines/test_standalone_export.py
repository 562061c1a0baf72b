"""An export holds all that its reader needs."""

import filecmp
import shutil

import pytest

import tardygen
from tests.commands import cli
from tests.pipelines.datasets import STORED, contents
from tests.support import EXAMPLES

RECIPE = """
name: mine
license: CC0-1.0
formats: [pwd, dzn]
limb_bits: 4
shuffle: 0
instances:
  - {graphs: GRAPHS/hamming3-2.clq, k: 2..4, encoding: tight, prune: true}
  - {job_count: 30, max_bits: 31, answer: [yes, no], seeds: [1, 3], name: "007"}
  - {pattern: "path:3", class_size: 2, density: 1/2}
"""


@pytest.fixture
def exported(here):
    cli("tardygen build -o mine", stdin=RECIPE.replace("GRAPHS", str(EXAMPLES)).encode())
    cli("tardygen export mine -o public")
    return here / "public"


def test_its_recipe_builds_the_same_instances_and_holds_no_path(exported, here):
    assert str(EXAMPLES) not in (exported / "recipe.yaml").read_text()
    shutil.copy(EXAMPLES / "hamming3-2.clq", exported)
    cli("tardygen build public/recipe.yaml -o again")
    assert contents(here / "again/instances") == contents(here / "mine/instances")


def test_its_readme_explains_the_parts_of_the_names_that_it_has(exported):
    readme = (exported / "README.md").read_text()
    for part in ("`jN`", "`bN`", "`kN`", "`nN`", "`dN`", "`sN`", "`pruned`", "`yes`, `no`"):
        assert f"| {part} |" in readme
    assert "`distinctN`" not in readme


def test_the_minizinc_model_stands_beside_its_data(exported):
    shipped = cli("tardygen path minizinc").out.strip()
    assert filecmp.cmp(exported / "instances/tardy.mzn", shipped, shallow=False)
    assert tardygen.verify("public").problems == []


def test_an_export_of_an_export_is_the_same_and_may_replace_it(exported, here):
    cli("tardygen export public -o second && tardygen export mine -o second")
    assert contents(here / "second") == contents(exported)


def test_a_blind_export_gets_only_the_model(exported, here):
    cli("tardygen export mine --blind --key key -o blind")
    files = contents(here / "blind")
    assert "instances/tardy.mzn" in files
    assert [name for name, data in files.items() if b"job_count" in data or b"`jN`" in data] == []


def test_a_dataset_without_its_recipe_says_so(here):
    assert "kept no recipe" in cli(f"tardygen export {STORED}/dataset -o public").err
