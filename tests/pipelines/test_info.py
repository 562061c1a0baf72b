"""`info`, and the advice that is built on the same sizes."""

import json

import pytest

from tests.commands import cli, shell
from tests.support import EXAMPLES, FIGURE1

pytestmark = pytest.mark.usefixtures("here")

GRAPH = EXAMPLES / "johnson6-2-4.clq"


def test_info_takes_the_options_of_read():
    piped = cli(f"tardygen read {GRAPH} -k 3 --prune | tardygen info --encoding tight")
    direct = shell(f"gzip < {GRAPH} | tardygen info -k 3 --prune --encoding tight")
    assert (direct.out.split("\n", 3)[3], direct.err) == (piped.out, piped.err)
    assert "pruned with" in direct.err


def test_compare_agrees_with_each_variant_alone():
    variants = json.loads(cli(f"tardygen info {FIGURE1} --compare --json").out)["variants"]
    assert [it["fits"][:1] for it in variants] == [["int32"]] * 2 + [["double"]] * 2 + [[]] * 2
    for it in variants:
        flags = f"--encoding {it['encoding']} --parameter {it['parameter']}"
        alone = json.loads(cli(f"tardygen info {FIGURE1} {flags} --json").out)
        assert all(alone[key] == it[key] for key in ("jobs", "bits", "distinct_p", "bytes"))
    assert len(cli(f"tardygen info {FIGURE1} --compare").out.splitlines()) == 7
    cli(f"tardygen reduce {FIGURE1} | tardygen info --compare", 2)


@pytest.mark.parametrize(
    ("options", "status"),
    [("--to pwd", 0), ("--to lp", 2), ("--to dzn", 2), ("--to pwd --max-output 5kB", 2)],
)
def test_what_does_not_fit_names_what_would(options, status):
    advice = "--encoding tight --parameter p would fit, with 18 bits and 79 jobs"
    assert advice in cli(f"tardygen convert {FIGURE1} --encoding paper {options}", status).err
    piped = f"tardygen reduce {FIGURE1} --encoding paper | tardygen write {options}"
    assert advice in shell(piped, status).err


def test_where_nothing_fits_the_narrowest_is_named():
    message = cli(f"tardygen convert {GRAPH} -k 6 --to pdw").err
    assert "No other variant fits: the narrowest, --encoding tight --parameter p, has" in message


def test_a_pruned_shuffled_tight_instance_decodes_from_pwd_and_meta():
    recipe = "formats: pwd\nshuffle: 1\nprune: yes\nencoding: tight\n"
    recipe += f"instances: {{graphs: {GRAPH}, k: 3}}"
    cli("tardygen build -o out && tardygen verify out", stdin=recipe.encode())
    name = "johnson6-2-4-k3-pruned-p-tight"
    files = f"out/instances/{name}.pwd out/certificates/{name}.sol --meta out/instances/{name}.meta"
    assert (
        "every pattern edge is there"
        in cli(f"tardygen check {files} --from pwd --graph {GRAPH}").out
    )


@pytest.mark.parametrize("command", ["info --json", "read", "convert --to pwd"])
def test_a_graphs_name_stands_for_its_file_in_each_command_that_reads_graphs(command):
    graphs = "hamming:3-2", EXAMPLES / "hamming3-2.clq"
    by_name, by_file = (cli(f"tardygen {command} {it} -k 3").out for it in graphs)
    assert by_name == by_file != ""


def test_info_says_how_to_name_jobs_that_are_no_graph():
    assert "If it is jobs: " in cli("tardygen info", 2, b"2\n5 6 7\n8 9 9\n").err
    assert "If it is jobs" not in cli("tardygen info", 2, b"p edge 2 1\ne 1 3\n").err
