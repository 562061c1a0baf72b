"""The commands as stages of a pipe: their bytes, their exit codes, and what a failure leaves."""

import gzip
import json
import os
import pty
import re
import select
import signal
import subprocess
import sys

import pytest

import tardygen
from tardygen.formats.scheduling.registry import FORMATS, READABLE
from tardygen.pipelines.terminal import progress
from tests.commands import cli, shell
from tests.support import CASES, FIGURE1, each_variant, wait_until

pytestmark = pytest.mark.usefixtures("here")

GRAPH = CASES / "paw.clq"
LARGE = "tardygen generate -k 4 --class-size 60 --density 0.4"


@each_variant
def test_from_a_graph_to_its_clique(variant):
    options = " ".join(f"--{key} {value}" for key, value in variant.items())
    shell(f"tardygen read {GRAPH} -k 3 | tee g.psi | tardygen reduce {options} > jobs")
    report = shell("tardygen solve < jobs | tardygen check jobs - --graph g.psi --json").out
    verdict = json.loads(report)
    u, v, w = sorted(map(int, verdict["vertices"]))
    assert all(f"e {a} {b}\n" in GRAPH.read_text() for a, b in [(u, v), (u, w), (v, w)])
    assert verdict["meets_threshold"] is True
    assert verdict["tardy_weight"] == json.loads(cli("tardygen info jobs --json").out)["threshold"]


@pytest.mark.parametrize("format", FORMATS)
def test_convert_gives_the_bytes_of_the_pipe(format):
    to = f"--to {format}" + " --decision" * (format not in READABLE)
    jobs = cli(f"tardygen read {GRAPH} -k 3 | tardygen reduce").stdout
    piped = cli(f"tardygen write {to} --meta a", stdin=jobs)
    assert piped.stdout == cli(f"tardygen convert {GRAPH} -k 3 {to} --meta b").stdout
    shell("cmp a b")


@pytest.mark.parametrize("format", READABLE)
def test_each_format_reads_back_and_decodes_with_its_meta_file(format):
    cli(f"tardygen convert {GRAPH} -k 3 -o jobs.{format} --meta meta")
    back = cli(f"tardygen write jobs.{format} --from {format} --from-meta meta --to opb --decision")
    assert back.stdout == cli(f"tardygen convert {GRAPH} -k 3 --to opb --decision").stdout
    report = cli(
        f"tardygen read {GRAPH} -k 3 | tardygen certify | "
        f"tardygen check jobs.{format} --from {format} --meta meta --graph {GRAPH}"
    )
    assert "every pattern edge is there" in report.out


def test_a_meta_file_notices_pwd_taken_for_pdw():
    cli(f"tardygen convert {FIGURE1} -o jobs.pwd --meta meta")
    assert "Is --from right?" in cli("tardygen info jobs.pwd --from pdw --meta meta", 2).err


def test_exit_codes_of_check(here):
    shell(f"tardygen reduce {FIGURE1} -o jobs")
    assert "(not met)" in shell("echo 1 | tardygen check jobs").out
    assert shell("echo 1 | tardygen check jobs").err == ""
    assert "is called early" in shell("echo 2 3 4 5 6 7 | tardygen check jobs", 1).out
    assert "only a claim" in shell("echo s UNSATISFIABLE | tardygen check jobs").out
    assert "WRONG" in shell(f"echo s UNSATISFIABLE | tardygen check jobs --graph {FIGURE1}", 1).out
    assert "no job 999" in shell("echo 999 | tardygen check jobs", 2).err


def test_limits_are_said_in_the_solution_and_to_the_user():
    solved = cli(f"tardygen reduce {FIGURE1} | tardygen solve --time-limit 0")
    certified = cli(f"tardygen certify {FIGURE1} --work-limit 0")
    for done in (solved, certified):
        assert "s SATISFIABLE\n" in done.out
        assert "not proved optimal" in done.out
        assert "not proved optimal" in done.err
    assert "0 to 2" in certified.err


@pytest.mark.parametrize(("tool", "suffix"), [("gzip", "gz"), ("bzip2", "bz2"), ("xz", "xz")])
def test_compression_in_and_out(tool, suffix):
    plain = cli(f"tardygen convert {FIGURE1} --to pwd").stdout
    shell(f"tardygen read {FIGURE1} --compress {tool} | tardygen reduce -o jobs.{suffix}")
    assert shell(f"tardygen write --to pwd < jobs.{suffix}").stdout == plain
    cli(f"tardygen write jobs.{suffix} -o jobs.pwd.{suffix}")
    unpack = f"import {tool.replace('bzip2', 'bz2').replace('xz', 'lzma')} as m, sys"
    code = f"{unpack}; sys.stdout.buffer.write(m.open('jobs.pwd.{suffix}').read())"
    assert shell(f'python -c "{code}"').stdout == plain
    assert "damaged or cut off" in shell(f"head -c 300 jobs.{suffix} | tardygen write", 2).err


def test_bad_input_gets_one_message_and_leaves_the_old_output(here):
    (here / "bad.clq").write_text("p edge 3 2\ne 1 2\ne 2 9\n")
    (here / "out").write_text("old")
    done = shell("tardygen convert bad.clq -k 2 -o out --meta meta", 2)
    assert done.err == "tardygen: bad.clq:3: vertex 9 is past the header's 3\n"
    assert sorted(os.listdir()) == ["bad.clq", "out"]
    assert (here / "out").read_text() == "old"


def test_a_failed_stage_fails_the_later_ones():
    done = shell(
        "tardygen read none -k 3 | tardygen reduce | tardygen write; echo ${PIPESTATUS[*]}"
    )
    assert done.out == "2 2 2\n"


def test_a_stream_cut_between_lines_gives_no_plausible_file(here):
    shell(f"{LARGE} | tardygen reduce | sed '$d' > cut")
    assert "end early" in shell("tardygen write cut --to csv -o out --meta meta", 2).err
    shell("tardygen write cut --to csv > redirected", 2)
    assert sorted(os.listdir()) == ["cut", "redirected"]
    assert (here / "redirected").stat().st_size == 0
    piped = shell("tardygen write cut --to csv", 2).stdout
    assert piped.startswith(b"job_index")
    shell("tardygen info --from csv", 2, stdin=piped)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("sink", ["> /dev/full", "-o /dev/full", "-o out --meta /dev/full"])
def test_a_full_disk_is_an_error(sink):
    assert "No space left" in shell(f"tardygen convert {FIGURE1} {sink}", 2).err
    assert not os.listdir()


@pytest.mark.parametrize("format", ["jsonl", "opb"])
def test_a_disk_that_fills_part_way(format):
    cli(f"{LARGE} -o g.psi")
    assert "cannot write" in shell(f"ulimit -f 64; tardygen convert g.psi -o out.{format}", 2).err
    assert os.listdir() == ["g.psi"]


def test_a_closed_pipe_is_quiet():
    done = shell(f"{LARGE} | tardygen reduce | head -c 10")
    assert (done.out, done.err) == ('{"format":', "")


def test_links_and_named_pipes_are_written_through(here):
    shell(f"touch real; ln -s real link; tardygen reduce {FIGURE1} -o link")
    assert (here / "link").is_symlink()
    shell(f"mkfifo fifo; tardygen reduce {FIGURE1} -o fifo & cmp fifo real")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_nothing(number, here):
    stream = cli(f"{LARGE} | tardygen reduce").stdout
    process = subprocess.Popen(
        ["tardygen", "write", "-o", "out.csv", "--meta", "meta"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A background shell may have left SIGINT ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    process.stdin.write(stream[: len(stream) // 2])
    process.stdin.flush()
    wait_until(lambda: any(path.stat().st_size for path in here.iterdir()))
    process.send_signal(number)
    assert b"Traceback" not in process.communicate()[1]
    assert (process.returncode, os.listdir()) == (128 + number, [])


def test_too_large_an_output_is_refused_with_its_size_and_a_remedy():
    cli(f"{LARGE} -o g.psi")
    message = cli("tardygen reduce g.psi --encoding paper", 2).err
    assert "GB, past the limit of 4.0 GB" in message
    assert "--encoding tight --parameter p would fit, with 55 bits" in message
    cli("tardygen reduce g.psi --max-output 1MB", 2)
    cli(
        "tardygen reduce g.psi | tardygen write --to lp --decision --max-output 20MB",
        2,
    )
    cli("tardygen reduce g.psi --max-output 20MB | tardygen write --to pwd --max-output 2MB", 2)


def test_a_short_file_cannot_ask_for_a_huge_one():
    header = '{"format":"tardygen-jobs","version":1,"jobs":900000000}\n'
    job = '{"p":"1000000","w":"1","d":"1","count":900000000}\n'
    for command in ("write --to pwd", "write --to opb", "solve"):
        assert "past the limit" in cli(f"tardygen {command}", 2, (header + job).encode()).err


def test_a_compression_bomb():
    bomb = gzip.compress(b"c\n" * 5_000_000) * 100
    assert "times its size" in shell("tardygen read -k 3", 2, bomb).err


def test_reduce_loads_no_slow_library():
    imported = shell(f"python -X importtime -m tardygen reduce {FIGURE1}").err
    assert "typer" in imported
    assert not [it for it in ("networkx", "yaml", "rich", "pydantic") if f" {it}\n" in imported]


def test_progress_shows_on_a_terminal_only(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_FIRST_SHOWN", 0)
    with progress.progress(4, "jobs") as meter:
        meter.advance()
    assert capsys.readouterr().err == ""
    screen, terminal = pty.openpty()
    with open(terminal, "w") as stream:
        monkeypatch.setattr(sys, "stderr", stream)
        with progress.progress(4, "jobs") as meter:
            meter.advance()
        assert b" 25%  1 of 4 jobs" in os.read(screen, 100)
    os.close(screen)


def test_the_version():
    assert shell("tardygen --version").out == f"tardygen {tardygen.__version__}\n"
    assert {"read", "__version__"} <= set(dir(tardygen))


def test_standard_streams_that_are_closed():
    assert "no input" in shell("tardygen reduce <&-", 2).err
    assert "output is closed" in shell(f"tardygen reduce {FIGURE1} >&-", 2).err
    assert shell("tardygen reduce absent 2>&-", 2).out == ""


def test_a_pipe_that_does_not_block_loses_nothing():
    cli(f"{LARGE} -o g.psi")
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    with (
        subprocess.Popen(["tardygen", "reduce", "g.psi"], stdout=writing),
        open(reading, "rb") as it,
    ):
        wait_until(lambda: not select.select([], [writing], [], 0)[1])
        os.close(writing)
        assert it.read() == cli("tardygen reduce g.psi").stdout


def test_another_threshold_cuts_the_tie_to_the_graph():
    def header(threshold):
        return json.loads(cli(f"tardygen write jobs --threshold {threshold}").out.splitlines()[0])

    cli(f"tardygen reduce {FIGURE1} --encoding tight -o jobs")
    own, other = header(27421), header(5)
    assert ("reduction" in own, "reduction" in other, other["threshold"]) == (True, False, "5")


def test_the_report_of_an_answer_without_a_schedule(here):
    cli(f"tardygen reduce {FIGURE1} --encoding tight -o jobs")
    assert "the objective is unchecked" in cli("tardygen check jobs", 0, b"o 27421\n").out
    assert "27420 (WRONG)" in cli("tardygen check jobs", 1, b"o 27420\n").out
    (here / "p").write_text(cli(f"tardygen certify {FIGURE1} --encoding tight --proof - -o s").out)
    shell("sed -i '$s/{ lin 1 .* }/{ lin 0 }/' p")
    assert re.search(r"answer +WRONG", cli("tardygen check jobs p", 1).out)


@pytest.mark.parametrize("asked", ["--class-size 2 --prune", "-k 3 | tardygen read --prune"])
def test_check_finds_how_a_plain_graph_was_pruned(asked):
    graph = "hamming:3-2" if "class" in asked else "johnson:6-2-4"
    cli(f"tardygen read {graph} {asked} -o g.psi && tardygen reduce g.psi -o jobs")
    assert "confirmed" in cli(f"tardygen certify g.psi | tardygen check jobs --graph {graph}").out


def test_a_long_search_shows_its_seconds_on_a_terminal(monkeypatch):
    screen, terminal = pty.openpty()
    with open(terminal, "w") as stream:
        monkeypatch.setattr(sys, "stderr", stream)
        with progress.working("searching"):
            assert re.search(rb"searching: \d+ s", os.read(screen, 100))
    os.close(screen)
