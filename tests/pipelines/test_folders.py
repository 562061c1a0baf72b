"""No kind of folder is written over another, and an export is never left in part."""

import os
import shutil
from itertools import count
from pathlib import Path

import pytest

import tardygen
from tardygen import TardygenError
from tardygen.pipelines.datasets.folders import FolderKind, kind_of
from tardygen.pipelines.files import swap
from tests.commands import cli
from tests.pipelines.datasets import STORED, contents, manifest_of
from tests.pipelines.test_nothing_is_lost import REFUSAL, jobs_in

OWN = {"formats": "pwd", "instances": {"jobs": "own/*.pwd"}}
WRITERS = {
    "dataset": "build other.yaml -o {}",
    "export": "export dataset -o {}",
    "blind": "export dataset --blind --key key.json -o {}",
    "results": "run dataset --solver 'echo s UNKNOWN #' -o {}",
}


@pytest.fixture
def dataset(here):
    jobs_in(here / "own", "a", "b")
    tardygen.build(OWN, "dataset")
    (here / "other.yaml").write_text("instances: {k: 2, class_size: 2}\n")


def test_no_kind_is_written_over_another(dataset, here):
    for name, command in WRITERS.items():
        cli(f"tardygen {command.format(f'old-{name}')}")
    before = contents(here)
    for new, command in WRITERS.items():
        # Hiding the answers of a plain export loses nothing.
        for old in WRITERS.keys() - {new, "export" if new == "blind" else None}:
            assert "move it away" in cli(f"tardygen {command.format(f'old-{old}')}", 2).err
    assert contents(here) == before


@pytest.mark.parametrize(
    ("folder", "kind"),
    [
        ("v1/dataset", FolderKind.DATASET),
        ("v1-0.2/blind", FolderKind.BLIND_EXPORT),
        ("v1-0.2/results", FolderKind.RESULTS),
        ("v1-0.5/dataset", FolderKind.EXPORT),
        ("v1-0.5", None),
    ],
)
def test_the_folders_of_earlier_releases_are_told_apart(folder, kind):
    assert kind_of(STORED.parent / folder) is kind


@pytest.mark.parametrize("moved", [False, True])
def test_an_export_does_not_replace_the_inputs_of_its_recipe(moved, dataset, here):
    tardygen.export("dataset", "pub")
    tardygen.build({"formats": "csv", "instances": {"jobs": "pub/instances/*.pwd"}}, "second")
    target = shutil.move("pub", "moved") if moved else "pub"
    before = contents(here)
    with pytest.raises(TardygenError, match=REFUSAL):
        tardygen.export("second", target)
    assert contents(here) == before


def test_but_it_replaces_its_own_copies_of_them(dataset, here):
    tardygen.export("dataset", "pub")
    jobs_in(here / "own", "a", "b", "c")
    tardygen.build(OWN | {"description": "More"}, "dataset")
    tardygen.export("dataset", "pub")
    assert len(manifest_of(here / "pub")["instances"]) == 3


def test_a_glob_enters_no_folder_of_ours_unless_it_names_it(dataset):
    tardygen.export("dataset", "below/pub")

    def found(pattern):
        return len(tardygen.build({"instances": {"jobs": pattern}}, "new", dry_run=True).predicted)

    assert [found("**/*.pwd"), found("below/pub/**/*.pwd"), found("**/pub/*/a.pwd")] == [2, 2, 1]
    with pytest.raises(TardygenError, match="matches only what tardygen wrote"):
        found("below/**/*.pwd")


def test_an_exported_recipe_keeps_files_of_one_name_apart(here):
    jobs_in(here / "a", "x")
    jobs_in(here / "b", "y", "x")
    items = [{"name": "one", "jobs": str(here / "a/x.pwd")}, {"jobs": str(here / "b/*")}]
    tardygen.build({"formats": "pwd", "instances": items}, "dataset")
    tardygen.export("dataset", "pub")
    recipe = Path("pub/recipe.yaml").read_text()
    assert str(here) not in recipe
    assert "Make the folder inputs-1 beside this recipe, with x.pwd and y.pwd" in recipe
    shutil.copy("a/x.pwd", "pub")
    shutil.copytree("b", "pub/inputs-1")
    tardygen.build("pub/recipe.yaml", "again")
    assert contents(here / "again/instances") == contents(here / "dataset/instances")


def export_stopped_at(step, is_killed, monkeypatch):
    """Before its step-th change on the disk. A killed one cannot tidy up. False if it finished."""
    steps = count(1)

    def stopping(call):
        def stopped(*arguments, **named):
            if (now := next(steps)) == step or (is_killed and now > step):
                raise KeyboardInterrupt
            return call(*arguments, **named)

        return stopped

    with monkeypatch.context() as patch:
        for name in ("mkdir", "rename", "replace", "rmdir", "unlink"):
            patch.setattr(os, name, stopping(getattr(os, name)))
        patch.setattr(swap, "_exchange", stopping(swap._exchange))
        try:
            tardygen.export("dataset", "out/pub", only="a")
        except KeyboardInterrupt:
            return True
    return False


@pytest.mark.parametrize("is_killed", [False, True])
@pytest.mark.parametrize("can_swap", [False, True])
def test_an_export_that_is_stopped_at_any_step_leaves_a_whole_one(
    can_swap, is_killed, dataset, here, monkeypatch
):
    if not can_swap:
        monkeypatch.setattr(swap, "_exchange", lambda *folders: False)
    tardygen.export("dataset", "old")
    tardygen.export("dataset", "new", only="a")
    old, new, target = contents(here / "old"), contents(here / "new"), here / "out/pub"
    left = []
    for step in count(1):
        shutil.rmtree("out", ignore_errors=True)
        shutil.copytree("old", target)
        if not export_stopped_at(step, is_killed, monkeypatch):
            break
        if is_killed and not target.exists():
            # Between the two moves that stand in for a swap.
            swap.clear_after_a_kill(target)
        left.append([old, new].index(contents(target)))
        tardygen.export("dataset", target, only="a")
        assert contents(target) == new
        assert os.listdir("out") == ["pub"]
    assert left == sorted(left)
    assert set(left) == {0, 1}
