"""The files that repeat the manifest for other readers: CSV, `.solu` and a web page."""

import csv
import io
import re
import unicodedata

import orjson

from ..text.tables import inert
from . import page
from .manifest import Entry, Manifest

_COLUMNS = (
    *("name", "tier", "answer", "optimum", "lower_bound", "upper_bound", "threshold"),
    *("jobs", "bits", "distinct_p", "distinct_w", "parameter", "encoding", "seed"),
    *("graph_sha256", "source_sha256", "version"),
)
_LAST = (
    *("has_proof", "answer_only_stated", "jobs_file", "jobs_file_sha256", "stated_optimum"),
    *("clique_size", "shape", "answer_only_for_the_deal"),
)


def slug(text: str) -> str:
    """Safe as part of a file name, in a shell, in make and in a URL. It has no dot."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9-]+", "_", plain)[:48].strip("_-") or "x"


def summary_paths(name: str, decision: bool) -> dict[str, str]:
    paths = {"csv": "manifest.csv", "solu": f"{slug(name)}.solu", "page": "index.html"}
    return paths | ({"decision_solu": f"{slug(name)}-decision.solu"} if decision else {})


def summary_text(manifest: Manifest, role: str) -> str:
    if role == "csv":
        return _table(manifest)
    if role == "page":
        return page.write(manifest)
    return "".join(map(_optimum_line if role == "solu" else _decision_line, manifest.instances))


def _table(manifest: Manifest) -> str:
    roles = list(dict.fromkeys(role for entry in manifest.instances for role in entry.formats))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*_COLUMNS, "graph", "options", *(f"{role}_sha256" for role in roles), *_LAST])
    for entry in manifest.instances:
        cells = [getattr(entry, column) for column in _COLUMNS]
        cells += [inert(entry.graph or ""), orjson.dumps(entry.options).decode()]
        cells += [entry.files[role].sha256 if role in entry.files else "" for role in roles]
        cells += [int("proof" in entry.files), int(entry.answer_only_stated)]
        cells += [inert(entry.jobs_file or ""), entry.jobs_file_sha256, entry.stated_optimum]
        cells += [entry.clique_size, entry.shape, int(entry.answer_only_for_the_deal)]
        writer.writerow(cells)
    return text.getvalue()


def _optimum_line(entry: Entry) -> str:
    if entry.optimum is None:
        return f"=best= {entry.name} {entry.upper_bound}\n"
    return f"=opt= {entry.name} {entry.optimum}\n"


def _decision_line(entry: Entry) -> str:
    """A decision model's objective is 0."""
    lines = {"yes": f"=opt= {entry.name} 0\n", "no": f"=inf= {entry.name}\n"}
    return lines.get(entry.settled_answer, f"=unkn= {entry.name}\n")
