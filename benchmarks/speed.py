"""Speed and memory, as ratios within one run: speed.py [PART ...]

docs/performance.md gives the method.
"""

import os
import random
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.util import find_spec
from itertools import combinations, product
from math import ceil, inf
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("TARDYGEN_DATA", ROOT.parent / "shared" / "data"))
TARDYGEN = Path(sys.executable).with_name("tardygen")
FIGURE1 = ROOT / "examples" / "figure1.psi"
LISTS = ("jsonl", "json", "orlib", "pwd", "pdw", "hejl", "csv")
MODELS = ("opb", "cnf", "smt2", "lp", "mps", "dzn")
RIVALS_SECONDS, RIVALS_KILOBYTES = 60, 8_000_000

# In a process of its own: a child's peak memory counts what its parent held.
BASELINE = """
import sys, time
sys.set_int_max_str_digits(0)
seconds = 0
with open(sys.argv[1]) as file:
    while lines := file.readlines(1 << 20):
        numbers = [int(token) for line in lines for token in line.split()]
        start = time.perf_counter()
        for number in numbers:
            str(number)
        seconds += time.perf_counter() - start
print(seconds)
"""
HIGHS = """
import sys, timeit, highspy
highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
highs.readModel(sys.argv[1])
print(min(timeit.repeat(lambda: highs.writeModel(sys.argv[2]), number=1, repeat=3)))
"""
READING = """
import sys, time
if sys.argv[1] == "networkx":
    from networkx import read_edgelist as read
elif sys.argv[1] == "igraph":
    from igraph import Graph
    read = lambda path: Graph.Read_Ncol(path, directed=False)
else:
    from tardygen.formats.options.graphs import Question
    from tardygen.pipelines.steps.read import load_host
    read = lambda path: load_host(path, Question())
start = time.perf_counter()
graph = read(sys.argv[2])
print(time.perf_counter() - start)
"""


def pipe(*commands, output):
    """Seconds until the last stage ends, and the peak memory of the largest, in MB."""
    processes = []
    with open(output, "wb") as sink:
        start = time.perf_counter()
        for place, command in enumerate(commands, 1):
            source = processes[-1].stdout if processes else subprocess.DEVNULL
            target = sink if place == len(commands) else subprocess.PIPE
            arguments = list(map(str, command))
            processes.append(
                subprocess.Popen(arguments, stdin=source, stdout=target, stderr=subprocess.DEVNULL)
            )
        ends = [os.wait4(process.pid, 0) for process in processes]
        seconds = time.perf_counter() - start
    if any(status for _, status, _ in ends):
        sys.exit(f"failed: {commands}")
    unit = 1 if sys.platform == "darwin" else 1024
    return seconds, max(usage.ru_maxrss for _, _, usage in ends) * unit / 1e6


def best_of(repeats, *commands, output):
    runs = [pipe(*commands, output=output) for _ in range(repeats)]
    return min(seconds for seconds, _ in runs), max(memory for _, memory in runs)


def graph(name, vertices, edges, folder, place="clq/{}.clq"):
    """The public graph, or else a random one with its counts, which set the output's size."""
    path = DATA / "dimacs" / place.format(name)
    if not path.exists():
        print(f"{name} is absent (set TARDYGEN_DATA): using a random graph of its size")
        chosen = random.Random(0).sample(list(combinations(range(1, vertices + 1), 2)), edges)
        path = folder / f"{name}.clq"
        path.write_text(f"p edge {vertices} {edges}\n" + "".join(f"e {u} {v}\n" for u, v in chosen))
    return path


def targets(folder):
    out = folder / "out"
    p_hat, johnson = graph("p_hat300-1", 300, 10933, folder), graph("johnson8-2-4", 28, 210, folder)
    print("| work | output | seconds | baseline | seconds ÷ baseline | target | peak memory |")
    print("|---|---|---|---|---|---|---|")

    def baseline():
        return float(subprocess.check_output([sys.executable, "-c", BASELINE, out]))

    def row(work, measured, base, target):
        seconds, memory = measured
        cells = f"{out.stat().st_size / 1e6:.0f} MB | {seconds:.2f} | {base:.2f}"
        print(f"| {work} | {cells} | {seconds / base:.2f} × | ≤ {target} × | {memory:.0f} MB |")

    convert = [TARDYGEN, "convert", "--to", "pwd"]
    for encoding, alone, piped in (("tight", 0.8, 1.75), ("compact", 2.5, 4)):
        how = "--encoding", encoding
        measured = best_of(3, [*convert, p_hat, "-k", 8, *how], output=out)
        row(f"`convert` p_hat300-1, k = 8, {encoding}", measured, base := baseline(), alone)
        stages = [TARDYGEN, "read", p_hat, "-k", 8], [TARDYGEN, "reduce", *how]
        measured = best_of(3, *stages, [TARDYGEN, "write", "--to", "pwd"], output=out)
        row("the same through three stages", measured, base, piped)
    measured = best_of(3, [*convert, johnson, "-k", 4, "--encoding", "paper"], output=out)
    row("`convert` johnson8-2-4, k = 4, paper", measured, baseline(), 0.1)
    brock = graph("brock800_1", 800, 207_505, folder, "challenge/{}.clq.b")
    measured = best_of(3, [*convert, brock, "--maximum-clique"], output=out)
    row("`convert` brock800_1, `--maximum-clique`", measured, baseline(), 2)
    # In turns, so that a busy moment slows both.
    commands = [sys.executable, "-c", "import networkx"], [TARDYGEN, "reduce", FIGURE1]
    turns = [[pipe(command, output=out) for command in commands] for _ in range(30)]
    (base, _), measured = map(min, zip(*turns, strict=True))
    row("`reduce` figure1.psi, against `import networkx`", measured, base, 0.7)


def models(folder):
    convert = [TARDYGEN, "convert", "hamming:6-4", "-k", 5, "--encoding", "tight", "--decision"]
    print("| format | output | seconds | HiGHS | seconds ÷ HiGHS | target |\n" + "|---" * 6 + "|")
    for format in ("lp", "mps"):
        ours, theirs = folder / f"ours.{format}", folder / f"theirs.{format}"
        seconds, _ = best_of(3, [*convert, "--to", format], output=ours)
        base = float(subprocess.check_output([sys.executable, "-c", HIGHS, ours, theirs]))
        cells = f"{ours.stat().st_size / 1e6:.0f} MB | {seconds:.2f} | {base:.2f}"
        print(f"| `{format}` | {cells} | {seconds / base:.2f} × | ≤ 1 × |", flush=True)


def proofs(folder):
    psi, jobs, proof, out = (folder / it for it in ("psi", "jobs", "proof", "out"))
    print(
        "| jobs | proof | prove, seconds | check | ms per job | ÷ that at 200 | target |\n"
        + "|---" * 7
        + "|"
    )
    first = None
    for count, target in ((200, "< 3 s"), (2000, "≤ 2 ×")):
        pipe([TARDYGEN, "generate", "--job-count", count, "--answer", "no"], output=psi)
        pipe([TARDYGEN, "reduce", psi], output=jobs)
        proving, _ = best_of(3, [TARDYGEN, "certify", psi, "--proof", proof], output=out)
        checking, _ = best_of(3, [TARDYGEN, "check", jobs, proof], output=out)
        each = 1000 * (proving + checking) / count
        first = first or each
        cells = f"{proof.stat().st_size / 1e6:.1f} MB | {proving:.2f} | {checking:.2f} | {each:.2f}"
        print(f"| {count} | {cells} | {each / first:.2f} × | {target} |", flush=True)


def reading(folder):
    """Each reader in a process of its own, without its start-up."""
    draw, vertices = random.Random(0).randint, 100_000
    pairs = {(draw(1, vertices), draw(1, vertices)) for _ in range(1_001_000)}
    edges = list({(max(it), min(it)) for it in pairs if it[0] != it[1]})[:1_000_000]
    plain = "".join(f"{u} {v}\n" for u, v in edges)
    sizes = f"{vertices} {len(edges)}\n"
    banner = "%%MatrixMarket matrix coordinate pattern symmetric"
    texts = {
        "an edge list": plain,
        "DIMACS": f"p edge {sizes}" + "".join(f"e {u} {v}\n" for u, v in edges),
        "Matrix Market": f"{banner}\n{vertices} {sizes}{plain}",
    }
    for name, text in texts.items():
        (folder / name).write_text(text)

    def seconds(reader, name):
        return float(
            subprocess.check_output([sys.executable, "-c", READING, reader, folder / name])
        )

    print("| a million edges, as | seconds | `read_edgelist` | seconds ÷ that | target |")
    print("|---|---|---|---|---|")
    rows = [
        (name, "ours", name, "≤ 0.3 ×" if name == "an edge list" else "≤ 0.5 ×") for name in texts
    ]
    if find_spec("igraph"):
        rows.insert(1, ("the same, by igraph's `Read_Ncol`", "igraph", "an edge list", ""))
    for title, reader, name, target in rows:
        turns = [(seconds(reader, name), seconds("networkx", "an edge list")) for _ in range(3)]
        own, base = map(min, zip(*turns, strict=True))
        print(f"| {title} | {own:.2f} | {base:.2f} | {own / base:.2f} × | {target} |", flush=True)


def path_of_three(n, jobs, folder):
    """Three classes of n have 14n − 11 jobs, and 8 more for each edge of a pair."""
    path = folder / f"{n}-{jobs}.psi"
    if not path.exists():
        options = ["--class-size", n, "--density", f"{(jobs - 14 * n + 11) // 8}/{n * n}"]
        pipe([TARDYGEN, "generate", "--pattern", "path:3", *options], output=path)
    return path


def scaling(folder):
    out = folder / "out"
    print(
        "| format | output, MB | ns per byte | second ÷ first | peak memory, MB |\n"
        + "|---" * 5
        + "|"
    )
    for format in (*LISTS, *MODELS):
        options = ["--to", format, *["--decision"] * (format in MODELS)]
        start_up, _ = best_of(5, [TARDYGEN, "convert", FIGURE1, *options], output=out)
        sizes, costs, memories = [], [], []
        n, fewer = (
            (60, 2_000) if format == "cnf" else (600, 20_000 if format in MODELS else 100_000)
        )
        for jobs in (fewer, 10 * fewer):
            command = [TARDYGEN, "convert", path_of_three(n, jobs, folder), *options]
            seconds, memory = best_of(2 if format in MODELS else 5, command, output=out)
            sizes.append(f"{out.stat().st_size / 1e6:.1f}")
            costs.append((seconds - start_up) / out.stat().st_size * 1e9)
            memories.append(f"{memory:.0f}")
        cost = f"{costs[0]:.1f} → {costs[1]:.1f} | {costs[1] / costs[0]:.2f}"
        print(f"| `{format}` | {' → '.join(sizes)} | {cost} | {' → '.join(memories)} |", flush=True)


def solving(folder):
    out, jobs = folder / "out", folder / "jobs"
    print("| instance | jobs | `solve`, seconds |\n|---|---|---|")

    def row(title):
        command = [TARDYGEN, "solve", jobs, "--from", "pwd"]
        if (seconds := pipe(command, output=out)[0]) < 10:
            seconds, _ = best_of(3, command, output=out)
        result = f"{seconds:.1f}" if "s OPTIMUM" in out.read_text() else "not proved in 60"
        print(f"| {title} | {jobs.read_text().split()[0]} | {result} |", flush=True)

    for kind, most in product(("uncorrelated", "strongly correlated"), (1000, 10_000)):
        draw = random.Random(1).randint
        times = [draw(1, most) for _ in range(1000)]
        weights = (draw(1, most) if kind == "uncorrelated" else p + most // 10 for p in times)
        rows = (f"{p} {w} {sum(times) // 2}\n" for p, w in zip(times, weights, strict=True))
        jobs.write_text("1000\n" + "".join(rows))
        row(f"knapsack, {kind}, p up to {most:,}")
    for parameter, k, size in (("p", 3, 4), ("p", 3, 6), ("p", 3, 8), ("w", 3, 12), ("w", 7, 10)):
        generate = [TARDYGEN, "generate", "-k", k, "--class-size", size, "--answer", "no"]
        pipe(generate, [TARDYGEN, "convert", "--parameter", parameter, "--to", "pwd"], output=jobs)
        row(f"no-instance, {k} classes of {size}, compact, parameter {parameter}")


def _timed(command, out):
    """Seconds, megabytes and the optimum."""
    seconds, memory = pipe(command, output=out)
    return seconds, memory, re.search(r"(?m)^o (\d+)", out.read_text())[1]


def _built(item, folder):
    """The instances as pwd. Beside each stands its model with whole coefficients, for HiGHS."""
    recipe = folder / "recipe.yaml"
    recipe.write_text(f"{{formats: [pwd, lp], raw: true, instances: {item}}}")
    pipe([TARDYGEN, "build", recipe, "-o", folder / "set"], output=folder / "out")
    return sorted((folder / "set" / "instances").glob("*.pwd"))


def _total_of_a_known_solver(name, paths, enough, out):
    """It is stopped once it has used `enough` seconds in all, since it is then not the fastest."""
    total = 0
    for path in paths:
        model = path.with_suffix(".lp") if name == "highs" else path
        limit = ["--time-limit", enough - total]
        total += pipe([TARDYGEN, "run", model, "--with", name, *limit], output=out)[0]
        if total >= enough:
            break
    return total


def _compiled(folder):
    cpp = folder / "lawler_moore"
    subprocess.run(["g++", "-O2", "-o", cpp, ROOT / "benchmarks" / "lawler_moore.cpp"], check=True)
    return cpp


def rivals(folder):
    out, cpp = folder / "out", _compiled(folder)
    commands = {
        "one array": lambda path: [sys.executable, ROOT / "benchmarks" / "plain_array.py", path],
        "C++": lambda path: ["sh", "-c", '"$0" < "$1"', cpp, path],
    }
    kinds = "random: [uncorrelated, weak, strong], due_dates: [10-30, 10-70, 30-50, 50-90]"
    by_size = "max_bits: 31, answer: [yes, no], seeds: 1..3"
    print("| work | `solve`, seconds | rival | seconds | `solve` ÷ rival | target | peak memory |")
    print("|---" * 7 + "|")
    for work, item, rival, target in (
        ("twelve kinds, 50,000 jobs", f"{{{kinds}, job_count: 50000}}", "one array", 0.2),
        ("twelve kinds, 5,000 jobs", f"{{{kinds}, job_count: 5000}}", "C++", 0.25),
        ("six of `--job-count 70`", f"{{{by_size}, job_count: 70}}", "C++", 8),
        ("six of `--job-count 80`", f"{{{by_size}, job_count: 80}}", "C++", 8),
    ):
        paths, ours, theirs = _built(item, folder), [], []
        for path in paths:
            ours.append(_timed([TARDYGEN, "solve", path], out))
            assert "s OPTIMUM" in out.read_text()
            theirs.append(_timed(commands[rival](path), out))
            assert ours[-1][2] == theirs[-1][2]
        own, totals = sum(run[0] for run in ours), {rival: sum(run[0] for run in theirs)}
        for name in ("cpsat", "highs") if "5,000" in work else ():
            totals[name] = _total_of_a_known_solver(name, paths, min(totals.values()), out)
        fastest = min(totals, key=totals.get)
        cells = f"{own:.1f} | {fastest} | {totals[fastest]:.1f} | {own / totals[fastest]:.2f} ×"
        memory = max(run[1] for run in ours)
        print(f"| {work} | {cells} | ≤ {target} × | {memory:.0f} MB |", flush=True)


def _within(limit, command, jobs):
    """Seconds of CPU time, megabytes and the output. A run that fails takes infinitely long."""
    limits = f"ulimit -t {ceil(limit)}; ulimit -v {RIVALS_KILOBYTES}"
    with jobs.open() as source:
        process = subprocess.Popen(
            ["sh", "-c", f'{limits}; exec "$@"', "sh", *map(str, command)],
            stdin=source,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    return inf if status else usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000, output


def _best_within(limit, command, jobs):
    """One short run varies by more than the rows differ."""
    first = _within(limit, command, jobs)
    return min([first, *(_within(limit, command, jobs) for _ in range(2) if first[0] < 10)])


def families(folder):
    jobs, cpp, here = folder / "jobs.pwd", _compiled(folder), ROOT / "benchmarks"
    commands = {
        "a set of bits": [sys.executable, here / "plain_bits.py", jobs],
        "one array": [sys.executable, here / "plain_array.py", jobs],
        "C++": [cpp],
    }
    print("| family | `solve`, seconds | best rival | seconds | `solve` ÷ rival | peak memory |")
    print("|---" * 6 + "|")
    titles = subprocess.check_output([sys.executable, here / "families.py"], text=True)
    for title in titles.splitlines():
        pipe([sys.executable, here / "families.py", title], output=jobs)
        own, memory, output = _best_within(1000, [TARDYGEN, "solve", jobs], jobs)
        optimum, best, cells = re.search(r"(?m)^o (\d+)", output)[1], RIVALS_SECONDS, "none | | "
        for name, command in commands.items():
            seconds, _, theirs = _best_within(best, command, jobs)
            if seconds < best:
                assert f"o {optimum}\n" in theirs or "s OPTIMUM" not in output
                best, cells = seconds, f"{name} | {seconds:.1f} | {own / seconds:.2f} ×"
        result = f"{own:.1f}"
        if bound := re.search(r"c lower bound (\d+)", output):
            result = f"stops {int(optimum) - int(bound[1]):,} above its bound"
        print(f"| {title} | {result} | {cells} | {memory:.0f} MB |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        every_part = (targets, models, proofs, reading, scaling, solving, rivals, families)
        parts = {it.__name__: it for it in every_part}
        for name in sys.argv[1:] or parts:
            # A process each, or one part's memory would count in the next part's peaks.
            with ProcessPoolExecutor(1) as pool:
                pool.submit(parts[name], Path(scratch)).result()
            print(flush=True)
