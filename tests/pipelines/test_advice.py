"""A message spells an option as its caller would, and offers only what that caller can still do."""

import pytest

import tardygen
from tardygen import TardygenError
from tests.commands import cli
from tests.support import EXAMPLES

GRAPH = EXAMPLES / "johnson6-2-4.clq"


def message_of(call, *arguments, **options):
    with pytest.raises(TardygenError) as raised:
        call(*arguments, **options)
    return str(raised.value)


def failure_of(item, **options):
    (cause,) = tardygen.build({"instances": item}, "dataset", **options).failed.values()
    return cause


@pytest.mark.parametrize(
    ("text", "flag", "keyword", "key"),
    [
        (
            "p edge 3 3\ne 1 2\n",
            "--accept-truncated",
            "`accept_truncated`",
            "`accept_truncated: true`",
        ),
        ("Bw\nBo\n", "--index", "`index`", "`index`"),
        ("p edge 2 1\na 1 2\n", "--undirected", "`undirected`", "`undirected: true`"),
    ],
)
def test_each_door_has_its_own_spelling(text, flag, keyword, key, here):
    (here / "graph").write_text(text)
    assert flag in cli("tardygen read graph -k 2", 2).err
    assert keyword in message_of(tardygen.read, "graph", 2)
    assert key in failure_of({"graphs": "graph", "k": 2})


def test_a_worker_spells_as_its_caller_does(here):
    item = {"graphs": str(GRAPH), "k": [2, 3]}
    failed = tardygen.build({"instances": item}, "dataset", jobs=2, max_output=9).failed
    assert [cause.endswith("raise `max_output`") for cause in failed.values()] == [True, True]


def test_a_patterns_format_has_an_option_of_its_own(here):
    (here / "pattern.dot").write_text("a b\n")
    said = cli(f"tardygen read {GRAPH} --pattern pattern.dot", 2).err
    assert "--pattern-from" in said
    assert " --from" not in said


def test_no_advice_for_a_pattern_names_what_reaches_only_the_host(here):
    (here / "pattern").write_text("p edge 3 3\ne 1 2\n")
    assert "--accept-truncated" not in cli(f"tardygen read {GRAPH} --pattern pattern", 2).err


def test_pruning_is_advised_only_to_one_who_has_not_asked_for_it():
    convert = f"tardygen convert {GRAPH} -k 3 --max-output 9"
    assert "--prune" in cli(convert, 2).err
    assert "--prune" not in cli(f"{convert} --prune", 2).err.splitlines()[-1]


def test_a_smaller_graph_is_advised_only_to_one_who_gave_a_graph():
    assert "a smaller graph" in cli(f"tardygen read {GRAPH} -k 3 --max-output 9", 2).err
    said = cli("tardygen generate --job-count 50 --max-output 9", 2).err
    assert "a smaller --job-count" in said
    assert "graph" not in said
