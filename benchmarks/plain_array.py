"""A rival for `solve`: Lawler and Moore's program on one numpy array. plain_array.py JOBS.pwd

It prints the least tardy weight, and is spared the schedule.
"""

import sys

import numpy as np

jobs = np.loadtxt(sys.argv[1], np.int64, skiprows=1, ndmin=2)
total = int(jobs[:, 1].sum())
# For each early time, the most weight. Negative where there is no such schedule.
best = np.full(jobs[:, 2].max() + 1, -total - 1, np.int32 if total < 2**30 else np.int64)
best[0] = reached = 0
for p, w, d in jobs[jobs[:, 2].argsort(kind="stable")].tolist():
    if (end := min(reached + p, d)) >= p:
        np.maximum(best[p : end + 1], best[: end + 1 - p] + w, out=best[p : end + 1])
        reached = max(reached, end)
print("o", total - int(best.max()))
