"""An export holds all that its reader needs."""

import filecmp
import shutil

import pytest

import tardygen
from tardygen.formats.scheduling.registry import READABLE
from tests.commands import cli, shell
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


def checked(*arguments, status=0):
    """With no package at hand, not even tardygen."""
    return shell(f"python -I -S public/check_answer.py {' '.join(arguments)}", status)


@pytest.mark.parametrize("format", READABLE)
def test_its_script_checks_each_certificate_in_any_format(format, here):
    recipe = {"formats": format, "compression": "xz", "instances": {"k": 2, "class_size": 2}}
    tardygen.build(recipe | {"shuffle": 1}, "mine")
    tardygen.export("mine", "public")
    (item,) = tardygen.open_dataset("public")
    assert f"weigh {item.optimum}.\nValid" in checked(item.name).out
    assert f"`instances/NAME.{format}.xz`" in (here / "public/README.md").read_text()


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ("o 3\nearly: 2 3", 0),
        ("v -x1 x2 -x3", 0),
        ("o 2\nearly: 2 3", 1),
        ("early: 1 2", 1),
        ("s OPTIMUM FOUND\nearly: 2", 1),
        ("early: 4", 2),
        ("o 3", 2),
        ("v -1 2 3", 2),
    ],
)
def test_its_script_tells_true_answers_from_false_ones(answer, status, here):
    (here / "three.pwd").write_text("3\n2 3 4\n3 5 4\n1 1 4\n")
    tardygen.build({"instances": {"jobs": "three.pwd"}}, "mine")
    tardygen.export("mine", "public")
    (here / "answer").write_text(answer)
    assert ("Valid" in checked("three", "answer", status=status).out) == (status == 0)


def test_its_readme_explains_just_the_words_that_it_needs(exported, here):
    words = [
        "*threshold*",
        "`.psi`",
        "*certificate*",
        "no peer review",
        "10.4230/LIPIcs.ESA.2024.68",
    ]
    readme = (exported / "README.md").read_text()
    assert all(word in readme for word in ["*tardy*", *words])
    tardygen.build({"instances": {"random": "weak", "job_count": 5}}, "drawn")
    shutil.rmtree("drawn/certificates")
    tardygen.export("drawn", "plain")
    readme = (here / "plain/README.md").read_text()
    assert [word for word in words if word.strip("*`") in readme] == []
    assert "own exact solver" in readme


def test_a_python_without_lzma_and_ctypes_replaces_an_export(exported, here):
    (here / "again.py").write_text(
        "import sys\n"
        "sys.modules.update(_lzma=None, _ctypes=None)\n"
        "import tardygen\n"
        "tardygen.build({'instances': {'k': 2, 'class_size': 2}}, 'other', jobs=1)\n"
        "tardygen.export('other', 'public')\n"
    )
    shell("python again.py")
    assert contents(exported / "instances") == contents(here / "other/instances")
