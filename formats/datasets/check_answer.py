"""Checks a schedule for an instance of this dataset. It needs only Python's standard library.

    python3 check_answer.py NAME [ANSWER]

NAME is as in manifest.json. Without ANSWER, it checks the instance's own certificate. An answer has
`v` lines, where x7 says that job 7 is early, or a line `early: 1 3 7`. It may state its tardy
weight on a line `o 12`. The exit code is 0 if all is true, 1 if not, and 2 if it cannot be read.
"""

import bz2
import gzip
import json
import lzma
import sys
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().parent
# For each table of numbers: the lines before the jobs, and the places of p, w and d in a row.
TABLES = {"pwd": (1, 0, 1, 2), "pdw": (1, 0, 2, 1), "hejl": (4, 0, 3, 1), "csv": (1, 1, 2, 3)}
LISTS = (*TABLES, "orlib", "jsonl", "json")


def text_of(path: Path) -> str:
    data = path.read_bytes()
    for ending, module in ((".gz", gzip), (".bz2", bz2), (".xz", lzma)):
        if path.suffix == ending:
            data = module.decompress(data)
    return data.decode("utf-8-sig")


def jobs_in(text: str, format: str) -> "list[list[int]]":
    """Each as its processing time, weight and due date."""
    if format in TABLES:
        skipped, *places = TABLES[format]
        rows = (line.replace(",", " ").split() for line in text.splitlines()[skipped:])
        return [[int(row[place]) for place in places] for row in rows]
    if format == "orlib":
        numbers = list(map(int, text.split()))
        return [numbers[job :: len(numbers) // 3] for job in range(len(numbers) // 3)]
    kinds = (
        json.loads(text)["kinds"] if format == "json" else map(json.loads, text.split("\n")[1:-1])
    )
    return [[int(kind[key]) for key in "pwd"] for kind in kinds for _ in range(kind["count"])]


def claims_in(answer: str) -> "tuple[set[int], int | None, bool]":
    """The early jobs, from 1, the stated tardy weight, and whether that is called optimal."""
    early, stated, is_called_optimal, has_a_schedule = set(), None, False, False
    for mark, *words in filter(None, map(str.split, answer.splitlines())):
        if mark == "v":
            early |= {int(word[1:]) for word in words if word.startswith("x")}
            if not all(word.lstrip("-").startswith("x") for word in words):
                raise ValueError("a `v` line holds words such as x7 and -x7")
        elif mark == "early:":
            early |= set(map(int, words))
        elif mark == "o":
            stated = int(words[0])
        elif mark == "s":
            is_called_optimal = words == ["OPTIMUM", "FOUND"]
        elif mark != "c":
            raise ValueError(f"a line starts with {mark!r}, and not with c, s, o, v or early:")
        has_a_schedule |= mark in ("v", "early:")
    if not has_a_schedule:
        raise ValueError("the answer has no schedule")
    return early, stated, is_called_optimal


def fault_of(entry: Any, answer: "Path | None") -> "str | None":
    files = {role: FOLDER / file["path"] for role, file in entry["files"].items()}
    format = next(format for format in LISTS if format in files)
    jobs = jobs_in(text_of(files[format]), format)
    early, stated, is_called_optimal = claims_in(text_of(answer or files["certificate"]))
    if not early <= set(range(1, len(jobs) + 1)):
        raise ValueError(f"the jobs are numbered from 1 to {len(jobs)}")
    time, weight = 0, sum(w for _, w, _ in jobs)
    for number in sorted(early, key=lambda number: jobs[number - 1][2]):
        p, w, d = jobs[number - 1]
        time, weight = time + p, weight - w
        if time > d:
            return f"job {number} is called early, but ends at {time}, after its due date {d}"
    print(f"The early jobs are on time, and the others weigh {weight}.")
    best = int(entry.get("upper_bound", weight))
    if stated not in (None, weight):
        return f"the answer states {stated}"
    if weight < int(entry.get("lower_bound", 0)):
        return "manifest.json says that no schedule is so good"
    if weight > best and (is_called_optimal or answer is None):
        return f"manifest.json has a schedule with {best}"
    return None


def main(arguments: "list[str]") -> int:
    getattr(sys, "set_int_max_str_digits", lambda digits: None)(0)
    try:
        entries = json.loads(text_of(FOLDER / "manifest.json"))["instances"]
        named = [entry for entry in entries if [entry["name"]] == arguments[:1]]
        if not named or len(arguments) > 2:
            raise ValueError(
                f"give an instance's name, such as {entries[0]['name']}, and an answer"
            )
        if not arguments[1:] and "certificate" not in named[0]["files"]:
            raise ValueError("the certificates are withheld: give an answer")
        fault = fault_of(named[0], Path(arguments[1]) if arguments[1:] else None)
    except (OSError, ValueError, IndexError) as error:
        print(f"Cannot check: {error}", file=sys.stderr)
        return 2
    print(f"WRONG: {fault}." if fault else "Valid.")
    return int(bool(fault))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
