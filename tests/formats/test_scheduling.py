import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError, TardygenWarning
from tardygen.formats.scheduling.even_lines import even_batch
from tardygen.formats.scheduling.registry import READABLE
from tests.strategies import job_lists
from tests.support import FIGURE1, fewer_examples, instance_from, text_of

JOBS = [(1, 2, 3), (1, 2, 3), (4, 5, 6)]
HEADER = '{"format":"tardygen-jobs","version":1,"jobs":3}\n'
STREAM = text_of(tardygen.load(JOBS), "jsonl")


@pytest.mark.parametrize(
    ("format", "ending"),
    [
        ("pwd", "3\n1 2 3\n1 2 3\n4 5 6\n"),
        ("pdw", "3\n1 3 2\n1 3 2\n4 6 5\n"),
        ("orlib", "1 1 4\n2 2 5\n3 3 6\n"),
        ("hejl", "\n3\n1 3 6 2\n1 3 6 2\n4 6 6 5\n"),
        (
            "csv",
            "job_index,processing_time,tardiness_unit_time_cost,due_date\n1,1,2,3\n2,1,2,3\n3,4,5,6\n",
        ),
        (
            "jsonl",
            '"p":"1","w":"2","d":"3","count":2}\n{"name":"job_3","p":"4","w":"5","d":"6","count":1}\n',
        ),
    ],
)
def test_layouts(format, ending):
    text = text_of(tardygen.load(JOBS), format)
    assert text.endswith(ending)
    assert text.count("\n") == ending.count("\n") + {"hejl": 2, "jsonl": 1}.get(format, 0)


@pytest.mark.parametrize("format", READABLE)
@fewer_examples
@given(job_lists().filter(len))
def test_round_trip_keeps_the_jobs_and_their_order(format, jobs):
    assert list(instance_from(text_of(tardygen.load(jobs), format), format)) == jobs


@pytest.mark.parametrize("format", READABLE)
def test_round_trip_of_long_numbers_over_many_batches(format):
    jobs = [(10**5000 + job, job, 10**6000 - job) for job in range(90)] + [(1, 1, 1)] * 20_000
    assert list(instance_from(text_of(tardygen.load(jobs), format), format)) == jobs


def test_json_in_any_layout_and_with_bare_integers():
    big = 2**64 + 1
    document = json.loads(text_of(tardygen.load([(big, 2, big)], threshold=-1), "json"))
    document["kinds"][0]["p"] = big
    instance = instance_from(json.dumps(dict(reversed(document.items())), indent=3))
    assert (list(instance), instance.threshold) == ([(big, 2, big)], -1)
    assert list(instance_from(f'{HEADER}{{"p":{big},"w":1,"d":0,"count":3}}')) == [(big, 1, 0)] * 3


def test_job_names_stay_text():
    line = json.dumps({"name": 'a"\\\né', "p": "1", "w": "1", "d": "1", "count": 3})
    written = text_of(instance_from(HEADER + line), "jsonl").splitlines()[1]
    assert json.loads(written) == json.loads(line)


@pytest.mark.parametrize(
    "content",
    [
        "p,w,d\n1,2,3\n1,2,3\n4,5,6\n",
        'My jobs;;\n\nDue Date;Weight;Processing time;Note\n3;2;1;"a; b"\n3,0;2;1\n;;\n6;5;4\n',
        "sep=|\nw|p|d\n2|1|3\n2|1|3\n5|4|6\n",
        '"p"\t"w"\t"d"\n"1"\t"2"\t"3"\n1\t2\t3\n4\t5\t6',
    ],
)
@pytest.mark.filterwarnings("ignore:.*ignored the column")
def test_csv_from_spreadsheets(content):
    assert list(instance_from(content)) == JOBS


def test_an_or_library_collection():
    instances = [[(job + 1, number % 10 + 1, number) for job in range(40)] for number in range(125)]
    text = "".join(text_of(tardygen.load(jobs), "orlib") for jobs in instances)
    assert list(instance_from(text, "orlib", instance=125)) == instances[124]
    assert len(instance_from(text, "orlib", jobs_per_instance=5000)) == 5000
    with pytest.raises(TardygenError, match="125 instances of 40 jobs: choose one"):
        instance_from(text, "orlib")
    with pytest.raises(TardygenError, match="no instance 126"):
        instance_from(text, "orlib", instance=126)


@pytest.mark.parametrize(
    ("format", "content", "message"),
    [
        (None, "1\n1 2 3\n", "--from pwd .* --from pdw"),
        (None, FIGURE1.read_text(), "this is a graph"),
        ("pwd", "2\n1 2 3\n", "in:2: the jobs end early"),
        ("pwd", "1\n1 2 3\n1 2 3\n", "in:3: there are more jobs"),
        ("pwd", "1\n1 2\n", "in:2: '1 2' should be 'p w d'"),
        ("pdw", "1\n1 2 -3\n", "in:2: weight '-3' is negative"),
        ("orlib", "1 2 3\n4\n", "in:2: .*cut off"),
        ("orlib", "1\n-2\n3\n", "in:2: .*negative"),
        ("hejl", "a\nb\nc\n2\n1 1 3 1\n2 2 2 1\n", "in:6: .*hard deadline"),
        (None, "p,w,d\n1,1.23E+45,3\n", "in:2: weight .* spreadsheet"),
        (None, "job,p,w,d\n1,1,1,1\nTotal,1,1,1\n", "in:3: this row is a sum"),
        (None, "p,w,d\n", "no job follows"),
        (None, "p,w,d,deadline\n1,1,1,1\n", "in:1: .*not modelled"),
        (None, "p,w,d\n1,234,5,6\n", "in:2: .*more cells"),
        (None, STREAM.rsplit("{", 1)[0], "in:2: the jobs end early, after 2 of 3"),
        (None, STREAM[:-9], "in:3: .*cut off"),
        (None, STREAM + STREAM.splitlines()[1], "more jobs"),
        (None, STREAM.replace('"w":"5"', '"w":"4"'), "do not add up to the header's total_w"),
        (None, STREAM.replace('"version":1', '"version":2'), "in:1: .*newer tardygen"),
        (None, HEADER + '{"p":1e30,"w":1,"d":1}', "in:2: p .* rounded"),
        (None, HEADER + '{"p":1,"w":true,"d":1}', 'in:2: "w" should be'),
        (None, text_of(tardygen.load(JOBS), "json")[:-3], "ends early"),
    ],
)
def test_refusals(format, content, message):
    with pytest.raises(TardygenError, match=message):
        instance_from(content, format)


@pytest.mark.filterwarnings("error", "ignore:.*computes in floating point")
@pytest.mark.parametrize(("format", "bits", "fitting"), [("hejl", 31, "pwd"), ("pwd", 63, "jsonl")])
def test_the_warning_starts_where_signed_integers_end(tmp_path, format, bits, fitting):
    tardygen.write(tardygen.load([(1, 2**bits - 1, 1)]), tmp_path / "fits", format)
    with pytest.warns(TardygenWarning, match=f"needs {bits + 1} bits.*{fitting}"):
        tardygen.write(tardygen.load([(1, 2**bits, 1)]), tmp_path / "exact", format)
    assert list(tardygen.load(tmp_path / "exact", format)) == [(1, 2**bits, 1)]


@pytest.mark.parametrize(
    "title",
    ["arrival_time", "Release Date", "r_j", "ready", "Set-up time", "deadline", "Predecessors"],
)
def test_a_column_or_key_that_changes_the_problem_is_refused(title):
    with pytest.raises(TardygenError, match=f"in:1: the column '{title}' is not modelled"):
        instance_from(f"job,{title},p,w,d\n1,0,2,3,4\n")
    job = json.dumps({"name": "a", "p": "2", "w": "3", "d": "4", "count": 1, title: 0})
    with pytest.raises(TardygenError, match=f"in:2: the key '{title}' is not modelled"):
        instance_from(f'{{"format":"tardygen-jobs","version":1,"jobs":1}}\n{job}\n')


def test_any_other_column_is_named():
    with pytest.warns(TardygenWarning, match="in:1: ignored the columns 'customer', 'colour'"):
        assert list(instance_from("Job ID,customer,p,w,d,colour\n1,x,2,3,4,red\n")) == [(2, 3, 4)]


@pytest.mark.parametrize("format", ["orlib", "pwd", None])
def test_a_knapsack_file_is_named(format):
    with pytest.raises(TardygenError, match="looks like a knapsack file"):
        instance_from("2 5\n3 4\n6 5\n", format)


def test_two_jobs_can_be_written_and_read_even_if_they_look_like_a_knapsack():
    jobs = [(2, 3, 6), (5, 4, 5)]
    assert list(instance_from(text_of(tardygen.load(jobs), "orlib"), "orlib")) == jobs
    assert list(instance_from("2 5\n3 4\n6 5\n", "orlib", jobs_per_instance=2)) == jobs


def test_even_lines_are_not_trusted_for_their_length():
    """The fastest path slices lines of one length, so each of these must leave it."""
    line = '{"name":"a","p":"11","w":"22","d":"33","count":1}\n'
    header = '{"format":"tardygen-jobs","version":1,"jobs":%d}\n'
    for old, new, job, jobs in [
        ('"11","w":"22"', '"1","w":"222"', (1, 222, 33), 3),
        ('"p":"11","w"', '"w":"11","p"', (22, 11, 33), 3),
        ('"22"', '"02"', (11, 2, 33), 3),
        (":1}", ":2}", (11, 22, 33), 4),
    ]:
        assert list(instance_from(header % jobs + line + line.replace(old, new) + line))[1] == job


@pytest.mark.parametrize(("text", "format"), [("p,w,d\n1,2,3", None), ("1\n1 2 3", "pwd")])
def test_jobs_pasted_with_their_code_fence(text, format):
    assert list(instance_from(f"```text\n{text}\n```\n", format)) == [(1, 2, 3)]


@given(st.lists(st.tuples(*[st.integers(95_000, 105_000)] * 3), min_size=1, max_size=6), st.data())
def test_even_lines_are_read_as_any_others_or_left_to_them(jobs, data):
    line = '{{"name":"a","p":"{:06}","w":"1{:06}","d":"7{:06}","count":1}}\n'
    text = "".join(line.format(*job) for job in jobs)
    if data.draw(st.booleans()):
        at = data.draw(st.integers(0, len(text) - 1))
        text = text[:at] + data.draw(st.sampled_from('09 "x\n')) + text[at + 1 :]
    if found := even_batch(text):
        rows = [tuple(json.loads(it).values()) for it in text.splitlines()]
        p, w, d = ([int(row[at]) for row in rows] for at in (1, 2, 3))
        assert list(found[0].rows()) == rows
        assert not any(number.startswith("0") for row in rows for number in row[1:4])
        assert found[1] == (str(sum(p)), str(sum(w)), str(max(d)))


def test_numbers_that_only_count_like_a_collection_are_one_instance():
    assert len(tardygen.load(io.StringIO("500 " * 3750), "orlib")) == 1250
