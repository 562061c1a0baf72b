"""Brute force, and the job tables copied out literally. Nothing here imports tardygen."""

from fractions import Fraction
from itertools import combinations, permutations, product
from typing import NamedTuple

import numpy as np


class Problem(NamedTuple):
    """`edges` maps each pattern edge (i, j) to its vertex pairs (a, b), all from 0."""

    sizes: list
    edges: dict

    def missing(self, selection):
        return sum((selection[i], selection[j]) not in it for (i, j), it in self.edges.items())

    def fewest_missing(self):
        return min(map(self.missing, product(*map(range, self.sizes))))

    def number(self, i, a):
        return sum(self.sizes[:i]) + a + 1

    def selection(self, names):
        return [int(name) - self.number(i, 0) for i, name in enumerate(names)]

    def text(self):
        k, number = len(self.sizes), self.number
        n = [f"n {number(i, a)} {i + 1}" for i in range(k) for a in range(self.sizes[i])]
        h = [f"h {i + 1} {j + 1}" for i, j in self.edges]
        e = [f"e {number(i, a)} {number(j, b)}" for (i, j), it in self.edges.items() for a, b in it]
        return "\n".join([f"p psi {len(n)} {len(e)} {k} {len(h)}", *n, *h, *e, ""])


def tardy_weight(order):
    time = tardy = 0
    for p, w, d in order:
        time += p
        tardy += w * (time > d)
    return tardy


def least_by_orders(jobs):
    return min(map(tardy_weight, permutations(jobs)))


def least_by_subsets(jobs):
    by_due_date = sorted(jobs, key=lambda job: job[2])
    subsets = (it for size in range(len(jobs) + 1) for it in combinations(by_due_date, size))
    gained = max(sum(w for _, w, _ in it) for it in subsets if not tardy_weight(it))
    return sum(w for _, w, _ in jobs) - gained


def best_knapsack(items, capacity):
    best = [0] * (capacity + 1)
    for p, w in items:
        pairs = zip(best[p:], best, strict=False)
        best[p:] = [kept if kept > taken + w else taken + w for kept, taken in pairs]
    return best[-1]


def compact_p_table(problem):
    """The jobs and threshold of the compact encoding, with each weight summed stage by stage."""
    n, blocks, bonus = problem.sizes, [], 0
    for (i, j), pairs in sorted(problem.edges.items()):
        size, ranks = n[i] * n[j], sorted(a * n[j] + b for a, b in pairs)
        bonus += not ranks
        if 0 < len(ranks) < size:
            strict = 2 * len(ranks) > size
            ranks = [r for r in range(size) if (r in ranks) != strict]
            bonus += len(ranks) + 1 - strict
            blocks += [(i, j, ranks, strict), (i, j, [size - 1 - r for r in ranks], strict)]
    units = [1]
    for i, j, _, _ in reversed(blocks):
        units.insert(0, units[0] * n[i] * n[j])
    big, penalty = units[0], 1 + sum(len(block[2]) + 1 for block in blocks[::2])

    stages, time = [], 0
    for c, size in enumerate(n):
        share = [0, 0]
        for place, (i, j, _, _) in enumerate(blocks):
            share[place % 2] += units[place + 1] * ((c == i) * n[j] + (c == j))
        time += big
        stages.append((big, time + big - 1, [(big, 0, time + big - 1)]))
        time += (size - 1) * big
        choices = [(big + it, 0, time + big - 1) for it in share for _ in range(size - 1)]
        stages.append((big, time + big - 1, choices))
    for (i, j, ranks, strict), y, t in zip(blocks, units, units[1:], strict=False):
        for r in ranks:
            time += y
            twins = [(y, 1, time + (r + 1 - strict) * t - 1), (y, 0, time + y - 1)]
            stages.append((y, time + y - 1, twins))
        time += y - t
        lengths = [n[j] * t] * (n[i] - 1) + [t] * (n[j] - 1)
        stages.append((t, time + t - 1, [(p, 0, time + t - 1) for p in lengths]))

    jobs = [
        (p, penalty * sum(p // unit for unit, _, _ in stages[g:]) + extra, d)
        for g, (_, _, members) in enumerate(stages)
        for p, extra, d in members
    ]
    target = penalty * sum(due // unit for unit, due, _ in stages) + bonus
    return jobs, sum(w for _, w, _ in jobs) - target


def tight_table(problem, parameter, agreement=True):
    """The jobs and threshold of docs/tight.md. Without `agreement`, copies may differ for free."""
    n, classes, in_time = problem.sizes, range(len(problem.sizes)), parameter == "w"
    kept = sorted(it for it, edges in problem.edges.items() if 0 < len(edges) < n[it[0]] * n[it[1]])
    empty = sum(not edges for edges in problem.edges.values())
    if not kept:
        return [(1, 1, 1)], -empty
    later = [[j for i, j in kept if i == c] for c in classes]
    earlier = [sum(j == c for _, j in kept) for c in classes]
    copies = [max(1, count) for count in earlier]
    digits = [c for c in classes if later[c] or copies[c] > 1]
    unit, t = [0] * len(n), 1
    for c in reversed(digits):
        unit[c], t = t, t * (copies[c] * (n[c] - 1) + 1)
    agreeing = [c for c in classes if copies[c] > 1]
    least = sum(n[i] * n[j] - 1 for i, j in kept)
    least += agreement * sum(copies[c] * (n[c] - 1) ** 2 for c in agreeing)
    scale, stages, last = least + len(kept) + 1, len(kept) + len(agreeing), digits[-1]
    is_open = not in_time and not later[last]
    q = copies[last] * (n[last] - 1) + 1 if is_open else 1
    jobs, clock, stage, earned, bare_target = [], 0, 0, 0, 0

    def add(steps, low, values, due, counted):
        nonlocal earned, bare_target
        earned += sum(value for value in values if value > 0)
        plain = steps * (t + stage * in_time) + low
        if in_time:
            bare, due = (len(kept) + 1) * (steps * t + low), scale * due + scale - 1 - earned
            jobs.extend((scale * plain - value, bare, due) for value in values)
        else:
            bare = scale * (steps * (t // q + stages - stage) + low // q)
            jobs.extend((plain, bare + value, due) for value in values)
        bare_target += bare * len(values) * counted

    def table(span, entries):
        nonlocal clock
        m, length = len(entries), span * (t + stage * in_time)
        for at, (_, value) in enumerate(entries, 1):
            add(span, 0, [value], clock + min(at, m - 1) * length + entries[at % m][0], at < m)
        clock += (m - 1) * length

    for c in digits:
        add(0, unit[c], [0] * (n[c] - 1) * (not earlier[c]), t - 1, False)
    for c in digits:
        z, top = copies[c] * unit[c], n[c] - 1
        if copies[c] > 1:
            stage += 1
            squares = [agreement * copies[c] * (top**2 - rest**2) for rest in range(n[c])]
            table(1, [(t - 1 - rest * z, value) for rest, value in enumerate(squares)])
        for j in later[c]:
            stage += 1
            step, joined = t + stage * in_time, problem.edges[c, j]
            odd = [(2 * at + 1) * (agreement and copies[j] > 1) for at in range(n[j] - 1)]
            add(1, unit[j], odd, clock + (n[j] - 1) * step + t - 1, False)
            entries = [
                (b * step + t - 1 - (top - a) * z, b * n[c] + a + ((a, b) not in joined))
                for b, a in product(range(n[j]), range(n[c]))
            ]
            table(n[j], entries[::-1])
            clock += (n[j] - 1) * step
            add(1, 0, [-n[c]] * (n[j] - 1), clock + t - 1, True)
        if not (is_open and c == last):
            add(0, z, [-len(later[c])] * top, clock + t - 1, True)
    if in_time:
        jobs += [(1, 1, scale * (clock + t) - 1 - earned)] * len(kept)
    target = bare_target + empty + (len(kept) if in_time else earned - least)
    return jobs, sum(w for _, w, _ in jobs) - target


def most_early_weight(jobs, start=0):
    """Lawler and Moore's table, with every time that can be reached from `start`."""
    weights = {start: 0}
    for p, w, d in sorted(jobs, key=lambda job: job[2]):
        for time, weight in list(weights.items()):
            if time + p <= d:
                weights[time + p] = max(weights.get(time + p, 0), weight + w)
    return max(weights.values())


def most_weight_if_split(jobs, start=0):
    """The linear program's optimum: the densest job first, as far as every due date allows."""
    rooms, total = {d: d - start for _, _, d in jobs}, Fraction(0)
    for p, w, d in sorted(jobs, key=lambda job: Fraction(-job[1], job[0])):
        part = max(0, min(p, *(room for due, room in rooms.items() if due >= d)))
        rooms = {due: room - part * (due >= d) for due, room in rooms.items()}
        total += Fraction(w * part, p)
    return total


def most_early_weight_of_many(jobs):
    """Lawler and Moore's table as one array. Entry t has the schedules that are done by t."""
    weights = np.zeros(max(d for _, _, d in jobs) + 1, np.int64)
    for p, w, d in sorted(jobs, key=lambda job: job[2]):
        if p <= d:
            weights[p : d + 1] = np.maximum(weights[p : d + 1], weights[: d + 1 - p] + w)
    return int(weights.max())
