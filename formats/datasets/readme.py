"""README.md for an exported dataset."""

from collections import Counter
from collections.abc import Iterator

from ..errors import counted
from ..scheduling.registry import FORMATS, first_readable
from ..text.markup import markdown
from .blind import BlindManifest
from .manifest import TIERS, UNBOUNDED, Manifest
from .naming import key_to_names

FILE_NAME = "README.md"

_META = "The totals and a digest of the jobs, and the threshold if there is one"


def write(manifest: Manifest | BlindManifest) -> str:
    return "\n\n".join(_paragraphs(manifest)) + "\n"


def _paragraphs(manifest: Manifest | BlindManifest) -> Iterator[str]:
    entries, is_blind = manifest.instances, isinstance(manifest, BlindManifest)
    yield f"# {markdown(manifest.name)}"
    yield from map(markdown, filter(str.strip, (manifest.description or "").split("\n\n")))
    yield (
        f"- **Authors:** {markdown(', '.join(manifest.authors)) or 'not stated'}\n"
        f"- **Licence:** {markdown(manifest.license or '') or 'not stated'}\n"
        f"- **Made with:** {markdown(manifest.generator)}"
    )
    yield (
        f"This dataset has {counted(len(entries), 'instance')} of single-machine scheduling to "
        "minimise the total weight of the tardy jobs. Each job has a processing time p, a weight "
        "w and a due date d. All numbers are exact integers."
    )
    yield _provenance(manifest)
    tiers = Counter(entry.tier for entry in entries)
    rows = (f"| `{tier}` | {tiers[tier]:,} |" for tier in (*TIERS, UNBOUNDED) if tiers[tier])
    yield "\n".join(["| bits that the sums need | instances |", "|---|---|", *rows])
    yield "## Files"
    yield "`manifest.json` lists each instance and the SHA-256 of its files. Jobs count from 1."
    yield "\n".join(["| in `instances/` | layout |", "|---|---|", *_format_rows(manifest)])
    yield (
        "The optima are withheld. The authors score answers against them."
        if is_blind
        else "The optima are in `manifest.json`, `manifest.csv` and `index.html`. `sources/` has "
        "any graphs, and `certificates/` the best schedules, unless they are withheld."
    )
    yield from _on_the_companions(manifest)
    if isinstance(manifest, Manifest):
        yield from _on_the_names(manifest)
    yield from _on_proofs(manifest)
    yield "## Checking an answer"
    yield (
        "An answer is a solver's own output, or `o` and the tardy weight on one line, followed by "
        "`early:` and the numbers of the early jobs. In this folder:"
    )
    yield "\n".join(["```shell", *_commands(manifest), "```"])
    if is_blind:
        yield "Send the folder `results` to the authors."


def _provenance(manifest: Manifest | BlindManifest) -> str:
    reduction = (
        "come from graphs, through a reduction after Heeger and Hermelin, *Minimizing the "
        "Weighted Number of Tardy Jobs is W[1]-hard*."
    )
    if isinstance(manifest, BlindManifest):
        return f"Those that tardygen made {reduction}"
    given = sum(entry.jobs_file is not None for entry in manifest.instances)
    drawn = sum("random" in entry.options for entry in manifest.instances)
    counts = {"converted from files of jobs": given, "drawn at random": drawn}
    if not (plain := [f"{count:,} were {how}" for how, count in counts.items() if count]):
        return f"They {reduction}"
    others = f" The others {reduction}" if given + drawn < len(manifest.instances) else ""
    return f"{' and '.join(plain)}, and have no threshold or graph.{others}"


def _on_the_companions(manifest: Manifest | BlindManifest) -> Iterator[str]:
    if model := manifest.summaries.get("minizinc"):
        yield f"The `dzn` files are data for the MiniZinc model `{model.path}`."
    if recipe := manifest.summaries.get("recipe"):
        yield (
            f"`{recipe.path}` is the recipe of the dataset that these instances were taken from. "
            "`tardygen build` makes them again from it, with the files that it names beside it."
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


def _format_rows(manifest: Manifest | BlindManifest) -> Iterator[str]:
    for name in dict.fromkeys(
        format for entry in manifest.instances for format in (*entry.formats, "meta")
    ):
        yield f"| `NAME.{name}` | {_description(name, manifest.decision)} |"


def _description(name: str, decision: bool) -> str:
    if name not in FORMATS:
        return _META
    if not (format := FORMATS[name]).is_model:
        return f"A list of the n jobs: {format.layout}"
    if format.decides(decision):
        return "A model that asks whether the threshold can be met"
    return "A model that minimises the tardy weight"


def _commands(manifest: Manifest | BlindManifest) -> Iterator[str]:
    entry = manifest.instances[0]
    format = first_readable(entry.formats)
    check = f"tardygen check {entry.files[format].path} answer.txt --from {format}"
    check += f" --meta {entry.files['meta'].path}"
    graph = entry.files.get("source")
    yield f"{check} --graph {graph.path}" if graph else check
    yield "tardygen run . --solver './my-solver {instance}' --format pwd --time-limit 60 -o results"
    if isinstance(manifest, Manifest):
        yield "tardygen score . results"
