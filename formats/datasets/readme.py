"""README.md for an exported dataset."""

import re
from collections import Counter
from collections.abc import Container, Iterator

from ..errors import counted
from ..scheduling.registry import FORMATS, first_readable
from ..text.markup import markdown
from .blind import BlindManifest
from .manifest import TIERS, UNBOUNDED, Manifest
from .naming import key_to_names

FILE_NAME, CHECKER = "README.md", "check_answer.py"

_META = "JSON, with the totals and a digest of the jobs"
_PAPER = (
    "Klaus Heeger and Danny Hermelin, *Minimizing the Weighted Number of Tardy Jobs Is W[1]-Hard*, "
    "ESA 2024, doi:10.4230/LIPIcs.ESA.2024.68"
)
_ROLES = {"source": "graph question", "certificate": "best schedule", "proof": "proof"}


def write(manifest: Manifest | BlindManifest, withheld: Container[str] = ()) -> str:
    """`withheld` has the roles whose files the export lacks."""
    return "\n\n".join(_paragraphs(manifest, withheld)) + "\n"


def _paragraphs(manifest: Manifest | BlindManifest, withheld: Container[str]) -> Iterator[str]:
    entries, is_blind = manifest.instances, isinstance(manifest, BlindManifest)
    roles = {role: path for role, path in _endings(manifest).items() if role not in withheld}
    yield f"# {markdown(manifest.name)}"
    yield from map(markdown, filter(str.strip, (manifest.description or "").split("\n\n")))
    yield (
        f"- **Authors:** {markdown(', '.join(manifest.authors)) or 'not stated'}\n"
        f"- **Licence:** {markdown(manifest.license or '') or 'not stated'}\n"
        f"- **Made with:** {markdown(manifest.generator)}"
    )
    yield (
        f"This dataset has {counted(len(entries), 'instance')} of a scheduling problem. Jobs run "
        "one after another on one machine. Each has a processing time p, a weight w and a due "
        "date d, all exact integers. A job is *early* if it ends by its due date, and *tardy* if "
        "not. The *optimum* is the least total weight that the tardy jobs can have."
    )
    yield from _words(manifest, roles)
    tiers = Counter(entry.tier for entry in entries)
    rows = (f"| `{tier}` | {tiers[tier]:,} |" for tier in (*TIERS, UNBOUNDED) if tiers[tier])
    yield "\n".join(["| bits that the sums need | instances |", "|---|---|", *rows])
    yield "## Where they come from"
    yield from _provenance(manifest)
    yield "## Files"
    yield "`manifest.json` lists each instance and the SHA-256 of its files. Jobs count from 1."
    yield "\n".join(["| file | content |", "|---|---|", *_file_rows(manifest, roles)])
    yield (
        "The optima are withheld. The authors score answers against them."
        if is_blind
        else "The optima are in `manifest.json`, `manifest.csv` and `index.html`."
    )
    yield from _on_the_companions(manifest)
    if isinstance(manifest, Manifest):
        yield from _on_the_names(manifest)
    if "proof" in roles:
        yield from _on_proofs(manifest)
    yield "## Checking an answer"
    yield (
        f"`{CHECKER}` needs only Python. It runs the early jobs in due-date order, tests that "
        "each is on time, and adds up the others' weights. An answer has `o` and the tardy "
        "weight on one line, and `early:` and the numbers of the early jobs on the next. "
        "tardygen itself also reads the output of general solvers. In this folder:"
    )
    yield "\n".join(["```shell", *_commands(manifest, "certificate" in roles), "```"])
    if is_blind:
        yield "Send the folder `results` to the authors."


def _has_thresholds(manifest: Manifest | BlindManifest) -> bool:
    if isinstance(manifest, Manifest):
        return any(entry.threshold is not None for entry in manifest.instances)
    return manifest.decision or any("cnf" in entry.formats for entry in manifest.instances)


def _words(manifest: Manifest | BlindManifest, roles: Container[str]) -> Iterator[str]:
    """Only those that this export needs."""
    words = []
    if _has_thresholds(manifest):
        words.append(
            "- An instance that was made from a question about a graph has a *threshold*. Its "
            "tardy jobs can weigh that little exactly if the question's answer is yes."
        )
    if "source" in roles:
        words.append(
            "- A `.psi` file holds that question (Partitioned Subgraph Isomorphism): can one "
            "vertex be chosen from each class, so that those of linked classes are joined? Its "
            "lines are `n VERTEX CLASS`, `h CLASS CLASS` for a link, and `e VERTEX VERTEX`."
        )
    if "certificate" in roles:
        words.append(
            "- A *certificate* is the best schedule known, as a list of the early jobs. It shows "
            "that its tardy weight can be reached, and not that nothing is better."
        )
    return iter(["\n".join(words)] * bool(words))


def _provenance(manifest: Manifest | BlindManifest) -> Iterator[str]:
    reduction = f"come from questions about graphs, through a reduction after {_PAPER}."
    caution = (
        "The encodings `tight` and `compact` are tardygen's own variants of that reduction. They "
        "are not in the paper, and have had no peer review."
    )
    if isinstance(manifest, BlindManifest):
        yield f"Those that tardygen made {reduction} {caution}"
        return
    entries = manifest.instances
    given = sum(entry.jobs_file is not None for entry in entries)
    drawn = sum("random" in entry.options for entry in entries)
    counts = {"converted from files of jobs": given, "drawn at random": drawn}
    if plain := [f"{count:,} were {how}" for how, count in counts.items() if count]:
        yield (
            f"{' and '.join(plain)}. Their optima come from tardygen's own exact solver, a "
            "dynamic program in whole numbers."
        )
    if given + drawn < len(entries):
        is_ours = any(entry.encoding in ("tight", "compact") for entry in entries)
        yield (
            f"{'The others' if plain else 'They'} {reduction} Each optimum is the threshold plus "
            "the fewest links that a choice of vertices misses, which exact search in the graph "
            f"has found.{f' {caution}' * is_ours}"
        )
    if unknown := sum(entry.optimum is None for entry in entries):
        yield f"For {unknown:,} the search was stopped, so the manifest has only proved bounds."


def _on_the_companions(manifest: Manifest | BlindManifest) -> Iterator[str]:
    if model := manifest.summaries.get("minizinc"):
        yield f"The `dzn` files are data for the MiniZinc model `{model.path}`."
    if recipe := manifest.summaries.get("recipe"):
        yield (
            f"`{recipe.path}` is the recipe of the dataset that these instances were taken from. "
            "`tardygen build` makes them again from it, given the files that it names."
        )
    if isinstance(manifest, Manifest) and any(
        it.answer_only_for_the_deal or "random_classes" in it.options for it in manifest.instances
    ):
        yield (
            "For some instances, the graph's vertices were dealt into random classes, and one is "
            "to be chosen from each. A yes is then a copy of the pattern in the graph. **A no is "
            "about that deal, and not about the graph**, which may well hold the pattern. The "
            "manifest marks those with `answer_only_for_the_deal`."
        )
    if isinstance(manifest, Manifest) and any(it.clique_size for it in manifest.instances):
        yield (
            "Where the manifest has a `clique_size`, the best schedule stands for a clique of so "
            "many vertices, and each unit less of tardy weight would be one vertex more."
        )


def _on_the_names(manifest: Manifest) -> Iterator[str]:
    yield "## Names"
    yield "A name is made of these parts, joined by `-`. N stands for a value."
    rows = (f"| {part} | {text}. |" for part, text in key_to_names(manifest.instances).items())
    yield "\n".join(["| part | meaning |", "|---|---|", *rows])


def _on_proofs(manifest: Manifest | BlindManifest) -> Iterator[str]:
    if not (proved := [entry for entry in manifest.instances if "proof" in entry.files]):
        return
    yield "## Checking an optimum"
    yield (
        f"{len(proved):,} of the {len(manifest.instances):,} optima have a proof in `proofs/`, and "
        "`manifest.csv` says which. It is in VIPR, a format for proofs about integer programs. "
        "tardygen checks each line, and that the proof states exactly these jobs:"
    )
    format = first_readable(proved[0].formats)
    jobs, proof = (proved[0].files[role].path for role in (format, "proof"))
    check = f"tardygen check {jobs} {proof} --from {format}"
    if FORMATS[format].is_a_collection:
        check += f" --jobs-per-instance {proved[0].jobs}"
    yield f"```sh\n{check}\n```"


def _endings(manifest: Manifest | BlindManifest) -> dict[str, str]:
    """For each role, its files' path with NAME for the instance's."""
    return {
        role: re.sub(r"[^/.]+(?=\.)", "NAME", file.path, count=1)
        for entry in manifest.instances
        for role, file in entry.files.items()
    }


def _file_rows(manifest: Manifest | BlindManifest, roles: dict[str, str]) -> Iterator[str]:
    for role, path in roles.items():
        content = f"The {_ROLES[role]}" if role in _ROLES else _description(role, manifest.decision)
        if role == "meta" and _has_thresholds(manifest):
            content += ", and any threshold"
        yield f"| `{path}` | {content} |"


def _description(name: str, decision: bool) -> str:
    if name not in FORMATS:
        return _META
    if not (format := FORMATS[name]).is_model:
        return f"A list of the n jobs: {format.layout}"
    if format.decides(decision):
        return "A model that asks whether the threshold can be met"
    return "A model that minimises the tardy weight"


def _commands(manifest: Manifest | BlindManifest, has_certificates: bool) -> Iterator[str]:
    entry = manifest.instances[0]
    if has_certificates:
        yield f"python3 {CHECKER} {entry.name}    # its certificate"
    yield f"python3 {CHECKER} {entry.name} answer.txt"
    format = first_readable(entry.formats)
    check = f"tardygen check {entry.files[format].path} answer.txt --from {format}"
    check += f" --meta {entry.files['meta'].path}"
    graph = entry.files.get("source")
    yield f"{check} --graph {graph.path}" if graph else check
    yield "tardygen run . --solver './my-solver {instance}' --format pwd --time-limit 60 -o results"
    if isinstance(manifest, Manifest):
        yield "tardygen score . results"
