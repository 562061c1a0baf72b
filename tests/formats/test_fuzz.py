"""Whatever a reader is given, it answers with a result or with our own error."""

import re
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tardygen import TardygenError
from tardygen.formats.graphs.registry import GRAPH_FORMATS
from tests.formats.samples import READERS
from tests.support import fewer_examples, graph_from, instance_from

ODD_TOKENS = [
    *(
        b"",
        b"0",
        b"1",
        b"-1",
        b"99",
        b"1e5",
        b"1.5",
        b"9" * 25,
        b"9" * 5000,
        b"NaN",
        b"null",
        b"true",
    ),
    *(
        b"\n",
        b" ",
        b"\t",
        b",",
        b";",
        b'"',
        b"[",
        b"]",
        b"{",
        b"}",
        b"(",
        b")",
        b":",
        b"#",
        b">",
        b"-",
    ),
    *(
        b"\0",
        b"\xff",
        b"\xc2\xb2",
        b"\xd9\xa3",
        b"\x0c",
        b"\\ud800",
        b"*a",
        b"&a ",
        b"!!",
        b"<<",
        b"sep=",
    ),
    *(b"p", b"e", b"n", b"c", b"x1", b"[" * 2000, b"[]", b"{}"),
]


@st.composite
def damaged(draw, content):
    tokens = re.findall(rb"\w+|\W", content)
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(tokens)))
        length = draw(st.sampled_from([0, 1, 1, 1, 2, 5, 10_000]))
        tokens[start : start + length] = [draw(st.sampled_from(ODD_TOKENS) | st.binary(max_size=3))]
    return b"".join(tokens)


def assert_result_or_our_error(read, content):
    try:
        with warnings.catch_warnings(action="ignore"):
            outcome = read(content)
    except TardygenError as error:
        outcome = error
    if isinstance(outcome, TardygenError):
        assert outcome.file == "in"
        assert "\n" not in str(outcome)
    assert outcome is not None


@pytest.mark.parametrize("reader", READERS)
@fewer_examples
@given(st.data())
def test_damaged_files(reader, data):
    text, read = READERS[reader]
    assert_result_or_our_error(read, data.draw(damaged(text.encode())))


@given(damaged(b"11\np edge 4 4\n\x00\x80\xc0\x20"))
def test_damaged_binary_dimacs(content):
    assert_result_or_our_error(graph_from, content)


@pytest.mark.parametrize("format", GRAPH_FORMATS)
@fewer_examples
@given(st.data())
def test_a_graph_reader_given_another_format(format, data):
    text, _ = READERS[data.draw(st.sampled_from(list(READERS)))]
    content = data.draw(damaged(text.encode()) | st.binary(max_size=40))
    assert_result_or_our_error(lambda it: graph_from(it, format), content)


@given(st.data())
def test_detecting_a_scheduling_format(data):
    text, _ = READERS[data.draw(st.sampled_from(list(READERS)))]
    assert_result_or_our_error(instance_from, data.draw(damaged(text.encode())))
