"""The DIMACS Challenge's graphs with --maximum-clique, and dealt: challenge.py [NAME ...]

docs/cliques.md gives the method. The graphs are in dimacs/challenge, under TARDYGEN_DATA.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

from speed import DATA

import tardygen

FOLDER = DATA / "dimacs" / "challenge"


class Measured(NamedTuple):
    colours: int
    jobs: int
    bits: int
    bytes: int
    found: int
    is_settled: bool


def measure(name):
    """None for a graph that is past a limit."""
    try:
        psi = tardygen.read(FOLDER / f"{name}.clq.b", maximum_clique=True)
    except tardygen.TardygenError:
        return None
    info, solution, colours = tardygen.info(psi), tardygen.certify(psi), len(psi.classes) - 1
    found = colours - (solution.tardy_weight - tardygen.reduce(psi).threshold)
    return Measured(colours, info.jobs, info.bits, info.bytes["pwd"], found, solution.optimal)


def dealt_bytes(name, k):
    """With -k at the published clique, and random classes."""
    psi = tardygen.read(FOLDER / f"{name}.clq.b", k, random_classes=1, encoding="tight")
    return tardygen.info(psi).bytes["pwd"]


def contradicts(row, published, is_optimum):
    most = row.found if row.is_settled else row.colours
    return most < published or (is_optimum and row.found > published)


def main(names):
    if not FOLDER.is_dir():
        sys.exit(f"{FOLDER} is absent: set TARDYGEN_DATA")
    lines = map(str.split, (FOLDER / "clique-numbers.solu").read_text().splitlines())
    published = {name: (int(size), mark == "=opt=") for mark, name, size in lines}
    names, rows = names or sorted(published), {}
    titles = "graph | published | colours | jobs | bits | MB | found | settled | MB, dealt"
    print(f"| {titles} |\n{'|---' * 9}|")
    with ProcessPoolExecutor() as pool:
        dealt = list(pool.map(dealt_bytes, names, [published[name][0] for name in names]))
        for name, size_dealt, row in zip(names, dealt, pool.map(measure, names), strict=True):
            size, is_optimum = published[name]
            cells = "past a limit" + " |" * 5
            if row:
                rows[name] = row
                cells = f"{row.colours} | {row.jobs:,} | {row.bits:,} | {row.bytes / 1e6:,.2f}"
                cells += f" | {row.found} | {'yes' if row.is_settled else 'no'}"
            cells += f" | {size_dealt / 1e6:,.2f}"
            print(f"| {name} | {'' if is_optimum else '≥ '}{size} | {cells} |", flush=True)
    counts = {
        "fit in 4 GB": sum(row.bytes <= 4e9 for row in rows.values()),
        "fit in 100 MB": sum(row.bytes <= 1e8 for row in rows.values()),
        "fit in 4 GB with random classes": sum(size <= 4e9 for size in dealt),
        "reach the published clique": sum(rows[it].found >= published[it][0] for it in rows),
        "are settled": sum(row.is_settled for row in rows.values()),
        "contradict a published value": sum(contradicts(rows[it], *published[it]) for it in rows),
    }
    print(f"\nOf {len(names)} graphs:", *(f"- {counts[it]} {it}" for it in counts), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
