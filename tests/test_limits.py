"""Each limit that only content can show is enforced. Most are lowered, to be reached quickly."""

import gzip
import io

import networkx as nx
import pytest

import tardygen
from tardygen import TardygenError, TardygenWarning
from tardygen.formats import limits
from tests.commands import shell

NO = tardygen.generate(3, class_size=2, answer="no")


def read(content, k=None):
    return lambda: tardygen.read(io.BytesIO(content), k)


def load(content):
    return lambda: tardygen.load(io.BytesIO(content), "pwd")


def check_a_proof():
    tardygen.check(tardygen.reduce(NO), io.StringIO("VER 1.0\n" + "% a remark\n" * 20))


@pytest.mark.parametrize(
    ("limit", "value", "call", "cause"),
    [
        ("VERTICES", 3, read(b"a b\nc d\n", 1), "4 vertices is past"),
        ("VERTICES", 6, read(b"a b\nc d\n", 2), "8 vertices over all classes"),
        ("EDGES", 1, read(b"p psi 2 1 2 1\nn 1 1\nn 2 2\nh 1 2\ne 1 2\ne 2 1\n"), ":6: 2 edges"),
        ("EDGES", 1, lambda: tardygen.write(NO, io.StringIO()), "as PSI this has 6 edges"),
        ("DOCUMENT_BYTES", 9, read(b"11\np edge 4 4\n\x00\x80\xc0\x20", 2), "DIMACS is limited"),
        ("LINE_LENGTH", 99, load(b"1\n" + b"1" * 100), ":2: the line runs past 99"),
        ("LINE_LENGTH", 99, load(b"0\n" + b"\n" * 300_000), "blank space runs past"),
        ("UNPACKED_JOB_BYTES", 5, load(gzip.compress(b"1\n1 1 1\n")), "unpacked, this is past"),
        ("RECIPE_BYTES", 9, lambda: tardygen.build(io.StringIO("name: long\n"), "out"), "to 9 B"),
        ("PROOF_BYTES", 99, check_a_proof, "a proof is limited to 99 B"),
    ],
)
def test_past_a_limit(limit, value, call, cause, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(TardygenError, match=cause):
        call()


def test_no_proof_is_written_that_the_checker_would_refuse(monkeypatch):
    monkeypatch.setattr(limits, "PROOF_DIGITS", 9)
    with pytest.warns(TardygenWarning, match="could pass 9 digits"):
        tardygen.certify(NO, proof=io.StringIO())


@pytest.mark.parametrize("parameter", "pw")
def test_estimated_counts_of_tight_are_upper_bounds(parameter, monkeypatch):
    psi, variant = tardygen.read(nx.petersen_graph(), 3), {"encoding": "tight"}
    exact = tardygen.info(psi, parameter=parameter, **variant)
    monkeypatch.setattr("tardygen.converters.reduction.sizes._EXACT_WORK", 0)
    rough = tardygen.info(psi, parameter=parameter, **variant)
    assert (rough.exact, rough.jobs, rough.bits) == (False, exact.jobs, exact.bits)
    assert exact.distinct_p <= rough.distinct_p <= exact.kinds
    assert exact.distinct_w <= rough.distinct_w <= exact.kinds


def test_no_room_for_scratch_data(here):
    jobs = "".join(f"1 1 {job}{'0' * 9999}\n" for job in range(1, 2001))
    done = shell("ulimit -f 64; tardygen info --from pwd", 2, f"2000\n{jobs}".encode())
    assert "Set TMPDIR to a folder with room" in done.err
